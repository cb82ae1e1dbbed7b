"""Measure drawn cells against Eq. 4S.1, as a student with a ruler would, and count the lanes.

Nothing here knows the fields or S, which is what makes M/N a check on them.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Indices, Mask, Points, Reals
from .lanes import Lane

SQUARE_WITHIN = 0.10


@dataclass(frozen=True)
class Measures:
    """For each cell: Δx along the heat, Δy across it, the angles at a, b, c and d in degrees, and Δy/Δx weighted."""

    dx: Reals
    dy: Reals
    angles: Reals
    aspect: Reals


@dataclass(frozen=True)
class Score:
    """`mismatch` is the difference of Δx and Δy over their mean, and `angle_error` the degrees off a right angle."""

    cells: int
    passed: int
    median_mismatch: float | None
    median_angle_error: float | None


def measure(sides: Points, weight: Reals | float = 1.0) -> Measures:
    """`sides` is (cells, 4, points): ab, cd, ac, bd. `weight` scales Δy where cells are not meant to be square."""
    ab, cd, ac, bd = abs(np.diff(sides)).sum(axis=2).T
    dx, dy = (ab + cd) / 2, (ac + bd) / 2
    # The direction in which each side leaves its first end, and its last, to second order.
    first, last = (4 * s[..., 1] - 3 * s[..., 0] - s[..., 2] for s in (sides, sides[..., ::-1]))
    pairs = [(first[:, 0], first[:, 2]), (last[:, 0], first[:, 3]), (first[:, 1], last[:, 2]), (last[:, 1], last[:, 3])]
    angles = np.column_stack([abs(np.angle(one * other.conj(), deg=True)) for one, other in pairs])
    return Measures(dx, dy, angles, weight * dy / np.maximum(dx, 1e-300))


def mismatches(measures: Measures, fraction: Reals) -> Reals:
    """Signed, and positive where a cell is too wide. A cell of a part-lane is first scaled by its `fraction`."""
    ratio = measures.aspect / fraction
    return 2 * (ratio - 1) / (ratio + 1)


def score(measures: Measures, mismatch: Reals, broken: int) -> Score:
    if not len(mismatch):
        return Score(broken, 0, None, None)
    passed = int((abs(mismatch) <= SQUARE_WITHIN).sum())
    angle_error = float(np.median(abs(measures.angles - 90)))
    return Score(len(mismatch) + broken, passed, float(np.median(abs(mismatch))), angle_error)


def count_lanes(lanes: list[Lane], lane_of_cell: Indices, aspect: Reals, mixed: Mask) -> list[float | None]:
    """What each lane counts for: 1 if it is whole, or else its cells' median Δy/Δx (None if it has no cell).

    A cell that is `mixed`, of several materials, has no true shape, and counts only if its lane has no other.
    """

    def part(n: int) -> float | None:
        own = slice(*np.searchsorted(lane_of_cell, [n, n + 1]))
        cells = aspect[own] if mixed[own].all() else aspect[own][~mixed[own]]
        return min(1.0, float(np.median(cells))) if len(cells) else None

    return [1.0 if lane.fraction == 1 else part(n) for n, lane in enumerate(lanes)]
