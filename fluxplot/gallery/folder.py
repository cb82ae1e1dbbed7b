"""Writes a gallery's files without touching anyone else's.

The folder keeps a list of checksums. A file may be replaced or removed only if it is still as the
list has it.
"""

import hashlib
import os
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path

from ..errors import GeometryError
from ..files import is_input, replacing, write_text

RECORD = ".fluxplot-gallery"
_HEADING = "# The files that `fluxplot gallery` made, and may replace."
_SUBFOLDERS = ("pages", "pictures")


def check_folder(folder: Path, names: Iterable[str], inputs: Collection[str]) -> None:
    """Refuse a folder in which these files cannot or must not be written."""
    if not folder.parent.is_dir():
        raise GeometryError(
            f"Cannot write '{folder}': the folder '{folder.parent}' does not exist. "
            "Create it first."
        )
    for path in (folder, *(folder / name for name in _SUBFOLDERS)):
        if os.path.lexists(path) and not path.is_dir():
            raise GeometryError(
                f"Cannot write the gallery: '{path}' is not a folder. Name another output."
            )
    if not os.access(folder if folder.exists() else folder.parent, os.W_OK):
        raise GeometryError(f"Cannot write '{folder}': it is read-only. Name another output.")
    record = _read_record(folder)
    for name in names:
        if os.path.lexists(folder / name) and not _is_ours(folder, name, record, inputs):
            raise _in_the_way(folder / name)


def publish(folder: Path, files: Mapping[str, bytes], inputs: Collection[str]) -> None:
    """Write `files`, by their paths in the folder, and remove the rest of an earlier build."""
    check_folder(folder, files, inputs)
    old = _read_record(folder)
    new = {_line(name, content) for name, content in files.items()}
    for name in _SUBFOLDERS:
        (folder / name).mkdir(parents=True, exist_ok=True)
    # With both on record, an interrupted build leaves nothing that looks like a stranger's.
    _write_record(folder, old | new)
    for name, content in files.items():
        with replacing(folder / name) as temporary:
            temporary.write_bytes(content)
    for name in _names_in_subfolders(folder):
        if _is_ours(folder, name, old, inputs) and not _is_one_of(folder, name, files):
            (folder / name).unlink()
    _write_record(folder, new)


def _names_in_subfolders(folder: Path) -> list[str]:
    paths = [path for name in _SUBFOLDERS for path in sorted((folder / name).iterdir())]
    return [path.relative_to(folder).as_posix() for path in paths]


def _is_one_of(folder: Path, name: str, names: Collection[str]) -> bool:
    """Whether a file has one of these names. Some file systems take A.png for a.png."""
    return any(
        other.lower() == name.lower() and (folder / name).samefile(folder / other)
        for other in names
    )


def _is_ours(folder: Path, name: str, record: set[str], inputs: Collection[str]) -> bool:
    path = folder / name
    if path.is_symlink() or not path.is_file() or is_input(path, inputs):
        return False
    return _line(name, path.read_bytes()) in record


def _line(name: str, content: bytes) -> str:
    """A file's line in the record: its name and checksum."""
    # git may change the line endings of a gallery that it checks out.
    checksum = hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()
    return f"{name} {checksum[:16]}"


def _read_record(folder: Path) -> set[str]:
    path = folder / RECORD
    if not os.path.lexists(path):
        return set()
    if not path.is_file():
        raise _in_the_way(path)
    lines = path.read_text(encoding="utf-8", errors="replace").splitlines()
    if lines[:1] != [_HEADING]:
        raise _in_the_way(path)
    return set(lines[1:])


def _write_record(folder: Path, lines: set[str]) -> None:
    write_text(folder / RECORD, "\n".join([_HEADING, *sorted(lines), ""]))


def _in_the_way(path: Path) -> GeometryError:
    return GeometryError(
        f"'{path}' would be overwritten, but is an input, has been edited or is not the gallery's. "
        "Move it, or name another output."
    )
