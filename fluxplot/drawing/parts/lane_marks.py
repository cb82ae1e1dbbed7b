"""Number the lanes, and put arrowheads on the adiabats between them."""

from dataclasses import dataclass

import numpy as np
import shapely

from ...arrays import Points, Reals
from ...geometry.layers import grown
from ..body.cell_shapes import CellShapes
from ..marks import Brush, Depth
from ..page.panel import Panel
from ..page.text_line import TextLine
from ..planar import arrowheads, direction_of, discs, rectangles, touches, within, xy

_MOST_NUMBERS = 36
_MOST_PART_LANES = 12
_MOST_LEADERS = 4  # with more part-lanes, only those that have room within are labelled
_MOST_ARROWS = 80
_MOST_SPOTS = 16  # that are tried in one lane
_STEPS = 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000
_SHARES = np.array([0.5, 0.25, 0.75])  # the places along a cell where a number may stand
_ROOMY = 13  # points


@dataclass(frozen=True)
class _Spots:
    """Where on the page a lane's number may stand, the best first, and the lane's widths there."""

    places: Points
    widths: Reals

    def wider_than(self, width: float) -> Points:
        return self.places[self.widths > width]


def number_lanes(panel: Panel, cells: CellShapes) -> None:
    """Give whole lanes their numbers, in one row if they fit, and part-lanes their fractions."""
    crossings = [cells.across(share) for share in _SHARES]
    places = panel.to_page(np.column_stack([middles for middles, _ in crossings]))  # (cells, 3)
    widths = panel.scale * np.column_stack([widths for _, widths in crossings])
    widths[~within(panel.place, places)] = np.nan
    if np.isnan(widths).all():
        return

    # The roomiest places come first, and of those the nearest to the roomiest row.
    room_in_rows = np.bincount(cells.row, np.minimum(np.nan_to_num(widths[:, 0]), 30))
    rows_away = abs(cells.row - np.argmax(room_in_rows))
    cost = rows_away[:, None] + 1.5 * (_SHARES != 0.5) + 3 * np.maximum(0, _ROOMY - widths)

    whole_lanes = []
    part_lanes = []
    for index, lane in enumerate(cells.lanes):
        if not lane.counted:
            continue
        own = cells.of_lane(index)
        spots = _best_spots(cost[own].ravel(), places[own].ravel(), widths[own].ravel())
        count = cells.counts[index]
        if not cells.is_part[index]:
            whole_lanes.append(spots)
        elif count is not None and len(spots.places):
            part_lanes.append((count, spots))
    if len(part_lanes) <= _MOST_PART_LANES:
        for count, spots in part_lanes:
            _label_part_lane(panel, count, spots, may_lead=len(part_lanes) <= _MOST_LEADERS)
    _label_whole_lanes(panel, whole_lanes)


