"""One call from a section and some ranges to a table of results and its chart."""

import os
from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from contextlib import closing
from pathlib import Path

from .errors import GeometryError
from .files import PICTURE_SUFFIXES, check_output
from .reading import Source
from .reports.sweep_rows import Row, Rows, append_csv, write_csv
from .results.sweep import Point, Ranges, Sweep, plan_sweep
from .tolerance import DEFAULT_TOLERANCE


def sweep(
    source: Source,
    vary: Ranges,
    *,
    output: str | os.PathLike[str] | None = None,
    chart: str | os.PathLike[str] | None = None,
    parameters: Mapping[str, float | str] | None = None,
    tol: float = DEFAULT_TOLERANCE,
    symmetry: bool = True,
    executor: Executor | None = None,
) -> list[Row]:
    """Solve a file or mapping at every combination of values, such as {"D": "0.1:0.9:17", "w": [1, "150 cm"]}.

    Gives a dict for each point, with the columns of the CSV file `output`. A point that fails has its `error`.
    The work runs on all cores, or on any `executor`, such as Dask's `client.get_executor()`.
    """
    if not (executor is None or isinstance(executor, Executor)):
        raise GeometryError(
            "The executor must be a concurrent.futures.Executor. For Dask, give client.get_executor()."
        )
    plan = plan_sweep(source, vary, parameters, tol, symmetry)
    output, chart = (None if path is None else Path(path) for path in (output, chart))
    points, _ = run_sweep(plan, output, chart, executor)
    return list(map(Rows(plan).row, points))


def run_sweep(
    plan: Sweep,
    output: Path | None,
    chart: Path | None,
    executor: Executor | None = None,
    advance: Callable[[], None] = lambda: None,
) -> tuple[list[Point], list[Path]]:
    """The points in the grid's order, and the files that were written. Failures alone replace no earlier file."""
    for path, suffixes in ((output, (".csv",)), (chart, PICTURE_SUFFIXES)):
        if path:
            check_output(path, suffixes, plan.problem.inputs)
    points = _solve_and_record(plan, output, executor, advance)
    points.sort(key=lambda point: point.index)
    any_solved = any(point.error is None for point in points)
    written = [path for path in (output, chart) if path and (any_solved or not path.exists())]
    if output and output in written:
        rows = Rows(plan)
        write_csv(output, rows.columns, map(rows.row, points))
    if chart and chart in written:
        from .drawing import save_figure
        from .drawing.figures.chart import draw_chart

        save_figure(draw_chart(plan, points), chart)
    return points, written


def _solve_and_record(
    plan: Sweep, output: Path | None, executor: Executor | None, advance: Callable[[], None]
) -> list[Point]:
    """From the first point that is solved, `output` gains each row as it finishes, to outlast an interruption."""
    rows = Rows(plan)
    points: list[Point] = []
    is_begun = False
    with closing(plan.points(executor)) as finished:
        for point in finished:
            points.append(point)
            if output and is_begun and os.access(output, os.W_OK):
                append_csv(output, rows.row(point))
            elif output and point.error is None:
                write_csv(output, rows.columns, map(rows.row, points))
                is_begun = True
            advance()
    return points
