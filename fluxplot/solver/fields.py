"""Both fields on one mesh, and the two energies between which the truth lies."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Indices, Points, Reals
from ..geometry.section import Section
from ..mesh import basis
from ..mesh.mesh import Mesh, combine
from ..problem import Convection, HeatFlux, HeatRate, driving_temperature
from .balance import balance_heat
from .elements import element_matrices, relative
from .energies import in_elements, in_films, rounding_error
from .films import exposed_sides
from .stream import side_heats, solve_stream
from .surface import Surface, Units, find_surface
from .temperature import solve_temperature

_QUADRATURE_SHARE = 0.01  # of the tolerance


@dataclass(frozen=True)
class Fields:
    """The coefficients of T and ψ in each element, in the solver's units.

    The true value of ∫ k|∇T|² + ∫ h(T − T∞)² − 2·(work of the given heat) lies between `lower` and `upper`.
    `energy` is each element's share of the two integrals, and `gap` its share of upper − lower.
    """

    section: Section
    surface: Surface
    order: int
    temperature: Reals
    stream: Reals
    heats: Reals  # into each piece of the surface
    idle: Indices  # whether each element is cut off from every temperature
    lower: float
    upper: float
    energy: Reals
    gap: Reals

    @property
    def mesh(self) -> Mesh:
        return self.surface.mesh

    def values(self, field: Reals, elements: Indices, at: Points) -> Reals:
        """`at` has a row of reference points for each element, or one row for all."""
        return combine(field[elements], basis.values(self.order, at))

    def slopes(self, field: Reals, elements: Indices, at: Points) -> Reals:
        table, coefficients = basis.slopes(self.order, at), relative(field[elements])
        return np.array([combine(coefficients, table[:, axis]) for axis in (0, 1)])

    def piece_temperature(self, n: int) -> float:
        """That at the start of piece n."""
        first = self.surface.pieces[n].sides.start
        return float(self.temperature[self.surface.element[first], self.surface.ends[first, 0]])


def solve_fields(
    section: Section, mesh: Mesh, order: int, units: Units, tolerance: float
) -> Fields:
    """The `tolerance` only sets how finely the energies are integrated."""
    surface = find_surface(section, mesh, units)
    pieces = surface.pieces
    held = exposed = exposed_sides(surface, [piece.held for piece in pieces], order)
    if any(piece.condition != piece.held for piece in pieces):
        exposed = exposed_sides(surface, [piece.condition for piece in pieces], order)
    through = side_heats(surface, exposed)
    fluxes = {
        n: through[p.sides].sum() for n, p in enumerate(pieces) if isinstance(p.condition, HeatFlux)
    }
    balance = balance_heat(pieces, fluxes)
    for_temperature, for_stream = element_matrices(section, mesh, order)
    temperature = solve_temperature(surface, for_temperature, held, order, balance.idle)
    stream, heats = solve_stream(surface, for_stream, exposed, order, balance)

    allowed = _QUADRATURE_SHARE * tolerance
    energies = in_elements(section, mesh, order, (temperature, stream), allowed)
    work = _work_of_conductors(surface, temperature)
    if len(held.sides) or len(exposed.sides):
        conditions = [p.held if isinstance(p.held, Convection) else p.condition for p in pieces]
        elements, films, work_of_fluxes = in_films(
            surface, conditions, order, (temperature, stream), allowed
        )
        energies = energies.plus(elements, films)
        work += work_of_fluxes
    driven = sum(
        heat * (driving_temperature(p.condition) or 0.0)
        for heat, p in zip(heats, pieces, strict=True)
    )
    slack = rounding_error(section, mesh, energies.primal + energies.dual)
    lower = float(2 * driven - energies.dual.sum()) - slack
    upper = float(energies.primal.sum() - 2 * work) + slack
    idle = np.array([n in balance.idle for n in range(mesh.component.max() + 1)])[mesh.component]
    return Fields(
        section,
        surface,
        order,
        temperature,
        stream,
        heats,
        idle,
        lower,
        upper,
        energies.primal,
        energies.gap,
    )


def _work_of_conductors(surface: Surface, temperature: Reals) -> float:
    """The sum of each conductor's given heat times its temperature."""
    works = {}
    for piece in surface.pieces:
        if isinstance(piece.held, HeatRate):
            side = piece.sides.start
            works[piece.conductor] = (
                piece.held.heat_rate * temperature[surface.element[side], surface.ends[side, 0]]
            )
    return sum(works.values())
