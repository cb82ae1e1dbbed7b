"""The commands that show what comes with fluxplot."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from .options import Json, assignments
from .terminal import show, show_json, warn


def table(
    case: Annotated[str | None, typer.Argument(metavar="[CASE]", help="1 to 15, a wall, or furnace.")] = None,
    values: Annotated[list[str] | None, typer.Argument(metavar="[NAME=VALUE ...]", help="Such as D=2 z=10.")] = None,
    as_json: Json = False,
) -> None:
    """List Table 4.1, or evaluate one of its cases."""
    from ..handbook import evaluate
    from ..output import table_report as report

    if case is None:
        return show_json(report.listing_dict()) if as_json else show(report.listing())
    values = values or []
    if values[:1] == ["wall"]:  # typed without quotes
        case, values = f"{case} wall", values[1:]
    if not values:
        return show_json(report.description_dict(case)) if as_json else show(report.description(case))
    result = evaluate(case, **assignments(values, "D=2"))
    show_json(report.result_dict(result)) if as_json else show(report.result_text(result))
    return warn(result.warnings)


def example(name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="One from the list.")] = None) -> None:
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
    from ..reading import keys
    from ..reading.parsing import parse

    return keys.Fields(parse(path.read_text(encoding="utf-8"), path.name), "the geometry", keys.FILE).text("title")
