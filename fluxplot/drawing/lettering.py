"""Measure and wrap text without drawing it."""

import os
import threading
import unicodedata
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import matplotlib
from matplotlib.font_manager import FontProperties, fontManager
from matplotlib.ft2font import FT2Font

_FAMILY = "DejaVu Sans"  # comes with matplotlib
_FOR_OTHER_SCRIPTS = (
    "Noto Sans CJK JP",
    "Noto Sans CJK SC",
    "Microsoft YaHei",
    "Yu Gothic",
    "Malgun Gothic",
    "Nirmala UI",
    "PingFang SC",
    "Hiragino Sans",
    "Arial Unicode MS",
    "WenQuanYi Zen Hei",
    "Droid Sans Fallback",
)
_WIDEST = 1.2  # ems, for a glyph that another font must give
_STAND_IN = "□"
_MEASURING = threading.Lock()  # FreeType crashes if two threads use one face


@dataclass(frozen=True)
class Words:
    """One line of text. Sizes are in points."""

    text: str
    size: float
    color: str
    bold: bool = False

    def __post_init__(self) -> None:
        # Control characters have no glyph, and are not allowed in SVG.
        if not self.text.isprintable():
            shown = (
                " " if unicodedata.category(c) in ("Cc", "Cs", "Cn", "Zl", "Zp") else c
                for c in self.text
            )
            object.__setattr__(self, "text", "".join(shown))

    @property
    def width(self) -> float:
        return self.size * sum(_advance(letter, self.bold) for letter in self.text)

    @property
    def font(self) -> FontProperties:
        weight = "bold" if self.bold else "normal"
        if all(_has_glyph(letter, self.bold) for letter in self.text):
            # Naming the file saves a search through all installed fonts for each size.
            return FontProperties(
                family=["sans-serif"], weight=weight, size=self.size, fname=_file(self.bold)
            )
        return FontProperties(
            family=[_FAMILY, *_installed_fallbacks(), "sans-serif"], weight=weight, size=self.size
        )

    def shortened(self, width: float) -> "Words":
        if self.width <= width:
            return self
        return replace(
            self, text=self.text[: self._fitting(self.text, width - self.size)].rstrip() + "…"
        )

    def wrapped(self, width: float, most: int = 4) -> list["Words"]:
        """Broken at spaces where there are any. What does not fit in `most` lines is left out."""
        lines: list[Words] = []
        rest = self.text.strip()
        while len(lines) < most - 1 and (end := self._fitting(rest, width)) < len(rest):
            end = space if (space := rest.rfind(" ", 0, end + 1)) > 0 else end
            lines.append(replace(self, text=rest[:end].rstrip()))
            rest = rest[end:].lstrip()
        return [*lines, replace(self, text=rest[:1000]).shortened(width)] if rest else lines

    def _fitting(self, text: str, width: float) -> int:
        """How many letters fit."""
        for n, letter in enumerate(text):
            width -= self.size * _advance(letter, self.bold)
            if width < 0:
                return n
        return len(text)


def with_stand_ins(text: str, font: FontProperties) -> str:
    """The text, with a box for each letter that is in none of the font's families."""
    named = font.get_file()
    files = (
        [os.fsdecode(named)] if named else [_found(font, family) for family in font.get_family()]
    )
    return "".join(
        c if c.isascii() or any(_is_in(c, file) for file in files) else _STAND_IN for c in text
    )


def _found(font: FontProperties, family: str) -> str:
    single = font.copy()
    single.set_family([family])
    return fontManager.findfont(single)


@cache
def _file(bold: bool) -> str:
    return str(Path(matplotlib.get_data_path(), "fonts", "ttf", f"DejaVuSans{'-Bold' * bold}.ttf"))


def _has_glyph(letter: str, bold: bool) -> bool:
    return _is_in(letter, _file(bold))


def _is_in(letter: str, file: str) -> bool:
    with _MEASURING:
        return _face(file).get_char_index(ord(letter)) != 0


@cache
def _face(file: str) -> FT2Font:
    face = FT2Font(file)
    face.set_size(100, 72)
    return face


@cache
def _advance(letter: str, bold: bool) -> float:
    """In ems."""
    if not _has_glyph(letter, bold):
        return _WIDEST
    with _MEASURING:
        return _face(_file(bold)).load_char(ord(letter)).linearHoriAdvance / 65536 / 100


@cache
def _installed_fallbacks() -> tuple[str, ...]:
    installed = {font.name for font in fontManager.ttflist}
    return tuple(name for name in _FOR_OTHER_SCRIPTS if name in installed)
