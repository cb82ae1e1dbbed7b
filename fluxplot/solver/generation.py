"""The heat that elements generate, and a flux that carries it out of each one exactly.

The whole flux is this *particular* one plus i∇ψ. In an element it radiates from one vertex, the
*apex*, along straight rays of the reference triangle, so it crosses only the side opposite. A
stream function of the element's own turns it back from there, and lets it out evenly by one side,
the *vent*. That is never on the surface or on a joint, so there ψ alone gives the heat.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Indices, Mask, Points, Reals, cross
from ..geometry.section import Section
from ..mesh import basis
from ..mesh.edges import CURVE_ORDER
from ..mesh.mesh import Mesh
from . import axis
from .elements import batches
from .joints import is_joint
from .quadrature import Rule
from .sides import SIDE_VERTICES, directions


def shut_in(section: Section, mesh: Mesh) -> Indices:
    """The generating elements that have no side to be a vent, and so must be split."""
    if not section.generates:
        return np.zeros(0, dtype=int)
    generates = np.array([material.generation != 0 for material in section.materials])
    return np.flatnonzero(generates[mesh.material] & ~_may_vent(section, mesh).any(axis=1))


def vertex_values(mesh: Mesh, inflows: Reals) -> Reals:
    """ψ at each element's vertices, from the heat that enters by each side. Both (elements, 3).

    The three inflows must add up to 0.
    """
    # Going anticlockwise ψ rises by the heat that enters, and side k is opposite vertex k.
    rises = np.column_stack([np.zeros(len(mesh)), inflows[:, 2], -inflows[:, 1]])
    return mesh.handedness[:, None] * rises


@dataclass(frozen=True)
class Generation:
    """The generation in a mesh, in the solver's units. One local length is `metres` long."""

    section: Section
    mesh: Mesh
    order: int
    metres: float

    @cached_property
    def rates(self) -> Reals:
        """For each unit of volume: (elements,)."""
        of_materials = np.array([material.generation for material in self.section.materials])
        return of_materials[self.mesh.material] * self.metres**2

    @cached_property
    def loads(self) -> Reals:
        """The exact integral of the generation times each function: (elements, functions)."""
        loads = np.zeros((len(self.mesh), (self.order + 1) * (self.order + 2) // 2))
        for elements, degree, _ in self._groups(np.arange(len(self.mesh))):
            count = (degree + self.order) // 2 + 2
            at, weights = basis.triangle_rule(count)
            densities = self._densities(elements, at) * weights
            loads[elements] = densities @ basis.rule_values(self.order, count).T
        return loads

    @cached_property
    def heats(self) -> Reals:
        """All that each element generates: (elements,)."""
        return self.loads[:, :3].sum(axis=1)

    @cached_property
    def vents(self) -> Indices:
        """A side of each element."""
        return _may_vent(self.section, self.mesh).argmax(axis=1)

    def slopes(self, elements: Indices, quadrature: Rule) -> Reals:
        """The particular flux, as the slopes of a ψ that would give it: (2, elements, points)."""
        at = quadrature.at[0]
        slopes = np.einsum("ef,fap->aep", self._turning[elements], quadrature.slopes)
        row_of = np.empty(len(self.mesh), dtype=int)
        row_of[elements] = np.arange(len(elements))
        for group, degree, apex in self._groups(elements):
            outwards = (at - basis.CORNERS[apex]) * self._along_rays(group, at, degree, apex)
            outwards *= self.mesh.handedness[group, None]
            slopes[:, row_of[group]] += [outwards.imag, -outwards.real]
            if degree >= self.order:
                slopes[:, row_of[group]] += self._slopes_of_tails(group, at, degree, apex)
        return slopes

    @cached_property
    def _apexes(self) -> Indices:
        """On the axis if a vertex is, for then the flux vanishes along the axis as it must."""
        return self.mesh.radii.argmin(axis=1) * self.section.axisymmetric

    @cached_property
    def _turning(self) -> Reals:
        """The element's own stream function, as far as its order goes: (elements, functions)."""
        mesh = self.mesh
        everywhere = np.arange(len(mesh))
        inflows = np.zeros((len(mesh), 3))
        inflows[everywhere, self._apexes] += self.heats
        inflows[everywhere, self.vents] -= self.heats

        turning = np.zeros_like(self.loads)
        turning[:, :3] = vertex_values(mesh, inflows)
        for elements, degree, apex in self._groups(everywhere):
            own_columns = basis.side_columns(self.order)[apex, 2:]
            wanted = self._turned_back(elements, degree, apex)
            turning[elements[:, None], own_columns] = wanted[:, 2 : self.order + 1]
        return axis.flattened(mesh, self.order, turning) if self.section.axisymmetric else turning

    def _turned_back(self, elements: Indices, degree: int, apex: int) -> Reals:
        """The coefficients, on the side opposite the apex, of the ψ that cancels what crosses it.

        There are as many as that takes, and at least order + 1.
        """
        order = max(self.order, degree + 1)
        s, _ = basis.gauss(order + 1)
        start, end = basis.CORNERS[SIDE_VERTICES[apex]]
        outflows = self._along_rays(elements, start + s * (end - start), degree, apex)
        forward = directions(self.mesh, elements, np.full(len(elements), apex))[:, None]
        at_ends = self.heats[elements, None] * np.array([0, 1])
        return forward * np.hstack([at_ends, basis.fit_side(order, outflows)])

    def _slopes_of_tails(self, elements: Indices, at: Points, degree: int, apex: int) -> Reals:
        """Of the rest of that ψ, which only a curved element has. It fades towards the apex."""
        tails = self._turned_back(elements, degree, apex)
        taken = tails[:, : self.order + 1].copy()
        if self.section.axisymmetric:
            on_axis = self.mesh.radii[elements[:, None], SIDE_VERTICES[apex]] == 0
            taken = np.einsum("eij,ej->ei", axis.side_projections(self.order, on_axis), taken)
        tails[:, : self.order + 1] -= taken

        # The function is t^power · tail(s), where t runs from the apex and s along the side.
        first, last = SIDE_VERTICES[apex]
        weights = basis.barycentric(at)
        t = weights[first] + weights[last]
        s = weights[last] / t
        columns = basis.side_columns(degree + 1)[2]
        tail = tails @ basis.values(degree + 1, s + 0j, interior=False)[columns]
        tail_slope = tails @ basis.slopes(degree + 1, s + 0j, interior=False)[columns, 0]

        power = self.order + 1
        of_vertices = np.array([-1 - 1j, 1, 1j])  # the gradients of the three weights
        of_t = of_vertices[first] + of_vertices[last]
        of_s_times_t = of_vertices[last] - s * of_t
        gradients = t ** (power - 1) * (power * tail * of_t + tail_slope * of_s_times_t)
        return np.array([gradients.real, gradients.imag])

    def _along_rays(self, elements: Indices, at: Points, degree: int, apex: int) -> Reals:
        """∫ t·density dt, from the apex at t = 0 to each point at t = 1: (elements, points)."""
        t, weights = basis.gauss(degree // 2 + 2)
        corner = basis.CORNERS[apex]
        on_rays = corner + np.outer(at - corner, t)  # (points, steps)
        densities = self._densities(elements, on_rays.ravel())
        return densities.reshape(len(elements), *on_rays.shape) @ (t * weights)

    def _densities(self, elements: Indices, at: Points) -> Reals:
        """The heat for each unit of the reference triangle's area: (elements, points)."""
        mesh = self.mesh
        parts = []
        for part in batches(elements, len(at) // 8):
            volumes = cross(*mesh.tangents(part, at[None])) * mesh.handedness[part, None]
            if self.section.axisymmetric:
                volumes *= math.tau * mesh.places(part, at[None]).real
            parts.append(volumes * self.rates[part, None])
        return np.concatenate(parts)

    def _groups(self, elements: Indices) -> Iterator[tuple[Indices, int, int]]:
        """Those that generate, in groups with one degree of their density and one apex."""
        elements = elements[self.rates[elements] != 0]
        degree_of_map = np.where(self.mesh.curve[elements] > 0, CURVE_ORDER, 1)
        degrees = 2 * (degree_of_map - 1) + degree_of_map * self.section.axisymmetric
        apexes = self._apexes[elements]
        for degree, apex in sorted(set(zip(degrees.tolist(), apexes.tolist(), strict=True))):
            yield elements[(degrees == degree) & (apexes == apex)], degree, apex


def _may_vent(section: Section, mesh: Mesh) -> Mask:
    return (mesh.facing >= 0) & ~is_joint(section, mesh)
