"""The cells of a net, as areas to paint and places for labels."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ..arrays import Indices, Mask, Points, Reals
from ..net.lanes import Lane
from ..net.net import Net, section_net_of
from .panel import Panel
from .shapes import Geometry, xy
from .style import Brush

_LARGE = 1500.0  # square points
_MOST_LINES = 200  # with more, finding the faces would take seconds


@dataclass(frozen=True)
class Cells:
    """`sides`, `lane` and `row` are as in `TracedCells`; `counts` has what each of the `lanes` was counted as."""

    sides: Points
    lane: Indices
    row: Indices
    lanes: list[Lane]
    counts: list[float | None]

    def across(self, share: float) -> tuple[Points, Reals]:
        """The middle of each cell's lane, a share of the way along the cell, and the lane's width there."""
        last = self.sides.shape[2] - 1
        ab, cd, ac, bd = self.sides.transpose(1, 0, 2)
        bulges = [side[:, last // 2] - (side[:, 0] + side[:, -1]) / 2 for side in (ac, bd)]
        n = round(share * last)
        middles = (ab[:, n] + cd[:, n]) / 2 + (1 - share) * bulges[0] + share * bulges[1]
        return middles, 2 * abs(self.sides[:, :2] - middles[:, None, None]).min(axis=(1, 2))

    @cached_property
    def middles(self) -> Points:
        return self.across(0.5)[0]

    @cached_property
    def widths(self) -> Reals:
        """Twice the distance from the middle of each cell to its nearest side."""
        return 2 * abs(self.sides - self.middles[:, None, None]).min(axis=(1, 2))

    @property
    def lengths(self) -> Reals:
        return abs(self.sides[:, 0, -1] - self.sides[:, 0, 0])

    @cached_property
    def rings(self) -> Points:
        """Each cell's outline, with fewer points where there are very many cells."""
        step = (
            1
            if len(self.sides) < 2_000
            else 3
            if len(self.sides) < 20_000
            else self.sides.shape[2] - 1
        )
        ab, cd, ac, bd = self.sides[:, :, ::step].transpose(1, 0, 2)
        return np.hstack([ab[:, :-1], bd[:, :-1], cd[:, :0:-1], ac[:, :0:-1]])

    @cached_property
    def is_part(self) -> Mask:
        """Whether each lane is a part-lane that counts. One that was measured as 1.00 is drawn as whole."""
        pairs = zip(self.lanes, self.counts, strict=True)
        return np.array(
            [
                lane.counted and lane.fraction != 1 and round(count or 0, 2) != 1
                for lane, count in pairs
            ],
            dtype=bool,
        )

    @property
    def in_part_lane(self) -> Mask:
        """Those in a part-lane that was measured."""
        return (self.is_part & np.array([count is not None for count in self.counts], dtype=bool))[
            self.lane
        ]

    def of_lane(self, n: int) -> Indices:
        return np.arange(*np.searchsorted(self.lane, [n, n + 1]))


def section_cells(net: Net) -> Cells:
    """Where the lanes cannot be counted, none has a count."""
    traced = section_net_of(net)
    counts = [None if net.M is None else count for count in traced.counts]
    return Cells(traced.cells.sides, traced.cells.lane, traced.cells.row, traced.lanes, counts)


def paint_cells(panel: Panel, rings: Points, brush: Brush) -> None:
    if len(rings):
        panel.sheet.fill(_fitted(panel, panel.areas(shapely.polygons(xy(rings)))), brush)


def _fitted(panel: Panel, areas: Geometry) -> Geometry:
    """A large cell's few points cut its corners. It gives way to the face between the drawn lines, if they agree."""
    large = np.flatnonzero(shapely.area(areas) > _LARGE)
    if not len(large) or len(panel.scene.adiabats) > _MOST_LINES:
        return areas
    which, found = panel.drawn_cells.query(shapely.point_on_surface(areas[large]), "within")
    if not len(found):
        return areas
    cells, faces = large[which], panel.drawn_cells.geometries[found]
    # A face may hold a cell and its mirror image.
    agree = (
        abs(shapely.area(faces) / np.bincount(found, shapely.area(areas[cells]))[found] - 1) < 0.15
    )
    areas[cells[agree]] = faces[agree]
    return areas
