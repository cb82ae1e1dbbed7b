"""The command that shows what was read."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..errors import GeometryError
from ..files import PICTURE_SUFFIXES, check_output
from . import options
from .terminal import progress, show, warn

if TYPE_CHECKING:
    from ..geometry.build import Body
    from ..problem import Problem


@click.command()
@options.file
@options.picture
@options.settings
def check(file: Path, output: Path | None, settings: tuple[str, ...]) -> None:
    """Validate a file and draw its numbered edges.

    A rough trial solve shows that it can be solved. For a DXF file, print YAML to start from.
    """
    from ..reading import load

    output = output or Path(f"{file.stem}-check.png")
    parameters = options.parameters_from(settings)
    if file.suffix.lower() == ".dxf":
        if parameters:
            raise GeometryError("A DXF file has no parameters. Leave out --set.")
        _start_from(file, output)
        return
    with progress("reading"):
        problem = load(file, parameters)
    _check(problem, output, show)


def _start_from(dxf: Path, output: Path) -> None:
    """Prints YAML for a DXF file. The report is in comments, so that all of it can be saved."""
    from ..reading.starter import starter
    from ..reports.checking import as_comments

    with progress("reading"):
        text, problem = starter(dxf)
    if isinstance(problem, GeometryError):
        show(text)
        raise problem
    _check(problem, output, lambda report: show(f"{as_comments(report)}\n\n{text}"))


def _check(problem: "Problem", output: Path, tell: Callable[[str], None]) -> None:
    from ..drawing import draw_check, save_figure
    from ..reports.checking import check_text, inspect

    check_output(output, PICTURE_SUFFIXES, problem.inputs)
    with progress("drawing"):
        body, fault = inspect(problem)
        save_figure(draw_check(problem, body, fault), output)
    edges = _count_edges(problem, body) if body else 0
    tell(check_text(problem, body, fault, output, edges))
    warn([*problem.warnings, *(body.warnings if body else ())])
    if fault:
        raise fault


def _count_edges(problem: "Problem", body: "Body") -> int:
    from ..geometry.typed_edges import typed_edges

    shapes = typed_edges(problem, list(body.layers), body.section.frame)
    return sum(len(shape.starts) for shape in shapes)
