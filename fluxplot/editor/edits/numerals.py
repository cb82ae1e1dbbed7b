"""One number in the text: whether it may be changed, and how it is written anew in its own unit."""

import math
import re
from dataclasses import replace

from ...errors import GeometryError
from ...problem.physics import HEAT
from ...reading.amounts.arithmetic import NAME, NUMBER
from ...reading.amounts.physics_units import UNIT_TABLES
from ...reading.amounts.spelling import standard_spelling
from ...reading.amounts.unit_scanner import scan_unit
from ...reading.syntax.tree import Node
from .geometry_text import GeometryText
from .typed import Splice

_DIGITS = 12  # enough for shapes to meet, and few enough to hide rounding errors
_BEFORE_VALUE = re.compile(r"(?:[&!]\S*\s+)*[\"'“„‘‚«]?")  # an anchor, a tag and a quote
_SIGN = r"[-+−–]?\s*"
_FRACTION = r"(?:\d+ +)?\d+ */ *\d+(?![\d.])|\d* ?[½⅓⅔¼¾⅛⅜⅝⅞]"
_POWER_OF_TEN = r"\s*[×xX*·]\s*10(?:[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+|\s*(?:\^|\*\*)\s*[-+−]?\d+)"
_NUMERAL = re.compile(rf"{_SIGN}(?:{_FRACTION}|{NUMBER}(?:{_POWER_OF_TEN})?)")
_FEET_AND_INCHES = re.compile(rf"{_SIGN}\([\d.]+ ft \+ [\d./+() ]+ in\)")


def written(number: float, beside: float = 0.0) -> str:
    """A number as it is typed, without the digits that are noise beside another one."""
    size = max(abs(number), abs(beside))
    if size > 0:
        number = round(number, _DIGITS - 1 - math.floor(math.log10(size)))
    return f"{number + 0.0:.{_DIGITS}g}"  # adding 0 turns -0 into 0


def is_numeral(node: Node, physics: str = HEAT) -> bool:
    """Whether a value is one number, with or without a unit, and not arithmetic.

    Only what is not a length needs its `physics`, for all have the same units of length.
    """
    return _split(node, physics) is not None


def parameters_in(text: GeometryText, node: Node) -> list[str]:
    """The parameters that a value uses, in the order of their first use."""
    if is_numeral(node):
        return []
    words = (word for scalar in node.scalars() for word in re.findall(NAME, scalar))
    return [word for word in dict.fromkeys(words) if word in text.numbers.parameters]


def can_renumber(text: GeometryText, node: Node) -> bool:
    """Whether a value is a numeral that stands in the text just as it is read."""
    found = _split(node)
    return found is not None and text.yaml.startswith(found[0], _start(text, node))


def _start(text: GeometryText, node: Node) -> int:
    before = _BEFORE_VALUE.match(text.yaml, node.start)
    return before.end() if before else node.start


def renumber(text: GeometryText, node: Node, value: float, beside: float = 0.0) -> Splice:
    """The splice that gives a numeral this value, which is in the file's units."""
    found = _split(node)
    if found is None or not can_renumber(text, node):
        raise node.error("This value is not typed as one number. Change it in the text.")
    numeral, unit = found
    start = _start(text, node)
    if unit:
        zero = _value_of(text, node, f"0{unit}")
        step = _value_of(text, node, f"1000{unit}") - zero
        value = 1000 * (value - zero) / step
        beside = 1000 * max(abs(beside), abs(zero)) / step
    is_whole_value = numeral == node.value  # feet and inches are replaced together
    new = written(value, beside) + (unit if is_whole_value else "")
    return Splice(start, start + len(numeral), new)


def _value_of(text: GeometryText, node: Node, expression: str) -> float:
    quantity = text.numbers.parameters.quantity(replace(node, value=expression), "A number")
    return text.system.to_bare(quantity)


def _split(node: Node, physics: str = HEAT) -> tuple[str, str] | None:
    """A value's number as it is typed, and the unit after it. None if it is anything more."""
    if not isinstance(node.value, str) or not (numeral := _NUMERAL.match(node.value)):
        return None
    unit = node.value[numeral.end() :]
    if not unit:
        return numeral[0], ""
    try:
        if _FEET_AND_INCHES.fullmatch(standard_spelling(node.value)):
            return node.value, " in"
        return (numeral[0], unit) if _is_unit(unit, physics) else None
    except GeometryError:
        return None


def _is_unit(spelling: str, physics: str) -> bool:
    standard = standard_spelling(f"1{spelling}")[1:].strip()
    found = scan_unit(standard, 0, (), UNIT_TABLES[physics])
    return found is not None and found[1] == len(standard)
