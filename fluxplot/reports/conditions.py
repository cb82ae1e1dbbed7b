"""The conditions on a problem's boundaries and slits, as text."""

from collections import defaultdict
from typing import assert_never

from ..problem import Condition, Insulated, Problem, vocabulary_of
from ..problem.formula import Formula, Value
from ..problem.laws import Conductor, Fixed, Inflow, law_of
from ..words import directed, listed, no_net_rate
from .amounts import Amounts
from .materials import contact_text
from .numbers import prefixed


def slit_joints(problem: Problem) -> list[str]:
    """The slits that heat crosses, by their resistance. A region's stands with its material."""
    numbers: dict[float, list[str]] = defaultdict(list)
    for number, slit in enumerate(problem.slits, start=1):
        if slit.contact_resistance is not None:
            numbers[slit.contact_resistance].append(f"slit {number}")
    words = vocabulary_of(problem)
    return [f"{listed(own)}: {contact_text(value, words)}" for value, own in numbers.items()]


def condition_text(problem: Problem, condition: Condition) -> str:
    """Such as "convection to 20 °C, h = 8 W/(m²·K)"."""
    words = vocabulary_of(problem)
    if isinstance(condition, Insulated):
        return f"no {words.flow} crosses"
    match law := law_of(condition):
        case Fixed(temperature):
            return f"at {_temperature(problem, temperature)}"
        case Inflow():
            return _inflow(problem, law)
        case Conductor(rate) if not (rate or words.is_thermal):
            return f"floating: {words.fixed}, with {no_net_rate(words)}"
        case Conductor(rate) if not words.is_thermal:
            return f"{words.fixed}, {directed(prefixed(abs(rate), words.rate.unit), rate, words)}"
        case Conductor(rate):
            return f"{words.fixed}, {rate:.4g} {words.rate.unit} in"
        case _:
            assert_never(law)


def _inflow(problem: Problem, law: Inflow) -> str:
    words = vocabulary_of(problem)
    film, radiation = words.film, words.radiation
    parts = []
    if law.h:
        fluid = _temperature(problem, law.ambient)
        parts.append(f"{film.name} to {fluid}, {film.symbol} = {law.h:.6g} {film.unit}")
    if law.emissivity:
        surroundings = _temperature(problem, law.surroundings)
        emissivity = f"{radiation.symbol} = {law.emissivity:.4g}"
        parts.append(f"{radiation.name} to {surroundings}, {emissivity}")
    if isinstance(law.flux, Formula):
        parts.append(f"a {words.flux.name} of {law.flux.text} in")
    elif law.flux or not parts:
        parts.append(f"{law.flux:.4g} {words.flux.unit} in")
    return "; ".join(parts)


def _temperature(problem: Problem, value: Value) -> str:
    return value.text if isinstance(value, Formula) else Amounts(problem).temperature(value)
