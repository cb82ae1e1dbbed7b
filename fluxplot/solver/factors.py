"""Assemble and factor the equations: whole if they are few, as a band, or as a sparse matrix.

`stiffness` is always a matrix for each element: (elements, outer functions, outer functions).
"""

from collections.abc import Callable
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Indices, Reals
from .unknowns import FIXED, Spread, Unknowns

# Takes a load on the unknowns to their values.
Solver = Callable[[Reals], Reals]

_FEW = 160  # numpy solves these at once, and loading scipy would be half of a command's time
# Up to these, LAPACK's dense kernels make up for the zeros within the band.
_WIDEST_BAND = 420
_MOST_SPREAD = 40
_MOST_ENTRIES = 30_000_000


class _Entries(NamedTuple):
    """Entries of a sparse matrix, each array (entries,). Those at one place add up."""

    rows: Indices
    columns: Indices
    values: Reals


def factorise(stiffness: Reals, unknowns: Unknowns) -> Solver:
    """A direct solver, of the kind that suits the equations."""
    if not is_narrow(unknowns):
        return sparse_factors(stiffness, unknowns)
    factor_local = _whole if unknowns.count <= _FEW else _banded
    solve_local = factor_local(stiffness, unknowns)
    if solve_local is None:
        return sparse_factors(stiffness, unknowns)
    if unknowns.spread.count:
        return _bordered(solve_local, stiffness, unknowns)
    return solve_local


def is_narrow(unknowns: Unknowns) -> bool:
    """Whether the equations are best factored as a band, with the spread unknowns as its border."""
    in_band = unknowns.count * unknowns.width
    in_border = unknowns.index.size * unknowns.spread.count
    return (
        0 < unknowns.width <= _WIDEST_BAND
        and unknowns.spread.count <= _MOST_SPREAD
        and in_band + in_border <= _MOST_ENTRIES
    )


def sparse_factors(stiffness: Reals, unknowns: Unknowns, more: Any = None) -> Solver:
    """A direct solver for equations of any shape. `more` is a sparse matrix to add to theirs."""
    from scipy.sparse.linalg import splu

    matrix = _sparse_matrix(stiffness, unknowns)
    factors = splu(
        matrix if more is None else (matrix + more).tocsc(),
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0,
        relax=1,  # SuperLU's default merging of columns fills in badly where there are many holes
        panel_size=6,
        options={"SymmetricMode": True},
    )
    return factors.solve


def _whole(stiffness: Reals, unknowns: Unknowns) -> Solver:
    """A solver for the local unknowns, from their full matrix."""
    # The fixed coefficients go to row and column 0, which are cut off afterwards.
    size = unknowns.count + 1
    row = unknowns.index + 1
    places = size * row[:, :, None] + row[:, None, :]
    matrix = np.bincount(places.ravel(), stiffness.ravel(), size * size).reshape(size, size)
    return partial(np.linalg.solve, matrix[1:, 1:])


def _banded(stiffness: Reals, unknowns: Unknowns) -> Solver | None:
    """A solver for the local unknowns, or None if rounding has cost them their positive pivots."""
    from scipy.linalg import lapack

    i, j, flat = _lower_triangle(unknowns.index.shape[1])
    entries = stiffness.reshape(len(stiffness), -1).T[flat]  # (pairs, elements)
    one = unknowns.index.T[i]
    other = unknowns.index.T[j]
    column = np.minimum(one, other)
    below_diagonal = abs(one - other) * (column != FIXED)

    # The fixed coefficients go to a first column, which is cut off afterwards.
    width = unknowns.width
    places = (column + 1) * width + below_diagonal
    band = np.bincount(places.ravel(), entries.ravel(), (unknowns.count + 1) * width)
    band = band.reshape(-1, width)[1:]
    factor, failed = lapack.dpbtrf(band.T, lower=1, overwrite_ab=1)
    if failed:
        return None

    def solve(load: Reals) -> Reals:
        values, _ = lapack.dpbtrs(factor, load, lower=1)
        return values

    return solve


