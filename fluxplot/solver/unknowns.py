"""Which coefficients of a field are free, tied together or fixed.

Only an element's *outer* functions have unknowns: those of its vertices, and then of its sides.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Indices, Mask, Reals
from ..mesh.mesh import Mesh

# These share arrays with the numbers of unknowns, which count from 0.
FIXED = -1
FREE = -2


@dataclass(frozen=True)
class Spread:
    """`count` unknowns that reach many elements. The arrays are (entries,).

    In each entry, unknown number `column` adds `weight` times itself to `vertex` of `element`.
    """

    element: Indices
    vertex: Indices  # 0, 1 or 2
    column: Indices
    weight: Reals
    count: int

    def __add__(self, other: "Spread") -> "Spread":
        """Both sets of unknowns, with the other's numbered on from these."""
        return Spread(
            element=np.concatenate([self.element, other.element]),
            vertex=np.concatenate([self.vertex, other.vertex]),
            column=np.concatenate([self.column, self.count + other.column]),
            weight=np.concatenate([self.weight, other.weight]),
            count=self.count + other.count,
        )


@dataclass(frozen=True)
class Unknowns:
    """A field's unknowns: `count` local ones, each at one vertex or side, and then the `spread`."""

    index: Indices  # (elements, outer functions): the local unknown behind each, or FIXED
    count: int
    spread: Spread

    @property
    def total(self) -> int:
        """The number of local and spread unknowns together."""
        return self.count + self.spread.count

    @cached_property
    def width(self) -> int:
        """The width of the local unknowns' band, from the diagonal out; 0 if there are none."""
        lowest = np.where(self.index == FIXED, self.count, self.index).min(axis=1)
        highest = self.index.max(axis=1)
        return int((highest - lowest).max()) + 1

    def gathered(self, forces: Reals) -> Reals:
        """The total on each unknown, of forces of shape (elements, outer functions)."""
        spread = self.spread
        bins = self.index.ravel() + 1  # FIXED has bin 0
        on_local = np.bincount(bins, forces.ravel(), self.count + 1)[1:]
        shares = spread.weight * forces[spread.element, spread.vertex]
        on_spread = np.bincount(spread.column, shares, spread.count)
        return np.concatenate([on_local, on_spread])

    def scattered(self, values: Reals) -> Reals:
        """The coefficients, (elements, outer functions), that these values of the unknowns give."""
        spread = self.spread
        outer = np.append(values[: self.count], 0.0)[self.index]  # FIXED finds the zero
        shares = spread.weight * values[self.count + spread.column]
        np.add.at(outer, (spread.element, spread.vertex), shares)
        return outer

    def scatter_matrix(self) -> Any:
        """`scattered` as a sparse matrix, with a row for each element's each outer function."""
        from scipy.sparse import csr_array

        spread = self.spread
        local = np.flatnonzero(self.index != FIXED)
        rows = np.append(local, self.index.shape[1] * spread.element + spread.vertex)
        columns = np.append(self.index.flat[local], self.count + spread.column)
        weights = np.append(np.ones(len(local)), spread.weight)
        return csr_array((weights, (rows, columns)), (self.index.size, self.total))


def number_unknowns(mesh: Mesh, order: int, ties: Indices, side_is_free: Mask) -> Unknowns:
    """The unknowns, numbered along the mesh's sweep so that their band is narrow.

    `ties` has for each vertex FREE, FIXED, or a number from 0 up that it shares with the other
    vertices of the same value. Each such number becomes a spread unknown.
    """
    vertex_is_free = ties == FREE
    sizes = np.concatenate([vertex_is_free, side_is_free * (order - 1)])  # (vertices + sides,)
    ends = np.empty(len(sizes), dtype=int)
    ends[mesh.sweep] = np.cumsum(sizes[mesh.sweep])
    starts = ends - sizes
    vertex_starts = starts[: len(ties)]
    side_starts = starts[len(ties) :, None]

    of_vertex = np.where(vertex_is_free, vertex_starts, FIXED)
    of_side = np.where(side_is_free[:, None], side_starts + np.arange(order - 1), FIXED)
    index = np.hstack([of_vertex[mesh.vertices], of_side[mesh.sides].reshape(len(mesh), -1)])
    return Unknowns(index, int(sizes.sum()), _tied(mesh, ties))


def _tied(mesh: Mesh, ties: Indices) -> Spread:
    """One spread unknown for each set of tied vertices."""
    element_ties = ties[mesh.vertices]
    element, vertex = np.nonzero(element_ties >= 0)
    return Spread(
        element=element,
        vertex=vertex,
        column=element_ties[element, vertex],
        weight=np.ones(len(element)),
        count=int(ties.max(initial=-1)) + 1,
    )
