"""Where two curves meet."""

import cmath
import math
from collections.abc import Callable

import numpy as np
import shapely

from ..arrays import cross, dot
from .curves import Arc, Curve, Segment, distance, same_ellipse


def near_pairs(curves: list[Curve], reach: float) -> list[tuple[int, int]]:
    """The pairs of indices i < j whose curves' bounding boxes come within `reach`."""
    margins = np.array([-reach, -reach, reach, reach]) / 2
    boxes = np.array([curve.box for curve in curves]) + margins  # (curves, 4)
    if len(curves) < 50:  # an index would take longer to build
        lows, highs = boxes[:, :2], boxes[:, 2:]
        starts_before_end = (lows[:, None] <= highs).all(axis=2)  # (curves, curves)
        first, second = np.nonzero(starts_before_end & starts_before_end.T)
    else:
        rectangles = shapely.box(*boxes.T)
        first, second = shapely.STRtree(rectangles).query(rectangles)
    in_order = first < second
    return sorted(zip(first[in_order].tolist(), second[in_order].tolist(), strict=True))


def contacts(a: Curve, b: Curve, tolerance: float) -> list[complex]:
    """Every point where the curves cross or touch, or where one ends on the other."""
    if _all_on_one_side(a, b, tolerance) or _all_on_one_side(b, a, tolerance):
        return []
    ends = _ends_on(a, b, tolerance) + _ends_on(b, a, tolerance)
    if isinstance(a, Segment) and isinstance(b, Segment):
        return ends or _of_segments(a, b)

    # Curves that leave a point together meet again just beyond it, by rounding alone.
    least_apart = 1e-5 * min(a.length, b.length)
    crossings = []
    for rough in _of_whole_curves(a, b, tolerance):
        z = _polished(a, b, rough)
        is_on_both = lies_on(a, z, tolerance) and lies_on(b, z, tolerance)
        if is_on_both and all(abs(z - end) > least_apart for end in ends):
            crossings.append(z)
    return ends + crossings


def lies_on(curve: Curve, z: complex, tolerance: float) -> bool:
    return distance(curve, z) <= tolerance


def _ends_on(curve: Curve, other: Curve, tolerance: float) -> list[complex]:
    """Those of the curve's two ends that lie on the other."""
    corners = (other.start, other.end)
    return [z for z in (curve.start, curve.end) if z in corners or lies_on(other, z, tolerance)]


def _all_on_one_side(line: Curve, other: Curve, tolerance: float) -> bool:
    """Whether `line` is straight and the other plainly clear of it: a quick test for most pairs."""
    if isinstance(line, Arc):
        return False
    along = (line.end - line.start) / line.length
    margin = 2 * tolerance
    if isinstance(other, Arc):
        center_height = ((other.center - line.start) / along).imag
        radius = max(abs(other.u), abs(other.v))
        return abs(center_height) > 1.01 * radius + margin
    start_height = ((other.start - line.start) / along).imag
    end_height = ((other.end - line.start) / along).imag
    return min(start_height, end_height) > margin or max(start_height, end_height) < -margin


def _polished(a: Curve, b: Curve, z: complex) -> complex:
    """A crossing after one Newton step, which wins back the digits that a distant centre costs."""
    s = a.nearest(z)
    t = b.nearest(z)
    along_a = a.velocity(s)
    along_b = b.velocity(t)
    turn = cross(along_a, along_b)
    is_grazing = abs(turn) < 1e-3 * abs(along_a * along_b)
    if is_grazing or not (0 < s < 1 and 0 < t < 1):
        return z
    on_a = a.at(s)
    return on_a + along_a * cross(b.at(t) - on_a, along_b) / turn


def _of_segments(a: Segment, b: Segment) -> list[complex]:
    along_a = a.end - a.start
    along_b = b.end - b.start
    turn = cross(along_a, along_b)
    if abs(turn) <= 1e-14 * abs(along_a * along_b):
        return []
    between_starts = b.start - a.start
    s = cross(between_starts, along_b) / turn
    t = cross(between_starts, along_a) / turn
    return [a.at(s)] if 0 < s < 1 and 0 < t < 1 else []


