"""Fill each corner's fan with layers that shrink geometrically towards it.

Each line of a fan's rim is the outer end of a *slice*, which lies between two straight *rays* to
the corner. A slice is a whole sector, unless the triangulator has split that sector's rim.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Indices, Points, Reals
from ..geometry.section import Section
from . import basis
from .draft import NO_BULGES, NO_PAIRS, Draft
from .edges import CURVE_ORDER, NO_EDGE, EdgeTable
from .graphs import counted
from .plan import RATIO
from .triangles.delaunay import Triangulation

# A layer has an outer and an inner triangle, and the tip has only the outer one. For each vertex
# of the two: which of the slice's rays it is on, and whether it is a step further in.
_RAY = np.array([[0, 1, 0], [1, 1, 0]])
_STEP_IN = np.array([[0, 0, 1], [0, 1, 1]])
_OUTER = 0


@dataclass(frozen=True)
class _Slices:
    """The slices of all the fans. Arrays are (slices,), or (slices, 2) by ray."""

    sector: Indices
    rim: Indices  # (slices, 2): vertices of the triangulation
    span: Reals  # (slices, 2): fractions of the sector's rim
    edge: Indices  # (slices, 2): the edge that a ray lies on, or NO_EDGE
    node: Indices
    material: Indices
    depth: Indices  # the number of layers
    has_tip: Indices  # 0 where hot touches cold: the missing tip is an insulated gap

    @staticmethod
    def of(filled: Triangulation, layers: Mapping[int, int]) -> "_Slices":
        sectors = filled.outline.sectors
        lines = np.flatnonzero(filled.chord >= filled.outline.first_rim)
        sector = filled.chord[lines] - filled.outline.first_rim
        span = filled.span[lines]
        sector_edges = np.array([[side.edge for side in each.sides] for each in sectors])
        is_side_of_sector = span == (0, 1)
        return _Slices(
            sector=sector,
            rim=filled.lines[lines],
            span=span,
            edge=np.where(is_side_of_sector, sector_edges[sector], NO_EDGE),
            node=np.array([each.node for each in sectors])[sector],
            material=np.array([each.material for each in sectors])[sector],
            depth=np.array([layers[each.node] for each in sectors])[sector],
            has_tip=np.array([0 if each.clash else 1 for each in sectors])[sector],
        )


@dataclass(frozen=True)
class _FanTriangles:
    """Where in its slice each triangle is."""

    owner: Indices  # (triangles,): the slice
    ray: Indices  # (triangles, 3): 0 or 1
    steps: Indices  # (triangles, 3): how many layers in from the rim each vertex is


class _RayVertices:
    """The new vertices: those down each ray, and then the corners themselves."""

    def __init__(self, section: Section, filled: Triangulation, slices: _Slices) -> None:
        self._slices = slices
        # Neighbouring slices share a ray, which is known by its vertex on the rim.
        tops, first_use, ray_of = np.unique(slices.rim, return_index=True, return_inverse=True)
        slice_of_ray = first_use // 2
        depths = slices.depth[slice_of_ray]  # (rays,)
        ray_starts = len(filled.points) + depths.cumsum() - depths
        self._starts = ray_starts[ray_of.reshape(-1, 2)]  # (slices, 2)

        ray, layer = counted(depths)
        nodes = np.flatnonzero(np.bincount(slices.node))
        self._tips = len(filled.points) + len(ray) + nodes.searchsorted(slices.node)  # (slices,)

        places = np.array(section.nodes)
        center = places[slices.node[slice_of_ray[ray]]]
        offset = (filled.points[tops[ray]] - center) * RATIO ** (layer + 1)
        self.anchor = np.concatenate([center, places[nodes]])
        self.offset = np.concatenate([offset, np.zeros(len(nodes))])

    def numbers(self, where: _FanTriangles) -> Indices:
        """The vertices of the triangles, (triangles, 3)."""
        owner = where.owner[:, None]
        on_ray = self._starts[owner, where.ray] + where.steps - 1
        inner = np.where(where.steps > self._slices.depth[owner], self._tips[owner], on_ray)
        return np.where(where.steps == 0, self._slices.rim[owner, where.ray], inner)


def fill_fans(
    section: Section, edges: EdgeTable, filled: Triangulation, layers: Mapping[int, int]
) -> Draft:
    """The elements of all the fans. New vertices are numbered on from the triangulation's."""
    slices = _Slices.of(filled, layers)
    vertices = _RayVertices(section, filled, slices)
    owner, place = counted(2 * slices.depth + slices.has_tip)
    layer, half = np.divmod(place, 2)
    where = _FanTriangles(owner, _RAY[half], _STEP_IN[half] + layer[:, None])
    triangles = vertices.numbers(where)

    # Each layer has a line on every ray that follows an edge. Its outer triangle stands for it.
    ray_edges = slices.edge[owner]  # (triangles, 2)
    row, ray = np.nonzero((ray_edges != NO_EDGE) & (half == _OUTER)[:, None])
    lines = vertices.numbers(_FanTriangles(owner[row], ray[:, None], layer[row, None] + (0, 1)))

    draft = Draft(
        anchor=vertices.anchor,
        offset=vertices.offset,
        triangles=triangles,
        material=slices.material[owner],
        focus=slices.node[owner],
        from_tip=slices.depth[owner] - layer,
        lines=lines,
        line_edge=ray_edges[row, ray],
        bent=NO_PAIRS,
        bulge=NO_BULGES,
    )
    if not edges.is_arc[slices.edge].any():
        return draft
    maps = _sector_maps(section, edges, filled)[slices.sector[owner]]
    return _bent(draft, maps, _in_sector(slices, where), first_vertex=len(filled.points))


