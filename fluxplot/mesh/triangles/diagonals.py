"""Bend the sides that cross a thin curved layer, so that long elements fit inside it."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Indices, Points, Reals, cross
from .. import basis
from ..edges import CURVE_ORDER, reversed_bulges
from ..graphs import NEXT, PREVIOUS, look_up, look_up_both_ways, pair_keys

_SLENDER = 0.35  # a triangle's shortest side over its longest
_EVEN = 0.45  # the least Jacobian of a bent triangle over its greatest


@dataclass(frozen=True)
class Diagonals:
    """Each of n diagonals halves a four-sided piece of a layer, between two lines on edges."""

    vertices: Indices  # (n, 2)
    bulge: Points  # (n, CURVE_ORDER − 1)
    triangles: Indices  # (n, 2): the two halves
    distorted: Indices  # the lines that are still too long for their layer


NO_DIAGONALS = Diagonals(
    vertices=np.zeros((0, 2), dtype=int),
    bulge=np.zeros((0, CURVE_ORDER - 1), dtype=complex),
    triangles=np.zeros((0, 2), dtype=int),
    distorted=np.zeros(0, dtype=int),
)


def bend_diagonals(
    points: Points, triangles: Indices, lines: Indices, line_bulge: Points
) -> Diagonals:
    """Give each diagonal the mean curve of the two lines that it lies between."""
    slender, corners = _slender_triangles(points, triangles)
    bulge_both_ways = np.concatenate([line_bulge, reversed_bulges(line_bulge)])

    # From a slender triangle's tip, one long side must be a line, and the other not.
    long_sides = look_up_both_ways(lines, corners[:, [(0, 1), (0, 2)]])
    has_one_line = (long_sides >= 0).sum(axis=1) == 1
    corners = np.where(long_sides[:, :1] >= 0, corners, corners[:, [0, 2, 1]])[has_one_line]
    line = long_sides.max(axis=1)[has_one_line]
    slender = slender[has_one_line]

    # The two halves point opposite ways, so each has the other's diagonal backwards.
    diagonal = corners[:, [0, 2]]
    other = look_up(pair_keys(diagonal), pair_keys(diagonal[:, ::-1]))
    own_bulge = bulge_both_ways[line]
    bulge = (own_bulge + reversed_bulges(own_bulge[other])) / 2
    halves = np.flatnonzero((other >= 0) & bulge.any(axis=1))

    evenness = _evenness(points[corners[halves]], own_bulge[halves], bulge[halves])
    spoilt = halves[evenness < _EVEN]
    distorted = np.unique(line[np.concatenate([spoilt, other[spoilt]])] % len(lines))
    once = halves[halves < other[halves]]
    return Diagonals(
        vertices=diagonal[once],
        bulge=bulge[once],
        triangles=np.column_stack([slender[once], slender[other[once]]]),
        distorted=distorted,
    )


def _slender_triangles(points: Points, triangles: Indices) -> tuple[Indices, Indices]:
    """Those with one short side; and their vertices, (n, 3), from the tip opposite that side."""
    opposite = abs(points[triangles[:, NEXT]] - points[triangles[:, PREVIOUS]])
    slender = np.flatnonzero(opposite.min(axis=1) < _SLENDER * opposite.max(axis=1))
    from_tip = (opposite[slender].argmin(axis=1)[:, None] + np.arange(3)) % 3
    return slender, np.take_along_axis(triangles[slender], from_tip, axis=1)


def _evenness(corners: Points, line_bulge: Points, diagonal_bulge: Points) -> Reals:
    """The least Jacobian over the greatest, for triangles whose sides from corner 0 are bent."""
    at, _ = basis.triangle_rule(7)
    slopes = basis.slopes(CURVE_ORDER, at, interior=False)
    shape = np.hstack(
        [corners - corners[:, :1], np.zeros_like(line_bulge), diagonal_bulge, line_bulge]
    )
    jacobian = cross(shape @ slopes[:, 0], shape @ slopes[:, 1])
    jacobian *= np.sign(cross(shape[:, 1:2], shape[:, 2:3]))
    return jacobian.min(axis=1) / abs(jacobian).max(axis=1)
