"""A boundary's condition in words: a label for the surface, and its meaning for the key."""

import math
from typing import assert_never

from ...problem import Problem
from ...problem.formula import Formula, Value
from ...problem.laws import Conductor, Fixed, Inflow, Law
from ...problem.problem import vocabulary_of
from ...words import directed, no_net_rate, short
from .variations import Places
from .wording import Span, given_quantity, given_temperature


class ConditionText:
    """Words the law of one boundary. A label gives a value's range, and the key its formula."""

    def __init__(self, problem: Problem, span: Span, places: Places) -> None:
        self._problem = problem
        self._span = span
        self._places = places
        self._words = vocabulary_of(problem)

    def of(self, law: Law) -> tuple[str, str]:
        """The label and the meaning."""
        words = self._words
        match law:
            case Fixed(temperature):
                label = self._temperature(temperature)
                return label, _with_formula(words.potential.symbol, temperature, label)
            case Inflow():
                return self._of_inflow(law)
            case Conductor(rate) if rate:
                label = directed(given_quantity(abs(rate), words.rate.unit), rate, words)
                return label, f"{words.fixed}, {label}"
            case Conductor():
                return "floating", f"{words.fixed}, {no_net_rate(words)}"
            case _:
                assert_never(law)

    def _of_inflow(self, law: Inflow) -> tuple[str, str]:
        words = self._words
        of_fluid = f"{words.potential.symbol}∞"
        of_surroundings = f"{words.potential.symbol}sur"
        labels = []
        meanings = []
        if law.h:
            film = words.film
            labels.append(f"{of_fluid} = {self._temperature(law.ambient)}")
            ambient = self._equation(of_fluid, law.ambient)
            h = float(f"{law.h:.4g}")  # so that 30000 is not written as 3e+04
            meanings.append(f"{film.name}, {ambient}, {film.symbol} = {h:g} {film.unit}")
        if law.emissivity:
            radiation = words.radiation
            label = f"{of_surroundings} = {self._temperature(law.surroundings)}"
            is_ambient = law.h and law.surroundings == law.ambient
            labels = [f"{of_fluid} = {label}"] if is_ambient else [*labels, label]
            surroundings = self._equation(of_surroundings, law.surroundings)
            meanings.append(
                f"{radiation.name}, {surroundings}, {radiation.symbol} = {law.emissivity:.4g}"
            )
        if law.flux != 0:
            amount, way = self._flux(law.flux)
            labels = labels or [amount]
            meanings.append(_with_formula(words.flux.symbol, law.flux, f"{amount} {way}"))
        return ", ".join(labels), "; ".join(meanings)

    def _equation(self, symbol: str, temperature: Value) -> str:
        """Such as "T∞ = 20 °C", or "T∞ = 20 + 5*y, 20 to 30 °C"."""
        text = self._temperature(temperature)
        if isinstance(temperature, Formula):
            return _with_formula(symbol, temperature, text)
        return f"{symbol} = {text}"

    def _temperature(self, value: Value) -> str:
        least, greatest = self._places.range_of(value)
        if least < greatest:
            # They were found at samples, so their further digits mean nothing.
            places = 2 - math.floor(math.log10(greatest - least))
            least, greatest = round(least, places), round(greatest, places)
        low, high = (given_temperature(end, self._problem, self._span) for end in (least, greatest))
        return _range(low, high)

    def _flux(self, value: Value) -> tuple[str, str]:
        """Its size or range, and which way it goes."""
        least, greatest = self._places.range_of(value)
        way = _way(greatest)
        if greatest <= 0:
            least, greatest = abs(greatest), abs(least)
        low, high = (given_quantity(end, self._words.flux.unit) for end in (least, greatest))
        return _range(low if least else "0", high).replace("-", "−"), way


def _range(low: str, high: str) -> str:
    """Such as "20 to 30 °C", from "20 °C" and "30 °C"."""
    if low == high:
        return high
    number, _, unit = low.partition(" ")
    return f"{number if high.endswith(f' {unit}') else low} to {high}"


def _with_formula(symbol: str, value: Value, amount: str) -> str:
    return f"{symbol} = {short(value.text)}, {amount}" if isinstance(value, Formula) else amount


def _way(inflow: float) -> str:
    return "in" if inflow > 0 else "out"
