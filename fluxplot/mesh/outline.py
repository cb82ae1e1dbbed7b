"""The straight-sided figure that the triangulator fills: the section's edges in pieces, less a fan at each corner."""

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from ..arrays import Indices, Mask, Points, Reals, cross
from ..geometry.curves import Arc, Curve
from ..geometry.layers import FAR
from ..geometry.section import VOID, Edge, Section
from .corners import PIECE, SHARP, Corner, Spoke, Wedge, clearances, is_on_axis, turning, unskewed
from .edges import NO_EDGE, EdgeTable
from .far_edges import beyond_core
from .plan import AT_INFINITY

FAN_RADIUS = 0.42  # of the clearance, which keeps neighbouring fans apart
FAR_PIECE = 0.7  # the longest side on the far edge, which is at least 1 from the core
_MOST_FAR_PIECES = 40
SECTOR = math.radians(
    62
)  # a wider sector's rim passes so near its corner that raising the order gains little


@dataclass(frozen=True)
class Sector:
    """One triangle of a fan. Each of its `sides` that lies on a spoke is (edge, s at the corner, s at the rim)."""

    node: int
    material: int
    sides: tuple[tuple[int, float, float] | None, ...]
    clash: bool
    is_narrow: bool


@dataclass(frozen=True)
class Outline:
    """Chords between `points`. One follows `edge` over `span`, or (with edge −1) is the rim of a `sector`."""

    points: Points
    chords: Indices  # (n, 2)
    edge: Indices
    span: Reals  # (n, 2)
    left: Indices
    right: Indices
    sectors: list[Sector]  # those of the last chords, in order
    is_on_axis: Mask  # for each point

    @property
    def is_narrow_rim(self) -> Mask:
        """For each chord, whether it closes a sharp wedge."""
        on_edges = np.zeros(len(self.chords) - len(self.sectors), dtype=bool)
        return np.concatenate(
            [on_edges, np.array([sector.is_narrow for sector in self.sectors], dtype=bool)]
        )

    def split(self, edges: EdgeTable, chords: Indices, s: Reals) -> "Outline":
        """The outline with each of these different chords, which follow edges, cut in two at its s."""
        new_points = len(self.points) + np.arange(len(chords))
        source = np.concatenate(
            [chords, np.arange(len(self.chords))]
        )  # the first halves go in front
        first_halves = np.arange(len(chords))
        second_halves = len(chords) + chords
        ends = self.chords[source]
        ends[first_halves, 1] = ends[second_halves, 0] = new_points
        span = self.span[source]
        span[first_halves, 1] = span[second_halves, 0] = s
        return replace(
            self,
            points=np.concatenate([self.points, edges.at(self.edge[chords], s)]),
            chords=ends,
            edge=self.edge[source],
            span=span,
            left=self.left[source],
            right=self.right[source],
            is_on_axis=np.concatenate([self.is_on_axis, self._lies_on_axis(edges, chords)]),
        )

    def _lies_on_axis(self, edges: EdgeTable, chords: Indices) -> Mask:
        return self.is_on_axis[self.chords[chords]].all(axis=1) & ~edges.is_arc[self.edge[chords]]


