"""The formulas of Table 4.1 that take more than a line. Lengths and shape factors are in metres."""

import math
from itertools import pairwise

from .case import SLACK, Sizes

EDGE, CORNER = 0.54, 0.15
CUBOID = {0.1: 0.943, 1: 0.956, 2: 0.961, 10: 1.111}  # q* by d/D


def square_channel(s: Sizes) -> float:
    """Case 11: one fit for thin walls, W/w < 1.4, and one for thick."""
    log = math.log(s.W / s.w)
    return math.tau * s.L / (0.785 * log if s.W / s.w < 1.4 * SLACK else 0.930 * log - 0.050)


def in_infinite_medium(q_star: float, area: float) -> float:
    """Cases 12 to 15: S = q* A / Lc, with Lc = √(A/4π)."""
    return q_star * math.sqrt(4 * math.pi * area)


def cuboid(s: Sizes) -> float:
    """Case 15. Between the table's four ratios q* is linear in ln(d/D), and beyond them it keeps its last value."""
    ratio = min(max(s.d / s.D, min(CUBOID)), max(CUBOID))
    low, high = next(pair for pair in pairwise(CUBOID) if ratio <= pair[1])
    q_star = CUBOID[low] + (CUBOID[high] - CUBOID[low]) * math.log(ratio / low) / math.log(
        high / low
    )
    return in_infinite_medium(q_star, 2 * s.D**2 + 4 * s.D * s.d)


def furnace_parts(s: Sizes) -> dict[str, float]:
    """A box of inside size a × b × c: six plane walls, twelve edges (case 8) and eight corners (case 9)."""
    return {
        "walls": 2 * (s.a * s.b + s.b * s.c + s.c * s.a) / s.L,
        "edges": 4 * EDGE * (s.a + s.b + s.c),
        "corners": 8 * CORNER * s.L,
    }
