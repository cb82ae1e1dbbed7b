"""What a sweep says on the terminal."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from ..problem import Problem, vocabulary_of
from ..results.family import Axis
from ..results.quantity_table import Digits, Result, results_of
from ..results.sweep import Point, Sweep
from ..words import capitalised
from .amounts import Amounts
from .bridge_rows import bridge_cells
from .numbers import beyond_bounds, degrees, digits_within, percent, prefixed, table_value
from .own_results import own_results
from .statements import headline, value_text

_MOST_ROWS = 50
_UNBOUNDED_DIGITS = 3
_MOST_MESSAGES = 10
_NOTE = "Note"


def sweep_text(
    sweep: Sweep, points: Sequence[Point], written: Sequence[Path], kept: Sequence[Path]
) -> str:
    """The title, a table of the points unless they are many, and what became of the files."""
    solved = sum(point.error is None for point in points)
    lines = []
    if solved and len(points) <= _MOST_ROWS:
        lines += [*_table(sweep, points), ""]
    ending = [f"{solved} of {len(points)} points solved"]
    for fate, paths in (("Written", written), ("Kept from before", kept)):
        if paths:
            ending.append(f"{fate}: {' and '.join(map(str, paths))}")
    if any(map(_is_estimate, points)):
        ending[0] += ", as estimates without bounds"
    lines.append(". ".join(ending))
    indented = [f"  {line}".rstrip() for line in lines]
    return "\n".join([sweep.problem.title, "", *indented])


def sweep_warnings(sweep: Sweep, points: Sequence[Point]) -> list[str]:
    return _messages(sweep, points, lambda point: point.report.get("warnings", ()), in_csv=True)


def sweep_errors(sweep: Sweep, points: Sequence[Point], in_csv: bool) -> list[str]:
    return _messages(sweep, points, lambda point: [point.error] if point.error else [], in_csv)


def _messages(
    sweep: Sweep, points: Sequence[Point], said: Callable[[Point], Iterable[str]], in_csv: bool
) -> list[str]:
    """Each message once, after the first point that has it."""
    points_with: dict[str, list[Point]] = {}
    for point in points:
        for message in said(point):
            points_with.setdefault(message, []).append(point)
    lines = []
    for message, (first, *rest) in points_with.items():
        others = f" and {len(rest)} more" if rest else ""
        lines.append(f"at {place(sweep.axes, first.values)}{others}: {message}")
    more = len(lines) - _MOST_MESSAGES
    if more <= 0:
        return lines
    ending = f"The CSV file has {more} more." if in_csv else f"And {more} more."
    return [*lines[:_MOST_MESSAGES], ending]


def place(axes: Sequence[Axis], values: Sequence[float]) -> str:
    """Such as "w = 1, D = 250 mm"."""
    return ", ".join(
        f"{axis.name} = {x:.6g} {axis.unit}".strip() for axis, x in zip(axes, values, strict=True)
    )


def heading(axis: Axis) -> str:
    return f"{axis.name} ({axis.unit})" if axis.unit else axis.name


def _is_estimate(point: Point) -> bool:
    report = point.report
    return bool(report) and report["q"] is not None and report["accuracy"]["bounded"] is None


def _table(sweep: Sweep, points: Sequence[Point]) -> list[str]:
    """The lines of a table with a row for each point. A column that is empty is left out."""
    results = results_of(sweep.problem)
    columns = []
    for n, axis in enumerate(sweep.axes):
        columns.append([heading(axis), *(f"{point.values[n]:.6g}" for point in points)])
    rows = [_cells(results, point) for point in points]
    titles = _titles(results)
    if not vocabulary_of(sweep.problem).is_thermal:
        titles = _own_titles(sweep.problem)
        for row, point in zip(rows, points, strict=True):
            own = _own_cells(sweep.problem, point)
            if any(titles[key] == titles["q"] for key in own):  # the rate is one of them
                del row["q"]
            row |= own
    if Amounts(sweep.problem).is_symbolic:
        # Without temperatures there is no heat rate, and S or the conductance tells all.
        for row, point in zip(rows, points, strict=True):
            if point.report.get("conductance"):
                row.pop("q", None)
    for key, title in titles.items():
        if any(key in row for row in rows):
            columns.append([title, *(row.get(key, "") for row in rows)])
    columns += _further_columns(sweep.problem, points)
    widths = [max(map(len, column)) for column in columns]
    return ["   ".join(map(str.rjust, cells, widths)) for cells in zip(*columns, strict=True)]


def _further_columns(problem: Problem, points: Sequence[Point]) -> list[list[str]]:
    """Those of a physics' own results that have no bounds, each with its title first."""
    own = own_results(problem)
    if own is None:
        return []
    rows = [{} if point.error else own.sweep_cells(point.report) for point in points]
    titles = dict.fromkeys(title for row in rows for title in row)
    return [[title, *(row.get(title, "") for row in rows)] for title in titles]


