"""The arguments that several commands share."""

from collections.abc import Iterable
from pathlib import Path

import click

from ..errors import GeometryError
from ..tolerance import DEFAULT_TOLERANCE

PATH = click.Path(path_type=Path, readable=False)  # the reader says better what is wrong with one

file = click.argument("file", type=PATH)
picture = click.option(
    "-o",
    "--output",
    type=PATH,
    help="A .png, .svg or .pdf file.  [default: named after FILE, here]",
)
tolerance = click.option(
    "--tol", default=DEFAULT_TOLERANCE, help="The relative width of the bounds."
)
settings = click.option(
    "--set",
    "settings",
    multiple=True,
    metavar="NAME=VALUE",
    help="Change a parameter; may be repeated.",
)
symmetry = click.option(
    "--symmetry/--no-symmetry", default=True, help="Solve the minimal section, or the whole body."
)
as_json = click.option(
    "--json", "as_json", is_flag=True, help="Print one JSON object and nothing else."
)


def parameters_from(settings: Iterable[str]) -> dict[str, str]:
    """The values that `--set` gave, by name."""
    return assignments(settings, "--set D=0.3")


def assignments(items: Iterable[str], example: str) -> dict[str, str]:
    """Items of the form NAME=VALUE, by name. An error shows the `example`."""
    found: dict[str, str] = {}
    for item in items:
        name, _, value = (part.strip() for part in item.partition("="))
        if not (name and value):
            raise GeometryError(
                f"Cannot read '{item}'. Write a name, '=' and a value, as in {example}."
            )
        if name in found:
            raise GeometryError(f"'{name}' is given twice. Keep one.")
        found[name] = value
    return found
