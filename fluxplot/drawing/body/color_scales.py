"""Choose the round levels at which a colour map changes its colour."""

import math
from dataclasses import dataclass

import numpy as np

from ...arrays import Reals
from ...reports.numbers import with_minus
from ...solver.facets import Facets

_MOST_BANDS = 16
_HAIR = 1e-6  # of a step: a value that passes a level by less needs no further band
_HIGH_CONTRAST = 25.0  # the top of a flux's range over its lower quartile
_MOST_DECADES = 5
_FAINTEST = 0.05  # of the area may lie below a logarithmic scale
_ROUND_A_CORNER = 0.005  # of a material's area may lie above the scale, where the flux is infinite
_IN_A_DECADE = ((1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3))


@dataclass(frozen=True)
class ColorScale:
    """The rising borders of the bands. The first may be −∞, and the last +∞."""

    levels: Reals
    is_logarithmic: bool = False

    @property
    def numbers(self) -> tuple[str, ...]:
        """The levels as text; an infinite one has none."""
        return tuple(_text(level) if math.isfinite(level) else "" for level in self.levels)

    @property
    def shares(self) -> Reals:
        """How far along its palette each band's colour lies."""
        return np.linspace(0, 1, len(self.levels) - 1)


def even_scale(least: float, greatest: float) -> ColorScale:
    """Equal round steps that cover a range."""
    finest = (greatest - least) / _MOST_BANDS
    power = 10.0 ** math.floor(math.log10(finest))
    step = next(power * digit for digit in (1, 2, 2.5, 5, 10) if power * digit >= finest)
    first = math.floor(least / step + _HAIR)
    last = math.ceil(greatest / step - _HAIR)
    places = 1 - math.floor(math.log10(step))
    return ColorScale(np.round(step * np.arange(first, last + 1), places) + 0.0)


def flux_scale(facets: Facets, sizes: Reals, is_unbounded: bool) -> ColorScale:
    """The scale for the nodes' sizes of flux. It is logarithmic if they differ greatly.

    If they are unbounded, it leaves the surroundings of the sharp corners to an open band.
    """
    in_triangles = sizes[facets.triangles].mean(axis=1)
    areas = facets.areas
    top = float(sizes.max())
    if is_unbounded:
        # By material, since a thin metal part has little area and most of the heat.
        owners = [facets.material == material for material in np.unique(facets.material)]
        top = max(_quantile(in_triangles[own], areas[own], 1 - _ROUND_A_CORNER) for own in owners)
    top = top or 1.0

    is_logarithmic = top > _HIGH_CONTRAST * _quantile(in_triangles, areas, 0.25)
    if is_logarithmic:
        bottom = max(_quantile(in_triangles, areas, _FAINTEST), top / 10**_MOST_DECADES)
        levels = np.append(-np.inf, _logarithmic_levels(bottom, top))
    else:
        levels = even_scale(0, top).levels
    return ColorScale(np.append(levels, np.inf) if is_unbounded else levels, is_logarithmic)


def _logarithmic_levels(bottom: float, top: float) -> Reals:
    """Round numbers from just above `bottom` to the first that reaches `top`."""
    powers = 10.0 ** np.arange(math.floor(math.log10(bottom)), math.log10(top) + 2)
    for digits in _IN_A_DECADE:
        ladder = np.outer(powers, digits).ravel()
        levels = ladder[np.searchsorted(ladder, bottom) : np.searchsorted(ladder, top) + 1]
        if len(levels) <= _MOST_BANDS:
            break
    return levels


def _quantile(values: Reals, areas: Reals, share: float) -> float:
    """The value that a share of the area stays below."""
    rising = np.argsort(values)
    area_below = np.cumsum(areas[rising])
    return float(values[rising[np.searchsorted(area_below, share * area_below[-1])]])


def _text(level: float) -> str:
    return with_minus(np.format_float_positional(level, 12, fractional=False, trim="-"))
