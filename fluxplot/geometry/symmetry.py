"""Find the mirrors of a section: those that are adiabats, and those that swap hot and cold."""

import cmath
import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely

from ..arrays import Indices, Points
from ..problem import Condition, Convection, HeatFlux, HeatRate, Isothermal, driving_temperature
from .curves import Arc, Segment
from .layers import FAR
from .section import VOID, Edge, Section

NEAR_MISS = 2e-3
MAX_MIRRORS = 24  # a thinner wedge saves nothing, and is too narrow to hold a lane
_STATIONS = (0.0, 0.25, 0.5, 0.75, 1.0)


@dataclass(frozen=True)
class Mirror:
    """A line through `point`, at `angle` radians from x. `images` takes each boundary name to its mirror image's."""

    point: complex
    angle: float
    swaps: bool
    images: Mapping[str, str]
    miss: float = 0.0

    def reflect(self, z: Any) -> Any:
        return self.point + cmath.rect(1, 2 * self.angle) * np.conj(z - self.point)


def find_mirrors(section: Section) -> tuple[list[Mirror], list[Mirror]]:
    """Two neighbouring mirrors, which generate all the others (or one, or none); and the near misses."""
    pattern = _Pattern(section)
    angles = pattern.candidates(NEAR_MISS)
    few = len(angles) <= 64
    if not few:
        angles = pattern.candidates(64 * section.frame.rounding)
    exact: list[Mirror] = []
    near: list[Mirror] = []
    for angle in angles:
        if (
            mirror := pattern.mirror(angle, NEAR_MISS if few else 4 * section.frame.rounding)
        ) is None:
            continue
        if mirror.miss <= 4 * section.frame.rounding:
            exact.append(mirror)
        elif _misses_narrowly(section, mirror):
            near.append(mirror)
        if len(exact) == 2:
            break
    if len(exact) == 2:
        count = round(math.pi / (exact[1].angle - exact[0].angle))
        kept = max(n for n in range(1, MAX_MIRRORS + 1) if count % n == 0)
        if kept < count:
            second = (
                pattern.mirror(exact[0].angle + math.pi / kept, 8 * section.frame.rounding)
                if kept > 1
                else None
            )
            exact = [exact[0], second] if second else exact[:1]
    # Two candidates that differ by rounding are one line.
    return exact, [
        m for m in near if all(abs(math.sin(m.angle - e.angle)) > 4 * NEAR_MISS for e in exact)
    ]


def _misses_narrowly(section: Section, mirror: Mirror) -> bool:
    """Whether each corner's image misses by little beside the distance to the next corner, however long its edges."""
    nodes = {
        node for edge in section.edges if edge.start != edge.end for node in (edge.start, edge.end)
    }
    corners = np.array([section.nodes[node] for node in nodes - section.far_nodes], dtype=complex)
    if len(corners) < 2:
        return True
    images = mirror.reflect(corners)
    misses = abs(corners[_nearest_among(corners)(images)] - images)
    points = shapely.points(corners.real, corners.imag)
    _, spacings = shapely.STRtree(points).query_nearest(
        points, return_distance=True, exclusive=True, all_matches=False
    )
    return bool((misses <= 0.05 * spacings).all())


def swap_sum(section: Section) -> float | None:
    """Hot plus cold, if exchanging the two is all that it takes to turn the problem over."""
    conditions = [section.conditions[name] for name in (*section.boundaries, FAR)]
    temperatures = {
        t for condition in conditions if (t := driving_temperature(condition)) is not None
    }
    sources = any(isinstance(condition, HeatFlux | HeatRate) for condition in conditions)
    far_is_fixed = driving_temperature(section.conditions[FAR]) is not None
    return (
        sum(temperatures) if len(temperatures) == 2 and not sources and not far_is_fixed else None
    )


