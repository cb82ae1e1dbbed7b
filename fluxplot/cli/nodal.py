"""The command for the textbook's finite-difference method."""

from pathlib import Path

import click

from ..files import PICTURE_SUFFIXES, check_output
from . import options
from .terminal import conclude, progress, show, show_json


@click.command()
@options.file
@click.option("--spacing", required=True, metavar="DX", help='Δx = Δy, such as 0.25 or "5 mm".')
@click.option("--guess", metavar="T1,T2,...", help="The first value of each numbered node.")
@click.option(
    "--epsilon", metavar="E", help="Stop when no node changes by more.  [default: converge]"
)
@click.option(
    "-o", "--output", type=options.PATH, help="Draw the numbered grid in a .png, .svg or .pdf file."
)
@options.tolerance
@options.settings
@options.symmetry
@options.as_json
def nodal(
    file: Path,
    spacing: str,
    guess: str | None,
    epsilon: str | None,
    output: Path | None,
    tol: float,
    settings: tuple[str, ...],
    symmetry: bool,
    as_json: bool,
) -> None:
    """Solve by finite differences and Gauss–Seidel, as the textbook does."""
    from .. import drawing
    from ..reading import load
    from ..reading.arguments import difference_from, length_from, temperatures_from
    from ..reports.nodal_rows import nodal_text
    from ..results.nodal import nodal_record, solve_nodal

    with progress("reading"):
        problem = load(file, options.parameters_from(settings))
        if output:
            check_output(output, PICTURE_SUFFIXES, problem.inputs)
        solved = solve_nodal(
            problem,
            length_from(spacing, "--spacing", problem),
            guess=None if guess is None else temperatures_from(guess, "--guess", problem),
            epsilon=None if epsilon is None else difference_from(epsilon, "--epsilon", problem),
            tol=tol,
            symmetry=symmetry,
        )
        if output:
            drawing.save_figure(drawing.draw_network(solved), output)

    if as_json:
        report = solved.solution.to_dict()
        show_json({**report, "warnings": solved.warnings, "nodal": nodal_record(solved)})
    else:
        written = [("Written", str(output))] if output else []
        show(nodal_text(solved, *written))
    conclude(solved.warnings, solved.solution.converged)