class Fans:
    """Where each corner's fan cuts its spokes."""

    def __init__(self, section: Section, corners: list[Corner], splits: Mapping[int, int]) -> None:
        self.section, self.corners, self.splits = section, corners, splits
        self.limits = [[0.0, 1.0] for _ in section.edges]
        for corner, clearance in zip(
            corners, clearances(section, corners) if corners else [], strict=True
        ):
            for spoke in (spoke for wedge in corner.wedges for spoke in (wedge.first, wedge.last)):
                radius = FAN_RADIUS * clearance / splits.get(corner.node, 1)
                s = _at_distance(spoke.curve, radius, self._skew(corner))
                self.limits[spoke.edge][not spoke.forward] = s if spoke.forward else 1 - s

    def _skew(self, corner: Corner) -> complex:
        skews = {self.section.materials[wedge.first.material].skew for wedge in corner.wedges}
        return skews.pop() if len(skews) == 1 else 0j

    def outline(self, cuts: dict[int, set[float]]) -> Outline:
        section = self.section
        points: list[complex] = []
        numbers: dict[int, int] = {}
        rows: list[tuple[int, int, int, float, float, int, int]] = []
        ends = []

        def add(z: complex, node: int | None = None) -> int:
            if node not in numbers:
                points.append(z)
                if node is None:
                    return len(points) - 1
                numbers[node] = len(points) - 1
            return numbers[node or 0]

        for n, edge in enumerate(section.edges):
            stops = self._stops(n, cuts.get(n, set()))
            nodes = {0.0: edge.start, 1.0: edge.end}
            at = [
                add(section.nodes[nodes[s]], nodes[s]) if s in nodes else add(edge.curve.at(s))
                for s in stops
            ]
            ends.append((at[0], at[-1]))
            rows += [
                (*ab, n, *span, edge.left, edge.right)
                for ab, span in zip(pairwise(at), pairwise(stops), strict=True)
            ]
        sectors = []
        for corner in self.corners:
            for wedge in corner.wedges:
                first, last = (
                    ends[spoke.edge][not spoke.forward] for spoke in (wedge.first, wedge.last)
                )
                rim = [
                    first,
                    *map(add, self._rim(corner, wedge, points[first], points[last])),
                    last,
                ]
                for k, (a, b) in enumerate(pairwise(rim)):
                    rows.append((a, b, -1, 0.0, 1.0, VOID, wedge.first.material))
                    sides = (
                        self._side(wedge.first) if k == 0 else None,
                        self._side(wedge.last) if k == len(rim) - 2 else None,
                    )
                    sectors.append(
                        Sector(
                            corner.node,
                            wedge.first.material,
                            sides,
                            wedge.clash,
                            wedge.angle < SHARP,
                        )
                    )
        table = np.array(rows)
        whole = table.astype(int)
        z = np.array(points)
        on_axis = is_on_axis(z, section)
        return Outline(
            z, whole[:, :2], whole[:, 2], table[:, 3:5], whole[:, 5], whole[:, 6], sectors, on_axis
        )

    def _stops(self, n: int, cuts: set[float]) -> list[float]:
        edge, (low, high) = self.section.edges[n], self.limits[n]
        curve = edge.curve
        if isinstance(curve, Arc):
            count = math.ceil(abs(curve.sweep) * (high - low) / PIECE - 1e-9)
        else:
            count = (
                self._far_pieces(edge) * self.splits.get(AT_INFINITY, 1)
                if edge.boundary == FAR
                else 1
            )
        stops = [low, *(low + (high - low) * k / count for k in range(1, count)), high]
        if isinstance(curve, Arc) and not curve.is_circular:
            stops = [low, *(s for s0, s1 in pairwise(stops) for s in _gentle(curve, s0, s1))]
        if not cuts:
            return stops
        stops = sorted({*stops, *(s for s in cuts if low < s < high)})
        # A cut made for an earlier mesh may fall just beside a stop of this one.
        kept = [
            b
            for a, b, c in zip(stops, stops[1:], stops[2:], strict=False)
            if b - a > 1e-3 * (c - b)
        ]
        return [
            low,
            *(
                kept[:-1]
                if len(kept) > 1 and high - kept[-1] < 1e-3 * (kept[-1] - kept[-2])
                else kept
            ),
            high,
        ]

    def _far_pieces(self, edge: Edge) -> int:
        """So many that each is short beside its distance from the core, as the material sees both."""
        material = self.section.materials[edge.left]
        along = edge.curve.end - edge.curve.start
        if material.is_isotropic:
            return math.ceil(abs(along) / FAR_PIECE)
        from_core = beyond_core(self.section, np.array([edge.curve.at(0.5)]))[0]
        seen = unskewed(along, material)
        distance = abs(cross(seen, unskewed(from_core, material))) / abs(seen)
        return min(_MOST_FAR_PIECES, math.ceil(abs(seen) / distance / FAR_PIECE))

    def _side(self, spoke: Spoke) -> tuple[int, float, float]:
        return spoke.edge, float(not spoke.forward), self.limits[spoke.edge][not spoke.forward]

    def _rim(self, corner: Corner, wedge: Wedge, first: complex, last: complex) -> list[complex]:
        """Points between the two spokes, evenly spaced as the wedge's material sees them."""
        center, material = (
            self.section.nodes[corner.node],
            self.section.materials[wedge.first.material],
        )
        a, b = unskewed(first - center, material), unskewed(last - center, material)
        angle = wedge.angle + cmath.phase(b / a / cmath.rect(1, wedge.angle))
        count = max(1, math.ceil(angle / SECTOR), math.ceil(wedge.angle / SECTOR))
        count *= self.splits.get(corner.node, 1) if wedge.angle > SHARP else 1
        rim = [
            a * cmath.rect(abs(b / a) ** (k / count), angle * k / count) for k in range(1, count)
        ]
        rim = [(z - material.skew * z.conjugate()) / (1 - abs(material.skew) ** 2) for z in rim]
        if self._skew(corner) != material.skew:
            rim = [
                z * min(1, abs(first - center) / abs(z)) for z in rim
            ]  # stay within the clearance
        rim = [center + z for z in rim]
        return (
            _graded_by_radius(self.section, [first, *rim, last])[1:-1]
            if self.section.axisymmetric
            else rim
        )


