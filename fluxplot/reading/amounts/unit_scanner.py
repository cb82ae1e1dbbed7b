"""Finds the unit that follows a number, such as W/(m²·K).

Pint is loaded only for a word that the table of units lacks.
"""

import re
import threading
from collections.abc import Container
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, NamedTuple

from ...errors import GeometryError
from .physics_units import UNIT_TABLES, UnitTable
from .units import (
    ANGLE,
    BARE,
    ENERGY,
    LENGTH,
    LOWER_CASE_SYMBOLS,
    POWER,
    TEMPERATURE,
    TIME,
    VOLTAGE,
    Unit,
)

_WORD = re.compile(
    r"""
    (?P<word> °?[^\W\d_]+ | [°"'] )
    (?:
        \s* (?:\^|\*\*) \s*
        (?: (?P<raised>[-+]?\d) | \( (?P<bracketed>[-+]?\d) \) )  # m^2 or m^(-2)
        (?!\.?\d)
      | (?P<attached>-?\d) (?!\d)                                 # m2 or K-1
    )?
    """,
    re.VERBOSE,
)
_JOINT = re.compile(r"\s*(?P<divides>/|per\b)\s*|\s*\*\s*|[-.]|\s*")  # between two words
_RUN_TOGETHER = re.compile(r"(?i)(W|Btu|hr?)?(m|cm|mm|ft|in)?([KCF])?")
_NAME = re.compile(r"[(\s]*(\w+)")
_FUNCTION_OR_INF = re.compile(r"(?i)\w+\(|inf")
_MAX_WORDS = 8
_OF_HEAT = UNIT_TABLES["heat"]
# Read in any letter case, these are not what their own case makes them.
_OTHER_MEANINGS = {
    "Mm": "a megametre",
    "Dm": "a decametre",
    "Nm": "a newton metre",
    "NM": "a nautical mile",
}
_HAS_OTHER_MEANING = re.compile(rf"(?<![A-Za-z])({'|'.join(_OTHER_MEANINGS)})[KCF]?(?![A-Za-z])")
# Trades that use the Btu write M, or even m, for the Roman thousand.
_ROMAN_THOUSAND = re.compile(r"(?i)m_?(btu[sh]?|btuhr|bh)")
_PINT_DIMENSIONS = {"m": LENGTH, "s": TIME, "J": ENERGY, "W": POWER}
_PINT_LOCK = threading.Lock()  # a registry fills its caches as it is asked


class ScannedUnit(NamedTuple):
    """A unit, and the position in the text just after it."""

    unit: Unit
    end: int


def doubtful_case(spelling: str) -> list[str]:
    """A remark on each word of a unit whose letter case gives it another meaning."""
    return [
        f"{word} is read as {word.lower()}, not as {_OTHER_MEANINGS[word]}. "
        f"If that is right, write {word.lower()}"
        for word in _HAS_OTHER_MEANING.findall(spelling)
    ]


def scan_unit(
    text: str, start: int, names: Container[str], table: UnitTable = _OF_HEAT
) -> ScannedUnit | None:
    """The unit that starts here, if there is one. `names` are parameters, which it may resemble.

    All that follows a slash is below the line, as people mean it in W/m·K.
    """
    return _UnitText(text, names, table).unit_at(start)


