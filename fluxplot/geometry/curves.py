"""Exact curves: segments, and arcs of circles and ellipses. Each runs from s = 0 to s = 1."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Points, Reals, cross, dot

Box = tuple[float, float, float, float]  # left, bottom, right, top


@dataclass(frozen=True)
class Segment:
    """A straight line between two points."""

    start: complex
    end: complex

    @property
    def length(self) -> float:
        return abs(self.end - self.start)

    @property
    def box(self) -> Box:
        a, b = self.start, self.end
        return min(a.real, b.real), min(a.imag, b.imag), max(a.real, b.real), max(a.imag, b.imag)

    def at(self, s: Any) -> Any:
        return self.start + s * (self.end - self.start)

    def velocity(self, s: float) -> complex:
        return self.end - self.start

    def nearest(self, z: complex) -> float:
        """The s of the point nearest to z."""
        s = ((z - self.start) / (self.end - self.start)).real
        return min(1.0, max(0.0, s))

    def part(self, s0: float, s1: float) -> "Segment":
        return Segment(self.at(s0), self.at(s1))

    def reversed(self) -> "Segment":
        return Segment(self.end, self.start)

    def sample(self, degrees: float = 2.0) -> Points:
        return np.array([self.start, self.end])


@dataclass(frozen=True)
class Arc:
    """Part of an ellipse: center + u cos t + v sin t, from t = `angle` on through `sweep`.

    The semi-axis v is to the left of u. An arc is held by its start, because the centre of an
    almost straight one is too far off to keep the digits.
    """

    start: complex
    u: complex
    v: complex
    angle: float
    sweep: float

    @staticmethod
    def ellipse(center: complex, u: complex, v: complex) -> "Arc":
        """The whole ellipse, anticlockwise from the end of u."""
        return Arc(center + u, u, v, 0.0, math.tau)

    @staticmethod
    def circular(start: complex, through: complex, end: complex) -> "Arc":
        """The arc of a circle that meets the three points in turn."""
        half_sweep = cmath.phase((end - through) / (through - start))
        center_to_start = (end - start) / (2j * math.sin(half_sweep) * cmath.rect(1, half_sweep))
        radius = abs(center_to_start)
        angle = cmath.phase(center_to_start)
        return Arc(start, complex(radius), 1j * radius, angle, 2 * half_sweep)

    @cached_property
    def center(self) -> complex:
        return self.start - self.u * math.cos(self.angle) - self.v * math.sin(self.angle)

    @cached_property
    def end(self) -> complex:
        return self.at(1.0)

    @cached_property
    def is_circular(self) -> bool:
        return abs(self.v - 1j * self.u) <= 1e-14 * abs(self.u)

    @property
    def is_closed(self) -> bool:
        return abs(self.sweep) > math.tau - 1e-12

    @cached_property
    def length(self) -> float:
        """Exact for a circle, and within a few per cent for an ellipse."""
        if self.is_circular:
            return abs(self.u * self.sweep)
        return sum(abs(self.velocity((i + 0.5) / 8)) for i in range(8)) / 8

    @cached_property
    def box(self) -> Box:
        rightmost = math.atan2(self.v.real, self.u.real)  # the t of that point of the ellipse
        topmost = math.atan2(self.v.imag, self.u.imag)
        extremes = (rightmost, rightmost + math.pi, topmost, topmost + math.pi)
        places = [self._fraction(t - self.angle) for t in extremes]
        on_arc = [self.at(s) for s in places if s < 1]
        return box_of([self.start, self.end, *on_arc])

    def at(self, s: Any) -> Any:
        """The point at s, or the points at an array of s."""
        trig = np if isinstance(s, np.ndarray) else math
        half_sweep = s * self.sweep / 2
        halfway = self.angle + half_sweep
        # The chord from the start is parallel to the tangent halfway along.
        tangent = self.v * trig.cos(halfway) - self.u * trig.sin(halfway)
        return self.start + 2 * trig.sin(half_sweep) * tangent

    def velocity(self, s: float) -> complex:
        t = self.angle + s * self.sweep
        return self.sweep * (self.v * math.cos(t) - self.u * math.sin(t))

    def unit(self, z: Any) -> Any:
        """z in the coordinates that make the whole ellipse the unit circle."""
        return self._unstretched(z - self.center)

    def nearest(self, z: complex) -> float:
        """The s of the point nearest to z; on an ellipse, exact only for a z close by."""
        turned = self._turned(z)
        s = self._fraction(cmath.phase(turned))
        if self.is_circular:
            if s <= 1:
                return s
            return 0.0 if abs(z - self.start) <= abs(z - self.end) else 1.0
        if s > 1 or abs(abs(turned) - 1) > 1e-2:
            samples = self.at(np.linspace(0, 1, 513))
            return float(np.argmin(abs(samples - z))) / 512
        for _ in range(3):  # slide along the tangent
            velocity = self.velocity(s)
            s += dot(z - self.at(s), velocity) / abs(velocity) ** 2
            s = min(1.0, max(0.0, s))
        return s

    def part(self, s0: float, s1: float) -> "Arc":
        angle = self.angle + s0 * self.sweep
        return Arc(self.at(s0), self.u, self.v, angle, (s1 - s0) * self.sweep)

    def halves(self) -> list["Curve"]:
        """The arc in two parts, as a layer holds a whole ellipse: each curve has two ends."""
        return [self.part(0, 0.5), self.part(0.5, 1)]

    def reversed(self) -> "Arc":
        return self.part(1.0, 0.0)

    def by_way_of(self, start: complex, through: complex, end: complex) -> "Arc":
        """The arc of the same ellipse that meets the three points in turn."""
        first, middle, last = (cmath.phase(self.unit(z)) for z in (start, through, end))
        sweep = (last - first) % math.tau
        is_anticlockwise = (middle - first) % math.tau < sweep
        if not is_anticlockwise:
            sweep -= math.tau
        on_ellipse = self.center + self.u * math.cos(first) + self.v * math.sin(first)
        return Arc(on_ellipse, self.u, self.v, first, sweep)

    def sample(self, degrees: float = 2.0) -> Points:
        """Points from start to end, at most so many degrees of t apart."""
        count = 2 + int(math.degrees(abs(self.sweep)) / degrees)
        return self.at(np.linspace(0, 1, count))

    def _fraction(self, turn: float) -> float:
        """The s at which t has changed by `turn`; over 1 if that is beyond the arc."""
        return (math.copysign(1, self.sweep) * turn) % math.tau / abs(self.sweep)

    def _unstretched(self, d: Any) -> Any:
        """The vector d = a·u + b·v as the number a + ib."""
        return (cross(d, self.v) + 1j * cross(self.u, d)) / cross(self.u, self.v)

    def _turned(self, z: complex) -> complex:
        """As `unit`, but turned so that the start is at 1."""
        return 1 + self._unstretched(z - self.start) * cmath.rect(1, -self.angle)


Curve = Segment | Arc


def segments_round(corners: list[complex]) -> list[Curve]:
    """The edges of a polygon, with the one that closes it last."""
    following = corners[1:] + corners[:1]
    return [Segment(start, end) for start, end in zip(corners, following, strict=True)]


def box_of(points: list[complex]) -> Box:
    xs = [z.real for z in points]
    ys = [z.imag for z in points]
    return min(xs), min(ys), max(xs), max(ys)


def clamped(z: complex, box: Box) -> complex:
    """z, with any infinite coordinate brought in to the box."""
    left, bottom, right, top = box
    x, y = z.real, z.imag
    if math.isinf(x):
        x = right if x > 0 else left
    if math.isinf(y):
        y = top if y > 0 else bottom
    return complex(x, y)


def foot(curve: Curve, z: complex) -> complex:
    """The point of the curve nearest to z."""
    return curve.at(curve.nearest(z))


def distance(curve: Curve, z: complex) -> float:
    """How far z is from the curve."""
    return abs(curve.at(curve.nearest(z)) - z)


def same_ellipse(a: Arc, b: Arc, tolerance: float) -> bool:
    """Whether the arcs are parts of one ellipse, which its centre and three radii fix."""
    if abs(a.center - b.center) > tolerance:
        return False
    for radius in (a.u, a.v, (a.u + a.v) / math.sqrt(2)):
        excess = abs(b.unit(b.center + radius)) - 1
        if abs(excess * radius) > tolerance:
            return False
    return True


def signed_area(loop: list[Curve]) -> float:
    """The area within a loop, positive if it runs anticlockwise."""
    origin = loop[0].start
    chords = sum(cross(curve.start - origin, curve.end - origin) for curve in loop)
    arcs = [curve for curve in loop if isinstance(curve, Arc)]
    bulges = sum(cross(arc.u, arc.v) * (arc.sweep - math.sin(arc.sweep)) for arc in arcs)
    return (chords + bulges) / 2


def encloses(loop: list[Curve], points: list[complex]) -> list[bool]:
    """Whether each point is inside the loop, by the angle that the exact curves turn about it."""
    if len(loop) * len(points) < 60:  # arrays would take longer to set up
        return [abs(sum(_turn(curve, z) for curve in loop)) > math.pi for z in points]
    inside: list[bool] = []
    batch = max(1, 1_000_000 // len(loop))
    for first in range(0, len(points), batch):
        turns = _turns(loop, np.array(points[first : first + batch]))
        inside.extend(abs(turns.sum(axis=0)) > math.pi)
    return inside


def _turn(curve: Curve, z: complex) -> float:
    """The angle through which the curve turns, seen from z."""
    turn = cmath.phase((curve.end - z) * (curve.start - z).conjugate())
    # Seen from inside its ellipse, an arc turns the way it sweeps, whichever way its chord turns.
    if isinstance(curve, Arc) and abs(curve.unit(z)) < 1:
        return turn % math.copysign(math.tau, curve.sweep)
    return turn


def _turns(loop: list[Curve], z: Points) -> Reals:
    """`_turn` for many at once, as a (curves, points) array."""
    starts, ends = np.array([(curve.start, curve.end) for curve in loop]).T
    turns = np.angle((ends[:, None] - z) * (starts[:, None] - z).conj())
    for row, curve in enumerate(loop):
        if isinstance(curve, Arc):
            as_swept = turns[row] % math.copysign(math.tau, curve.sweep)
            turns[row] = np.where(abs(curve.unit(z)) < 1, as_swept, turns[row])
    return turns
