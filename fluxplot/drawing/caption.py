"""Lays out the title above the drawings, and the rows of results below them."""

import numpy as np

from ..reports.rows import Row
from .lettering import Words
from .shapes import strings
from .sheet import MARGIN, Sheet
from .style import Pen

_LABELS = 84.0  # the width of their column


def write_title(sheet: Sheet, title: str) -> None:
    sheet.paragraph(Words(title, 14, sheet.style.ink, bold=True), most=3)
    sheet.y -= 4


def write_caption(sheet: Sheet, rows: list[Row]) -> None:
    rule = strings([np.array([MARGIN, sheet.width - MARGIN]) + 1j * (sheet.y - 6)])
    sheet.stroke(rule, Pen(sheet.style.rule, 0.6))
    sheet.y -= 14
    for row in rows:
        sheet.write(
            Words(row.label, 9, sheet.style.faint), complex(MARGIN, sheet.y - 6.3), align="left"
        )
        sheet.paragraph(Words(row.text, 10, sheet.style.ink, row.bold), MARGIN + _LABELS)
        sheet.y -= 2
