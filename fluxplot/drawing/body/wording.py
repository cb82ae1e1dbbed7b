"""Temperatures, lengths and other quantities as they stand in a figure."""

import math

from ...problem import Problem
from ...reports.amounts import Amounts
from ...reports.numbers import potential_multiple, prefixed, temperature_places, with_minus
from ...results.solution import Solution

Span = tuple[float, float]  # the coldest temperature and the hottest


def given_temperature(value: float, problem: Problem, span: Span) -> str:
    """A temperature that was typed: to a ten-thousandth of the span, without trailing zeros."""
    amounts = Amounts(problem)
    if amounts.is_symbolic:
        return amounts.temperature(value)
    places = 4 - _magnitude(span) if span[1] > span[0] else 4
    rounded = round(value, max(2, places)) + 0.0
    power, unit = potential_multiple(rounded, problem.temperature_units)
    return with_minus(f"{rounded / 10.0**power:.12g} {unit}")


def found_temperature(value: float, solution: Solution, span: Span) -> str:
    """A computed temperature: to about a thousandth of the span, if the bounds support that."""
    wanted_places = max(0, 3 - _magnitude(span))
    places = min(temperature_places(solution), wanted_places)
    return with_minus(Amounts(solution.problem).temperature(value, places))


def isotherm_text(temperature: float, step: float) -> str:
    """The number on an isotherm, with as few decimals as tell it to a twentieth of a step."""
    places = max(0, math.ceil(-math.log10(step / 20)))
    is_exact_with_one_more = abs(round(temperature, places + 1) - temperature) < 1e-7 * step
    if is_exact_with_one_more:
        places += 1
    text = f"{round(temperature, places) + 0.0:.{places}f}"
    return with_minus(text.rstrip("0").rstrip(".") if places else text)


def _magnitude(span: Span) -> int:
    return math.floor(math.log10(span[1] - span[0]))


def given_quantity(value: float, unit: str) -> str:
    """A value that was typed, with a prefixed unit and without trailing zeros."""
    number, _, prefixed_unit = prefixed(value, unit).partition(" ")
    return f"{float(number):g} {prefixed_unit}"
