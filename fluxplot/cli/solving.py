"""The commands that take one geometry file."""

import json
import logging
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..errors import GeometryError
from ..files import PICTURE_SUFFIXES, check_output, is_input, write_text
from . import options
from .options import assignments
from .terminal import conclude, progress, show, show_json

if TYPE_CHECKING:
    from ..net.net import Net
    from ..results.solution import Solution


@click.command()
@options.file
@options.picture
@click.option("-n", "--increments", type=int, help="The temperature steps, N.")
@click.option(
    "--figure",
    default="plot",
    metavar="NAME",
    help="plot, squares, map, temperature (or potential) or flux.",
)
@click.option(
    "--isotherms",
    "--equipotentials",
    "isotherms",
    metavar="T1,T2,...",
    help="Those to draw in --figure temperature.",
)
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
    isotherms: str | None,
    style: str | None,
    lines: Path | None,
    tol: float,
    settings: tuple[str, ...],
    symmetry: bool,
    as_json: bool,
) -> None:
    """Solve, print the report and draw the flux plot."""
    from .. import plot as plotting
    from ..drawing.figures import figure_named, own_name
    from ..problem import vocabulary_of
    from ..reading import load
    from ..reading.arguments import temperatures_from
    from ..reports.lines import lines_dict

    with progress("reading"):
        problem = load(file, options.parameters_from(settings))
        words = vocabulary_of(problem)
        output = output or _default_picture(file, own_name(figure, words), problem.inputs)
        figure = figure_named(figure, "--figure", words)
        option = f"--{words.keys.equipotentials}"
        if isotherms is not None and figure != "temperature":
            raise GeometryError(
                f"{option} is for one figure alone. Add --figure {words.potential.key}."
            )
        levels = [] if isotherms is None else temperatures_from(isotherms, option, problem)
        check_output(output, PICTURE_SUFFIXES, problem.inputs)
        if lines:
            check_output(lines, (".json",), problem.inputs)
        plot = plotting.render(
            problem, increments, tol=tol, style=style, symmetry=symmetry, isotherms=levels
        )
        logging.getLogger("fluxplot").info("drawing")
        plot.save(output, figure)
        if lines:
            write_text(lines, json.dumps(lines_dict(plot.solution, plot.net), allow_nan=False))
    written = f"{output} and {lines}" if lines else str(output)
    _report(plot.solution, plot.net, as_json, ("Written", written))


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
    from ..reports.numbers import supported_digits
    from ..results import design, solution

    parameters = options.parameters_from(settings)
    if find is None and target is None:
        with progress("reading"):
            solved = solution.solve(file, tol, symmetry=symmetry, parameters=parameters)
        _report(solved, None, as_json)
        return
    if find is None or target is None:
        raise GeometryError("--find and --target go together, as in --find H --target S=1.2.")

    name, within = _name_and_range(find)
    wanted = assignments([target], "--target S=1.2")
    with progress("searching"):
        solved = design.find(
            file, name, wanted, within=within, parameters=parameters, tol=tol, symmetry=symmetry
        )
    [(result, value)] = wanted.items()
    found = f"{solved.parameters[name]:.{supported_digits(solved)}g}"
    _report(solved, None, as_json, ("Found", f"{name} = {found} gives {result} = {value}"))


def _name_and_range(find: str) -> tuple[str, tuple[str, str] | None]:
    """The parts of NAME or NAME=LOW:HIGH."""
    name, _, span = (part.strip() for part in find.partition("="))
    if not span:
        return name, None
    low, _, high = span.partition(":")
    if not (low and high):
        raise GeometryError(f"Cannot read the range '{span}'. Write it as in --find {name}=0.1:2.")
    return name, (low, high)


def _default_picture(file: Path, figure: str, inputs: tuple[str, ...]) -> Path:
    """A picture named after the file and the figure, in the current folder."""
    stem = file.stem if figure == "plot" else f"{file.stem}-{figure}"
    path = Path(f"{stem}.png")
    # A section traced from part.png is often described in part.yaml.
    return Path(f"{stem}-plot.png") if is_input(path, inputs) else path


def _report(solution: "Solution", net: "Net | None", as_json: bool, *more: tuple[str, str]) -> None:
    """Prints the report, with `more` rows if it is text, and then the warnings."""
    from ..reports.report import report_rows
    from ..reports.rows import rows_text

    if as_json:
        report = solution.to_dict()
        if net:
            report["net"] = net.to_dict()
        show_json(report)
    else:
        show(rows_text(solution.title, [*report_rows(solution, net), *more]))
    conclude(solution.warnings, solution.converged)
