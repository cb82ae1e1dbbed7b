"""A colour map of the temperature, with labelled isotherms and the extremes."""

import numpy as np
import shapely

from ...arrays import Reals
from ...reports.numbers import with_minus
from ...reports.rows import Row
from ...results.solution import workings_of
from ...solver.extremes import Extreme
from ...words import capitalised, listed
from ..body.chosen_lines import check_isotherms, view_with_isotherms
from ..body.color_scales import even_scale
from ..body.solved_body import SolvedBody
from ..body.wording import Span, found_temperature
from ..marks import KeyEntry
from ..page.canvas import Canvas
from ..page.color_bar import ColorBar
from ..page.key import drawn_entry, line_entry
from ..page.pages import FigurePage
from ..page.panel import Panel
from ..page.text_line import TextLine
from ..parts.body_panels import finish_panels, start_panels
from ..parts.color_map import fill_map, shown_facets
from ..parts.isotherm_labels import label_isotherms
from ..parts.probe_marks import draw_probes
from ..planar import Geometry, xy
from ..style import WHITE

_TRIANGLE = 5.0 * np.exp(1j * np.radians([90, 210, 330]))  # points; it points upwards
_INSIDE = 1e-4  # of the range: an isotherm nearer to an extreme would lie on the surface
_SAME = 1e-6  # of the range
_LEAST_RANGE = 1e-6  # of the net's span: a uniform solid needs a scale too


def draw(page: FigurePage, body: SolvedBody) -> None:
    extremes = workings_of(body.solution).extremes.of_solid
    span = extremes[0].temperature, extremes[1].temperature
    check_isotherms(body, body.chosen_isotherms, span)
    facets = shown_facets(body)
    coldest, hottest = _shown_span(body, facets.temperature, span)
    scale = even_scale(coldest, hottest)
    margin = _INSIDE * (hottest - coldest)
    borders = [level for level in scale.levels if coldest + margin < level < hottest - margin]

    view = view_with_isotherms(body, body.chosen_isotherms or borders)
    [panel] = start_panels(page, body, [view])
    marked, places = _mark_extremes(panel, body, extremes, span)
    readings = draw_probes([panel], body)
    label_isotherms(panel, margin, size=9.5 if body.chosen_isotherms else 8)
    colors = fill_map(panel, body, facets, facets.temperature, scale, page.style.temperatures)

    unit = body.amounts.temperature_unit
    heading = f"{capitalised(body.words.potential.name)}, {unit}"
    page.add_color_bar(ColorBar(heading, colors, scale.numbers))
    page.add_key([_isotherm_entry(page, body), *marked], *finish_panels([panel], body))
    page.add_caption([*places, *readings])


def _shown_span(body: SolvedBody, temperatures: Reals, span: Span) -> Span:
    """The range of the temperatures in the window, without the solver's overshoot."""
    coldest, hottest = np.clip([temperatures.min(), temperatures.max()], *span).tolist()
    return coldest, max(hottest, coldest + _LEAST_RANGE * (body.span[1] - body.span[0]))


def _isotherm_entry(page: FigurePage, body: SolvedBody) -> KeyEntry:
    text = f"{body.words.equipotential}s"
    if body.chosen_isotherms:
        numbers = listed(with_minus(f"{level:.6g}") for level in body.chosen_isotherms)
        unit = "" if body.amounts.is_symbolic else f" {body.amounts.temperature_unit}"
        text = f"{text if len(body.chosen_isotherms) > 1 else text[:-1]} at {numbers}{unit}"
    return line_entry(text, page.style, page.style.isotherm)


def _mark_extremes(
    panel: Panel, body: SolvedBody, extremes: tuple[Extreme, Extreme], span: Span
) -> tuple[list[KeyEntry], list[Row]]:
    """Mark each extreme that has a place of its own. Returns the key's entries and the caption."""
    words = body.words
    entries = []
    rows = []
    for extreme, word, sign in ((extremes[1], words.highest, 1), (extremes[0], words.lowest, -1)):
        reading = found_temperature(extreme.temperature, body.solution, span)
        surfaces = _surfaces_at(body, extreme.temperature, span)
        if surfaces:
            rows.append(Row(capitalised(word), f"{reading}, all along {listed(surfaces)}"))
            continue
        if extreme.at is None:
            rows.append(Row(capitalised(word), f"{reading}, far away"))
            continue
        x, y = (with_minus(f"{value:.5g}") for value in extreme.at)
        rows.append(Row(capitalised(word), f"{reading}, at ({x}, {y}) {body.solution.units}"))
        place = panel.to_page(np.array([body.frame.local(extreme.at)]))
        if panel.holds(place).all():
            panel.obstacles.append(_draw_triangle(panel, sign, place[0]))
            panel.point_out(TextLine(reading, 9, panel.style.ink, bold=True), place, nearest=8)
            entries.append(_triangle_entry(f"{word} point", panel, sign))
    return entries, rows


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
