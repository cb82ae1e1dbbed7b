"""Cut traced lanes into cells, and find the four sides of each.

A *position* is a fractional index into the points of a `Trace`. A *rung* is the piece of an
isotherm that crosses one lane.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Indices, Mask, Points, Reals
from .lanes import Layout
from .scorer import POINTS_PER_SIDE, DrawnCells
from .walk import Crossings, Field, Lattice, Trace

_NUDGE = 1e-6  # of an increment: the isotherm on a surface is followed just inside the solid
_MOST_MISS = 0.2  # of a side: a rung that ends further from its corner has met something else
_LEAST_ALLOWED = 0.02  # of a cell's length: lines may be off by more than a hair-thin lane is wide
_FLAT = 3  # a cell is flat if it is this many times wider than long
_MOST_SLIP = 0.1  # of a rung: how far it may end short of its corner, or past it, on the right line


@dataclass(frozen=True)
class TracedCells(DrawnCells):
    """Cells, with where they lie in the net and the mesh. The arrays are (cells,)."""

    row: Indices  # the cell lies between the temperatures of this row and the next
    element: Indices  # the one that holds the middle of ab
    mixed: Mask  # whether it lies in more than one material


def outline_cells(lattice: Lattice, adiabats: Trace, layout: Layout, rows: Reals) -> TracedCells:
    """The cells of the layout's lanes. `rows` are the temperatures that bound cells, rising."""
    position, level = _corners(adiabats, rows)  # (adiabats, rows)
    position, spans_joint = _parted_at_joints(lattice, adiabats, position)
    left = np.array([lane.left for lane in layout.lanes], dtype=int)
    on_left = position[left]  # (lanes, rows)
    on_right = position[left + 1]
    has_rung = np.isfinite(on_left) & np.isfinite(on_right)
    is_cell = has_rung[:, :-1] & has_rung[:, 1:]
    is_cell &= ~(spans_joint[left] | spans_joint[left + 1])
    lane, row = np.nonzero(is_cell)
    if not len(lane):
        return no_cells()

    rung_lane, _ = np.nonzero(has_rung)
    lane_heats = np.diff(layout.heats)[left]
    rungs = _rungs(
        lattice, adiabats, on_left[has_rung], level[left][has_rung], lane_heats[rung_lane]
    )
    rung_number = (np.cumsum(has_rung) - 1).reshape(has_rung.shape)

    # The positions of the corners. Heat runs from the row above.
    a, b = on_left[lane, row + 1], on_left[lane, row]
    c, d = on_right[lane, row + 1], on_right[lane, row]
    ab = _evenly_spaced(adiabats.places, a, b)
    cd = _evenly_spaced(adiabats.places, c, d)
    ac = rungs[rung_number[lane, row + 1]]
    bd = rungs[rung_number[lane, row]]
    is_closed = _ends_at(ac, cd[:, 0], cd) & _ends_at(bd, cd[:, -1], cd)
    ac[:, 0], ac[:, -1] = ab[:, 0], cd[:, 0]
    bd[:, 0], bd[:, -1] = ab[:, -1], cd[:, -1]

    elements = adiabats.crossings.element
    middle_of_ab = ((a + b) / 2).astype(int)
    mixed = _is_mixed(lattice.mesh.material[elements], a, b, c, d)
    return TracedCells(
        sides=np.stack([ab, cd, ac, bd], axis=1)[is_closed],
        lane=lane[is_closed],
        broken=int((~is_closed).sum()),
        fills_lanes=bool(is_cell.all() and is_closed.all()),
        row=row[is_closed],
        element=elements[middle_of_ab[is_closed]],
        mixed=mixed[is_closed],
    )


def no_cells() -> TracedCells:
    sides = np.zeros((0, 4, POINTS_PER_SIDE), dtype=complex)
    empty = np.zeros(0, dtype=int)
    return TracedCells(
        sides,
        empty,
        broken=0,
        fills_lanes=False,
        row=empty,
        element=empty,
        mixed=empty.astype(bool),
    )


def _ends_at(rungs: Points, corners: Points, adiabat_sides: Points) -> Mask:
    """Whether each rung ends at its corner, as it does unless the lane parts round something."""
    rung_lengths = abs(np.diff(rungs)).sum(axis=1)
    side_lengths = abs(np.diff(adiabat_sides)).sum(axis=1)
    shorter = np.minimum(rung_lengths, side_lengths)
    allowed = np.maximum(_MOST_MISS * shorter, _LEAST_ALLOWED * side_lengths)
    misses = corners - rungs[:, -1]

    # In the long, thin elements round a fine bore, ψ is less sure along a rung than T is across it.
    is_flat = rung_lengths > _FLAT * side_lengths
    direction = np.exp(1j * np.angle(rungs[:, -1] - rungs[:, -2]))
    turned = misses / direction
    is_on_its_way = (abs(turned.real) <= _MOST_SLIP * rung_lengths) & (abs(turned.imag) <= allowed)
    return (abs(misses) <= allowed) | (is_flat & is_on_its_way)


