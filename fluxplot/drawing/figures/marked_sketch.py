"""A student's sketch with each fault marked and numbered, and the true net faint behind it."""

from dataclasses import replace

import numpy as np
import shapely

from ...arrays import Points
from ...net.sketch.grading import Grade
from ...reports.grade_rows import FAULT_NAMES, count_rows, verdict
from ...reports.rows import Row
from ...results.grade import true_net
from ...results.solution import Solution
from ..body.solved_body import SolvedBody
from ..body.windows import trimmed
from ..marks import Brush, Depth, Drawing, KeyEntry, Pen
from ..page.canvas import Canvas
from ..page.key import drawn_entry, fill_entry, line_entry
from ..page.layout import View
from ..page.pages import FullPage
from ..page.panel import Panel
from ..page.text_line import TextLine
from ..parts.body_panels import finish_panels, start_panels
from ..planar import (
    Geometry,
    box_round,
    corners_of,
    discs,
    line_parts,
    polygon_parts,
    size_of,
    strings,
)
from ..style import WHITE, Style, style_in

_FAINT = "#b3b9c0"
_PEN_WEIGHT = 1.6  # of the student's lines, against those of a flux plot

# In points
_OVERSHOOT_SHOWN = 8.0
_BADGE_RADIUS = 7.0
_RING_RADIUS = 5.5
_BESIDE = np.exp(1j * np.radians([45, 135, -45, -135, 90, 0, 180, -90]))


def marked_drawing(solution: Solution, grade: Grade) -> Drawing:
    """The part that was drawn on, with the key, the count and the advice."""
    body = SolvedBody(solution, true_net(solution, grade.N))
    style = style_in(solution.problem.physics, solution.problem.plot.style)
    faint = Pen(_FAINT, 0.7, depth=Depth.NET)
    page = FullPage(replace(style, isotherm=faint, adiabat=faint))
    [panel] = start_panels(page, body, [_view(body, grade)])

    for kind, brush in _tints(style).items():
        cells = [cell for fault in grade.faults if fault.kind == kind for cell in fault.cells]
        if cells:
            panel.fill(shapely.union_all(panel.areas_on_page(np.array(cells))), brush)
    _number_faults(panel, grade)
    of_the_body = finish_panels([panel], body)
    _draw_strokes(panel, grade.isotherms, _bold(style.isotherm))
    _draw_strokes(panel, grade.adiabats, _bold(style.adiabat))

    page.add_key(_line_entries(body, style, faint), _fault_entries(grade, style), *of_the_body)
    page.add_caption(
        [
            Row("Score", f"{grade.score} of 100: {verdict(grade.score)}", bold=True),
            *(Row(*row) for row in count_rows(solution, grade)),
            *(Row(f"Fault {n}", fault.advice) for n, fault in enumerate(grade.faults, 1)),
        ]
    )
    return page.finish()


def _view(body: SolvedBody, grade: Grade) -> View:
    """The part that was drawn on, in the usual window, which is widened to hold every fault."""
    linework = body.whole
    if not grade.paper.is_whole:
        wedge = shapely.buffer(grade.paper.wedge, 1e-7)
        linework = linework.changed(
            lambda lines: _longer_than(1e-5, line_parts(shapely.intersection(lines, wedge))),
            lambda areas: polygon_parts(shapely.intersection(areas, wedge)),
        )
    places = np.array([fault.at for fault in grade.faults], dtype=complex)
    margin = 0.05 * size_of(body.window)
    window = box_round(np.concatenate([corners_of(body.window), places - margin, places + margin]))
    if shown := trimmed(window, linework):
        return replace(body.whole_view, linework=linework, window=shown)
    return body.whole_view


def _longer_than(length: float, lines: Geometry) -> Geometry:
    return lines[shapely.length(lines) > length]


def _tints(style: Style) -> dict[str, Brush]:
    """By the kind of fault. A cell may have both."""
    hatch = style.accent if not style.is_grey else "#8f8f8f"
    return {
        "not_square": Brush(style.grades[3], opacity=0.6),
        "not_orthogonal": Brush("none", "//", hatch, depth=Depth.TEXTURE),
    }


def _bold(pen: Pen) -> Pen:
    return replace(pen, width=_PEN_WEIGHT * pen.width)


def _draw_strokes(panel: Panel, strokes: list[Points], pen: Pen) -> None:
    near_solid = shapely.buffer(panel.shown.solid, _OVERSHOOT_SHOWN, quad_segs=3)
    lines = strings([panel.to_page(stroke) for stroke in strokes])
    panel.stroke(shapely.intersection(lines, near_solid), pen)


def _number_faults(panel: Panel, grade: Grade) -> None:
    """A number stands in its worst cell, or beside a ring round the point that is at fault."""
    accent = panel.style.accent
    for number, fault in enumerate(grade.faults, 1):
        at = complex(panel.to_page(np.array(fault.at)))
        beside = (np.array([[15], [26], [40]]) * _BESIDE).ravel()
        places = at + (np.append(0, beside) if fault.cells else beside)
        place = places[np.argmax(panel.is_free(discs(places, _BADGE_RADIUS + 1)))]
        if not fault.cells:
            _draw_ring(panel, at)
            panel.obstacles.extend(discs(at, _RING_RADIUS))
        if place != at:
            start = at + (0 if fault.cells else _RING_RADIUS) * (place - at) / abs(place - at)
            panel.stroke(strings([np.array([start, place])]), Pen(accent, 0.9, depth=Depth.MARK))
        [disc] = discs(place, _BADGE_RADIUS)
        panel.plate(disc, accent, WHITE)
        panel.write(TextLine(str(number), 8.5, WHITE, bold=True), place)
        panel.labels.append(disc)


def _draw_ring(canvas: Canvas, at: complex = 0j) -> None:
    ring = shapely.boundary(discs(at, _RING_RADIUS))
    canvas.stroke(ring, Pen(canvas.style.accent, 1.6, depth=Depth.MARK))


def _line_entries(body: SolvedBody, style: Style, faint: Pen) -> list[KeyEntry]:
    return [
        line_entry(f"sketched {body.words.equipotential}s", style, _bold(style.isotherm)),
        line_entry(f"sketched {body.words.flow_line}s", style, _bold(style.adiabat)),
        line_entry(
            f"the true net, for {body.words.increments_symbol} = {body.net.N}", style, faint
        ),
    ]


def _fault_entries(grade: Grade, style: Style) -> list[KeyEntry]:
    tinted = {fault.kind for fault in grade.faults if fault.cells}
    entries = [
        fill_entry(FAULT_NAMES[kind], style, brush)
        for kind, brush in _tints(style).items()
        if kind in tinted
    ]
    if not all(fault.cells for fault in grade.faults):
        entries.append(drawn_entry("a line to mend", style, _draw_ring))
    return entries
