"""Where two curves meet."""

import cmath
import math

import numpy as np
import shapely

from ..arrays import cross, dot
from .curves import Arc, Curve, Segment, foot, same_ellipse


def near_pairs(curves: list[Curve], reach: float) -> list[tuple[int, int]]:
    """The pairs i < j whose bounding boxes come within `reach`."""
    corners = (
        np.array([curve.box for curve in curves]) + np.array([-reach, -reach, reach, reach]) / 2
    )
    if len(curves) < 50:  # an index would take longer to build
        reaches = (corners[:, None, :2] <= corners[:, 2:]).all(axis=2)
        i, j = np.nonzero(reaches & reaches.T)
    else:
        boxes = shapely.box(*corners.T)
        i, j = shapely.STRtree(boxes).query(boxes)
    return sorted(zip(i[i < j].tolist(), j[i < j].tolist(), strict=True))


def contacts(a: Curve, b: Curve, tolerance: float) -> list[complex]:
    """Every point where the curves cross or touch, or where one ends on the other."""
    if _all_on_one_side(a, b, tolerance) or _all_on_one_side(b, a, tolerance):
        return []
    ends = [
        z
        for one, other in ((a, b), (b, a))
        for z in (one.start, one.end)
        if z == other.start or z == other.end or lies_on(other, z, tolerance)
    ]
    if isinstance(a, Segment) and isinstance(b, Segment):
        return ends or _segments(a, b)
    # Curves that leave a point together meet again just beyond it, by rounding alone.
    apart = 1e-5 * min(a.length, b.length)
    return ends + [
        z
        for z in (_polished(a, b, z) for z in _whole_curves(a, b, tolerance))
        if lies_on(a, z, tolerance)
        and lies_on(b, z, tolerance)
        and all(abs(z - end) > apart for end in ends)
    ]


def lies_on(curve: Curve, z: complex, tolerance: float) -> bool:
    return abs(foot(curve, z) - z) <= tolerance


def _all_on_one_side(line: Curve, other: Curve, tolerance: float) -> bool:
    """A quick way to rule out most pairs that have a segment."""
    if isinstance(line, Arc):
        return False
    along = (line.end - line.start) / line.length
    if isinstance(other, Arc):
        return (
            abs(((other.center - line.start) / along).imag)
            > 1.01 * max(abs(other.u), abs(other.v)) + 2 * tolerance
        )
    first, last = ((other.start - line.start) / along).imag, ((other.end - line.start) / along).imag
    return min(first, last) > 2 * tolerance or max(first, last) < -2 * tolerance


def _polished(a: Curve, b: Curve, z: complex) -> complex:
    """One Newton step wins back the digits that a distant centre costs a crossing."""
    s, t = a.nearest(z), b.nearest(z)
    da, db = a.velocity(s), b.velocity(t)
    if not (0 < s < 1 and 0 < t < 1) or abs(cross(da, db)) < 1e-3 * abs(da * db):
        return z
    return a.at(s) + da * cross(b.at(t) - a.at(s), db) / cross(da, db)


def _segments(a: Segment, b: Segment) -> list[complex]:
    da, db, gap = a.end - a.start, b.end - b.start, b.start - a.start
    turn = cross(da, db)
    if (
        abs(turn) > 1e-14 * abs(da * db)
        and 0 < (s := cross(gap, db) / turn) < 1
        and 0 < cross(gap, da) / turn < 1
    ):
        return [a.at(s)]
    return []


def _whole_curves(a: Curve, b: Curve, tolerance: float) -> list[complex]:
    if isinstance(a, Segment):
        a, b = b, a
    assert isinstance(a, Arc)
    if isinstance(b, Segment):
        return _line_and_ellipse(b, a, tolerance)
    if same_ellipse(a, b, tolerance):
        return []
    return (
        _circles(a, b, tolerance) if a.is_circular and b.is_circular else _ellipses(a, b, tolerance)
    )


def _line_and_ellipse(line: Segment, arc: Arc, tolerance: float) -> list[complex]:
    start = arc.unit(line.start)
    direction = arc.unit(line.end) - start
    s = -dot(start, direction) / abs(direction) ** 2
    height = abs(start + s * direction)
    if abs(height - 1) * abs(cross(arc.u, arc.v) * direction) <= tolerance * line.length:
        return [line.at(s)]
    if height > 1:
        return []
    half = math.sqrt(1 - height**2) / abs(direction)
    return [line.at(s - half), line.at(s + half)]


def _circles(a: Arc, b: Arc, tolerance: float) -> list[complex]:
    if abs(a.u) > abs(b.u):
        a, b = b, a
    small, large, apart = abs(a.u), abs(b.u), abs(b.center - a.center)
    if apart <= tolerance:
        return []
    towards = (b.center - a.center) / apart
    outside, inside = apart - small - large, large - small - apart
    if abs(outside) <= tolerance or abs(inside) <= tolerance:
        return [a.center + towards * (small if abs(outside) <= tolerance else -small)]
    if outside > 0 or inside > 0:
        return []
    along = ((apart - large) * (apart + large) + small**2) / (2 * apart)
    across = math.sqrt(max(0.0, small**2 - along**2))
    return [a.center + towards * complex(along, side * across) for side in (1, -1)]


def _ellipses(a: Arc, b: Arc, tolerance: float) -> list[complex]:
    """Along a, |b.unit|² − 1 is a short Fourier series: its peaks are the tangencies and bracket the crossings."""
    whole = Arc(a.center + a.u, a.u, a.v, 0.0, 1.0)

    def excess(t: float) -> float:
        return abs(b.unit(whole.at(t))) - 1

    series = np.fft.fftshift(np.fft.fft(abs(b.unit(whole.at(np.arange(5) * math.tau / 5))) ** 2))
    slope = (series * np.arange(-2, 3))[::-1]
    slope[abs(slope) < 1e-14 * abs(series).max()] = 0
    peaks = sorted(cmath.phase(root) for root in np.roots(slope) if abs(abs(root) - 1) < 1e-4)
    least = min(abs(b.u), abs(b.v))
    touching = [
        abs(excess(t)) * max(least, abs(whole.at(t) - b.center)) <= tolerance for t in peaks
    ]
    found = [t for t, touches in zip(peaks, touching, strict=True) if touches]
    for i, high in enumerate(peaks):
        low = peaks[i - 1] - (math.tau if i == 0 else 0)
        if not (touching[i] or touching[i - 1]) and excess(low) * excess(high) < 0:
            for _ in range(56):
                middle = (low + high) / 2
                low, high = (middle, high) if excess(middle) * excess(low) > 0 else (low, middle)
            found.append(low)
    return [whole.at(t) for t in found]
