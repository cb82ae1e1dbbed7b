"""The table of how each physics words the results that are its alone. They stand first."""

from collections.abc import Callable
from dataclasses import dataclass
from types import ModuleType

from ..problem import Problem
from . import current_rows, electrostatic_rows, seepage_rows
from .rows import Row
from .statements import Statements


@dataclass(frozen=True)
class OwnResults:
    """Three functions, for the three places where results are read.

    Attributes:
        paragraphs: Those of the report, by label. One replaces a general paragraph of its label.
        caption: The first rows below a figure.
        headline: The editor's label, and the result followed by its details.
    """

    paragraphs: Callable[[Statements], dict[str, list[str]]]
    caption: Callable[[Statements], list[Row]]
    headline: Callable[[Statements], tuple[str, list[str]]]


def _of(rows: ModuleType) -> OwnResults:
    """From a module that has the three functions."""
    return OwnResults(rows.paragraphs, rows.caption, rows.headline)


_BY_PHYSICS = {
    "seepage": _of(seepage_rows),
    "electrostatic": _of(electrostatic_rows),
    "current": _of(current_rows),
}


def own_results(problem: Problem) -> OwnResults | None:
    """None if the general rows say it all."""
    return _BY_PHYSICS.get(problem.physics)
