"""Write files whole or not at all."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ..errors import GeometryError

PICTURE_SUFFIXES = (".png", ".svg", ".pdf")


def check_output(path: Path, suffixes: tuple[str, ...], inputs: Iterable[str] = ()) -> None:
    """Refuse, before any work is done, a file that cannot or must not be written."""
    if is_input(path, inputs):
        raise GeometryError(f"'{path}' is an input, and would be overwritten. Name another output.")
    if path.suffix.lower() not in suffixes:
        raise GeometryError(f"Cannot write '{path}': its name must end in {' or '.join(suffixes)}.")
    if path.is_dir():
        raise GeometryError(f"Cannot write '{path}': it is a folder. Name a file.")
    if not path.parent.is_dir():
        raise GeometryError(f"Cannot write '{path}': the folder '{path.parent}' does not exist. Create it first.")
    if not os.access(path.parent, os.W_OK):
        raise GeometryError(f"Cannot write '{path}': the folder '{path.parent}' is read-only. Choose another.")


def is_input(path: Path, inputs: Iterable[str]) -> bool:
    return path.exists() and any(os.path.exists(source) and path.samefile(source) for source in inputs)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a temporary file, which takes the place of `path` only if the block ends well."""
    path = path.resolve()
    temporary = path.with_name(f".fluxplot-{os.urandom(6).hex()}{path.suffix}")
    try:
        yield temporary
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


def write_text(path: Path, text: str) -> None:
    with replacing(path) as temporary:
        temporary.write_text(text, encoding="utf-8", newline="\n")
