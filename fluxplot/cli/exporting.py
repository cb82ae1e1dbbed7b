"""The commands that write a solution's fields for other programs."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..errors import GeometryError
from ..files import PICTURE_SUFFIXES, check_output, write_text
from . import options
from .terminal import conclude, progress, show

if TYPE_CHECKING:
    from ..results.solution import Solution


@click.command()
@options.file
@click.option("--from", "start", metavar="X,Y", help="Where a straight line starts.")
@click.option("--to", "end", metavar="X,Y", help="Where it ends.")
@click.option("--along", metavar="NAME", help="A boundary to follow, in place of a line.")
@click.option(
    "-o",
    "--output",
    type=options.PATH,
    help="A .csv file, or a .png, .svg or .pdf chart.  [default: print the CSV]",
)
@options.tolerance
@options.settings
@options.symmetry
def profile(
    file: Path,
    start: str | None,
    end: str | None,
    along: str | None,
    output: Path | None,
    tol: float,
    settings: tuple[str, ...],
    symmetry: bool,
) -> None:
    """Temperature and heat flux along a line or a boundary."""
    from ..exports.profile_csv import profile_csv
    from ..problem import vocabulary_of
    from ..reading import load
    from ..reading.arguments import point_from
    from ..reports.profile_rows import profile_rows
    from ..results.profile import profile_along, profile_between
    from ..results.solution import solve

    typed = {name: text for name, text in (("--from", start), ("--to", end)) if text is not None}
    if len(typed) != (2 if along is None else 0):
        raise GeometryError(
            "Give either a line, as in --from 0,0 --to 1,0.5, or a boundary, as in --along NAME."
        )
    with progress("reading"):
        problem = load(file, options.parameters_from(settings))
        ends = [point_from(text, name, problem) for name, text in typed.items()]
        if output:
            check_output(output, (".csv", *PICTURE_SUFFIXES), problem.inputs)
        solution = solve(problem, tol, symmetry=symmetry)
        if along is None:
            found = profile_between(solution, *ends)
        else:
            found = profile_along(solution, along)

    if output is None:
        show(profile_csv(found, vocabulary_of(problem)).rstrip("\n"))
        conclude(solution.warnings, solution.converged)
        return
    if output.suffix.lower() == ".csv":
        write_text(output, profile_csv(found, vocabulary_of(problem)))
    else:
        from ..drawing import save_figure
        from ..drawing.figures.profile_chart import draw_profile

        save_figure(draw_profile(solution, found), output)
    _report(solution, [*profile_rows(solution, found), ("Written", str(output))])


@click.command()
@options.file
@click.option(
    "-o",
    "--output",
    type=options.PATH,
    help="A .vtu or .dxf file.  [default: a .vtu named after FILE, here]",
)
@click.option("-n", "--increments", type=int, help="The temperature steps, N, of a .dxf's net.")
@options.tolerance
@options.settings
@options.symmetry
def export(
    file: Path,
    output: Path | None,
    increments: int | None,
    tol: float,
    settings: tuple[str, ...],
    symmetry: bool,
) -> None:
    """Write the fields for ParaView, or the net for CAD."""
    from ..drawing.body.solved_body import SolvedBody
    from ..reading import load
    from ..results.solution import solve

    with progress("reading"):
        problem = load(file, options.parameters_from(settings))
        output = output or Path(f"{file.stem}.vtu")
        check_output(output, (".vtu", ".dxf"), problem.inputs)
        has_net = output.suffix.lower() == ".dxf"
        if increments is not None and not has_net:
            raise GeometryError("A .vtu file has no net. Leave out -n, or write a .dxf file.")
        solution = solve(problem, tol, symmetry=symmetry)
        if has_net:
            from ..exports.dxf import write_dxf

            content = write_dxf(SolvedBody(solution, solution.net(increments)), output)
        else:
            from ..exports.vtu import write_vtu

            content = write_vtu(solution, output)
    _report(solution, [("Written", f"{output}: {content}")])


def _report(solution: "Solution", rows: list[tuple[str, str]]) -> None:
    from ..reports.rows import rows_text

    show(rows_text(solution.title, rows, max(len(label) for label, _ in rows)))
    conclude(solution.warnings, solution.converged)
