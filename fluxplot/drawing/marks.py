"""A drawing as plain data: strokes, fills and texts. It knows nothing of matplotlib or JSON.

A point (x, y) is the complex number x + iy, with y upwards. Widths, dashes and the sizes of
letters are in typographic points, at any scale.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Literal

from ..arrays import Points
from ..geometry.curves import Box
from ..reports.rows import Row

Align = Literal["left", "center"]

BASELINE_DROP = 0.365  # ems, from half way up the digits down to the baseline


class Depth(IntEnum):
    """What covers what. Within one depth, later marks cover earlier ones."""

    FILL = 1
    TEXTURE = 2
    NET = 3
    GUIDE = 4
    SURFACE = 5
    MARK = 6
    TEXT = 7


@dataclass(frozen=True)
class Pen:
    """How a line is drawn. `dashes` has the lengths of its dashes and gaps in turn."""

    color: str
    width: float
    dashes: tuple[float, ...] = ()
    depth: Depth = Depth.GUIDE


@dataclass(frozen=True)
class Brush:
    """How an area is filled. `hatch` is one of . o / \\ | - x, repeated to make it denser."""

    color: str = "none"
    hatch: str = ""
    hatch_color: str = "none"
    opacity: float = 1.0
    depth: Depth = Depth.FILL


@dataclass(frozen=True, eq=False)
class Stroke:
    """Polylines. With an `anchor` they form a symbol: their points are offsets from it, in points.

    A symbol keeps its size when the drawing is enlarged.
    """

    lines: tuple[Points, ...]
    pen: Pen
    anchor: complex | None = None


@dataclass(frozen=True, eq=False)
class Fill:
    """Areas, as rings: anticlockwise outside, clockwise round holes. `anchor` as in Stroke."""

    lines: tuple[Points, ...]
    brush: Brush
    anchor: complex | None = None


@dataclass(frozen=True)
class Label:
    """One line of text. `anchor` is half way up its digits; `angle` is in degrees."""

    text: str
    size: float
    color: str
    bold: bool
    anchor: complex
    angle: float
    align: Align


Mark = Stroke | Fill | Label


@dataclass(frozen=True)
class PanelDrawing:
    """Marks in the file's coordinates. Their box `window` fills the box `place` of the page.

    Labels may stand outside it, within the box `room` of the page.
    """

    window: Box
    place: Box
    room: Box
    marks: tuple[Mark, ...]

    @property
    def scale(self) -> float:
        """Points to one unit of the file."""
        place_size = self.place[2] - self.place[0] + self.place[3] - self.place[1]
        window_size = self.window[2] - self.window[0] + self.window[3] - self.window[1]
        return place_size / window_size

    @property
    def margin(self) -> float:
        """The points of room for labels on the left of the window."""
        return self.place[0] - self.room[0]


@dataclass(frozen=True)
class KeyEntry:
    """What a kind of line or fill means. Its `sample` is in points, about the origin."""

    text: str
    sample: tuple[Mark, ...] = ()


@dataclass(frozen=True)
class Drawing:
    """A finished figure. The page is in points: x from 0 to `width`, y from 0 down to -`height`.

    `marks` are those outside the panels. They include the title, key and caption, unless the
    drawing is of the body alone.
    """

    width: float
    height: float
    marks: tuple[Mark, ...]
    panels: tuple[PanelDrawing, ...]
    title: str
    key: tuple[tuple[KeyEntry, ...], ...]
    caption: tuple[Row, ...]


def moved_mark(mark: Mark, move: Callable) -> Mark:
    """The mark in other coordinates. `move` shifts and scales a point, or an array of them."""
    if isinstance(mark, Label) or mark.anchor is not None:
        return replace(mark, anchor=complex(move(mark.anchor)))
    return replace(mark, lines=tuple(move(line) for line in mark.lines))


def depth_of(mark: Mark) -> Depth:
    if isinstance(mark, Label):
        return Depth.TEXT
    return mark.pen.depth if isinstance(mark, Stroke) else mark.brush.depth
