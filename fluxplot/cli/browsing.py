"""The commands that show what comes with fluxplot."""

import sys
from typing import Any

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
        _tell(as_json, report.listing_dict(), report.listing())
        return
    if values[:1] == ("wall",):  # typed without quotes
        case = f"{case} wall"
        values = values[1:]
    if not values:
        _tell(as_json, report.description_dict(case), report.description(case))
        return
    result = evaluate(case, **assignments(values, "D=2"))
    _tell(as_json, report.result_dict(result), report.result_text(result))
    warn(result.warnings)


@click.command()
@click.argument("words", nargs=-1, metavar="[WORD]")
@options.as_json
def materials(words: tuple[str, ...], as_json: bool) -> None:
    """List the built-in materials, or those that match a word."""
    from ..reports.materials import table_dict, table_text

    word = " ".join(words)
    _tell(as_json, table_dict(word), table_text(word))


def _tell(as_json: bool, facts: dict[str, Any], text: str) -> None:
    if as_json:
        show_json(facts)
    else:
        show(text)


@click.command()
@click.argument("name", required=False)
def example(name: str | None) -> None:
    """List the bundled geometries, or print one to start from."""
    from ..reading.examples import bundled, find_example, title_of

    if name is not None:
        sys.stdout.buffer.write(find_example(name).read_bytes())
        return
    width = max(len(path.stem) for path in bundled())
    show("\n".join(f"{path.stem:<{width}}  {title_of(path)}" for path in bundled()))
    show("\nTo start from one: fluxplot example NAME > mine.yaml")
