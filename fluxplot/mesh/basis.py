"""Hierarchical polynomials on the reference triangle, whose corners are 0, 1 and i.

A reference point is ξ + iη. The functions are ordered: three for the vertices, order − 1 for each
of the sides in SIDES, then the interior ones.
"""

import math
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any

import numpy as np

from ..arrays import Indices, Points, Reals

# Side k is opposite vertex k, and runs from its lower vertex to its higher.
SIDES = ((1, 2), (0, 2), (0, 1))
CORNERS = np.array([0, 1, 1j])
CENTROID = (1 + 1j) / 3
_ALONG_XI = 2  # the side on which η is 0
_MOST_KEPT_POINTS = 400
_STEP = 1e-30  # a complex step differentiates without cancellation


def barycentric(at: Points) -> tuple[Reals, Reals, Reals]:
    """The weights of the three vertices, each in the shape of `at`."""
    return 1 - at.real - at.imag, at.real, at.imag


def values(order: int, at: Points, interior: bool = True) -> Reals:
    """The functions at reference points, of shape (functions, *at.shape)."""
    return _functions(order, at.real, at.imag, interior)


def slopes(order: int, at: Points, interior: bool = True) -> Reals:
    """The derivatives along the two reference axes, of shape (functions, 2, *at.shape)."""
    xi = np.stack([at.real + 1j * _STEP, at.real + 0j])
    eta = np.stack([at.imag + 0j, at.imag + 1j * _STEP])
    return _functions(order, xi, eta, interior).imag / _STEP


def side_table(order: int, at: Points, sloped: bool) -> Reals:
    """`values` or `slopes` of the sides' own functions, for `at` of shape (rows, points)."""
    if len(at) == 1 and at.size <= _MOST_KEPT_POINTS:  # one row serves many elements
        return _kept_side_table(order, at.astype(complex).tobytes(), sloped)
    return _side_table(order, at, sloped)


@lru_cache(64)
def _kept_side_table(order: int, at: bytes, sloped: bool) -> Reals:
    return _side_table(order, np.frombuffer(at, dtype=complex)[None], sloped)


def _side_table(order: int, at: Points, sloped: bool) -> Reals:
    tabulate = slopes if sloped else values
    return tabulate(order, at, interior=False)[3:]


@cache
def side_columns(order: int) -> Indices:
    """For each side, its two vertex functions and then its own: shape (3, order + 1)."""
    own = 3 + np.arange(3 * (order - 1)).reshape(3, order - 1)
    return np.hstack([np.array(SIDES), own])


@cache
def gauss(count: int) -> tuple[Reals, Reals]:
    """Points and weights on [0, 1]."""
    x, weights = np.polynomial.legendre.leggauss(count)
    return (x + 1) / 2, weights / 2


@cache
def triangle_rule(count: int) -> tuple[Points, Reals]:
    """Points and weights, each (count²,), that are exact to degree 2·count − 2.

    They are a square's Gauss rule, collapsed onto the triangle.
    """
    s, weights = gauss(count)
    width = 1 - s  # of the triangle, at η = s
    points = np.outer(width, s) + 1j * s[:, None]
    return points.ravel(), np.outer(weights * width, weights).ravel()


@cache
def rule_values(order: int, count: int) -> Reals:
    """The functions at the points of `triangle_rule`: (functions, count²)."""
    return values(order, triangle_rule(count)[0])


@cache
def side_rule(order: int, count: int) -> tuple[Reals, Reals, Reals]:
    """A side's functions and slopes at Gauss points, each (order + 1, count), and the weights."""
    s, weights = gauss(count)
    rows = side_columns(order)[_ALONG_XI]
    side_values = values(order, s + 0j, interior=False)[rows]
    side_slopes = slopes(order, s + 0j, interior=False)[rows, 0]
    return side_values, side_slopes, weights


def fit_side(order: int, slope: Any) -> Any:
    """The coefficients of a side's own functions, from slopes at Gauss points (last axis)."""
    _, table, weights = side_rule(order, slope.shape[-1])
    return slope @ (table[2:] * weights).T  # the slopes of the side functions are orthonormal


def _functions(order: int, xi: Any, eta: Any, interior: bool) -> Any:
    """All the functions, (functions, *xi.shape). ξ and η may each carry a complex step."""
    vertex = [1 - xi - eta, xi, eta]
    at_start = np.stack([vertex[start] for start, _ in SIDES])
    at_end = np.stack([vertex[end] for _, end in SIDES])
    sides = np.stack(list(_side_functions(order, at_start, at_end)), axis=1)  # (3, order − 1, ...)
    parts = [np.stack(vertex), sides.reshape(3 * (order - 1), *xi.shape)]
    if interior and order > 2:
        parts += _interior_functions(order, sides[_ALONG_XI], eta)
    return np.concatenate(parts)


def _side_functions(order: int, a: Any, b: Any) -> Iterator[Any]:
    """Integrated Legendre polynomials of degree 2 up, from the weights of a side's two vertices.

    The factor a·b is kept apart, so that they keep their digits by a vertex.
    """
    x = b - a
    width_squared = (a + b) ** 2
    bubble = a * b
    # The derivatives of successive Legendre polynomials.
    previous = np.zeros_like(x)
    current = np.ones_like(x)
    for n in range(1, order):
        scale = -2 * math.sqrt(2 * n + 1) / (n * (n + 1))
        yield bubble * current * scale
        following = ((2 * n + 1) * x * current - (n + 1) * width_squared * previous) / n
        previous, current = current, following


def _interior_functions(order: int, base: Any, eta: Any) -> Iterator[Any]:
    """Each `base` function times η and Jacobi polynomials in η, which keep them near orthogonal.

    Each block has one degree more in η than the last, and so one function fewer.
    """
    alphas = (2.0 * np.arange(2, order) - 1).reshape(-1, *[1] * eta.ndim)
    x = 2 * eta - 1
    current = base[:-1] * eta
    previous = np.zeros_like(current)
    for n in range(1, order - 1):
        yield current
        count = len(current) - 1
        alpha = alphas[:count]
        previous = previous[:count]
        current = current[:count]

        # Jacobi's recurrence, with β = 0.
        c = 2 * n + alpha
        from_current = (c - 1) * (c * (c - 2) * x + alpha * alpha) * current
        from_previous = 2 * (n + alpha - 1) * (n - 1) * c * previous
        following = (from_current - from_previous) / (2 * n * (n + alpha) * (c - 2))
        previous, current = current, following
