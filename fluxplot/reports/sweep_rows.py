"""A sweep's points as rows, and the rows as CSV."""

import csv
import io
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from ..files import write_text
from ..problem import HeatRate, Insulated, Problem
from ..problem.edges import boundary_names
from ..results.sweep import Point, Sweep

Row = dict[str, Any]
_FORMULA = ("=", "+", "-", "@")


class Rows:
    """Columns are named by their path in the JSON report, and are the same for every point."""

    def __init__(self, sweep: Sweep) -> None:
        self._paths = _paths(sweep.problem)
        taken = self._results(Point(0, ()))
        self._varied = [
            f"parameters.{axis.name}" if axis.name in taken else axis.name for axis in sweep.axes
        ]
        self.columns = [*self._varied, *taken]

    def row(self, point: Point) -> Row:
        return dict(zip(self._varied, point.values, strict=True)) | self._results(point)

    def _results(self, point: Point) -> Row:
        report = point.report
        row: Row = {}
        for key in ("S", "conductance"):
            lower, upper = report.get(f"{key}_bounds") or (None, None)
            row |= {key: report.get(key), f"{key}_lower": lower, f"{key}_upper": upper}
        row |= {".".join(path): _find(report, *path) for path in self._paths}
        return row | {
            "warnings": " ".join(report.get("warnings", ())) or None,
            "error": point.error,
        }


def _paths(problem: Problem) -> list[tuple[str, ...]]:
    parts = (problem.outline, *problem.holes, *problem.patches, *problem.slits)
    used = {problem.far}.union(*map(boundary_names, parts))
    crossed = {
        name: c
        for name, c in problem.boundaries.items()
        if name in used and not isinstance(c, Insulated)
    }
    return [
        ("resistance",),
        ("q",),
        *(("heat_rates", name) for name in crossed),
        *(
            ("temperatures", name)
            for name, condition in crossed.items()
            if isinstance(condition, HeatRate)
        ),
        *(("probes", name) for name in problem.probes),
        *(("table", key) for key in ("case", "S", "deviation")),
        ("converged",),
    ]


def _find(report: Mapping[str, Any], key: str, inner: str | None = None) -> Any:
    return report.get(key) if inner is None else (report.get(key) or {}).get(inner)


def write_csv(path: Path, columns: list[str], rows: Iterable[Row]) -> None:
    write_text(path, _line(columns) + "".join(_line(row.values()) for row in rows))


def append_csv(path: Path, row: Row) -> None:
    """One write, so that an interruption cannot tear the row."""
    with path.open("ab") as file:
        file.write(_line(row.values()).encode(errors="replace"))


def _line(values: Iterable[Any]) -> str:
    line = io.StringIO()
    csv.writer(line, lineterminator="\n").writerow(map(_cell, values))
    return line.getvalue()


def _cell(value: Any) -> Any:
    """A spreadsheet would run text that starts like a formula. An apostrophe keeps it text."""
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, str):
        return value
    text = " ".join(value.split())
    return f"'{text}" if text.startswith(_FORMULA) else text
