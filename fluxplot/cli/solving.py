"""The commands that take one geometry file."""

import json
import logging
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import GeometryError
from ..output.files import PICTURE_SUFFIXES, check_output, is_input, write_text
from ..tolerance import DEFAULT_TOLERANCE
from .options import File, Json, Settings, Symmetry, Tolerance, assignments
from .terminal import NOT_CONVERGED, progress, show, show_json, warn

if TYPE_CHECKING:
    from ..net.net import Net
    from ..results.solution import Solution

Picture = Annotated[
    Path | None, typer.Option("-o", "--output", help="A .png, .svg or .pdf file. [default: named after FILE, here]")
]


def render(
    file: File,
    output: Picture = None,
    increments: Annotated[int | None, typer.Option("-n", "--increments", help="The temperature steps, N.")] = None,
    figure: Annotated[str, typer.Option(metavar="plot|squares|map", help="Which figure to draw.")] = "plot",
    style: Annotated[str | None, typer.Option(metavar="color|print", help="print is black on white.")] = None,
    lines: Annotated[Path | None, typer.Option(metavar="FILE.json", help="Also write the curves.")] = None,
    tol: Tolerance = DEFAULT_TOLERANCE,
    settings: Settings = None,
    symmetry: Symmetry = True,
    as_json: Json = False,
) -> None:
    """Solve, print the report and draw the flux plot."""
    from .. import plot as plotting
    from ..output.lines import lines_dict
    from ..problem.checks import choice
    from ..reading import load

    with progress("reading"):
        problem = load(file, assignments(settings, "--set D=0.3"))
        output = output or _default_picture(file, "" if figure == "plot" else f"-{figure}", problem.inputs)
        choice(figure, "--figure", plotting.FIGURES)
        check_output(output, PICTURE_SUFFIXES, problem.inputs)
        if lines:
            check_output(lines, (".json",), problem.inputs)
        plot = plotting.render(problem, increments, tol=tol, style=style, symmetry=symmetry)
        logging.getLogger("fluxplot").info("drawing")
        plot.save(output, figure)
        if lines:
            write_text(lines, json.dumps(lines_dict(plot.solution, plot.net), allow_nan=False))
    _report(plot.solution, plot.net, as_json, ("Written", " and ".join(str(path) for path in (output, lines) if path)))


def solve(
    file: File,
    find: Annotated[str | None, typer.Option(metavar="NAME[=LOW:HIGH]", help="The parameter to solve for.")] = None,
    target: Annotated[str | None, typer.Option(metavar="NAME=VALUE", help="What it must give, such as S=1.2.")] = None,
    tol: Tolerance = DEFAULT_TOLERANCE,
    settings: Settings = None,
    symmetry: Symmetry = True,
    as_json: Json = False,
) -> None:
    """Print the numbers alone."""
    from ..output.numbers import supported_digits
    from ..reading import load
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
        solved = design.find(file, name, wanted, within=within, parameters=parameters, tol=tol, symmetry=symmetry)
    found = f"{name} = {solved.parameters[name]:.{supported_digits(solved)}g} gives {' = '.join(*wanted.items())}"
    return _report(solved, None, as_json, ("Found", found))


def _default_picture(file: Path, ending: str, inputs: tuple[str, ...]) -> Path:
    """A section traced from part.png is often described in part.yaml: its plot needs another name."""
    path = Path(f"{file.stem}{ending}.png")
    return Path(f"{file.stem}{ending}-plot.png") if is_input(path, inputs) else path


def _report(solution: "Solution", net: "Net | None", as_json: bool, *more: tuple[str, str]) -> None:
    from ..output.report import report_rows, rows_text

    if as_json:
        show_json({**solution.to_dict(), **({"net": net.to_dict()} if net else {})})
    else:
        show(rows_text(solution.title, [*report_rows(solution, net), *more]))
    warn(solution.warnings)
    if not solution.converged:
        raise typer.Exit(NOT_CONVERGED)
