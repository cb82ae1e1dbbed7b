"""Integrate the energies of the two fields, erring upwards, since the bounds rest on them.

The integrals are taken from the fields themselves and not from their matrices, so a poor solve
cannot make them false.
"""

import math
import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from ..arrays import Indices, Points, Reals, cross, dot
from ..geometry.section import Section
from ..mesh.mesh import Mesh
from ..mesh.plan import PLAIN
from .elements import batches, relative
from .films import Exposed
from .generation import Generation
from .joints import Joints
from .quadrature import Rule, radius_ratios, rule, shortfall, spares_needed
from .sides import SPARE_POINTS, Sides
from .surface import Surface
from .tensors import conductivities, tensors

_CURVED_SPARE = 2  # points more each way, for a curved element
_FINER = 3  # points more again, for the rule that checks it

_Crossed = TypeVar("_Crossed", Exposed, Joints)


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
    generation: Generation | None = None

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

    def in_films(self, exposed_with: Callable[[int], Exposed]) -> tuple[Exposed, Energies]:
        """The exposed sides and their energies. `exposed_with` takes a number of spare points."""
        return self._along_sides(exposed_with, self._across_films)

    def in_joints(self, joints: Joints) -> Energies:
        return self._along_sides(joints.with_spare_points, self._across_joints)[1]

    def inflows(self, sides: Sides) -> Reals:
        """The heat that ψ lets in, for each unit of a side's own parameter: (sides, points)."""
        return sides.coefficients(relative(self.stream)) @ sides.slopes * sides.forward

    def _along_sides(
        self, with_spare: Callable[[int], _Crossed], across: Callable[[_Crossed], Reals]
    ) -> tuple[_Crossed, Energies]:
        spare = SPARE_POINTS
        crossed = with_spare(spare)
        shortfalls = np.zeros(len(crossed))
        if self.surface.section.axisymmetric and len(crossed):
            ratios = radius_ratios(crossed.sides.radii)
            spare = max(spare, int(spares_needed(ratios, self.allowed).max()))
            shortfalls = shortfall(ratios, spare)
            crossed = with_spare(spare)

        integrals = finer = across(crossed)
        if self.surface.mesh.curve[crossed.sides.element].any():
            crossed = with_spare(2 * spare)
            finer = across(crossed)
        return crossed, _widened(finer, abs(finer - integrals), shortfalls)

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
            stream_slopes = _slopes(self.stream[part], quadrature)
            if self.generation:
                stream_slopes = stream_slopes + self.generation.slopes(part, quadrature)
            flux = 1j * gradient(stream_slopes, along) / conductance
            uphill = roots[part].times(uphill)
            flux = roots[part].inverses().times(flux)
            squares = [dot(vector, vector) for vector in (uphill, flux, uphill + flux)]
            results.append([(square * weight) @ quadrature.weights for square in squares])
        return np.concatenate(results, axis=1)

    def _across_films(self, exposed: Exposed) -> Reals:
        """The three integrals: (3, sides). A given flux crosses no film."""
        areas = exposed.sides.areas
        excess = exposed.above_level(self.temperature) - exposed.ambient
        by_stream = self.inflows(exposed.sides) - exposed.flux * areas
        return _losses(-exposed.h * areas * excess, by_stream, exposed)

    def _across_joints(self, joints: Joints) -> Reals:
        by_temperature = -joints.h * joints.sides.areas * joints.jumps(self.temperature)
        return _losses(by_temperature, self.inflows(joints.sides), joints)


def _losses(by_temperature: Reals, by_stream: Reals, crossed: Exposed | Joints) -> Reals:
    """The three integrals, (3, sides), from the heat that each field sends across."""
    inflows = np.array([by_temperature, by_stream, by_temperature - by_stream])
    return (inflows**2 * crossed.resistances) @ crossed.sides.weights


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
