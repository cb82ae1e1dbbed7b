"""The cells of a net, as areas to paint and places for labels."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...arrays import Indices, Mask, Points, Reals
from ...net.lanes import Lane
from ...net.net import Net, section_net_of

_MANY_CELLS = 2_000
_VERY_MANY_CELLS = 20_000


@dataclass(frozen=True)
class CellShapes:
    """The cells of one section, sorted by lane.

    The sides of a cell are ab, cd, ac and bd, as in Eq. 4S.1. The first two are adiabats, and run
    with the heat.
    """

    sides: Points  # (cells, 4, points along a side)
    lane: Indices  # (cells,)
    row: Indices  # (cells,)
    lanes: list[Lane]
    counts: list[float | None]  # what each lane was counted as

    def moved(self, move: Callable[[Points], Points]) -> "CellShapes":
        return replace(self, sides=move(self.sides))

    def across(self, share: float) -> tuple[Points, Reals]:
        """The middle of the lane, a share of the way along each cell, and its width there."""
        last = self.sides.shape[2] - 1
        ab, cd, ac, bd = self.sides.transpose(1, 0, 2)

        def bulge(side: Points) -> Points:
            return side[:, last // 2] - (side[:, 0] + side[:, -1]) / 2

        station = round(share * last)
        chord_middles = (ab[:, station] + cd[:, station]) / 2
        middles = chord_middles + (1 - share) * bulge(ac) + share * bulge(bd)
        to_adiabats = abs(self.sides[:, :2] - middles[:, None, None])
        return middles, 2 * to_adiabats.min(axis=(1, 2))

    @cached_property
    def middles(self) -> Points:
        return self.across(0.5)[0]

    @cached_property
    def widths(self) -> Reals:
        """Twice the distance from the middle of each cell to its nearest side."""
        return 2 * abs(self.sides - self.middles[:, None, None]).min(axis=(1, 2))

    @property
    def corners(self) -> Points:
        """a, b, c and d, with shape (cells, 4)."""
        return self.sides[:, :2][:, :, [0, -1]].reshape(-1, 4)

    @property
    def chords(self) -> Points:
        """The vector from a to b, which points with the heat."""
        return self.sides[:, 0, -1] - self.sides[:, 0, 0]

    @cached_property
    def rings(self) -> Points:
        """Each cell's outline, with shape (cells, points). Many cells get fewer points."""
        if len(self.sides) < _MANY_CELLS:
            step = 1
        elif len(self.sides) < _VERY_MANY_CELLS:
            step = 3
        else:
            step = self.sides.shape[2] - 1
        ab, cd, ac, bd = self.sides[:, :, ::step].transpose(1, 0, 2)
        return np.hstack([ab[:, :-1], bd[:, :-1], cd[:, :0:-1], ac[:, :0:-1]])

    @cached_property
    def is_part(self) -> Mask:
        """Whether each lane is a part-lane that counts. One measured as 1.00 is drawn as whole."""
        flags = [
            lane.counted and lane.fraction != 1 and round(count or 0, 2) != 1
            for lane, count in zip(self.lanes, self.counts, strict=True)
        ]
        return np.array(flags, dtype=bool)

    @property
    def part_lane_rings(self) -> Points:
        """The outlines of the cells in part-lanes that were measured."""
        is_measured = np.array([count is not None for count in self.counts], dtype=bool)
        return self.rings[(self.is_part & is_measured)[self.lane]]

    def of_lane(self, lane: int) -> Indices:
        first, end = np.searchsorted(self.lane, [lane, lane + 1])
        return np.arange(first, end)


def cell_shapes(net: Net) -> CellShapes:
    """The cells of the minimal section. Where the lanes cannot be counted, none has a count."""
    traced = section_net_of(net)
    counts = [None if net.M is None else count for count in traced.counts]
    return CellShapes(traced.cells.sides, traced.cells.lane, traced.cells.row, traced.lanes, counts)
