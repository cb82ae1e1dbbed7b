"""Both fields on one mesh, and the two energies between which the truth lies."""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Indices, Points, Reals, cross, dot
from ..geometry.section import Section
from ..mesh import basis
from ..mesh.mesh import Mesh, combine
from ..mesh.plan import PLAIN
from ..problem import Convection, HeatFlux, HeatRate, driving_temperature
from .balance import balance_heat
from .elements import batches, conductivities, element_matrices, relative, rule
from .films import Exposed, exposed_sides
from .stream import side_heats, solve_stream
from .surface import Surface, Units, find_surface
from .temperature import solve_temperature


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


def gradient(slopes: Reals, along: Points) -> Points:
    """From a field's slopes and the mesh's tangents along the reference axes."""
    return 1j * (slopes[1] * along[0] - slopes[0] * along[1]) / cross(*along)


def solve_fields(section: Section, mesh: Mesh, order: int, units: Units) -> Fields:
    surface = find_surface(section, mesh, units)
    pieces = surface.pieces
    held = exposed_sides(surface, [piece.held for piece in pieces], order)
    exposed = films = held
    if any(piece.condition != piece.held for piece in pieces):
        exposed = exposed_sides(surface, [piece.condition for piece in pieces], order)
        films = exposed_sides(
            surface, [p.held if isinstance(p.held, Convection) else p.condition for p in pieces], order
        )
    through = side_heats(surface, exposed)
    fluxes = {n: through[p.sides].sum() for n, p in enumerate(pieces) if isinstance(p.condition, HeatFlux)}
    balance = balance_heat(pieces, fluxes)
    for_temperature, for_stream = element_matrices(section, mesh, order)
    temperature = solve_temperature(surface, for_temperature, held, order, balance.idle)
    stream, heats = solve_stream(surface, for_stream, exposed, order, balance)

    energy, dual, gap = _in_elements(section, mesh, order, temperature, stream)
    work = 0.0
    if len(films.sides):
        film, film_dual, film_gap, work = _on_surface(surface, films, temperature, stream)
        for total, part in ((energy, film), (dual, film_dual), (gap, film_gap)):
            np.add.at(total, films.element, part)
    conductors = {p.conductor: (p.held.heat_rate, p.sides.start) for p in pieces if isinstance(p.held, HeatRate)}
    work += sum(rate * temperature[surface.element[n], surface.ends[n, 0]] for rate, n in conductors.values())
    driven = sum(heat * (driving_temperature(p.condition) or 0.0) for heat, p in zip(heats, pieces, strict=True))
    slack = _rounding_error(mesh, energy + dual)
    lower, upper = float(2 * driven - dual.sum()) - slack, float(energy.sum() - 2 * work) + slack
    idle = np.array([n in balance.idle for n in range(mesh.component.max() + 1)])[mesh.component]
    return Fields(section, surface, order, temperature, stream, heats, idle, lower, upper, energy, gap)


def _rounding_error(mesh: Mesh, energy: Reals) -> float:
    """That of the sums, and what a shift of the edges by their last digit would change, which tells in a thin gap."""
    on_edge = (mesh.edge >= 0).any(axis=1) & (mesh.focus == PLAIN)
    corners = mesh.corners[on_edge]
    sides = corners - corners[:, [1, 2, 0]]
    heights = abs(cross(sides[:, 0], sides[:, 1])) / abs(sides).max(axis=1)
    shifts = 2e-16 * np.maximum(1, abs(mesh.anchor[on_edge]))
    return float(1e-13 * energy.sum() + energy[on_edge] @ (shifts / heights))


def _in_elements(section: Section, mesh: Mesh, order: int, temperature: Reals, stream: Reals) -> Reals:
    """Each element's ∫ k|∇T|², ∫ |q|²/k and ∫ |k∇T + q|²/k, from the fields themselves and not their matrices."""
    quadrature = rule(order) if section.axisymmetric or mesh.curve.any() else rule(order, 0)
    table = quadrature.slopes.reshape(len(quadrature.slopes), -1)
    k, mean, deviator = conductivities(section, mesh)
    # The square root of the tensor over k.
    root_mean = np.sqrt((mean + 1) / 2)
    root_deviator = deviator / (2 * root_mean)
    result = np.empty((3, len(mesh)))
    for part in batches(np.arange(len(mesh)), 8 * len(quadrature.weights)):
        along = mesh.tangents(part, quadrature.at)
        weight = k[part, None] * (math.tau * mesh.places(part, quadrature.at).real if section.axisymmetric else 1)
        slopes = (relative(f[part]) @ table for f in (temperature, stream))
        downhill, flux = (gradient(s.reshape(len(part), 2, -1).swapaxes(0, 1), along) for s in slopes)
        flux = 1j * flux / weight
        if root_deviator.any():
            downhill = root_mean[part, None] * downhill + root_deviator[part, None] * downhill.conj()
            flux = root_mean[part, None] * flux - root_deviator[part, None] * flux.conj()
        area = cross(*along) * mesh.handedness[part, None] * weight
        if area.min() <= 0:
            raise FoldedElementError(part[area.min(axis=1) <= 0])
        result[:, part] = [(dot(v, v) * area) @ quadrature.weights for v in (downhill, flux, downhill + flux)]
    return result


class FoldedElementError(ArithmeticError):
    """A curved element's map turns over, so its energy would prove nothing. The argument lists the elements."""


def _on_surface(
    surface: Surface, exposed: Exposed, temperature: Reals, stream: Reals
) -> tuple[Reals, Reals, Reals, float]:
    """The same three integrals across the films of convection, and the work of the given fluxes."""
    surface_temperature = exposed.coefficients(temperature) @ exposed.values
    drop = exposed.h * exposed.areas * (exposed.ambient - surface_temperature)
    inflow = exposed.coefficients(relative(stream)) @ exposed.slopes * surface.forward[exposed.sides, None]
    film, dual, gap = ((v * v * exposed.resistances) @ exposed.weights for v in (drop, inflow, drop - inflow))
    return film, dual, gap, float(((exposed.flux * exposed.areas * surface_temperature) @ exposed.weights).sum())
