"""The fonts, which come from matplotlib: how wide a letter is, and which font has it."""

import os
import threading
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
_MEASURED_SIZE = 100  # points
_FIXED_POINT_ONE = 65536  # FreeType gives widths with 16 binary places
_STAND_IN = "□"
_MEASURING = threading.Lock()  # FreeType crashes if two threads use one face


def font_for(text: str, size: float, bold: bool) -> FontProperties:
    """Our own font, with installed ones behind it if it lacks any of the letters."""
    weight = "bold" if bold else "normal"
    if all(_has_glyph(letter, bold) for letter in text):
        # Naming the file saves a search through all installed fonts for each size.
        return FontProperties(family=["sans-serif"], weight=weight, size=size, fname=_file(bold))
    families = [_FAMILY, *_installed_fallbacks(), "sans-serif"]
    return FontProperties(family=families, weight=weight, size=size)


@cache
def letter_width(letter: str, bold: bool) -> float:
    """How far a letter advances the line, in ems."""
    if not _has_glyph(letter, bold):
        return _WIDEST
    with _MEASURING:
        glyph = _face(_file(bold)).load_char(ord(letter))
        return glyph.linearHoriAdvance / _FIXED_POINT_ONE / _MEASURED_SIZE


def with_stand_ins(text: str, font: FontProperties) -> str:
    """The text, with a box for each letter that is in none of the font's families."""
    if named := font.get_file():
        files = [os.fsdecode(named)]
    else:
        files = [_found(font, family) for family in font.get_family()]

    def can_show(letter: str) -> bool:
        return letter.isascii() or any(_is_in(letter, file) for file in files)

    return "".join(letter if can_show(letter) else _STAND_IN for letter in text)


def _found(font: FontProperties, family: str) -> str:
    single = font.copy()
    single.set_family([family])
    return fontManager.findfont(single)


@cache
def _file(bold: bool) -> str:
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    return str(Path(matplotlib.get_data_path(), "fonts", "ttf", name))


def _has_glyph(letter: str, bold: bool) -> bool:
    return _is_in(letter, _file(bold))


def _is_in(letter: str, file: str) -> bool:
    with _MEASURING:
        return _face(file).get_char_index(ord(letter)) != 0


@cache
def _face(file: str) -> FT2Font:
    face = FT2Font(file)
    face.set_size(_MEASURED_SIZE, 72)
    return face


@cache
def _installed_fallbacks() -> tuple[str, ...]:
    installed = {font.name for font in fontManager.ttflist}
    return tuple(name for name in _FOR_OTHER_SCRIPTS if name in installed)
