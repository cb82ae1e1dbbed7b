"""Solve a large system by conjugate gradients, whose cost grows only as its size does.

The preconditioner solves exactly for the vertices, and for each side by itself. On well-shaped elements that leaves
a few dozen steps, however many elements there are.
"""

from dataclasses import replace

import numpy as np

from ..arrays import Reals
from .factors import Solver, factorise, sparse_factors
from .unknowns import FIXED, Unknowns

_MOST_STEPS = 120
_RESIDUAL = 1e-7  # the error in the energy is about its square


def iterate(stiffness: Reals, unknowns: Unknowns) -> Solver:
    """As `factorise`, on which it falls back where thin elements make the steps crawl."""
    from scipy.sparse.linalg import LinearOperator, cg

    def forces(values: Reals) -> Reals:
        return unknowns.gathered(np.einsum("eij,ej->ei", stiffness, unknowns.scattered(values)))

    shape = (unknowns.count + unknowns.spread.count,) * 2
    matrix, guess = (
        LinearOperator(shape, f, dtype=float)
        for f in (forces, _preconditioner(stiffness, unknowns))
    )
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
    corners = unknowns.index[:, :3]
    vertices = np.unique(corners[corners != FIXED])
    index = np.where(corners == FIXED, FIXED, vertices.searchsorted(corners))
    by_vertices = sparse_factors(
        stiffness[:, :3, :3], replace(unknowns, index=index, count=len(vertices))
    )
    coarse = np.append(vertices, unknowns.count + np.arange(unknowns.spread.count))

    along = unknowns.index[:, 3:].reshape(len(corners), 3, -1)
    size, free = along.shape[2], along[:, :, 0] != FIXED
    firsts, side = np.unique(along[free][:, 0], return_inverse=True)
    blocks = np.zeros((len(firsts), size, size))
    np.add.at(
        blocks,
        side,
        np.einsum("esisj->esij", stiffness[:, 3:, 3:].reshape(-1, 3, size, 3, size))[free],
    )
    inverses, sides = np.linalg.inv(blocks), firsts[:, None] + np.arange(size)

    def guess(load: Reals) -> Reals:
        values = np.empty(len(load))
        values[coarse], values[sides] = (
            by_vertices(load[coarse]),
            np.einsum("sij,sj->si", inverses, load[sides]),
        )
        return values

    return guess
