"""Divides a closed line of points into as few spans as can each be a line or an arc."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...arrays import Points
from ..traced.splines import farthest
from .fits import Fit, fit_circle, fit_line, within

BLUR = 2  # this many points at each end of a span may belong to a blurred corner
_SHORT = 7  # points: a span so short may be only the blur of a corner
_SPECK = 16  # points round a speck that touches an edge
_SPECK_HEIGHT = 3.5  # pixels: how far it stands off the edge


@dataclass(frozen=True)
class Span:
    """A run of a contour's points, which is to be one line or arc."""

    points: Points
    tolerance: float

    @property
    def core(self) -> Points:
        """The points that no corner blurs."""
        trim = min(BLUR, max(0, len(self.points) - 3) // 2)
        return self.points[trim : len(self.points) - trim]

    @cached_property
    def fit(self) -> Fit:
        line = fit_line(self.core)
        if len(self.core) < 5 or within(line.offset(self.core), self.tolerance):
            return line
        return fit_circle(self.core)

    @property
    def holds(self) -> bool:
        """Whether the fit is within the tolerance."""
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


def _from_sharpest(points: Points) -> Points:
    """The same closed line, starting at its sharpest turn."""
    ahead = np.roll(points, -4) - points
    behind = points - np.roll(points, 4)
    turn = abs(np.angle(ahead * np.conj(behind)))
    return np.roll(points, -int(turn.argmax()))


def _longest_first(points: Points, tolerance: float) -> list[Span]:
    spans = []
    while len(points):
        spans.append(_longest_span(points, tolerance))
        points = points[len(spans[-1].points) :]
    return spans


def _longest_span(points: Points, tolerance: float) -> Span:
    def holds(count: int) -> bool:
        return Span(points[:count], tolerance).holds

    count = farthest(holds, min(2, len(points)), len(points))
    return Span(points[:count], tolerance)


def _settled(spans: list[Span]) -> list[Span]:
    """The spans, with each joint moved to where the fits on either side of it miss least."""
    spans = list(spans)
    restless = set(range(len(spans)))
    for _ in range(8):
        joints = sorted(restless)
        restless = set()
        for n in joints:
            if better := _with_best_joint(spans[n - 1], spans[n]):
                spans[n - 1], spans[n] = better
                restless |= {(n + step) % len(spans) for step in (-1, 0, 1)}
    return spans


def _with_best_joint(before: Span, after: Span) -> tuple[Span, Span] | None:
    """The two spans with their joint moved, if that is any better."""
    points = before.plus(after).points
    if len(points) < 6:
        return None
    # But for a constant, the whole miss if the first span ends with each point.
    cost = np.cumsum(_misses(before, points) - _misses(after, points))
    joint = 2 + int(cost[1:-2].argmin())
    if cost[joint - 1] < cost[len(before.points) - 1] - 1e-3:
        return Span(points[:joint], before.tolerance), Span(points[joint:], after.tolerance)
    return None


def _misses(span: Span, points: Points) -> Points:
    """The square of each point's distance from the fit, capped so that a speck counts little."""
    return np.minimum(span.fit.offset(points) ** 2, 9.0)


def _fewer(spans: list[Span]) -> list[Span]:
    """Join what one fit can hold, and leave out specks on an edge and the blur at a corner."""
    ring = list(spans)
    unchanged = 0
    while len(ring) > 1 and unchanged < len(ring):
        if shorter := _joined(ring) or _sharpened(ring):
            ring = shorter
            unchanged = 0
        else:
            ring = ring[1:] + ring[:1]
            unchanged += 1
    return ring


def _joined(ring: list[Span]) -> list[Span] | None:
    """The ring with its first span joined to a later one, if at most a speck lies between."""
    first = ring[0]
    between = np.zeros(0, dtype=complex)
    for n, last in enumerate(ring[1:6], 1):
        if len(between) > min(_SPECK, len(first.points)):
            break
        cores = np.concatenate([first.points[:-BLUR], last.points[BLUR:]])
        both = Span(cores, first.tolerance) if n > 1 and len(cores) else first.plus(last)
        could_join = len(last.points) >= len(between) and both.holds
        if could_join and (abs(both.fit.offset(between)) <= _SPECK_HEIGHT).all():
            return [both, *ring[n + 1 :]]
        between = np.append(between, last.points)
    return None


def _sharpened(ring: list[Span]) -> list[Span] | None:
    """The ring without its second span, if that is only the blur of a corner."""
    if len(ring) < 3:
        return None
    before, short, after = ring[:3]
    if len(short.points) > min(_SHORT, len(before.points), len(after.points)):
        return None
    if len(ring) == 3 and not (before.fit.bend or after.fit.bend):  # two lines make no loop
        return None
    misses = np.minimum(abs(before.fit.offset(short.points)), abs(after.fit.offset(short.points)))
    corner = before.fit.crossing(after.fit, complex(short.points.mean()))
    is_at_corner = corner is not None and abs(corner - short.points).min() <= 6
    allowed = short.tolerance + 1 if is_at_corner else short.tolerance
    return [before, *ring[2:]] if misses.max() <= allowed else None
