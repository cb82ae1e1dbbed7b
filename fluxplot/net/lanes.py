"""Divide the heat that enters the section into equal lanes, and find where their adiabats start."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np

from ..arrays import Indices, Points, Reals
from ..errors import GeometryError
from ..problem import HeatRate, Insulated
from .walk import Crossings, Lattice

MAX_LANES = 20_000
_SLIVER = 1e-3  # a part-lane thinner than this is the solver's error, not a lane
_FINEST = 2e-3  # of the size: endlessly many lanes crowd into where hot touches cold, and these are left out


@dataclass(frozen=True)
class Lane:
    """Between adiabats `left` and `left` + 1. It carries `fraction` of a whole lane's heat.

    `before` is how many lanes lie between it and where its stretch of surface starts counting. A lane that leaves a
    floating conductor carries heat that was `counted` already.
    """

    left: int
    fraction: float
    before: float
    counted: bool


@dataclass(frozen=True)
class Layout:
    seeds: Crossings
    heats: Reals  # where each adiabat is along its stretch of surface
    interior: Indices  # whether each adiabat is inside the solid, and not along its edge
    lanes: list[Lane]


@dataclass(frozen=True)
class _Inlet:
    """Successive links of the lattice along the surface, through which heat enters."""

    element: Indices
    low: Indices
    high: Indices
    heat: Reals  # up to each node, in lanes
    places: Points
    closed: bool
    counted: bool
    reverses: tuple[bool, bool]  # whether each end is mid-way along a surface, where heat starts to leave instead


def lay_out_lanes(lattice: Lattice, lane: float, clashes: tuple[complex, ...], endless: bool, inset: float) -> Layout:
    """`lane` is the heat of a whole one. The adiabat along an edge is followed `inset` lanes inside the solid."""
    seeds, places, lanes = [], [], []
    interior: list[bool] = []
    for inlet in _inlets(lattice, lane):
        stops, origin = _stops(inlet, clashes, endless)
        total, first = inlet.heat[-1], len(interior)
        first_inset, last_inset = np.minimum(inset * min(1.0, total), np.diff(stops)[[0, -1]] / 50)
        heats = np.clip(stops, first_inset, total - last_inset)
        link = np.searchsorted(inlet.heat, heats) - 1
        element, low = inlet.element[link], inlet.low[link]
        level = lattice.value(lattice.stream, element, low) + (heats - inlet.heat[link]) * lane
        seeds.append(Crossings(first + np.arange(len(link)), element, low, inlet.high[link], level, 0 * level))
        places.append(heats * lane)
        at_ends = {0.0: inlet.closed or inlet.reverses[0], total: inlet.reverses[1]}
        interior += [at_ends.get(stop, True) for stop in stops]
        found = [
            Lane(
                first + n, 1.0 if abs(b - a - 1) < 1e-9 else b - a, min(abs(a - origin), abs(b - origin)), inlet.counted
            )
            for n, (a, b) in enumerate(pairwise(stops))
        ]
        lanes += found[::-1] if origin == total else found
        if len(lanes) > MAX_LANES:
            raise _too_many()
    return Layout(Crossings.joined(seeds), np.concatenate(places), np.array(interior), lanes)


def _too_many() -> GeometryError:
    return GeometryError(f"The net would have more than {MAX_LANES:,} lanes. Ask for fewer increments, or only solve.")


def _stops(inlet: _Inlet, clashes: tuple[complex, ...], endless: bool) -> tuple[list[float], float]:
    """The heats at which lanes part, and the one from which they are counted."""
    heat, places, total = inlet.heat, inlet.places, float(inlet.heat[-1])
    widths = abs(np.diff(places)) / np.maximum(np.diff(heat), 1e-300)
    unending = [any(abs(z - clash) < 1e-2 for clash in clashes) or (endless and abs(z) > 10) for z in places[[0, -1]]]
    if inlet.closed or not any(unending):
        # Count from the end where lanes are narrowest, which leaves the part-lane the most room for its label.
        origin = 0.0 if inlet.closed or widths[0] <= widths[-1] * (1 + 1e-3) else total
        low, high = 0.0, total
    else:
        reach = np.maximum(abs(places[1:]), abs(places[:-1]))
        near = reach <= max(10, reach.min())
        shown = np.flatnonzero(near & (widths >= min(_FINEST, 0.1 * widths[near].max())))
        low, high = heat[shown[0]] if unending[0] else 0.0, heat[shown[-1] + 1] if unending[1] else total
        origin = heat[shown[np.argmax(widths[shown])]] if all(unending) else total if unending[0] else 0.0
    if high - low > MAX_LANES:
        raise _too_many()
    stops = [origin + n for n in range(math.ceil(low - origin), math.floor(high - origin) + 1)]
    for end, is_unending in zip((0.0, total), unending, strict=True):
        if not is_unending and end != origin:
            stops = [stop for stop in stops if stop == origin or abs(stop - end) > _SLIVER] + [end]
    return sorted(stops) if len(stops) > 1 else [low, high], origin


def _inlets(lattice: Lattice, lane: float) -> Iterator[_Inlet]:
    surface = lattice.fields.surface
    nodes = lattice.side_nodes(surface.element, surface.side)
    gains = (np.diff(lattice.value(lattice.stream, surface.element[:, None], nodes)) / lane).ravel()
    element, low, high = np.repeat(surface.element, lattice.divisions), nodes[:, :-1].ravel(), nodes[:, 1:].ravel()
    noise = _SLIVER * min(1.0, gains[gains > 0].sum())
    kind = np.zeros(len(gains), dtype=int)  # 0 where no heat enters, 1 where it does, 2 where it enters again
    sizes = [(piece.sides.stop - piece.sides.start) * lattice.divisions for piece in surface.pieces]
    piece_of = np.repeat(np.arange(len(sizes)), sizes)
    for _, pieces in groupby(surface.pieces, key=lambda piece: piece.loop):
        spans = [(p, slice(p.sides.start * lattice.divisions, p.sides.stop * lattice.divisions)) for p in pieces]
        for piece, span in spans:
            if not isinstance(piece.condition, Insulated) and gains[span][gains[span] > 0].sum() > noise:
                one_way = -gains[span][gains[span] < 0].sum() < noise
                kind[span] = (one_way | (gains[span] > 0)) * (2 if piece.condition == HeatRate(0.0) else 1)
        loop = np.arange(spans[0][1].start, spans[-1][1].stop)
        changes = np.flatnonzero(kind[loop] != np.roll(kind[loop], 1))
        runs = np.split(np.roll(loop, -changes[0]), changes[1:] - changes[0]) if len(changes) else [loop]
        for run in runs:
            if kind[run[0]] and gains[run].sum() > noise:
                heat = np.maximum.accumulate(np.append(0, np.cumsum(gains[run])))
                at = lattice.at[np.append(low[run], high[run[-1]])]
                places = lattice.mesh.places(np.append(element[run], element[run[-1]]), at[:, None])[:, 0]
                beyond = loop[(run[[0, -1]] - loop[0] + [-1, 1]) % len(loop)]
                first, last = (piece_of[beyond] == piece_of[run[[0, -1]]]) & (kind[beyond] == 0)
                closed, counted = not len(changes), kind[run[0]] == 1
                yield _Inlet(element[run], low[run], high[run], heat, places, closed, counted, (first, last))
