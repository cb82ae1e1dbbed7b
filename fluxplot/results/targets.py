"""Reads what a design question aims for."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from ..errors import GeometryError, UnknownNameError, suggestion
from ..problem import Problem
from ..problem.checks import shown
from ..reading.amounts.parameters import read_parameters
from ..reading.amounts.quantity import System
from ..reading.amounts.units import BARE, TEMPERATURE
from ..reading.entries.numbers import Numbers
from ..reading.syntax.tree import from_python
from ..vocabulary import Term
from .quantity_table import Entry, Result, entries_of
from .solution import Solution, solve

_ROUGH = 1e-2


@dataclass(frozen=True)
class Target:
    """A result, the name by which messages call it, and its wanted value in the report's units."""

    entry: Entry
    name: str
    wanted: float

    def excess(self, solution: Solution) -> float:
        """How far the solution's result is above the wanted one."""
        value: float | None = self.entry.value(solution)
        if value is None:
            raise GeometryError(
                f"The problem has no finite {self.name}, so it cannot be the target. "
                "Solve it to see which results it has.",
                solution.problem.where,
            )
        return value - self.wanted


def read_target(problem: Problem, target: Mapping[str, float | str]) -> Target:
    """From such as {"S": 1.37}, {"q": "75 kW"} or {"P": 60}."""
    if not isinstance(target, Mapping) or len(target) != 1:
        raise GeometryError("Give one target, such as {'S': 1.37}.")
    [(name, value)] = target.items()
    entries = [entry for entry in entries_of(problem) if entry.result.dimension is not None]
    by_name = _by_name(entries)
    if name not in by_name and f"{problem.physics}.{name}" in by_name:
        name = f"{problem.physics}.{name}"  # such as a plain "impedance"
    if name not in by_name:
        name = _keys_by_symbol(entries).get(str(name).replace("'", "′"), name)
    if name not in by_name and "." in str(name):
        by_name = _other_numbers(problem) | by_name
    if name not in by_name:
        raise GeometryError(f"'{name}' cannot be a target. {suggestion(name, by_name)}")
    entry = by_name[name]
    return Target(entry, name, _wanted(problem, entry, value))


def _by_name(entries: list[Entry]) -> dict[str, Entry]:
    """Each by its dotted key. A probe or a conductor also goes by its own name, if that is free."""
    by_key = {entry.key: entry for entry in entries}
    by_own_name = {
        entry.name: entry
        for entry in entries
        if entry.name and entry.result.dimension == TEMPERATURE and entry.path[-1] == entry.name
    }
    return by_key | {name: entry for name, entry in by_own_name.items() if name not in by_key}


def _keys_by_symbol(entries: list[Entry]) -> dict[str, str]:
    return {entry.result.term.symbol: entry.key for entry in entries if len(entry.path) == 1}


def _other_numbers(problem: Problem) -> dict[str, Entry]:
    """Every number that a rough solve reports, such as "extremes.min_at.0". They take no unit."""
    try:
        report = solve(problem, _ROUGH).to_dict()
    except GeometryError:  # the search may start elsewhere, and will say what is wrong
        return {}
    return {key: Result(key, Term(key, key, ""), BARE).entry() for key in _numbers_in(report)}


def _numbers_in(part: object, key: str = "") -> Iterator[str]:
    """The dotted keys of the numbers in a part of the JSON report, whose own key is `key`."""
    if isinstance(part, dict | list):
        for name, item in part.items() if isinstance(part, dict) else enumerate(part):
            yield from _numbers_in(item, f"{key}.{name}" if key else str(name))
    elif isinstance(part, float):
        yield key


def _wanted(problem: Problem, entry: Entry, value: float | str) -> float:
    """As in the report: SI, but for temperatures, which are in the problem's unit."""
    result = entry.result
    assert result.dimension is not None
    nothing = from_python({})
    no_parameters = read_parameters(
        nothing, nothing, System("m", problem.temperature_units, problem.physics)
    )
    what = f"The target {entry.key if entry.name is None else result.term.name}"
    try:
        node = from_python(value, "the target")
        return Numbers(no_parameters).number(node, what, result.dimension)
    except UnknownNameError:
        raise GeometryError(
            f"The target cannot be {shown(value)}: it takes no parameters or other names. "
            "Give a number, with a unit if you wish."
        ) from None
