"""How exact a freehand line can be expected to be."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Points, Reals
from ..polylines import Geometry, distances_to, evenly_spaced
from .truth import Truth

WOBBLE = 0.004  # of the page: how far a careful hand strays

# An end may miss by a share of a cell, but by no less and no more than these shares of the page.
_MISS = 0.4
_LEAST_MISS = 0.025
_MOST_MISS = 0.05

_LARGEST_STEP = 1 / 3  # a sketch with fewer isotherms is most likely unfinished
_SAMPLES = 24


@dataclass(frozen=True)
class Hand:
    """The scale of a sketch. `step` is about one of its increments, in θ."""

    truth: Truth
    step: float

    @staticmethod
    def of(truth: Truth, isotherms: list[Points]) -> "Hand":
        """The step is the mean gap between the isotherms' levels, weighted by its own width.

        So it does not matter in how many pieces an isotherm comes.
        """
        along = truth.levels(sampled(isotherms))
        levels = np.nanmedian(along[~np.isnan(along).all(axis=1)], axis=1)
        if truth.reduction.swaps:
            levels = np.append(levels, 1 - levels)
        gaps = np.diff(np.sort([0, *levels, 1]))
        return Hand(truth, min(float((gaps**2).sum()), _LARGEST_STEP))

    @property
    def wobble(self) -> float:
        return WOBBLE * self.truth.size

    def cell_sizes(self, z: Points) -> Reals:
        return self.truth.cell_sizes(z, self.step)

    def reach(self, z: Points) -> Reals:
        """How far an end at each point may miss, or overshoot."""
        page = np.maximum(self.truth.size, abs(z))
        return np.clip(_MISS * self.cell_sizes(z), _LEAST_MISS * page, _MOST_MISS * page)

    def cells_from(self, geometry: Geometry, lines: Points) -> Reals:
        """How far each of (lines, points) keeps from a geometry on average, in cells."""
        return (distances_to(geometry, lines) / self.cell_sizes(lines)).mean(axis=1)

    def straightened(self, lines: Points) -> Points:
        """Lines of shape (lines, points) as they lie on the true net, in cells."""
        return self.truth.straightened(lines, self.step) / self.step


def sampled(lines: list[Points], count: int = _SAMPLES) -> Points:
    """Evenly spaced points on each line: (lines, count)."""
    return np.array([evenly_spaced(line, count) for line in lines], complex).reshape(-1, count)