@cache
def _lower_triangle(size: int) -> tuple[Indices, Indices, Indices]:
    """The rows and columns of a matrix's lower triangle, and their places once it is flattened."""
    rows, columns = np.tril_indices(size)
    return rows, columns, rows * size + columns


def _bordered(solve_local: Solver, stiffness: Reals, unknowns: Unknowns) -> Solver:
    """A solver that adds the spread unknowns, which would widen the band, by Schur's complement."""
    spread = unknowns.spread
    count = unknowns.count
    shapes = np.zeros((len(stiffness), spread.count, 3))  # at each element's vertices
    np.add.at(shapes, (spread.element, spread.column, spread.vertex), spread.weight)
    forces = (shapes @ stiffness[:, :3]).swapaxes(0, 1)  # (spread, elements, outer functions)
    columns = np.array([unknowns.gathered(each) for each in forces]).T  # (all unknowns, spread)

    border = columns[:count]
    response = solve_local(border)
    complement = columns[count:] - border.T @ response

    def solve(load: Reals) -> Reals:
        local_load = load[:count]
        spread_values = np.linalg.solve(complement, load[count:] - response.T @ local_load)
        local_values = solve_local(local_load) - response @ spread_values
        return np.concatenate([local_values, spread_values])

    return solve


def _sparse_matrix(stiffness: Reals, unknowns: Unknowns) -> Any:
    """The matrix of all the unknowns, by columns."""
    from scipy.sparse import coo_array

    index = unknowns.index.astype(np.int32)  # for memory
    blocks = [_between_local(stiffness, index)]
    if unknowns.spread.count:
        border = _border(stiffness, index, unknowns)
        transposed = _Entries(border.columns, border.rows, border.values)
        blocks += [border, transposed, _between_spread(stiffness, unknowns.spread, unknowns.count)]
    rows, columns, values = (np.concatenate(parts) for parts in zip(*blocks, strict=True))
    return coo_array((values, (rows, columns)), (unknowns.total, unknowns.total)).tocsc()


def _between_local(stiffness: Reals, index: Indices) -> _Entries:
    is_free = index != FIXED
    both_free = is_free[:, :, None] & is_free[:, None, :]
    return _Entries(
        rows=np.broadcast_to(index[:, :, None], both_free.shape)[both_free],
        columns=np.broadcast_to(index[:, None, :], both_free.shape)[both_free],
        values=stiffness[both_free],
    )


def _border(stiffness: Reals, index: Indices, unknowns: Unknowns) -> _Entries:
    """The entries in the rows of local unknowns and the columns of spread ones."""
    spread = unknowns.spread
    rows = index[spread.element]  # (spread entries, outer functions)
    columns = (unknowns.count + spread.column[:, None]).astype(np.int32)
    values = stiffness[spread.element, spread.vertex] * spread.weight[:, None]
    is_free = rows != FIXED
    return _Entries(rows[is_free], np.broadcast_to(columns, rows.shape)[is_free], values[is_free])


def _between_spread(stiffness: Reals, spread: Spread, first: int) -> _Entries:
    """The entries between spread unknowns, which are numbered from `first`."""
    from scipy.sparse import csr_array

    # Two matrices with a row for each spread unknown, and a column for each element's vertices.
    size = (spread.count, 3 * len(stiffness))
    shapes = csr_array((spread.weight, (spread.column, 3 * spread.element + spread.vertex)), size)
    pulls = stiffness[spread.element, spread.vertex, :3] * spread.weight[:, None]
    pulled = 3 * spread.element[:, None] + np.arange(3)
    forces = csr_array((pulls.ravel(), (spread.column.repeat(3), pulled.ravel())), size)

    block = (shapes @ forces.T).tocoo()
    rows = first + block.row.astype(np.int32)
    columns = first + block.col.astype(np.int32)
    return _Entries(rows, columns, block.data)
