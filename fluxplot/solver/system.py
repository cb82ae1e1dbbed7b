"""Find the field of least energy.

`outer` is each element's vertex and side coefficients, of shape (elements, outer functions).
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ..arrays import Indices, Reals
from .elements import Elements, relative
from .factors import Solver, factorise, is_narrow, sparse_factors
from .iteration import iterate
from .unknowns import Unknowns

_MANY = 15_000  # unknowns; for fewer, factors are as quick as iteration
_HIGH_CONTRAST = 1e3  # of stiffness, beyond which rounding spoils the factors
_MOST_MENDS = 12
_SETTLED = 1e-15  # of the energy: no more than this is left to gain
_STALLED = 0.9  # of the last error: a step that leaves more has met rounding


@dataclass(frozen=True)
class Films:
    """Matrices that convection adds to some elements, each on the n functions of one side."""

    element: Indices  # (films,)
    columns: Indices  # (films, n): which of the element's outer functions
    matrices: Reals  # (films, n, n)

    def __add__(self, other: "Films") -> "Films":
        return Films(
            element=np.concatenate([self.element, other.element]),
            columns=np.concatenate([self.columns, other.columns]),
            matrices=np.concatenate([self.matrices, other.matrices]),
        )

    def apply(self, outer: Reals) -> Reals:
        """The films' forces, in the shape of `outer`."""
        places = (self.element[:, None], self.columns)
        on_sides = self.matrices @ outer[places][:, :, None]
        forces = np.zeros_like(outer)
        np.add.at(forces, places, on_sides[:, :, 0])
        return forces

    def added_to(self, stiffness: Reals) -> Reals:
        """The elements' matrices with the films in them."""
        places = (self.element[:, None, None], self.columns[:, :, None], self.columns[:, None, :])
        total = stiffness.copy()
        np.add.at(total, places, self.matrices)
        return total


@dataclass(frozen=True)
class Couplings:
    """Films that act on the jump from the side of an `other` element to that of their own."""

    films: Films
    other: Indices  # (films,)
    other_columns: Indices  # (films, n)

    def apply(self, outer: Reals) -> Reals:
        """Their forces, in the shape of `outer`."""
        here = (self.films.element[:, None], self.films.columns)
        there = (self.other[:, None], self.other_columns)
        jumps = outer[here] - outer[there]
        on_sides = np.einsum("fij,fj->fi", self.films.matrices, jumps)
        forces = np.zeros_like(outer)
        np.add.at(forces, here, on_sides)
        np.subtract.at(forces, there, on_sides)
        return forces

    def matrix(self, unknowns: Unknowns) -> Any:
        """What they add to the sparse matrix of all the unknowns."""
        from scipy.sparse import bsr_array

        scatter = unknowns.scatter_matrix()
        width = unknowns.index.shape[1]
        here = width * self.films.element[:, None] + self.films.columns
        there = width * self.other[:, None] + self.other_columns
        jumps = scatter[here.ravel()] - scatter[there.ravel()]
        blocks = np.arange(len(self.other) + 1)
        return jumps.T @ bsr_array((self.films.matrices, blocks[:-1], blocks)) @ jumps


def minimise(
    elements: Elements,
    films: Films | None,
    unknowns: Unknowns,
    given: Reals,
    load: Reals,
    couplings: Couplings | None = None,
) -> tuple[Reals, Reals]:
    """The `outer` coefficients of least energy, and the values of the unknowns.

    The coefficients are the `given` ones plus the unknowns' share. `load` is on each unknown.
    """
    if not len(load):
        return given, np.zeros(0)

    stiffness = elements.stiffness()
    slender = elements.slender

    def forces(outer: Reals) -> Reals:
        in_solid = _forces_in_solid(elements, stiffness, outer)
        if couplings:
            in_solid += couplings.apply(outer)
        return in_solid + films.apply(outer) if films else in_solid

    total = films.added_to(stiffness) if films else stiffness
    if couplings:
        solve = sparse_factors(total, unknowns, couplings.matrix(unknowns))
    elif unknowns.count > _MANY and not is_narrow(unknowns):
        solve = iterate(total, unknowns)
    else:
        solve = factorise(total, unknowns)
    values = solve(load - unknowns.gathered(forces(given)))
    outer = given + unknowns.scattered(values)

    at_vertices = total.diagonal(axis1=1, axis2=2)[:, :3]
    if at_vertices.max() < _HIGH_CONTRAST * at_vertices.min() and not (slender or couplings):
        return outer, values
    return _mended(forces, solve, unknowns, load, outer, values)


def reactions(elements: Elements, unknowns: Unknowns, givens: Iterable[Reals]) -> Iterator[Reals]:
    """For each set of given coefficients, the forces that hold its field of least energy.

    They are in the shape of `outer`. The equations have no load, and are factored just once.
    """
    stiffness = elements.stiffness()
    forces = partial(_forces_in_solid, elements, stiffness)
    solve = factorise(stiffness, unknowns)
    no_load = np.zeros(unknowns.total)
    for given in givens:
        values = solve(-unknowns.gathered(forces(given)))
        outer = given + unknowns.scattered(values)
        outer, _ = _mended(forces, solve, unknowns, no_load, outer, values)
        yield forces(outer)


def _forces_in_solid(elements: Elements, stiffness: Reals, outer: Reals) -> Reals:
    rises = relative(outer)
    forces = np.einsum("eij,ej->ei", stiffness, rises)
    if slender := elements.slender:
        forces[slender.element] = slender.forces(rises[slender.element])
    return forces


def _mended(
    forces: Callable[[Reals], Reals],
    solve: Solver,
    unknowns: Unknowns,
    load: Reals,
    outer: Reals,
    values: Reals,
) -> tuple[Reals, Reals]:
    """`outer` and `values`, improved by conjugate gradients with `solve` as the preconditioner.

    Rounding in the stiff parts spoils the factors, but not the `forces`.
    """
    direction = np.zeros(len(load))
    last_error = np.inf
    for _ in range(_MOST_MENDS):
        pulls = forces(outer)
        residual = load - unknowns.gathered(pulls)
        step = solve(residual)
        error = step @ residual  # about the energy that is still to be gained
        energy = abs(np.vdot(pulls, relative(outer)))
        if not _SETTLED * energy < abs(error) < _STALLED * abs(last_error):
            break
        direction = step + error / last_error * direction
        last_error = error

        change = unknowns.scattered(direction)
        curvature = direction @ unknowns.gathered(forces(change))
        length = (direction @ residual) / curvature
        outer = outer + length * change
        values = values + length * direction
    return outer, values
