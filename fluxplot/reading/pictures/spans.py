"""Divides a closed line of points into as few spans as can each be a line or an arc."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...arrays import Points
from ..traced.splines import farthest
from .fits import Fit, fit_circle, fit_line, within

BLUR = 2  # this many points at each end of a span may belong to a blurred corner
_SHORT = 7  # points: a span so short may be only the blur of a corner
_SPECK, _SPECK_HEIGHT = (
    16,
    3.5,
)  # the points round a speck that touches an edge, and how far it stands off it


@dataclass(frozen=True)
class Span:
    points: Points
    tolerance: float

    @property
    def core(self) -> Points:
        trim = min(BLUR, max(0, len(self.points) - 3) // 2)
        return self.points[trim : len(self.points) - trim]

    @cached_property
    def fit(self) -> Fit:
        line = fit_line(self.core)
        return (
            line
            if len(self.core) < 5 or within(line.offset(self.core), self.tolerance)
            else fit_circle(self.core)
        )

    @property
    def holds(self) -> bool:
        ends_near = abs(self.fit.offset(self.points[[0, -1]])).max() <= self.tolerance + 1
        return ends_near and within(self.fit.offset(self.core), self.tolerance)

    def plus(self, other: "Span") -> "Span":
        return Span(np.concatenate([self.points, other.points]), self.tolerance)


def divide(points: Points, tolerance: float) -> list[Span]:
    spans = _longest_first(_from_sharpest(points), tolerance)
    while len(spans) > 1:
        count = len(spans)
        spans = _fewer(_settled(spans))
        if len(spans) == count:
            break
    return spans


def _from_sharpest(z: Points) -> Points:
    turn = abs(np.angle((np.roll(z, -4) - z) * np.conj(z - np.roll(z, 4))))
    return np.roll(z, -int(turn.argmax()))


def _longest_first(z: Points, tolerance: float) -> list[Span]:
    spans = []
    while len(z):
        count = farthest(lambda n: Span(z[:n], tolerance).holds, min(2, len(z)), len(z))  # noqa: B023
        spans.append(Span(z[:count], tolerance))
        z = z[count:]
    return spans


def _settled(spans: list[Span]) -> list[Span]:
    """Move each joint to where the fits on either side of it miss least."""
    spans, restless = list(spans), set(range(len(spans)))
    for _ in range(8):
        asked, restless = sorted(restless), set()
        for n in asked:
            before, after = spans[n - 1], spans[n]
            z = before.plus(after).points
            if len(z) < 6:
                continue
            gain = np.cumsum(_misses(before, z) - _misses(after, z))
            joint = 2 + int(gain[1:-2].argmin())
            if gain[joint - 1] < gain[len(before.points) - 1] - 1e-3:
                spans[n - 1], spans[n] = (
                    Span(z[:joint], before.tolerance),
                    Span(z[joint:], after.tolerance),
                )
                restless |= {(n + step) % len(spans) for step in (-1, 0, 1)}
    return spans


def _misses(span: Span, z: Points) -> Points:
    return np.minimum(span.fit.offset(z) ** 2, 9.0)


def _fewer(spans: list[Span]) -> list[Span]:
    """Join what one fit can hold, and leave out specks on an edge and the blur at a corner."""
    ring, unchanged = list(spans), 0
    while len(ring) > 1 and unchanged < len(ring):
        if change := _joined(ring) or _sharpened(ring):
            taken, given = change
            ring[:taken], unchanged = given, 0
        else:
            ring, unchanged = ring[1:] + ring[:1], unchanged + 1
    return ring


def _joined(ring: list[Span]) -> tuple[int, list[Span]] | None:
    first, between = ring[0], np.zeros(0, dtype=complex)
    for count, last in enumerate(ring[1:6], 2):
        if len(between) > min(_SPECK, len(first.points)):
            break
        cores = np.concatenate([first.points[:-BLUR], last.points[BLUR:]])
        both = Span(cores, first.tolerance) if count > 2 and len(cores) else first.plus(last)
        if (
            len(last.points) >= len(between)
            and both.holds
            and (abs(both.fit.offset(between)) <= _SPECK_HEIGHT).all()
        ):
            return count, [both]
        between = np.append(between, last.points)
    return None


def _sharpened(ring: list[Span]) -> tuple[int, list[Span]] | None:
    if len(ring) < 3 or len(ring[1].points) > _SHORT:
        return None
    before, short, after = ring[:3]
    if len(short.points) > min(len(before.points), len(after.points)) or (
        len(ring) == 3 and not _bent(before, after)
    ):
        return None
    misses = np.minimum(abs(before.fit.offset(short.points)), abs(after.fit.offset(short.points)))
    corner = before.fit.crossing(after.fit, complex(short.points.mean()))
    blurred = (
        corner is not None
        and abs(corner - short.points).min() <= 6
        and misses.max() <= 1 + short.tolerance
    )
    return (3, [before, after]) if blurred or misses.max() <= short.tolerance else None


def _bent(*spans: Span) -> bool:
    return any(span.fit.bend for span in spans)