def _titles(results: Mapping[str, Result]) -> dict[str, str]:
    """The titles of the columns, by key."""
    titles = {}
    for key in ("S", "conductance"):
        term = results[key].term
        titles[key] = f"{term.symbol} ({term.unit})"
    for key in ("table.S", "table.deviation"):
        titles[key] = capitalised(results[key].term.name)
    titles["q"] = results["q"].term.symbol
    for key in ("min", "max"):
        titles[f"extremes.{key}"] = f"{results[f'extremes.{key}'].term.symbol} {key}"
    if psi := results.get("bridge.psi"):
        titles["bridge.psi"] = f"{psi.term.symbol} ({psi.term.unit})"
        titles["bridge.f_Rsi"] = results["bridge.f_Rsi"].term.symbol
    titles[_NOTE] = _NOTE
    return titles


def _own_results(problem: Problem) -> dict[str, Result]:
    """The chief results in another physics' own record, less those per length or by name."""
    return {
        key: result
        for key, result in results_of(problem).items()
        if result.attribute == problem.physics
        and (result.bounded or (result.digits is Digits.FEW and result.names is None))
        and not key.endswith("_per_length")
    }


def _own_titles(problem: Problem) -> dict[str, str]:
    """The titles in another physics, whose own results come first."""
    titles = {key: result.term.symbol for key, result in _own_results(problem).items()}
    return titles | {"S": "S (m)", "q": vocabulary_of(problem).rate.symbol, _NOTE: _NOTE}


def _own_cells(problem: Problem, point: Point) -> dict[str, str]:
    cells = {}
    for key, result in _own_results(problem).items():
        if value := result.entry().value(point.report):
            digits = digits_within(point.report["accuracy"])
            shown = digits if result.bounded else min(digits, _UNBOUNDED_DIGITS)
            cells[key] = prefixed(value, result.term.unit, shown)
    return cells


def _cells(results: Mapping[str, Result], point: Point) -> dict[str, str]:
    """A point's cells, by the keys of their columns."""
    report = point.report
    if point.error:
        return {_NOTE: "failed"}
    if report["q"] is None:
        return {"q": "infinite"}
    digits = digits_within(report["accuracy"])
    cells = {"q": value_text(results["q"], report["q"], digits)}
    if entry := headline(results, report):
        bounds = entry.bounds(report)
        cells[entry.key] = value_text(entry.result, entry.value(report), digits, bounds)
    if table := report["table"]:
        cells["table.S"] = table_value(table["S"], table["exact"], report["S_bounds"], digits)
        cells["table.deviation"] = percent(beyond_bounds(table["deviation"], report["accuracy"]))
    if bridge := report.get("bridge"):
        cells |= bridge_cells(bridge, digits)
    if report.get("generated"):
        key = "extremes.max" if report["generated"] > 0 else "extremes.min"
        cells[key] = _peak_text(report, key, digits)
    if not report["converged"]:
        cells[_NOTE] = "wide bounds" if report["accuracy"]["bounded"] else "not converged"
    return cells


def _peak_text(report: Mapping[str, Any], key: str, digits: int) -> str:
    """The least or greatest temperature, to about a thousandth of the solid's range."""
    extremes = report["extremes"]
    spread = extremes["max"] - extremes["min"]
    places = min(3, digits // 2) - math.floor(math.log10(spread or 1))
    temperature = extremes[key.removeprefix("extremes.")]
    return degrees(temperature, report["temperature_units"], max(0, places))
