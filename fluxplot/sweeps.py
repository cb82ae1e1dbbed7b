"""One call from a section and some ranges to a table of results and its chart."""

import os
from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from contextlib import closing
from pathlib import Path

from .errors import GeometryError
from .files import PICTURE_SUFFIXES, check_output
from .reading import Source
from .reports.sweep_rows import SweepRow, SweepRows, append_csv, write_csv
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
) -> list[SweepRow]:
    """Solve a section at every combination of some values of its parameters.

    Args:
        source: The path of a geometry file, or a mapping of the same form.
        vary: For each parameter, a range "FIRST:LAST:COUNT" or a list of values. They are in the
            file's units, or have their own, as in "150 cm".
        output: A .csv file to write.
        chart: A .png, .svg or .pdf file in which to draw the results.
        parameters: New values for the parameters that are not varied.
        tol: The relative width of the bounds to reach.
        symmetry: False solves the whole body, and not its minimal section.
        executor: Where to run, such as Dask's `client.get_executor()`. By default, on all cores.

    Returns:
        A dict for each point, with the columns of the CSV file. Results are SI, and temperatures
        in the file's unit. A point that fails has its `error`.

    Example:
        rows = fluxplot.sweep("block.yaml", {"D": "0.2:0.8:4", "w": [1, "150 cm"]})
        print([row["S"] for row in rows])
    """
    if not (executor is None or isinstance(executor, Executor)):
        raise GeometryError(
            "The executor must be a concurrent.futures.Executor. "
            "For Dask, give client.get_executor()."
        )
    plan = plan_sweep(source, vary, parameters, tol, symmetry)
    csv_path = None if output is None else Path(output)
    chart_path = None if chart is None else Path(chart)
    points, _ = run_sweep(plan, csv_path, chart_path, executor)
    rows = SweepRows(plan)
    return [rows.row(point) for point in points]


def run_sweep(
    plan: Sweep,
    output: Path | None,
    chart: Path | None,
    executor: Executor | None = None,
    advance: Callable[[], None] = lambda: None,
) -> tuple[list[Point], list[Path]]:
    """The points in the grid's order, and the files that were written.

    If every point fails, no earlier file is replaced.
    """
    if output:
        check_output(output, (".csv",), plan.problem.inputs)
    if chart:
        check_output(chart, PICTURE_SUFFIXES, plan.problem.inputs)
    points = _solve_and_record(plan, output, executor, advance)
    points.sort(key=lambda point: point.index)
    any_solved = any(point.error is None for point in points)
    written = [path for path in (output, chart) if path and (any_solved or not path.exists())]
    if output and output in written:
        rows = SweepRows(plan)
        write_csv(output, rows.columns, map(rows.row, points))
    if chart and chart in written:
        from .drawing import save_figure
        from .drawing.figures.chart import draw_chart

        save_figure(draw_chart(plan, points), chart)
    return points, written


def _solve_and_record(
    plan: Sweep, output: Path | None, executor: Executor | None, advance: Callable[[], None]
) -> list[Point]:
    """The points as they finish.

    From the first that is solved, `output` gains a row for each, to outlast an interruption.
    """
    rows = SweepRows(plan)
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
