"""Which heat rates the stream function is free to choose, so that heat balances exactly.

Heat flows in a network. Its places are the surroundings, the conductors and the separate parts of
the solid, and its links are the pieces of the surface. The flows off a spanning tree are free, and
they fix those on it.
"""

from collections import defaultdict
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple, assert_never

import numpy as np

from ..arrays import Reals
from ..errors import GeometryError
from ..mesh import basis
from ..problem.laws import Conductor, Fixed, Inflow, has_film, is_source
from ..words import or_film
from .pieces import Piece
from .surface import Surface

GIVEN = -1  # the "unknown" whose value is 1

# A sum of unknown heat rates, as {unknown: factor}.
Sum = dict[int, float]


@dataclass(frozen=True)
class Balance:
    """The heat that enters through each piece, in terms of free unknowns."""

    rates: dict[int, Sum]  # by the piece's number; a sealed one has none
    unknowns: int
    idle: set[int]  # the components of the solid that no path joins to a temperature


class _Kind(Enum):
    SURROUNDINGS = auto()
    CONDUCTOR = auto()
    SOLID = auto()


class _Place(NamedTuple):
    kind: _Kind
    name: str | int = ""


class _Link(NamedTuple):
    piece: int
    other: _Place


_SURROUNDINGS = _Place(_Kind.SURROUNDINGS)


def balance_heat(surface: Surface, given_heats: Reals, generated: Reals | None) -> Balance:
    """`given_heats` enters by each side of the surface, and `generated` in each element."""
    pieces = surface.pieces
    rates: dict[int, Sum] = {}
    surplus: dict[_Place, Sum] = defaultdict(lambda: defaultdict(float))  # what a place must shed
    links: dict[_Place, list[_Link]] = defaultdict(list)
    for n, piece in enumerate(pieces):
        solid = _solid(piece)
        if source := _source(piece):
            links[source].append(_Link(n, solid))
            links[solid].append(_Link(n, source))
            if isinstance(piece.stream_law, Conductor):
                surplus[source][GIVEN] = piece.stream_law.rate
        elif is_source(piece.stream_law):
            heat = given_heats[piece.sides].sum()
            rates[n] = {GIVEN: heat}
            surplus[solid][GIVEN] += heat

    tree = _spanning_tree(links)
    idle = {piece.component for piece in pieces if _solid(piece) not in tree}
    _refuse_trapped_heat(surface, idle)
    if generated is not None:
        _refuse_trapped_generation(surface, idle, generated)
        for component, heat in enumerate(np.bincount(surface.mesh.component, generated).tolist()):
            surplus[_Place(_Kind.SOLID, component)][GIVEN] += heat

    on_tree = {link.piece for link in tree.values()}
    solids = [place for place in tree if place.kind is _Kind.SOLID]
    free = [(solid, link) for solid in solids for link in links[solid] if link.piece not in on_tree]
    for unknown, (solid, link) in enumerate(free):
        rates[link.piece] = {unknown: 1.0}
        surplus[solid][unknown] += 1
        surplus[link.other][unknown] -= 1

    # From the leaves inwards, each place sheds its surplus to its parent.
    for place, link in reversed(tree.items()):
        into_solid = -1 if place.kind is _Kind.SOLID else 1
        shed = surplus[place]
        rates[link.piece] = {n: into_solid * factor for n, factor in shed.items() if factor}
        for unknown, factor in shed.items():
            surplus[link.other][unknown] += factor
    return Balance(rates, len(free), idle)


def has_free_heat(piece: Piece) -> bool:
    """Whether the heat through a piece is for the solver to find, and is not given."""
    return _source(piece) is not None


def _solid(piece: Piece) -> _Place:
    return _Place(_Kind.SOLID, piece.component)


def _source(piece: Piece) -> _Place | None:
    """The place from which a piece can draw any amount of heat."""
    match law := piece.stream_law:
        case Fixed():
            return _SURROUNDINGS
        case Inflow():
            return _SURROUNDINGS if has_film(law) else None
        case Conductor():
            return _Place(_Kind.CONDUCTOR, piece.name)
        case _:
            assert_never(law)


def _spanning_tree(links: dict[_Place, list[_Link]]) -> dict[_Place, _Link]:
    """For each place that the surroundings reach, nearest first, the link that leads back."""
    tree: dict[_Place, _Link] = {}
    queue = [_SURROUNDINGS]
    for place in queue:
        for link in links[place]:
            if link.other != _SURROUNDINGS and link.other not in tree:
                tree[link.other] = _Link(link.piece, place)
                queue.append(link.other)
    return tree


def _refuse_trapped_heat(surface: Surface, idle: set[int]) -> None:
    words = surface.section.words
    potential = words.potential.name
    for piece in surface.pieces:
        if piece.component in idle and is_source(piece.stream_law):
            fixed = f"fixed or {words.ambient}" if words.is_thermal else "fixed"
            raise GeometryError(
                f"The {words.flow} of '{piece.name}' enters {words.solid} that touches no {fixed} "
                f"{potential}, so it has no steady state. Give a surface of that "
                f"part a {potential}{or_film(words)}."
            )


def _refuse_trapped_generation(surface: Surface, idle: set[int], generated: Reals) -> None:
    mesh = surface.mesh
    trapped = np.flatnonzero(np.isin(mesh.component, list(idle)) & (generated != 0))
    if len(trapped):
        largest = trapped[[abs(generated[trapped]).argmax()]]
        place = mesh.places(largest, np.array([[basis.CENTROID]]))[0, 0]
        frame = surface.section.frame
        words = surface.section.words
        raise GeometryError(
            f"The {words.flow} generated round {frame.describe(place)} has nowhere to go: that "
            f"part of the {words.solid} touches no fixed or {words.ambient} "
            f"{words.potential.name}. "
            f"Give one of its surfaces a {words.potential.name} or {words.film.name}.",
            point=frame.point(place),
        )
