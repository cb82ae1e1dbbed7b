"""What a sweep says on the terminal."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from ..results.family import Axis
from ..results.sweep import Point, Sweep
from .numbers import beyond_bounds, digits_within, inside_bounds, percent, prefixed, table_value

_MOST_ROWS, _MOST_MESSAGES = 50, 10


def sweep_text(
    sweep: Sweep, points: Sequence[Point], written: Sequence[Path], kept: Sequence[Path]
) -> str:
    solved = sum(point.error is None for point in points)
    table = [*_table(sweep, points), ""] if solved and len(points) <= _MOST_ROWS else []
    files = {"Written": written, "Kept from before": kept}
    fates = [f"{fate}: {' and '.join(map(str, paths))}" for fate, paths in files.items() if paths]
    ending = ". ".join([f"{solved} of {len(points)} points solved", *fates])
    return "\n".join(
        [sweep.problem.title, "", *(f"  {line}".rstrip() for line in [*table, ending])]
    )


def messages(
    sweep: Sweep,
    points: Sequence[Point],
    said: Callable[[Point], Iterable[str]],
    in_csv: bool = True,
) -> list[str]:
    """Each warning or error once, after the first point that has it."""
    found: dict[str, list[Point]] = {}
    for point in points:
        for message in said(point):
            found.setdefault(message, []).append(point)
    lines = [
        f"at {place(sweep.axes, first.values)}{f' and {len(rest)} more' if rest else ''}: {message}"
        for message, (first, *rest) in found.items()
    ]
    if len(lines) > _MOST_MESSAGES:
        more = len(lines) - _MOST_MESSAGES
        lines[_MOST_MESSAGES:] = [
            f"The CSV file has {more} more." if in_csv else f"And {more} more."
        ]
    return lines


def place(axes: Sequence[Axis], values: Sequence[float]) -> str:
    """Such as "w = 1, D = 250 mm"."""
    return ", ".join(
        f"{axis.name} = {x:.6g} {axis.unit}".strip() for axis, x in zip(axes, values, strict=True)
    )


def heading(axis: Axis) -> str:
    return f"{axis.name} ({axis.unit})" if axis.unit else axis.name


def _table(sweep: Sweep, points: Sequence[Point]) -> list[str]:
    rows = [_results(point) for point in points]
    columns = [
        [heading(axis), *(f"{p.values[n]:.6g}" for p in points)]
        for n, axis in enumerate(sweep.axes)
    ]
    for name in ("S (m)", "G (W/K)", "Table 4.1", "Deviation", "q", "Note"):
        if any(name in row for row in rows):
            columns.append([name, *(row.get(name, "") for row in rows)])
    widths = [max(map(len, column)) for column in columns]
    return ["   ".join(map(str.rjust, cells, widths)) for cells in zip(*columns, strict=True)]


def _results(point: Point) -> dict[str, str]:
    report = point.report
    if point.error:
        return {"Note": "failed"}
    if report["q"] is None:
        return {"q": "infinite"}
    digits = digits_within(report["accuracy"])
    row = {"q": prefixed(report["q"], "W", min(4, digits))}
    if report["S"]:
        row["S (m)"] = inside_bounds(report["S"], report["S_bounds"], digits)
    elif report["conductance"]:
        row["G (W/K)"] = inside_bounds(report["conductance"], report["conductance_bounds"], digits)
    if table := report["table"]:
        deviation = beyond_bounds(table["deviation"], report["accuracy"])
        row["Table 4.1"] = table_value(table["S"], table["exact"], report["S_bounds"], digits)
        row["Deviation"] = percent(deviation)
    return row if report["converged"] else row | {"Note": "wide bounds"}
