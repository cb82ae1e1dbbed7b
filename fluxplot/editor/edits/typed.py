"""The text as it was typed, and the way back to it from the text that YAML parses.

The reader mends line ends, odd spaces and `k:150` before it parses, so a node's place is one in the
mended text. Edits are worked out there, and made in the typed text.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from ...errors import GeometryError
from ...reading.syntax.punctuation import changes_for_yaml
from ...reading.syntax.text import MENDS


class Splice(NamedTuple):
    """New text in place of the characters from `start` to `end`."""

    start: int
    end: int
    text: str


def spliced(text: str, splices: Iterable[Splice]) -> str:
    """The text with the splices made. They are in order, and do not overlap."""
    pieces = []
    position = 0
    for start, end, new in splices:
        pieces += [text[position:start], new]
        position = end
    return "".join([*pieces, text[position:]])


class _Shifts:
    """How far one pass of splices has moved the characters after each of them."""

    def __init__(self, splices: list[Splice]) -> None:
        self._positions = [0]  # in the new text
        self._shifts = [0]
        for start, end, new in splices:
            if growth := len(new) - (end - start):
                shift = self._shifts[-1] + growth
                self._positions.append(end + shift)
                self._shifts.append(shift)

    def before(self, position: int) -> int:
        return position - self._shifts[bisect_right(self._positions, position) - 1]


class Typed:
    """A text in three states: `original`, `mended` for the reader's `parse`, and `yaml`."""

    def __init__(self, original: str) -> None:
        self.original = original
        self._passes: list[_Shifts] = []
        text = original
        for pattern, new in MENDS:
            matches = pattern.finditer(text)
            text = self._pass(text, [Splice(*old.span(), old.expand(new)) for old in matches])
        self.mended = text
        changes = sorted(changes_for_yaml(text).items())
        self.yaml = self._pass(text, [Splice(at, at + 1, new) for at, new in changes])

    def _pass(self, text: str, splices: list[Splice]) -> str:
        if not splices:
            return text
        self._passes.append(_Shifts(splices))
        return spliced(text, splices)

    def _original_position(self, position: int) -> int:
        for shifts in reversed(self._passes):
            position = shifts.before(position)
        return position

    def span(self, start: int, end: int) -> tuple[int, int]:
        """Where a stretch of the parsed text was typed, in the UTF-16 units of JavaScript."""
        start = self._original_position(start)
        end = self._original_position(end)
        return start + bisect_left(self._wide, start), end + bisect_left(self._wide, end)

    @cached_property
    def _wide(self) -> list[int]:
        """The positions of the characters that take two units."""
        return [found.start() for found in re.finditer("[\U00010000-\U0010ffff]", self.original)]

    def edited(self, splices: Iterable[Splice]) -> str:
        """The original text, with splices whose places are in the parsed text."""
        newline = "\r\n" if "\r\n" in self.original else "\n"
        in_order = sorted(dict.fromkeys(splices), key=lambda splice: splice[:2])
        moved: list[Splice] = []
        for start, end, new in in_order:
            start = self._original_position(start)
            end = self._original_position(end)
            if moved and start < moved[-1].end:
                raise GeometryError(
                    "One value in the text stands for two here, through an alias. "
                    "Change it in the text."
                )
            moved.append(Splice(start, end, new.replace("\n", newline)))
        return spliced(self.original, moved)
