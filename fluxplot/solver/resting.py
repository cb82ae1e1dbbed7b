"""The temperature at which a surface with a film passes no heat."""

from ..problem.laws import STEFAN_BOLTZMANN, Inflow
from .units import Units

_BISECTIONS = 200


def levelled(law: Inflow, units: Units) -> Inflow:
    """The same law with one temperature and no flux, as an edge that runs to infinity needs.

    That temperature is the one at which it passes no heat. The law is constant, in the solver's
    units, and has a film.
    """
    temperature = resting_temperature(law, units.base)
    return Inflow(
        h=law.h,
        ambient=temperature if law.h else 0.0,
        emissivity=law.emissivity,
        surroundings=temperature if law.emissivity else 0.0,
    )


def resting_temperature(law: Inflow, base: float) -> float:
    """Where a constant law with a film passes no heat, in kelvins above the absolute `base`."""
    flux, ambient, surroundings = law.flux, law.ambient, law.surroundings
    assert isinstance(flux, float) and isinstance(ambient, float)
    assert isinstance(surroundings, float)
    if not law.emissivity:
        return ambient + flux / law.h
    if not flux and (not law.h or ambient == surroundings):
        return surroundings

    strength = STEFAN_BOLTZMANN * law.emissivity
    low = -base
    high = max(ambient, surroundings) + (abs(flux) / strength) ** 0.25
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        radiated = strength * ((base + middle) ** 4 - (base + surroundings) ** 4)
        if flux + law.h * (ambient - middle) > radiated:
            low = middle
        else:
            high = middle
    return low
