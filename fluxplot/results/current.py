"""The report's `current`."""

from ..solver.analysis import Analysis
from ..solver.rates import Rates
from .record import Record


def current_record(analysis: Analysis, rates: Rates) -> Record:
    """The resistance between two terminals, the current that enters, and the power, in SI."""
    resistance = bounds = squares = None
    if rates.conductance and rates.conductance[0] > 0:
        least, greatest = rates.conductance
        resistance = 2 / (least + greatest)
        bounds = (1 / greatest, 1 / least)
    if resistance and rates.k and not analysis.problem.axisymmetric:
        squares = resistance * rates.k * analysis.problem.length
    return Record(
        resistance=resistance,
        resistance_bounds=bounds,
        squares=squares,
        current=rates.q,
        power=_power(analysis, rates.q, resistance),
    )


def _power(analysis: Analysis, current: float | None, resistance: float | None) -> float | None:
    """I²R between two terminals; otherwise the integral of σE², which is the solver's energy."""
    if current is None:
        return None
    if resistance:
        return current**2 * resistance
    in_section = float(analysis.fields.energy.sum())
    return in_section * analysis.reduction.sections * analysis.units.depth
