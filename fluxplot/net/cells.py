"""Cut the traced lines into the four sides of each cell."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Indices, Mask, Points, Reals
from .lanes import Layout
from .walk import Crossings, Lattice, Trace

POINTS_PER_SIDE = 13
_NUDGE = 1e-6  # of an increment: the isotherm on a surface is followed just inside the solid


@dataclass(frozen=True)
class Outlines:
    """`sides` has shape (cells, 4, points), in the order ab, cd, ac, bd. Heat runs from a to b and from c to d.

    A cell lies in `lane`, between `rows[row]` and `rows[row + 1]`. `broken` counts those that have no four sides,
    because their lane parts round a hole or between two surfaces.
    """

    sides: Points
    lane: Indices
    row: Indices
    element: Indices  # one that holds the middle of ab
    mixed: Mask  # whether it lies in more than one material
    broken: int


def outline_cells(lattice: Lattice, adiabats: Trace, layout: Layout, rows: Reals) -> Outlines:
    """`rows` are the temperatures that bound cells, rising."""
    position, level = _corners(adiabats, rows)
    left = np.array([lane.left for lane in layout.lanes], dtype=int)
    present = np.isfinite(position[left]) & np.isfinite(position[left + 1])
    lane, row = np.nonzero(present[:, :-1] & present[:, 1:])
    if not len(lane):
        return Outlines(np.zeros((0, 4, POINTS_PER_SIDE), dtype=complex), lane, row, lane, lane > 0, 0)
    rung_lane, rung_row = np.nonzero(present)
    heats = np.diff(layout.heats)[left[rung_lane]]
    starts = left[rung_lane], rung_row
    rungs = _rungs(lattice, adiabats, position[starts], level[starts], heats)
    rung = (np.cumsum(present) - 1).reshape(present.shape)
    ab, cd = (
        _resampled(adiabats.places, position[line, row + 1], position[line, row])
        for line in (left[lane], left[lane] + 1)
    )
    ac, bd = rungs[rung[lane, row + 1]], rungs[rung[lane, row]]
    whole = np.ones(len(lane), dtype=bool)
    for across, corner in ((ac, cd[:, 0]), (bd, cd[:, -1])):
        whole &= abs(across[:, -1] - corner) <= 0.2 * np.minimum(abs(np.diff(across)).sum(1), abs(np.diff(cd)).sum(1))
        across[:, -1] = corner
    ac[:, 0], bd[:, 0] = ab[:, 0], ab[:, -1]
    middle = ((position[left[lane], row] + position[left[lane], row + 1]) / 2).astype(int)
    sides = np.stack([ab, cd, ac, bd], axis=1)[whole]
    element, lane, row = adiabats.crossings.element[middle[whole]], lane[whole], row[whole]
    ends = position[left[lane, None, None] + np.array([[0], [1]]), row[:, None, None] + np.array([0, 1])].astype(int)
    mixed = _changes(lattice.mesh.material[adiabats.crossings.element], ends + np.array([0, 1]))
    return Outlines(sides, lane, row, element, mixed, int((~whole).sum()))


def _changes(values: Indices, ends: Indices) -> Mask:
    """Whether the values differ anywhere along each cell's two adiabats. `ends` is (cells, 2 sides, 2 ends)."""
    so_far = np.cumsum(np.diff(values, prepend=values[0]) != 0)[ends]
    return (so_far[..., 0] != so_far[..., 1]).any(axis=1) | (values[ends[:, 0, 0]] != values[ends[:, 1, 0]])


def _corners(adiabats: Trace, rows: Reals) -> tuple[Reals, Reals]:
    """Where each adiabat meets each row, as a fractional index (NaN if it does not), and the temperature there."""
    nudge = _NUDGE * np.diff(rows).max()
    hottest, coldest = adiabats.other[adiabats.starts, None], adiabats.other[adiabats.ends, None]
    level = np.minimum(np.maximum(rows + 1e-3 * nudge, coldest + nudge), hottest - nudge)
    position = _positions(adiabats, -adiabats.other, -level)
    return np.where((abs(level - rows) <= 100 * nudge) & (hottest - coldest > 4 * nudge), position, np.nan), level


def _positions(trace: Trace, rising: Reals, wanted: Reals) -> Reals:
    """The fractional indices at which each line first reaches its row of wanted values."""
    first = rising[trace.starts]
    line = np.repeat(np.arange(len(first)), trace.ends - trace.starts + 1)
    span = np.maximum(np.maximum.reduceat(rising, trace.starts) - first, 1e-300)
    # Scaled to 0..1 and set two apart, all the lines make one rising sequence.
    keys = np.maximum.accumulate(2 * line + np.maximum(rising - first[line], 0) / span[line])
    targets = 2 * np.arange(len(first))[:, None] + np.clip((wanted - first[:, None]) / span[:, None], 0, 1)
    after = np.clip(np.searchsorted(keys, targets), trace.starts[:, None] + 1, trace.ends[:, None])
    fraction = (targets - keys[after - 1]) / np.maximum(keys[after] - keys[after - 1], 1e-300)
    return after - 1 + np.clip(fraction, 0, 1 - 1e-9)


def _rungs(lattice: Lattice, adiabats: Trace, position: Reals, level: Reals, heats: Reals) -> Points:
    """The isotherm from each corner, as far as a lane's heat further on."""
    # The corner is in the small triangle that the adiabat was about to leave.
    leaving = adiabats.crossings[position.astype(int) + 1]
    nodes = np.column_stack([leaving.high, leaving.low, lattice.third(leaving.element, leaving.high, leaving.low)])
    temperatures = lattice.value(lattice.temperature, leaving.element[:, None], nodes)
    above = temperatures >= level[:, None]
    entry = np.argmax(~above & np.roll(above, -1, axis=1), axis=1)
    line = np.arange(len(entry))
    seeds = Crossings(line, leaving.element, nodes[line, entry], nodes[line, (entry + 1) % 3], level, 0 * level)
    ends = leaving.level + heats
    trace = lattice.walk(lattice.temperature, seeds, until=ends)
    start, end = _positions(trace, trace.other, np.column_stack([leaving.level, ends])).T
    return _resampled(trace.places, start, end)


def _resampled(places: Points, start: Reals, end: Reals) -> Points:
    """Evenly spaced points between fractional indices. Lengths count for less towards infinity, to keep the digits."""
    index = np.arange(len(places))
    length = np.append(0, np.cumsum(abs(np.diff(places)) / (4 + np.maximum(abs(places[1:]), abs(places[:-1])))))
    wanted = np.linspace(np.interp(start, index, length), np.interp(end, index, length), POINTS_PER_SIDE, axis=1)
    return np.interp(wanted, length, places)
