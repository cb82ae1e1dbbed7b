"""The temperatures that a net's increments divide."""

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Reals
from ..mesh.locate import lattice
from ..solver.analysis import Analysis
from ..solver.extremes import Extremes
from ..solver.fields import Fields

# Shares of the driving temperature difference
_NEARLY_EMPTY = 0.4  # a solid with less than this gets a span of its own
_ROUNDING = 1e-9  # and one with less than this has no range to speak of
_LEAST_OUTSIDE_JOINTS = 0.01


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
    """The driving temperatures, or the solid's own if it generates or has little of their range."""
    if analysis.drive.generates:
        return _own_span(analysis)
    span = _driving_span(analysis)
    if _ROUNDING < span.filled < _NEARLY_EMPTY:
        span = _own_span(analysis)
    if analysis.fields.section.has_joints:
        return replace(span, filled=span.filled * _share_outside_joints(analysis.fields))
    return span


def _share_outside_joints(fields: Fields) -> float:
    """The share of the solid's range that some part of it has, and that no joint jumps over."""
    sampled = _sampled(fields)
    rising = np.argsort(sampled.min(axis=1))
    least = sampled.min(axis=1)[rising]
    greatest_so_far = np.maximum.accumulate(sampled.max(axis=1)[rising])
    skipped = np.maximum(least[1:] - greatest_so_far[:-1], 0).sum()
    return max(_LEAST_OUTSIDE_JOINTS, float(1 - skipped / (np.ptp(sampled) or 1)))


def _sampled(fields: Fields) -> Reals:
    """Temperatures all over each element that has any: (elements, points)."""
    return fields.values(fields.temperature, np.flatnonzero(~fields.idle), lattice(4)[None])


def _own_span(analysis: Analysis) -> Span:
    least, greatest = Extremes(analysis).of_solid
    rise = analysis.units.rise
    return Span(rise(least.temperature), rise(greatest.temperature), 1.0, is_solids_own=True)


def _driving_span(analysis: Analysis) -> Span:
    """The driving temperatures, widened to those in the solid if sources take it beyond them."""
    sampled = _sampled(analysis.fields)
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
