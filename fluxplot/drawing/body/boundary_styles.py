"""The colour and the words that go with each boundary."""

from dataclasses import dataclass, replace
from typing import assert_never

from ...geometry.conductors import are_several
from ...geometry.layers import MEAN_ISOTHERM
from ...problem import Condition, Insulated, Problem, driving_temperature
from ...problem.conditions import is_symmetry
from ...problem.laws import Conductor, Fixed, Inflow, Law, law_of
from ...problem.problem import vocabulary_of
from ...results.solution import Solution, workings_of
from ...words import short
from ..style import Style, blend
from .wording import Span, found_temperature, given_quantity, given_temperature


@dataclass(frozen=True)
class BoundaryStyle:
    """How one boundary is shown."""

    condition: Condition
    warmth: float  # 0 for the coldest surface, and 1 for the hottest
    label: str  # stands by the surface
    meaning: str  # stands in the key

    @property
    def law(self) -> Law:
        return law_of(self.condition)

    def color(self, style: Style) -> str:
        if isinstance(self.condition, Insulated):
            return style.ink
        return blend(style.surfaces, self.warmth)


def boundary_style(name: str, condition: Condition, problem: Problem, span: Span) -> BoundaryStyle:
    """How to show a boundary from its condition alone, before anything is solved."""
    words = vocabulary_of(problem)
    warmth = _warmth(driving_temperature(condition), span)
    if is_symmetry(condition):
        return BoundaryStyle(condition, warmth, "", "symmetry: results are for this side alone")
    match law := law_of(condition):
        case Fixed(temperature):
            label = given_temperature(temperature, problem, span)
            meaning = label
        case Inflow(h=h, ambient=ambient) if h:
            film = words.film
            label = f"{words.potential.symbol}∞ = {given_temperature(ambient, problem, span)}"
            meaning = f"{film.name}, {label}, {film.symbol} = {h:.4g} {film.unit}"
        case Inflow(flux) if flux:
            warmth = float(flux > 0)
            label = given_quantity(abs(flux), words.flux.unit)
            meaning = f"{label} {_way(flux)}"
        case Conductor(rate) if rate:
            warmth = float(rate > 0)
            label = f"{given_quantity(abs(rate), words.rate.unit)} {_way(rate)}"
            meaning = f"{words.fixed}, {label}"
        case Conductor():
            label = "floating"
            meaning = f"{words.fixed}, no net {words.flow}"
        case Inflow():
            return BoundaryStyle(Insulated(), warmth, "", words.sealed)
        case _:
            assert_never(law)
    return BoundaryStyle(condition, warmth, label, f"{short(name)}: {meaning}")


def solved_boundary_styles(solution: Solution, span: Span) -> dict[str, BoundaryStyle]:
    """The style of each boundary, by name. A conductor shows the temperature found for it."""
    problem = solution.problem
    reduction = workings_of(solution).analysis.reduction
    styles = {}
    for name in reduction.whole.boundaries:
        if name not in problem.boundaries:
            continue
        style = boundary_style(name, reduction.whole.conditions[name], problem, span)
        found = solution.temperatures.get(name)
        if isinstance(style.law, Conductor) and found is not None:
            label = found_temperature(found, solution, span)
            meaning = style.meaning
            if are_several(reduction.whole, name):
                label = f"up to {label}"
                meaning += ", each"
            # The key repeats the label, which may find no room, and ties it to the name.
            meaning += f", at {label}"
            style = replace(style, warmth=_warmth(found, span), label=label, meaning=meaning)
        styles[name] = style
    if reduction.swaps:
        condition = reduction.section.conditions[MEAN_ISOTHERM]
        styles[MEAN_ISOTHERM] = boundary_style("line of symmetry", condition, problem, span)
    return styles


def _warmth(temperature: float | None, span: Span) -> float:
    coldest, hottest = span
    if temperature is None or coldest == hottest:
        return 0.5
    warmth = (temperature - coldest) / (hottest - coldest)
    return min(max(warmth, 0.0), 1.0)  # an ambient may lie beyond the span


def _way(inflow: float) -> str:
    return "in" if inflow > 0 else "out"
