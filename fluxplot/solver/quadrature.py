"""Gauss rules, and how far one can fall short of an integral that has the weight 1/r.

Between two radii, some polynomial P of degree n − 1 has |1 − r·P| ≤ δ = 1/Tₙ(σ), where Tₙ is
Chebyshev's and σ = (far + near)/(far − near). A rule with positive weights that integrates f·P
exactly, for f ≥ 0, therefore gives at least (1 − δ)/(1 + δ) of ∫ f/r. With `spare` points more each
way than f needs, n is 2·spare + 1.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..arrays import Indices, Points, Reals
from ..mesh import basis

_SPARES = np.array([2, 5, 9, 15, 24, 40])  # few sizes, so that elements share their rules


@dataclass(frozen=True)
class Rule:
    """A quadrature rule on the reference triangle."""

    at: Points  # (1, points)
    weights: Reals  # (points,)
    slopes: Reals  # (functions, 2, points)


@lru_cache(128)
def rule(order: int, spare: int, apex: int = 2) -> Rule:
    """Exact for a straight, plane element, with `spare` more points. They radiate from `apex`."""
    at, weights = basis.triangle_rule(order + spare)
    if apex != 2:
        _, xi, eta = np.roll(basis.barycentric(at), apex - 2, axis=0)
        at = xi + 1j * eta
    return Rule(at[None, :], weights, basis.slopes(order, at))


def radius_ratios(radii: Reals) -> Reals:
    """For each row of vertices, the nearest radius over the farthest.

    Those on the axis do not count. Along a side on the axis, a factor r of the flux cancels their
    share of 1/r; at a lone vertex, that of a rule that radiates from it does.
    """
    farthest = radii.max(axis=1)
    return np.where(radii > 0, radii, farthest[:, None]).min(axis=1) / farthest


def spares_needed(ratios: Reals, allowed: float) -> Indices:
    """The fewest spare points that keep the `shortfall` within `allowed`, or else the most."""
    too_few = shortfall(ratios[:, None], _SPARES[:-1]) > allowed
    return _SPARES[too_few.sum(axis=1)]


def shortfall(ratios: Reals, spare: Indices | int) -> Reals:
    """The true integral is at most 1 + this times the rule's."""
    root = np.sqrt(ratios)
    decay = ((1 - root) / (1 + root)) ** (2 * spare + 1)
    return 4 * decay / np.maximum(1 - decay, 1e-150) ** 2  # 2δ/(1 − δ), for δ = 2/(decay + 1/decay)
