"""Cut a net of plain polylines into cells, so that the scorer can measure it."""

from collections import defaultdict
from dataclasses import dataclass, field
from enum import IntEnum
from itertools import pairwise

import numpy as np
import shapely

from ..arrays import Indices, Points
from .polylines import evenly_spaced, points_of
from .scorer import POINTS_PER_SIDE, DrawnCells


@dataclass(frozen=True)
class Outline:
    """The edge of a solid, as polylines that meet end to end in closed loops.

    `middle` is a mirror that swaps hot and cold. At an `open` edge an endless solid is cut off.
    """

    hot: list[Points]
    cold: list[Points]
    insulated: list[Points]
    middle: list[Points] = field(default_factory=list)
    open: list[Points] = field(default_factory=list)

    @property
    def isothermal(self) -> list[Points]:
        return self.hot + self.cold + self.middle

    @property
    def lines(self) -> list[Points]:
        return self.isothermal + self.insulated + self.open


@dataclass(frozen=True)
class DrawnNet:
    """The isotherms and adiabats inside an outline, as polylines in any order and direction."""

    outline: Outline
    isotherms: list[Points]
    adiabats: list[Points]


class Kind(IntEnum):
    """What a line is. An insulated edge is an adiabat like any other."""

    ADIABAT = 0
    ISOTHERM = 1
    HOT = 2
    COLD = 3
    OPEN = 4


@dataclass(frozen=True, eq=False)
class Side:
    """A stretch of one kind along the edge of a face."""

    kind: Kind
    points: Points

    @property
    def key(self) -> frozenset[complex]:
        """The same for the two faces that share the side, which run along it in opposite ways."""
        return frozenset(self.points.tolist())


@dataclass(frozen=True, eq=False)
class Face:
    """A piece of the solid between lines. Its `sides` run round it with the face on their left."""

    polygon: shapely.Polygon
    sides: tuple[Side, ...]

    @property
    def is_open(self) -> bool:
        return any(side.kind is Kind.OPEN for side in self.sides)


@dataclass(frozen=True)
class CutCells(DrawnCells):
    """The cells, and all the `faces`: first that of each cell in turn, and then the broken ones."""

    faces: list[Face]


@dataclass(frozen=True, eq=False)
class _Cell:
    """A four-sided face. The sides run round it in turn: c to a, a to b, b to d and d to c."""

    face: Face
    ca: Side
    ab: Side
    bd: Side
    dc: Side

    def turned(self) -> "_Cell":
        """The same cell, with the heat running the other way."""
        return _Cell(self.face, self.bd, self.dc, self.ca, self.ab)

    def scored_sides(self) -> list[Points]:
        """ab, cd, ac and bd, as the scorer takes them."""
        sides = self.ab.points, self.dc.points[::-1], self.ca.points[::-1], self.bd.points
        return [evenly_spaced(side, POINTS_PER_SIDE) for side in sides]


class LineKinds:
    """Tells the kind of the line that a point lies on."""

    def __init__(self, lines: dict[Kind, list[Points]]) -> None:
        links = []
        kinds = []
        for kind, polylines in lines.items():
            for line in polylines:
                links.append(np.column_stack([line[:-1], line[1:]]))
                kinds += [kind] * (len(line) - 1)
        ends = np.concatenate(links)  # (links, 2)
        self._tree = shapely.STRtree(shapely.linestrings(ends.real, ends.imag))
        self._kinds = np.array(kinds)

    def at(self, points: Points) -> Indices:
        return self._kinds[self._tree.nearest(shapely.points(points.real, points.imag))]


