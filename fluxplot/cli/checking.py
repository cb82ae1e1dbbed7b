"""The command that shows what was read."""

from pathlib import Path

from ..output.files import PICTURE_SUFFIXES, check_output
from .options import File, Settings, assignments
from .solving import Picture
from .terminal import progress, show, warn


def check(file: File, output: Picture = None, settings: Settings = None) -> None:
    """Validate a file and draw its numbered edges, without solving."""
    from ..output.checking import check_text, inspect
    from ..output.figures import draw_check, save_figure
    from ..reading import load

    with progress("reading"):
        problem = load(file, assignments(settings, "--set D=0.3"))
        output = output or Path(f"{file.stem}-check.png")
        check_output(output, PICTURE_SUFFIXES, problem.inputs)
        body, fault = inspect(problem)
        save_figure(draw_check(problem, body, fault), output)
    show(check_text(problem, body, fault, output))
    warn([*problem.warnings, *(body.warnings if body else ())])
    if fault:
        raise fault
