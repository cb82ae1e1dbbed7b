"""The table of a solution's figures. To add one, write its module and give it a line here."""

from collections.abc import Callable
from dataclasses import dataclass

from ...results.solution import Solution, workings_of
from ...solver.conformal import why_no_map


@dataclass(frozen=True)
class FigureKind:
    """One kind of figure. Its module, in this folder, is imported on first use."""

    module: str
    shows: str
    why_not: Callable[[Solution], str | None] = lambda solution: None  # None if it can be drawn


def _why_no_map(solution: Solution) -> str | None:
    return why_no_map(workings_of(solution).analysis)


FIGURES = {
    "plot": FigureKind("flux_plot", "flux plot"),
    "squares": FigureKind("squares", "check of its squares"),
    "map": FigureKind("rectangle", "conformal map onto a rectangle", _why_no_map),
}
