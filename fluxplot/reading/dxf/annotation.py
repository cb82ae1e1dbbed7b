"""Tells the lines of exploded dimensions and leaders by their layers and arrowheads."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from ..traced.pieces import Piece
from ..traced.planar import multipoint, tree_of
from .contents import Arrow
from .network import SAME, Ends, by_end

_LAYER = re.compile(r"cent(er|re)|ax[ie]s|constr|dim|anno|te?xt|note|hatch|leader", re.IGNORECASE)
_LONGEST_ARROW = 0.1  # of the drawing's size
_MOST_AT_A_TIP = 12  # pieces


@dataclass(frozen=True)
class Arrowed:
    """The lines that carry arrowheads, the pieces that draw those heads, and where they point."""

    shafts: list[Piece]
    barbs: list[Piece]
    tips: list[complex]


def is_on_annotation_layer(piece: Piece) -> bool:
    return not piece.boundary and bool(_LAYER.search(piece.layer))


def arrow_of(corners: Sequence[complex]) -> Arrow | None:
    """The arrowhead that three corners make, if they are a slender isosceles triangle."""
    if len(corners) != 3:
        return None
    for n, tip in enumerate(corners):
        left = corners[n - 1]
        right = corners[n - 2]
        side = abs(left - tip)
        is_isosceles = abs(abs(right - tip) - side) < 0.02 * side
        is_slender = 0.1 * side < abs(left - right) < 0.8 * side
        if is_isosceles and is_slender:
            return Arrow((left + right) / 2, tip)
    return None


def arrowed(pieces: list[Piece], arrows: Sequence[Arrow], size: float) -> Arrowed:
    """The arrows among the pieces. `arrows` are the heads that are known already."""
    ends = by_end(pieces)
    longest = _LONGEST_ARROW * size
    heads: list[tuple[Arrow, list[Piece]]] = [(arrow, []) for arrow in arrows]
    heads += _drawn_heads(ends, longest)
    heads += _ticks(pieces, ends, longest)
    if not heads:
        return Arrowed([], [], [])
    tree = tree_of(pieces)
    shafts: list[Piece] = []
    barbs: list[Piece] = []
    tips = []
    for arrow, sides in heads:
        reach = max(0.02 * abs(arrow.tip - arrow.base), 1.01 * arrow.reach, SAME * size)
        indices = tree.query(multipoint([arrow.base, arrow.tip]), "dwithin", reach)
        near = [pieces[n] for n in indices[:_MOST_AT_A_TIP]]
        if found := [piece for piece in near if _carries(piece, arrow, sides, ends)]:
            shafts += found
            barbs += sides
            tips.append(arrow.tip)
    return Arrowed(list(dict.fromkeys(shafts)), barbs, tips)


def _carries(piece: Piece, arrow: Arrow, sides: list[Piece], ends: Ends) -> bool:
    """Whether a piece is the line of the arrowhead or tick that `sides` draw."""
    if piece in sides or piece.boundary:
        return False
    if arrow.base == arrow.tip:
        return _dangles(piece, ends) and all(_is_ticked(piece, side) for side in sides)
    return _is_shaft(piece, arrow, ends)


def _dangles(piece: Piece, ends: Ends) -> bool:
    return 1 in (len(ends[piece.start]), len(ends[piece.end]))


def _is_ticked(piece: Piece, tick: Piece) -> bool:
    """A tick crosses its line at 45°."""
    return abs(((piece.heading(0) / tick.heading(0)) ** 2).real) < 0.02


def _is_shaft(piece: Piece, arrow: Arrow, ends: Ends) -> bool:
    length = abs(arrow.base - arrow.tip)
    backward = (arrow.base - arrow.tip) / length
    slack = 0.02 if piece.is_straight else 0.2
    if _dangles(piece, ends) and piece.is_straight:
        return abs((piece.heading(0) / backward).imag) < slack
    # An arrow can lie along an edge too, but an edge that ends there goes on round a corner.
    leaving = min(piece, piece.reversed(), key=lambda way: abs(way.start - arrow.tip))
    ends_here = abs(leaving.start - arrow.tip) < 1.1 * length and len(ends[leaving.start]) != 2
    return ends_here and abs(leaving.heading(0) - backward) < slack


def _ticks(pieces: list[Piece], ends: Ends, longest: float) -> Iterator[tuple[Arrow, list[Piece]]]:
    """Short lines that are free at both ends."""
    for piece in pieces:
        is_free = len(ends[piece.start]) == len(ends[piece.end]) == 1
        if is_free and piece.is_straight and piece.chord < longest and not piece.boundary:
            yield Arrow(piece.at(0.5), piece.at(0.5)), [piece]


def _drawn_heads(ends: Ends, longest: float) -> Iterator[tuple[Arrow, list[Piece]]]:
    """Small triangles and open vees, each with its sides."""
    for tip, met in ends.items():
        short = [
            piece
            for piece in met
            if piece.is_straight and piece.chord < longest and not piece.boundary
        ]
        for sides in combinations(short[:_MOST_AT_A_TIP], 2):
            left, right = (side.start if side.end == tip else side.end for side in sides)
            others = [piece for z in (left, right) for piece in ends[z] if piece not in sides]
            is_closed = len(others) == 2 and others[0] is others[1]
            if (is_closed or not others) and (arrow := arrow_of([tip, left, right])):
                yield arrow, [*sides, *others[:1]]
