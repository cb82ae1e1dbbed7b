"""Mark the hottest and the coldest point, and say where they are."""

import numpy as np
import shapely

from ...reports.numbers import with_minus
from ...reports.rows import Row
from ...reports.statements import Statements
from ...results.solution import workings_of
from ...words import capitalised, listed
from ..body.solved_body import SolvedBody
from ..body.wording import Span, found_temperature
from ..marks import KeyEntry
from ..page.canvas import Canvas
from ..page.key import drawn_entry
from ..page.panel import Panel
from ..page.text_line import TextLine
from ..planar import Geometry, xy
from ..style import WHITE

HOTTEST = 1
COLDEST = -1

_TRIANGLE = 5.0 * np.exp(1j * np.radians([90, 210, 330]))  # points; it points upwards
_SAME = 1e-6  # of the range


def mark_extremes(
    panels: list[Panel], body: SolvedBody, signs: list[int]
) -> tuple[list[KeyEntry], list[Row]]:
    """Mark each extreme that has a place of its own. Returns the key's entries and the caption.

    `signs` has HOTTEST, COLDEST or both.
    """
    if not signs:
        return [], []
    least, greatest = workings_of(body.solution).extremes.of_solid
    span = least.temperature, greatest.temperature
    entries = []
    rows = []
    for sign in signs:
        extreme = greatest if sign == HOTTEST else least
        word = body.words.highest if sign == HOTTEST else body.words.lowest
        reading = found_temperature(extreme.temperature, body.solution, span)
        if surfaces := _surfaces_at(body, extreme.temperature, span):
            where = f"all along {listed(surfaces)}"
        elif extreme.at is None:
            where = "far away"
        else:
            place = with_minus(Statements(body.solution).place(extreme.at))
            where = f"at {place} {body.solution.units}"
            if _mark(panels, body.frame.local(extreme.at), sign, reading):
                entries.append(_triangle_entry(f"{word} point", panels[0], sign))
        rows.append(Row(capitalised(word), f"{reading}, {where}"))
    return entries, rows


def _mark(panels: list[Panel], z: complex, sign: int, reading: str) -> bool:
    """Mark a local point wherever it shows, and label it in the last panel with room.

    Says whether it shows in any.
    """
    places = [(panel, panel.to_page(np.array([z]))) for panel in panels]
    showing = [(panel, place) for panel, place in places if panel.holds(place).all()]
    for panel, place in showing:
        panel.obstacles.append(_draw_triangle(panel, sign, place[0]))
    for panel, place in reversed(showing):
        if panel.point_out(TextLine(reading, 9, panel.style.ink, bold=True), place, nearest=8):
            break
    return bool(showing)


def _surfaces_at(body: SolvedBody, temperature: float, span: Span) -> list[str]:
    """The boundaries that have this temperature all along."""
    noise = _SAME * (span[1] - span[0])
    return [
        f"'{name}'"
        for name, surface in body.solution.surfaces.items()
        if max(abs(surface.min - temperature), abs(surface.max - temperature)) <= noise
    ]


def _triangle_entry(text: str, panel: Panel, sign: int) -> KeyEntry:
    return drawn_entry(text, panel.style, lambda canvas: _draw_triangle(canvas, sign))


def _draw_triangle(canvas: Canvas, sign: int, at: complex = 0j) -> Geometry:
    """Draw a triangle that points up, or down if `sign` is −1. Returns its outline."""
    triangle = shapely.polygons(xy(at + sign * _TRIANGLE))
    canvas.plate(triangle, canvas.style.ink, WHITE, anchor=at)
    return triangle
