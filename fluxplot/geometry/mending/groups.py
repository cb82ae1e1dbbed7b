"""Sort things into groups that hang together."""

from collections.abc import Iterable, Sequence


def connected(members: Sequence[Iterable[int]]) -> list[int]:
    """A group number, from 0, for each set of members. Sets that share one are in one group."""
    parent = list(range(len(members)))

    def root(n: int) -> int:
        while parent[n] != n:
            parent[n] = parent[parent[n]]
            n = parent[n]
        return n

    first_with: dict[int, int] = {}
    for n, own in enumerate(members):
        for member in own:
            earliest = first_with.setdefault(member, n)
            parent[root(n)] = root(earliest)
    numbers: dict[int, int] = {}
    return [numbers.setdefault(root(n), len(numbers)) for n in range(len(members))]
