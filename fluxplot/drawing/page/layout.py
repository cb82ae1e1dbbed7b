"""Share the page's width between views, each at true aspect. Lengths are in points."""

from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from ...geometry.curves import Box
from ...geometry.frame import Frame
from ..linework import Linework
from ..planar import size_of

WIDTH = 648.0
MARGIN = 20.0
SIDE = 32.0  # beside a panel, for its labels
NARROWEST = 170.0

_TALLEST = 420.0
_TALLEST_BESIDE = 350.0
_TALLEST_STACKED = 215.0
_LEAST_ENLARGEMENT = 1.25  # of a section, against the overview
_GAIN_TO_STACK = 1.45


class Purpose(Enum):
    OVERVIEW = auto()  # the whole body, beside its section
    MAIN = auto()
    CLOSE_UP = auto()


@dataclass(frozen=True)
class View:
    """What a panel is to show: a window on some linework, both in the frame's local coordinates."""

    linework: Linework
    window: Box
    frame: Frame
    heading: str = ""
    purpose: Purpose = Purpose.MAIN
    is_body: bool = False  # and not just its section
    surround: Box | None = None  # a larger box, for scenery beyond the window

    @property
    def extent(self) -> Box:
        """What the page must find room for."""
        return self.surround or self.window


@dataclass(frozen=True)
class ScaledView:
    view: View
    scale: float  # points to a local unit

    @property
    def size(self) -> complex:
        return size_of(self.view.extent) * self.scale


def arrange(views: list[View], width: float = WIDTH) -> list[list[ScaledView]]:
    """The rows of the page.

    Two views go side by side, or one above the other if that makes them much larger. A third goes
    below them.
    """
    room = width - 2 * MARGIN
    if len(views) == 1:
        return [[_fitted(views[0], room, _TALLEST)]]
    pair = views[:2]
    below = [[_fitted(view, room, _TALLEST_STACKED)] for view in views[2:]]
    splits = np.linspace(NARROWEST, room - NARROWEST, 28)
    candidates = [_fitted_pair(pair, left, room - left, _TALLEST_BESIDE) for left in splits]
    side_by_side = max(candidates, key=_merit)
    stacked = _fitted_pair(pair, room, room, _TALLEST_STACKED)
    if _merit(stacked) < _GAIN_TO_STACK * _merit(side_by_side):
        return [side_by_side, *below]
    return [stacked[:1], stacked[1:], *below]


def _fitted(view: View, width: float, height: float) -> ScaledView:
    size = size_of(view.extent)
    return ScaledView(view, min((width - 2 * SIDE) / size.real, height / size.imag))


def _fitted_pair(
    pair: list[View], first_width: float, second_width: float, height: float
) -> list[ScaledView]:
    first = _fitted(pair[0], first_width, height)
    second = _fitted(pair[1], second_width, height)
    if first.view.purpose is Purpose.OVERVIEW:
        first = ScaledView(first.view, min(first.scale, second.scale / _LEAST_ENLARGEMENT))
    return [first, second]


def _merit(pair: list[ScaledView]) -> float:
    """A mean of the two scales, in which the second counts a little more."""
    return pair[0].scale ** 0.45 * pair[1].scale ** 0.55
