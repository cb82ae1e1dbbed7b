"""The body with just the isotherms that were asked for."""

from collections.abc import Sequence

import numpy as np

from ...results.solution import Solution
from ..body.chosen_lines import check_isotherms, view_with_isotherms
from ..body.solved_body import SolvedBody
from ..marks import Drawing
from ..page.key import line_entry
from ..page.pages import FullPage
from ..parts.body_panels import finish_panels, start_panels
from ..parts.isotherm_labels import label_isotherms
from ..parts.net_lines import fill_bands
from ..style import style_in

_WIDTH = 480  # points


def isotherms_drawing(solution: Solution, temperatures: Sequence[float]) -> Drawing:
    """The whole body, with isotherms at these temperatures, in the file's degrees."""
    body = SolvedBody(solution, solution.net())
    levels = sorted(set(temperatures))
    check_isotherms(body, levels, body.span)
    coldest, hottest = body.span

    page = FullPage(style_in(solution.problem.physics, solution.problem.plot.style), _WIDTH)
    view = view_with_isotherms(body, levels)
    [panel] = start_panels(page, body, [view])
    label_isotherms(panel, 1e-4 * (hottest - coldest), size=9.5)
    fill_bands(panel, body.temperature, np.array([coldest, *levels, hottest]))
    link = "numbered by" if body.amounts.is_symbolic else "in"
    meaning = f"{body.words.equipotential}s, {link} {body.amounts.temperature_unit}"
    entry = line_entry(meaning, page.style, page.style.isotherm)
    page.add_key([entry], *finish_panels([panel], body))
    return page.finish()
