"""Keeps a drawing that was dropped on the page: beside the file, and never over another."""

import itertools
import os
import re
import unicodedata
from pathlib import Path

from ..errors import GeometryError
from ..files import replacing
from ..problem.checks import shown
from ..reading.syntax.text import PICTURE_SUFFIXES

DRAWING_SUFFIXES = (".dxf", *PICTURE_SUFFIXES)
_LONGEST_STEM = 50  # letters, of up to four bytes each
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\.|$)", re.IGNORECASE)


def place_for(name: str, data: bytes, beside: Path) -> Path:
    """A free path for the drawing, or one that has these very bytes already."""
    stem, suffix = _safe_name(name)
    numbered = (f"{stem}-{number}" for number in itertools.count(2))
    paths = (beside.with_name(f"{each}{suffix}") for each in itertools.chain([stem], numbered))
    return next(path for path in paths if not os.path.lexists(path) or _holds(path, data))


def store(path: Path, data: bytes) -> None:
    if _holds(path, data):
        return
    path.touch(exist_ok=False)  # fails if the name was taken meanwhile
    try:
        with replacing(path) as temporary:
            temporary.write_bytes(data)
    except OSError:
        path.unlink()
        raise


def _safe_name(name: str) -> tuple[str, str]:
    """A stem and a suffix that mean an ordinary file on any system."""
    last_part = re.split(r"[/\\]", unicodedata.normalize("NFC", name))[-1]
    stem, dot, ending = last_part.rpartition(".")
    suffix = dot + ending.lower()
    if suffix not in DRAWING_SUFFIXES:
        raise GeometryError(
            f"{shown(last_part)} is not a drawing. Export the section as DXF, PNG, JPEG or BMP."
        )
    stem = re.sub(r"[^\w .()+-]+", "-", stem)[:_LONGEST_STEM].strip("-. ") or "drawing"
    return (f"drawing-{stem}" if _WINDOWS_DEVICE.match(stem) else stem), suffix


def _holds(path: Path, data: bytes) -> bool:
    is_ordinary = path.is_file() and not path.is_symlink()
    return is_ordinary and path.stat().st_size == len(data) and path.read_bytes() == data
