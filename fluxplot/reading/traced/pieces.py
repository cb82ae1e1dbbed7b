"""The lines and arcs that a drawing is made of. A point (x, y) is the complex number x + iy."""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ...arrays import Points, Reals
from ...problem import Circle, Ellipse, Path, Point, Shape, Step

STRAIGHT = 1e-8  # an arc that turns less than this, in radians, is a line
_ROUND = 1e-12  # an ellipse with less squash than this is a circle


@dataclass(frozen=True)
class Piece:
    """A line, or an arc that turns left through twice `half` radians, from s = 0 to s = 1.

    An elliptical arc is the image of a circular one under w -> w + `squash`·conj(w).
    Held so, a piece stays exact when its ends are moved, and under any scaling, shear or mirror.
    `entity` is shared by pieces drawn as one.
    """

    start: complex
    end: complex
    half: float = 0.0
    squash: complex = 0j
    boundary: str | None = None
    layer: str = ""
    entity: int = 0

    @property
    def is_straight(self) -> bool:
        return abs(self.half) < STRAIGHT

    @property
    def chord(self) -> float:
        return abs(self.end - self.start)

    @property
    def center(self) -> complex:
        to_center = self._unsquashed(self.end) * complex(1, 1 / math.tan(self.half)) / 2
        return self.start + self._squashed(to_center)

    def at(self, s: Any) -> Any:
        if self.is_straight:
            return self.start + s * (self.end - self.start)
        along = np.sin(s * self.half) / math.sin(self.half) * np.exp(1j * self.half * (s - 1))
        return self.start + self._squashed(self._unsquashed(self.end) * along)

    def offset(self, z: Any) -> Any:
        """How far z is to the left of the whole line or circle; roughly so for an ellipse."""
        return offset(self._unsquashed(z), self._unsquashed(self.end), self.half)

    def fraction(self, z: Any) -> Any:
        """The s that is abreast of z."""
        in_chords = self._unsquashed(z) / self._unsquashed(self.end)
        if self.is_straight:
            return in_chords.real
        # A radius, turned so that the one to the arc's middle is real.
        radius = cmath.rect(1, -self.half) + 2j * math.sin(self.half) * in_chords
        return 0.5 + np.angle(radius) / (2 * self.half)

    def heading(self, s: float) -> complex:
        """The unit tangent at s."""
        turn_from_chord = cmath.rect(1, self.half * (2 * s - 1))
        direction = self._squashed(self._unsquashed(self.end) * turn_from_chord)
        return direction / abs(direction)

    @cached_property
    def samples(self) -> Points:
        """Points at every 2° or less, with both ends."""
        if self.is_straight:
            return np.array([self.start, self.end])
        count = 2 + int(abs(self.half) * 58)
        fractions = np.linspace(0, 1, count, endpoint=False)
        return np.append(self.at(fractions), self.end)

    def part(self, s0: float, s1: float) -> "Piece":
        start, end = (self.end if s == 1 else complex(self.at(s)) for s in (s0, s1))
        return replace(self, start=start, end=end, half=self.half * (s1 - s0))

    def reversed(self) -> "Piece":
        return replace(self, start=self.end, end=self.start, half=-self.half)

    def runs_along(self, other: "Piece", reach: float) -> bool:
        """Whether all of the other piece is within reach of this one's whole line or circle."""
        points = other.at(np.linspace(0, 1, 5))
        return bool(abs(self.offset(points)).max() <= reach)

    def mapped(self, origin: complex, x_axis: complex, y_axis: complex) -> "Piece":
        """The image under the map that takes x + iy to origin + x·x_axis + y·y_axis."""
        start, end = (origin + z.real * x_axis + z.imag * y_axis for z in (self.start, self.end))
        # The map is w -> a·w + b·conj(w). After the squash, it is direct·w + mirrored·conj(w).
        a = (x_axis - 1j * y_axis) / 2
        b = (x_axis + 1j * y_axis) / 2
        direct = a + b * self.squash.conjugate()
        mirrored = a * self.squash + b
        half = self.half
        if abs(mirrored) > abs(direct):
            direct, mirrored = mirrored, direct
            half = -half
        is_edge_on = abs(mirrored) >= (1 - 1e-9) * abs(direct)
        if self.is_straight or is_edge_on:
            return replace(self, start=start, end=end, half=0.0, squash=0j)
        squash = mirrored / direct.conjugate()
        if abs(squash) <= _ROUND:
            squash = 0j
        return replace(self, start=start, end=end, half=half, squash=squash)

    def whole(self, boundary: str, where: str = "") -> Circle | Ellipse:
        """The circle or ellipse that an arc is part of."""
        radius = abs(self._unsquashed(self.end) / (2 * math.sin(self.half)))
        squash = abs(self.squash)
        if not squash:
            return Circle(point(self.center), radius, boundary, where=where)
        semi_axes = (radius * (1 + squash), radius * (1 - squash))
        angle = math.degrees(cmath.phase(self.squash)) / 2
        return Ellipse(point(self.center), semi_axes, angle, boundary, where=where)

    def _squashed(self, w: Any) -> Any:
        return w + self.squash * w.conjugate()

    def _unsquashed(self, z: Any) -> Any:
        """From the start to z, in the plane where the arc is circular."""
        step = z - self.start
        return (step - self.squash * step.conjugate()) / (1 - abs(self.squash) ** 2)


