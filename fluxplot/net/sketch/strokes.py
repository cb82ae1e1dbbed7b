"""Turn pen strokes of one kind into whole, steady lines."""

from dataclasses import dataclass

import numpy as np
import shapely

from ...arrays import Points, cross, dot
from ..polylines import (
    Geometry,
    as_points,
    as_string,
    distances_to,
    lengths_along,
    nearest_on,
    points_of,
)
from .hand import Hand, sampled

# In cells
_GRAIN = 0.12  # points that are closer than this are averaged
_SIDEWAYS = 0.4  # how far to one side a stroke may take up another, close to an edge
_RETRACED = 0.06  # a line that keeps this near to a longer one only goes over it again


@dataclass(frozen=True, eq=False)
class _End:
    """One end of a stroke. `tail` is that half of the stroke, from the end inwards."""

    point: complex
    outwards: complex  # of length 1
    tail: Geometry
    reach: float
    cell: float
    is_at_edge: bool


def whole_lines(strokes: list[Points], edges: Geometry, hand: Hand) -> list[Points]:
    """The strokes, steadied and joined, without dots and without lines that are drawn twice.

    `edges` are those at which lines of this kind should end.
    """
    cells = hand.cell_sizes(sampled(strokes))
    grains = np.minimum(_GRAIN * np.quantile(cells, 0.1, axis=1), 4 * hand.wobble)
    steady = [_steadied(stroke, grain) for stroke, grain in zip(strokes, grains, strict=True)]
    lines = _joined([line for line in steady if len(line) > 1], edges, hand)
    return _each_once(lines, hand)


def _steadied(stroke: Points, grain: float) -> Points:
    """The stroke, with each run of crowded points replaced by its mean. Its ends stay."""
    grain = max(grain, min(6 * _tremor(stroke), 8 * grain))
    points = stroke.tolist()
    starts = [0]
    for index, point in enumerate(points):
        if abs(point - points[starts[-1]]) > grain:
            starts.append(index)
    means = np.add.reduceat(stroke, starts) / np.diff([*starts, len(stroke)])
    if len(means) == 1:
        return means
    return np.concatenate([stroke[:1], means[1:-1], stroke[-1:]])


def _tremor(stroke: Points) -> float:
    """How far a point usually lies to one side of its two neighbours."""
    if len(stroke) < 10:
        return 0.0
    chords = np.exp(1j * np.angle(stroke[2:] - stroke[:-2]))
    return float(np.median(abs(cross(chords, stroke[1:-1] - stroke[:-2]))))


def _joined(strokes: list[Points], edges: Geometry, hand: Hand) -> list[Points]:
    """Strokes that take each other up become one line, and a loop that nearly closes is closed."""
    loops = [stroke for stroke in strokes if stroke[0] == stroke[-1]]
    strokes = [stroke for stroke in strokes if stroke[0] != stroke[-1]]
    if not strokes:
        return loops
    ends = _ends(strokes, edges, hand)  # the start and the finish of each stroke in turn
    overlaps = np.zeros(len(ends))
    joints: dict[int, complex] = {}
    for first, second in _pairs(ends):
        if first not in joints and second not in joints:
            overlaps[second] = ends[second].tail.project(as_points(ends[first].point))
            taken_up = points_of(ends[second].tail.interpolate(overlaps[second]))[0]
            joints[first] = joints[second] = (ends[first].point + taken_up) / 2

    pieces = []
    for number, stroke in enumerate(strokes):
        start, finish = 2 * number, 2 * number + 1
        along = lengths_along(stroke)
        inner = stroke[(along > overlaps[start]) & (along < along[-1] - overlaps[finish])]
        piece = [joints.get(start, stroke[0]), *inner, joints.get(finish, stroke[-1])]
        pieces.append(as_string(np.array(piece)))
    merged = shapely.line_merge(shapely.multilinestrings(pieces))
    return loops + [points_of(line) for line in shapely.get_parts(merged)]


def _ends(strokes: list[Points], edges: Geometry, hand: Hand) -> list[_End]:
    inwards = [line for stroke in strokes for line in (stroke, stroke[::-1])]
    points = np.array([line[0] for line in inwards])
    reaches = hand.reach(points)
    cells = hand.cell_sizes(points)
    at_edge = distances_to(edges, points) <= reaches
    ends = []
    for line, reach, cell, is_at_edge in zip(inwards, reaches, cells, at_edge, strict=True):
        along = lengths_along(line)
        half = along[-1] / 2
        behind, middle = np.interp([min(reach, half / 2), half], along, line)
        outwards = np.exp(1j * np.angle(line[0] - behind))
        tail = as_string(np.append(line[along < half], middle))
        ends.append(_End(line[0], outwards, tail, reach, cell, is_at_edge))
    return ends


def _pairs(ends: list[_End]) -> list[tuple[int, int]]:
    """The ends that face each other across a small gap, or overlap. The closest come first."""
    tails = shapely.STRtree([end.tail for end in ends])
    points = as_points(np.array([end.point for end in ends]))
    near = tails.query(points, "dwithin", [2 * end.reach for end in ends])
    found = []
    for first, second in near.T.tolist():
        one, other = ends[first], ends[second]
        if first < second and dot(one.outwards, other.outwards) < 0:
            misfit = max(_misfit(one, other), _misfit(other, one))
            is_too_short = (
                first // 2 == second // 2 and abs(one.point - other.point) > one.tail.length / 2
            )
            if misfit <= 1 and not is_too_short:
                found.append((misfit, first, second))
    return [(first, second) for _, first, second in sorted(found)]


def _misfit(end: _End, other: _End) -> float:
    """How far an end is from another's stroke, where 1 is the most that is allowed."""
    [nearest] = nearest_on(other.tail, np.array([end.point]))
    gap = nearest - end.point
    sideways = abs(cross(end.outwards, gap))
    if end.is_at_edge and other.is_at_edge:  # they may well be two lines, each at its end
        return max(abs(gap) / end.reach, sideways / min(_SIDEWAYS * end.cell, end.reach))
    return max(abs(gap) / (2 * end.reach), sideways / end.reach)


def _each_once(lines: list[Points], hand: Hand) -> list[Points]:
    lines = sorted(lines, key=lambda line: -lengths_along(line)[-1])
    strings = np.array([as_string(line) for line in lines], dtype=object)
    samples = sampled(lines)
    cells = hand.cell_sizes(samples)
    tree = shapely.STRtree(strings)
    kept = []
    for number, (points, sizes) in enumerate(zip(as_points(samples), cells, strict=True)):
        middle = len(points) // 2
        near = tree.query(points[middle], "dwithin", sizes[middle] / 2)
        longer = strings[near[near < number]]
        apart = (shapely.distance(longer[:, None], points) / sizes).mean(axis=1)
        if not (apart < _RETRACED).any():
            kept.append(lines[number])
    return kept
