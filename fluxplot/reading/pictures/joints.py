"""From spans to a loop: where each meets the next, and whether at a corner."""

import cmath
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...arrays import Points
from ..traced.pieces import Piece
from .spans import Span

_MOST_BEND = 0.6  # radians: a joint that turns more is a corner, however short its sides


@dataclass(frozen=True)
class FittedSide:
    """A piece, the points that it stands for, and whether it carries on the tangent of the one before."""

    piece: Piece
    points: Points
    smooth: bool = False


def join(spans: list[Span]) -> list[FittedSide]:
    joints = [_joint(spans[n - 1], span) for n, span in enumerate(spans)]
    return list(_sides(spans, joints))


def _sides(spans: list[Span], joints: list[tuple[complex, complex, bool]]) -> Iterator[FittedSide]:
    for span, (before, start, smooth), (end, _, _) in zip(
        spans, joints, joints[1:] + joints[:1], strict=True
    ):
        if before != start:
            yield FittedSide(Piece(before, start), np.zeros(0, dtype=complex))
        middle = span.fit.foot(span.points[len(span.points) // 2])
        half = cmath.phase((end - middle) * (middle - start).conjugate()) if span.fit.bend else 0.0
        yield FittedSide(Piece(start, end, half), span.points, smooth)


def _joint(before: Span, after: Span) -> tuple[complex, complex, bool]:
    """Where one ends, where the other starts, and whether they are tangent.

    A step may part the two places.
    """
    last, first, tolerance = complex(before.points[-1]), complex(after.points[0]), before.tolerance
    near = (last + first) / 2
    feet = before.fit.foot(near), after.fit.foot(near)
    touching, between = abs(feet[0] - feet[1]) <= 2 * tolerance, sum(feet) / 2
    turn = abs(cmath.phase(_heading(after, 0, near) / _heading(before, -1, near)))
    # An arc that keeps within the tolerance of a smooth curve can be off its direction by about this much.
    doubt = sum(10 * tolerance / len(span.points) for span in (before, after) if span.fit.bend)
    if touching and turn < min(doubt, _MOST_BEND):
        return between, between, True
    corner = before.fit.crossing(after.fit, near)
    # The sharper a tip, the more of it is lost among the pixels.
    if corner is not None and abs(corner - near) <= abs(last - first) + 3 + min(
        1.5 * np.tan(turn / 2), 12
    ):
        return corner, corner, False
    if touching and turn < 2:
        return between, between, False
    return before.fit.foot(last), after.fit.foot(first), False


def _heading(span: Span, end: int, z: complex) -> complex:
    """The direction of the fit at z, the way that the points run at that end."""
    points = span.points[:6] if end == 0 else span.points[-6:]
    along = 1j * span.fit.across(z)
    return along if ((points[-1] - points[0]) / along).real > 0 else -along
