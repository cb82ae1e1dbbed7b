"""The command that solves a file over ranges of its parameters."""

import sys
from pathlib import Path

import click

from . import options
from .options import assignments
from .terminal import Status, complain, progress, show, warn


@click.command()
@options.file
@click.option(
    "--vary",
    multiple=True,
    required=True,
    metavar="NAME=FIRST:LAST:COUNT",
    help="A parameter's range; repeat it for a grid.",
)
@click.option(
    "-o", "--output", type=options.PATH, help="A .csv file.  [default: named after FILE, here]"
)
@click.option("--chart", type=options.PATH, help="Also draw a chart, as .png, .svg or .pdf.")
@options.tolerance
@options.settings
@options.symmetry
def sweep(
    file: Path,
    vary: tuple[str, ...],
    output: Path | None,
    chart: Path | None,
    tol: float,
    settings: tuple[str, ...],
    symmetry: bool,
) -> None:
    """Solve over ranges of the parameters, and write a CSV file."""
    from ..reports.sweep_report import sweep_errors, sweep_text, sweep_warnings
    from ..results.sweep import plan_sweep
    from ..sweeps import run_sweep

    ranges = assignments(vary, "--vary D=0.1:0.9:17")
    parameters = assignments(settings, "--set w=2")
    plan = plan_sweep(file, ranges, parameters, tol, symmetry)
    output = output or Path(f"{file.stem}.csv")
    with progress("solving", plan.size) as advance:
        points, written = run_sweep(plan, output, chart, advance=advance)
    kept = [path for path in (output, chart) if path and path not in written]
    show(sweep_text(plan, points, written, kept))
    warn(sweep_warnings(plan, points))
    for error in sweep_errors(plan, points, in_csv=output in written):
        complain("error", error)
    if any(point.error for point in points):
        sys.exit(Status.BAD_INPUT)
    if not all(point.report["converged"] for point in points):
        sys.exit(Status.NOT_CONVERGED)
