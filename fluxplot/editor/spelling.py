"""How a file spells its text in bytes: its encoding, any byte-order mark, and its line ends."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from ..reading.syntax.text import decode

_LINE_END = re.compile(r"\r\r?\n|\r|\n")
_MARK = "\ufeff"
# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKED = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8")
_UNMARKED = ("utf-8", "utf-16-le", "utf-16-be")
_LEGACY = "cp1252"


@dataclass(frozen=True)
class Spelling:
    """The default is that of a new file.

    Where the encoding is a guess, `known` has each line's bytes, so that they survive a wrong one.
    """

    encoding: str = "utf-8"
    mark: bytes = b""
    line_end: str = "\n"
    known: Mapping[str, bytes] = field(default_factory=dict)

    def encode(self, text: str) -> bytes:
        """The bytes of the page's text. Raises UnicodeEncodeError if the encoding lacks a sign."""
        lines = _LINE_END.split(text)
        encoded = [self.known.get(line) or line.encode(self.encoding) for line in lines]
        return self.mark + self.line_end.encode(self.encoding).join(encoded)


def read(data: bytes, name: str) -> tuple[str, Spelling]:
    """A file's text as a page holds it, with plain line ends, and how it was spelled."""
    decoded = decode(data, name)
    content = decoded.content.removeprefix(_MARK)
    lines = _LINE_END.split(content)
    line_ends = Counter(_LINE_END.findall(content))
    line_end = max(line_ends, key=line_ends.__getitem__, default="\n")

    marked = next((one for one in _MARKED if data.startswith(_MARK.encode(one))), None)
    mark = _MARK.encode(marked) if marked else b""
    if decoded.is_guessed:
        raw_lines = re.split(_LINE_END.pattern.encode(), data.removeprefix(mark))
        known = dict(zip(lines, raw_lines, strict=True))
        spelling = Spelling(marked or _LEGACY, mark, line_end, known)
    else:
        encoding = marked or next(one for one in _UNMARKED if content.encode(one) == data)
        spelling = Spelling(encoding, mark, line_end)
    return "\n".join(lines), spelling
