"""Temperatures, lengths and other quantities as they stand in a figure."""

import math

from ..reports.numbers import degrees, prefixed, temperature_places, with_minus
from ..results.solution import Solution
from ..words import temperature_unit


def given_temperature(value: float, unit: str, span: tuple[float, float]) -> str:
    """To a ten-thousandth of the span, without trailing zeros."""
    places = 4 - math.floor(math.log10(span[1] - span[0])) if span[1] > span[0] else 4
    return with_minus(f"{round(value, max(2, places)) + 0.0:.12g} {temperature_unit(unit)}")


def found_temperature(value: float, solution: Solution, span: tuple[float, float]) -> str:
    """To about a thousandth of the span, if the bounds support that."""
    places = min(
        temperature_places(solution), max(0, 3 - math.floor(math.log10(span[1] - span[0])))
    )
    return with_minus(degrees(value, solution.temperature_units, places))


def isotherm_text(temperature: float, step: float) -> str:
    """With as few decimals as tell it to a twentieth of a step or better."""
    most = max(0, math.ceil(-math.log10(step / 20)))
    most += abs(round(temperature, most + 1) - temperature) < 1e-7 * step
    text = f"{round(temperature, most) + 0.0:.{most}f}"
    return with_minus(text.rstrip("0").rstrip(".") if most else text)


def given_quantity(value: float, unit: str) -> str:
    """Without trailing zeros, as it was typed."""
    number, _, prefixed_unit = prefixed(value, unit).partition(" ")
    return f"{float(number):g} {prefixed_unit}"
