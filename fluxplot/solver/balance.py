"""Which heat rates the stream function is free to choose, so that heat balances exactly."""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass

from ..errors import GeometryError
from ..problem import HeatFlux, HeatRate, Insulated
from .surface import Piece

_GROUND = "ground"
GIVEN = -1


@dataclass(frozen=True)
class Balance:
    """`rates` gives each piece's heat as {unknown: factor}, where the unknown GIVEN is 1.

    `idle` has the components that no path joins to a fixed temperature.
    """

    rates: dict[int, dict[int, float]]
    unknowns: int
    idle: set[int]


def balance_heat(pieces: tuple[Piece, ...], fluxes: dict[int, float]) -> Balance:
    """Heat flows in a network: from the surroundings or a conductor, through a piece, into a part of the solid.

    The flows off a spanning tree are free, and fix those on it. `fluxes` has the heat of each HeatFlux piece.
    """
    surplus: dict[Hashable, dict[int, float]] = defaultdict(lambda: defaultdict(float))
    links: dict[Hashable, list[tuple[int, Hashable]]] = defaultdict(list)
    rates = {n: {GIVEN: heat} for n, heat in fluxes.items()}
    for n, piece in enumerate(pieces):
        if isinstance(piece.condition, HeatFlux):
            surplus[piece.component][GIVEN] += fluxes[n]
        elif not isinstance(piece.condition, Insulated):
            source = _source(piece)
            links[source].append((n, piece.component))
            links[piece.component].append((n, source))
            if isinstance(piece.condition, HeatRate):
                surplus[source][GIVEN] = piece.condition.heat_rate
    tree = _spanning_tree(links)
    idle = {piece.component for piece in pieces} - tree.keys()
    _refuse_trapped_heat(pieces, idle)
    on_tree = {n for n, _ in tree.values()}
    free = [
        n
        for n, _ in (link for part in tree if isinstance(part, int) for link in links[part])
        if n not in on_tree
    ]
    for unknown, n in enumerate(free):
        rates[n] = {unknown: 1.0}
        surplus[pieces[n].component][unknown] += 1
        surplus[_source(pieces[n])][unknown] -= 1
    for place, (n, parent) in reversed(tree.items()):
        sign = -1 if isinstance(place, int) else 1
        rates[n] = {unknown: sign * factor for unknown, factor in surplus[place].items() if factor}
        for unknown, factor in surplus[place].items():
            surplus[parent][unknown] += factor
    return Balance(rates, len(free), idle)


def _source(piece: Piece) -> Hashable:
    return (piece.name,) if isinstance(piece.condition, HeatRate) else _GROUND


def _spanning_tree(
    links: dict[Hashable, list[tuple[int, Hashable]]],
) -> dict[Hashable, tuple[int, Hashable]]:
    """For each place that the surroundings reach, nearest first: the piece that leads back, and where to."""
    tree: dict[Hashable, tuple[int, Hashable]] = {}
    queue: list[Hashable] = [_GROUND]
    for place in queue:
        for n, other in links[place]:
            if other != _GROUND and other not in tree:
                tree[other] = n, place
                queue.append(other)
    return tree


def _refuse_trapped_heat(pieces: tuple[Piece, ...], idle: set[int]) -> None:
    for piece in pieces:
        condition = piece.condition
        if piece.component in idle and condition not in (Insulated(), HeatRate(0.0), HeatFlux(0.0)):
            raise GeometryError(
                f"The heat of '{piece.name}' enters solid that touches no fixed or ambient temperature, so it has no "
                "steady state. Give a surface of that part a temperature or convection."
            )
