"""Number the lanes, and put arrowheads on the adiabats between them."""

import numpy as np
import shapely

from ..arrays import Indices, Points, Reals
from ..geometry.layers import grown
from .cells import Cells
from .lettering import Words
from .panel import Panel
from .shapes import arrowheads, discs, rectangles, within, xy
from .sheet import label_size, touches
from .style import WHITE, Brush, Depth

_MOST_NUMBERS, _MOST_PART_LANES, _MOST_ARROWS = 36, 12, 80
_STEPS = 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000
_ALONG = np.array([0.5, 0.25, 0.75])  # the places along a cell where a number may stand


def number_lanes(panel: Panel, cells: Cells) -> None:
    """Whole lanes get their numbers, in one row if they fit there, and part-lanes their fractions."""
    spots, widths = (np.column_stack(part) for part in zip(*map(cells.across, _ALONG), strict=True))
    spots, widths = panel.to_page(spots), widths * panel.scale
    widths[~within(panel.place, spots)] = np.nan
    if np.isnan(widths).all():
        return
    row = np.argmax(np.bincount(cells.row, np.minimum(np.nan_to_num(widths[:, 0]), 30)))
    # The roomiest places come first, and of those the nearest to the row.
    cost = abs(cells.row - row)[:, None] + 1.5 * (_ALONG != 0.5) + 3 * np.maximum(0, 13 - widths)
    places = {
        n: _best(cells.of_lane(n), cost, spots, widths)
        for n, lane in enumerate(cells.lanes)
        if lane.counted
    }
    _label_part_lanes(panel, [(cells.counts[n], *places[n]) for n in places if cells.is_part[n]])
    _label_whole_lanes(panel, [places[n] for n in places if not cells.is_part[n]])


def draw_arrows(panel: Panel, cells: Cells) -> None:
    """One arrowhead on each adiabat, half way along the side of a cell near the middle temperature."""
    half = cells.sides.shape[2] // 2
    sides = panel.to_page(cells.sides[:, :2, [0, half - 1, half, half + 1, -1]].reshape(-1, 5))
    left = np.array([lane.left for lane in cells.lanes], dtype=int)[cells.lane]
    adiabat, row = (left[:, None] + [0, 1]).ravel(), np.repeat(cells.row, 2)
    room = np.minimum(
        abs(sides[:, -1] - sides[:, 0]), 1.5 * np.repeat(cells.widths, 2) * panel.scale
    )
    usable = np.flatnonzero((room > 7) & within(grown(panel.place, -4), sides[:, 2]))
    if not len(usable):
        return
    cost = abs(row - np.median(row[usable]) + 0.1) + np.maximum(0, 13 - room)
    at, along = sides[usable, 2], np.exp(1j * np.angle(sides[usable, 3] - sides[usable, 1]))
    heads = arrowheads(at, along, np.clip(0.4 * room[usable], 4.5, 7))
    fits = panel.sheet.is_free(heads) & touches(
        shapely.points(xy(at)), shapely.STRtree(panel.scene.adiabats), 0.3
    )
    fits &= ~panel.on_edge(shapely.points(xy(at)))
    order = np.flatnonzero(fits)[np.argsort(cost[usable][fits], kind="stable")]
    chosen = heads[order[np.unique(adiabat[usable][order], return_index=True)[1]]]
    chosen = chosen[:: 1 + len(chosen) // _MOST_ARROWS]
    panel.sheet.fill(chosen, Brush(panel.style.adiabat.color, depth=Depth.NET))


def _best(own: Indices, cost: Reals, spots: Points, widths: Reals) -> tuple[Points, Reals]:
    """The best places in view within some cells, and the lane's widths there."""
    order = np.argsort(cost[own].ravel(), kind="stable")[:16]
    order = order[np.isfinite(cost[own].ravel()[order])]
    return spots[own].ravel()[order], widths[own].ravel()[order]


def _label_whole_lanes(panel: Panel, lanes: list[tuple[Points, Reals]]) -> None:
    """Narrow lanes get smaller numbers. Of very narrow ones, only every second, fifth or tenth is numbered."""
    widest = {number: widths.max() for number, (_, widths) in enumerate(lanes, 1) if len(widths)}
    if not widest or len(widest) > 10 * _MOST_NUMBERS:
        return
    rooms = np.array(list(widest.values()))
    size = float(np.clip(0.58 * np.quantile(rooms, 0.2), 6.5, 8))
    need = max(9.5, Words(str(max(widest)), size, "", bold=True).width + 2)
    every = next(
        n
        for n in _STEPS
        if len(rooms) <= n * _MOST_NUMBERS and (n > 5 or n * np.median(rooms) > need)
    )
    roomy = need + 1 if (rooms > need + 1).sum() <= _MOST_NUMBERS else np.inf
    for number in widest:
        spots, widths = lanes[number - 1]
        least = roomy if number % every else 7.5 if every == 1 else 4
        _badge(
            panel,
            Words(str(number), size, panel.style.adiabat.color, bold=True),
            spots[widths > least],
        )


def _label_part_lanes(panel: Panel, lanes: list[tuple[float | None, Points, Reals]]) -> None:
    shown = [
        (count, spots, widths) for count, spots, widths in lanes if count is not None and len(spots)
    ]
    for count, spots, widths in shown if len(shown) <= _MOST_PART_LANES else ():
        words = Words(
            f"{count:.2f}" if count >= 0.095 else f"{count:.2g}", 8, panel.style.accent, bold=True
        )
        if not _badge(panel, words, spots[widths > 15]):
            panel.point_out(words, spots[:3], nearest=9)


def _badge(panel: Panel, words: Words, places: Points) -> bool:
    """Put the words in a ring, at the first place with room."""
    if not len(places):
        return False
    radius = 0.62 * words.size + 0.6
    if len(words.text) < 3:
        outlines = discs(places, max(radius + 0.3, words.width / 2 + 1.1))
    else:
        outlines = shapely.buffer(
            rectangles(places, complex(label_size(words).real - words.size, 0.5)), radius
        )
    inside = shapely.contains(shapely.box(*grown(panel.place, 1)), outlines)
    free = np.flatnonzero(inside & panel.has_room(outlines) & ~panel.on_edge(outlines, clearance=0))
    if len(free):
        panel.sheet.plate(outlines[free[0]], WHITE, words.color)
        panel.sheet.write(words, places[free[0]])
        panel.sheet.taken.append(outlines[free[0]])
    return bool(len(free))