def _of_whole_curves(a: Curve, b: Curve, tolerance: float) -> list[complex]:
    """Where the whole line or ellipses meet, of two curves of which at least one is an arc."""
    if isinstance(a, Segment):
        a, b = b, a
    assert isinstance(a, Arc)
    if isinstance(b, Segment):
        return _of_line_and_ellipse(b, a, tolerance)
    if same_ellipse(a, b, tolerance):
        return []
    if a.is_circular and b.is_circular:
        return _of_circles(a, b, tolerance)
    return _of_ellipses(a, b, tolerance)


def _of_line_and_ellipse(line: Segment, arc: Arc, tolerance: float) -> list[complex]:
    # In these coordinates the ellipse is the unit circle.
    start = arc.unit(line.start)
    along = arc.unit(line.end) - start
    nearest = -dot(start, along) / abs(along) ** 2  # the line's s nearest to the centre
    height = abs(start + nearest * along)
    gap_times_length = abs(height - 1) * abs(cross(arc.u, arc.v) * along)
    if gap_times_length <= tolerance * line.length:
        return [line.at(nearest)]
    if height > 1:
        return []
    half_chord = math.sqrt(1 - height**2) / abs(along)
    return [line.at(nearest - half_chord), line.at(nearest + half_chord)]


def _of_circles(a: Arc, b: Arc, tolerance: float) -> list[complex]:
    if abs(a.u) > abs(b.u):
        a, b = b, a
    small = abs(a.u)
    large = abs(b.u)
    apart = abs(b.center - a.center)
    if apart <= tolerance:
        return []
    towards = (b.center - a.center) / apart
    gap_outside = apart - small - large
    gap_inside = large - small - apart
    if abs(gap_outside) <= tolerance:
        return [a.center + towards * small]
    if abs(gap_inside) <= tolerance:
        return [a.center - towards * small]
    if gap_outside > 0 or gap_inside > 0:
        return []
    to_chord = ((apart - large) * (apart + large) + small**2) / (2 * apart)
    half_chord = math.sqrt(max(0.0, small**2 - to_chord**2))
    return [a.center + towards * complex(to_chord, side * half_chord) for side in (1, -1)]


def _of_ellipses(a: Arc, b: Arc, tolerance: float) -> list[complex]:
    """Going round a, the distance outside b peaks at each tangency and between the crossings."""
    round_a = Arc(a.center + a.u, a.u, a.v, angle=0.0, sweep=1.0)  # its s is the ellipse's t
    minor_radius = min(abs(b.u), abs(b.v))

    def excess(t: float) -> float:
        return abs(b.unit(round_a.at(t))) - 1

    def touches(t: float) -> bool:
        radius = max(minor_radius, abs(round_a.at(t) - b.center))
        return abs(excess(t)) * radius <= tolerance

    peaks = _peaks(round_a, b)
    is_tangency = [touches(t) for t in peaks]
    found = [t for t, is_one in zip(peaks, is_tangency, strict=True) if is_one]
    for index, peak in enumerate(peaks):
        if is_tangency[index] or is_tangency[index - 1]:
            continue
        previous = peaks[index - 1] if index else peaks[-1] - math.tau
        if excess(previous) * excess(peak) < 0:
            found.append(_bisected(excess, previous, peak))
    return [round_a.at(t) for t in found]


def _peaks(round_a: Arc, b: Arc) -> list[float]:
    """The t in order at which |b.unit|² peaks along a. It is a Fourier series of five terms."""
    samples = abs(b.unit(round_a.at(np.arange(5) * math.tau / 5))) ** 2
    series = np.fft.fftshift(np.fft.fft(samples))  # of the frequencies −2 to 2
    slope = (series * np.arange(-2, 3))[::-1]  # a polynomial in exp(it), highest power first
    slope[abs(slope) < 1e-14 * abs(series).max()] = 0
    return sorted(cmath.phase(root) for root in np.roots(slope) if abs(abs(root) - 1) < 1e-4)


def _bisected(function: Callable[[float], float], low: float, high: float) -> float:
    """The root between two values at which the function has opposite signs, to the last digit."""
    at_low = function(low)
    for _ in range(56):
        middle = (low + high) / 2
        if function(middle) * at_low > 0:
            low = middle
        else:
            high = middle
    return low
