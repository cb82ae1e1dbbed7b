"""The finished mesh: elements, how they join, and the map from the reference triangle onto each."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import Indices, Points, Reals, cross
from ..geometry.layers import AXIS
from ..geometry.section import VOID, Section
from . import basis
from .corners import Corner, is_on_axis
from .draft import Draft, first_draft
from .edges import CURVE_ORDER, EdgeTable
from .fans import fill_fans
from .graphs import groups, lengthwise, linked, look_up, outwards, pair_keys
from .outline import Fans
from .plan import Plan
from .rings import add_rings
from .triangulate import triangulate


@dataclass(frozen=True)
class Mesh:
    """Each element's vertices are in rising order, so neighbours agree on a side's direction without any signs.

    Arrays of shape (elements, 3) are by vertex, or by the side opposite it. `facing` is 3·element + side of what
    lies across a side, or −1 on the surface; `edge` is the section's edge that a side lies on, or −1.
    """

    vertices: Indices
    sides: Indices
    facing: Indices
    edge: Indices
    anchor: Points
    corners: Points  # from the anchor
    curve: Indices  # a row of `bulge`; row 0 is for straight elements
    bulge: Points
    material: Indices
    focus: Indices
    from_tip: Indices
    is_layered: bool = False  # thin layers were given long elements

    def __len__(self) -> int:
        return len(self.vertices)

    @cached_property
    def handedness(self) -> Reals:
        """+1 where the vertices run anticlockwise, −1 where clockwise."""
        along = self.tangents(np.arange(len(self)), np.array([[(1 + 1j) / 3]]))
        return np.sign(cross(*along))[:, 0]

    @cached_property
    def radii(self) -> Reals:
        """Each vertex's x, (elements, 3). In a body of revolution it is exactly zero on the axis."""
        return self.anchor.real[:, None] + self.corners.real

    @cached_property
    def vertex_count(self) -> int:
        return int(self.vertices.max()) + 1

    @cached_property
    def side_count(self) -> int:
        return int(self.sides.max()) + 1

    @cached_property
    def across(self) -> Indices:
        """The element beyond each side; on the surface, the element itself."""
        return np.where(self.facing >= 0, self.facing // 3, np.arange(len(self))[:, None])

    @cached_property
    def component(self) -> Indices:
        """Numbers the separate pieces of solid."""
        return groups(self.across.tolist())

    @cached_property
    def sweep(self) -> Indices:
        """The vertices and sides (numbered on from them) in an order that keeps those of each element close."""
        items = np.hstack([self.vertices, self.vertex_count + self.sides]).ravel()
        places = np.bincount(items, lengthwise(self.across.tolist()).repeat(6)) / np.bincount(items)
        return places.argsort(kind="stable")

    def towards(self, targets: Iterable[int]) -> tuple[Indices, Indices]:
        """Each element's next neighbour on a shortest way to any target (itself, at the end), and the side between."""
        back, before = np.arange(len(self)), outwards(self.across.tolist(), targets)
        back[list(before)] = list(before.values())
        return back, np.argmax(self.across == back[:, None], axis=1)

    def offsets(self, elements: Indices, at: Points) -> Points:
        """Places from the anchor. `at` has a row of reference points for each element, or one row for all."""
        corners = self.corners[elements]
        z = (
            corners[:, :1]
            + (corners[:, 1:2] - corners[:, :1]) * at.real
            + (corners[:, 2:] - corners[:, :1]) * at.imag
        )
        if len(bent := np.flatnonzero(self.curve[elements])):
            table = basis.side_table(CURVE_ORDER, at if len(at) == 1 else at[bent], sloped=False)
            z[bent] += combine(self.bulge[self.curve[elements[bent]]], table)
        return z

    def places(self, elements: Indices, at: Points) -> Points:
        return self.anchor[elements, None] + self.offsets(elements, at)

    def tangents(self, elements: Indices, at: Points) -> Points:
        """The derivatives of the place along the two reference axes: shape (2, elements, points)."""
        corners = self.corners[elements]
        along = np.repeat((corners[:, 1:] - corners[:, :1]).T[:, :, None], at.shape[1], axis=2)
        if len(bent := np.flatnonzero(self.curve[elements])):
            table = basis.side_table(CURVE_ORDER, at if len(at) == 1 else at[bent], sloped=True)
            for axis in (0, 1):
                along[axis, bent] += combine(self.bulge[self.curve[elements[bent]]], table[:, axis])
        return along


def combine(coefficients: Points, table: Reals) -> Points:
    """Sum (elements, functions) against a table of (functions, 1 or elements, points)."""
    if table.shape[1] == 1:
        return coefficients @ table[:, 0]
    return np.einsum("en,neq->eq", coefficients, table)


def make_mesh(section: Section, corners: Mapping[int, Corner], plan: Plan) -> Mesh:
    edges = EdgeTable.of(section)
    fans = Fans(section, [corners[node] for node in plan.layers], plan.splits)
    filled = triangulate(section, edges, fans, plan)
    draft = first_draft(edges, filled)
    if filled.outline.sectors:
        draft += fill_fans(section, edges, filled, plan.layers)
    if plan.rings:
        draft = add_rings(section, draft, plan.rings)
    if section.axisymmetric:
        draft = _laid_on_axis(section, draft)
    return replace(_finish(section, draft), is_layered=filled.is_layered)


def _laid_on_axis(section: Section, draft: Draft) -> Draft:
    """Give each vertex on the axis a radius of exactly zero, by which the solver knows it."""
    anchor = draft.anchor.copy()
    anchor.real[is_on_axis(anchor, section)] = 0.0
    is_axis = np.array([edge.boundary == AXIS for edge in section.edges])
    offset = draft.offset.copy()
    offset.real[draft.lines[is_axis[draft.line_edge]]] = 0.0
    return replace(draft, anchor=anchor, offset=offset)


def _finish(section: Section, draft: Draft) -> Mesh:
    triangles = np.sort(draft.triangles, axis=1)
    keys = pair_keys(triangles[:, basis.SIDES])
    line = look_up(pair_keys(np.sort(draft.lines, axis=1)), keys)
    edge = np.append(draft.line_edge, -1)[line]
    is_slit = np.array(
        [e.boundary is not None and e.right != VOID for e in section.edges] + [False]
    )[edge]
    facing = _facing(np.where(is_slit, -1 - np.arange(keys.size).reshape(keys.shape), keys))
    own = np.arange(facing.size).reshape(facing.shape)
    sides = np.unique(np.maximum(own, facing), return_inverse=True)[1].reshape(facing.shape)

    bent = look_up(pair_keys(np.sort(draft.bent, axis=1)), keys)
    # Reversing a side turns the sign of its odd functions.
    signs = np.where(draft.bent[:, :1] < draft.bent[:, 1:], 1, (-1) ** np.arange(CURVE_ORDER - 1))
    curved = (bent >= 0).any(axis=1)
    padded = np.vstack([draft.bulge * signs, np.zeros(CURVE_ORDER - 1)])
    bulge = padded[np.vstack([[-1, -1, -1], bent[curved]])].reshape(-1, 3 * (CURVE_ORDER - 1))

    anchor = draft.anchor[triangles[:, 2]]
    corners = (draft.anchor[triangles] - anchor[:, None]) + draft.offset[triangles]
    vertices = _part_vertices(triangles, facing)
    curve = np.cumsum(curved) * curved
    return Mesh(
        vertices,
        sides,
        facing,
        edge,
        anchor,
        corners,
        curve,
        bulge,
        draft.material,
        draft.focus,
        draft.from_tip,
    )


def _facing(keys: Indices) -> Indices:
    order = np.argsort(keys, axis=None)
    twins = np.flatnonzero(np.diff(keys.ravel()[order]) == 0)
    facing = np.full(keys.size, -1)
    facing[order[twins]], facing[order[twins + 1]] = order[twins + 1], order[twins]
    return facing.reshape(keys.shape)


def _part_vertices(triangles: Indices, facing: Indices) -> Indices:
    """Number the vertices, giving one a copy for each side of a slit or pinch, for no heat crosses there."""
    ends = np.array(basis.SIDES)
    element, side = np.nonzero(facing < 0)
    if np.bincount(triangles[element[:, None], ends[side]].ravel()).max() <= 2:
        return np.unique(triangles, return_inverse=True)[1].reshape(triangles.shape)
    element, side = np.nonzero(facing >= 0)
    other, other_side = np.divmod(facing[element, side], 3)
    here, there = 3 * element[:, None] + ends[side], 3 * other[:, None] + ends[other_side]
    return groups(linked(triangles.size, np.column_stack([here.ravel(), there.ravel()]))).reshape(
        triangles.shape
    )
