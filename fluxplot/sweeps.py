"""One call from a section and some ranges to a table of results and its chart."""

import os
from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from contextlib import closing
from pathlib import Path

from .errors import GeometryError
from .output.files import PICTURE_SUFFIXES, check_output
from .output.rows import Row, Rows, append_csv, write_csv
from .reading import Source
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
        raise GeometryError("The executor must be a concurrent.futures.Executor. For Dask, give client.get_executor().")
    plan = plan_sweep(source, vary, parameters, tol, symmetry)
    output, chart = (None if path is None else Path(path) for path in (output, chart))
    return list(map(Rows(plan).row, run_sweep(plan, output, chart, executor)))


def run_sweep(
    plan: Sweep,
    output: Path | None,
    chart: Path | None,
    executor: Executor | None = None,
    advance: Callable[[], None] = lambda: None,
) -> list[Point]:
    """The points in the grid's order. `output` gains each row as it finishes, and is put in that order at the end."""
    for path, suffixes in ((output, (".csv",)), (chart, PICTURE_SUFFIXES)):
        if path:
            check_output(path, suffixes, plan.problem.inputs)
    rows = Rows(plan)
    points: list[Point] = []
    with closing(plan.points(executor)) as finished:
        for point in finished:
            if output and points:
                append_csv(output, rows.row(point))
            elif output:  # an earlier file lasts until there is something to take its place
                write_csv(output, rows.columns, [rows.row(point)])
            points.append(point)
            advance()
    points.sort(key=lambda point: point.index)
    if output:
        write_csv(output, rows.columns, map(rows.row, points))
    if chart:
        from .output.chart import draw_chart
        from .output.figures import save_figure

        save_figure(draw_chart(plan, points), chart)
    return points
