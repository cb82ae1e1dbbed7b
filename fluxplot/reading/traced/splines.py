"""Splines as few arcs as will stay within a tolerance. The arcs share their tangents, except where the spline kinks."""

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
_SAMPLES, _FINE = 33, math.radians(1)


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

    origin, size = control[0], extent(control)
    spline = BSpline(knots, np.column_stack([(control - origin) * weights, weights]), degree)

    def evaluate(t: Reals) -> tuple[Points, Points]:
        # Just inside the span, since at its ends the speed may be zero and the direction two-valued.
        inside = np.clip(t, t[0] + 1e-7 * (t[-1] - t[0]), t[-1] - 1e-7 * (t[-1] - t[0]))
        (z, w), (zi, wi), (dz, dw) = spline(t).T, spline(inside).T, spline(inside, 1).T
        return origin + z / w, np.exp(1j * np.angle(dz * wi - zi * dw))

    for low, high in pairwise(np.unique(knots[degree : len(control) + 1])):
        t = np.linspace(low, np.nextafter(high, low), _SAMPLES)
        points, tangents = evaluate(t)
        if extent(points) <= 1e-12 * size:
            continue
        for _ in range(8):
            coarse = abs(np.angle(tangents[1:] / tangents[:-1])) > _FINE
            if not coarse.any() or len(t) > 2000:
                break
            t = np.sort(np.append(t, (t[1:] + t[:-1])[coarse] / 2))
            points, tangents = evaluate(t)
        yield Stretch(points, tangents)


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
        low, step = trial, 2 * step
    high = min(low + step - 1, high)
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if fits(middle) else (low, middle - 1)
    return low


def _exact(stretch: Stretch) -> Piece | None:
    start, middle, end = (complex(stretch.points[n]) for n in (0, len(stretch.points) // 2, -1))
    if len({start, middle, end}) < 3:
        return None
    line, bent = (
        Piece(start, end),
        Piece(start, end, cmath.phase((end - middle) / (middle - start))),
    )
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
    points = np.concatenate([run[0].points[:1], *(stretch.points[1:] for stretch in run)])
    tangents = np.concatenate([run[0].tangents[:1], *(stretch.tangents[1:] for stretch in run)])
    # A small hole in a large drawing keeps its shape; and the curve may stray a little further between the points.
    tolerance = 0.9 * min(tolerance, 1e-3 * extent(points))

    def biarc(i: int, j: int) -> list[Piece]:
        return _biarc(
            complex(points[i]), complex(tangents[i]), complex(points[j]), complex(tangents[j])
        )

    def reach(i: int) -> int:
        return farthest(
            lambda j: _miss(biarc(i, j), points[i : j + 1]) <= tolerance, i + 1, len(points) - 1
        )

    i = 0
    while i < len(points) - 1:
        j = reach(i)
        # Share the end between the last two, so that neither is a stub.
        if (left := len(points) - 1 - j) and left < (j - i) / 2:
            j = (i + j + left) // 2 if reach((i + j + left) // 2) == j + left else j
        yield from biarc(i, j) or [
            Piece(complex(points[i]), complex(points[j]))
        ]  # a line across a cusp
        i = j


def _biarc(start: complex, leaving: complex, end: complex, arriving: complex) -> list[Piece]:
    """Two arcs of equal chord with these end tangents, and one tangent where they meet; none if they would loop."""
    if start == end:
        return []
    before, after = cmath.phase((end - start) / leaving), cmath.phase(arriving / (end - start))
    if max(abs(before), abs(after)) > 2:
        return []
    lean = (before + after) / 4
    joint = start + (end - start) * complex(1, -math.tan(lean)) / 2
    return [Piece(start, joint, before - lean), Piece(joint, end, after - lean)]


def _miss(pieces: Sequence[Piece], points: Points) -> float:
    """The greatest distance from a point to the nearest piece."""
    distances = [abs(piece.at(np.clip(piece.fraction(points), 0, 1)) - points) for piece in pieces]
    return float(np.min(distances, axis=0).max()) if pieces else math.inf
