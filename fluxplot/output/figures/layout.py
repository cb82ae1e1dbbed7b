"""Share the page between one or two drawings, each at true aspect."""

from dataclasses import dataclass

import numpy as np

from ...geometry.curves import Box
from .lettering import Words
from .panel import Panel
from .scene import Scene
from .shapes import size_of
from .sheet import MARGIN, Sheet

_SIDE, _ABOVE, _BELOW, _HEADING = 30.0, 24.0, 36.0, 16.0  # points round a drawing, for its labels
_TALLEST, _TALLEST_BESIDE, _TALLEST_STACKED = 400.0, 340.0, 230.0
_NARROWEST = 170.0


@dataclass(frozen=True)
class View:
    scene: Scene
    window: Box
    heading: str = ""

    def scale_within(self, width: float, height: float) -> float:
        size = size_of(self.window)
        return min((width - 2 * _SIDE) / size.real, height / size.imag)


def lay_out(sheet: Sheet, views: list[View], enlarge: bool = True) -> list[Panel]:
    """Side by side, or one above the other if that makes them much larger. The last view is the main one."""
    width = sheet.width - 2 * MARGIN
    if len(views) == 1:
        return _row(sheet, views, [views[0].scale_within(width, _TALLEST)])
    shares = np.linspace(_NARROWEST, width - _NARROWEST, 28)
    options = [_scales(views, (share, width - share), _TALLEST_BESIDE, enlarge) for share in shares]
    beside = max(options, key=_merit)
    stacked = _scales(views, (width, width), _TALLEST_STACKED, enlarge)
    if _merit(stacked) < 1.45 * _merit(beside):
        return _row(sheet, views, beside)
    return [panel for view, scale in zip(views, stacked, strict=True) for panel in _row(sheet, [view], [scale])]


def _scales(views: list[View], widths: tuple[float, float], height: float, enlarge: bool) -> list[float]:
    first, second = (view.scale_within(width, height) for view, width in zip(views, widths, strict=True))
    return [min(first, second / 1.3) if enlarge else first, second]


def _merit(scales: list[float]) -> float:
    return scales[0] ** 0.45 * scales[1] ** 0.55


def _row(sheet: Sheet, views: list[View], scales: list[float]) -> list[Panel]:
    sizes = [size_of(view.window) * scale for view, scale in zip(views, scales, strict=True)]
    widths = [max(size.real + 2 * _SIDE, _NARROWEST) for size in sizes]
    spare = (sheet.width - 2 * MARGIN - sum(widths)) / len(views)
    top = sheet.y - _HEADING * any(view.heading for view in views)
    height = max(size.imag for size in sizes)
    bottom, left, panels = top - _ABOVE - height - _BELOW, MARGIN, []
    for view, size, width in zip(views, sizes, widths, strict=True):
        right = left + width + spare
        middle = complex((left + right) / 2, top - _ABOVE - height / 2)
        for heading in Words(view.heading, 9.5, sheet.style.faint).wrapped(right - left - 6, most=1):
            sheet.write(heading, complex(middle.real, sheet.y - 8))
        low, high = middle - size / 2, middle + size / 2
        room = left - 14 * (not panels), bottom, right + 14 * (view is views[-1]), top
        panels.append(Panel(sheet, view.scene, view.window, (low.real, low.imag, high.real, high.imag), room))
        left = right
    sheet.y = bottom
    return panels
