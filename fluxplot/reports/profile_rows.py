"""What a profile comes to, in a few rows."""

import numpy as np

from ..problem import vocabulary_of
from ..results.profile import Profile
from ..results.solution import Solution
from ..words import capitalised
from .amounts import Amounts
from .numbers import temperature_places
from .rows import Labelled


def profile_rows(solution: Solution, profile: Profile) -> list[Labelled]:
    words = vocabulary_of(solution.problem)
    amounts = Amounts(solution.problem)
    stretches = profile.stretches
    temperatures = np.concatenate([stretch.temperature for stretch in stretches])
    fluxes = np.concatenate([stretch.flux for stretch in stretches])
    length = sum(np.ptp(stretch.distance) for stretch in stretches)
    route = f"{profile.route}: {length:.6g} {solution.units}"
    if len(profile.runs) > 1:
        route += f" in {len(profile.runs)} runs"

    places = min(3, temperature_places(solution))
    coldest = amounts.temperature(np.nanmin(temperatures), places)
    hottest = amounts.temperature(np.nanmax(temperatures), places)
    flux = "infinite at a sharp corner"
    if not np.isnan(fluxes).any():
        ends = (
            amounts.heat(value, words.shown_flux.unit, 3) for value in (fluxes.min(), fluxes.max())
        )
        way = f" into the {words.solid}" if profile.is_on_boundary else ""
        flux = _range(*ends) + way
    return [
        ("Profile", route),
        (capitalised(words.potential.name), _range(coldest, hottest)),
        (capitalised(words.shown_flux.name), flux),
    ]


def _range(least: str, greatest: str) -> str:
    return least if least == greatest else f"from {least} to {greatest}"
