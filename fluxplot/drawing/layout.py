"""Share the page between drawings, each at true aspect."""

from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from ..geometry.curves import Box
from .lettering import Words
from .panel import Panel
from .scene import Scene
from .shapes import size_of
from .sheet import MARGIN, WIDTH, Sheet

_SIDE, _ABOVE, _BELOW, _HEADING = 32.0, 24.0, 42.0, 14.0  # points round a drawing, for its labels
_TALLEST, _TALLEST_BESIDE, _TALLEST_STACKED = 420.0, 350.0, 215.0
_NARROWEST = 170.0


class Purpose(Enum):
    OVERVIEW = auto()  # the whole body, beside its section
    MAIN = auto()
    CLOSE_UP = auto()


@dataclass(frozen=True)
class View:
    scene: Scene
    window: Box
    heading: str = ""
    purpose: Purpose = Purpose.MAIN
    is_body: bool = False  # and not just its section

    def scale_within(self, width: float, height: float) -> float:
        size = size_of(self.window)
        return min((width - 2 * _SIDE) / size.real, height / size.imag)


Row = list[tuple[View, float]]  # each with its points to the unit


def arrange(views: list[View], width: float = WIDTH) -> list[Row]:
    """Two go side by side, or one above the other if that makes them much larger. A third goes below them."""
    room = width - 2 * MARGIN
    if len(views) == 1:
        return [[(views[0], views[0].scale_within(room, _TALLEST))]]
    pair, below = (
        views[:2],
        [[(view, view.scale_within(room, _TALLEST_STACKED))] for view in views[2:]],
    )
    shares = np.linspace(_NARROWEST, room - _NARROWEST, 28)
    beside = max(
        (_scaled(pair, (share, room - share), _TALLEST_BESIDE) for share in shares), key=_merit
    )
    stacked = _scaled(pair, (room, room), _TALLEST_STACKED)
    return (
        [beside, *below]
        if _merit(stacked) < 1.45 * _merit(beside)
        else [stacked[:1], stacked[1:], *below]
    )


def lay_out(sheet: Sheet, views: list[View]) -> list[Panel]:
    return [panel for row in arrange(views, sheet.width) for panel in _place(sheet, row)]


def _scaled(pair: list[View], widths: tuple[float, float], height: float) -> Row:
    first, second = (
        view.scale_within(width, height) for view, width in zip(pair, widths, strict=True)
    )
    return [
        (pair[0], min(first, second / 1.25) if pair[0].purpose is Purpose.OVERVIEW else first),
        (pair[1], second),
    ]


def _merit(pair: Row) -> float:
    return pair[0][1] ** 0.45 * pair[1][1] ** 0.55


def _place(sheet: Sheet, row: Row) -> list[Panel]:
    sizes = [size_of(view.window) * scale for view, scale in row]
    widths = [max(size.real + 2 * _SIDE, _NARROWEST) for size in sizes]
    spare = (sheet.width - 2 * MARGIN - sum(widths)) / len(row)
    top = sheet.y - _HEADING * any(view.heading for view, _ in row)
    height = max(size.imag for size in sizes)
    bottom, left = top - _ABOVE - height - _BELOW, MARGIN
    panels: list[Panel] = []
    for (view, _), size, width in zip(row, sizes, widths, strict=True):
        right = left + width + spare
        middle = complex((left + right) / 2, top - _ABOVE - height / 2)
        for heading in Words(view.heading, 9.5, sheet.style.faint).wrapped(
            right - left - 6, most=1
        ):
            sheet.write(heading, complex(middle.real, sheet.y - 8))
        low, high = middle - size / 2, middle + size / 2
        room = left - 12 * (not panels), bottom + 4, right + 12 * (view is row[-1][0]), top
        panels.append(
            Panel(sheet, view.scene, view.window, (low.real, low.imag, high.real, high.imag), room)
        )
        left = right
    sheet.y = bottom
    return panels