def _is_mixed(material: Indices, a: Reals, b: Reals, c: Reals, d: Reals) -> Mask:
    """Whether more than one material lies along each cell's two adiabats.

    `material` is that at each point of the adiabats, and a to d are the corners' positions.
    """
    changes_so_far = np.cumsum(np.diff(material, prepend=material[0]) != 0)
    # Each corner lies between two points. Take the one inside the cell.
    after_a, before_b = a.astype(int) + 1, b.astype(int)
    after_c, before_d = c.astype(int) + 1, d.astype(int)
    changes_along_ab = changes_so_far[after_a] != changes_so_far[before_b]
    changes_along_cd = changes_so_far[after_c] != changes_so_far[before_d]
    return changes_along_ab | changes_along_cd | (material[before_b] != material[before_d])


def _corners(adiabats: Trace, rows: Reals) -> tuple[Reals, Reals]:
    """The position at which each adiabat meets each row, or NaN, and the temperature there.

    Both are (adiabats, rows).
    """
    temperature = adiabats.other
    nudge = _NUDGE * np.diff(rows).max()
    hottest = temperature[adiabats.starts, None]
    coldest = temperature[adiabats.ends, None]
    off_the_nodes = rows + 1e-3 * nudge
    level = np.minimum(np.maximum(off_the_nodes, coldest + nudge), hottest - nudge)
    position = _positions(adiabats, rising=-temperature, wanted=-level)
    meets = (abs(level - rows) <= 100 * nudge) & (hottest - coldest > 4 * nudge)
    return np.where(meets, position, np.nan), level


def _parted_at_joints(lattice: Lattice, adiabats: Trace, position: Reals) -> tuple[Reals, Mask]:
    """The corners' positions, with NaN for those whose temperature is lost in a joint's jump.

    Also whether a joint lies between each corner and the next: (adiabats, rows − 1).
    """
    element = adiabats.crossings.element
    is_joint = lattice.fields.cut_mesh.facing != lattice.mesh.facing  # (elements, 3)
    is_onward = lattice.mesh.across[element[:-1]] == element[1:, None]
    jumps = (is_joint[element[:-1]] & is_onward).any(axis=1)  # from each point to the next
    jumps_so_far = np.append(0, np.cumsum(jumps))

    before = np.nan_to_num(position).astype(int)
    is_lost = np.append(jumps, False)[before]
    return np.where(is_lost, np.nan, position), np.diff(jumps_so_far[before]) != 0


def _positions(trace: Trace, rising: Reals, wanted: Reals) -> Reals:
    """The positions at which each line first reaches its wanted values, which are (lines, values).

    `rising` has a value for each point of the trace, and rises along each line but for noise.
    """
    lines = np.arange(len(trace.starts))
    line_of_point = np.repeat(lines, trace.ends - trace.starts + 1)
    first = rising[trace.starts]
    span = np.maximum(np.maximum.reduceat(rising, trace.starts) - first, 1e-300)

    # Scaled to 0..1 and set two apart, all the lines make one rising sequence, to search at once.
    progress = np.maximum(rising - first[line_of_point], 0) / span[line_of_point]
    wanted_progress = np.clip((wanted - first[:, None]) / span[:, None], 0, 1)
    keys = np.maximum.accumulate(2 * line_of_point + progress)
    targets = 2 * lines[:, None] + wanted_progress

    after = np.clip(np.searchsorted(keys, targets), trace.starts[:, None] + 1, trace.ends[:, None])
    before = after - 1
    fraction = (targets - keys[before]) / np.maximum(keys[after] - keys[before], 1e-300)
    return before + np.clip(fraction, 0, 1 - 1e-9)


def _rungs(
    lattice: Lattice, adiabats: Trace, position: Reals, level: Reals, heats: Reals
) -> Points:
    """The isotherm from each corner, as far as its lane's heat further on: (rungs, points)."""
    # The corner is in the small triangle that the adiabat was about to leave.
    leaving = adiabats.crossings[position.astype(int) + 1]
    behind = lattice.third(leaving.element, leaving.high, leaving.low)
    triangle = np.column_stack([leaving.high, leaving.low, behind])  # (rungs, 3), anticlockwise
    is_above = (
        lattice.value(lattice.temperature, leaving.element[:, None], triangle) >= level[:, None]
    )

    # The isotherm enters that triangle by the link that rises through its level.
    entry = np.argmax(~is_above & np.roll(is_above, -1, axis=1), axis=1)
    rung = np.arange(len(entry))
    seeds = Crossings(
        line=rung,
        element=leaving.element,
        low=triangle[rung, entry],
        high=triangle[rung, (entry + 1) % 3],
        level=level,
        shift=np.zeros(len(rung)),
    )
    last_stream = leaving.level + heats
    trace = lattice.walk(Field.TEMPERATURE, seeds, until=last_stream)
    start, end = _positions(trace, trace.other, np.column_stack([leaving.level, last_stream])).T
    return _evenly_spaced(trace.places, start, end)


def _evenly_spaced(places: Points, start: Reals, end: Reals) -> Points:
    """Points along a trace from each position of `start` to that of `end`: (sides, points)."""
    # Lengths count for less towards infinity, which keeps the digits of their running sum.
    distances = np.maximum(abs(places[1:]), abs(places[:-1]))
    link_lengths = abs(np.diff(places)) / (4 + distances)
    length = np.append(0, np.cumsum(link_lengths))
    index = np.arange(len(places))
    start_length = np.interp(start, index, length)
    end_length = np.interp(end, index, length)
    wanted = np.linspace(start_length, end_length, POINTS_PER_SIDE, axis=1)
    return np.interp(wanted, length, places)
