"""Count N, the increments from the hot surface to the cold."""

import statistics
from dataclasses import dataclass

import numpy as np
import shapely

from ...arrays import Points, Reals
from ..drawn import Kind
from ..polylines import as_one, as_string, distances_to
from .ends import Line
from .hand import Hand, sampled
from .paper import SLIT_WIDTH, Paper

_TWO_ROWS = 1.5  # a row across a mirror is two if it is this many times as long as the others


@dataclass(frozen=True, order=True)
class Increments:
    """The whole body's N. With `has_unseen_middle`, one of its isotherms is an undrawn mirror."""

    N: int
    has_unseen_middle: bool


def count_increments(lines: list[Line], paper: Paper, hand: Hand) -> Increments:
    """The number of cells along a lane, as most of the adiabats and insulated edges have it."""
    isotherms = [line.points for line in lines if line.kind is Kind.ISOTHERM]
    levels = np.nan_to_num(np.median(hand.truth.levels(sampled(isotherms)), axis=1))
    tree = shapely.STRtree([as_string(line) for line in isotherms])
    adiabats = [line.points for line in lines if line.kind is Kind.ADIABAT]

    outline = paper.outline
    surfaces = [as_one(edges) for edges in (outline.hot, outline.cold, outline.middle)]
    complete: list[Increments] = []
    incomplete = [Increments(1, False)]
    for guide in adiabats + outline.insulated:
        is_reached = [_reaches(guide, surface) for surface in surfaces]
        crossed = levels[tree.query(as_string(guide), "dwithin", SLIT_WIDTH / 10)]
        count = _along(crossed, is_halved=is_reached[-1], swaps=hand.truth.reduction.swaps)
        (complete if sum(is_reached) == 2 else incomplete).append(count)
    return statistics.median_high(complete) if complete else max(incomplete)


def _reaches(line: Points, surface: shapely.Geometry) -> bool:
    return bool(distances_to(surface, line[[0, -1]]).min() < SLIT_WIDTH / 10)


def _along(levels: Reals, is_halved: bool, swaps: bool) -> Increments:
    """N from the isotherms that an adiabat crosses. One that `is_halved` goes on in a mirror."""
    if is_halved:
        levels = np.append(levels, 1 - levels)
    bounds = np.sort([0, *levels, 1])
    rows = np.diff(bounds)
    is_unseen = False
    if swaps and len(rows) % 2 == 1:
        middle = rows[len(rows) // 2]
        is_unseen = is_halved if len(rows) == 1 else middle > _TWO_ROWS * (1 - middle) / len(levels)
    return Increments(len(rows) + bool(is_unseen), bool(is_unseen))
