"""The cells of a net, and the marks that stand in them: lane numbers and arrowheads."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ...arrays import Indices, Mask, Points, Reals
from ...geometry.layers import grown
from ...net.lanes import Lane
from ...net.tracing import SectionNet
from .lettering import Words
from .panel import Panel
from .shapes import Geometry, discs, rectangles, within, xy
from .sheet import label_size
from .style import WHITE, Brush, Depth

_MOST_NUMBERS, _MOST_PART_LANES, _MOST_ARROWS = 40, 12, 150


@dataclass(frozen=True)
class Cells:
    """`sides`, `lane` and `row` are as in `Outlines`; `counts` has what each of the `lanes` was counted as."""

    sides: Points
    lane: Indices
    row: Indices
    lanes: list[Lane]
    counts: list[float | None]

    @cached_property
    def middles(self) -> Points:
        halves = self.sides[:, :, self.sides.shape[2] // 2]
        return halves.mean(axis=1) * 2 - self.sides[:, :2][:, :, [0, -1]].mean(axis=(1, 2))

    @cached_property
    def widths(self) -> Reals:
        """Twice the distance from the middle of each cell to its nearest side."""
        return 2 * abs(self.sides - self.middles[:, None, None]).min(axis=(1, 2))

    @cached_property
    def rings(self) -> Points:
        """Each cell's outline, with fewer points where there are very many cells."""
        step = 1 if len(self.sides) < 2_000 else 3 if len(self.sides) < 20_000 else self.sides.shape[2] - 1
        ab, cd, ac, bd = self.sides[:, :, ::step].transpose(1, 0, 2)
        return np.hstack([ab[:, :-1], bd[:, :-1], cd[:, :0:-1], ac[:, :0:-1]])

    @cached_property
    def in_part_lane(self) -> Mask:
        return np.array([lane.fraction != 1 for lane in self.lanes], dtype=bool)[self.lane]

    def of_lane(self, n: int) -> Indices:
        return np.arange(*np.searchsorted(self.lane, [n, n + 1]))


def section_cells(net: SectionNet) -> Cells:
    return Cells(net.cells.sides, net.cells.lane, net.cells.row, net.lanes, net.counts)


def paint_cells(panel: Panel, rings: Points, brush: Brush) -> None:
    if len(rings):
        panel.sheet.fill(panel.areas(shapely.polygons(xy(rings))), brush)


def number_lanes(panel: Panel, cells: Cells) -> None:
    """Whole lanes get their numbers, in one row if they fit there, and part-lanes their fractions."""
    middles, widths = panel.to_page(cells.middles), cells.widths * panel.scale
    shown = within(grown(panel.place, -6), middles)
    if not shown.any():
        return
    row = np.argmax(np.bincount(cells.row[shown], np.minimum(widths[shown], 34)))
    # The roomiest cells come first, and of those the nearest to the row.
    cost = np.where(shown, abs(cells.row - row) + 10 * np.maximum(0, 15 - widths), np.inf)
    whole = [n for n, lane in enumerate(cells.lanes) if lane.counted and lane.fraction == 1]
    every = next(step for step in (1, 2, 5, 10, 20, 50, 100, 200, 500) if len(whole) <= step * _MOST_NUMBERS)
    for number, n in list(enumerate(whole, 1))[every - 1 :: every]:
        own = _by_cost(cells.of_lane(n), cost)
        own = own[widths[own] > (7 if every == 1 else 3)]
        _badge(panel, Words(str(number), 8, panel.style.adiabat.color, bold=True), middles[own])
    parts = [n for n, lane in enumerate(cells.lanes) if lane.counted and lane.fraction != 1]
    for n in parts if len(parts) <= _MOST_PART_LANES else ():
        own, count = _by_cost(cells.of_lane(n), cost), cells.counts[n]
        if count is not None and len(own):
            words = Words(f"{count:.2f}" if count >= 0.005 else f"{count:.3f}", 8, panel.style.accent, bold=True)
            if not _badge(panel, words, middles[own[widths[own] > 13]]):
                panel.point_out(words, middles[own[:3]], nearest=9)


def draw_arrows(panel: Panel, cells: Cells) -> None:
    """One arrowhead on each adiabat, half way along the side of a cell near the middle temperature."""
    half = cells.sides.shape[2] // 2
    sides = panel.to_page(cells.sides[:, :2, [0, half - 1, half, half + 1, -1]].reshape(-1, 5))
    left = np.array([lane.left for lane in cells.lanes], dtype=int)[cells.lane]
    adiabat, row = (left[:, None] + [0, 1]).ravel(), np.repeat(cells.row, 2)
    room = np.minimum(abs(sides[:, -1] - sides[:, 0]), 1.5 * np.repeat(cells.widths, 2) * panel.scale)
    usable = np.flatnonzero((room > 7) & within(grown(panel.place, -4), sides[:, 2]))
    if not len(usable):
        return
    cost = abs(row - np.median(row[usable]) + 0.1) + np.maximum(0, 13 - room)
    at, along = sides[usable, 2], np.exp(1j * np.angle(sides[usable, 3] - sides[usable, 1]))
    heads = arrowheads(at, along, np.clip(0.5 * room[usable], 4.5, 7))
    fits = panel.sheet.is_free(heads) & ~panel.on_edge(shapely.points(xy(at)))
    order = np.flatnonzero(fits)[np.argsort(cost[usable][fits], kind="stable")]
    chosen = heads[order[np.unique(adiabat[usable][order], return_index=True)[1]]]
    chosen = chosen[:: 1 + len(chosen) // _MOST_ARROWS]
    panel.sheet.fill(chosen, Brush(panel.style.adiabat.color, depth=Depth.NET))


def arrowheads(at: Points, along: Points, length: Reals | float) -> Geometry:
    shape = np.array([0.6, -0.5 + 0.36j, -0.28, -0.5 - 0.36j])
    return shapely.polygons(xy(at[:, None] + (along * length)[:, None] * shape))


def _by_cost(own: Indices, cost: Reals) -> Indices:
    own = own[np.argsort(cost[own], kind="stable")]
    return own[np.isfinite(cost[own])][:12]


def _badge(panel: Panel, words: Words, places: Points) -> bool:
    """Put the words in a ring, at the first place with room."""
    size = label_size(words)
    if len(words.text) < 3:
        outlines = discs(places, max(6.0, size.real / 2 + 0.3))
    else:
        outlines = shapely.buffer(rectangles(places, complex(size.real - 8, 1)), 5.5)
    free = np.flatnonzero(panel.has_room(outlines) & ~panel.on_edge(shapely.buffer(outlines, -1.5)))
    if len(free):
        panel.sheet.plate(outlines[free[0]], WHITE, words.color)
        panel.sheet.label(words, places[free[0]])
        panel.sheet.taken.append(outlines[free[0]])
    return bool(len(free))
