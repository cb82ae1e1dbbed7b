"""Divide the heat that enters the section into equal lanes, and find where their adiabats start."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..arrays import Mask, Reals
from ..errors import GeometryError
from ..vocabulary import Vocabulary
from .inlets import SLIVER, Inlet, find_inlets
from .walk import Crossings, Lattice

MAX_LANES = 20_000

# Lengths are in units of the section's size.
_FINEST = 2e-3  # endlessly many lanes crowd into where hot touches cold; narrower ones are left out
AT_CLASH = 1e-2  # an inlet that ends this near to where hot touches cold ends there
FAR_OUT = 10  # where hot and cold run side by side for ever, lanes are drawn this far out


@dataclass(frozen=True)
class Lane:
    """The strip between adiabats `left` and `left` + 1, with `fraction` of a whole lane's heat.

    A lane that leaves a floating conductor is not `counted`: its heat was counted on the way in.
    """

    left: int
    fraction: float
    counted: bool


@dataclass(frozen=True)
class Division:
    """An inlet divided into lanes.

    `stops` are where the lanes part, rising, in lanes' worth of heat from the inlet's start.
    """

    inlet: Inlet
    stops: list[float]
    is_numbered_backwards: bool = False


@dataclass(frozen=True)
class Layout:
    """The lanes, and the starts of the adiabats that bound them. The arrays are (adiabats,)."""

    divisions: list[Division]
    lanes: list[Lane]
    seeds: Crossings
    heats: Reals  # the heat that enters each adiabat's inlet before it
    interior: Mask  # whether each is inside the solid, and not along its edge

    def split(self, lanes: list[Lane], parts: int) -> list[Division]:
        """Each of these lanes, divided into narrower ones of equal heat."""
        adiabats = [
            (division.inlet, stop) for division in self.divisions for stop in division.stops
        ]
        divisions = []
        for lane in lanes:
            inlet, start = adiabats[lane.left]
            _, end = adiabats[lane.left + 1]
            divisions.append(Division(inlet, np.linspace(start, end, parts + 1).tolist()))
        return divisions


def divide_inlets(
    lattice: Lattice, lane_heat: float, clashes: tuple[complex, ...]
) -> list[Division]:
    """Each inlet as whole lanes and what is left. `clashes` are where hot touches cold."""
    words = lattice.fields.section.words
    has_endless_clash = lattice.fields.surface.endless_clash

    def has_endless_lanes(end: complex) -> bool:
        is_at_clash = any(abs(end - clash) < AT_CLASH for clash in clashes)
        return is_at_clash or (has_endless_clash and abs(end) > FAR_OUT)

    divisions = []
    lane_count = 0
    for inlet in find_inlets(lattice, lane_heat):
        endless_start = has_endless_lanes(inlet.places[0])
        endless_end = has_endless_lanes(inlet.places[-1])
        division = _divide(inlet, endless_start, endless_end, words)
        divisions.append(division)
        lane_count += len(division.stops) - 1
        _check_lane_count(lane_count, words)
    return divisions


def lay_out_lanes(
    lattice: Lattice, divisions: list[Division], lane_heat: float, inset: float
) -> Layout:
    """Number the adiabats and find their starts. One along an edge is `inset` lanes inside."""
    lanes: list[Lane] = []
    seeds: list[Crossings] = []
    heats: list[Reals] = []
    interior: list[bool] = []
    for division in divisions:
        first_adiabat = len(interior)
        stops = _inset_stops(division, inset)
        lanes += _lanes(division, first_adiabat)
        seeds.append(_seeds(lattice, division.inlet, stops, lane_heat, first_adiabat))
        heats.append(stops * lane_heat)
        interior += [_is_interior(division.inlet, stop) for stop in division.stops]
    return Layout(
        divisions, lanes, Crossings.joined(seeds), np.concatenate(heats), np.array(interior)
    )


def _check_lane_count(count: float, words: Vocabulary) -> None:
    if count > MAX_LANES:
        raise GeometryError(
            f"The net would have more than {MAX_LANES:,} {words.lane}s. "
            f"Ask for fewer {words.increment}s, or only solve."
        )


def _divide(inlet: Inlet, endless_start: bool, endless_end: bool, words: Vocabulary) -> Division:
    """Step off whole lanes from an origin. An end with endlessly many lanes gets no part-lane."""
    widths = abs(np.diff(inlet.places)) / np.maximum(
        np.diff(inlet.heat), 1e-300
    )  # of a lane, by link
    if inlet.is_closed or not (endless_start or endless_end):
        # Count from the end where lanes are narrowest, to leave the part-lane room for its label.
        from_start = inlet.is_closed or widths[0] <= widths[-1] * (1 + 1e-3)
        origin = 0.0 if from_start else inlet.total
        low, high = 0.0, inlet.total
    else:
        low, high, origin = _drawn_range(inlet, widths, endless_start, endless_end)
    _check_lane_count(high - low, words)

    stops = [origin + n for n in range(math.ceil(low - origin), math.floor(high - origin) + 1)]
    for end, is_endless in ((0.0, endless_start), (inlet.total, endless_end)):
        if not is_endless and end != origin:
            stops = [stop for stop in stops if stop == origin or abs(stop - end) > SLIVER]
            stops.append(end)
    stops = sorted(stops) if len(stops) > 1 else [low, high]
    return Division(inlet, stops, is_numbered_backwards=origin == inlet.total)


def _drawn_range(
    inlet: Inlet, widths: Reals, endless_start: bool, endless_end: bool
) -> tuple[float, float, float]:
    """The least and greatest heats at which lanes can be seen, and the origin of their count."""
    distances = np.maximum(abs(inlet.places[1:]), abs(inlet.places[:-1]))
    is_near = distances <= max(FAR_OUT, distances.min())
    is_wide = widths >= min(_FINEST, 0.1 * widths[is_near].max())
    shown = np.flatnonzero(is_near & is_wide)
    low = inlet.heat[shown[0]] if endless_start else 0.0
    high = inlet.heat[shown[-1] + 1] if endless_end else inlet.total
    if endless_start and endless_end:
        widest = shown[np.argmax(widths[shown])]
        return low, high, inlet.heat[widest]
    return low, high, inlet.total if endless_start else 0.0


def _inset_stops(division: Division, inset: float) -> Reals:
    """The stops, with those at the inlet's ends moved in by a small share of their lanes."""
    total = division.inlet.total
    fractions = np.diff(division.stops)
    most = inset * min(1.0, total)
    first_inset = min(most, fractions[0] / 50)
    last_inset = min(most, fractions[-1] / 50)
    return np.clip(division.stops, first_inset, total - last_inset)


