"""The commands that take one geometry file."""

import json
import logging
import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..errors import GeometryError
from ..files import PICTURE_SUFFIXES, check_output, is_input, write_text
from . import options
from .options import assignments
from .terminal import NOT_CONVERGED, progress, show, show_json, warn

if TYPE_CHECKING:
    from ..net.net import Net
    from ..results.solution import Solution


@click.command()
@options.file
@options.picture
@click.option("-n", "--increments", type=int, help="The temperature steps, N.")
@click.option("--figure", default="plot", metavar="plot|squares|map", help="Which figure to draw.")
@click.option("--style", metavar="color|print", help="print is black on white.")
@click.option("--lines", type=options.PATH, metavar="FILE.json", help="Also write the curves.")
@options.tolerance
@options.settings
@options.symmetry
@options.as_json
def render(
    file: Path,
    output: Path | None,
    increments: int | None,
    figure: str,
    style: str | None,
    lines: Path | None,
    tol: float,
    settings: tuple[str, ...],
    symmetry: bool,
    as_json: bool,
) -> None:
    """Solve, print the report and draw the flux plot."""
    from .. import plot as plotting
    from ..problem.checks import choice
    from ..reading import load
    from ..reports.lines import lines_dict

    with progress("reading"):
        problem = load(file, assignments(settings, "--set D=0.3"))
        output = output or _default_picture(
            file, "" if figure == "plot" else f"-{figure}", problem.inputs
        )
        choice(figure, "--figure", plotting.FIGURES)
        check_output(output, PICTURE_SUFFIXES, problem.inputs)
        if lines:
            check_output(lines, (".json",), problem.inputs)
        plot = plotting.render(problem, increments, tol=tol, style=style, symmetry=symmetry)
        logging.getLogger("fluxplot").info("drawing")
        plot.save(output, figure)
        if lines:
            write_text(lines, json.dumps(lines_dict(plot.solution, plot.net), allow_nan=False))
    _report(
        plot.solution,
        plot.net,
        as_json,
        ("Written", " and ".join(str(path) for path in (output, lines) if path)),
    )


@click.command()
@options.file
@click.option("--find", metavar="NAME[=LOW:HIGH]", help="The parameter to solve for.")
@click.option("--target", metavar="NAME=VALUE", help="What it must give, such as S=1.2.")
@options.tolerance
@options.settings
@options.symmetry
@options.as_json
def solve(
    file: Path,
    find: str | None,
    target: str | None,
    tol: float,
    settings: tuple[str, ...],
    symmetry: bool,
    as_json: bool,
) -> None:
    """Print the numbers alone."""
    from ..reading import load
    from ..reports.numbers import supported_digits
    from ..results import design, solution

    parameters = assignments(settings, "--set D=0.3")
    if (find is None) != (target is None):
        raise GeometryError("--find and --target go together, as in --find H --target S=1.2.")
    if find is None or target is None:
        with progress("reading"):
            solved = solution.solve(load(file, parameters), tol, symmetry=symmetry)
        return _report(solved, None, as_json)
    name, _, span = (part.strip() for part in find.partition("="))
    low, _, high = span.partition(":")
    if span and not (low and high):
        raise GeometryError(f"Cannot read the range '{span}'. Write it as in --find {name}=0.1:2.")
    with progress("searching"):
        wanted, within = assignments([target], "--target S=1.2"), (low, high) if span else None
        solved = design.find(
            file, name, wanted, within=within, parameters=parameters, tol=tol, symmetry=symmetry
        )
    found = f"{name} = {solved.parameters[name]:.{supported_digits(solved)}g} gives {' = '.join(*wanted.items())}"
    return _report(solved, None, as_json, ("Found", found))


def _default_picture(file: Path, ending: str, inputs: tuple[str, ...]) -> Path:
    """A section traced from part.png is often described in part.yaml: its plot needs another name."""
    path = Path(f"{file.stem}{ending}.png")
    return Path(f"{file.stem}{ending}-plot.png") if is_input(path, inputs) else path


def _report(solution: "Solution", net: "Net | None", as_json: bool, *more: tuple[str, str]) -> None:
    from ..reports.report import report_rows, rows_text

    if as_json:
        show_json({**solution.to_dict(), **({"net": net.to_dict()} if net else {})})
    else:
        show(rows_text(solution.title, [*report_rows(solution, net), *more]))
    warn(solution.warnings)
    if not solution.converged:
        sys.exit(NOT_CONVERGED)
