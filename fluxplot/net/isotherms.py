"""Trace the isotherms of the minimal section."""

import numpy as np

from ..arrays import Indices, Points, Reals
from ..mesh.graphs import counted
from .walk import Crossings, Field, Lattice


def trace_isotherms(lattice: Lattice, levels: Reals) -> list[tuple[int, Points]]:
    """Each isotherm at the rising `levels`, with the index of its level.

    An isotherm is traced as arcs, each from where it enters an element to where it leaves, and the
    arcs are then joined. It ends on a joint. Only generation lets one close within an element.
    """
    entries, level_of_arc = _entries(lattice, levels)
    trace = lattice.walk(Field.TEMPERATURE, entries, one_element=True)
    arcs = trace.lines()
    next_arc = _next_arcs(lattice, entries, exits=trace.crossings[trace.ends])

    isotherms = []
    for first, *rest in chains(len(arcs), next_arc):
        pieces = [arcs[first], *(arcs[arc][1:] for arc in rest)]
        isotherms.append((int(level_of_arc[first]), np.concatenate(pieces)))
    if lattice.fields.section.generates:
        isotherms += _loops_within_elements(lattice, levels)
    return isotherms


def _loops_within_elements(lattice: Lattice, levels: Reals) -> list[tuple[int, Points]]:
    """Each such loop surrounds a peak or a pit, and so crosses the row of nodes through that."""
    element, low, high = lattice.links_beside_peaks()
    below_low = np.searchsorted(levels, lattice.value(lattice.temperature, element, low), "right")
    below_high = np.searchsorted(levels, lattice.value(lattice.temperature, element, high), "right")
    link, nth_on_link = counted(below_high - below_low)
    level_index = below_low[link] + nth_on_link
    line = np.arange(len(link))
    seeds = Crossings(line, element[link], low[link], high[link], levels[level_index], 0.0 * line)
    trace = lattice.walk(Field.TEMPERATURE, seeds, one_element=True)

    keys = _keys(trace.crossings)
    loops = {}  # by a key that is the same wherever the loop was begun
    for index, start, end in zip(level_index.tolist(), trace.starts, trace.ends, strict=True):
        if end > start and keys[start] == keys[end]:
            loops[min(keys[start:end])] = index, trace.places[start : end + 1]
    return list(loops.values())


def _entries(lattice: Lattice, levels: Reals) -> tuple[Crossings, Indices]:
    """Every place where an isotherm enters an element, and the index of its level."""
    element, side_of_element = np.divmod(np.arange(3 * len(lattice.mesh)), 3)
    nodes = lattice.side_nodes(element, side_of_element)  # (sides, divisions + 1)
    temperatures = lattice.value(lattice.temperature, element[:, None], nodes)
    levels_below = np.searchsorted(levels, temperatures, side="right")
    levels_entering = np.maximum(np.diff(levels_below), 0)  # (sides, divisions)

    link, nth_on_link = counted(levels_entering.ravel())
    side, along = np.divmod(link, lattice.divisions)
    level_index = levels_below[side, along] + nth_on_link
    entries = Crossings(
        line=np.arange(len(link)),
        element=element[side],
        low=nodes[side, along],
        high=nodes[side, along + 1],
        level=levels[level_index],
        shift=np.zeros(len(link)),
    )
    return entries, level_index


def _next_arcs(lattice: Lattice, entries: Crossings, exits: Crossings) -> dict[int, int]:
    """For each arc that does not end on the surface, the one that starts where it ends."""
    inner_exits = exits[lattice.has_neighbour(Field.TEMPERATURE, exits)]
    onward = lattice.across(Field.TEMPERATURE, inner_exits, np.arange(len(inner_exits)))
    arc_from = {key: arc for arc, key in enumerate(_keys(entries))}
    ends = zip(onward.line.tolist(), _keys(onward), strict=True)
    return {arc: arc_from[key] for arc, key in ends if key in arc_from}


def _keys(crossings: Crossings) -> list[tuple[float, ...]]:
    """What tells each crossing from every other."""
    columns = crossings.element, crossings.low, crossings.high, crossings.level
    return list(zip(*(column.tolist() for column in columns), strict=True))


def chains(arc_count: int, next_arc: dict[int, int]) -> list[list[int]]:
    """The arcs of each whole line, in order: the open lines, and then the closed ones."""
    followers = set(next_arc.values())
    line_starts_first = sorted(range(arc_count), key=lambda arc: arc in followers)
    seen = set()
    chains = []
    for first in line_starts_first:
        chain = []
        arc: int | None = first
        while arc is not None and arc not in seen:
            seen.add(arc)
            chain.append(arc)
            arc = next_arc.get(arc)
        if chain:
            chains.append(chain)
    return chains
