"""The colour and the words that go with each boundary."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from ...arrays import Points, Reals
from ...geometry.conductors import are_several
from ...geometry.layers import MEAN_ISOTHERM
from ...problem import Condition, Insulated, Problem
from ...problem.conditions import is_symmetry
from ...problem.formula import Value
from ...problem.laws import SEALED, Conductor, Inflow, Law, formulas_of, law_of, temperatures_of
from ...problem.problem import vocabulary_of
from ...results.solution import Solution, workings_of
from ...words import short
from ..linework import Linework
from ..style import Style, blend
from .condition_text import ConditionText
from .variations import Places
from .wording import Span, found_temperature


@dataclass(frozen=True)
class BoundaryStyle:
    """How one boundary is shown. Where its values vary, two functions of local points give them."""

    condition: Condition
    warmth: float  # 0 for the coldest surface, and 1 for the hottest
    label: str  # stands by the surface
    meaning: str  # stands in the key
    warmth_at: Callable[[Points], Reals] | None = None
    inflow_at: Callable[[Points], Reals] | None = None  # the given flux, over its greatest size
    samples: Points | None = field(default=None, compare=False)  # local points, for the key

    @property
    def law(self) -> Law:
        return law_of(self.condition)

    def color(self, style: Style) -> str:
        if isinstance(self.condition, Insulated):
            return style.ink
        return blend(style.surfaces, self.warmth)


def boundary_style(
    places: Places, condition: Condition, problem: Problem, span: Span
) -> BoundaryStyle:
    """How to show a boundary from its condition alone, before anything is solved."""
    words = vocabulary_of(problem)
    law = law_of(condition)
    if is_symmetry(condition):
        return BoundaryStyle(condition, 0.5, "", "symmetry: results are for this side alone")
    if law == SEALED:
        return BoundaryStyle(Insulated(), 0.5, "", words.sealed)
    label, meaning = ConditionText(problem, span, places).of(law)
    style = BoundaryStyle(
        condition, _mean_warmth(law, span, places), label, f"{short(places.name)}: {meaning}"
    )
    return _with_variation(style, span, places) if formulas_of(law) else style


def _mean_warmth(law: Law, span: Span, places: Places) -> float:
    if temperatures := temperatures_of(law):
        return float(_warmth(sum(places.range_of(temperatures[0])) / 2, span))
    inflow = law.rate if isinstance(law, Conductor) else sum(places.range_of(_flux_of(law)))
    return float(np.sign(inflow) + 1) / 2


def _with_variation(style: BoundaryStyle, span: Span, places: Places) -> BoundaryStyle:
    temperatures = temperatures_of(style.law)
    flux = _flux_of(style.law)
    greatest_flux = max(map(abs, places.range_of(flux))) or 1.0

    def inflow_at(z: Points) -> Reals:
        return np.clip(places.values(flux, z) / greatest_flux, -1, 1)

    def warmth_at(z: Points) -> Reals:
        if temperatures:
            return _warmth(places.values(temperatures[0], z), span)
        return (inflow_at(z) + 1) / 2

    local = places.points
    rising = local[np.lexsort([inflow_at(local), warmth_at(local)])]
    return replace(style, warmth_at=warmth_at, inflow_at=inflow_at, samples=rising)


def _flux_of(law: Law) -> Value:
    return law.flux if isinstance(law, Inflow) else 0.0


def solved_boundary_styles(
    solution: Solution, whole: Linework, span: Span
) -> dict[str, BoundaryStyle]:
    """The style of each boundary, by name. A conductor shows the temperature found for it."""
    problem = solution.problem
    reduction = workings_of(solution).analysis.reduction

    def style_of(name: str, condition: Condition) -> BoundaryStyle:
        places = Places(name, whole, reduction.whole.frame, problem.axisymmetric)
        return boundary_style(places, condition, problem, span)

    styles = {}
    for name in reduction.whole.boundaries:
        if name not in problem.boundaries:
            continue
        style = style_of(name, reduction.whole.conditions[name])
        found = solution.temperatures.get(name)
        if isinstance(style.law, Conductor) and found is not None:
            label = found_temperature(found, solution, span)
            meaning = style.meaning
            if are_several(reduction.whole, name):
                label = f"up to {label}"
                meaning += ", each"
            # The key repeats the label, which may find no room, and ties it to the name.
            meaning += f", at {label}"
            style = replace(style, warmth=float(_warmth(found, span)), label=label, meaning=meaning)
        styles[name] = style
    if reduction.swaps:
        condition = reduction.section.conditions[MEAN_ISOTHERM]
        styles[MEAN_ISOTHERM] = style_of("line of symmetry", condition)
    return styles


def _warmth(temperature: Reals | float, span: Span) -> Reals:
    coldest, hottest = span
    if coldest == hottest:
        return np.full_like(temperature, 0.5, dtype=float)
    warmth = (temperature - coldest) / (hottest - coldest)
    return np.clip(warmth, 0.0, 1.0)  # an ambient may lie beyond the span
