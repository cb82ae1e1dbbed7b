"""Points and temperatures as they are typed after an option, with units or arithmetic."""

import math

from ..errors import GeometryError
from ..problem import Point, Problem, checks
from .amounts.arithmetic import calculate
from .amounts.quantity import Quantity, system_of
from .amounts.units import BARE, LENGTH, TEMPERATURE, Dimension


def point_from(text: str, option: str, problem: Problem) -> Point:
    """Such as "0.1,-0.2", "(5 mm, 0)" or "w/2,0", in the file's unit of length."""
    text = text.strip()
    is_bracketed = text[:1] + text[-1:] == "[]" or _is_in_one_bracket(text)
    parts = (text[1:-1] if is_bracketed else text).split(",")
    if len(parts) != 2:
        raise GeometryError(
            f"Cannot read {checks.shown(text)} as a point. Write x,y as in {option} 0.1,-0.25."
        )
    x, y = (_value(part, option, LENGTH, problem) for part in parts)
    return x, y


def temperatures_from(text: str, option: str, problem: Problem) -> list[float]:
    """Such as "10,12.6" or "50 °F", in the file's degrees."""
    return [_value(part, option, TEMPERATURE, problem) for part in text.split(",")]


def length_from(text: str, option: str, problem: Problem) -> float:
    """Such as "0.25", "5 mm" or "w/4", in the file's unit of length."""
    return _value(text, option, LENGTH, problem)


def difference_from(text: str, option: str, problem: Problem) -> float:
    """A difference of temperatures, such as "0.2" or "0.2 K", in the file's degrees."""
    level = _value(text, option, TEMPERATURE, problem)
    # "0.2 K" is read as a level. The difference is how far that lies above "0 K".
    system = system_of(problem)
    levels = calculate(text.strip(), _parameters(problem), system).levels
    for scale in system.written:
        if scale.dimension == TEMPERATURE:
            zero = system.to_bare(system.with_unit(Quantity(0.0), scale))
            return round(level - levels * zero, 11)
    return level


def _parameters(problem: Problem) -> dict[str, Quantity]:
    return {name: Quantity(value) for name, value in problem.parameters.items()}


def _is_in_one_bracket(text: str) -> bool:
    """Tells (1, 2) from (1+a)/2, (1+b): in the first, the bracket is still open at the comma."""
    first, _, _ = text.partition(",")
    return text[:1] + text[-1:] == "()" and first.count("(") > first.count(")")


def _value(text: str, option: str, dimension: Dimension, problem: Problem) -> float:
    if not text.strip():
        raise GeometryError(f"{option} lacks a number. Write one on each side of every comma.")
    system = system_of(problem)
    with checks.at(option):
        quantity = calculate(text.strip(), _parameters(problem), system)
    is_head = dimension == TEMPERATURE and system.table.potential == LENGTH
    value = quantity.value if is_head else system.to_bare(quantity)  # a head is in metres
    dimension = system.table.own(dimension)
    if quantity.dimension not in (BARE, dimension) or not math.isfinite(value):
        raise GeometryError(
            f"{option} cannot take {checks.shown(text.strip())}. Give {dimension} that is finite."
        )
    return value
