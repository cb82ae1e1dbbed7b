"""Chains pieces into closed loops, and sets aside what does not close."""

import cmath
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ...arrays import cross
from ..traced.pieces import Loop, Piece, sample
from .annotation import is_on_annotation_layer
from .network import Ends, by_end, connected


@dataclass(frozen=True)
class Chains:
    """Pieces, sorted into closed loops and loose ones.

    Where lines branch, `loops` has the rim of the whole web, and `faces` the rim of each cell.
    """

    loops: list[Loop]
    faces: list[Loop]
    branches: Ends
    loose: list[Piece]


def chain(pieces: list[Piece]) -> Chains:
    closed = without_dangling(pieces)
    closed = without_dangling(without(closed, _crossbars(closed)))
    loops: list[Loop] = []
    faces: list[Loop] = []
    branches: Ends = {}
    for group in connected(closed):
        ends = by_end(group)
        if forks := {z: met for z, met in ends.items() if not _pairs(met)}:
            branches |= forks
            for loop in walk_faces(group):
                if _is_anticlockwise(loop):
                    faces.append(loop)
                else:
                    loops.append(loop)
        else:
            loops += _followed(group, ends)
    return Chains(loops, faces, branches, without(pieces, closed))


def without(pieces: list[Piece], others: Iterable[Piece]) -> list[Piece]:
    unwanted = {id(piece) for piece in others}
    return [piece for piece in pieces if id(piece) not in unwanted]


def without_dangling(pieces: list[Piece]) -> list[Piece]:
    """What is left when pieces with a free end are taken away, again and again."""
    ends = by_end(pieces)
    tips = list(ends)
    dangling = []
    while tips:
        met = ends[tips.pop()]
        if len(met) == 1:
            piece = met[0]
            dangling.append(piece)
            for z in (piece.start, piece.end):
                ends[z].remove(piece)
                tips.append(z)
    return without(pieces, dangling)


def _crossbars(pieces: list[Piece]) -> Iterator[Piece]:
    """Pieces that only happen to end where a loop has a vertex, as a diameter does on a circle."""
    ends = by_end(pieces)

    def is_extra(piece: Piece, z: complex) -> bool:
        others = without(ends[z], [piece])
        if is_on_annotation_layer(piece):
            return sum(not is_on_annotation_layer(other) for other in others) >= 2
        return len(others) == 2 and others[0].entity == others[1].entity != piece.entity

    for piece in pieces:
        if piece.boundary or max(len(ends[piece.start]), len(ends[piece.end])) == 2:
            continue
        extra = [is_extra(piece, z) for z in (piece.start, piece.end)]
        if is_on_annotation_layer(piece):
            forks = not (_pairs(ends[piece.start]) and _pairs(ends[piece.end]))
            if forks and any(extra):
                yield piece
        elif piece.is_straight and all(extra):
            yield piece


def _pairs(met: list[Piece]) -> list[list[Piece]]:
    """Which pieces continue each other at a point; none if they branch.

    Loops that touch keep each to its entity.
    """
    if len(met) == 2:
        return [met]
    by_entity = defaultdict(list)
    for piece in met:
        by_entity[piece.entity].append(piece)
    pairs = [pair for pair in by_entity.values() if len(pair) == 2]
    rest = [piece for others in by_entity.values() if len(others) != 2 for piece in others]
    if len(rest) not in (0, 2):
        return []
    return [*pairs, rest] if rest else pairs


def _followed(pieces: list[Piece], ends: Ends) -> Iterator[Loop]:
    """The loops of pieces that nowhere branch."""
    following: dict[tuple[complex, int], Piece] = {}  # by a point, and the piece that reaches it
    for z, met in ends.items():
        for one, other in _pairs(met):
            following[z, id(one)] = other
            following[z, id(other)] = one
    seen = set()
    for piece in pieces:
        loop = []
        here = piece.start
        while id(piece) not in seen:
            seen.add(id(piece))
            loop.append(piece if piece.start == here else piece.reversed())
            here = loop[-1].end
            piece = following[here, id(piece)]
        if loop:
            yield loop


def walk_faces(pieces: list[Piece]) -> Iterator[Loop]:
    """Walk each piece both ways, always turning as far left as can be.

    Cells come out anticlockwise.
    """
    leaving: Ends = defaultdict(list)
    for piece in pieces:
        leaving[piece.start].append(piece)
        leaving[piece.end].append(piece.reversed())
    following: dict[Piece, Piece] = {}
    for z, fan in leaving.items():
        # A little way along, so that an arc parts from its tangent.
        step = 1e-3 * min(piece.chord for piece in fan)
        fan.sort(key=lambda piece: cmath.phase(piece.at(step / piece.chord) - z))
        following |= {piece.reversed(): fan[n - 1] for n, piece in enumerate(fan)}
    for piece in list(following):
        walk = []
        while piece in following:
            walk.append(piece)
            piece = following.pop(piece)
        yield from _simple_loops(walk)


def _simple_loops(walk: list[Piece]) -> Iterator[Loop]:
    """Cut a closed walk wherever it comes back to a point.

    A piece walked there and back encloses nothing.
    """
    path: list[Piece] = []
    reached: dict[complex, int] = {}
    for piece in walk:
        reached[piece.start] = len(path)
        path.append(piece)
        if piece.end in reached:
            loop = path[reached[piece.end] :]
            del path[reached[piece.end] :]
            for passed in loop:
                del reached[passed.start]
            if loop[0] != loop[-1].reversed():  # there and back encloses nothing
                yield loop


def _is_anticlockwise(loop: Loop) -> bool:
    z = sample(loop) - loop[0].start
    return bool(cross(z[:-1], z[1:]).sum() > 0)
