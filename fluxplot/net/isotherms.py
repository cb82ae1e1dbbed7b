"""The isotherms of the minimal section."""

import numpy as np

from ..arrays import Points, Reals
from ..mesh.draft import counted
from .walk import Crossings, Lattice


def trace_isotherms(lattice: Lattice, levels: Reals) -> list[tuple[int, Points]]:
    """Each line, with the index of its level. `levels` rise.

    An isotherm cannot close within an element, so every arc of one is found from where it enters.
    """
    element, side = np.divmod(np.arange(3 * len(lattice.mesh)), 3)
    nodes = lattice.side_nodes(element, side)
    below = np.searchsorted(levels, lattice.value(lattice.temperature, element[:, None], nodes), side="right")
    link, more = counted(np.maximum(np.diff(below), 0).ravel())
    row, k = np.divmod(link, lattice.divisions)
    which = below[row, k] + more
    seeds = Crossings(np.arange(len(row)), element[row], nodes[row, k], nodes[row, k + 1], levels[which], 0.0 * row)
    trace = lattice.walk(lattice.temperature, seeds, one_element=True)
    exits = trace.crossings[trace.ends]
    onwards = (
        lattice.mesh.facing[exits.element, lattice.beyond[lattice.third(exits.element, exits.low, exits.high)]] >= 0
    )
    entries = lattice.across(exits, np.flatnonzero(onwards), follows_stream=False)[onwards]
    by_entry = {key: n for n, key in enumerate(_keys(seeds))}
    following = {
        n: by_entry[key] for n, key in zip(entries.line.tolist(), _keys(entries), strict=True) if key in by_entry
    }
    arcs = trace.lines()
    return [
        (int(which[chain[0]]), np.concatenate([arcs[chain[0]][:1], *(arcs[n][1:] for n in chain)]))
        for chain in _chains(len(arcs), following)
    ]


def _keys(crossings: Crossings) -> list[tuple[float, ...]]:
    columns = crossings.element, crossings.low, crossings.high, crossings.level
    return list(zip(*(column.tolist() for column in columns), strict=True))


def _chains(count: int, following: dict[int, int]) -> list[list[int]]:
    """The open chains, then the closed ones."""
    followers, seen, chains = set(following.values()), set(), []
    for first in sorted(range(count), key=followers.__contains__):
        chain, n = [], first
        while n >= 0 and n not in seen:
            seen.add(n)
            chain.append(n)
            n = following.get(n, -1)
        if chain:
            chains.append(chain)
    return chains
