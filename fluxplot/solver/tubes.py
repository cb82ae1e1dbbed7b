"""Chains of elements that carry each piece's heat through the solid.

Round a heated hole ψ has no single value. A *tube* supplies that part of it: in each element of a
chain, the vertex function that takes unit heat in by one side and out by another. All the tubes of
a part of the solid end on one piece, its *root*.
"""

from typing import NamedTuple

import numpy as np

from ..arrays import Indices
from ..mesh.mesh import Mesh
from .balance import GIVEN, Balance, has_free_heat
from .surface import Surface
from .unknowns import Spread


class _Step(NamedTuple):
    element: int
    vertex: int
    sign: float


def lay_tubes(surface: Surface, balance: Balance) -> tuple[Spread, Spread]:
    """The vertex functions that carry the given heat, and those that carry each unknown's."""
    rows = [
        (step.element, step.vertex, unknown, step.sign * factor)
        for piece, steps in _chains(surface, balance).items()
        for unknown, factor in balance.rates[piece].items()
        for step in steps
    ]
    table = np.array(rows).reshape(-1, 4)
    element, vertex, unknown = table[:, :3].astype(int).T
    weight = table[:, 3]

    def chosen(rows: Indices, count: int) -> Spread:
        return Spread(element[rows], vertex[rows], unknown[rows], weight[rows], count)

    is_given = unknown == GIVEN
    return chosen(is_given, 0), chosen(~is_given, balance.unknowns)


def _chains(surface: Surface, balance: Balance) -> dict[int, list[_Step]]:
    """For each piece that passes heat and is no root, the way from its first side to the root."""
    pieces = surface.pieces
    by_size = sorted(balance.rates, key=lambda n: pieces[n].size)
    roots = {pieces[n].component: n for n in by_size if has_free_heat(pieces[n])}

    exits: dict[int, int] = {}  # the side by which each element on a root lets the heat out
    for root in roots.values():
        sides = pieces[root].sides
        exits.update(
            zip(surface.element[sides].tolist(), surface.side[sides].tolist(), strict=True)
        )
    _, way_out = surface.mesh.towards(exits)
    way_out[list(exits)] = list(exits.values())

    chains = {}
    for n in balance.rates.keys() - set(roots.values()):
        if pieces[n].component not in balance.idle:
            first = pieces[n].sides.start
            entry = 3 * int(surface.element[first]) + int(surface.side[first])
            chains[n] = _follow(surface.mesh, entry, way_out)
    return chains


def _follow(mesh: Mesh, entry: int, way_out: Indices) -> list[_Step]:
    """`entry` is 3·element + side, as in `Mesh.facing`."""
    steps = []
    while entry >= 0:
        element, side_in = divmod(entry, 3)
        side_out = int(way_out[element])
        vertex = 3 - side_in - side_out  # the one that the two sides share
        turn = 1 if vertex == (side_in + 2) % 3 else -1
        steps.append(_Step(element, vertex, mesh.handedness[element] * turn))
        entry = int(mesh.facing[element, side_out])
    return steps
