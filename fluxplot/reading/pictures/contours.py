"""The edges of the solid in a picture, to a fraction of a pixel.

Points are in pixels from the bottom left corner.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from skimage.measure import find_contours

from ...arrays import Indices, Mask, Points, Reals, cross
from ...errors import GeometryError
from .blends import FULL, TOO_INTRICATE, Coverage
from .specks import SPECK

BORDER = 255  # in place of a colour's index: the picture ends here
_MARGIN = 3
_MAX_STEPS = 400_000


@dataclass(frozen=True)
class Contour:
    """A closed line with the solid on its left.

    It has a point for each side that a solid pixel shares with another: `steps` are the middles of
    those sides, and `points` the same moved to where the edge is. `beyond` holds the index of the
    colour there, and `on_wire` tells where that is meant, however short its stretch.
    """

    points: Points
    steps: Points
    beyond: Indices
    on_wire: Mask

    @property
    def area(self) -> float:
        """Negative round a hole."""
        return float(cross(self.points, np.roll(self.points, -1)).sum() / 2)

    @property
    def is_hole(self) -> bool:
        return bool(cross(self.steps, np.roll(self.steps, -1)).sum() < 0)


@dataclass(frozen=True)
class _Window:
    """The pixels round the solid, with the bottom row first.

    `corner` is the middle of the first of them.
    """

    inside: Mask
    solid: Indices
    beyond: Indices
    wires: Mask
    corner: complex


def contours(coverage: Coverage, part: Mask, wires: Mask) -> list[Contour]:
    """The edges of a part of the solid. `wires` marks the small patches that are meant."""
    if not part.any():
        return []
    rows = np.flatnonzero(part[::-1].any(axis=1))  # from the bottom
    columns = np.flatnonzero(part.any(axis=0))
    bottom = max(0, rows[0] - _MARGIN)
    left = max(0, columns[0] - _MARGIN)
    box = np.s_[bottom : rows[-1] + _MARGIN + 1, left : columns[-1] + _MARGIN + 1]

    def cut(pixels: Indices, border: int = 0) -> Indices:
        return np.pad(pixels[::-1][box], _MARGIN, constant_values=border)

    traced = cut(part)
    level_steps = np.count_nonzero(traced[1:] != traced[:-1])
    upright_steps = np.count_nonzero(traced[:, 1:] != traced[:, :-1])
    if level_steps + upright_steps > _MAX_STEPS:
        raise GeometryError(TOO_INTRICATE)
    window = _Window(
        inside=cut(coverage.inside),
        solid=cut(coverage.solid),
        beyond=cut(coverage.beyond, BORDER),
        wires=cut(wires),
        corner=complex(left, bottom) + (0.5 - _MARGIN) * (1 + 1j),
    )
    return [_placed(line[:-1], window) for line in find_contours(traced, 0.5)]


def _placed(middles: Reals, window: _Window) -> Contour:
    """The contour through the middles of pixels' sides, given as (points, 2) rows and columns.

    The solid's shares of the pixels across an edge add up to where it is, however it is blurred.
    """
    low = np.floor(middles).astype(int)
    high = np.ceil(middles).astype(int)
    low_is_inside = window.inside[tuple(low.T)]
    last_inside = np.where(low_is_inside[:, None], low, high)
    outward = low + high - 2 * last_inside

    # By how many steps outward a pixel lies from the last one inside:
    pixels = {n: tuple((last_inside + n * outward).T) for n in range(-2, 4)}
    inside = {n: window.inside[places] for n, places in pixels.items()}
    share = {n: window.solid[places] / FULL for n, places in pixels.items()}
    # A line one pixel wide has two edges, which share what is solid in it.
    shift = share[0] - 1 + share[1] * np.where(inside[2], 0.5, 1)
    # The next pixel on each side counts too, unless it belongs to another edge.
    shift += (share[-1] - 1) * (inside[-1] & inside[-2])
    shift += share[2] * ~(inside[2] | inside[3])

    steps = window.corner + middles @ [1j, 1]
    points = steps + shift * (outward @ [1j, 1])
    beyond = _colors_beyond(last_inside + outward, window)
    return Contour(points, steps, beyond, on_wire=window.wires[pixels[1]])


def _colors_beyond(places: Indices, window: _Window) -> Indices:
    """The colour at each (row, column) along an edge. A speck takes that of the edge before it."""
    kinds = window.beyond[tuple(places.T)]
    starts = np.flatnonzero(kinds != np.roll(kinds, 1))
    lengths = np.diff(starts, append=starts[:1] + len(kinds))
    for start, length in zip(starts, lengths, strict=True):
        if length >= 16 or window.wires[tuple(places[start])]:
            continue
        run = np.arange(start, start + length) % len(kinds)
        middle = places[run[length // 2]]
        around = tuple(slice(max(0, n - 10), n + 11) for n in middle)
        is_alike = (window.beyond[around] == kinds[start]) & ~window.inside[around]
        if np.count_nonzero(is_alike) <= SPECK:
            kinds[run] = kinds[start - 1]
    return kinds


def scatter(found: Sequence[Contour]) -> float:
    """How far, in pixels, a point may be from the true edge through noise alone."""
    shifts = np.concatenate([contour.points - contour.steps for contour in found])
    if np.mean(abs(shifts) < 0.2) > 0.98:  # no anti-aliasing: a slope is a staircase
        return 0.8
    wobble = np.concatenate([_wobble(contour.points) for contour in found])
    return float(np.clip(2.5 * np.quantile(wobble, 0.85), 0.3, 1.5))


def _wobble(points: Points) -> Reals:
    """How far each point is from the parabola through those round it."""
    behind = np.roll(points, 3)
    ahead = np.roll(points, -3)
    on_parabola = (4 * (behind + ahead) - np.roll(points, 6) - np.roll(points, -6)) / 6
    heading = np.exp(1j * np.angle(ahead - behind))
    return abs(cross(heading, points - on_parabola))
