"""The formulas of Table 4.1 that take more than a line. Lengths and shape factors are in metres."""

import math
from itertools import pairwise

from .case import SLACK, Sizes

EDGE = 0.54  # S per length of edge, case 8
CORNER = 0.15  # S per thickness of wall, case 9
CUBOID = {0.1: 0.943, 1: 0.956, 2: 0.961, 10: 1.111}  # q* by d/D


def square_channel(s: Sizes) -> float:
    """Case 11: one fit for thin walls, W/w < 1.4, and one for thick."""
    ratio = s.W / s.w
    if ratio < 1.4 * SLACK:
        return math.tau * s.L / (0.785 * math.log(ratio))
    return math.tau * s.L / (0.930 * math.log(ratio) - 0.050)


def in_infinite_medium(q_star: float, area: float) -> float:
    """Cases 12 to 15: S = q* A / Lc, with Lc = √(A/4π)."""
    return q_star * math.sqrt(4 * math.pi * area)


def cuboid(s: Sizes) -> float:
    """Case 15. q* is linear in ln(d/D) between the table's ratios, and constant beyond them."""
    ratio = min(max(s.d / s.D, min(CUBOID)), max(CUBOID))
    low, high = next(pair for pair in pairwise(CUBOID) if ratio <= pair[1])
    rise = CUBOID[high] - CUBOID[low]
    q_star = CUBOID[low] + rise * math.log(ratio / low) / math.log(high / low)
    area = 2 * s.D**2 + 4 * s.D * s.d
    return in_infinite_medium(q_star, area)


def furnace_parts(s: Sizes) -> dict[str, float]:
    """The shares of S of a box a × b × c inside: 6 plane walls, 12 edges and 8 corners."""
    return {
        "walls": 2 * (s.a * s.b + s.b * s.c + s.c * s.a) / s.L,
        "edges": 4 * EDGE * (s.a + s.b + s.c),
        "corners": 8 * CORNER * s.L,
    }
