"""Assemble and factor the equations: whole if they are few, as a band where that is narrow, or as a sparse matrix."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np

from ..arrays import Indices, Reals
from .unknowns import FIXED, Spread, Unknowns

Solver = Callable[[Reals], Reals]

_FEW = 160  # numpy solves these at once, and loading scipy would be half of a command's time
# Up to these, LAPACK's dense kernels make up for the zeros within the band.
_WIDEST_BAND = 420
_MOST_SPREAD = 40
_MOST_ENTRIES = 30_000_000


def factorise(stiffness: Reals, unknowns: Unknowns) -> Solver:
    """`stiffness` has a matrix for each element. The result takes a load on the unknowns to their values."""
    within = (
        (_whole if unknowns.count <= _FEW else _banded)(stiffness, unknowns)
        if is_narrow(unknowns)
        else None
    )
    if within is None:
        return sparse_factors(stiffness, unknowns)
    return _bordered(within, stiffness, unknowns) if unknowns.spread.count else within


def is_narrow(unknowns: Unknowns) -> bool:
    size = unknowns.count * unknowns.width + unknowns.index.size * unknowns.spread.count
    return (
        0 < unknowns.width <= _WIDEST_BAND
        and unknowns.spread.count <= _MOST_SPREAD
        and size <= _MOST_ENTRIES
    )


def _whole(stiffness: Reals, unknowns: Unknowns) -> Solver:
    size, place = (
        unknowns.count + 1,
        unknowns.index + 1,
    )  # the fixed coefficients go to a row and column of their own
    matrix = np.bincount(
        (size * place[:, :, None] + place[:, None]).ravel(), stiffness.ravel(), size * size
    )
    return partial(np.linalg.solve, matrix.reshape(size, size)[1:, 1:])


@cache
def _pairs(size: int) -> tuple[Indices, ...]:
    """The rows and columns of a matrix's lower triangle, and their places in the flattened matrix."""
    i, j = np.tril_indices(size)
    return i, j, i * size + j


def _banded(stiffness: Reals, unknowns: Unknowns) -> Solver | None:
    """None if rounding has cost the matrix its positive pivots."""
    from scipy.linalg import lapack

    index, count, width = unknowns.index, unknowns.count, unknowns.width
    i, j, flat = _pairs(index.shape[1])
    rows, columns = index.T[i], index.T[j]
    low = np.minimum(rows, columns)
    # A fixed coefficient has column −1, which is cut off afterwards.
    places = (low + 1) * width + abs(rows - columns) * (low != FIXED)
    entries = stiffness.reshape(len(stiffness), -1).T[flat]
    band = np.bincount(places.ravel(), entries.ravel(), (count + 1) * width)[width:].reshape(
        count, width
    )
    factor, failed = lapack.dpbtrf(band.T, lower=1, overwrite_ab=1)
    return None if failed else lambda load: lapack.dpbtrs(factor, load, lower=1)[0]


def _bordered(within: Solver, stiffness: Reals, unknowns: Unknowns) -> Solver:
    """Add the spread unknowns, which would widen the band, by their Schur complement."""
    spread, count = unknowns.spread, unknowns.count
    shapes = np.zeros((len(stiffness), spread.count, 3))
    np.add.at(shapes, (spread.element, spread.column, spread.vertex), spread.weight)
    columns = np.array(
        [unknowns.gathered(forces) for forces in (shapes @ stiffness[:, :3]).swapaxes(0, 1)]
    ).T
    border, response = columns[:count], within(columns[:count])
    complement = columns[count:] - border.T @ response

    def solve(load: Reals) -> Reals:
        wide = np.linalg.solve(complement, load[count:] - response.T @ load[:count])
        return np.concatenate([within(load[:count]) - response @ wide, wide])

    return solve


def sparse_factors(stiffness: Reals, unknowns: Unknowns) -> Solver:
    from scipy.sparse import coo_array
    from scipy.sparse.linalg import splu

    index, count, spread = unknowns.index.astype(np.int32), unknowns.count, unknowns.spread
    free = index >= 0
    both = free[:, :, None] & free[:, None, :]
    rows = [np.broadcast_to(index[:, :, None], both.shape)[both]]
    columns = [np.broadcast_to(index[:, None, :], both.shape)[both]]
    values = [stiffness[both]]
    if spread.count:
        touched = free[spread.element]
        row = index[spread.element][touched]
        column = np.broadcast_to(count + spread.column[:, None], touched.shape)[touched].astype(
            np.int32
        )
        border = (stiffness[spread.element, spread.vertex] * spread.weight[:, None])[touched]
        first, second, corner = _between_spread(stiffness, spread)
        rows += [row, column, count + first]
        columns += [column, row, count + second]
        values += [border, border, corner]
    size = count + spread.count
    matrix = coo_array(
        (np.concatenate(values), (np.concatenate(rows), np.concatenate(columns))), (size, size)
    ).tocsc()
    del rows, columns, values, both
    # Supernodes of one column: SuperLU's default merging fills in badly where there are many holes.
    options = {"SymmetricMode": True}
    return splu(
        matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0, relax=1, panel_size=6, options=options
    ).solve


def _between_spread(stiffness: Reals, spread: Spread) -> tuple[Indices, Indices, Reals]:
    from scipy.sparse import csr_array

    shape = (spread.count, 3 * len(stiffness))
    shapes = csr_array((spread.weight, (spread.column, 3 * spread.element + spread.vertex)), shape)
    forces = (stiffness[spread.element, spread.vertex, :3] * spread.weight[:, None]).ravel()
    places = (3 * spread.element[:, None] + np.arange(3)).ravel()
    corner = (shapes @ csr_array((forces, (np.repeat(spread.column, 3), places)), shape).T).tocoo()
    return corner.row.astype(np.int32), corner.col.astype(np.int32), corner.data
