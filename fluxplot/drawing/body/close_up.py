"""Find the part of a net to enlarge, where the whole of it is too fine or too thin to read."""

import numpy as np

from ...arrays import Points, Reals
from ...geometry.curves import Box
from ..planar import box_about, middle_of, size_of, within
from .cell_shapes import CellShapes

# The size of a cell, in points
_FINE = 4.5
_LEGIBLE = 18.0
_LONGEST = 55.0

# The thickness of a panel, in points
_THREAD = 20.0
_THIN = 60.0
_THICK = 180.0

# The room for a close-up, as width + i·height in points
_ROOM_BELOW = 544 + 215j
_ROOM_BESIDE = 240 + 300j

_LEAST_ZOOM = 2.5
_MOST_ZOOM = 1e7
_CANDIDATES = 200
_SMALL_SOURCE = 12.0  # points
_ROUND_A_SOURCE = 3.0  # the height of its close-up, in its own size


def close_up_window(cells: CellShapes, window: Box, scale: float, below: bool) -> Box | None:
    """The part to enlarge of a window that is drawn at `scale`. None if that is large enough."""
    is_shown = within(window, cells.middles)
    # A part-lane's cells are narrow in any net, so they alone call for no close-up.
    if not (is_shown & ~cells.is_part[cells.lane]).any():
        return None
    size = size_of(window)
    zoom = _zoom(
        widths=cells.widths[is_shown] * scale,
        lengths=abs(cells.chords[is_shown]) * scale,
        thickness=min(size.real, size.imag) * scale,
    )
    if zoom < _LEAST_ZOOM:
        return None
    room = _ROOM_BELOW if below or size.real > 1.7 * size.imag else _ROOM_BESIDE
    room /= scale * min(zoom, _MOST_ZOOM)
    part = complex(min(room.real, size.real), min(room.imag, size.imag))
    busiest = _busiest(cells.middles[is_shown], _interest(cells.corners[is_shown]), part / 2)

    # Keep the part within the window.
    offset = busiest - middle_of(window)
    play = (size - part) / 2
    x = np.clip(offset.real, -play.real, play.real)
    y = np.clip(offset.imag, -play.imag, play.imag)
    return box_about(middle_of(window) + complex(x, y), part)


def window_on_source(source: Box, window: Box, scale: float) -> Box | None:
    """The surroundings of a part that generates heat, if it is too small to see at `scale`."""
    size = size_of(source)
    longest = max(size.real, size.imag)
    if longest * scale > _SMALL_SOURCE or not within(window, np.array(middle_of(source))):
        return None
    return box_about(middle_of(source), _ROUND_A_SOURCE * longest * (1.4 + 1j))


def _zoom(widths: Reals, lengths: Reals, thickness: float) -> float:
    """The enlargement that makes cells of these sizes legible, in a panel of this thickness."""
    quartile, median = np.quantile(widths, [0.25, 0.5])
    if thickness < _THREAD or (thickness < _THIN and quartile < _FINE):
        zoom = min(_THICK / thickness, _LONGEST / np.median(lengths))
        return zoom if zoom * thickness > _THREAD else 1.0
    return _LEGIBLE / max(median, 1e-9) if median < _FINE else 1.0


def _interest(corners: Points) -> Reals:
    """A weight for each cell. One that bends or tapers says more than one of a uniform field."""
    a, b, c, d = corners.T
    difference = abs((b - a) - (d - c))
    total = np.maximum(abs(b - a) + abs(d - c), 1e-300)
    return 1e-3 + np.minimum(difference / total, 0.02)


def _busiest(middles: Points, interest: Reals, half: complex) -> complex:
    """The centre of the interest within the box, of half-size `half`, that holds most of it."""

    def weights(center: complex) -> Reals:
        offsets = middles - center
        is_inside = (abs(offsets.real) <= half.real) & (abs(offsets.imag) <= half.imag)
        return interest * is_inside

    running_total = np.cumsum(interest)
    shares = (np.arange(_CANDIDATES) + 0.5) / _CANDIDATES
    candidates = middles[np.searchsorted(running_total, shares * running_total[-1])]
    best = max(candidates, key=lambda center: round(weights(center).sum(), 6))
    return complex(np.average(middles, weights=weights(best)))
