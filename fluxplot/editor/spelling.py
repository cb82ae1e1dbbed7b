"""How a file spells its text in bytes: its encoding, any byte-order mark, and its line ends."""

import codecs
import re
from collections import Counter
from dataclasses import dataclass

from ..reading.syntax.text import decode

_LINE_END = re.compile(r"\r\r?\n|\r|\n")
_MARK = "\ufeff"
# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKED = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8")
_UNMARKED = ("utf-8", "utf-16-le", "utf-16-be")
_LEGACY = "cp1252"


@dataclass(frozen=True)
class Spelling:
    """The default is that of a new file."""

    encoding: str = "utf-8"
    mark: str = ""
    line_end: str = "\n"

    def encode(self, text: str) -> bytes:
        """The bytes of the page's text. Raises UnicodeEncodeError if the encoding lacks a sign."""
        return (self.mark + _LINE_END.sub(self.line_end, text)).encode(self.encoding)


def read(data: bytes, name: str) -> tuple[str, Spelling]:
    """A file's text as a page holds it, with plain line ends, and how it was spelled."""
    content = decode(data, name).content.removeprefix(_MARK)
    line_ends = Counter(_LINE_END.findall(content))
    line_end = max(line_ends, key=line_ends.__getitem__, default="\n")
    return _LINE_END.sub("\n", content), Spelling(*_encoding(data, content), line_end)


def _encoding(data: bytes, content: str) -> tuple[str, str]:
    for encoding in _MARKED:
        if data.startswith(codecs.encode(_MARK, encoding)):
            return encoding, _MARK
    fitting = (encoding for encoding in _UNMARKED if content.encode(encoding) == data)
    return next(fitting, _LEGACY), ""
