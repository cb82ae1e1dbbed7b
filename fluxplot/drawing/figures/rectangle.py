"""The section beside the rectangle onto which it maps conformally, with matching cells."""

from dataclasses import replace

import numpy as np
import shapely
from matplotlib.figure import Figure

from ...arrays import Points, Reals
from ...net.net import Net, section_net_of
from ...problem import Insulated, Isothermal
from ...reports.caption_rows import converged_rows, counted_rows
from ...reports.numbers import significant, supported_digits
from ...reports.rows import Row
from ...results.solution import Solution
from .. import key
from ..caption import write_caption, write_title
from ..cells import Cells, paint_cells
from ..isotherms import draw_net, label_isotherms
from ..lanes import draw_arrows, number_lanes
from ..layout import View, lay_out
from ..looks import look_of
from ..panel import Panel
from ..probes import draw_points
from ..saving import own_settings
from ..scene import Scene
from ..shapes import box_round, strings, xy
from ..sheet import Sheet
from ..stage import Stage
from ..style import STYLES, WHITE, Brush, blend
from ..subject import Subject
from ..surfaces import draw_surfaces, label_surfaces, line_weight


@own_settings()
def draw_map(solution: Solution, net: Net, style: str = "color") -> Figure:
    subject, sheet = Subject(solution, net), Sheet(STYLES[style])
    rectangle = _Rectangle(subject)
    write_title(sheet, solution.title)
    section = subject.section_view or View(subject.whole, subject.window, "The body", is_body=True)
    panels = lay_out(sheet, [section, rectangle.view])
    stage, in_section = Stage(sheet, subject, [section], panels[:1]), _corners(subject)
    for panel, corners in zip(panels, (in_section, rectangle.corners), strict=True):
        _letter_corners(panel, corners)
    stage.label()
    label_surfaces(panels[1], rectangle.looks)
    for panel, cells in zip(panels, (subject.cells, rectangle.cells), strict=True):
        number_lanes(panel, cells)
        label_isotherms(panel, (subject.span[1] - subject.span[0]) / net.N)
        draw_arrows(panel, cells)
        _paint_lanes(panel, cells)
    draw_net(panels[1])
    draw_surfaces(panels[1], rectangle.looks, line_weight(panels[1]))
    entries, *materials = stage.close()
    sides = [
        e
        for e in key.surface_entries([rectangle.looks["side"]])
        if e.text not in {e.text for e in entries}
    ]
    key.draw_key(sheet, entries + sides, *materials)
    size = [_size_row(rectangle), *_unseen_corners(panels[0], in_section)]
    write_caption(sheet, [*size, *counted_rows(solution, net), *converged_rows(solution)])
    return sheet.finish()


class _Rectangle:
    """In increments: w = temperature + i·lanes, turned so that heat runs much as it does in the section."""

    def __init__(self, subject: Subject) -> None:
        self.subject, self.net = subject, section_net_of(subject.net)
        order = np.argsort([lane.left for lane in self.net.lanes])
        fractions = np.array([lane.fraction for lane in self.net.lanes])
        self.stops: Reals = np.append(0, np.cumsum(fractions[order]))
        self.below, self.above = self.stops[np.argsort(order)], self.stops[np.argsort(order) + 1]
        cold, hot, top = self.net.rows[0], self.net.rows[-1], 1j * self.stops[-1]
        self.turn = _turn(subject.cells, self.stops[-1] / (hot - cold))
        self.corners: Points = self.turn * np.array([hot, hot + top, cold + top, cold])
        unit, span = subject.solution.temperature_units, subject.span
        ends = {"hot": self.net.temperature(hot), "cold": self.net.temperature(cold)}
        self.looks = {name: look_of(name, Isothermal(t), unit, span) for name, t in ends.items()}
        self.looks["side"] = look_of("", Insulated(), unit, span)

    @property
    def view(self) -> View:
        a, b, c, d = self.corners
        sides = {"hot": [[a, b]], "cold": [[c, d]], "side": [[b, c], [d, a]]}
        rows, stops = self.net.rows, self.stops
        isotherms = [
            (self.net.temperature(row), self.turn * (row + 1j * stops[[0, -1]]))
            for row in rows[1:-1]
        ]
        adiabats = [self.turn * (rows[[-1, 0]] + 1j * stop) for stop in stops[1:-1]]
        scene = Scene(
            {0: shapely.polygons(xy(self.corners[None]))},
            {n: strings(np.array(z)) for n, z in sides.items()},
        )
        return View(
            scene.with_net(isotherms, adiabats), box_round(self.corners), "Its conformal map"
        )

    @property
    def cells(self) -> Cells:
        cells = self.subject.cells
        hot, cold = self.net.rows[cells.row + 1], self.net.rows[cells.row]
        below, above = 1j * self.below[cells.lane], 1j * self.above[cells.lane]
        a, b, c, d = hot + below, cold + below, hot + above, cold + above
        starts, ends = np.column_stack([a, c, a, b]), np.column_stack([b, d, c, d])
        return replace(
            cells, sides=self.turn * np.linspace(starts, ends, cells.sides.shape[2], axis=2)
        )


def _turn(cells: Cells, aspect: float) -> complex:
    """Unturned, heat runs to the left, and the height is `aspect` widths. A long rectangle is laid flat."""
    flow = np.exp(1j * np.angle(cells.sides[:, 0, -1] - cells.sides[:, 0, 0])).sum()
    turns = (1j, -1j) if aspect > 2.5 else (1, -1) if aspect < 0.4 else (1, -1, 1j, -1j)
    return max(turns, key=lambda turn: round(-(flow / turn).real, 6))


def _corners(subject: Subject) -> Points:
    """The section's points that go to the rectangle's corners: the ends of the adiabats along its edge."""
    edges = section_net_of(subject.net).edge_adiabats
    ends = [edges[0][0], edges[1][0], edges[1][-1], edges[0][-1]] if len(edges) == 2 else []
    return subject.copy.place(np.array(ends, dtype=complex))


def _letter_corners(panel: Panel, corners: Points) -> None:
    shown = {letter: z for letter, z in zip("ABCD", corners, strict=False) if panel.shows(z)}
    draw_points(panel, shown, size=10)


def _unseen_corners(panel: Panel, corners: Points) -> list[Row]:
    letters = [letter for letter, z in zip("ABCD", corners, strict=False) if not panel.shows(z)]
    return [Row("", f"the window on the section leaves out {' and '.join(letters)}")] * bool(
        letters
    )


def _paint_lanes(panel: Panel, cells: Cells) -> None:
    """A colour for each lane, paler in every other row; or a chequerboard, if there are only two colours."""
    colors = panel.style.lanes
    if len(colors) > 2:
        colors = (*colors, *(blend((color, WHITE), 0.55) for color in colors))
        which = cells.lane % (len(colors) // 2) + cells.row % 2 * (len(colors) // 2)
    else:
        which = (cells.lane + cells.row) % 2
    for n, color in enumerate(colors):
        paint_cells(panel, cells.rings[which == n], Brush(color))


def _size_row(rectangle: _Rectangle) -> Row:
    rows, digits = rectangle.net.rows, min(4, supported_digits(rectangle.subject.solution))
    size = f"{significant(rectangle.stops[-1], digits)} lanes by {rows[-1] - rows[0]:g} increments"
    return Row("Rectangle", f"{size}; each cell maps onto the square of its lane and row")
