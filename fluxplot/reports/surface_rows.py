"""The temperatures of surfaces and of the solid, where the file does not already tell them."""

import math

from ..problem.laws import SEALED, Inflow, law_of
from ..results.record import Record
from .numbers import temperature_places
from .statements import Statements

_MOST_SURFACES = 4


def surface_texts(say: Statements) -> list[str]:
    """A line for each surface under a film or a given flux, those with the most heat first."""
    solution = say.solution
    names = sorted(_exposed(say), key=lambda name: -abs(solution.heat_rates.get(name) or 0))
    texts = [f"{name}: {_of_surface(say, name)}" for name in names[:_MOST_SURFACES]]
    if len(names) > _MOST_SURFACES:
        texts.append(f"and {len(names) - _MOST_SURFACES} more, which --json lists")
    return texts


def solid_texts(say: Statements) -> list[str]:
    """Left out where the solid runs from one given temperature to another."""
    if not _exposed(say):
        return []
    extremes = say.solution.extremes
    given = say.solution.temperatures.values()
    if extremes.min in given and extremes.max in given:
        return []
    return [_range(say, extremes)]


def _exposed(say: Statements) -> list[str]:
    solution = say.solution
    laws = {name: law_of(condition) for name, condition in solution.problem.boundaries.items()}
    names = [name for name, law in laws.items() if isinstance(law, Inflow) and law != SEALED]
    return [name for name in names if name in solution.surfaces]


def _of_surface(say: Statements, name: str) -> str:
    """Where air warms a surface, its coldest point matters, for damp; elsewhere its hottest."""
    solution = say.solution
    surface = solution.surfaces[name]
    law = law_of(solution.problem.boundaries[name])
    is_warmed = isinstance(law, Inflow) and law.h > 0 and law.ambient > surface.max
    word = say.words.lowest if is_warmed else say.words.highest
    place = surface.min_at if is_warmed else surface.max_at
    text = _range(say, surface)
    if place is None or _is_uniform(say, surface):
        return text
    return f"{text}; {word} at {say.place(place)}"


def _range(say: Statements, record: Record) -> str:
    """Such as "68.55 °C to 79.80 °C, mean 74.35 °C"."""
    least = _degrees(say, record.min)
    if _is_uniform(say, record):
        return least
    text = f"{least} to {_degrees(say, record.max)}"
    if record.mean is None:
        return text
    return f"{text}, mean {_degrees(say, record.mean)}"


def _is_uniform(say: Statements, record: Record) -> bool:
    return _degrees(say, record.min) == _degrees(say, record.max)


def _degrees(say: Statements, temperature: float) -> str:
    """To about a thousandth of the solid's range, which is ten times the error."""
    extremes = say.solution.extremes
    places = temperature_places(say.solution)
    if spread := extremes.max - extremes.min:
        places = min(places, 3 - math.floor(math.log10(spread)))
    return say.amounts.temperature(temperature, max(0, places))
