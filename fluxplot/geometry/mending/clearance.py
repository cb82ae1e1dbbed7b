"""How far a point is from a curve, and how near two curves come to touching.

Curves count here as the whole lines, circles and ellipses that they are parts of.
"""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from ...arrays import cross, dot
from ..curves import Arc, Curve, Segment

_BEARINGS = 180  # at which two ellipses are compared


@dataclass(frozen=True)
class Approach:
    """A place where an arc runs parallel to another curve."""

    point: complex  # on the arc
    normal: complex  # out of the arc
    gap: float  # negative where they overlap
    room: float  # the width of what lies between or within them further off
    nested: bool = False  # whether one lies within the other there


def offset(curve: Curve, z: complex) -> float:
    """The distance of z to the left of the curve. On an ellipse, exact only for a z close by."""
    if isinstance(curve, Segment):
        return cross(direction(curve, z), z - curve.start)
    unit = curve.unit(z)
    on_curve = curve.center + (z - curve.center) / abs(unit)
    return cross(direction(curve, z), z - on_curve)


def direction(curve: Curve, z: complex) -> complex:
    """The unit tangent beside z: from start to end on a line, and anticlockwise on an arc."""
    if isinstance(curve, Segment):
        return (curve.end - curve.start) / curve.length
    unit = curve.unit(z)
    tangent = curve.v * unit.real - curve.u * unit.imag
    return tangent / abs(tangent)


def approaches(arc: Arc, other: Curve) -> list[Approach]:
    """Every place where the two could be tangent."""
    if isinstance(other, Segment):
        across = 1j * direction(other, arc.center)
        is_to_the_left = dot(other.start - arc.center, across) > 0
        return [approach(arc, other, across if is_to_the_left else -across, nested=False)]
    apart = other.center - arc.center
    if arc.is_circular and other.is_circular:
        if abs(apart) < 1e-14:
            return []
        towards = apart / abs(apart)
        inner_normal = towards if abs(arc.u) > abs(other.u) else -towards
        return [
            approach(arc, other, towards, nested=False),
            approach(arc, other, inner_normal, nested=True),
        ]

    found = []
    # The bearings avoid the axes, where a slip is often exactly zero and so changes no sign.
    normals = np.exp(1j * math.tau * (np.arange(_BEARINGS + 1) + 0.37) / _BEARINGS).tolist()
    for nested in (False, True):
        slips = [_slip(arc, other, normal, nested) for normal in normals]
        facing = [normals[n] for n in range(_BEARINGS) if slips[n] * slips[n + 1] < 0]
        if len(facing) <= 8:  # more are the noise between curves that are parallel all round
            found += [approach(arc, other, normal, nested) for normal in facing]
    return found


def approach(arc: Arc, other: Curve, normal: complex, nested: bool) -> Approach:
    """The place where the two run parallel with about this normal."""
    width = min(abs(arc.u), abs(arc.v))
    if isinstance(other, Segment):
        across = 1j * direction(other, arc.center)
        normal = across if dot(across, normal) > 0 else -across
        point = _farthest(arc, normal)
        return Approach(point, normal, dot(other.start - point, normal), width)
    normal = _common_normal(arc, other, normal, nested)
    point = _farthest(arc, normal)
    gap = dot(_farthest(other, normal if nested else -normal) - point, normal)
    width = min(width, abs(other.u), abs(other.v))
    if not nested:
        return Approach(point, normal, gap, width)
    # The crescent between them is widest somewhere round the side or at the back.
    around = [normal * turn for turn in (1j, -1, -1j)]
    crescent = max((dot(_farthest(other, n) - _farthest(arc, n), n) for n in around), key=abs)
    return Approach(point, normal, gap if crescent > 0 else -gap, min(width, abs(crescent)), nested)


def _farthest(arc: Arc, normal: complex) -> complex:
    """The point of the ellipse that has this outward normal."""
    along_u = dot(arc.u, normal)
    along_v = dot(arc.v, normal)
    return arc.center + (arc.u * along_u + arc.v * along_v) / math.hypot(along_u, along_v)


def _slip(a: Arc, b: Arc, normal: complex, nested: bool) -> float:
    """How far sideways the points with this normal are from facing each other."""
    return cross(normal, _farthest(b, normal if nested else -normal) - _farthest(a, normal))


def _common_normal(a: Arc, b: Arc, guess: complex, nested: bool) -> complex:
    """The normal near the guess at which the two ellipses face each other."""
    if a.is_circular and b.is_circular:
        towards = (b.center - a.center) / abs(b.center - a.center)
        return towards if dot(towards, guess) > 0 else -towards
    normal = guess
    nudge = 1e-6
    for _ in range(12):  # Newton's method
        slip = _slip(a, b, normal, nested)
        slope = (_slip(a, b, normal * cmath.rect(1, nudge), nested) - slip) / nudge
        turn = max(-0.05, min(0.05, -slip / slope)) if slope else 0.0
        normal *= cmath.rect(1, turn)
        if abs(turn) < 1e-10:
            break
    return normal
