"""A value that varies along an edge."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..arrays import Points, Reals
from ..errors import GeometryError
from . import checks

_NUDGES = 1e-14 * np.array([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j])  # of the largest coordinate


@dataclass(frozen=True)
class Formula:
    """A `function` of the arrays x and y, in the problem's units, and the `text` that shows it.

    A function that cannot take arrays is called point by point.
    """

    function: Callable[[Reals, Reals], Any] = field(hash=False)  # not every callable has a hash
    text: str = "f(x, y)"
    where: str = field(default="", compare=False, repr=False)  # its place in a file


Value = float | Formula


def values_at(value: Value, z: Points) -> Reals:
    """The value at the points x + iy, in their shape. Where it has none, it is NaN or infinite."""
    if not isinstance(value, Formula):
        return np.full(z.shape, value)
    points = np.ravel(z)
    found = _evaluated(value, points)
    lacking = np.isnan(found)
    if lacking.any():
        found[lacking] = _at_brink(value, points[lacking], abs(points).max())
    return found.reshape(z.shape)


def _at_brink(formula: Formula, z: Points, size: float) -> Reals:
    """The values at (n,) points that only rounding has put outside the formula's domain.

    sqrt(1 − x²) has a value all round the unit circle. Other points stay NaN, as at 0/0.
    """
    around = z[:, None] + size * _NUDGES  # (n, 4)
    values = _evaluated(formula, around.ravel()).reshape(around.shape)
    is_at_brink = np.isnan(values).any(axis=1)
    return np.where(is_at_brink, np.fmax.reduce(values, axis=1), np.nan)


def _evaluated(formula: Formula, z: Points) -> Reals:
    """At (n,) points: all at once, or else one by one."""
    with np.errstate(all="ignore"):
        with suppress(Exception):
            found = np.asarray(formula.function(z.real.copy(), z.imag.copy()))
            # A single number may be a sum or a norm over all the points, so it is not spread.
            if found.shape == z.shape and found.dtype.kind in "biuf":
                return found.astype(float)
        return np.array([_at_point(formula, point) for point in z.tolist()])


def _at_point(formula: Formula, z: Any) -> float:
    try:
        found = formula.function(z.real, z.imag)
        return math.nan if isinstance(found, complex) else float(found)
    except Exception as error:
        if _is_of_arithmetic(error):
            return math.nan
        raise GeometryError(
            f"The function {formula.text} of a boundary fails at ({z.real:g}, {z.imag:g}) with "
            f"{error!r}. It must take x and y, and give one number for each point.",
            point=(z.real, z.imag),
        ) from error


def _is_of_arithmetic(error: Exception) -> bool:
    """Whether it is how Python says what numpy says with NaN or infinity."""
    of_domain = isinstance(error, ValueError) and str(error).startswith(("math ", "expected a"))
    return of_domain or isinstance(error, ArithmeticError)


def is_function(value: Any) -> bool:
    """Whether a value may be a formula. A class, such as `Insulated` without brackets, is none."""
    return isinstance(value, Formula) or (callable(value) and not isinstance(value, type))


def as_value(value: Any, what: str) -> Value:
    """A finite number, or a function of x and y."""
    if not is_function(value):
        return checks.number(value, what)
    return value if isinstance(value, Formula) else Formula(value)
