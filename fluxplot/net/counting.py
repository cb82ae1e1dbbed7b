"""Count lanes as the textbook does: 1 for a whole lane, and its cells' Δy/Δx for a part-lane."""

import numpy as np

from ..arrays import Indices, Mask, Reals
from .lanes import Lane

_DOUBT = 0.005  # of M: how much the part-lanes together may leave in doubt
_FEWEST_CELLS = 3  # with fewer, a median cannot leave out a misshapen cell


def lane_aspects(
    lanes: list[int], lane_of_cell: Indices, aspect: Reals, mixed: Mask
) -> dict[int, Reals]:
    """The Δy/Δx of the cells that measure each of these lanes. The arrays are (cells,), by lane.

    A cell that is `mixed`, of several materials, has no true shape, and serves only if its lane has
    no other.
    """
    aspects = {}
    for lane in lanes:
        own = slice(*np.searchsorted(lane_of_cell, [lane, lane + 1]))
        is_plain = ~mixed[own]
        aspects[lane] = aspect[own][is_plain] if is_plain.any() else aspect[own]
    return aspects


def doubtful_lanes(lanes: list[Lane], aspects: dict[int, Reals]) -> list[int]:
    """The part-lanes whose cells are too few or too unlike to count them by.

    A part-lane lies where the flux is weakest, so in a coarse net its cells flare, turn corners or
    run to infinity. The mean sides of such a cell say little of the heat that it carries.
    """
    allowed = _DOUBT * sum(lane.fraction for lane in lanes if lane.counted) / max(1, len(aspects))

    def doubt(lane: int) -> float:
        if len(aspects[lane]) < _FEWEST_CELLS:
            return min(1.0, aspects[lane].max(initial=lanes[lane].fraction))
        lower, upper = np.quantile(aspects[lane], [0.25, 0.75])
        return float(upper - lower)

    return [lane for lane in aspects if lanes[lane].counted and doubt(lane) > allowed]


def shares_of_heat(lanes: list[Lane], lane_of_cell: Indices, mixed: Mask) -> dict[int, Reals]:
    """The true fraction of each part-lane with no cell of one material, to stand for its Δy/Δx."""
    measurable = set(lane_of_cell[~mixed].tolist())
    return {
        number: np.array([lane.fraction])
        for number, lane in enumerate(lanes)
        if lane.fraction != 1 and number not in measurable
    }


def count_lanes(lanes: list[Lane], aspects: dict[int, Reals]) -> list[float | None]:
    """What each lane adds to M. `aspects` has the part-lanes; one without a cell gets None."""
    counts: list[float | None] = [1.0] * len(lanes)
    for lane, cells in aspects.items():
        counts[lane] = min(1.0, float(np.median(cells))) if len(cells) else None
    return counts
