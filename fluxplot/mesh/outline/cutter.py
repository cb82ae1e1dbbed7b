"""Cut a section's edges into chords, and its fans out of it."""

import math
from collections.abc import Mapping, Set
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...arrays import cross
from ...geometry.curves import Arc, Curve
from ...geometry.layers import FAR
from ...geometry.section import VOID, Edge, Section
from ..corners import Corner, clearances, is_on_axis
from ..edges import NO_EDGE
from ..far_edges import beyond_core
from ..plan import AT_INFINITY
from ..skew import seen
from ..wedges import PIECE, SHARP, Spoke, Wedge, turning
from .chords import INNER_SIDE, Outline, Sector, SectorSide
from .rims import inner_rim, s_at_rim, skew_of_fan

_FAN_RADIUS = 0.42  # of the clearance, which keeps neighbouring fans apart
_FAR_PIECE = 0.7  # the longest side on the far edge, which is at least 1 from the core
_MOST_FAR_PIECES = 40
_SLIVER = 1e-3  # of the chord next to it: a shorter one is not kept


class Cutter:
    """Makes outlines of a section with a fan at each of `corners`. `splits` is as in `Plan`."""

    def __init__(self, section: Section, corners: list[Corner], splits: Mapping[int, int]) -> None:
        self.section = section
        self.corners = corners
        self.splits = splits
        # For each edge, the values of s between which it is outside the fans.
        self.limits = [[0.0, 1.0] for _ in section.edges]
        for corner, clearance in zip(corners, clearances(section, corners), strict=True):
            radius = _FAN_RADIUS * clearance / splits.get(corner.node, 1)
            skew = skew_of_fan(section, corner)
            for spoke in corner.spokes:
                s = s_at_rim(spoke.curve, radius, skew)
                self.limits[spoke.edge][spoke.end] = s if spoke.forward else 1 - s

    def outline(self, cuts: Mapping[int, Set[float]]) -> Outline:
        """The outline, with more vertices at `cuts`: values of s for some of the edges."""
        builder = _OutlineBuilder(self.section)
        for number in range(len(self.section.edges)):
            stops = self._stops(number)
            if number in cuts:
                stops = _with_cuts(stops, cuts[number])
            builder.add_edge(number, stops)
        for corner in self.corners:
            for wedge in corner.wedges:
                self._add_rim(builder, corner, wedge)
        return builder.finished()

    def _stops(self, number: int) -> list[float]:
        """The values of s at the vertices that an edge needs in any mesh."""
        edge = self.section.edges[number]
        curve = edge.curve
        low, high = self.limits[number]
        if isinstance(curve, Arc):
            count = math.ceil(abs(curve.sweep) * (high - low) / PIECE - 1e-9)
        elif edge.boundary == FAR:
            count = _far_pieces(self.section, edge) * self.splits.get(AT_INFINITY, 1)
        else:
            return [low, high]
        between = [low + (high - low) * k / count for k in range(1, count)]
        stops = [low, *between, high]
        if isinstance(curve, Arc) and not curve.is_circular:
            return [low, *(s for s0, s1 in pairwise(stops) for s in _gentle_stops(curve, s0, s1))]
        return stops

    def _add_rim(self, builder: "_OutlineBuilder", corner: Corner, wedge: Wedge) -> None:
        first = builder.vertex_on(wedge.first)
        last = builder.vertex_on(wedge.last)
        ends = (builder.points[first], builder.points[last])
        between = inner_rim(self.section, corner, wedge, ends, self.splits.get(corner.node, 1))

        vertices = [first, *map(builder.add_point, between), last]
        sides = [self._side(wedge.first), *[INNER_SIDE] * len(between), self._side(wedge.last)]
        is_narrow = wedge.angle < SHARP
        for (start, end), two_sides in zip(pairwise(vertices), pairwise(sides), strict=True):
            sector = Sector(corner.node, wedge.material, two_sides, wedge.clash, is_narrow)
            builder.add_sector(start, end, sector)

    def _side(self, spoke: Spoke) -> SectorSide:
        return SectorSide(spoke.edge, float(spoke.end), self.limits[spoke.edge][spoke.end])


