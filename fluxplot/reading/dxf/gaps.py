"""Closes the gaps between loose ends that were meant to meet."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ...arrays import cross
from ..traced.notes import Notes, counted
from ..traced.pieces import Piece, place
from .network import GAP, SAME, Ends, Moves, by_end, moved, nearest_pairs

# As fractions of the drawing's size:
_ROUNDING = 1e-10  # a narrower gap is not worth a word
_WIDE = 1e-4  # a wider one may have been meant

Gaps = dict[complex, float]  # the width of each, by the point at which it was closed


@dataclass(frozen=True)
class _LooseEnd:
    """An end of a piece that meets no other."""

    at: complex
    piece: Piece

    def has_passed(self, other: "_LooseEnd") -> bool:
        is_last = self.at == self.piece.end
        onward = self.piece.heading(1) if is_last else -self.piece.heading(0)
        return ((other.at - self.at) / onward).real < 0

    def disturbance(self, target: complex) -> float:
        """How much its piece changes if it goes to the target, as a share of the chord."""
        shift = self.piece.offset(target) if self.piece.is_straight else target - self.at
        return abs(shift) / self.piece.chord


def close_gaps(
    pieces: list[Piece], snapping: Moves, size: float, widest: float | None, notes: Notes
) -> tuple[list[Piece], Gaps]:
    """The pieces with their gaps closed, and those gaps.

    `snapping` are the moves that were made before. `widest` is the drawing's key `gap`.
    """
    reach = GAP * size if widest is None else widest + _ROUNDING * size
    closing = _closing_moves(pieces, min(reach, GAP * size))
    closed = moved(pieces, closing)
    gaps = _widths(snapping) | _widths(closing)
    if widest is not None:
        closed, wide_gaps = _bridged(closed, reach)
        gaps |= wide_gaps
    ends = by_end(closed)
    kept = [piece for piece in closed if piece.chord > GAP * size or _is_in_a_chain(piece, ends)]
    notes.skipped["tiny loose pieces"] += len(closed) - len(kept)
    return kept, {z: width for z, width in gaps.items() if width > _ROUNDING * size}


def report_gaps(gaps: Gaps, size: float, were_asked_for: bool, notes: Notes) -> None:
    if not gaps:
        return
    at, widest = max(gaps.items(), key=lambda gap: gap[1])
    where = place(at, size)
    notes.remarks.append(
        f"Closed {counted(len(gaps), 'gap')}; the widest was {widest:.2g}, at {where}."
    )
    if widest > _WIDE * size and not were_asked_for:
        notes.warnings.append(
            f"A gap of {widest:.2g} at {where} was closed. See that it was not meant; 'gap' sets "
            "the widest to close."
        )


def _is_in_a_chain(piece: Piece, ends: Ends) -> bool:
    """Whether a piece is a link of a chain, or its last: not a speck or a spur."""
    counts = (len(ends[piece.start]), len(ends[piece.end]))
    return min(counts) > 1 or 2 in counts


def _loose_pairs(pieces: list[Piece], reach: float) -> Iterator[tuple[_LooseEnd, _LooseEnd]]:
    """The loose ends of two pieces that are within reach; the nearest first."""
    loose = [_LooseEnd(z, met[0]) for z, met in by_end(pieces).items() if len(met) == 1]
    for i, j in nearest_pairs([end.at for end in loose], reach):
        if loose[i].piece is not loose[j].piece:
            yield loose[i], loose[j]


def _closing_moves(pieces: list[Piece], reach: float) -> Moves:
    """The moves that close narrow gaps."""
    moves: Moves = {}
    for one, other in _loose_pairs(pieces, reach):
        if one.at in moves or other.at in moves:
            continue
        if abs(one.at - other.at) < max(one.piece.chord, other.piece.chord) / 2:
            moves[one.at] = moves[other.at] = _meeting(one, other)
    return moves


def _bridged(pieces: list[Piece], reach: float) -> tuple[list[Piece], Gaps]:
    """The pieces with wide gaps closed, and those gaps.

    Dragging an end so far would bend what was drawn, so a piece is added where one fits.
    """
    moves: Moves = {}
    bridges = []
    gaps: Gaps = {}
    for one, other in _loose_pairs(pieces, reach):
        if one.at in moves or other.at in moves:
            continue
        width = abs(one.at - other.at)
        corner = _corner(one, other)
        overlaps = one.has_passed(other) and other.has_passed(one)
        if corner is not None and abs(corner - one.at) <= 2 * reach:
            moves[one.at] = moves[other.at] = corner
        elif overlaps and width < min(one.piece.chord, other.piece.chord) / 2:
            moves[one.at] = moves[other.at] = _meeting(one, other)
        else:
            moves |= {one.at: one.at, other.at: other.at}  # they stay, but are taken
            bridges.append(_bridge(one, other))
        gaps[moves[one.at]] = width
    return moved(pieces, moves) + bridges, gaps


def _bridge(start: _LooseEnd, end: _LooseEnd) -> Piece:
    """The missing arc of a circle or ellipse, or else a line."""
    leading = start.piece if start.piece.end == start.at else start.piece.reversed()
    half = 0.0
    if not leading.is_straight and abs(leading.offset(end.at)) <= SAME * leading.chord:
        half = math.remainder(leading.half * (leading.fraction(end.at) - 1), math.pi)
    squash = leading.squash if half else 0j
    boundary = start.piece.boundary or end.piece.boundary
    return replace(leading, start=start.at, end=end.at, half=half, squash=squash, boundary=boundary)


def _corner(one: _LooseEnd, other: _LooseEnd) -> complex | None:
    """Where two lines meet, if they do when they are drawn out or trimmed a little."""
    heading = one.piece.heading(0)
    other_heading = other.piece.heading(0)
    turn = cross(heading, other_heading)
    if not (one.piece.is_straight and other.piece.is_straight and abs(turn) > 0.2):
        return None
    corner = complex(one.at + heading * cross(other.at - one.at, other_heading) / turn)
    is_near = all(abs(corner - end.at) < end.piece.chord / 2 for end in (one, other))
    return corner if is_near else None


def _meeting(one: _LooseEnd, other: _LooseEnd) -> complex:
    """Where two ends go: to the corner of two lines, or else so that a piece changes least."""
    corner = _corner(one, other)
    if corner is not None:
        return corner
    if min(one.piece.chord, other.piece.chord) < 2 * abs(one.at - other.at):
        return one.at if one.piece.chord < other.piece.chord else other.at
    return other.at if one.disturbance(other.at) < other.disturbance(one.at) else one.at


def _widths(moves: Moves) -> Gaps:
    """The gaps that these moves close."""
    sources: dict[complex, list[complex]] = defaultdict(list)
    for end, target in moves.items():
        sources[target].append(end)
    return {
        target: max(abs(end - other) for end in ends for other in (target, ends[0]))
        for target, ends in sources.items()
    }
