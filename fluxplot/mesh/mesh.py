"""The finished mesh: elements, how they join, and the map from the reference triangle onto each."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import Indices, Points, Reals, cross
from ..geometry.layers import AXIS
from ..geometry.section import VOID, Section
from . import basis, joining
from .corners import Corner, is_on_axis
from .draft import Draft, first_draft
from .edges import CURVE_ORDER, EdgeTable
from .fans import fill_fans
from .graphs import groups, lengthwise, outwards
from .outline.cutter import Cutter
from .plan import Plan
from .rings import add_rings
from .triangles.triangulate import triangulate


@dataclass(frozen=True)
class Mesh:
    """Curved triangles. Arrays of shape (elements, 3) are by vertex, or by the side opposite it.

    Each element's vertices are in rising order, so neighbours agree on a side's direction without
    any signs. `focus` and `from_tip` are as in `Draft`.

    In the methods, `at` is reference points: (elements, points), or (1, points) for all alike.
    """

    vertices: Indices  # (elements, 3)
    sides: Indices  # (elements, 3)
    facing: Indices  # (elements, 3): 3·element + side of what lies across, or −1 on the surface
    edge: Indices  # (elements, 3): the section's edge that a side lies on, or NO_EDGE
    anchor: Points  # (elements,)
    corners: Points  # (elements, 3), from the anchor
    curve: Indices  # (elements,): a row of `bulge`; row 0 is for straight elements
    bulge: Points  # (rows, 3·(CURVE_ORDER − 1)): coefficients of the sides' functions
    material: Indices  # (elements,)
    focus: Indices
    from_tip: Indices
    is_layered: bool = False  # thin layers were given long elements

    def __len__(self) -> int:
        return len(self.vertices)

    @cached_property
    def handedness(self) -> Reals:
        """For each element, +1 if its vertices run anticlockwise, and −1 if clockwise."""
        by_xi, by_eta = self.tangents(np.arange(len(self)), np.array([[basis.CENTROID]]))
        return np.sign(cross(by_xi, by_eta))[:, 0]

    @cached_property
    def radii(self) -> Reals:
        """Each vertex's x, (elements, 3). On the axis of a body of revolution it is exactly 0."""
        return self.anchor.real[:, None] + self.corners.real

    @cached_property
    def vertex_count(self) -> int:
        return int(self.vertices.max()) + 1

    @cached_property
    def side_count(self) -> int:
        return int(self.sides.max()) + 1

    @cached_property
    def across(self) -> Indices:
        """The element beyond each side, (elements, 3); on the surface, the element itself."""
        itself = np.arange(len(self))[:, None]
        return np.where(self.facing == joining.ON_SURFACE, itself, self.facing // 3)

    @cached_property
    def component(self) -> Indices:
        """For each element, the number of the separate piece of solid that it is in."""
        return groups(self.across.tolist())

    @cached_property
    def sweep(self) -> Indices:
        """The vertices, and the sides numbered on from them, in an order for a narrow band."""
        items = np.hstack([self.vertices, self.vertex_count + self.sides]).ravel()
        element_place = lengthwise(self.across.tolist())
        mean_place = np.bincount(items, element_place.repeat(6)) / np.bincount(items)
        return mean_place.argsort(kind="stable")

    def towards(self, targets: Iterable[int]) -> tuple[Indices, Indices]:
        """Each element's next neighbour on a shortest way to any target, and the side between.

        A target's next neighbour is itself.
        """
        came_from = outwards(self.across.tolist(), targets)
        neighbour = np.arange(len(self))
        neighbour[list(came_from)] = list(came_from.values())
        side = np.argmax(self.across == neighbour[:, None], axis=1)
        return neighbour, side

    def cut(self, element: Indices, side: Indices) -> "Mesh":
        """The same elements, parted along these sides as along a slit."""
        if not len(element):
            return self
        facing = self.facing.copy()
        facing.flat[self.facing[element, side]] = joining.ON_SURFACE
        facing[element, side] = joining.ON_SURFACE
        vertices = joining.number_vertices(self.vertices, facing)
        return replace(self, vertices=vertices, sides=joining.number_sides(facing), facing=facing)

    def offsets(self, elements: Indices, at: Points) -> Points:
        """Places from each element's anchor, (elements, points)."""
        corners = self.corners[elements]
        origin = corners[:, :1]
        by_xi = corners[:, 1:2] - origin
        by_eta = corners[:, 2:] - origin
        offsets = origin + by_xi * at.real + by_eta * at.imag
        bent = np.flatnonzero(self.curve[elements])
        if len(bent):
            bulge = self.bulge[self.curve[elements[bent]]]
            table = basis.side_table(CURVE_ORDER, _rows(at, bent), sloped=False)
            offsets[bent] += combine(bulge, table)
        return offsets

    def places(self, elements: Indices, at: Points) -> Points:
        """Places in the section, (elements, points)."""
        return self.anchor[elements, None] + self.offsets(elements, at)

    def tangents(self, elements: Indices, at: Points) -> Points:
        """The derivatives of the place along the two reference axes, (2, elements, points)."""
        corners = self.corners[elements]
        straight = (corners[:, 1:] - corners[:, :1]).T
        tangents = np.repeat(straight[:, :, None], at.shape[1], axis=2)
        bent = np.flatnonzero(self.curve[elements])
        if len(bent):
            bulge = self.bulge[self.curve[elements[bent]]]
            table = basis.side_table(CURVE_ORDER, _rows(at, bent), sloped=True)
            for axis in (0, 1):
                tangents[axis, bent] += combine(bulge, table[:, axis])
        return tangents


def combine(coefficients: Points, table: Reals) -> Points:
    """Sum (elements, functions) against a table of (functions, 1 or elements, points)."""
    if table.shape[1] == 1:
        return coefficients @ table[:, 0]
    return np.einsum("en,neq->eq", coefficients, table)


def make_mesh(section: Section, corners: Mapping[int, Corner], plan: Plan) -> Mesh:
    """The mesh that a plan asks for."""
    edges = EdgeTable.of(section)
    cutter = Cutter(section, [corners[node] for node in plan.layers], plan.splits)
    filled = triangulate(section, edges, cutter, plan)
    draft = first_draft(edges, filled)
    if filled.outline.sectors:
        draft += fill_fans(section, edges, filled, plan.layers)
    if plan.rings:
        draft = add_rings(section, draft, plan.rings)
    if section.axisymmetric:
        draft = _laid_on_axis(section, draft)
    return _joined(section, draft, filled.is_layered)


def _rows(at: Points, rows: Indices) -> Points:
    """The reference points of some of the elements."""
    return at if len(at) == 1 else at[rows]


def _laid_on_axis(section: Section, draft: Draft) -> Draft:
    """Give each vertex on the axis a radius of exactly zero, by which the solver knows it."""
    anchor = draft.anchor.copy()
    anchor.real[is_on_axis(anchor, section)] = 0.0
    is_axis = np.array([edge.boundary == AXIS for edge in section.edges])
    offset = draft.offset.copy()
    offset.real[draft.lines[is_axis[draft.line_edge]]] = 0.0
    return replace(draft, anchor=anchor, offset=offset)


def _joined(section: Section, draft: Draft, is_layered: bool) -> Mesh:
    triangles = np.sort(draft.triangles, axis=1)
    keys = joining.side_keys(triangles)
    edge = joining.edges_of_sides(draft, keys)
    slits = [each.boundary is not None and each.right != VOID for each in section.edges]
    is_slit = np.array([*slits, False])[edge]  # NO_EDGE finds the last
    facing = joining.facing_slots(keys, is_slit)
    curve, bulge = joining.curves_of_elements(draft, keys)

    # The last vertex is the newest, so in a fan the anchor is the corner.
    anchor = draft.anchor[triangles[:, 2]]
    corners = (draft.anchor[triangles] - anchor[:, None]) + draft.offset[triangles]
    return Mesh(
        vertices=joining.number_vertices(triangles, facing),
        sides=joining.number_sides(facing),
        facing=facing,
        edge=edge,
        anchor=anchor,
        corners=corners,
        curve=curve,
        bulge=bulge,
        material=draft.material,
        focus=draft.focus,
        from_tip=draft.from_tip,
        is_layered=is_layered,
    )