class _Chord(NamedTuple):
    """One row of an outline's arrays."""

    start: int
    end: int
    edge: int
    left: int
    right: int


class _OutlineBuilder:
    """Collects an outline: all the edges in order, and then the sectors."""

    def __init__(self, section: Section) -> None:
        self.section = section
        self.points: list[complex] = []
        self._chords: list[_Chord] = []
        self._spans: list[tuple[float, float]] = []
        self._sectors: list[Sector] = []
        self._vertex_of_node: dict[int, int] = {}
        self._ends_of_edge: list[tuple[int, int]] = []

    def add_point(self, z: complex) -> int:
        """The number of a new vertex."""
        self.points.append(z)
        return len(self.points) - 1

    def add_edge(self, number: int, stops: list[float]) -> None:
        edge = self.section.edges[number]
        vertices = [self._vertex_at(edge, s) for s in stops]
        self._ends_of_edge.append((vertices[0], vertices[-1]))
        for start, end in pairwise(vertices):
            self._chords.append(_Chord(start, end, number, edge.left, edge.right))
        self._spans += pairwise(stops)

    def add_sector(self, start: int, end: int, sector: Sector) -> None:
        """The fan is on the left of its rim, and is void to the triangulator."""
        self._chords.append(_Chord(start, end, NO_EDGE, VOID, sector.material))
        self._spans.append((0.0, 1.0))
        self._sectors.append(sector)

    def vertex_on(self, spoke: Spoke) -> int:
        """The vertex at which a fan's rim meets the spoke."""
        return self._ends_of_edge[spoke.edge][spoke.end]

    def finished(self) -> Outline:
        points = np.array(self.points)
        start, end, edge, left, right = np.array(list(zip(*self._chords, strict=True)))
        return Outline(
            points=points,
            is_on_axis=is_on_axis(points, self.section),
            chords=np.array([start, end]).T.copy(),
            edge=edge,
            span=np.array(self._spans),
            left=left,
            right=right,
            sectors=self._sectors,
        )

    def _vertex_at(self, edge: Edge, s: float) -> int:
        """A new vertex, unless it is at a node that has one."""
        if s not in (0.0, 1.0):
            return self.add_point(edge.curve.at(s))
        node = edge.end if s else edge.start
        if node not in self._vertex_of_node:
            self._vertex_of_node[node] = self.add_point(self.section.nodes[node])
        return self._vertex_of_node[node]


def _with_cuts(stops: list[float], cuts: Set[float]) -> list[float]:
    """The stops and the cuts among them. One made for an earlier mesh may fall beside a stop."""
    if not cuts:
        return stops
    low, high = stops[0], stops[-1]
    merged = sorted({*stops, *(s for s in cuts if low < s < high)})
    triples = zip(merged, merged[1:], merged[2:], strict=False)
    kept = [s for before, s, after in triples if s - before > _SLIVER * (after - s)]
    if len(kept) > 1 and high - kept[-1] < _SLIVER * (kept[-1] - kept[-2]):
        kept.pop()
    return [low, *kept, high]


def _far_pieces(section: Section, edge: Edge) -> int:
    """Enough pieces that each is short beside its distance from the core, as its material sees."""
    material = section.materials[edge.left]
    along = edge.curve.end - edge.curve.start
    if material.is_isotropic:
        return math.ceil(abs(along) / _FAR_PIECE)
    along = seen(along, material.skew)
    [from_core] = beyond_core(section, np.array([edge.curve.at(0.5)]))
    distance = abs(cross(along, seen(from_core, material.skew))) / abs(along)
    return min(_MOST_FAR_PIECES, math.ceil(abs(along) / distance / _FAR_PIECE))


def _gentle_stops(curve: Curve, s0: float, s1: float) -> list[float]:
    """Stops after s0, up to s1, between which an ellipse turns no more than a circle's piece."""
    if turning(curve, s0, s1) <= PIECE * 1.01:
        return [s1]
    middle = (s0 + s1) / 2
    return _gentle_stops(curve, s0, middle) + _gentle_stops(curve, middle, s1)
