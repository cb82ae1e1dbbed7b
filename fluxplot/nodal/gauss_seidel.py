"""Gauss–Seidel iteration, with the record of its steps.

Its steps can be tiny while its error is large: a metal fin in air needs millions of them. So the
limit is also found by elimination. That gives the true error, and ends a hopeless iteration.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ..arrays import Reals
from .equations import Equations

_CONVERGED = 1e-11  # of the range of the temperatures
_ROUNDING = 1e-14  # of the largest temperature
_REFINEMENTS = 3

# The work allowed, in updates of one node. An iteration costs as much again as _OVERHEAD nodes.
_WORK = 50_000_000
_WORK_FOR_EPSILON = 500_000_000
_OVERHEAD = 1000

_MOST_VALUES = 200_000  # in a full table
_FIRST_ROWS = 3  # that a shortened table keeps at any size


@dataclass(frozen=True)
class Iterations:
    """The table of iterations. `rows` holds those that are kept, by number; row 0 is the guess."""

    rows: dict[int, Reals]
    change: float  # the largest in the last iteration
    error: float  # the furthest that the last row is from the limit
    limit: Reals  # the exact solution of the equations
    is_finished: bool  # whether the iteration met its criterion

    @property
    def count(self) -> int:
        return max(self.rows)

    @property
    def is_shortened(self) -> bool:
        """Whether rows are missing on the way to the result."""
        return len(self.rows) <= self.count or not self.is_finished

    @property
    def temperatures(self) -> Reals:
        """The result: the last row, or the limit if the iteration was too slow to finish."""
        return self.rows[self.count] if self.is_finished else self.limit


def iterate(equations: Equations, guess: Reals, epsilon: float | None) -> Iterations:
    """Iterate until no node changes by more than `epsilon`; without one, until none is in error."""
    limit = _eliminate(equations)
    allowed_error = _CONVERGED * np.ptp(limit) + _ROUNDING * max(abs(limit).max(), 1e-3)
    work = _WORK if epsilon is None else _WORK_FOR_EPSILON
    most = work // (equations.count + _OVERHEAD)
    most_rows = max(_MOST_VALUES // equations.count, _FIRST_ROWS)

    rows = {0: guess}
    before = guess
    for number, T in enumerate(_sweeps(equations, guess), start=1):
        if epsilon is None:
            is_finished = abs(T - limit).max() <= allowed_error
        else:
            is_finished = abs(T - before).max() <= epsilon
        if is_finished or number == most:
            break
        if number < most_rows:
            rows[number] = T
        before = T
    rows[number] = T
    change = float(abs(T - before).max())
    return Iterations(rows, change, float(abs(T - limit).max()), limit, bool(is_finished))


def _sweeps(equations: Equations, T: Reals) -> Iterator[Reals]:
    """The iterates, without end.

    To update the nodes in turn, each from the newest values, is to solve a triangular system.
    """
    earlier = sparse.tril(equations.neighbours)
    later = sparse.triu(equations.neighbours, format="csr")
    triangle = sparse.csc_array(sparse.diags_array(equations.own) - earlier)
    in_turn = splu(triangle, permc_spec="NATURAL", diag_pivot_thresh=0)
    while True:
        T = in_turn.solve(later @ T + equations.constant)
        yield T


def _eliminate(equations: Equations) -> Reals:
    """The solution, with the digits won back that a high contrast of conductances loses."""
    matrix = sparse.csc_array(sparse.diags_array(equations.own) - equations.neighbours)
    factors = splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0)
    T = factors.solve(equations.constant)
    for _ in range(_REFINEMENTS):
        T = T + factors.solve(equations.residual(T))
    return T
