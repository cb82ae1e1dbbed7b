"""Both fields on one mesh, and the two energies between which the truth lies."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Indices, Mask, Points, Reals
from ..geometry.section import Section
from ..mesh import basis
from ..mesh.mesh import Mesh, combine
from ..problem.laws import has_film, temperature_of
from .balance import balance_heat
from .elements import element_matrices, relative
from .energies import Energies, Integrator, rounding_error
from .films import exposed_sides, given_heats
from .stream import solve_stream
from .surface import Surface, find_surface
from .temperature import conductor_rates, solve_temperature
from .units import Units

_QUADRATURE_SHARE = 0.01  # of the tolerance


@dataclass(frozen=True)
class Fields:
    """T and ψ on a mesh, in the solver's units.

    The true value of ∫ k|∇T|² + ∫ h(T − T∞)² − 2·(work of the given heat) lies between `lower` and
    `upper`.
    """

    surface: Surface
    order: int
    temperature: Reals  # (elements, functions)
    stream: Reals  # (elements, functions)
    heats: Reals  # (pieces,): into the solid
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
    """The `tolerance` only sets how finely the energies are integrated."""
    surface = find_surface(section, mesh, units)
    temperature_laws = [piece.temperature_law for piece in surface.pieces]
    stream_laws = [piece.stream_law for piece in surface.pieces]
    temperature_sides = stream_sides = exposed_sides(surface, temperature_laws, order)
    if stream_laws != temperature_laws:
        stream_sides = exposed_sides(surface, stream_laws, order)
    balance = balance_heat(surface, given_heats(surface, stream_sides))

    for_temperature, for_stream = element_matrices(section, mesh, order)
    temperature = solve_temperature(
        surface, for_temperature, temperature_sides, order, balance.idle
    )
    stream, heats = solve_stream(surface, for_stream, stream_sides, order, balance)

    integrator = Integrator(surface, order, temperature, stream, _QUADRATURE_SHARE * tolerance)
    is_exposed = bool(len(temperature_sides) or len(stream_sides))
    energies, work = _energies_and_work(integrator, is_exposed)
    drives = np.array([temperature_of(law) or 0.0 for law in stream_laws])
    slack = rounding_error(section, mesh, energies.primal + energies.dual)
    is_idle = np.array([n in balance.idle for n in range(mesh.component.max() + 1)])
    return Fields(
        surface=surface,
        order=order,
        temperature=temperature,
        stream=stream,
        heats=heats,
        idle=is_idle[mesh.component],
        lower=float(2 * heats @ drives - energies.dual.sum()) - slack,
        upper=float(energies.primal.sum() - 2 * work) + slack,
        energy=energies.primal,
        gap=energies.gap,
    )


def _energies_and_work(integrator: Integrator, is_exposed: bool) -> tuple[Energies, float]:
    """Each element's energies, with those of its films; and the given heat times its T."""
    surface = integrator.surface
    temperature = integrator.temperature
    energies = integrator.in_elements()
    conductors = conductor_rates(surface)
    work = sum(rate * temperature[surface.first_vertex(piece)] for piece, rate in conductors)
    if not is_exposed:
        return energies, work

    # Where only one field feels a film, the other has no energy in it.
    laws = [
        piece.temperature_law if has_film(piece.temperature_law) else piece.stream_law
        for piece in surface.pieces
    ]
    exposed, in_films = integrator.in_films(laws)
    on_surface = exposed.coefficients(temperature) @ exposed.values
    work += ((exposed.flux * exposed.areas * on_surface) @ exposed.weights).sum()
    return energies.plus(exposed.element, in_films), work
