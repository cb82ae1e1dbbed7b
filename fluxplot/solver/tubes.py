"""Chains of elements that carry each piece's heat through the solid.

Round a heated hole ψ has no single value. A *tube* supplies that part of it: in each element of a
chain, the vertex function that takes unit heat in by one side and out by another. All the tubes of
a part of the solid end on one piece, its *root*.
"""

from typing import NamedTuple

import numpy as np

from ..arrays import Indices, Reals
from ..mesh.graphs import outwards
from ..mesh.mesh import Mesh
from .balance import GIVEN, Balance, has_free_heat
from .generation import Generation, vertex_values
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


def generation_tubes(surface: Surface, balance: Balance, generation: Generation) -> Reals:
    """ψ at each element's vertices, (elements, 3), that takes its heat from vent to root."""
    mesh = surface.mesh
    exits = _exits(surface, _roots(surface, balance))
    way_out = _ways_out(mesh, exits)
    passed_on = generation.heats.tolist()  # by each element, with all that it is passed
    came_from = outwards(mesh.across.tolist(), exits)
    for element, onward in reversed(came_from.items()):
        if onward != element:
            passed_on[onward] += passed_on[element]

    everywhere = np.arange(len(mesh))
    passing = np.array(passed_on)
    inflows = np.zeros((len(mesh), 3))
    inflows[everywhere, way_out] -= passing
    onward_slots = mesh.facing[everywhere, way_out]
    inflows.flat[onward_slots[onward_slots >= 0]] += passing[onward_slots >= 0]
    inflows[everywhere, generation.vents] += generation.heats
    return vertex_values(mesh, inflows)


def _roots(surface: Surface, balance: Balance) -> list[int]:
    """In each part of the solid, the longest piece whose heat is free."""
    pieces = surface.pieces
    by_size = sorted(balance.rates, key=lambda n: pieces[n].size)
    roots = {pieces[n].component: n for n in by_size if has_free_heat(pieces[n])}
    return list(roots.values())


def _exits(surface: Surface, roots: list[int]) -> dict[int, int]:
    """The side by which each element on a root lets the heat out."""
    sides = surface.numbers([surface.pieces[root] for root in roots])
    return dict(zip(surface.element[sides].tolist(), surface.side[sides].tolist(), strict=True))


def _ways_out(mesh: Mesh, exits: dict[int, int]) -> Indices:
    """The side by which the heat leaves each element."""
    _, way_out = mesh.towards(exits)
    way_out[list(exits)] = list(exits.values())
    return way_out


def _chains(surface: Surface, balance: Balance) -> dict[int, list[_Step]]:
    """For each piece that passes heat and is no root, the way from its first side to the root."""
    pieces = surface.pieces
    roots = _roots(surface, balance)
    way_out = _ways_out(surface.mesh, _exits(surface, roots))
    chains = {}
    for n in balance.rates.keys() - set(roots):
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