class _Pattern:
    """The section as rows of five points with a label, the same however its edges were typed."""

    def __init__(self, section: Section) -> None:
        self.section = section
        self.edges, rows, self.radii = self._rows()
        self.center = complex(rows.mean(axis=1).mean()) if self._finite is None else self._finite
        self.rows = self._cut_infinite(rows) - self.center
        self.lengths = abs(self.rows[:, 4] - self.rows[:, 0]) + abs(self.radii)
        self.leeway = (
            0.01 * self.lengths + 8 * section.frame.rounding
        )  # a miss is near only if small for its edge
        self.labels: dict[Hashable, int] = {}
        self.plain = self._label(swapped=False, angle=None)
        self.total = swap_sum(section)
        self.nearest = _nearest_among(self._signatures(self.rows, self.plain))

    def _rows(self) -> tuple[list[Edge], Points, Any]:
        real = [edge for edge in self.section.edges if edge.boundary != FAR]
        both_ways = real + [edge.reversed() for edge in real if edge.right != VOID]
        described = [(edge, *row) for edge in both_ways for row in _describe(edge)]
        far = self.section.far_nodes
        finite = [z for edge, row, _ in described for z in _finite_points(edge, row, far)]
        self._finite = (sum(finite) / len(finite) if finite else 0j) if far else None
        edges, rows, radii = zip(*described, strict=True)
        return list(edges), np.array(rows, dtype=complex), np.array(radii)

    def _cut_infinite(self, rows: Points) -> Points:
        """Stand a unit length in for each endless edge: where the box happens to end it means nothing."""
        far = self.section.far_nodes
        for i, edge in enumerate(self.edges if far else ()):
            if edge.start in far or edge.end in far:
                a, b = edge.curve.start, edge.curve.end
                along = (b - a) / abs(b - a)
                if edge.start in far and edge.end in far:
                    a += along * (((self.center - a) / along).real - 0.5)
                elif edge.start in far:
                    a = b - along
                rows[i] = a + along * np.array(_STATIONS)
        return rows

    def _label(self, swapped: bool, angle: float | None) -> Any:
        """A number for all that must match in each row, as it would be after the mirror."""
        section, far = self.section, self.section.far_nodes
        materials: dict[int, Hashable] = {VOID: None}
        for n, material in enumerate(section.materials):
            turn = material.deviator / material.mean
            turn = turn if angle is None else cmath.rect(1, 4 * angle) * turn.conjugate()
            materials[n] = (material.mean, round(turn.real, 11) + 0.0, round(turn.imag, 11) + 0.0)
        conditions: dict[str | None, Hashable] = {None: None}
        for name in section.boundaries:
            condition = (
                self._swapped(section.conditions[name]) if swapped else section.conditions[name]
            )
            # A conductor is one body at one temperature, so it must be its own image.
            conditions[name] = name if isinstance(condition, HeatRate) else condition
        keys = [
            (e.left, e.right, e.boundary, (e.start in far) + (e.end in far)) for e in self.edges
        ]
        numbers = {
            key: self.labels.setdefault(
                (materials[key[0]], materials[key[1]], conditions[key[2]], key[3]), len(self.labels)
            )
            for key in dict.fromkeys(keys)
        }
        return np.array([numbers[key] for key in keys])

    def _swapped(self, condition: Condition) -> Condition:
        temperatures = {
            driving_temperature(self.section.conditions[name]) for name in self.section.boundaries
        }
        other = next(t for t in temperatures if t not in (None, driving_temperature(condition)))
        assert other is not None
        if isinstance(condition, Convection):
            return replace(condition, ambient=other)
        return Isothermal(other) if isinstance(condition, Isothermal) else condition

    def _signatures(self, rows: Points, labels: Any) -> Points:
        """One point for each row, so that a spatial index can find the row most like another."""
        return (
            rows[:, 2]
            + 0.31 * rows[:, 0]
            + 0.17j * rows[:, 4]
            + (0.4 + 0.7j) * self.radii
            + 100 * labels
        )

    def candidates(self, tolerance: float) -> list[float]:
        """The angles in [0, π) at which a mirror could be, in order."""
        if self.section.axisymmetric:
            return [0.0]
        middles, lengths = self.rows[:, 2], self.lengths
        if abs(middles).max() <= self.section.frame.rounding:
            turns = [m.deviator for m in self.section.materials if not m.is_isotropic]
            return [
                (cmath.phase(turns[0]) / 2 if turns else 0.0) % (math.pi / 4) + n * math.pi / 4
                for n in range(4)
            ]
        # A mirror takes a row to one as long and as far from the centre: try the row with the fewest such.
        kinds = list(
            zip(
                *np.round(np.array([abs(middles), lengths]) / (4 * tolerance)).tolist(), strict=True
            )
        )
        counts = Counter(kinds)
        off_center = np.flatnonzero(abs(middles) >= 0.3 * abs(middles).max()).tolist()
        pick = min(off_center, key=lambda i: (counts[kinds[i]], -abs(middles[i])))
        alike = (abs(abs(middles) - abs(middles[pick])) <= tolerance) & (
            abs(lengths - lengths[pick]) <= 2 * tolerance
        )
        angles = ((np.angle(middles[alike]) + np.angle(middles[pick])) / 2 + 1e-9) % math.pi - 1e-9
        return list({round(angle, 9): _tidied(angle) for angle in sorted(angles.tolist())}.values())

    def mirror(self, angle: float, tolerance: float) -> Mirror | None:
        """The mirror at this angle, if it is one within the tolerance."""
        images = cmath.rect(1, 2 * angle) * self.rows[:, ::-1].conj()
        isotropic = all(material.is_isotropic for material in self.section.materials)
        for swaps in (False, True) if self.total is not None else (False,):
            labels = self.plain if isotropic and not swaps else self._label(swaps, angle)
            signatures = self._signatures(images, labels)
            misses = []
            for rows in _growing_samples(len(images)):
                match = self.nearest(signatures[rows])
                miss = abs(self.rows[match] - images[rows]).max(axis=1) + abs(
                    self.radii[match] - self.radii[rows]
                )
                too_far = miss > np.minimum(tolerance, self.leeway[match])
                if too_far.any() or (self.plain[match] != labels[rows]).any():
                    break
                misses.append(miss.max())
            else:
                pairs = {
                    (e.boundary, self.edges[i].boundary)
                    for e, i in zip(self.edges, match, strict=True)
                }
                names = {a: b for a, b in pairs if a is not None and b is not None}
                if len(names) == len(pairs - {(None, None)}):
                    return Mirror(self.center, angle, swaps, names, float(max(misses)))
        return None


