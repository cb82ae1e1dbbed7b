"""Calls a function of x and y on points, whether or not it was written for arrays."""

import math
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from ..arrays import Points, Reals
from ..errors import GeometryError

Function = Callable[[Any, Any], Any]
_NUDGES = 1e-14 * np.array([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j])  # of the largest coordinate


def evaluate(function: Function | float, z: Points) -> Reals:
    """A function's values, or a constant, in the shape of the points x + iy."""
    if not callable(function):
        return np.full(z.shape, function)
    points = np.ravel(z)
    found = _evaluated(function, points)
    lacking = np.isnan(found)
    if lacking.any():
        found[lacking] = _at_brink(function, points[lacking], abs(points).max())
    return found.reshape(z.shape)


def _at_brink(function: Function, z: Points, size: float) -> Reals:
    """The values at (n,) points that only rounding has put outside the formula's domain.

    sqrt(1 − x²) has a value all round the unit circle. Other points stay NaN, as at 0/0.
    """
    around = z[:, None] + size * _NUDGES  # (n, 4)
    values = _evaluated(function, around.ravel()).reshape(around.shape)
    is_at_brink = np.isnan(values).any(axis=1)
    return np.where(is_at_brink, np.fmax.reduce(values, axis=1), np.nan)


def _evaluated(function: Function, z: Points) -> Reals:
    """At (n,) points: all at once, or else one by one."""
    with np.errstate(all="ignore"):
        with suppress(Exception):
            found = np.asarray(function(z.real.copy(), z.imag.copy()))
            # A single number may be a sum or a norm over all the points, so it is not spread.
            if found.shape == z.shape and found.dtype.kind in "biuf":
                return found.astype(float)
        return np.array([_at_point(function, point) for point in z.tolist()])


def _at_point(function: Function, z: Any) -> float:
    try:
        found = function(z.real, z.imag)
        return math.nan if isinstance(found, complex) else float(found)
    except Exception as error:
        if _is_of_arithmetic(error):
            return math.nan
        raise GeometryError(
            f"A boundary's function fails at ({z.real:g}, {z.imag:g}) with "
            f"{error!r}. It must take x and y, and give one number for each point.",
            point=(z.real, z.imag),
        ) from error


def _is_of_arithmetic(error: Exception) -> bool:
    """Whether it is how Python says what numpy says with NaN or infinity."""
    of_domain = isinstance(error, ValueError) and str(error).startswith(("math ", "expected a"))
    return of_domain or isinstance(error, ArithmeticError)
