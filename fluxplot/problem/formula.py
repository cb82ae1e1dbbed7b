"""A value that varies along an edge."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..arrays import Points, Reals
from . import checks


@dataclass(frozen=True)
class Formula:
    """A `function` of the arrays x and y, in the problem's units, and the `text` that shows it."""

    function: Callable[[Reals, Reals], Any]
    text: str = "f(x, y)"
    where: str = field(default="", compare=False, repr=False)  # its place in a file


Value = float | Formula


def values_at(value: Value, z: Points) -> Reals:
    """The value at the points x + iy, in their shape. Where it has none, it is NaN or infinite."""
    if not isinstance(value, Formula):
        return np.full(z.shape, value)
    with np.errstate(all="ignore"):
        found = value.function(z.real, z.imag)
    return np.broadcast_to(np.asarray(found, dtype=float), z.shape)


def as_value(value: Any, what: str) -> Value:
    """A finite number, or a function of x and y."""
    if isinstance(value, Formula):
        return value
    if callable(value):
        return Formula(value)
    return checks.number(value, what)