def _lanes(division: Division, first_adiabat: int) -> list[Lane]:
    lanes = []
    for left, (start, end) in enumerate(pairwise(division.stops), first_adiabat):
        is_whole = abs(end - start - 1) < 1e-9
        lanes.append(Lane(left, 1.0 if is_whole else end - start, division.inlet.is_counted))
    return lanes[::-1] if division.is_numbered_backwards else lanes


def _seeds(
    lattice: Lattice, inlet: Inlet, stops: Reals, lane_heat: float, first_adiabat: int
) -> Crossings:
    """Where the adiabat of each stop crosses the surface."""
    link = np.searchsorted(inlet.heat, stops) - 1
    stream_at_low = lattice.value(lattice.stream, inlet.element[link], inlet.low[link])
    return Crossings(
        line=first_adiabat + np.arange(len(stops)),
        element=inlet.element[link],
        low=inlet.low[link],
        high=inlet.high[link],
        level=stream_at_low + (stops - inlet.heat[link]) * lane_heat,
        shift=np.zeros(len(stops)),
    )


def _is_interior(inlet: Inlet, stop: float) -> bool:
    """Whether this stop's adiabat crosses the solid. A closed inlet's last repeats its first."""
    if stop == inlet.total:
        return inlet.reverses_at_end
    if stop == 0:
        return inlet.is_closed or inlet.reverses_at_start
    return True
