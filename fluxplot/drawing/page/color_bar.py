"""The scale of a colour map: as a bar on a page, and as entries of a key."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from ..marks import Brush, KeyEntry, Pen
from ..planar import rectangles, strings, xy
from ..style import Style
from .canvas import Canvas
from .key import fill_entry
from .text_line import TextLine

# In points
BAR_ROOM = 50.0  # in height, with its heading and numbers
_THICKNESS = 11.0
_POINT = 11.0  # the length of an open end
_NUMBER_GAP = 9.0


@dataclass(frozen=True)
class ColorBar:
    """Bands of colour, from the least value up. Each lies between two of the `numbers`.

    An empty first or last number leaves that band open: it has all that lies beyond.
    """

    heading: str
    colors: tuple[str, ...]
    numbers: tuple[str, ...]

    def entries(self, style: Style) -> tuple[KeyEntry, ...]:
        """The heading, and then a sample of each band with its range."""
        ranges = [_range_text(low, high) for low, high in pairwise(self.numbers)]
        bands = zip(ranges, self.colors, strict=True)
        samples = [fill_entry(text, style, Brush(color)) for text, color in bands]
        return KeyEntry(self.heading), *samples

    def draw(self, canvas: Canvas, top: complex, width: float) -> None:
        """`top` is the middle of the upper side of the room that it takes."""
        style = canvas.style
        canvas.write(TextLine(self.heading, 9, style.ink), top - 4j)
        borders = top - 18j + np.linspace(-width / 2, width / 2, len(self.numbers))
        bands = rectangles(
            (borders[1:] + borders[:-1]) / 2, borders[1] - borders[0] + 1j * _THICKNESS
        )
        for end, inwards in ((0, 1), (-1, -1)):
            if not self.numbers[end]:
                bands[end] = _pointed(borders[end], borders[end + inwards])
        for band, color in zip(bands, self.colors, strict=True):
            canvas.fill(band, Brush(color))
        canvas.stroke(shapely.boundary(bands), Pen(style.faint, 0.4))

        texts = [TextLine(number, 8.5, style.ink) for number in self.numbers]
        needed = max(text.width for text in texts) + _NUMBER_GAP
        every = int(np.ceil(needed / abs(borders[1] - borders[0])))
        for text, border in list(zip(texts, borders, strict=True))[::every]:
            if text.text:
                foot = border - 0.5j * _THICKNESS
                canvas.stroke(strings([np.array([foot, foot - 3j])]), Pen(style.faint, 0.6))
                canvas.write(text, foot - 10j)


def _range_text(low: str, high: str) -> str:
    if low and high:
        return f"{low} to {high}"
    return f"over {low}" if low else f"under {high}"


def _pointed(tip: complex, base: complex) -> shapely.Polygon:
    """The outline of an open band."""
    shoulder = tip + min(_POINT, abs(base - tip)) * np.sign((base - tip).real)
    half = 0.5j * _THICKNESS
    corners = [tip, shoulder - half, base - half, base + half, shoulder + half]
    return shapely.polygons(xy(np.array(corners)))