def _sector_maps(section: Section, edges: EdgeTable, filled: Triangulation) -> Points:
    """Each sector as one element, with its corner at vertex 0 and the origin.

    The result has the coefficients of the vertex and side functions: (sectors, 3·CURVE_ORDER).
    """
    outline = filled.outline
    centers = np.array([section.nodes[sector.node] for sector in outline.sectors])
    rim_ends = filled.points[outline.chords[outline.first_rim :]] - centers[:, None]

    def bulges(ray: int) -> Points:
        sides = [sector.sides[ray] for sector in outline.sectors]
        edge = np.array([side.edge for side in sides])
        span = np.array([(side.s_at_corner, side.s_at_rim) for side in sides])
        return edges.bulges(edge, span)

    first = bulges(0)
    last = bulges(1)
    straight_rim = np.zeros_like(first)
    return np.column_stack([np.zeros_like(centers), rim_ends, straight_rim, last, first])


def _in_sector(slices: _Slices, where: _FanTriangles) -> Points:
    """Each triangle's vertices as reference points of its sector, (triangles, 3)."""
    owner = where.owner[:, None]
    fraction = slices.span[owner, where.ray]
    size = np.where(where.steps > slices.depth[owner], 0, RATIO**where.steps)
    return size * (1 - fraction + 1j * fraction)


def _bent(draft: Draft, maps: Points, corners: Points, first_vertex: int) -> Draft:
    """The fans with each triangle of a curved sector made a piece of that sector's own map.

    Such a piece is sound even in a cusp. `maps` and `corners` have a row for each triangle.
    """
    is_curved = maps[:, 3:].any(axis=1)
    maps = maps[is_curved]
    corners = corners[is_curved]
    triangles = draft.triangles[is_curved]

    values = basis.values(CURVE_ORDER, corners, interior=False)
    places = np.einsum("en,nek->ek", maps, values)  # (curved, 3)
    is_new = triangles >= first_vertex
    offset = draft.offset.copy()
    offset[triangles[is_new] - first_vertex] = places[is_new]

    side_ends = corners[:, basis.SIDES]  # (curved, 3, 2)
    start = side_ends[..., :1]
    along = side_ends[..., 1:] - start
    gauss_points, _ = basis.gauss(CURVE_ORDER)
    slopes = basis.slopes(CURVE_ORDER, start + along * gauss_points, interior=False)
    by_xi, by_eta = np.einsum("en,ndesq->desq", maps, slopes)
    velocity = by_xi * along.real + by_eta * along.imag  # (curved, 3, Gauss points)
    bulge = basis.fit_side(CURVE_ORDER, velocity)
    is_bent = abs(bulge).max(axis=-1) > 1e-14 * abs(velocity[..., 0])  # (curved, 3)
    bent = triangles[:, basis.SIDES][is_bent]
    return replace(draft, offset=offset, bent=bent, bulge=bulge[is_bent])