def draw_arrows(panel: Panel, cells: CellShapes, backwards: bool = False) -> None:
    """Put one arrowhead on each adiabat, on the side of a cell near the middle temperature."""
    # Each of these arrays has two entries to a cell: one for each of its adiabatic sides.
    sides = panel.to_page(cells.sides[:, :2].reshape(-1, cells.sides.shape[2]))
    half = sides.shape[1] // 2
    left_adiabat = np.array([lane.left for lane in cells.lanes], dtype=int)[cells.lane]
    adiabat = np.column_stack([left_adiabat, left_adiabat + 1]).ravel()
    row = np.repeat(cells.row, 2)
    widths = np.repeat(cells.widths, 2) * panel.scale
    room = np.minimum(abs(sides[:, -1] - sides[:, 0]), 1.5 * widths)

    usable = np.flatnonzero((room > 7) & within(grown(panel.place, -4), sides[:, half]))
    if not len(usable):
        return
    cost = abs(row - np.median(row[usable]) + 0.1) + np.maximum(0, _ROOMY - room)
    places = sides[usable, half]
    along = direction_of(sides[usable, half + 1] - sides[usable, half - 1])
    heads = arrowheads(places, -along if backwards else along, np.clip(0.4 * room[usable], 4.5, 7))
    points = shapely.points(xy(places))
    is_on_line = touches(points, shapely.STRtree(panel.shown.adiabats), 0.3)
    fits = panel.is_free(heads) & is_on_line & ~panel.on_edge(points)

    by_cost = np.flatnonzero(fits)[np.argsort(cost[usable][fits], kind="stable")]
    _, first_on_each = np.unique(adiabat[usable][by_cost], return_index=True)
    chosen = by_cost[first_on_each]
    brush = Brush(panel.style.adiabat.color, depth=Depth.NET)
    drawn = chosen[:: 1 + len(chosen) // _MOST_ARROWS]
    panel.fill_symbols(heads[drawn], brush, places[drawn])
    panel.obstacles.extend(heads[drawn])


def _best_spots(cost: Reals, places: Points, widths: Reals) -> _Spots:
    best = np.argsort(cost, kind="stable")[:_MOST_SPOTS]
    in_view = best[np.isfinite(cost[best])]
    return _Spots(places[in_view], widths[in_view])


def _label_whole_lanes(panel: Panel, lanes: list[_Spots]) -> None:
    """Narrow lanes get smaller numbers. Of very narrow ones, only every few are numbered."""
    in_view = {number: spots for number, spots in enumerate(lanes, 1) if len(spots.widths)}
    if not in_view or len(in_view) > 10 * _MOST_NUMBERS:
        return
    rooms = np.array([spots.widths.max() for spots in in_view.values()])
    size = float(np.clip(0.58 * np.quantile(rooms, 0.2), 6.5, 8))

    def text_of(number: int) -> TextLine:
        return TextLine(str(number), size, panel.style.adiabat.color, bold=True)

    needed = max(9.5, text_of(max(in_view)).width + 2)

    def is_readable(step: int) -> bool:
        # Where lanes are skipped anyway, leave enough air to see the net between the numbers.
        spacing = needed if step == 1 else 2 * needed
        is_spaced = step > 5 or step * np.median(rooms) > spacing
        return is_spaced and len(rooms) <= step * _MOST_NUMBERS

    every = next(filter(is_readable, _STEPS))
    # A lane between the chosen ones is numbered too if it is roomy, and few are.
    roomy = 1.5 * needed if (rooms > needed + 1).sum() <= _MOST_NUMBERS else np.inf
    narrowest_chosen = 7.5 if every == 1 else 4
    for number, spots in in_view.items():
        narrowest = roomy if number % every else narrowest_chosen
        _try_badge(panel, text_of(number), spots.wider_than(narrowest))


def _label_part_lane(panel: Panel, count: float, spots: _Spots, may_lead: bool) -> None:
    digits = f"{count:.2f}" if count >= 0.095 else f"{count:.2g}"
    text = TextLine(digits, 8, panel.style.accent, bold=True)
    if not _try_badge(panel, text, spots.wider_than(15)) and may_lead:
        panel.point_out(text, spots.places[:3], nearest=9)


def _try_badge(panel: Panel, text: TextLine, places: Points) -> bool:
    """Put the text in a ring, at the first place with room. Says whether there was one."""
    if not len(places):
        return False
    radius = 0.62 * text.size + 0.6
    if len(text.text) < 3:
        outlines = discs(places, max(radius + 0.3, text.width / 2 + 1.1))
    else:
        spines = rectangles(places, complex(text.extent.real - text.size, 0.5))
        outlines = shapely.buffer(spines, radius)
    fits = shapely.contains(shapely.box(*grown(panel.place, 1)), outlines)
    fits &= panel.has_room(outlines) & ~panel.on_edge(outlines, clearance=0)
    if fits.any():
        first = np.argmax(fits)
        panel.badge(text, places[first], outlines[first])
    return bool(fits.any())
