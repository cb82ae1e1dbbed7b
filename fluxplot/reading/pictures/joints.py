"""From spans to a loop: where each meets the next, and whether at a corner."""

import cmath
from dataclasses import dataclass

import numpy as np

from ...arrays import Points
from ..traced.pieces import Piece
from .spans import Span

_MOST_BEND = 0.6  # radians: a joint that turns more is a corner, however short its sides


@dataclass(frozen=True)
class FittedSide:
    """A piece, the points that it stands for, and whether it is tangent to the one before."""

    piece: Piece
    points: Points
    smooth: bool = False


@dataclass(frozen=True)
class _Joint:
    """Where one span ends and the next starts. A step may part the two places."""

    end: complex
    start: complex
    smooth: bool = False


def join(spans: list[Span]) -> list[FittedSide]:
    """A side for each span, and one for each step between two."""
    joints = [_joint(spans[n - 1], span) for n, span in enumerate(spans)]
    sides = []
    for n, span in enumerate(spans):
        joint = joints[n]
        if joint.end != joint.start:
            sides.append(FittedSide(Piece(joint.end, joint.start), np.zeros(0, dtype=complex)))
        end = joints[(n + 1) % len(spans)].end
        sides.append(FittedSide(_piece(span, joint.start, end), span.points, joint.smooth))
    return sides


def _piece(span: Span, start: complex, end: complex) -> Piece:
    if not span.fit.bend:
        return Piece(start, end)
    middle = span.fit.foot(span.points[len(span.points) // 2])
    half = cmath.phase((end - middle) * (middle - start).conjugate())
    return Piece(start, end, half)


def _joint(before: Span, after: Span) -> _Joint:
    tolerance = before.tolerance
    last = complex(before.points[-1])
    first = complex(after.points[0])
    near = (last + first) / 2
    foot_before = before.fit.foot(near)
    foot_after = after.fit.foot(near)
    between = (foot_before + foot_after) / 2
    touching = abs(foot_before - foot_after) <= 2 * tolerance
    arriving = _heading(before, before.points[-6:], near)
    leaving = _heading(after, after.points[:6], near)
    turn = abs(cmath.phase(leaving / arriving))

    # An arc within the tolerance of a smooth curve can be off its direction by about this much.
    doubt = sum(10 * tolerance / len(span.points) for span in (before, after) if span.fit.bend)
    if touching and turn < min(doubt, _MOST_BEND):
        return _Joint(between, between, smooth=True)
    corner = before.fit.crossing(after.fit, near)
    lost_tip = min(1.5 * np.tan(turn / 2), 12)  # pixels: the sharper a tip, the more of it fades
    if corner is not None and abs(corner - near) <= abs(last - first) + 3 + lost_tip:
        return _Joint(corner, corner)
    if touching and turn < 2:
        return _Joint(between, between)
    return _Joint(before.fit.foot(last), after.fit.foot(first))


def _heading(span: Span, points: Points, z: complex) -> complex:
    """The direction of a span's fit at z, the way that these of its points run."""
    along = 1j * span.fit.across(z)
    return along if ((points[-1] - points[0]) / along).real > 0 else -along
