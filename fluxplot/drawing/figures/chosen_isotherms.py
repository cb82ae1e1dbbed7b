"""The body with just the isotherms that were asked for."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...arrays import Points
from ...errors import GeometryError
from ...net.isotherms import trace_isotherms
from ...net.net import section_net_of
from ...net.unfold import unfold_isotherms
from ...net.walk import Lattice, divisions_for
from ...results.solution import Solution, workings_of
from ..body.solved_body import SolvedBody
from ..linework import Linework, section_linework
from ..marks import Drawing
from ..page.key import line_entry
from ..page.pages import FullPage
from ..parts.body_panels import finish_panels, start_panels
from ..parts.isotherm_labels import label_isotherms
from ..parts.net_lines import fill_bands
from ..style import STYLES

_WIDTH = 480  # points
_NUDGE = 1.1e-9  # increments: keeps an isotherm off the points of the lattice


def isotherms_drawing(solution: Solution, temperatures: Sequence[float]) -> Drawing:
    """The whole body, with isotherms at these temperatures, in the file's degrees."""
    body = SolvedBody(solution, solution.net())
    levels = sorted(set(temperatures))
    _check_levels(body, levels)
    coldest, hottest = body.span

    page = FullPage(STYLES[solution.problem.plot.style], _WIDTH)
    view = replace(body.whole_view, linework=_linework(body, levels))
    [panel] = start_panels(page, body, [view])
    label_isotherms(panel, 1e-4 * (hottest - coldest), size=9.5)
    fill_bands(panel, body.temperature, np.array([coldest, *levels, hottest]))
    link = "numbered by" if body.amounts.is_symbolic else "in"
    meaning = f"{body.words.equipotential}s, {link} {body.amounts.temperature_unit}"
    entry = line_entry(meaning, page.style, page.style.isotherm)
    page.add_key([entry], *finish_panels([panel], body))
    return page.finish()


def _check_levels(body: SolvedBody, levels: list[float]) -> None:
    coldest, hottest = body.span
    unit = "" if body.amounts.is_symbolic else f" {body.amounts.temperature_unit}"
    for level in levels:
        if not coldest < level < hottest:
            raise GeometryError(
                f"There is no {body.words.equipotential} at {level:.5g}{unit}. "
                f"Choose {body.words.potential.name}s between {coldest:.5g}{unit} "
                f"and {hottest:.5g}{unit}."
            )


def _linework(body: SolvedBody, levels: list[float]) -> Linework:
    fields = workings_of(body.solution).analysis.fields
    scale = section_net_of(body.net).scale
    lattice = Lattice(fields, divisions_for(fields, scale.step, scale.lane))
    isotherms = [(level, line) for level in levels for line in _traced(body, lattice, level)]
    linework = section_linework(body.reduction.whole).with_net(isotherms, [])
    return linework.revolved() if body.is_revolved else linework


def _traced(body: SolvedBody, lattice: Lattice, level: float) -> list[Points]:
    """The lines of one isotherm, all over the whole body."""
    reduction = body.reduction
    coldest, hottest = body.span
    # Across a mirror that swaps hot and cold, a cool isotherm is the image of a warm one.
    is_image = reduction.swaps and level < (coldest + hottest) / 2
    in_section = coldest + hottest - level if is_image else level
    is_mirror = reduction.swaps and np.isclose(in_section - coldest, hottest - in_section, atol=0)
    if is_mirror:
        return [line for _, line in unfold_isotherms(reduction, [], 2)]
    rise = workings_of(body.solution).analysis.units.rise(in_section)
    nudge = _NUDGE * section_net_of(body.net).scale.step
    traced = trace_isotherms(lattice, np.array([rise + nudge]))
    return [line for side, line in unfold_isotherms(reduction, traced, 1) if side == is_image]
