"""Find the part of a net to enlarge, where the whole of it is too fine or too thin to read."""

import numpy as np

from ..arrays import Points, Reals
from ..geometry.curves import Box
from .cells import Cells
from .shapes import box_round, middle_of, size_of, within

_FINE, _LEGIBLE, _LONGEST = 4.5, 18.0, 55.0  # the size of a cell, in points
_THIN, _THREAD, _THICK = 60.0, 20.0, 180.0  # the thickness of a drawing, in points
_WIDE, _UPRIGHT = 544 + 215j, 240 + 300j  # the room for a close-up below a drawing, and beside one
_LEAST_ZOOM, _MOST_ZOOM = 2.5, 400.0
_CANDIDATES = 200


def close_up_window(cells: Cells, window: Box, scale: float, below: bool) -> Box | None:
    """`window` is drawn at `scale` points to the unit. None if that is large enough."""
    shown = within(window, cells.middles)
    if not shown.any():
        return None
    size = size_of(window)
    zoom = _zoom(
        cells.widths[shown] * scale, cells.lengths[shown] * scale, min(size.real, size.imag) * scale
    )
    if zoom < _LEAST_ZOOM:
        return None
    room = (_WIDE if below or size.real > 1.7 * size.imag else _UPRIGHT) / (
        scale * min(zoom, _MOST_ZOOM)
    )
    half = complex(min(room.real, size.real), min(room.imag, size.imag)) / 2
    middle = _busiest(cells.middles[shown], _interest(cells.sides[shown]), half)
    offset, play = middle - middle_of(window), size / 2 - half
    middle = middle_of(window) + complex(
        np.clip(offset.real, -play.real, play.real), np.clip(offset.imag, -play.imag, play.imag)
    )
    return box_round(np.array([middle - half, middle + half]))


def _zoom(widths: Reals, lengths: Reals, thickness: float) -> float:
    quartile, median = np.quantile(widths, [0.25, 0.5])
    if thickness < _THREAD or (thickness < _THIN and quartile < _FINE):
        zoom = min(_THICK / thickness, _LONGEST / np.median(lengths))
        return zoom if zoom * thickness > _THREAD else 1.0
    return _LEGIBLE / max(median, 1e-9) if median < _FINE else 1.0


def _interest(sides: Points) -> Reals:
    """Cells that bend or taper say more than those of a uniform field."""
    ab, cd = sides[:, 0, -1] - sides[:, 0, 0], sides[:, 1, -1] - sides[:, 1, 0]
    return 1e-3 + np.minimum(abs(ab - cd) / np.maximum(abs(ab) + abs(cd), 1e-300), 0.02)


def _busiest(middles: Points, interest: Reals, half: complex) -> complex:
    """The centre of the interest within the box that holds most of it."""

    def weights(center: complex) -> Reals:
        offset = middles - center
        return interest * ((abs(offset.real) <= half.real) & (abs(offset.imag) <= half.imag))

    total = np.cumsum(interest)
    candidates = middles[
        np.searchsorted(total, (np.arange(_CANDIDATES) + 0.5) / _CANDIDATES * total[-1])
    ]
    best = max(candidates, key=lambda center: round(weights(center).sum(), 6))
    return complex(np.average(middles, weights=weights(best)))
