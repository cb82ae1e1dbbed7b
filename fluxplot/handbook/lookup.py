"""Finds a case by any fair spelling of its name, and reads the values given for it."""

import re
from collections.abc import Mapping

from ..errors import GeometryError
from ..problem import checks
from ..problem.checks import Check
from ..reading.amounts.parameters import Parameters
from ..reading.amounts.quantity import System
from ..reading.amounts.units import CONDUCTIVITY, LENGTH, POWER, TEMPERATURE, Dimension
from ..reading.entries.numbers import Numbers
from ..reading.syntax.tree import from_python
from .case import Case
from .cases import CASES

THERMAL = {"k": CONDUCTIVITY, "T1": TEMPERATURE, "T2": TEMPERATURE, "q": POWER}
_AREA = Dimension(m=2)


def _letters(name: object) -> str:
    """What is left of a case's name without spaces, letter case, "case" and "wall"."""
    return re.sub(r"[\s_-]|^case|wall$", "", str(name).strip().lower())


_BY_LETTERS = {_letters(name): case for name, case in CASES.items()} | {
    "edge": CASES[8],
    "corner": CASES[9],
}


def find_case(name: int | str) -> Case:
    """The case that a name stands for: 6, "6" or "case 6"; "plane" or "Plane wall"."""
    if case := _BY_LETTERS.get(_letters(name)):
        return case
    words = ", ".join(repr(known) for known in CASES if isinstance(known, str))
    raise GeometryError(
        f"There is no case {checks.shown(name)}. Give a number from 1 to 15, or one of {words}; "
        "'fluxplot table' lists them."
    )


def read_values(case: Case, given: Mapping[str, float | str]) -> tuple[dict[str, float], list[str]]:
    """The values by symbol in SI and °C, and any warnings. A value may use the others."""
    symbols = _symbols(case, list(given))
    kinds = {name: _dimension(symbol) for name, symbol in symbols.items()}
    nodes = {name: from_python(value) for name, value in given.items()}
    parameters = Parameters(nodes, System(), kinds)
    reader = Numbers(parameters)
    values = {
        symbol: reader.number(nodes[name], symbol, kinds[name], _check(case, symbol))
        for name, symbol in symbols.items()
    }
    return values, list(parameters.warnings)


def _dimension(symbol: str) -> Dimension:
    if symbol in THERMAL:
        return THERMAL[symbol]
    return _AREA if symbol == "A" else LENGTH


def _symbols(case: Case, names: list[str]) -> dict[str, str]:
    """The symbol that each name stands for, with none missing and none twice."""
    symbols = {name: _symbol(case, name) for name in names}
    found = list(symbols.values())
    if twice := [name for name in names if found.count(symbols[name]) > 1]:
        raise GeometryError(f"{twice[0]} and {twice[1]} name the same value. Keep one.")
    if missing := [symbol for symbol in case.symbols if symbol not in (*found, *case.optional)]:
        needed = " and ".join(f"{symbol} ({case.symbols[symbol]})" for symbol in missing)
        raise GeometryError(
            f"A value is missing: {case.label} needs {needed}. For example: {case.example}"
        )
    return symbols


def _symbol(case: Case, name: str) -> str:
    """The symbol that a name stands for. Letter case counts only to tell two apart, as D and d."""
    known = [*case.symbols, *THERMAL]
    if name in known:
        return name
    if alike := [symbol for symbol in known if symbol.lower() == name.lower()]:
        return alike[0]
    raise GeometryError(
        f"There is no {checks.shown(name)} in {case.label}. It takes {', '.join(known)}."
    )


def _check(case: Case, symbol: str) -> Check:
    if symbol in ("T1", "T2", "q"):
        return checks.number
    if case.name == 7 and symbol == "z":
        return _offset
    return checks.positive


def _offset(value: float, what: str) -> float:
    """Check the distance between the axes in case 7, the one length that may be zero."""
    return checks.positive(value, what) if value else 0.0
