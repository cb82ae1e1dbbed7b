"""Opens a DXF file, and finds its unit."""

import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ezdxf
from ezdxf import recover

from ...errors import GeometryError
from ...problem import METRES
from .sheet import check_count

_MAX_BYTES = 20 * 2**20
_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 13: "um"}  # by the header's $INSUNITS
# Units that a geometry file cannot be in: each one's name, and its size in one that it can.
_OTHER_UNITS = {
    3: ("miles", 5280, "ft"),
    7: ("kilometres", 1e3, "m"),
    8: ("microinches", 1e-6, "in"),
    9: ("mils", 1e-3, "in"),
    10: ("yards", 3, "ft"),
    11: ("ångströms", 1e-4, "um"),
    12: ("nanometres", 1e-3, "um"),
    14: ("decimetres", 10, "cm"),
    15: ("decametres", 10, "m"),
    16: ("hectometres", 100, "m"),
    21: ("US survey feet", 1200 / 3937 / METRES["ft"], "ft"),
}
_SAVE_AGAIN = "Open it in a CAD program, and save it again as DXF."


@dataclass(frozen=True)
class Dxf:
    """An open file. `units` is what its header asks for, if anything; `scale` takes its numbers there."""

    document: Any
    units: str | None
    unit_name: str
    scale: float
    damaged: bool


def open_dxf(path: Path) -> Dxf:
    if path.stat().st_size > _MAX_BYTES:
        raise GeometryError("The file is larger than the limit of 20 MB. Save the section in a file of its own.")
    data = path.read_bytes()
    _check_outwardly(data)
    with quietly():
        document, damaged = _document(path)
    # ezdxf gives a file with no header one that says metres.
    code = document.header.get("$INSUNITS", 0) if b"$INSUNITS" in data else 0
    name, scale, units = _OTHER_UNITS.get(code) or (_UNITS.get(code, ""), 1.0, _UNITS.get(code))
    return Dxf(document, units, name, scale, damaged)


@contextmanager
def quietly() -> Iterator[None]:
    """With no handler of its own, ezdxf's log would be printed."""
    log, handler = logging.getLogger("ezdxf"), logging.NullHandler()
    log.addHandler(handler)
    try:
        yield
    finally:
        log.removeHandler(handler)


def _check_outwardly(data: bytes) -> None:
    """The parser is slow, and would make what it could of half a file."""
    if b"SECTION" not in data:
        raise GeometryError(f"This is not a DXF file: it has no sections. {_SAVE_AGAIN}")
    if not (re.search(rb"[\n\r\0] *EOF\b", data) or data.rstrip().endswith(b"ENDSEC")):
        raise GeometryError("The file is cut short: its end mark, EOF, is missing. Copy or export it again.")
    check_count(len(re.findall(rb"\n *0\r?\n[A-Z]", data)))


def _document(path: Path) -> tuple[Any, bool]:
    # A damaged file can raise nearly any exception in the parser.
    try:
        return ezdxf.readfile(path), False
    except Exception:
        pass
    try:
        document, _ = recover.readfile(path)
    except Exception as error:
        raise GeometryError(f"The file is damaged ({str(error)[:80]!r}). {_SAVE_AGAIN}") from None
    return document, True