@dataclass(frozen=True)
class _UnitText:
    """An expression in which units are sought, and the names of the parameters."""

    text: str
    names: Container[str]
    table: UnitTable

    def unit_at(self, start: int) -> ScannedUnit | None:
        first = self._word(start, is_first=True)
        if first is None:
            return None
        found = self._extended(first, may_have_brackets=True)

        # After a lone length or temperature, `* h` or `/ W` is arithmetic if that is a parameter.
        may_stand_alone = first.unit.dimension in (LENGTH, TEMPERATURE, ANGLE, VOLTAGE)
        if may_stand_alone and found.unit.dimension != self.table.whole:
            next_word = self._name_at(self._joint(first.end).end())
            if next_word in self.names:
                found = first

        # The w of `2 w/mK` is a watt, but that of `2w` is more likely a parameter without its `*`.
        spelling = self.text[start : found.end]
        if spelling in self.names and spelling not in self.table.symbols:
            return None
        return found

    def _name_at(self, start: int) -> str:
        name = _NAME.match(self.text, start)
        return name[1] if name else ""

    def _joint(self, start: int) -> re.Match[str]:
        joint = _JOINT.match(self.text, start)
        assert joint, "the pattern matches anywhere"
        return joint

    def _extended(self, found: ScannedUnit, may_have_brackets: bool) -> ScannedUnit:
        """A unit times the words that follow it."""
        power = 1
        for _ in range(_MAX_WORDS):
            joint = self._joint(found.end)
            if may_have_brackets and self.text.startswith("(", joint.end()):
                factor = self._bracket(joint.end())
            else:
                factor = self._word(joint.end())
            if factor is None:
                break
            if joint["divides"]:
                power = -1
            found = ScannedUnit(found.unit.times(factor.unit, power), factor.end)
        return found

    def _bracket(self, opening: int) -> ScannedUnit | None:
        """The unit between a bracket that opens here and its partner."""
        first = self._word(self._past_spaces(opening + 1))
        if first is None:
            return None
        inside = self._extended(first, may_have_brackets=False)
        closing = self._past_spaces(inside.end)
        if not self.text.startswith(")", closing):
            return None
        return ScannedUnit(inside.unit, closing + 1)

    def _past_spaces(self, position: int) -> int:
        return len(self.text) - len(self.text[position:].lstrip())

    def _word(self, start: int, is_first: bool = False) -> ScannedUnit | None:
        """One word of a unit with its power, as in m^2, m2 or K-1."""
        match = _WORD.match(self.text, start)
        if match is None or _FUNCTION_OR_INF.match(self.text, start):
            return None
        word = match["word"]
        # Outside heat, too many letters are units for a parameter such as `a` or `w` to be one.
        is_miscased = self.table is _OF_HEAT and word.lower() in self.table.any_case
        is_in_table = word in self.table.symbols or is_miscased
        if not is_in_table and self._name_at(start) in self.names:
            return None
        units = _look_up(word, self.table)
        if not units:
            return None

        power = int(match["raised"] or match["bracketed"] or match["attached"] or 1)
        is_subtraction = is_first and match["attached"] and power < 0 and len(units) == 1
        if is_subtraction:  # as in 1 m-2 mm
            return ScannedUnit(units[0], match.end("word"))

        # Of units that run together, only the last takes the power.
        *others, last = units
        unit = last if power == 1 else Unit(1.0, BARE).times(last, power)
        for other in others:
            unit = unit.times(other, 1)
        return ScannedUnit(unit, match.end())


@lru_cache(maxsize=1024)
def _look_up(word: str, table: UnitTable) -> list[Unit]:
    """The unit that a word names, or those that run together in it: mK is a metre and a kelvin."""
    if unit := table.symbols.get(word) or table.any_case.get(word.lower()):
        return [unit]
    if table is not _OF_HEAT:
        return [unit for unit in _rare_unit(word) if unit.dimension in (LENGTH, TIME)]
    if parts := _RUN_TOGETHER.fullmatch(word):
        return [LOWER_CASE_SYMBOLS[part.lower()] for part in parts.groups() if part]
    if _ROMAN_THOUSAND.fullmatch(word):
        raise GeometryError(
            f"the {word[0]} of {word} is a thousand to some and a million to others. "
            "Write kBtu for a thousand Btu, or MMBtu for a million"
        )
    return _rare_unit(word)


def _rare_unit(word: str) -> list[Unit]:
    # Pint has a meaning for nearly any word of one or two letters.
    if not (3 <= len(word) <= 30 and word.isascii()):
        return []
    with _PINT_LOCK:
        return _ask_pint(word)


def _ask_pint(word: str) -> list[Unit]:
    """The rarer length, time, energy or power that a word names, if any."""
    import pint

    registry = _registry()
    try:
        one = registry.Quantity(1.0, registry.get_name(word))
    except (pint.PintError, ValueError):
        return []
    return [
        Unit(one.m_as(si_unit), dimension)
        for si_unit, dimension in _PINT_DIMENSIONS.items()
        if one.is_compatible_with(si_unit)
    ]


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
