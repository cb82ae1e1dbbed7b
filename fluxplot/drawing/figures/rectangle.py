"""The section beside the rectangle onto which it maps conformally, with matching cells."""

from dataclasses import replace

import numpy as np
import shapely

from ...arrays import Points, Reals
from ...net.net import section_net_of
from ...problem import Condition, Insulated, Isothermal
from ...reports.caption_rows import converged_rows, counted_rows
from ...reports.net_remarks import strip_name
from ...reports.numbers import significant, supported_digits
from ...reports.rows import Row
from ..body.boundary_styles import boundary_style
from ..body.cell_shapes import CellShapes
from ..body.solved_body import SolvedBody
from ..body.variations import Places
from ..linework import Linework
from ..marks import Brush, KeyEntry
from ..page.layout import View
from ..page.pages import BodyPage, FigurePage
from ..page.panel import Panel
from ..parts.body_panels import finish_panels, label_body
from ..parts.isotherm_labels import label_isotherms
from ..parts.lane_marks import draw_arrows, number_lanes
from ..parts.net_lines import draw_net, paint_cells
from ..parts.probe_marks import draw_points
from ..parts.surface_labels import label_surfaces
from ..parts.surface_marks import draw_surfaces, line_weight, surface_entries
from ..planar import box_round, direction_of, strings, xy
from ..style import WHITE, blend


def draw(page: FigurePage, body: SolvedBody) -> None:
    """The rectangle has no place in the file's coordinates, so a BodyPage goes without it."""
    rectangle = _MappedRectangle(body)
    page.add_title(body.solution.title)
    is_alone = isinstance(page, BodyPage)
    if is_alone:
        views = [body.whole_view]
    else:
        views = [body.section_view or replace(body.whole_view, heading="The body"), rectangle.view]
    panel, *rectangle_panels = page.add_panels(views)

    corners = _section_corners(body)
    _letter_corners(panel, corners)
    label_body(panel, body, with_scale=not is_alone)
    _mark_cells(panel, body.cells, body.temperature_step)
    surfaces, materials = finish_panels([panel], body)
    for rectangle_panel in rectangle_panels:
        listed = {entry.text for entry in surfaces}
        sides = _draw_rectangle(rectangle_panel, rectangle)
        surfaces += [entry for entry in sides if entry.text not in listed]

    page.add_key(surfaces, materials)
    results = [*counted_rows(body.solution, body.net), *converged_rows(body.solution)]
    page.add_caption([_size_row(rectangle), *_unseen_corners(panel, corners), *results])


class _MappedRectangle:
    """The image of the section, in increments: w = temperature + i·lanes.

    It is turned so that heat runs much as it does in the section.
    """

    def __init__(self, body: SolvedBody) -> None:
        self.body = body
        self.traced = section_net_of(body.net)
        self.rows: Reals = self.traced.rows  # where the isotherms lie
        order = np.argsort([lane.left for lane in self.traced.lanes])
        fractions = np.array([lane.fraction for lane in self.traced.lanes])
        fractions = fractions / body.net.strips_per_lane
        self.stops: Reals = np.append(0, np.cumsum(fractions[order]))  # where the adiabats lie
        self._first_stop_of_lane = np.argsort(order)

        cold = self.rows[0]
        hot = self.rows[-1]
        height = self.stops[-1]
        self.turn = _turn(body.cells, aspect=height / (hot - cold))
        unturned = np.array([hot, hot + 1j * height, cold + 1j * height, cold])
        self.corners: Points = self.turn * unturned
        conditions: dict[str, Condition] = {
            body.words.high: Isothermal(self.traced.temperature(hot)),
            body.words.low: Isothermal(self.traced.temperature(cold)),
            "side": Insulated(),
        }
        problem = body.solution.problem
        self.boundary_styles = {
            name: boundary_style(
                Places(name, body.whole, body.frame), condition, problem, body.span
            )
            for name, condition in conditions.items()
        }

    @property
    def view(self) -> View:
        a, b, c, d = self.corners
        words = self.body.words
        sides = {words.high: [[a, b]], words.low: [[c, d]], "side": [[b, c], [d, a]]}
        bare = Linework(
            materials={0: shapely.polygons(xy(self.corners[None]))},
            surfaces={name: strings(np.array(lines)) for name, lines in sides.items()},
        )
        across = 1j * self.stops[[0, -1]]
        hot_to_cold = self.rows[[-1, 0]]
        isotherms = [
            (self.traced.temperature(row), self.turn * (row + across)) for row in self.rows[1:-1]
        ]
        adiabats = [self.turn * (hot_to_cold + 1j * stop) for stop in self.stops[1:-1]]
        linework = bare.with_net(isotherms, adiabats)
        return View(linework, box_round(self.corners), self.body.frame, "Its conformal map")

    @property
    def cells(self) -> CellShapes:
        cells = self.body.cells
        hot = self.rows[cells.row + 1]
        cold = self.rows[cells.row]
        stop = self._first_stop_of_lane[cells.lane]
        a = hot + 1j * self.stops[stop]
        b = cold + 1j * self.stops[stop]
        c = hot + 1j * self.stops[stop + 1]
        d = cold + 1j * self.stops[stop + 1]
        starts = np.column_stack([a, c, a, b])
        ends = np.column_stack([b, d, c, d])
        sides = np.linspace(starts, ends, cells.sides.shape[2], axis=2)
        return replace(cells, sides=self.turn * sides)


