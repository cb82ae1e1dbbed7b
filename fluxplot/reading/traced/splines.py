"""Splines as few arcs as will stay within a tolerance.

The arcs share their tangents, except where the spline kinks.
"""

import cmath
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice, pairwise

import numpy as np

from ...arrays import Points, Reals
from ...errors import GeometryError
from .pieces import Piece, extent

TOLERANCE = 1e-5  # of the drawing's size
_MAX_ARCS = 10_000
_SMOOTH = math.radians(0.2)  # a kink smaller than this comes of rounded control points
_SAMPLES = 33  # of a span, at first
_FINE = math.radians(1)  # the most that the tangent may turn between samples


@dataclass(frozen=True)
class Stretch:
    """Close points along a curve with no kink, and the unit tangent at each."""

    points: Points
    tangents: Points
    layer: str = ""
    entity: int = 0


def spans(control: Points, weights: Reals, knots: Reals, degree: int) -> Iterator[Stretch]:
    """The stretches between the knots of a rational B-spline."""
    from scipy.interpolate import BSpline

    origin = control[0]
    size = extent(control)
    homogeneous = np.column_stack([(control - origin) * weights, weights])  # (control points, 2)
    spline = BSpline(knots, homogeneous, degree)

    def evaluate(t: Reals) -> Stretch:
        weighted, weight = spline(t).T
        points = origin + weighted / weight
        # At the very ends of a span the speed may be zero, and the direction two-valued.
        inset = 1e-7 * (t[-1] - t[0])
        inside = np.clip(t, t[0] + inset, t[-1] - inset)
        weighted, weight = spline(inside).T
        weighted_slope, weight_slope = spline(inside, 1).T
        direction = weighted_slope * weight - weighted * weight_slope  # by the quotient rule
        return Stretch(points, np.exp(1j * np.angle(direction)))

    for low, high in pairwise(np.unique(knots[degree : len(control) + 1])):
        t = np.linspace(low, np.nextafter(high, low), _SAMPLES)
        stretch = evaluate(t)
        if extent(stretch.points) <= 1e-12 * size:
            continue
        for _ in range(8):
            turns = np.angle(stretch.tangents[1:] / stretch.tangents[:-1])
            is_coarse = abs(turns) > _FINE
            if not is_coarse.any() or len(t) > 2000:
                break
            middles = (t[1:] + t[:-1]) / 2
            t = np.sort(np.append(t, middles[is_coarse]))
            stretch = evaluate(t)
        yield stretch


def fit(stretches: Iterable[Stretch], tolerance: float) -> tuple[list[Piece], list[Piece]]:
    """The lines and arcs that the splines hold exactly, and the arcs that stand for the rest."""
    exact: list[Piece] = []
    runs: list[list[Stretch]] = []
    for stretch in stretches:
        if piece := _exact(stretch):
            exact.append(replace(piece, layer=stretch.layer, entity=stretch.entity))
        elif runs and _continues(runs[-1][-1], stretch, tolerance):
            runs[-1].append(stretch)
        else:
            runs.append([stretch])
    arcs = (
        replace(arc, layer=run[0].layer, entity=run[0].entity)
        for run in runs
        for arc in _arcs(run, tolerance)
    )
    fitted = list(islice(arcs, _MAX_ARCS + 1))
    if len(fitted) > _MAX_ARCS:
        raise GeometryError(
            f"The splines need more than the limit of {_MAX_ARCS:,} arcs. Simplify them."
        )
    return exact, fitted


def farthest(fits: Callable[[int], bool], low: int, high: int) -> int:
    """The last index up to `high` that fits, by doubling and halving. `low` is taken to fit."""
    step = 8
    while low < high and fits(trial := min(low + step, high)):
        low = trial
        step *= 2
    high = min(low + step - 1, high)
    while low < high:
        middle = (low + high + 1) // 2
        if fits(middle):
            low = middle
        else:
            high = middle - 1
    return low


def _exact(stretch: Stretch) -> Piece | None:
    """The line or circular arc that a stretch is, if it is one."""
    start, middle, end = (complex(stretch.points[n]) for n in (0, len(stretch.points) // 2, -1))
    if len({start, middle, end}) < 3:
        return None
    line = Piece(start, end)
    bent = Piece(start, end, cmath.phase((end - middle) / (middle - start)))
    for piece, slack in ((line, 1e-6), (bent, 1e-9)):
        if abs(piece.half) < 2.5 and _miss([piece], stretch.points) <= slack * piece.chord:
            return piece
    return None


def _continues(before: Stretch, after: Stretch, tolerance: float) -> bool:
    meets = abs(before.points[-1] - after.points[0]) <= 0.01 * tolerance
    return (
        meets
        and before.layer == after.layer
        and abs(np.angle(after.tangents[0] / before.tangents[-1])) < _SMOOTH
    )


def _arcs(run: Sequence[Stretch], tolerance: float) -> Iterator[Piece]:
    """Pairs of arcs along a smooth run, each as long as it can be."""
    points = np.concatenate([run[0].points[:1], *(stretch.points[1:] for stretch in run)])
    tangents = np.concatenate([run[0].tangents[:1], *(stretch.tangents[1:] for stretch in run)])
    last = len(points) - 1
    tolerance = min(tolerance, 1e-3 * extent(points))  # so that a small hole keeps its shape
    tolerance *= 0.9  # the curve may stray a little further between the points

    def biarc(i: int, j: int) -> list[Piece]:
        return _biarc(
            complex(points[i]), complex(tangents[i]), complex(points[j]), complex(tangents[j])
        )

    def reach(i: int) -> int:
        return farthest(lambda j: _miss(biarc(i, j), points[i : j + 1]) <= tolerance, i + 1, last)

    start = 0
    while start < last:
        end = reach(start)
        # Share the rest between the last two, so that neither is a stub.
        halfway = (start + last) // 2
        if 0 < last - end < (end - start) / 2 and reach(halfway) == last:
            end = halfway
        across_cusp = Piece(complex(points[start]), complex(points[end]))
        yield from biarc(start, end) or [across_cusp]
        start = end


def _biarc(start: complex, leaving: complex, end: complex, arriving: complex) -> list[Piece]:
    """Two arcs of equal chord that meet smoothly, with these end tangents; none if they loop."""
    if start == end:
        return []
    before = cmath.phase((end - start) / leaving)
    after = cmath.phase(arriving / (end - start))
    if max(abs(before), abs(after)) > 2:
        return []
    lean = (before + after) / 4
    joint = start + (end - start) * complex(1, -math.tan(lean)) / 2
    return [Piece(start, joint, before - lean), Piece(joint, end, after - lean)]


def _miss(pieces: Sequence[Piece], points: Points) -> float:
    """The greatest distance from a point to the nearest piece."""
    distances = [abs(piece.at(np.clip(piece.fraction(points), 0, 1)) - points) for piece in pieces]
    return float(np.min(distances, axis=0).max()) if pieces else math.inf
