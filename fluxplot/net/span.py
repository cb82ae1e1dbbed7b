"""The temperatures that a net's increments divide."""

from dataclasses import dataclass

import numpy as np

from ..mesh.locate import lattice
from ..solver.analysis import Analysis
from ..solver.extremes import Extremes

# Shares of the driving temperature difference
_NEARLY_EMPTY = 0.4  # a solid with less than this gets a span of its own
_ROUNDING = 1e-9  # and one with less than this has no range to speak of


@dataclass(frozen=True)
class Span:
    """A range of temperature, in the solver's units."""

    coldest: float
    hottest: float
    filled: float  # the share of it that the solid has
    is_solids_own: bool = False  # and not that of the driving temperatures

    @property
    def width(self) -> float:
        return self.hottest - self.coldest


def choose_span(analysis: Analysis) -> Span:
    """The driving temperatures, or the solid's own if it has little of their range."""
    driving = _driving_span(analysis)
    if not _ROUNDING < driving.filled < _NEARLY_EMPTY:
        return driving
    least, greatest = Extremes(analysis).of_solid
    rise = analysis.units.rise
    return Span(rise(least.temperature), rise(greatest.temperature), 1.0, is_solids_own=True)


def _driving_span(analysis: Analysis) -> Span:
    """The driving temperatures, widened to those in the solid if sources take it beyond them."""
    fields = analysis.fields
    sampled = fields.values(fields.temperature, np.flatnonzero(~fields.idle), lattice(4)[None])
    least = float(sampled.min())
    greatest = float(sampled.max())

    coldest = 0.0
    hottest = analysis.units.rise(analysis.drive.temperatures[-1])
    if analysis.drive.sources:
        hottest = max(hottest, greatest)
        if least <= -1e-4 * hottest:  # below zero by more than the solver's error
            coldest = least
    if analysis.reduction.swaps:  # the section is the hot half of the body
        least = coldest + hottest - greatest
    filled = (greatest - least) / (hottest - coldest)
    return Span(coldest, hottest, filled=float(np.clip(filled, _ROUNDING, 1)))
