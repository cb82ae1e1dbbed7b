"""Radiation, by Newton's method: each step solves with the tangent of the fourth-power law.

That law is convex, so after its first step the method comes down on the answer from above.
"""

from typing import NamedTuple

import numpy as np

from ..arrays import Reals
from ..errors import GeometryError
from ..problem.laws import STEFAN_BOLTZMANN
from .films import Exposed
from .temperature import TemperatureEquations
from .units import Units

_MOST_STEPS = 60  # from far above, each takes off a quarter: 3,000 K to 3 K needs 24
_COLDEST = 1e-3  # K; at absolute zero the tangent would be flat
_COLDEST_START = 1.0  # K
_SHARE = 0.1  # of the tolerance
_RIPPLE = 0.02  # of the hottest: so far may a coarse mesh undershoot


class Settled(NamedTuple):
    """T, (elements, functions), and what the last step left undone, as a share of the energy."""

    temperature: Reals
    doubt: float


def settle(
    equations: TemperatureEquations, exposed: Exposed, units: Units, tolerance: float
) -> Settled:
    """T under the true laws of the `exposed` sides. Without radiation, that takes one solve."""
    radiates = exposed.emissivity > 0
    if not radiates.any():
        return Settled(equations.solve(exposed), 0.0)

    levels = units.base + exposed.level  # absolute, as are `about` and `found`
    start = _first_guess(equations, exposed, units)
    about = np.full(radiates.shape, start)
    for _ in range(_MOST_STEPS):
        temperature = equations.solve(exposed.tangent(about - levels, units.base))
        found = levels + exposed.above_level(temperature)
        if found[radiates].min() < -_RIPPLE * start:  # and the answer lies lower still
            raise GeometryError(
                "More heat is taken out than radiation can bring in, even at absolute zero, so "
                "there is no steady state. Check the signs and sizes of the heat that is given."
            )

        # The tangent misses the flux by h·(3/2)·change²/T, and h·span is about the flux itself.
        found = np.maximum(found, _COLDEST)
        misses = 1.5 * (found - about) ** 2 / about
        span = max(abs(temperature[:, :3]).max(), 1e-12 * start)
        doubt = float(misses[radiates].max() / span)
        if doubt <= _SHARE * tolerance:
            break
        about = _next_guess(about, found)
    return Settled(temperature, doubt)


def _first_guess(equations: TemperatureEquations, exposed: Exposed, units: Units) -> float:
    """An absolute temperature: the hottest that is given, raised to radiate all the given heat."""
    outside = exposed.level + np.maximum(exposed.ambient, exposed.surroundings)
    hottest = units.base + max(outside.max(), equations.given[:, :3].max())
    areas = exposed.sides.areas * exposed.sides.weights
    heat = equations.load[:, :3].sum() + (exposed.flux * areas).sum()
    strength = STEFAN_BOLTZMANN * (exposed.emissivity * areas).sum()
    return max((hottest**4 + max(heat, 0) / strength) ** 0.25, _COLDEST_START)


def linear_at(exposed: Exposed, temperature: Reals, units: Units) -> Exposed:
    """The sides with any radiation replaced by its tangent at the field T."""
    if not exposed.emissivity.any():
        return exposed
    coldest = _COLDEST - units.base - exposed.level
    return exposed.tangent(np.maximum(exposed.above_level(temperature), coldest), units.base)


def _next_guess(about: Reals, found: Reals) -> Reals:
    """The temperatures found, held back where a flat tangent has sent them far too high."""
    with_that_flux = (about**3 * np.maximum(4 * found - 3 * about, 0)) ** 0.25
    ceiling = np.maximum(2 * about, with_that_flux)
    return np.minimum(found, ceiling)
