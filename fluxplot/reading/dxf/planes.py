"""Turns a sketch that was drawn in an upright plane, such as xz, to face the reader."""

from collections.abc import Iterable

import numpy as np
from ezdxf.math import OCS, Matrix44, Vec3

from ..traced.notes import Notes

_FLAT = 1e-6  # of the sketch's size: the most that it may stray from its plane


def face_on(entities: Iterable[list[Vec3]], notes: Notes) -> Matrix44:
    """The turn that brings a sketch into the xy plane.

    Each entity is given by points that span it.
    """
    normal = _upright_normal(entities)
    if normal is None:
        return Matrix44()
    plane = OCS(normal)
    turn = Matrix44.ucs(plane.ux, plane.uy, plane.uz)
    turn.transpose()
    if plane.ux.x > 1 - _FLAT:
        across = "x"
    elif plane.ux.y > 1 - _FLAT:
        across = "y"
    else:
        across = "its level direction"
    notes.remarks.append(f"The sketch stands upright, so {across} is read as x, and z as y.")
    return turn


def _upright_normal(entities: Iterable[list[Vec3]]) -> Vec3 | None:
    """The normal of the upright plane that holds them all, if there is one.

    It points to the front or the right.
    """
    points: list[Vec3] = []
    for count, spanning in enumerate(entities, 1):
        points += spanning
        # Nearly every sketch lies flat, and its first few entities tell so.
        if points and count.bit_count() == 1 and _level_normal(points) is None:
            return None
    if not points:
        return None
    spreads = np.ptp([p.xyz for p in points], axis=0)  # (3,)
    normal = _level_normal(points)
    if normal is None or not spreads[2] > _FLAT * spreads.max():
        return None
    faces_away = normal.y > 0 if abs(normal.y) > abs(normal.x) else normal.x < 0
    return -normal if faces_away else normal


def _level_normal(points: list[Vec3]) -> Vec3 | None:
    """If the points lie on one line when seen from above, the direction across that line."""
    offsets = np.array([complex(p.x, p.y) for p in points]) - complex(points[0].x, points[0].y)
    farthest = offsets[abs(offsets).argmax()] or 1
    along = farthest / abs(farthest)
    size = max(abs(farthest), np.ptp([p.z for p in points]))
    if abs((offsets / along).imag).max() > _FLAT * size:
        return None
    return Vec3(round(along.imag, 14), round(-along.real, 14), 0)