def _nearest_among(points: Points) -> Callable[[Points], Indices]:
    if len(points) < 64:  # an index would take longer to build
        return lambda z: abs(z[:, None] - points).argmin(axis=1)
    tree = shapely.STRtree(shapely.points(points.real, points.imag))
    return lambda z: tree.nearest(shapely.points(z.real, z.imag))


def _growing_samples(count: int) -> Iterator[slice]:
    """Most candidates fail on a few rows, which spares trying them all."""
    if count > 64:
        yield slice(0, None, count // 16)
    yield slice(None)


def _tidied(angle: float) -> float:
    """A multiple of 15° exactly, where the angle is one but for rounding."""
    steps = round(angle / (math.pi / 12))
    return steps * math.pi / 12 if abs(angle - steps * math.pi / 12) < 1e-13 else angle


def _describe(edge: Edge) -> list[tuple[list[complex], float]]:
    """Rows of five points and a signed radius. A closed curve has no ends, so its centre or axes stand for it."""
    curve = edge.curve
    if isinstance(curve, Segment) or edge.start != edge.end:
        return [([curve.at(s) for s in _STATIONS], 0.0)]
    if curve.is_circular:
        return [([curve.center] * 5, math.copysign(abs(curve.u), curve.sweep))]
    whole, quarter = Arc.ellipse(curve.center, curve.u, curve.v), math.copysign(0.25, curve.sweep)
    quarters = [whole.part(n * quarter, (n + 1) * quarter) for n in range(4)]
    return [([arc.at(s) for s in _STATIONS], 0.0) for arc in quarters]


def _finite_points(edge: Edge, row: list[complex], far: frozenset[int]) -> list[complex]:
    if edge.start in far or edge.end in far:
        return [z for z, node in ((row[0], edge.start), (row[4], edge.end)) if node not in far]
    return row
