"""One call from a section and a sketch to the sketch's grade."""

import os
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .drawing import draw_marked_sketch, save_figure
from .errors import GeometryError
from .files import PICTURE_SUFFIXES, check_output
from .net.sketch.grading import Grade, grade_sketch
from .problem import vocabulary_of
from .reading import Source, load
from .reading.sketch import SketchSource, read_sketch
from .reports.grade_rows import grade_rows
from .reports.rows import rows_text
from .results.grade import grade_record
from .results.record import as_json
from .results.solution import Solution, solve, workings_of
from .tolerance import DEFAULT_TOLERANCE

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class MarkedSketch:
    """What `grade` returns. Printed, it is the readable report.

    Attributes:
        score: From 0 to 100. A careful freehand sketch gets 85 or more.
        N: The increments counted, across the whole body.
        M: The lanes counted, in the part that was drawn.
        S: The whole body's shape factor from that count, in metres.
        S_error: S over the true S, less 1. It and the counts are None if there is no net.
        faults: Each has a `kind`, a place `at` in the file's units, and `advice`.
        grade: The report's `grade`, which holds all of those.
        solution: The `Solution`.
    """

    def __init__(self, solution: Solution, verdict: Grade) -> None:
        self._verdict = verdict
        self.solution = solution
        self.grade = grade_record(solution, verdict)
        self.score = verdict.score
        self.N = verdict.N
        self.M = verdict.M
        self.S: float | None = self.grade.S
        self.S_error = verdict.S_error
        self.faults = self.grade.faults

    @cached_property
    def figure(self) -> "Figure":
        """The sketch with its faults marked, over the true net, as a matplotlib Figure."""
        return draw_marked_sketch(self.solution, self._verdict)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the figure to a file whose name ends in .png, .svg or .pdf."""
        check_output(Path(path), PICTURE_SUFFIXES, self.solution.problem.inputs)
        save_figure(self.figure, Path(path))

    def to_dict(self) -> dict[str, Any]:
        """The JSON report, with its `grade`."""
        return {**self.solution.to_dict(), "grade": as_json(self.grade)}

    def __str__(self) -> str:
        return rows_text(self.solution.title, grade_rows(self.solution, self._verdict))

    def __repr__(self) -> str:
        return f"MarkedSketch({self.solution.title!r}, score={self.score}, M={self.M}, N={self.N})"

    def _repr_png_(self) -> bytes:
        from .drawing.saving import png_bytes

        return png_bytes(self.figure)


def grade(
    source: Source | Solution,
    sketch: SketchSource,
    tol: float = DEFAULT_TOLERANCE,
    *,
    parameters: Mapping[str, float | str] | None = None,
) -> MarkedSketch:
    """Grade a freehand flux plot: count its lanes, check its squares, and say what to mend.

    Args:
        source: A geometry file's path, a mapping of the same form, a `Problem` or a `Solution`.
        sketch: The path of a JSON file, or a mapping of the same form: "isotherms" and "adiabats",
            each a list of {"points": [[x, y], ...]} in the section's coordinates. It may cover the
            whole body, or any one part between lines of symmetry.
        tol: The greatest relative gap between the bounds of the true S.
        parameters: New values for the file's parameters.

    Raises:
        GeometryError: If the sketch is not one, or the section has no net of squares.

    Example:
        >>> import fluxplot
        >>> wall = fluxplot.Rectangle(size=(3, 2), boundary={"left": 100.0, "right": 0.0})
        >>> isotherms = [{"points": [[x, -1], [x, 1]]} for x in (-0.5, 0.5)]
        >>> adiabats = [{"points": [[-1.5, 0], [1.5, 0]]}]
        >>> sketch = {"isotherms": isotherms, "adiabats": adiabats}
        >>> marked = fluxplot.grade(fluxplot.Problem(outline=wall), sketch)
        >>> marked.score, marked.M, marked.N
        (100, 2.0, 3)
    """
    if isinstance(source, Solution) and parameters:
        raise GeometryError(
            "A Solution is not solved again, so its parameters cannot change. "
            "Give grade the file with the new parameters."
        )
    problem = source.problem if isinstance(source, Solution) else load(source, parameters)
    lines = read_sketch(sketch, problem.units, vocabulary_of(problem))
    solution = source if isinstance(source, Solution) else solve(problem, tol)
    return MarkedSketch(solution, grade_sketch(workings_of(solution).analysis, lines))
