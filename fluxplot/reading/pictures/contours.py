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

    It has a point for each side that a solid pixel shares with another: `steps` are the middles of those sides, and
    `points` the same moved to where the edge is. `beyond` holds the index of the colour there, and `on_wire` tells
    where that is meant, however short its stretch.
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
    rows, columns = (np.flatnonzero(part[::-1].any(axis=axis)) for axis in (1, 0))
    top, left = max(0, rows[0] - _MARGIN), max(0, columns[0] - _MARGIN)
    box = np.s_[top : rows[-1] + _MARGIN + 1, left : columns[-1] + _MARGIN + 1]

    def cut(pixels: Indices, border: int = 0) -> Indices:
        return np.pad(pixels[::-1][box], _MARGIN, constant_values=border)

    traced = cut(part)
    if (
        np.count_nonzero(traced[1:] != traced[:-1])
        + np.count_nonzero(traced[:, 1:] != traced[:, :-1])
        > _MAX_STEPS
    ):
        raise GeometryError(TOO_INTRICATE)
    corner = complex(left, top) + (0.5 - _MARGIN) * (1 + 1j)
    window = _Window(
        cut(coverage.inside), cut(coverage.solid), cut(coverage.beyond, BORDER), cut(wires), corner
    )
    return [_placed(line[:-1], window) for line in find_contours(traced, 0.5)]


def _placed(middles: Reals, window: _Window) -> Contour:
    """The solid's shares of the pixels in a row across an edge add up to where the edge is, however it is blurred."""
    inside, solid = window.inside, window.solid
    low, high = np.floor(middles).astype(int), np.ceil(middles).astype(int)
    last = np.where(inside[tuple(low.T)][:, None], low, high)
    outward = low + high - 2 * last
    row = {n: tuple((last + n * outward).T) for n in range(-2, 4)}
    # A line one pixel wide has two edges, which share what is solid in it.
    shift = solid[row[0]] / FULL - 1 + solid[row[1]] / FULL * np.where(inside[row[2]], 0.5, 1)
    # The next pixel on each side counts too, unless it belongs to another edge.
    shift += (solid[row[-1]] / FULL - 1) * (inside[row[-1]] & inside[row[-2]])
    shift += solid[row[2]] / FULL * ~(inside[row[2]] | inside[row[3]])
    steps = window.corner + middles @ [1j, 1]
    points = steps + shift * (outward @ [1j, 1])
    return Contour(points, steps, _colors_beyond(last + outward, window), window.wires[row[1]])


def _colors_beyond(places: Indices, window: _Window) -> Indices:
    """A speck of another colour that touches an edge takes the colour of the edge before it."""
    inside, beyond = window.inside, window.beyond
    kinds = beyond[tuple(places.T)]
    starts = np.flatnonzero(kinds != np.roll(kinds, 1))
    for start, count in zip(starts, np.diff(starts, append=starts[:1] + len(kinds)), strict=True):
        if count < 16 and not window.wires[tuple(places[start])]:
            run = np.arange(start, start + count) % len(kinds)
            around = tuple(slice(max(0, n - 10), n + 11) for n in places[run[count // 2]])
            if np.count_nonzero((beyond[around] == kinds[start]) & ~inside[around]) <= SPECK:
                kinds[run] = kinds[start - 1]
    return kinds


def scatter(found: Sequence[Contour]) -> float:
    """How far, in pixels, a point may be from the true edge through noise alone."""
    points, steps = (
        np.concatenate([getattr(c, name) for c in found]) for name in ("points", "steps")
    )
    if np.mean(abs(points - steps) < 0.2) > 0.98:  # no anti-aliasing: a slope is a staircase
        return 0.8
    wobble = np.concatenate([_wobble(contour.points) for contour in found])
    return float(np.clip(2.5 * np.quantile(wobble, 0.85), 0.3, 1.5))


def _wobble(z: Points) -> Reals:
    """How far each point is from the parabola through those round it."""
    smooth = (4 * (np.roll(z, 3) + np.roll(z, -3)) - np.roll(z, 6) - np.roll(z, -6)) / 6
    return abs(cross(np.exp(1j * np.angle(np.roll(z, -3) - np.roll(z, 3))), z - smooth))
