"""Reads the value that a design question aims for."""

from ..errors import GeometryError
from ..problem import Problem
from ..problem.checks import shown
from .amounts.arithmetic import DECLARE_IT
from .amounts.parameters import read_parameters
from .amounts.quantity import System
from .amounts.units import BARE, LENGTH, POWER, POWER_PER_LENGTH, TEMPERATURE, Dimension
from .entries.numbers import Numbers
from .syntax.tree import from_python

_KINDS = {
    "S": LENGTH,
    "S_per_length": BARE,
    "q": POWER,
    "q_per_length": POWER_PER_LENGTH,
    "conductance": Dimension(W=1, K=-1),
    "resistance": Dimension(W=-1, K=1),
    "temperature": TEMPERATURE,
}


def read_target(problem: Problem, kind: str, value: float | str) -> float:
    """As in the report: SI, but for temperatures, which are in the problem's unit."""
    nothing = from_python({})
    values = Numbers(read_parameters(nothing, nothing, System("m", problem.temperature_units)))
    try:
        return values.number(from_python(value, "the target"), f"The target {kind}", _KINDS[kind])
    except GeometryError as error:
        if DECLARE_IT not in error.cause:
            raise
        cause = f"The target cannot be {shown(value)}: it takes no parameters or other names."
        raise GeometryError(f"{cause} Give a number, with a unit if you wish.") from None
