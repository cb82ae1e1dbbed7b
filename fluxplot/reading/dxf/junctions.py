"""Cuts loops where they meet, so that an edge which they share is the very same piece in each."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from ...errors import GeometryError
from ..traced.notes import on_layers
from ..traced.pieces import Piece, place, point
from ..traced.planar import spots
from .network import box_round, by_end, cut_at, points_on, snapped

_MOST_PAIRS = 200_000  # of pieces that are near each other
_FRACTIONS = np.linspace(0, 1, 33)


def cut_at_junctions(pieces: list[Piece], reach: float) -> list[Piece]:
    """The pieces in order, each cut where another ends on it or crosses it."""
    joined = [piece for piece in snapped(pieces, reach) if piece.start != piece.end]
    at_ends = _cut_at(joined, list(by_end(joined)), reach)
    crossings = list(_crossings(at_ends, reach))
    if not crossings:
        return at_ends
    parts = snapped(_cut_at(at_ends, crossings, reach), reach)
    return [piece for piece in parts if piece.start != piece.end]


def shared_edges(pieces: list[Piece], reach: float, size: float) -> list[Piece]:
    """For each piece, the one that stands for all that run with it. It may run the other way.

    A piece with a boundary is preferred: a line drawn over an edge labels it.
    """
    between: dict[frozenset[complex], list[Piece]] = defaultdict(list)
    edges = list(pieces)
    for index in sorted(range(len(pieces)), key=lambda index: pieces[index].boundary is None):
        piece = pieces[index]
        others = between[frozenset((piece.start, piece.end))]
        twins = (other for other in others if abs(other.at(0.5) - piece.at(0.5)) <= 2 * reach)
        twin = next(twins, None)
        if twin is None:
            others.append(piece)
        elif piece.boundary in (None, twin.boundary):
            edges[index] = twin
        else:
            raise GeometryError(
                f"The edge at {place(piece.at(0.5), size)} is "
                f"drawn{on_layers([twin.layer, piece.layer])}, so it is both '{twin.boundary}' "
                f"and '{piece.boundary}'. Keep one.",
                point=point(piece.at(0.5)),
            )
    return edges


def _cut_at(pieces: list[Piece], points: list[complex], reach: float) -> list[Piece]:
    nodes = np.array(points, dtype=complex)
    tree = shapely.STRtree(spots(nodes))
    parts = []
    for piece in pieces:
        near = nodes[tree.query(box_round(piece, reach))]
        parts += cut_at(piece, points_on(piece, near, reach / 2))
    return [part for part in parts if part.start != part.end]


def _crossings(pieces: list[Piece], reach: float) -> Iterator[complex]:
    """The points at which pieces of two loops cross, away from their ends."""
    boxes = [box_round(piece, 0.0) for piece in pieces]
    tree = shapely.STRtree(boxes)
    budget = _MOST_PAIRS
    for index, piece in enumerate(pieces):
        near = tree.query(boxes[index]).tolist()
        budget -= len(near)
        if budget < 0:
            raise GeometryError(
                f"Too many lines overlap{on_layers([piece.layer])}. Delete those that are not "
                "edges."
            )
        for other in near:
            if other > index and pieces[other].entity != piece.entity:
                yield from _crossings_of(piece, pieces[other], reach)


def _crossings_of(piece: Piece, other: Piece, reach: float) -> Iterator[complex]:
    offsets = other.offset(piece.at(_FRACTIONS))
    clear = np.flatnonzero(abs(offsets) > reach)
    for before, after in pairwise(clear.tolist()):
        if offsets[before] * offsets[after] > 0:
            continue
        from scipy.optimize import brentq

        bracket = _FRACTIONS[before], _FRACTIONS[after]
        s = brentq(lambda s: other.offset(piece.at(s)), *bracket, xtol=1e-15)
        z = complex(piece.at(s))
        is_at_an_end = min(abs(z - other.start), abs(z - other.end)) <= reach
        if 0 < other.fraction(z) < 1 and not is_at_an_end:
            yield z


def numbered(pieces: list[Piece], number: int) -> list[Piece]:
    """The pieces with a number as their `entity`, by which their parts are known later."""
    return [replace(piece, entity=number) for piece in pieces]
