"""The table of how each physics words the results that are its alone. They stand first."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from types import ModuleType
from typing import Any

from ..problem import Problem
from . import current_rows, electrostatic_rows, seepage_rows
from .rows import Row
from .statements import Statements


@dataclass(frozen=True)
class OwnResults:
    """A function for each of the places where results are read.

    Attributes:
        paragraphs: Those of the report, by label. One replaces a general paragraph of its label.
        caption: The first rows below a figure.
        headline: The editor's label, and the result followed by its details.
        sweep_cells: From a JSON report, more cells for a sweep's table, by their columns' titles.
    """

    paragraphs: Callable[[Statements], dict[str, list[str]]]
    caption: Callable[[Statements], list[Row]]
    headline: Callable[[Statements], tuple[str, list[str]]]
    sweep_cells: Callable[[Mapping[str, Any]], dict[str, str]] = lambda report: {}


def _of(rows: ModuleType) -> OwnResults:
    """From a module that has the first three functions."""
    return OwnResults(rows.paragraphs, rows.caption, rows.headline)


_BY_PHYSICS = {
    "seepage": replace(_of(seepage_rows), sweep_cells=seepage_rows.sweep_cells),
    "electrostatic": _of(electrostatic_rows),
    "current": _of(current_rows),
}


def own_results(problem: Problem) -> OwnResults | None:
    """None if the general rows say it all."""
    return _BY_PHYSICS.get(problem.physics)
