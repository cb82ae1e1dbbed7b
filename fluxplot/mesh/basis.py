"""Hierarchical polynomials on the reference triangle, whose corners are 0, 1 and i.

They are ordered: three vertex functions, order − 1 for each of the sides in SIDES, then the interior ones.
"""

import math
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any

import numpy as np

from ..arrays import Points, Reals

SIDES = (
    (1, 2),
    (0, 2),
    (0, 1),
)  # side k is opposite vertex k, and runs from its lower vertex to its higher
CORNERS = np.array([0, 1, 1j])
_STEP = 1e-30  # a complex step differentiates without cancellation


def barycentric(at: Points) -> tuple[Reals, Reals, Reals]:
    return 1 - at.real - at.imag, at.real, at.imag


def values(order: int, at: Points, interior: bool = True) -> Reals:
    """Shape (functions, *at.shape)."""
    return _functions(order, at.real, at.imag, interior)


def slopes(order: int, at: Points, interior: bool = True) -> Reals:
    """The derivatives along the two reference axes, of shape (functions, 2, *at.shape)."""
    xi = np.stack([at.real + 1j * _STEP, at.real + 0j])
    eta = np.stack([at.imag + 0j, at.imag + 1j * _STEP])
    return _functions(order, xi, eta, interior).imag / _STEP


def side_table(order: int, at: Points, sloped: bool) -> Reals:
    """`values` or `slopes` of the sides' own functions. A single row of points serves many elements, and is kept."""
    if len(at) == 1 and at.size <= 400:
        return _kept_side_table(order, at.astype(complex).tobytes(), sloped)
    return (slopes if sloped else values)(order, at, interior=False)[3:]


@lru_cache(64)
def _kept_side_table(order: int, at: bytes, sloped: bool) -> Reals:
    return (slopes if sloped else values)(
        order, np.frombuffer(at, dtype=complex)[None], interior=False
    )[3:]


@cache
def side_columns(order: int) -> Any:
    """For each side, its two vertex functions and then its own: shape (3, order + 1)."""
    return np.array(
        [[*SIDES[k], *range(3 + k * (order - 1), 3 + (k + 1) * (order - 1))] for k in range(3)]
    )


@cache
def gauss(count: int) -> tuple[Reals, Reals]:
    """Points and weights on [0, 1]."""
    x, weights = np.polynomial.legendre.leggauss(count)
    return (x + 1) / 2, weights / 2


@cache
def triangle_rule(count: int) -> tuple[Points, Reals]:
    """A square's Gauss rule collapsed onto the triangle; exact to degree 2·count − 2."""
    s, weights = gauss(count)
    return (np.outer(1 - s, s) + 1j * s[:, None]).ravel(), np.outer(
        weights * (1 - s), weights
    ).ravel()


@cache
def side_rule(order: int, count: int) -> tuple[Reals, Reals, Reals]:
    """A side's functions and their slopes at Gauss points, each (order + 1, count), and the weights."""
    s, weights = gauss(count)
    rows = side_columns(order)[2]
    return values(order, s + 0j, False)[rows], slopes(order, s + 0j, False)[rows, 0], weights


def fit_side(order: int, slope: Any) -> Any:
    """The coefficients of a side's own functions, from slopes at Gauss points along the last axis."""
    _, table, weights = side_rule(order, slope.shape[-1])
    return slope @ (table[2:] * weights).T  # the slopes of the side functions are orthonormal


def _functions(order: int, xi: Any, eta: Any, interior: bool) -> Any:
    corner = [1 - xi - eta, xi, eta]
    low, high = (np.stack([corner[side[end]] for side in SIDES]) for end in (0, 1))
    sides = np.stack(list(_side_functions(order, low, high)), axis=1)
    parts = [np.stack(corner), sides.reshape(3 * (order - 1), *xi.shape)]
    if interior and order > 2:
        parts += _interior_functions(order, sides[2], eta)
    return np.concatenate(parts)


def _side_functions(order: int, a: Any, b: Any) -> Iterator[Any]:
    """Integrated Legendre polynomials, with the factor a·b kept apart so that they keep their digits by a vertex."""
    x, width, bubble = b - a, (a + b) ** 2, a * b
    before, slope = 0 * x, 1 + 0 * x  # the derivatives of successive Legendre polynomials
    for n in range(1, order):
        yield bubble * slope * (-2 * math.sqrt(2 * n + 1) / (n * (n + 1)))
        before, slope = slope, ((2 * n + 1) * x * slope - (n + 1) * width * before) / n


def _interior_functions(order: int, base: Any, eta: Any) -> Iterator[Any]:
    """Each function of side 2 times Jacobi polynomials in eta, which keep them close to orthogonal."""
    alpha = (2.0 * np.arange(2, order) - 1).reshape(-1, *[1] * eta.ndim)
    x = 2 * eta - 1
    before, last = 0 * base[:-1], base[:-1] * eta
    for n in range(1, order - 1):
        yield last
        a, before, last = alpha[: len(last) - 1], before[: len(last) - 1], last[:-1]
        c = 2 * n + a
        ahead = (c - 1) * (c * (c - 2) * x + a * a) * last - 2 * (n + a - 1) * (n - 1) * c * before
        before, last = last, ahead / (2 * n * (n + a) * (c - 2))
