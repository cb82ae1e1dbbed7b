"""Exact curves: straight segments, and arcs of circles and ellipses. Each runs from s = 0 to s = 1."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Points, cross, dot

Box = tuple[float, float, float, float]  # x0, y0, x1, y1


@dataclass(frozen=True)
class Segment:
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
        return min(1.0, max(0.0, ((z - self.start) / (self.end - self.start)).real))

    def part(self, s0: float, s1: float) -> "Segment":
        return Segment(self.at(s0), self.at(s1))

    def reversed(self) -> "Segment":
        return Segment(self.end, self.start)

    def sample(self, degrees: float = 2.0) -> Points:
        return np.array([self.start, self.end])


@dataclass(frozen=True)
class Arc:
    """The points center + u cos t + v sin t, from t = `angle` on through `sweep`; v is to the left of u.

    It is held by its start, because the centre of an almost straight arc is too far off to keep the digits.
    """

    start: complex
    u: complex
    v: complex
    angle: float
    sweep: float

    @staticmethod
    def ellipse(center: complex, u: complex, v: complex) -> "Arc":
        return Arc(center + u, u, v, 0.0, math.tau)

    @staticmethod
    def circular(start: complex, through: complex, end: complex) -> "Arc":
        half = cmath.phase((end - through) / (through - start))
        radial = (end - start) / (2j * math.sin(half) * cmath.rect(1, half))
        return Arc(start, complex(abs(radial)), 1j * abs(radial), cmath.phase(radial), 2 * half)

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
        peaks = (math.atan2(self.v.real, self.u.real), math.atan2(self.v.imag, self.u.imag))
        places = (
            self._fraction(peak + half_turn - self.angle)
            for peak in peaks
            for half_turn in (0, math.pi)
        )
        return box_of([self.start, self.end, *(self.at(s) for s in places if s < 1)])

    def at(self, s: Any) -> Any:
        trig, half = np if isinstance(s, np.ndarray) else math, s * self.sweep / 2
        t = self.angle + half
        return self.start + 2 * trig.sin(half) * (self.v * trig.cos(t) - self.u * trig.sin(t))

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
        if not self.is_circular and (s > 1 or abs(abs(turned) - 1) > 1e-2):
            return float(np.argmin(abs(self.at(np.linspace(0, 1, 513)) - z))) / 512
        if s > 1:
            return 0.0 if abs(z - self.start) <= abs(z - self.end) else 1.0
        for _ in range(0 if self.is_circular else 3):
            velocity = self.velocity(s)
            s = min(1.0, max(0.0, s + dot(z - self.at(s), velocity) / abs(velocity) ** 2))
        return s

    def part(self, s0: float, s1: float) -> "Arc":
        return Arc(
            self.at(s0), self.u, self.v, self.angle + s0 * self.sweep, (s1 - s0) * self.sweep
        )

    def reversed(self) -> "Arc":
        return self.part(1.0, 0.0)

    def by_way_of(self, start: complex, through: complex, end: complex) -> "Arc":
        """The arc of the same ellipse that meets the three points in turn."""
        t0, t1, t2 = (cmath.phase(self.unit(z)) for z in (start, through, end))
        sweep = (t2 - t0) % math.tau
        sweep = sweep if (t1 - t0) % math.tau < sweep else sweep - math.tau
        return Arc(
            self.center + self.u * math.cos(t0) + self.v * math.sin(t0), self.u, self.v, t0, sweep
        )

    def sample(self, degrees: float = 2.0) -> Points:
        return self.at(np.linspace(0, 1, 2 + int(math.degrees(abs(self.sweep)) / degrees)))

    def _fraction(self, turn: float) -> float:
        return (math.copysign(1, self.sweep) * turn) % math.tau / abs(self.sweep)

    def _unstretched(self, d: Any) -> Any:
        return (cross(d, self.v) + 1j * cross(self.u, d)) / cross(self.u, self.v)

    def _turned(self, z: complex) -> complex:
        """As `unit`, but turned so that the start is at 1."""
        return 1 + self._unstretched(z - self.start) * cmath.rect(1, -self.angle)


Curve = Segment | Arc


def box_of(points: list[complex]) -> Box:
    xs, ys = [z.real for z in points], [z.imag for z in points]
    return min(xs), min(ys), max(xs), max(ys)


def foot(curve: Curve, z: complex) -> complex:
    """The point of the curve nearest to z."""
    return curve.at(curve.nearest(z))


def same_ellipse(a: Arc, b: Arc, tolerance: float) -> bool:
    if abs(a.center - b.center) > tolerance:
        return False
    reach = (a.u, a.v, (a.u + a.v) / math.sqrt(2))
    return all(abs((abs(b.unit(b.center + d)) - 1) * d) <= tolerance for d in reach)


def signed_area(loop: list[Curve]) -> float:
    """Positive for a loop that runs anticlockwise."""
    origin = loop[0].start
    chords = sum(cross(curve.start - origin, curve.end - origin) for curve in loop)
    bulges = sum(
        cross(c.u, c.v) * (c.sweep - math.sin(c.sweep)) for c in loop if isinstance(c, Arc)
    )
    return (chords + bulges) / 2


def encloses(loop: list[Curve], points: list[complex]) -> list[bool]:
    """Whether each point is inside the loop, by the angle that the exact curves turn about it."""
    if len(loop) * len(points) < 60:  # arrays would take longer to set up
        return [abs(sum(_turn(curve, z) for curve in loop)) > math.pi for z in points]
    starts, ends = np.array([(curve.start, curve.end) for curve in loop]).T
    arcs = [(i, curve) for i, curve in enumerate(loop) if isinstance(curve, Arc)]
    inside: list[bool] = []
    batch = max(1, 1_000_000 // len(loop))
    for first in range(0, len(points), batch):
        z = np.array(points[first : first + batch])
        turns = np.angle((ends[:, None] - z) * (starts[:, None] - z).conj())
        for i, arc in arcs:
            turns[i] = np.where(
                abs(arc.unit(z)) < 1, turns[i] % math.copysign(math.tau, arc.sweep), turns[i]
            )
        inside.extend(abs(turns.sum(axis=0)) > math.pi)
    return inside


def _turn(curve: Curve, z: complex) -> float:
    turn = cmath.phase((curve.end - z) * (curve.start - z).conjugate())
    # Seen from inside its ellipse, an arc turns the way it sweeps, whichever way its chord turns.
    if isinstance(curve, Arc) and abs(curve.unit(z)) < 1:
        return turn % math.copysign(math.tau, curve.sweep)
    return turn
