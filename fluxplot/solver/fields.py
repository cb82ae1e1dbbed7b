"""Both fields on one mesh, and the two energies between which the truth lies."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Indices, Mask, Points, Reals
from ..geometry.section import Section
from ..mesh import basis
from ..mesh.mesh import Mesh, combine
from .balance import balance_heat
from .bounds import find_bounds
from .elements import element_matrices, relative
from .energies import Integrator
from .films import exposed_sides, given_heats
from .generation import Generation
from .joints import find_joints
from .radiation import linear_at, settle
from .stream import solve_stream
from .surface import Surface, find_surface
from .temperature import temperature_equations
from .units import Units
from .varying import held_sides

_QUADRATURE_SHARE = 0.01  # of the tolerance


@dataclass(frozen=True)
class Fields:
    """T and ψ on a mesh, in the solver's units.

    The true value of ∫ k|∇T|² + ∫ h(T − T∞)² + ∫ [T]²/R − 2·(work of the given heat) lies between
    `lower` and `upper`.
    """

    surface: Surface
    cut_mesh: Mesh  # the same elements as `mesh`, parted where T jumps at a joint
    order: int
    temperature: Reals  # (elements, functions)
    stream: Reals  # (elements, functions)
    heats: Reals  # (pieces,): into the solid
    generated: Reals  # (elements,)
    idle: Mask  # (elements,): cut off from every temperature
    lower: float
    upper: float
    energy: Reals  # (elements,): each one's share of the two integrals
    gap: Reals  # (elements,): each one's share of upper − lower

    @property
    def section(self) -> Section:
        return self.surface.section

    @property
    def mesh(self) -> Mesh:
        return self.surface.mesh

    def values(self, field: Reals, elements: Indices, at: Points) -> Reals:
        """(elements, points). `at` has a row of points for each element, or one for all."""
        return combine(field[elements], basis.values(self.order, at))

    def slopes(self, field: Reals, elements: Indices, at: Points) -> Reals:
        """Along the two reference axes: (2, elements, points)."""
        table = basis.slopes(self.order, at)
        coefficients = relative(field[elements])
        return np.array([combine(coefficients, table[:, axis]) for axis in (0, 1)])


def solve_fields(
    section: Section, mesh: Mesh, order: int, units: Units, tolerance: float
) -> Fields:
    """The `tolerance` only sets how finely the energies are integrated, and radiation settled."""
    surface = find_surface(section, mesh, units)
    held = held_sides(surface, order)
    joints = find_joints(section, mesh, order, units.metres) if section.has_joints else None
    generation = Generation(section, mesh, order, units.metres) if section.generates else None

    temperature_laws = [piece.temperature_law for piece in surface.pieces]
    stream_laws = [piece.stream_law for piece in surface.pieces]
    temperature_sides = stream_sides = exposed_sides(surface, temperature_laws, order)
    if stream_laws != temperature_laws:
        stream_sides = exposed_sides(surface, stream_laws, order)
    generated = generation.heats if generation else None
    balance = balance_heat(surface, given_heats(surface, stream_sides), generated)

    for_temperature, for_stream = element_matrices(section, mesh, order)
    equations = temperature_equations(
        surface, for_temperature, balance.idle, held, joints, generation
    )
    temperature, unsettled = settle(equations, temperature_sides, units, tolerance)
    stream_sides = linear_at(stream_sides, temperature, units)
    stream, heats = solve_stream(
        surface, for_stream, balance, stream_sides, held, joints, generation
    )

    allowed = _QUADRATURE_SHARE * tolerance
    integrator = Integrator(surface, order, temperature, stream, allowed, generation)
    bounds = find_bounds(integrator, heats, units, held, joints)
    is_idle = np.array([n in balance.idle for n in range(mesh.component.max() + 1)])
    return Fields(
        surface=surface,
        cut_mesh=equations.mesh,
        order=order,
        temperature=temperature,
        stream=stream,
        heats=heats,
        generated=generation.heats if generation else np.zeros(len(mesh)),
        idle=is_idle[mesh.component],
        lower=bounds.lower,
        upper=bounds.upper + unsettled * float(bounds.energy.sum()),
        energy=bounds.energy,
        gap=bounds.gap,
    )
