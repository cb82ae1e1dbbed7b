"""The command that solves a file over ranges of its parameters."""

from pathlib import Path
from typing import Annotated

import typer

from ..tolerance import DEFAULT_TOLERANCE
from .options import File, Settings, Symmetry, Tolerance, assignments
from .terminal import BAD_INPUT, NOT_CONVERGED, complain, progress, show, warn


def sweep(
    file: File,
    vary: Annotated[
        list[str], typer.Option(metavar="NAME=FIRST:LAST:COUNT", help="A parameter's range; repeat it for a grid.")
    ],
    output: Annotated[
        Path | None, typer.Option("-o", "--output", help="A .csv file. [default: named after FILE, here]")
    ] = None,
    chart: Annotated[Path | None, typer.Option(help="Also draw a chart, as .png, .svg or .pdf.")] = None,
    tol: Tolerance = DEFAULT_TOLERANCE,
    settings: Settings = None,
    symmetry: Symmetry = True,
) -> None:
    """Solve over ranges of the parameters, and write a CSV file."""
    from ..output.sweep_report import messages, sweep_text
    from ..results.sweep import plan_sweep
    from ..sweeps import run_sweep

    ranges, parameters = assignments(vary, "--vary D=0.1:0.9:17"), assignments(settings, "--set w=2")
    plan = plan_sweep(file, ranges, parameters, tol, symmetry)
    output = output or Path(f"{file.stem}.csv")
    with progress("solving", plan.size) as advance:
        points = run_sweep(plan, output, chart, advance=advance)
    show(sweep_text(plan, points, [path for path in (output, chart) if path]))
    warn(messages(plan, points, lambda point: point.report.get("warnings", ())))
    for error in messages(plan, points, lambda point: [point.error] if point.error else []):
        complain("error", error)
    if any(point.error for point in points):
        raise typer.Exit(BAD_INPUT)
    if not all(point.report["converged"] for point in points):
        raise typer.Exit(NOT_CONVERGED)
