"""Solve a large system by conjugate gradients, whose cost grows only as its size does.

The preconditioner solves exactly for the vertices, and for each side by itself. On well-shaped
elements that leaves a few dozen steps, however many elements there are.
"""

from dataclasses import replace

import numpy as np

from ..arrays import Indices, Reals
from .factors import Solver, factorise, sparse_factors
from .unknowns import FIXED, Unknowns

_MOST_STEPS = 120
_RESIDUAL = 1e-7  # the error in the energy is about its square


def iterate(stiffness: Reals, unknowns: Unknowns) -> Solver:
    """An iterative solver. It falls back on `factorise` where thin elements make it crawl."""
    from scipy.sparse.linalg import LinearOperator, cg

    def forces(values: Reals) -> Reals:
        return unknowns.gathered(np.einsum("eij,ej->ei", stiffness, unknowns.scattered(values)))

    shape = (unknowns.total, unknowns.total)
    matrix = LinearOperator(shape, forces, dtype=float)
    guess = LinearOperator(shape, _preconditioner(stiffness, unknowns), dtype=float)
    direct: Solver | None = None

    def solve(load: Reals) -> Reals:
        nonlocal direct
        if direct is None:
            values, failed = cg(matrix, load, rtol=_RESIDUAL, maxiter=_MOST_STEPS, M=guess)
            if not failed:
                return values
            direct = factorise(stiffness, unknowns)
        return direct(load)

    return solve


def _preconditioner(stiffness: Reals, unknowns: Unknowns) -> Solver:
    coarse, solve_coarse = _coarse_solver(stiffness, unknowns)
    of_sides, inverses = _side_inverses(stiffness, unknowns)

    def guess(load: Reals) -> Reals:
        values = np.empty(len(load))
        values[coarse] = solve_coarse(load[coarse])
        values[of_sides] = np.einsum("sij,sj->si", inverses, load[of_sides])
        return values

    return guess


def _coarse_solver(stiffness: Reals, unknowns: Unknowns) -> tuple[Indices, Solver]:
    """The numbers of the vertices' and the spread unknowns, and a solver for those alone."""
    index = unknowns.index[:, :3]
    is_free = index != FIXED
    of_vertices = np.unique(index[is_free])
    renumbered = np.where(is_free, of_vertices.searchsorted(index), FIXED)
    coarse_unknowns = replace(unknowns, index=renumbered, count=len(of_vertices))
    of_spread = np.arange(unknowns.count, unknowns.total)
    solve = sparse_factors(stiffness[:, :3, :3], coarse_unknowns)
    return np.concatenate([of_vertices, of_spread]), solve


def _side_inverses(stiffness: Reals, unknowns: Unknowns) -> tuple[Indices, Reals]:
    """The n unknowns of each free side, (sides, n), and their matrix's inverse, (sides, n, n)."""
    index = unknowns.index[:, 3:].reshape(len(stiffness), 3, -1)  # (elements, 3, n)
    size = index.shape[2]
    first = index[:, :, 0]  # a side is known by its first unknown
    is_free = first != FIXED
    firsts, side = np.unique(first[is_free], return_inverse=True)

    between_sides = stiffness[:, 3:, 3:].reshape(-1, 3, size, 3, size)
    within_sides = np.einsum("esisj->esij", between_sides)
    matrices = np.zeros((len(firsts), size, size))
    np.add.at(matrices, side, within_sides[is_free])
    return firsts[:, None] + np.arange(size), np.linalg.inv(matrices)
