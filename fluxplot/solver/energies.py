"""Integrate the energies of the two fields, erring upwards, since the bounds rest on them.

The integrals are taken from the fields themselves and not from their matrices, so a poor solve
cannot make them false.
"""

import math
import sys
from dataclasses import dataclass

import numpy as np

from ..arrays import Indices, Points, Reals, cross, dot
from ..geometry.section import Section
from ..mesh.mesh import Mesh
from ..mesh.plan import PLAIN
from ..problem.laws import Law
from .elements import batches, relative
from .films import SPARE_POINTS, Exposed, exposed_sides
from .quadrature import Rule, radius_ratios, rule, shortfall, spares_needed
from .surface import Surface
from .tensors import conductivities, tensors

_CURVED_SPARE = 2  # points more each way, for a curved element
_FINER = 3  # points more again, for the rule that checks it


class FoldedElementError(ArithmeticError):
    """The maps of some curved elements turn over, so their energy would prove nothing."""

    def __init__(self, elements: Indices) -> None:
        super().__init__(elements)
        self.elements = elements


@dataclass(frozen=True)
class Energies:
    """Three integrals over each element, or over each exposed side."""

    primal: Reals  # ∫ k|∇T|²
    dual: Reals  # ∫ |q|²/k
    gap: Reals  # ∫ |k∇T + q|²/k, which is its share of the distance between the bounds

    def plus(self, elements: Indices, more: "Energies") -> "Energies":
        """These, with each of `more` added to its element."""
        count = len(self.primal)
        return Energies(
            self.primal + np.bincount(elements, more.primal, count),
            self.dual + np.bincount(elements, more.dual, count),
            self.gap + np.bincount(elements, more.gap, count),
        )


@dataclass(frozen=True)
class Integrator:
    """Integrates a pair of fields, whose coefficients are (elements, functions)."""

    surface: Surface
    order: int
    temperature: Reals
    stream: Reals
    allowed: float  # the fraction that the weight 1/r may add to the dual energy

    def in_elements(self) -> Energies:
        mesh = self.surface.mesh
        is_curved = mesh.curve > 0
        spare = _CURVED_SPARE * is_curved
        apex = np.full(len(mesh), 2)
        shortfalls = np.zeros(len(mesh))
        if self.surface.section.axisymmetric:
            ratios = radius_ratios(mesh.radii)
            spare = spares_needed(ratios, self.allowed)
            shortfalls = shortfall(ratios, spare)
            apex = np.where(mesh.radii.all(axis=1), apex, mesh.radii.argmin(axis=1))

        integrals = np.empty((3, len(mesh)))
        changes = np.zeros((3, len(mesh)))
        for own_spare, own_apex in set(zip(spare.tolist(), apex.tolist(), strict=True)):
            elements = np.flatnonzero((spare == own_spare) & (apex == own_apex))
            integrals[:, elements] = self._by_rule(elements, rule(self.order, own_spare, own_apex))
            curved = elements[is_curved[elements]]
            if len(curved):
                finer = self._by_rule(curved, rule(self.order, own_spare + _FINER, own_apex))
                changes[:, curved] = abs(finer - integrals[:, curved])
                integrals[:, curved] = finer
        return _widened(integrals, changes, shortfalls)

    def in_films(self, laws: list[Law]) -> tuple[Exposed, Energies]:
        """The exposed sides under these laws, one for each piece, and their energies."""
        surface = self.surface
        spare = SPARE_POINTS
        exposed = exposed_sides(surface, laws, self.order, spare)
        shortfalls = np.zeros(len(exposed))
        if surface.section.axisymmetric and len(exposed):
            ratios = radius_ratios(surface.radii[exposed.sides])
            spare = max(spare, int(spares_needed(ratios, self.allowed).max()))
            shortfalls = shortfall(ratios, spare)
            exposed = exposed_sides(surface, laws, self.order, spare)

        integrals = finer = self._across(exposed)
        if surface.mesh.curve[exposed.element].any():
            exposed = exposed_sides(surface, laws, self.order, 2 * spare)
            finer = self._across(exposed)
        return exposed, _widened(finer, abs(finer - integrals), shortfalls)

    def _by_rule(self, elements: Indices, quadrature: Rule) -> Reals:
        """The three integrals: (3, elements)."""
        section, mesh = self.surface.section, self.surface.mesh
        k = conductivities(section, mesh)
        roots = tensors(section, mesh).square_roots()
        results = []
        for part in batches(elements, 8 * len(quadrature.weights)):
            along = mesh.tangents(part, quadrature.at)
            conductance = k[part, None]
            if section.axisymmetric:
                conductance = conductance * math.tau * mesh.places(part, quadrature.at).real
            weight = cross(*along) * mesh.handedness[part, None] * conductance
            if weight.min() <= 0:
                raise FoldedElementError(part[weight.min(axis=1) <= 0])

            # Both are in the units of a temperature gradient, and would cancel if they were exact.
            uphill = gradient(_slopes(self.temperature[part], quadrature), along)
            flux = 1j * gradient(_slopes(self.stream[part], quadrature), along) / conductance
            uphill = roots[part].times(uphill)
            flux = roots[part].inverses().times(flux)
            squares = [dot(vector, vector) for vector in (uphill, flux, uphill + flux)]
            results.append([(square * weight) @ quadrature.weights for square in squares])
        return np.concatenate(results, axis=1)

    def _across(self, exposed: Exposed) -> Reals:
        """The three integrals across the films: (3, sides)."""
        excess = exposed.coefficients(self.temperature)
        excess[:, :2] -= exposed.ambient  # first, since a strong film leaves only the last digits
        by_temperature = -exposed.h * exposed.areas * (excess @ exposed.values)
        slope_of_stream = exposed.coefficients(relative(self.stream)) @ exposed.slopes
        by_stream = slope_of_stream * self.surface.forward[exposed.sides, None]
        inflows = np.array([by_temperature, by_stream, by_temperature - by_stream])
        return (inflows**2 * exposed.resistances) @ exposed.weights


