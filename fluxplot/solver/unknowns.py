"""Which coefficients of a field are free, tied together or fixed."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Indices, Mask, Reals
from ..mesh.mesh import Mesh

FREE, FIXED = -2, -1


@dataclass(frozen=True)
class Spread:
    """Unknowns that reach many elements: number `column` adds `weight` times itself to `vertex` of `element`."""

    element: Indices
    vertex: Indices
    column: Indices
    weight: Reals
    count: int

    def __add__(self, other: "Spread") -> "Spread":
        return Spread(
            np.concatenate([self.element, other.element]),
            np.concatenate([self.vertex, other.vertex]),
            np.concatenate([self.column, self.count + other.column]),
            np.concatenate([self.weight, other.weight]),
            self.count + other.count,
        )


@dataclass(frozen=True)
class Unknowns:
    """`index` has the unknown behind each element's vertex and side functions, or FIXED. The `spread` ones follow."""

    index: Indices
    count: int
    spread: Spread

    @cached_property
    def width(self) -> int:
        """That of the matrix's band, from the diagonal out; 0 if there are no unknowns but spread ones."""
        lowest = np.where(self.index == FIXED, self.count, self.index).min(axis=1)
        return int((self.index.max(axis=1) - lowest).max()) + 1

    def gathered(self, forces: Reals) -> Reals:
        """From each element's share to the total on each unknown."""
        spread = self.spread
        local = np.bincount(self.index.ravel() + 1, forces.ravel(), self.count + 1)[1:]
        wide = np.bincount(
            spread.column, spread.weight * forces[spread.element, spread.vertex], spread.count
        )
        return np.concatenate([local, wide])

    def scattered(self, values: Reals) -> Reals:
        """From the unknowns to each element's coefficients."""
        spread, outer = self.spread, np.append(values[: self.count], 0.0)[self.index]
        np.add.at(
            outer,
            (spread.element, spread.vertex),
            spread.weight * values[self.count + spread.column],
        )
        return outer


def number_unknowns(mesh: Mesh, order: int, ties: Indices, side_is_free: Mask) -> Unknowns:
    """`ties` has for each vertex FREE, FIXED, or a number from 0 up that it shares with those of the same value."""
    sizes = np.concatenate([ties == FREE, side_is_free * (order - 1)])
    first = np.empty(len(sizes), dtype=int)
    first[mesh.sweep] = np.cumsum(sizes[mesh.sweep])
    first -= sizes
    vertex = np.where(ties == FREE, first[: len(ties)], FIXED)
    side = np.where(side_is_free[:, None], first[len(ties) :, None] + np.arange(order - 1), FIXED)
    index = np.hstack([vertex[mesh.vertices], side[mesh.sides].reshape(len(mesh), -1)])
    element, corner = np.nonzero(ties[mesh.vertices] >= 0)
    column = ties[mesh.vertices[element, corner]]
    return Unknowns(
        index,
        int(sizes.sum()),
        Spread(element, corner, column, np.ones(len(column)), int(ties.max(initial=-1)) + 1),
    )
