"""Opens a DXF file, and finds its unit."""

import io
import logging
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ezdxf
from ezdxf import recover
from ezdxf.filemanagement import dxf_stream_info
from ezdxf.lldxf.types import tag_type

from ...errors import GeometryError
from ...problem import METRES
from ...words import listed
from ..traced.notes import Notes, counted
from .picking import check_count

_MAX_BYTES = 20 * 2**20
UNITS_BY_CODE = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 13: "um"}  # by the header's $INSUNITS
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
_DECIMAL_COMMA = re.compile(rb"\s*[-+]?\d*,\d+([eE][-+]?\d+)?\s*")
_THOUSANDS = re.compile(rb"\s*[-+]?[1-9]\d{0,2},\d{3}\s*")
_ONE_READER = threading.RLock()


@dataclass(frozen=True)
class Dxf:
    """An open file.

    `units` is what its header asks for, if anything; `scale` takes its numbers there.
    `repairs` tells what had to be mended to open it.
    """

    document: Any
    units: str | None
    unit_name: str
    scale: float
    repairs: Notes


def open_dxf(path: Path) -> Dxf:
    if path.stat().st_size > _MAX_BYTES:
        raise GeometryError(
            "The file is larger than the limit of 20 MB. Save the section in a file of its own."
        )
    data = path.read_bytes()
    _check_outwardly(data)
    repairs = Notes()
    with quietly():
        document = _document(path, data, repairs)
    # ezdxf gives a file with no header one that says metres.
    code = document.header.get("$INSUNITS", 0) if b"$INSUNITS" in data else 0
    if code in _OTHER_UNITS:
        name, scale, units = _OTHER_UNITS[code]
        return Dxf(document, units, name, scale, repairs)
    return Dxf(document, UNITS_BY_CODE.get(code), UNITS_BY_CODE.get(code, ""), 1.0, repairs)


@contextmanager
def quietly() -> Iterator[None]:
    """With no handler of its own, ezdxf's log would be printed.

    All threads share that log, so they take turns.
    """
    log = logging.getLogger("ezdxf")
    handler = logging.NullHandler()
    with _ONE_READER:
        log.addHandler(handler)
        try:
            yield
        finally:
            log.removeHandler(handler)


def _check_outwardly(data: bytes) -> None:
    """Refuse what needs no parsing. The parser is slow, and would accept half a file."""
    if b"SECTION" not in data:
        raise GeometryError(f"This is not a DXF file: it has no sections. {_SAVE_AGAIN}")
    if not (re.search(rb"[\n\r\0] *EOF\b", data) or data.rstrip().endswith(b"ENDSEC")):
        raise GeometryError(
            "The file is cut short: its end mark, EOF, is missing. Copy or export it again."
        )
    check_count(len(re.findall(rb"\n *0\r?\n[A-Z]", data)))


def _document(path: Path, data: bytes, repairs: Notes) -> Any:
    # A damaged file can raise nearly any exception in the parser.
    with suppress(Exception):
        return ezdxf.readfile(path)
    mended = _with_decimal_points(data, repairs)
    if mended != data:
        with suppress(Exception):
            encoding = dxf_stream_info(_as_text(mended, "utf-8")).encoding
            return ezdxf.read(_as_text(mended, encoding))
    try:
        document, auditor = recover.read(io.BytesIO(mended))
    except Exception as error:
        raise GeometryError(f"The file is damaged ({str(error)[:80]!r}). {_SAVE_AGAIN}") from None
    faults = [repr(fault.message[:100]) for fault in (*auditor.errors, *auditor.fixes)]
    details = f": {listed(faults, 3)}" if faults else ""
    repairs.warnings.append(
        f"The file breaks the rules of DXF, and was repaired{details}. See that nothing is "
        "missing or changed."
    )
    return document


def _as_text(data: bytes, encoding: str) -> io.TextIOWrapper:
    return io.TextIOWrapper(io.BytesIO(data), encoding, errors="surrogateescape")


def _with_decimal_points(data: bytes, repairs: Notes) -> bytes:
    """The file with 12,5 as 12.5. Some exporters write so, and ezdxf's repair would read 12."""
    lines = data.split(b"\n")
    numbers = []
    for n in range(1, len(lines), 2):
        code = lines[n - 1].strip()
        if _DECIMAL_COMMA.fullmatch(lines[n]) and _is_code_of_float(code):
            numbers.append(lines[n])
            lines[n] = lines[n].replace(b",", b".")
    if not numbers:
        return data
    example = numbers[0].strip().decode()[:30]
    count = counted(len(numbers), "number")
    sentence = f"Read the comma in {count}, such as {example}, as a decimal point."
    if all(_THOUSANDS.fullmatch(number) for number in numbers):
        repairs.warnings.append(f"{sentence} If it marks thousands, export the file without it.")
    else:
        repairs.remarks.append(sentence)
    return b"\n".join(lines)


def _is_code_of_float(code: bytes) -> bool:
    return code.isdigit() and tag_type(int(code[:9])) is float
