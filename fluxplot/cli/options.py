"""The arguments that several commands share."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from ..errors import GeometryError

File = Annotated[Path, typer.Argument(metavar="FILE", help="A geometry file.", show_default=False)]
Tolerance = Annotated[float, typer.Option("--tol", help="The relative width of the bounds.")]
Settings = Annotated[
    list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Change a parameter; may be repeated.")
]
Symmetry = Annotated[bool, typer.Option(help="Solve the minimal section, or the whole body.")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]


def assignments(items: Iterable[str] | None, example: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for item in items or ():
        name, _, value = (part.strip() for part in item.partition("="))
        if not (name and value):
            raise GeometryError(f"Cannot read '{item}'. Write a name, '=' and a value, as in {example}.")
        if name in found:
            raise GeometryError(f"'{name}' is given twice. Keep one.")
        found[name] = value
    return found
