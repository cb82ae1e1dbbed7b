"""Searches over vertices and elements. In plain Python, since scipy's take longer to start than a small solve."""

from collections.abc import Iterable

import numpy as np

from ..arrays import Indices

Neighbours = list[list[int]]


def pair_keys(pairs: Indices) -> Indices:
    """One number for each ordered pair of vertices."""
    return pairs[..., 0].astype(np.int64) << 32 | pairs[..., 1]


def look_up(keys: Indices, wanted: Indices) -> Indices:
    """Where in `keys` each wanted one is, or −1."""
    if not len(keys):
        return np.full(wanted.shape, -1)
    order = keys.argsort()
    found = order.take(keys.searchsorted(wanted, sorter=order), mode="clip")
    return np.where(keys[found] == wanted, found, -1)


def linked(count: int, pairs: Indices) -> Neighbours:
    """The neighbours of each of `count` items."""
    neighbours: Neighbours = [[] for _ in range(count)]
    for a, b in pairs.tolist():
        neighbours[a].append(b)
        neighbours[b].append(a)
    return neighbours


def outwards(neighbours: Neighbours, starts: Iterable[int]) -> dict[int, int]:
    """All that can be reached, nearest first, each with the item before it. A start is its own."""
    before = {start: start for start in starts}
    queue = list(before)
    for item in queue:
        for other in neighbours[item]:
            if other not in before:
                before[other] = item
                queue.append(other)
    return before


def groups(neighbours: Neighbours) -> Indices:
    """A number from 0 up for each item, the same for all that are connected."""
    labels, count = [-1] * len(neighbours), 0
    for first in range(len(labels)):
        if labels[first] < 0:
            for item in outwards(neighbours, [first]):
                labels[item] = count
            count += 1
    return np.array(labels)


def lengthwise(neighbours: Neighbours) -> Indices:
    """Each item's place in an order that sweeps every group from one far end to the other (Cuthill and McKee)."""
    order: dict[int, int] = {}
    for first in range(len(neighbours)):
        if first not in order:
            order |= outwards(neighbours, [next(reversed(outwards(neighbours, [first])))])
    return np.argsort(list(order))


def counted(counts: Indices) -> tuple[Indices, Indices]:
    """For counts [2, 3]: the owners [0, 0, 1, 1, 1] and their places [0, 1, 0, 1, 2]."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]
