"""The straight-sided figure that the triangulator fills: the section's edges in pieces, less a fan at each corner."""

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from ..arrays import Indices, Points, Reals
from ..geometry.curves import Arc, Curve
from ..geometry.layers import FAR
from ..geometry.section import VOID, Section
from .corners import PIECE, SHARP, Corner, Spoke, Wedge, clearances, turning, unskewed
from .plan import AT_INFINITY

FAN_RADIUS = 0.42  # of the clearance, which keeps neighbouring fans apart
FAR_PIECE = 0.7  # the longest side on the far edge, which is at least 1 from the core
SECTOR = math.radians(62)  # a wider sector's rim passes so near its corner that raising the order gains little


@dataclass(frozen=True)
class Sector:
    """One triangle of a fan. Each of its `sides` that lies on a spoke is (edge, s at the corner, s at the rim)."""

    node: int
    material: int
    sides: tuple[tuple[int, float, float] | None, ...]
    clash: bool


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


class Fans:
    """Where each corner's fan cuts its spokes."""

    def __init__(self, section: Section, corners: list[Corner], splits: Mapping[int, int]) -> None:
        self.section, self.corners, self.splits = section, corners, splits
        self.limits = [[0.0, 1.0] for _ in section.edges]
        for corner, clearance in zip(corners, clearances(section, corners) if corners else [], strict=True):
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
            at = [add(section.nodes[nodes[s]], nodes[s]) if s in nodes else add(edge.curve.at(s)) for s in stops]
            ends.append((at[0], at[-1]))
            rows += [
                (*ab, n, *span, edge.left, edge.right) for ab, span in zip(pairwise(at), pairwise(stops), strict=True)
            ]
        sectors = []
        for corner in self.corners:
            for wedge in corner.wedges:
                first, last = (ends[spoke.edge][not spoke.forward] for spoke in (wedge.first, wedge.last))
                rim = [first, *map(add, self._rim(corner, wedge, points[first], points[last])), last]
                for k, (a, b) in enumerate(pairwise(rim)):
                    rows.append((a, b, -1, 0.0, 1.0, VOID, wedge.first.material))
                    sides = (
                        self._side(wedge.first) if k == 0 else None,
                        self._side(wedge.last) if k == len(rim) - 2 else None,
                    )
                    sectors.append(Sector(corner.node, wedge.first.material, sides, wedge.clash))
        table = np.array(rows)
        whole = table.astype(int)
        return Outline(np.array(points), whole[:, :2], whole[:, 2], table[:, 3:5], whole[:, 5], whole[:, 6], sectors)

    def _stops(self, n: int, cuts: set[float]) -> list[float]:
        edge, (low, high) = self.section.edges[n], self.limits[n]
        curve = edge.curve
        if isinstance(curve, Arc):
            count = math.ceil(abs(curve.sweep) * (high - low) / PIECE - 1e-9)
        else:
            count = math.ceil(curve.length / FAR_PIECE) * self.splits.get(AT_INFINITY, 1) if edge.boundary == FAR else 1
        stops = [low, *(low + (high - low) * k / count for k in range(1, count)), high]
        if isinstance(curve, Arc) and not curve.is_circular:
            stops = [low, *(s for s0, s1 in pairwise(stops) for s in _gentle(curve, s0, s1))]
        if not cuts:
            return stops
        stops = sorted({*stops, *(s for s in cuts if low < s < high)})
        # A cut made for an earlier mesh may fall just beside a stop of this one.
        kept = [b for a, b, c in zip(stops, stops[1:], stops[2:], strict=False) if b - a > 1e-3 * (c - b)]
        return [low, *(kept[:-1] if len(kept) > 1 and high - kept[-1] < 1e-3 * (kept[-1] - kept[-2]) else kept), high]

    def _side(self, spoke: Spoke) -> tuple[int, float, float]:
        return spoke.edge, float(not spoke.forward), self.limits[spoke.edge][not spoke.forward]

    def _rim(self, corner: Corner, wedge: Wedge, first: complex, last: complex) -> list[complex]:
        """Points between the two spokes, evenly spaced as the wedge's material sees them."""
        center, material = self.section.nodes[corner.node], self.section.materials[wedge.first.material]
        a, b = unskewed(first - center, material), unskewed(last - center, material)
        angle = wedge.angle + cmath.phase(b / a / cmath.rect(1, wedge.angle))
        count = max(1, math.ceil(angle / SECTOR), math.ceil(wedge.angle / SECTOR))
        count *= self.splits.get(corner.node, 1) if wedge.angle > SHARP else 1
        rim = [a * cmath.rect(abs(b / a) ** (k / count), angle * k / count) for k in range(1, count)]
        rim = [(z - material.skew * z.conjugate()) / (1 - abs(material.skew) ** 2) for z in rim]
        if self._skew(corner) != material.skew:
            rim = [z * min(1, abs(first - center) / abs(z)) for z in rim]  # stay within the clearance
        return [center + z for z in rim]


def crowded(section: Section, outline: Outline) -> Indices:
    """The curved chords whose curves bulge too near to another chord for a triangle to fit between."""
    ends = outline.points[outline.chords]
    curved = np.flatnonzero([n >= 0 and isinstance(section.edges[n].curve, Arc) for n in outline.edge.tolist()])
    if not len(curved):
        return curved
    middles = [
        section.edges[n].curve.at(s)
        for n, s in zip(outline.edge[curved], outline.span[curved].mean(axis=1), strict=True)
    ]
    along = ends[curved, 1] - ends[curved, 0]
    sag = abs(((middles - ends[curved, 0]) / along).imag * along)
    lines = shapely.linestrings(np.stack([ends.real, ends.imag], axis=-1))
    i, j = shapely.STRtree(lines).query(lines[curved], predicate="dwithin", distance=2 * sag)
    apart = (outline.chords[curved[i]][:, :, None] != outline.chords[j][:, None, :]).all(axis=(1, 2))
    return curved[np.unique(i[apart])]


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
