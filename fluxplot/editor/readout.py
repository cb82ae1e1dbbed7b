"""What the page reads out under the pointer. It is a worker's task."""

import math
from typing import TYPE_CHECKING

from ..problem import vocabulary_of
from .calls import Answer
from .document import Document, solution_of

if TYPE_CHECKING:
    from ..results.solution import Solution


def read_out(document: Document, x: float, y: float) -> Answer:
    """The answer of `routes.probe`."""
    from ..reports.amounts import Amounts
    from ..reports.numbers import temperature_places

    solution = solution_of(document)
    potential = float(solution.temperature(x, y))
    if not math.isfinite(potential):
        return {"T": None, "flux": None, "texts": []}
    level = Amounts(solution.problem).temperature(potential, temperature_places(solution))
    texts = [f"{vocabulary_of(solution.problem).potential.symbol} = {level}"]
    second = _SECOND_READINGS.get(solution.problem.physics, _shown_flux)
    texts += second(solution, x, y)
    flux = [float(part) for part in solution.heat_flux(x, y)]
    is_finite = math.isfinite(math.hypot(*flux))
    return {"T": potential, "flux": flux if is_finite else None, "texts": texts}


def _shown_flux(solution: "Solution", x: float, y: float) -> list[str]:
    """The size of the heat flux, the electric field or the like, where it is finite."""
    import numpy as np

    from ..reports.amounts import Amounts
    from ..results.solution import workings_of

    term = vocabulary_of(solution.problem).shown_flux
    size = float(abs(workings_of(solution).shown_field.heat_flux(np.array(complex(x, y)))))
    if not math.isfinite(size):
        return []
    return [f"{term.symbol} = {Amounts(solution.problem).heat(size, term.unit, digits=3)}"]


def _pore_pressure(solution: "Solution", x: float, y: float) -> list[str]:
    """There is none where the heads are only symbols."""
    from ..reports.amounts import Amounts
    from ..results.seepage.pressures import pore_pressure

    amounts = Amounts(solution.problem)
    if amounts.is_symbolic:
        return _shown_flux(solution, x, y)
    pressure = pore_pressure(solution.problem, solution.temperature(x, y), y)
    return [f"u = {amounts.heat(float(pressure), 'Pa', digits=3)}"]


_SECOND_READINGS = {"seepage": _pore_pressure}  # in place of the flux
