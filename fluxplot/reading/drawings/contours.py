"""The edges of the solid in a picture, to a fraction of a pixel. Points are in pixels from the bottom left corner."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from skimage.measure import find_contours

from ...arrays import Indices, Mask, Points, Reals, cross
from ...errors import GeometryError
from .blends import FULL, TOO_INTRICATE, Coverage

BORDER = 255  # in place of a colour's index: the picture ends here
SPECK = 20  # square pixels
_MARGIN = 3
_MAX_STEPS = 400_000


@dataclass(frozen=True)
class Contour:
    """A closed line with the solid on its left.

    It has a point for each side that a solid pixel shares with another: `steps` are the middles of those sides, and
    `points` the same moved to where the edge is. `beyond` holds the index of the colour there.
    """

    points: Points
    steps: Points
    beyond: Indices

    @property
    def area(self) -> float:
        """Negative round a hole."""
        return float(cross(self.points, np.roll(self.points, -1)).sum() / 2)


def contours(coverage: Coverage) -> list[Contour]:
    inside = coverage.solid[::-1] > FULL // 2
    if not inside.any():
        return []
    rows, columns = (np.flatnonzero(inside.any(axis=axis)) for axis in (1, 0))
    top, left = max(0, rows[0] - _MARGIN), max(0, columns[0] - _MARGIN)
    box = np.s_[top : rows[-1] + _MARGIN + 1, left : columns[-1] + _MARGIN + 1]
    inside, solid = np.pad(inside[box], _MARGIN), np.pad(coverage.solid[::-1][box], _MARGIN)
    beyond = np.pad(coverage.beyond[::-1][box], _MARGIN, constant_values=BORDER)
    if np.count_nonzero(inside[1:] != inside[:-1]) + np.count_nonzero(inside[:, 1:] != inside[:, :-1]) > _MAX_STEPS:
        raise GeometryError(TOO_INTRICATE)
    corner = complex(left, top) + (0.5 - _MARGIN) * (1 + 1j)
    return [_placed(line[:-1], inside, solid, beyond, corner) for line in find_contours(inside, 0.5)]


def _placed(middles: Reals, inside: Mask, solid: Indices, beyond: Indices, corner: complex) -> Contour:
    """The solid's shares of the pixels in a row across an edge add up to where the edge is, however it is blurred."""
    low, high = np.floor(middles).astype(int), np.ceil(middles).astype(int)
    last = np.where(inside[tuple(low.T)][:, None], low, high)
    outward = low + high - 2 * last
    row = {n: tuple((last + n * outward).T) for n in range(-2, 4)}
    shift = solid[row[0]] / FULL - 1 + solid[row[1]] / FULL
    # The next pixel on each side counts too, unless it belongs to another edge.
    shift += (solid[row[-1]] / FULL - 1) * (inside[row[-1]] & inside[row[-2]])
    shift += solid[row[2]] / FULL * ~(inside[row[2]] | inside[row[3]])
    steps = corner + middles @ [1j, 1]
    return Contour(steps + shift * (outward @ [1j, 1]), steps, _colors_beyond(last + outward, inside, beyond))


def _colors_beyond(places: Indices, inside: Mask, beyond: Indices) -> Indices:
    """A speck of another colour that touches an edge takes the colour of the edge before it."""
    kinds = beyond[tuple(places.T)]
    starts = np.flatnonzero(kinds != np.roll(kinds, 1))
    for start, count in zip(starts, np.diff(starts, append=starts[:1] + len(kinds)), strict=True):
        if count < 16:
            run = np.arange(start, start + count) % len(kinds)
            around = tuple(slice(max(0, n - 10), n + 11) for n in places[run[count // 2]])
            if np.count_nonzero((beyond[around] == kinds[start]) & ~inside[around]) <= SPECK:
                kinds[run] = kinds[start - 1]
    return kinds


def scatter(found: Sequence[Contour]) -> float:
    """How far, in pixels, a point may be from the true edge through noise alone."""
    points, steps = (np.concatenate([getattr(c, name) for c in found]) for name in ("points", "steps"))
    if np.mean(abs(points - steps) < 0.2) > 0.98:  # no anti-aliasing: a slope is a staircase
        return 0.8
    wobble = np.concatenate([_wobble(contour.points) for contour in found])
    return float(np.clip(2.5 * np.quantile(wobble, 0.85), 0.3, 1.5))


def _wobble(z: Points) -> Reals:
    """How far each point is from the parabola through those round it."""
    smooth = (4 * (np.roll(z, 3) + np.roll(z, -3)) - np.roll(z, 6) - np.roll(z, -6)) / 6
    return abs(cross(np.exp(1j * np.angle(np.roll(z, -3) - np.roll(z, 3))), z - smooth))
