"""The commands that show what comes with fluxplot."""

import sys
from pathlib import Path

import click

from . import options
from .options import assignments
from .terminal import show, show_json, warn


@click.command()
@click.argument("case", required=False)
@click.argument("values", nargs=-1, metavar="[NAME=VALUE]...")
@options.as_json
def table(case: str | None, values: tuple[str, ...], as_json: bool) -> None:
    """List Table 4.1, or evaluate one of its cases.

    CASE is 1 to 15, a wall, or furnace. For example: fluxplot table 1 D=2 z=10
    """
    from ..handbook import evaluate
    from ..reports import table_report as report

    if case is None:
        return show_json(report.listing_dict()) if as_json else show(report.listing())
    if values[:1] == ("wall",):  # typed without quotes
        case, values = f"{case} wall", values[1:]
    if not values:
        return (
            show_json(report.description_dict(case)) if as_json else show(report.description(case))
        )
    result = evaluate(case, **assignments(values, "D=2"))
    show_json(report.result_dict(result)) if as_json else show(report.result_text(result))
    return warn(result.warnings)


@click.command()
@click.argument("name", required=False)
def example(name: str | None) -> None:
    """List the bundled geometries, or print one to start from."""
    from ..reading.examples import bundled, find_example

    if name is not None:
        sys.stdout.buffer.write(find_example(name).read_bytes())
        return
    width = max(len(path.stem) for path in bundled())
    show("\n".join(f"{path.stem:<{width}}  {_title(path)}" for path in bundled()))
    show("\nTo start from one: fluxplot example NAME > mine.yaml")


def _title(path: Path) -> str:
    """Without reading the geometry, for a drawing takes a while."""
    from ..reading.entries import keys
    from ..reading.syntax.parsing import parse

    return keys.Fields(
        parse(path.read_text(encoding="utf-8"), path.name), "the geometry", keys.FILE
    ).text("title")