def cut_into_cells(net: DrawnNet, reach: float = 0.005) -> CutCells:
    """The cells between the net's lines, lane by lane, from hot to cold.

    A line may overshoot the outline, or stop short of it by `reach` times the solid's size.
    """
    outline = net.outline
    solid = shapely.build_area(_noded(outline.lines))
    if solid.is_empty:
        raise ValueError("The outline encloses nothing: its polylines must meet end to end.")
    x0, y0, x1, y1 = solid.bounds
    extension = reach * max(x1 - x0, y1 - y0)
    lines = {
        Kind.HOT: outline.hot,
        Kind.COLD: outline.cold,
        Kind.OPEN: outline.open,
        Kind.ISOTHERM: outline.middle + [_extended(line, extension) for line in net.isotherms],
        Kind.ADIABAT: outline.insulated + [_extended(line, extension) for line in net.adiabats],
    }
    kinds = LineKinds(lines)
    polygons = _polygons(solid, [line for polylines in lines.values() for line in polylines])
    faces = [_face(polygon, kinds) for polygon in polygons]
    lanes = _lanes([cell for face in faces if (cell := _as_cell(face))])

    cells = [cell for lane in lanes for cell in lane]
    sides = [cell.scored_sides() for cell in cells]
    broken = len(faces) - len(cells)
    are_whole = all(lane[0].ca.kind is Kind.HOT and lane[-1].bd.kind is Kind.COLD for lane in lanes)
    return CutCells(
        sides=np.array(sides, dtype=complex).reshape(-1, 4, POINTS_PER_SIDE),
        lane=np.array([number for number, lane in enumerate(lanes) for _ in lane], dtype=int),
        broken=broken,
        fills_lanes=are_whole and not broken,
        faces=list(dict.fromkeys([cell.face for cell in cells] + faces)),
    )


def _noded(lines: list[Points]) -> shapely.Geometry:
    """The lines, cut wherever they cross."""
    return shapely.union_all([shapely.linestrings(line.real, line.imag) for line in lines])


def _extended(line: Points, length: float) -> Points:
    """The line, carried on at both ends to cross what it nearly meets, or closed on itself."""
    line = line[np.append(True, np.diff(line) != 0)]  # a repeated point has no direction
    if len(line) < 2:
        return np.repeat(line, 2)
    if abs(line[-1] - line[0]) <= length:
        return np.append(line[:-1], line[0])
    outwards = line[[0, -1]] - line[[1, -2]]
    first, last = line[[0, -1]] + length * outwards / abs(outwards)
    return np.concatenate([[first], line, [last]])


def _polygons(solid: shapely.Geometry, lines: list[Points]) -> list[shapely.Polygon]:
    """The pieces into which the lines cut the solid. A loose end cuts nothing."""
    faces = shapely.get_parts(shapely.polygonize([_noded(lines)]))
    is_solid = shapely.contains(solid, shapely.point_on_surface(faces))
    return list(shapely.orient_polygons(faces[is_solid]))


def _face(polygon: shapely.Polygon, kinds: LineKinds) -> Face:
    sides = []
    for ring in shapely.get_rings(polygon):
        points = points_of(ring)
        sides += sides_of_ring(points, kinds.at((points[:-1] + points[1:]) / 2))
    return Face(polygon, tuple(sides))


def sides_of_ring(ring: Points, link_kinds: Indices) -> list[Side]:
    """A closed polyline, cut wherever the kind of its links changes."""
    corners = np.flatnonzero(link_kinds != np.roll(link_kinds, 1)).tolist() or [0]
    link_count = len(link_kinds)
    sides = []
    for start, end in pairwise([*corners, corners[0] + link_count]):
        points = ring[np.arange(start, end + 1) % link_count]
        sides.append(Side(Kind(link_kinds[start]), points))
    return sides


def _as_cell(face: Face) -> _Cell | None:
    """The face as a cell, if two isotherms and two adiabats bound it in turn."""
    if face.polygon.interiors or face.is_open:
        return None
    sides = face.sides
    if sides[0].kind is Kind.ADIABAT:
        sides = (*sides[1:], sides[0])
    is_adiabat = [side.kind is Kind.ADIABAT for side in sides]
    return _Cell(face, *sides) if is_adiabat == [False, True, False, True] else None


def _lanes(cells: list[_Cell]) -> list[list[_Cell]]:
    """Chains of cells that share isotherms. Each runs with the heat, if it reaches a surface."""
    cells_beside = defaultdict(list)
    for cell in cells:
        cells_beside[cell.ca.key].append(cell)
        cells_beside[cell.bd.key].append(cell)

    unused = set(cells)
    lanes = []
    for entry, beside in cells_beside.items():
        if len(beside) > 1:  # a lane cannot start here
            continue
        lane = []
        while ahead := [cell for cell in cells_beside[entry] if cell in unused]:
            cell = ahead[0]
            unused.remove(cell)
            lane.append(cell if cell.ca.key == entry else cell.turned())
            entry = lane[-1].bd.key
        if lane:
            lanes.append(_with_the_heat(lane))
    return lanes


def _with_the_heat(lane: list[_Cell]) -> list[_Cell]:
    is_backwards = lane[0].ca.kind is Kind.COLD or lane[-1].bd.kind is Kind.HOT
    return [cell.turned() for cell in reversed(lane)] if is_backwards else lane
