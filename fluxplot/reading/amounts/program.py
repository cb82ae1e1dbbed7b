"""Arithmetic in x and y, kept as a list of steps so that it can be done on arrays."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Reals

# In postfix order: 2*x + 1 is (2.0, "x", "*", 1.0, "+").
Steps = tuple[float | str, ...]

_OPERATIONS: dict[str, np.ufunc] = {
    "+": np.add,
    "*": np.multiply,
    "/": np.divide,
    "**": np.power,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "radians": np.radians,
    "degrees": np.degrees,
    "exp": np.exp,
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "sinh": np.sinh,
    "cosh": np.cosh,
    "tanh": np.tanh,
    "acosh": np.arccosh,
    "ln": np.log,
    "abs": np.abs,
}


@dataclass(frozen=True)
class Program:
    """A function of x and y that is plain data, so it can be compared, hashed and pickled."""

    steps: Steps

    def __call__(self, x: Reals, y: Reals) -> Reals:
        coordinates = {"x": x, "y": y}
        stack: list[Reals | float] = []
        for step in self.steps:
            if not isinstance(step, str):
                stack.append(step)
            elif step in coordinates:
                stack.append(coordinates[step])
            else:
                operation = _OPERATIONS[step]
                operands = stack[-operation.nin :]
                stack[-operation.nin :] = [operation(*operands)]
        return np.asarray(stack.pop())


def scaled(steps: Steps, factor: float) -> Steps:
    return steps if factor == 1 else (*steps, factor, "*")
