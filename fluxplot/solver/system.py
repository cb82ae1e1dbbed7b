"""Find the field of least energy."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Indices, Reals
from .elements import relative
from .factors import factorise, is_narrow
from .iteration import iterate
from .unknowns import Unknowns

_MANY = 15_000  # unknowns; for fewer, factors are as quick as iteration
_MOST_MENDS = 12
_SETTLED = 1e-15


@dataclass(frozen=True)
class Films:
    """Matrices that convection adds to some elements, on the functions in `columns`."""

    element: Indices
    columns: Indices
    matrices: Reals

    def apply(self, outer: Reals) -> Reals:
        result = np.zeros_like(outer)
        at = self.element[:, None], self.columns
        np.add.at(result, at, (self.matrices @ outer[at][:, :, None])[:, :, 0])
        return result

    def added_to(self, stiffness: Reals) -> Reals:
        total = stiffness.copy()
        at = self.element[:, None, None], self.columns[:, :, None], self.columns[:, None, :]
        np.add.at(total, at, self.matrices)
        return total


def minimise(
    stiffness: Reals, films: Films | None, unknowns: Unknowns, given: Reals, load: Reals
) -> tuple[Reals, Reals]:
    """Each element's vertex and side coefficients, which are `given` plus the unknowns' share; and the unknowns."""
    values = np.zeros(len(load))
    if not len(load):
        return given, values
    total = films.added_to(stiffness) if films else stiffness
    solve = (iterate if unknowns.count > _MANY and not is_narrow(unknowns) else factorise)(
        total, unknowns
    )

    def forces(outer: Reals) -> Reals:
        return np.einsum("eij,ej->ei", stiffness, relative(outer)) + (
            films.apply(outer) if films else 0
        )

    values = solve(load - unknowns.gathered(forces(given)))
    outer = given + unknowns.scattered(values)
    scales = total[:, (0, 1, 2), (0, 1, 2)]
    if scales.max() < 1e3 * scales.min():
        return outer, values

    # Where stiffnesses differ greatly, rounding in the stiff parts spoils the factors. Conjugate gradients mend that.
    direction = np.zeros(len(load))
    last_error = np.inf
    for _ in range(_MOST_MENDS):
        pulls = forces(outer)
        residual = load - unknowns.gathered(pulls)
        step = solve(residual)
        error = step @ residual  # about the energy that is still to be gained
        if not _SETTLED * abs(np.vdot(pulls, relative(outer))) < abs(error) < 0.9 * abs(last_error):
            break
        direction = step + error / last_error * direction
        last_error = error
        change = unknowns.scattered(direction)
        length = (direction @ residual) / (direction @ unknowns.gathered(forces(change)))
        outer = outer + length * change
        values = values + length * direction
    return outer, values
