"""A frame round a panel, with ticks in the file's coordinates."""

import math

import numpy as np
import shapely

from ...reports.numbers import with_minus
from ..marks import Pen
from ..page.panel import Panel, beside
from ..page.text_line import TextLine
from ..planar import corners_of, size_of, strings

_TICK_SPACING = 55  # points, at least
_WIDEST_LEVEL = 34  # points: a wider number on the left is turned upright


def draw_coordinates(panel: Panel) -> None:
    pen = Pen(panel.style.faint, 0.6)
    rim = shapely.boundary(shapely.box(*panel.place))
    panel.stroke(rim, pen)
    panel.obstacles.append(rim)
    low, high = panel.view.frame.to_file(corners_of(panel.window))
    size = size_of(panel.place)
    _draw_ticks(panel, pen, (low.real, high.real), size.real, along=1, outwards=-1j)
    _draw_ticks(panel, pen, (low.imag, high.imag), size.imag, along=1j, outwards=-1)


def _draw_ticks(
    panel: Panel,
    pen: Pen,
    limits: tuple[float, float],
    length: float,
    along: complex,
    outwards: complex,
) -> None:
    """Draw the ticks of a side that starts at the lower left corner, `length` points long."""
    start, end = limits
    corner = corners_of(panel.place)[0]
    step = _round_step((end - start) / max(2, int(length / _TICK_SPACING)))
    decimals = 1 - math.floor(math.log10(step))
    for multiple in range(math.ceil(start / step), math.floor(end / step) + 1):
        value = multiple * step
        at = corner + along * length * (value - start) / (end - start)
        panel.stroke(strings([np.array([at, at + 3 * outwards])]), pen)
        text = TextLine(with_minus(f"{round(value, decimals) + 0.0:.12g}"), 8, panel.style.faint)
        if along == 1 or text.width > _WIDEST_LEVEL:
            panel.try_label(text, np.array([at + 10 * outwards]), along)
        else:
            panel.try_label(text, beside(text, np.array([at]), np.array(outwards), 4))


def _round_step(least: float) -> float:
    """The smallest of 1, 2 or 5 times a power of ten that is at least so large."""
    power = 10.0 ** math.floor(math.log10(least))
    return power * next((digit for digit in (1, 2, 5) if digit * power >= least), 10)