Loop = list[Piece]  # end to end, and closed


def offset(z: Any, chord: Any, half: Any) -> Reals:
    """How far z is to the left of the circle of an arc from 0 to `chord`.

    It keeps its digits as `half` goes to 0.
    """
    local = z / chord * np.exp(1j * half)  # in chords, with the arc leaving along the real axis
    curvature = 2 * np.sin(half)
    power = 2 * local.imag - curvature * abs(local) ** 2
    return abs(chord) * power / (1 + abs(curvature * local - 1j))


def arc(center: complex, radius: float, angle: float, sweep: float) -> list[Piece]:
    """An arc, in two if it is over half a circle: ends that are close together fix an arc badly."""
    count = 1 if abs(sweep) <= math.pi * (1 + 1e-9) else 2
    ends = [center + cmath.rect(radius, angle + sweep * n / count) for n in range(count + 1)]
    return [Piece(ends[n], ends[n + 1], sweep / count / 2) for n in range(count)]


def sample(pieces: Iterable[Piece]) -> Points:
    return np.concatenate([piece.samples for piece in pieces])


def extent(points: Points) -> float:
    return float(max(np.ptp(points.real), np.ptp(points.imag)))


def point(z: complex) -> Point:
    return float(z.real), float(z.imag)


def place(z: complex, size: float) -> str:
    """A point as a message gives it, to a millionth of the drawing's size."""
    digits = 6 - math.floor(math.log10(size))
    x, y = (round(value, digits) + 0.0 for value in point(z))  # adding 0.0 turns -0 into 0
    return f"({x:.12g}, {y:.12g})"


def as_shape(loop: Sequence[Piece], boundary: str, where: str) -> Shape:
    """A loop as a circle, an ellipse or a path. `boundary` serves the pieces that have none."""
    first = loop[0]
    names = {piece.boundary or boundary for piece in loop}
    if len(names) == 1 and all(_same_conic(first, piece) for piece in loop):
        return first.whole(names.pop(), where)
    steps = [_step(piece, boundary) for piece in loop]
    return Path(point(first.start), steps, boundary, where=where)


def _same_conic(a: Piece, b: Piece) -> bool:
    if a.is_straight or b.is_straight or a.half * b.half < 0:
        return False
    return abs(a.center - b.center) <= 1e-9 * a.chord and abs(a.squash - b.squash) <= 1e-9


def _step(piece: Piece, boundary: str) -> Step:
    # Three points cannot hold a bulge that is lost in the rounding of their coordinates.
    if piece.is_straight or abs(piece.half) * piece.chord < 100 * math.ulp(abs(piece.start)):
        return Step(point(piece.end), boundary=piece.boundary)
    whole = piece.whole(boundary) if piece.squash else None
    ellipse = whole if isinstance(whole, Ellipse) else None
    return Step(point(piece.end), point(piece.at(0.5)), piece.boundary, ellipse)
