"""A sweep's points as rows, and the rows as CSV."""

import csv
import io
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ..files import write_text
from ..results.quantity_table import entries_of
from ..results.sweep import Point, Sweep

SweepRow = dict[str, Any]
_FORMULA = ("=", "+", "-", "@")


class SweepRows:
    """Makes a row of each point. Columns are named by their path in the JSON report."""

    def __init__(self, sweep: Sweep) -> None:
        self._entries = [entry for entry in entries_of(sweep.problem) if entry.result.column]
        results = list(self._results(Point(0, ())))
        self._varied = [
            f"parameters.{axis.name}" if axis.name in results else axis.name for axis in sweep.axes
        ]
        self.columns = [*self._varied, *results]

    def row(self, point: Point) -> SweepRow:
        varied = dict(zip(self._varied, point.values, strict=True))
        return varied | self._results(point)

    def _results(self, point: Point) -> SweepRow:
        report = point.report
        row: SweepRow = {}
        for entry in self._entries:
            row[entry.key] = entry.value(report)
            if entry.result.bounded:
                lower, upper = entry.bounds(report) or (None, None)
                row[f"{entry.key}_lower"] = lower
                row[f"{entry.key}_upper"] = upper
        row["converged"] = report.get("converged")
        row["warnings"] = " ".join(report.get("warnings", ())) or None
        row["error"] = point.error
        return row


def write_csv(path: Path, columns: list[str], rows: Iterable[SweepRow]) -> None:
    write_text(path, _line(columns) + "".join(_line(row.values()) for row in rows))


def append_csv(path: Path, row: SweepRow) -> None:
    """Adds a row in one write, so that an interruption cannot tear the row."""
    with path.open("ab") as file:
        file.write(_line(row.values()).encode(errors="replace"))


def _line(values: Iterable[Any]) -> str:
    line = io.StringIO()
    csv.writer(line, lineterminator="\n").writerow(map(_cell, values))
    return line.getvalue()


def _cell(value: Any) -> Any:
    """A value for the file. An apostrophe keeps a spreadsheet from running text as a formula."""
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, str):
        return value
    text = " ".join(value.split())
    return f"'{text}" if text.startswith(_FORMULA) else text
