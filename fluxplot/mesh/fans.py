"""Fill each corner's fan with layers that shrink geometrically towards it."""

from collections.abc import Mapping

import numpy as np

from ..arrays import Indices, Points
from ..geometry.section import Section
from . import basis
from .delaunay import Triangulation
from .draft import Draft
from .edges import CURVE_ORDER, EdgeTable
from .graphs import counted
from .plan import RATIO

# A layer's two triangles and the tip's one, as (which spoke, how many layers further in) for each vertex.
_TRIANGLES = np.array([[(0, 0), (1, 0), (0, 1)], [(1, 0), (1, 1), (0, 1)]])


def fill_fans(
    section: Section, edges: EdgeTable, filled: Triangulation, layers: Mapping[int, int]
) -> Draft:
    """The new vertices are numbered on from the triangulation's."""
    sectors = filled.outline.sectors
    first_rim = len(filled.outline.chords) - len(sectors)
    rims = np.flatnonzero(
        filled.chord >= first_rim
    )  # refinement may have split a sector's rim into several
    sector = filled.chord[rims] - first_rim
    node, material, clash, depth = np.array(
        [(s.node, s.material, s.clash, layers[s.node]) for s in sectors]
    ).T[:, sector]
    vertices = _Vertices(section, filled, filled.lines[rims], node, depth)

    rim, place = counted(
        2 * depth + 1 - clash
    )  # where hot touches cold, the missing tip is an insulated gap
    layer = place // 2
    spoke, inward = np.moveaxis(_TRIANGLES[place % 2], -1, 0)
    inward = inward + layer[:, None]
    triangles = vertices.number(rim[:, None], spoke, inward)

    sides = np.array([[side or (-1, 0, 0) for side in s.sides] for s in sectors], dtype=float)
    side_edge = np.where(filled.span[rims] == np.arange(2), sides[sector, :, 0].astype(int), -1)
    on_edge = (side_edge[rim] >= 0) & (place[:, None] % 2 == 0)
    row, end = np.nonzero(on_edge)
    lines = vertices.number(rim[row, None], end[:, None], layer[row, None] + np.arange(2))

    # A layer in a curved sector is a piece of that sector's own map, so it is sound even in a cusp.
    maps = _sector_maps(section, edges, filled, sides, first_rim)
    curved = (abs(maps[:, 3:]).max(axis=1) > 0)[sector[rim]]
    fraction = np.take_along_axis(filled.span[rims[rim[curved]]], spoke[curved], axis=1)
    size = np.where(inward[curved] > depth[rim[curved], None], 0, RATIO ** inward[curved])
    bent, bulge = _bend(
        maps[sector[rim[curved]]],
        size * (1 - fraction + 1j * fraction),
        triangles[curved],
        vertices,
    )
    return Draft(
        anchor=vertices.anchor,
        offset=vertices.offset,
        triangles=triangles,
        material=material[rim],
        focus=node[rim],
        from_tip=depth[rim] - layer,
        lines=lines,
        line_edge=side_edge[rim[row], end],
        bent=bent,
        bulge=bulge,
    )


class _Vertices:
    """The vertices down each spoke, from the rim to the corner itself."""

    def __init__(
        self, section: Section, filled: Triangulation, rims: Indices, node: Indices, depth: Indices
    ) -> None:
        self.rims, self.depth, self.first = rims, depth, len(filled.points)
        tops, one, spokes = np.unique(rims, return_index=True, return_inverse=True)
        nodes, tips = np.unique(node, return_inverse=True)
        counts, centers = depth[one // 2], np.array(section.nodes)
        self.starts = (self.first + np.cumsum(counts) - counts)[spokes.reshape(-1, 2)]
        self.tips = self.first + counts.sum() + tips
        spoke, layer = counted(counts)
        center = centers[node[one // 2]][spoke]
        self.anchor = np.concatenate([center, centers[nodes]])
        self.offset = np.concatenate(
            [(filled.points[tops[spoke]] - center) * RATIO ** (layer + 1), np.zeros(len(nodes))]
        )

    def number(self, rim: Indices, spoke: Indices, inward: Indices) -> Indices:
        between = np.where(
            inward > self.depth[rim], self.tips[rim], self.starts[rim, spoke] + inward - 1
        )
        return np.where(inward == 0, self.rims[rim, spoke], between)


def _sector_maps(
    section: Section, edges: EdgeTable, filled: Triangulation, sides: Points, first_rim: int
) -> Points:
    """Each sector as an element with its corner at vertex 0 and the origin."""
    centers = np.array([section.nodes[sector.node] for sector in filled.outline.sectors])
    rim = filled.points[filled.outline.chords[first_rim:]] - centers[:, None]
    first, last = (edges.bulges(sides[:, k, 0].astype(int), sides[:, k, 1:]) for k in (0, 1))
    return np.column_stack([0 * centers, rim, 0 * first, last, first])


def _bend(
    maps: Points, corners: Points, triangles: Indices, vertices: _Vertices
) -> tuple[Indices, Points]:
    """Move the vertices to their places in the sectors' maps, and find the curves of the sides between them."""
    if not len(maps):
        return triangles[:, :2], maps[:, : CURVE_ORDER - 1]
    new = triangles >= vertices.first
    places = np.einsum("en,nek->ek", maps, basis.values(CURVE_ORDER, corners, interior=False))
    vertices.offset[triangles[new] - vertices.first] = places[new]
    start, end = np.moveaxis(corners[:, basis.SIDES], -1, 0)
    along = (end - start)[..., None]
    at = start[..., None] + along * basis.gauss(CURVE_ORDER)[0]
    tangents = np.einsum("en,ndesq->desq", maps, basis.slopes(CURVE_ORDER, at, interior=False))
    slope = tangents[0] * along.real + tangents[1] * along.imag
    bulge = basis.fit_side(CURVE_ORDER, slope)
    bent = abs(bulge).max(axis=-1) > 1e-14 * abs(slope[..., 0])
    return triangles[:, basis.SIDES][bent], bulge[bent]
