"""The command that grades a student's sketch."""

from pathlib import Path

import click

from ..files import PICTURE_SUFFIXES, check_output
from . import options
from .terminal import conclude, progress, show, show_json


@click.command()
@options.file
@click.argument("sketch", type=options.PATH, metavar="SKETCH.json")
@click.option(
    "-o", "--output", type=options.PATH, help="Draw the marked sketch in a .png, .svg or .pdf file."
)
@options.tolerance
@options.settings
@options.as_json
def grade(
    file: Path,
    sketch: Path,
    output: Path | None,
    tol: float,
    settings: tuple[str, ...],
    as_json: bool,
) -> None:
    """Grade a freehand flux plot, and say what to mend."""
    from .. import grading
    from ..reading import load
    from ..reports.rows import rows_text

    with progress("reading"):
        problem = load(file, options.parameters_from(settings))
        if output:
            check_output(output, PICTURE_SUFFIXES, (*problem.inputs, str(sketch)))
        marked = grading.grade(problem, sketch, tol)
        if output:
            marked.save(output)

    if as_json:
        show_json(marked.to_dict())
    else:
        show(str(marked))
        if output:
            show(rows_text("", [("Written", str(output))]))
    conclude(marked.solution.warnings, marked.solution.converged)
