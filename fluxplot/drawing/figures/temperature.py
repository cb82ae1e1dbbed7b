"""A colour map of the temperature, with labelled isotherms and the extremes."""

import numpy as np

from ...arrays import Reals
from ...reports.numbers import with_minus
from ...results.solution import workings_of
from ...words import capitalised, listed
from ..body.chosen_lines import check_isotherms, view_with_isotherms
from ..body.color_scales import even_scale
from ..body.solved_body import SolvedBody
from ..body.wording import Span
from ..marks import KeyEntry
from ..page.color_bar import ColorBar
from ..page.key import line_entry
from ..page.pages import FigurePage
from ..parts.body_panels import finish_panels, start_panels
from ..parts.color_map import fill_map, shown_facets
from ..parts.extreme_marks import COLDEST, HOTTEST, mark_extremes
from ..parts.isotherm_labels import label_isotherms
from ..parts.probe_marks import draw_probes

_INSIDE = 1e-4  # of the range: an isotherm nearer to an extreme would lie on the surface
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
    marked, places = mark_extremes([panel], body, [HOTTEST, COLDEST])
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
