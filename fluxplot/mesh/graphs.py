"""Searches over vertices and elements.

They are in plain Python, since scipy's take longer to start than a small solve.
"""

from collections.abc import Iterable

import numpy as np

from ..arrays import Indices

Neighbours = list[list[int]]

# For each of a triangle's three vertices, the one after it and the one before.
NEXT = np.array([1, 2, 0])
PREVIOUS = np.array([2, 0, 1])
_ROUND_A_TRIANGLE = np.array([(0, 1), (1, 2), (2, 0)])


def directed_sides(triangles: Indices) -> Indices:
    """The side from each vertex to the next, (triangles, 3, 2)."""
    return triangles[:, _ROUND_A_TRIANGLE]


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


def look_up_both_ways(pairs: Indices, wanted: Indices) -> Indices:
    """Where among n `pairs` each wanted pair is: n more if it is there backwards, or −1 if not."""
    both_ways = np.concatenate([pairs, pairs[:, ::-1]])
    return look_up(pair_keys(both_ways), pair_keys(wanted))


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
    labels = [-1] * len(neighbours)
    count = 0
    for first in range(len(labels)):
        if labels[first] < 0:
            for item in outwards(neighbours, [first]):
                labels[item] = count
            count += 1
    return np.array(labels)


def lengthwise(neighbours: Neighbours) -> Indices:
    """Each item's place in a sweep of every group from end to end (Cuthill and McKee)."""
    order: dict[int, int] = {}
    for first in range(len(neighbours)):
        if first not in order:
            farthest = next(reversed(outwards(neighbours, [first])))
            order |= outwards(neighbours, [farthest])
    return np.argsort(list(order))


def counted(counts: Indices) -> tuple[Indices, Indices]:
    """For counts [2, 3]: the owners [0, 0, 1, 1, 1] and their places [0, 1, 0, 1, 2]."""
    owner = np.arange(len(counts)).repeat(counts)
    starts = np.cumsum(counts) - counts
    return owner, np.arange(len(owner)) - starts[owner]
