"""Arithmetic in x and y, kept as a list of steps so that it can be done on arrays."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ...arrays import Reals

# In postfix order: 2*x + 1 is (2.0, "x", "*", 1.0, "+"). A word is a coordinate, a sign,
# or one of the arithmetic's FUNCTIONS.
Steps = tuple[float | str, ...]

# Where numpy's name for an operation is not that of the step.
_NUMPY_NAMES = {
    "+": "add",
    "*": "multiply",
    "/": "divide",
    "**": "power",
    "asin": "arcsin",
    "acos": "arccos",
    "atan": "arctan",
    "acosh": "arccosh",
    "ln": "log",
}


@dataclass(frozen=True)
class Program:
    """A function of x and y that is plain data, so it can be compared, hashed and pickled."""

    steps: Steps

    def __call__(self, x: "Reals", y: "Reals") -> "Reals":
        import numpy as np  # a file can be read without loading it

        coordinates = {"x": x, "y": y}
        stack: list[Reals | float] = []
        for step in self.steps:
            if not isinstance(step, str):
                stack.append(step)
            elif step in coordinates:
                stack.append(coordinates[step])
            else:
                operation = getattr(np, _NUMPY_NAMES.get(step, step))
                operands = stack[-operation.nin :]
                stack[-operation.nin :] = [operation(*operands)]
        return np.asarray(stack.pop())


def scaled(steps: Steps, factor: float) -> Steps:
    return steps if factor == 1 else (*steps, factor, "*")