def _turn(cells: CellShapes, aspect: float) -> complex:
    """The quarter turn that suits. Unturned, heat runs left, and the height is `aspect` widths."""
    turns: tuple[complex, ...] = (1, -1, 1j, -1j)
    # A long rectangle is laid flat.
    if aspect > 2.5:
        turns = (1j, -1j)
    elif aspect < 0.4:
        turns = (1, -1)
    flow = direction_of(cells.chords).sum()
    return max(turns, key=lambda turn: round(-(flow / turn).real, 6))


def _draw_rectangle(panel: Panel, rectangle: _MappedRectangle) -> list[KeyEntry]:
    """Returns the key's entry for its insulated sides."""
    styles = rectangle.boundary_styles
    _letter_corners(panel, rectangle.corners)
    label_surfaces(panel, styles)
    _mark_cells(panel, rectangle.cells, rectangle.body.temperature_step)
    draw_net(panel)
    draw_surfaces(panel, styles, line_weight(panel))
    return surface_entries([styles["side"]], panel.style)


def _mark_cells(panel: Panel, cells: CellShapes, temperature_step: float) -> None:
    number_lanes(panel, cells)
    label_isotherms(panel, temperature_step)
    draw_arrows(panel, cells)
    _paint_lanes(panel, cells)


def _section_corners(body: SolvedBody) -> Points:
    """The points that go to the rectangle's corners: the ends of the section's edge adiabats."""
    edges = section_net_of(body.net).edge_adiabats
    if len(edges) != 2:
        return np.empty(0, dtype=complex)
    first, last = edges
    return body.copy.place(np.array([first[0], last[0], last[-1], first[-1]]))


def _letter_corners(panel: Panel, corners: Points) -> None:
    shown = {letter: z for letter, z in zip("ABCD", corners, strict=False) if panel.shows(z)}
    draw_points(panel, shown, size=10)


def _unseen_corners(panel: Panel, corners: Points) -> list[Row]:
    letters = [letter for letter, z in zip("ABCD", corners, strict=False) if not panel.shows(z)]
    if not letters:
        return []
    return [Row("", f"the window on the section leaves out {' and '.join(letters)}")]


def _paint_lanes(panel: Panel, cells: CellShapes) -> None:
    """Give each lane a colour, paler in every other row. Two colours make a chequerboard."""
    colors = panel.style.lanes
    count = len(colors)
    if count > 2:
        colors += tuple(blend((color, WHITE), 0.55) for color in colors)
        color_of_cell = cells.lane % count + count * (cells.row % 2)
    else:
        color_of_cell = (cells.lane + cells.row) % 2
    for index, color in enumerate(colors):
        paint_cells(panel, cells.rings[color_of_cell == index], Brush(color))


def _size_row(rectangle: _MappedRectangle) -> Row:
    words = rectangle.body.words
    digits = min(4, supported_digits(rectangle.body.solution))
    lanes = f"{significant(rectangle.stops[-1], digits)} {words.lane}s"
    increments = f"{rectangle.rows[-1] - rectangle.rows[0]:g} {words.increment}s"
    net = rectangle.body.net
    shape = "square" if net.strips_per_lane == 1 else "rectangle"
    mapping = f"each cell maps onto the {shape} of its {strip_name(words, net)} and row"
    return Row("Rectangle", f"{lanes} by {increments}; {mapping}")