def gradient(slopes: Reals, along: Points) -> Points:
    """From a field's slopes and the mesh's tangents, each (2, ...), along the reference axes."""
    return 1j * (slopes[1] * along[0] - slopes[0] * along[1]) / cross(*along)


def rounding_error(section: Section, mesh: Mesh, energy: Reals) -> float:
    """What floating point may have changed in a sum of these energies, one for each element."""
    in_sums = 1e-13 * energy.sum()

    # A shift of the edges by their last digit tells in a thin gap.
    on_edge = (mesh.edge >= 0).any(axis=1) & (mesh.focus == PLAIN)
    corners = mesh.corners[on_edge]
    sides = corners - corners[:, [1, 2, 0]]
    heights = abs(cross(sides[:, 0], sides[:, 1])) / abs(sides).max(axis=1)
    shifts = 2e-16 * np.maximum(1, abs(mesh.anchor[on_edge]))
    in_edges = energy[on_edge] @ (shifts / heights)

    # So does a turn of a material by its last digit, which mixes a strong direction into a weak.
    stretches = np.array([abs(each.k1 - each.k2) / each.k for each in section.materials])
    in_materials = 16 * sys.float_info.epsilon * energy @ stretches[mesh.material]
    return float(in_sums + in_edges + in_materials)


def _slopes(coefficients: Reals, quadrature: Rule) -> Reals:
    """A field's slopes along the reference axes: (2, elements, points)."""
    table = quadrature.slopes.reshape(len(quadrature.slopes), -1)
    return (relative(coefficients) @ table).reshape(len(coefficients), 2, -1).swapaxes(0, 1)


def _widened(integrals: Reals, changes: Reals, shortfalls: Reals) -> Energies:
    """`integrals`, and their `changes` from a coarser rule, are (3, n)."""
    primal, dual, gap = integrals
    more_primal = changes[0]
    more_dual = changes[1] + shortfalls * dual
    return Energies(primal + more_primal, dual + more_dual, gap + more_primal + more_dual)
