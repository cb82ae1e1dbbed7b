"""A profile's chart: the temperature above, and the heat flux below."""

from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...arrays import Reals
from ...reports.amounts import Amounts
from ...reports.numbers import with_minus
from ...results.profile import Profile
from ...results.solution import Solution, workings_of
from ...words import capitalised
from ..fonts import font_for
from ..page.text_line import TextLine
from ..settings import own_settings
from ..style import Style, style_in
from .chart import chart_page

_MOST_JOINTS = 40
_LEAST_RANGE = 1e-3  # of a value's size, so that noise on a constant cannot pass for a trend
_NEAR_CORNER = 0.01  # of the length: the flux there may run off the chart


@own_settings()
def draw_profile(solution: Solution, profile: Profile) -> Figure:
    style = style_in(solution.problem.physics, solution.problem.plot.style)
    words = workings_of(solution).analysis.reduction.whole.words
    amounts = Amounts(solution.problem)
    figure, (above, below) = chart_page(solution.title, [1, 1], style)
    flux = _joined(profile, "flux")
    unit_size, flux_unit = amounts.heat_unit(words.shown_flux.unit)
    if not words.is_thermal:
        typical = float(abs(np.nan_to_num(flux)).mean())
        unit_size, flux_unit = amounts.scale_unit(typical, words.shown_flux.unit)
    distance = _joined(profile, "distance")
    temperature = _joined(profile, "temperature")
    flux = flux / unit_size

    above.plot(distance, temperature, color=style.surfaces[-1], lw=1.6)
    above.set_ylabel(f"{capitalised(words.potential.name)}, {amounts.temperature_unit}")
    _widen(above, temperature)
    below.plot(distance, flux, color=style.adiabat.color, lw=1.6)
    way = f" into the {words.solid}" if profile.is_on_boundary else ""
    below.set_ylabel(f"{capitalised(words.shown_flux.name)}{way}, {flux_unit}")
    infinite = np.unique(distance[np.isnan(flux) & ~np.isnan(temperature)])
    _scale_flux(below, distance, flux, infinite)
    if len(infinite):
        label = f"infinite {words.shown_flux.name}, at a sharp corner"
        top = below.get_xaxis_transform()
        marks: dict[str, Any] = {
            "transform": top,
            "color": style.ink,
            "clip_on": False,
            "label": label,
        }
        below.plot(infinite, np.ones(len(infinite)), "^", ms=5, **marks)

    for axes in (above, below):
        axes.ticklabel_format(useOffset=False)
        _mark_joints(axes, profile, style)
    if not profile.is_on_boundary:
        for before, after in pairwise(profile.runs):
            gap = before[-1].distance[-1], after[0].distance[0]
            label = f"outside the {words.solid}" if before is profile.runs[0] else ""
            above.axvspan(*gap, color="#eeeeee", lw=0)
            below.axvspan(*gap, color="#eeeeee", lw=0, label=label)
    route = profile.route if profile.is_on_boundary else with_minus(profile.route)
    text = TextLine(f"Distance {route}, {solution.units}", 10, style.ink).shortened(560).text
    below.set_xlabel(text, parse_math=False, fontproperties=font_for(text, 10, False))
    if below.get_legend_handles_labels()[0]:
        figure.legend(loc="outside lower center", ncols=2, fontsize=9, frameon=False)
    return figure


def _joined(profile: Profile, column: str) -> Reals:
    """One column of all the stretches, with NaN after each run."""
    runs = [[*(getattr(stretch, column) for stretch in run), [np.nan]] for run in profile.runs]
    return np.concatenate([part for run in runs for part in run])


def _widen(axes: Axes, values: Reals) -> None:
    low, high = np.nanmin(values), np.nanmax(values)
    least = _LEAST_RANGE * max(abs(low), abs(high)) or 1.0
    if high - low < least / 100:
        axes.set_ylim(low - 10 * least, high + 10 * least)


def _scale_flux(axes: Axes, distance: Reals, flux: Reals, infinite: Reals) -> None:
    """From zero, and up to the greatest that is not beside a sharp corner."""
    near = _NEAR_CORNER * (np.nanmax(distance) - np.nanmin(distance))
    is_clear = (abs(distance[:, None] - infinite) > near).all(axis=1) & ~np.isnan(flux)
    low = flux[is_clear].min(initial=0)
    high = flux[is_clear].max(initial=0)
    margin = (0.25 if len(infinite) else 0.06) * (high - low) or 1.0
    axes.set_ylim(low - margin if low or not high else 0, high + margin if high or not low else 0)


def _mark_joints(axes: Axes, profile: Profile, style: Style) -> None:
    """A thin line at each interface, corner and gap, unless there is a crowd."""
    stretches = profile.stretches
    if len(stretches) > _MOST_JOINTS:
        return
    for before, after in pairwise(stretches):
        for place in {before.distance[-1], after.distance[0]}:
            axes.axvline(place, color=style.faint, lw=0.6, ls=(0, (3, 2)), zorder=1)