def _graded_by_radius(section: Section, rim: list[complex]) -> list[complex]:
    """The rim with more points where it steps far out from near the axis, as round the tip of a slender cone."""
    graded = rim[:1]
    for a, b in pairwise(rim):
        if not is_on_axis(np.array([a, b]), section).any():
            ratio = b.real / a.real
            count = math.ceil(abs(math.log(ratio, 4)))
            graded += [
                a + (b - a) * (ratio ** (k / count) - 1) / (ratio - 1) for k in range(1, count)
            ]
        graded.append(b)
    return graded


def as_lines(ends: Points) -> Any:
    """Shapely's lines, for ends of shape (n, 2)."""
    return shapely.linestrings(np.stack([ends.real, ends.imag], axis=-1))


def as_points(z: Points) -> Any:
    return shapely.points(z.real, z.imag)


def sags(edges: EdgeTable, outline: Outline) -> Reals:
    """How far the middle of each chord's curve is from the chord."""
    start, end = outline.points[outline.chords].T
    middle = edges.at(outline.edge, outline.span.mean(axis=1))
    return abs(cross(middle - start, end - start)) / abs(end - start) * edges.is_arc[outline.edge]


def crowded(edges: EdgeTable, outline: Outline, in_layers: bool) -> Indices:
    """The curved chords whose curves bulge too near to another chord for a triangle to fit between.

    `in_layers` allows two edges to run side by side, for the triangles between them will be bent.
    """
    curved = np.flatnonzero(edges.is_arc[outline.edge])
    if not len(curved):
        return curved
    lines = as_lines(outline.points[outline.chords])
    reach = 2 * sags(edges, outline)[curved]
    found, other = shapely.STRtree(lines).query(lines[curved], predicate="dwithin", distance=reach)
    chord = curved[found]
    in_the_way = (outline.chords[chord][:, :, None] != outline.chords[other][:, None, :]).all(
        axis=(1, 2)
    )
    if in_layers:
        crossing = shapely.intersects(lines[chord], lines[other])
        in_the_way &= crossing | ~_runs_beside(outline, chord, other)
    return np.unique(chord[in_the_way])


def _runs_beside(outline: Outline, chord: Indices, other: Indices) -> Mask:
    """For pairs of chords: whether the other's edge has a chord that lies beside the first from end to end."""
    ends = outline.points[outline.chords[chord]]
    other_ends = outline.points[outline.chords[other]]
    apart = np.minimum(
        abs(ends - other_ends).max(axis=1), abs(ends - other_ends[:, ::-1]).max(axis=1)
    )
    is_beside = (
        (apart < 0.3 * abs(ends[:, 1] - ends[:, 0]))
        & (chord != other)
        & (outline.edge[other] != NO_EDGE)
    )
    chord_and_edge = chord + 1j * outline.edge[other]
    return np.isin(chord_and_edge, chord_and_edge[is_beside])


def _gentle(curve: Curve, s0: float, s1: float) -> list[float]:
    """Stops after s0, up to s1, between which an ellipse turns no more than a circle's piece."""
    if turning(curve, s0, s1) <= PIECE * 1.01:
        return [s1]
    return _gentle(curve, s0, (s0 + s1) / 2) + _gentle(curve, (s0 + s1) / 2, s1)


def _at_distance(curve: Curve, radius: float, skew: complex) -> float:
    """The s at which the curve leaves the largest circle, as a material of this skew sees it, within the radius."""
    radius *= 1 - abs(skew)
    s, chord = 1.0, curve.velocity(0)
    for _ in range(4 if isinstance(curve, Arc) else 1):
        s *= radius / abs(chord + skew * chord.conjugate())
        chord = curve.at(s) - curve.start
    return s
