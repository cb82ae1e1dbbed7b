"""The whole body with isotherms at chosen temperatures, in place of its net."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...arrays import Points
from ...errors import GeometryError
from ...net.isotherms import trace_isotherms
from ...net.net import section_net_of
from ...net.unfold import unfold_isotherms
from ...net.walk import Lattice, divisions_for
from ...results.solution import workings_of
from ..linework import section_linework
from ..page.layout import View
from .solved_body import SolvedBody
from .wording import Span

_NUDGE = 1.1e-9  # increments: keeps an isotherm off the points of the lattice


def check_isotherms(body: SolvedBody, levels: Sequence[float], span: Span) -> None:
    """Refuse a temperature that is not inside the span."""
    coldest, hottest = span
    unit = "" if body.amounts.is_symbolic else f" {body.amounts.temperature_unit}"
    for level in levels:
        if not coldest < level < hottest:
            raise GeometryError(
                f"There is no {body.words.equipotential} at {level:.5g}{unit}. "
                f"Choose {body.words.potential.name}s between {coldest:.5g}{unit} "
                f"and {hottest:.5g}{unit}."
            )


def view_with_isotherms(body: SolvedBody, levels: Sequence[float]) -> View:
    """`levels` are in the file's degrees."""
    fields = workings_of(body.solution).analysis.fields
    scale = section_net_of(body.net).scale
    lattice = Lattice(fields, divisions_for(fields, scale.step, scale.lane))
    isotherms = [(level, line) for level in levels for line in _traced(body, lattice, level)]
    linework = section_linework(body.reduction.whole).with_net(isotherms, [])
    return replace(body.whole_view, linework=linework.revolved() if body.is_revolved else linework)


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
