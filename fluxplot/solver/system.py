"""Find the field of least energy."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Indices, Reals
from .elements import relative
from .factors import factorise, is_narrow
from .iteration import iterate
from .unknowns import Unknowns

_MANY = 15_000  # unknowns; for fewer, factors are as quick as iteration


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
    outer, values = given, np.zeros(len(load))
    if not len(load):
        return outer, values
    total = films.added_to(stiffness) if films else stiffness
    scales = total[:, (0, 1), (0, 1)]
    solve = (iterate if unknowns.count > _MANY and not is_narrow(unknowns) else factorise)(total, unknowns)
    # Where stiffnesses differ greatly, rounding in the stiff parts spoils the first answer; residuals mend it.
    for _ in range(1 if scales.max() < 1e3 * scales.min() else 3):
        forces = np.einsum("eij,ej->ei", stiffness, relative(outer)) + (films.apply(outer) if films else 0)
        step = solve(load - unknowns.gathered(forces))
        outer, values = outer + unknowns.scattered(step), values + step
    return outer, values
