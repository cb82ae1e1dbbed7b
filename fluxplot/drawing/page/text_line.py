"""Measure and wrap text without drawing it."""

import unicodedata
from dataclasses import dataclass, replace

from ..fonts import letter_width

_WITHOUT_GLYPHS = ("Cc", "Cs", "Cn", "Zl", "Zp")  # Unicode's categories; SVG forbids some of them
_MOST_LETTERS = 1000


@dataclass(frozen=True)
class TextLine:
    """One line of text that has no place yet. Sizes are in points."""

    text: str
    size: float
    color: str
    bold: bool = False

    def __post_init__(self) -> None:
        if not self.text.isprintable():
            letters = (
                " " if unicodedata.category(letter) in _WITHOUT_GLYPHS else letter
                for letter in self.text
            )
            object.__setattr__(self, "text", "".join(letters))

    @property
    def width(self) -> float:
        return self.size * sum(letter_width(letter, self.bold) for letter in self.text)

    @property
    def extent(self) -> complex:
        """The width + i·height that it needs as a label, with some air."""
        return complex(self.width + 4, 1.1 * self.size + 1)

    def shortened(self, width: float) -> "TextLine":
        if self.width <= width:
            return self
        end = self._letters_within(self.text, width - self.size)
        return replace(self, text=self.text[:end].rstrip() + "…")

    def wrapped(self, width: float, most: int = 4) -> list["TextLine"]:
        """At most so many lines, broken at spaces where there are any. The last may be cut."""
        lines: list[TextLine] = []
        rest = self.text.strip()
        while len(lines) < most - 1:
            end = self._letters_within(rest, width)
            if end == len(rest):
                break
            last_space = rest.rfind(" ", 0, end + 1)
            if last_space > 0:
                end = last_space
            lines.append(replace(self, text=rest[:end].rstrip()))
            rest = rest[end:].lstrip()
        if rest:
            lines.append(replace(self, text=rest[:_MOST_LETTERS]).shortened(width))
        return lines

    def _letters_within(self, text: str, width: float) -> int:
        for count, letter in enumerate(text):
            width -= self.size * letter_width(letter, self.bold)
            if width < 0:
                return count
        return len(text)
