"""From a file's bytes to text, undoing what editors and word processors do to it."""

import codecs
import re
from pathlib import Path
from typing import NamedTuple

from ...errors import GeometryError

MAX_BYTES = 10 * 2**20
PICTURE_SUFFIXES = (".png", ".jpg", ".jpeg", ".bmp")

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
# Rewrites, applied in order. None moves a line, so that messages still point at the right one.
MENDS = [
    (re.compile(pattern, re.MULTILINE), replacement)
    for pattern, replacement in (
        (r"\r\r?\n?|[\x85\u2028\u2029]", "\n"),  # other line endings
        (r"[\xa0\u2000-\u200a\u202f\u205f\u3000]", " "),  # other spaces
        # Marks of no width, page breaks and Ctrl-Z:
        (r"[\ufeff\u200b\u200e\u200f\u202a-\u202e\u2060\f\x1a]", ""),
        (r"^ *+\t[ \t]*+(?=#|$)", ""),  # tabs that indent nothing
        (r"^```\w* *$", ""),  # the fence of a Markdown block
        (r"^( *+)[−–—•](?= +(?:[\[{]|\w+:))", r"\1-"),  # list dashes that became bullets
        (r'^( *+(?:- +)?\w++: ++)[“„]([^“”"\\\n]*)[”“] *$', r'\1"\2"'),  # typographic quotes
    )
]
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]")
# Python's "surrogateescape" keeps a byte that is not UTF-8 as the character 0xDC00 + byte.
_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)
}
_LETTER_BYTES = r"\udc80-\udc90\udc98-\udc9f\udcc0-\udcff"
# How RTF, PDF, Word, PNG and JPEG files begin.
_OTHER_FORMATS = (b"{\\rtf", b"%PDF", b"PK\x03\x04", b"\x89PNG", b"\xff\xd8\xff")
_NOT_TEXT = "Save the geometry as plain text, in UTF-8."


class Text(NamedTuple):
    """A file's text, with what there is to say of how it was decoded."""

    content: str
    remarks: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def is_guessed(self) -> bool:
        """Whether the encoding had to be guessed."""
        return bool(self.remarks or self.warnings)


def read_text(path: Path) -> Text:
    text = decode(read_bytes(path), path.name)
    return text._replace(content=mended(text.content, path.name))


def read_bytes(path: Path) -> bytes:
    """The bytes of a file that may be a geometry."""
    _refuse_drawing(path)
    data = _read_limited(path)
    if data.startswith(_OTHER_FORMATS):
        raise GeometryError(
            f"This is a formatted document or a picture, not YAML. {_NOT_TEXT}", path.name
        )
    return data


def mended(content: str, name: str) -> str:
    """The text as YAML wants it, with every line where it was. `name` is its file's."""
    content = content.rstrip("\0")
    for pattern, replacement in MENDS:
        content = pattern.sub(replacement, content)
    if control := _CONTROL.search(content):
        cause = f"The file holds a control character, {control[0]!r}. {_NOT_TEXT}"
        raise GeometryError(cause, _place(name, content, control.start()))
    return content


def _refuse_drawing(path: Path) -> None:
    if path.suffix.lower() == ".dxf":
        way_out = f"'fluxplot check {path}' prints one to start from"
    elif path.suffix.lower() in PICTURE_SUFFIXES:
        colors = "{gray: solid, red: hot, blue: cold}"
        way_out = f"drawing: {{file: {path.name}, width: 1.2, colors: {colors}}}"
    else:
        return
    raise GeometryError(
        f"This is a drawing, not YAML. Name it in a geometry file: {way_out}.", path.name
    )


def _place(name: str, content: str, position: int) -> str:
    line = content.count("\n", 0, position) + 1
    return f"{name}, line {line}"


def _read_limited(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise GeometryError(f"There is no such file. {_other_ending(path)}", str(path)) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", error)
        raise GeometryError(
            f"The file cannot be read ({reason}). Give the path of a YAML file.", str(path)
        ) from None
    if len(data) > MAX_BYTES:
        raise GeometryError(
            "The file is larger than the limit of 10 MB. Use fewer points.", path.name
        )
    return data


def _other_ending(path: Path) -> str:
    """Advice on a missing file. Notepad adds .txt to a name, and Windows then hides it."""
    for name in (f"{path.name}.txt", f"{path.stem}.yaml", f"{path.stem}.yml"):
        if len(name) < 200 and (path.parent / name).exists():
            return f"Did you mean '{name}'?"
    return "Check its name and folder."


def decode(data: bytes, name: str) -> Text:
    """The text of a file's bytes, with nothing mended."""
    encoding = _evident_encoding(data) or "utf-8"
    try:
        return Text(data.decode(encoding))
    except UnicodeDecodeError as error:
        if encoding == "utf-8":
            return _decode_legacy(data, name)
        before = data[: error.start].decode(encoding, "replace")
        cause = f"The file is not valid {encoding.upper()}. {_NOT_TEXT}"
        raise GeometryError(cause, _place(name, before, len(before))) from None


def _decode_legacy(data: bytes, name: str) -> Text:
    """The text, with each byte that is not UTF-8 taken as Windows-1252.

    That also serves a file that was pasted together from both.
    """
    escaped = data.decode("utf-8", "surrogateescape")
    content = escaped.translate(_WINDOWS_1252)
    guess = "is not UTF-8, and was read as Windows-1252"
    # Other code pages have other letters, but mostly agree on signs such as °.
    letter = re.search(rf"(?m)^[^#\n{_LETTER_BYTES}]*+[{_LETTER_BYTES}]", escaped)
    if letter is None:
        return Text(content, remarks=(f"{name} {guess}.",))
    where = _place(name, content, letter.end())
    warning = f"{where}: This line {guess}. If its letters look wrong, save it as UTF-8."
    return Text(content, warnings=(warning,))


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows itself by a zero in every other byte.
    even_bytes = data[0:400:2]
    odd_bytes = data[1:400:2]
    if odd_bytes.count(0) > len(odd_bytes) / 2:
        return "utf-16-le"
    if even_bytes.count(0) > len(even_bytes) / 2:
        return "utf-16-be"
    return None
