"""Make the entries of a key: a sample of each kind of line or fill, and what it means."""

from collections.abc import Callable

import numpy as np
import shapely

from ..marks import Brush, Depth, KeyEntry, Pen
from ..planar import Geometry, arrowheads, rectangles, strings
from ..style import Style
from .canvas import Canvas

SAMPLE_WIDTH = 22.0  # points
_MOST_OF_A_KIND = 10


def drawn_entry(text: str, style: Style, draw: Callable[[Canvas], object]) -> KeyEntry:
    """An entry whose sample is what `draw` puts about the origin of a canvas."""
    canvas = Canvas(style)
    draw(canvas)
    return KeyEntry(text, tuple(canvas.marks))


def line_entry(text: str, style: Style, pen: Pen, arrow: bool = False) -> KeyEntry:
    canvas = Canvas(style)
    canvas.stroke(sample_line(), pen)
    if arrow:
        head = arrowheads(np.array([0j]), np.ones(1), 7)
        canvas.fill(head, Brush(pen.color, depth=Depth.MARK))
    return KeyEntry(text, tuple(canvas.marks))


def fill_entry(text: str, style: Style, brush: Brush) -> KeyEntry:
    canvas = Canvas(style)
    area = rectangles(np.array([0j]), SAMPLE_WIDTH + 10j)
    canvas.fill(area, brush)
    canvas.stroke(shapely.boundary(area), Pen(style.faint, 0.5))
    return KeyEntry(text, tuple(canvas.marks))


def sample_line(height: float = 0) -> Geometry:
    return strings([np.array([-SAMPLE_WIDTH, SAMPLE_WIDTH]) / 2 + 1j * height])


def cut_short(entries: list[KeyEntry], kind: str) -> list[KeyEntry]:
    """The first of many entries, and one that counts the rest."""
    more = len(entries) - _MOST_OF_A_KIND
    if more <= 1:
        return entries
    return [*entries[:_MOST_OF_A_KIND], KeyEntry(f"and {more} more {kind}")]
