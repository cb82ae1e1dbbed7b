"""Joins loose pieces where they meet, and mends what CAD files hold: stubs, doubled lines and small gaps."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from ...arrays import Points, cross
from ...errors import GeometryError
from .notes import Notes, counted, on_layers
from .pieces import Piece, place, point

# As fractions of the drawing's size:
SAME = 1e-6  # points this close are one point
GAP = 1e-3  # loose ends this close were meant to meet
_ROUNDING, _WIDE_GAP = 1e-10, 1e-4
_MAX_OVERLAPS = 20_000  # ends that lie on another piece; 200 that are only near it count as one

Ends = dict[complex, list[Piece]]


def mend(pieces: list[Piece], size: float, notes: Notes) -> list[Piece]:
    """Pieces that meet have exactly equal ends afterwards, and no two run together."""
    moves = _clusters(pieces, SAME * size)
    joined = [piece for piece in _moved(pieces, moves) if piece.start != piece.end]
    notes.skipped["pieces of no length"] += len(pieces) - len(joined)
    single = _without_doubles(_split_at_overlaps(joined, SAME * size), size, notes)
    closing = _closing_moves(single, GAP * size)
    closed = _moved(single, closing)
    ends = by_end(closed)
    kept = [
        p for p in closed if p.chord > GAP * size or min(len(ends[p.start]), len(ends[p.end])) > 1 or _leads_on(p, ends)
    ]
    notes.skipped["tiny loose pieces"] += len(closed) - len(kept)
    _report_gaps([moves, closing], size, notes)
    return kept


def by_end(pieces: Iterable[Piece]) -> Ends:
    """The pieces that meet at each point."""
    ends: Ends = defaultdict(list)
    for piece in pieces:
        ends[piece.start].append(piece)
        ends[piece.end].append(piece)
    return ends


def _leads_on(piece: Piece, ends: Ends) -> bool:
    """Whether a piece is the last of an open chain, and not a speck or a spur."""
    return 2 in (len(ends[piece.start]), len(ends[piece.end]))


def _moved(pieces: list[Piece], moves: dict[complex, complex]) -> list[Piece]:
    return [
        replace(p, start=moves.get(p.start, p.start), end=moves.get(p.end, p.end))
        if p.start in moves or p.end in moves
        else p
        for p in pieces
    ]


def _clusters(pieces: list[Piece], reach: float) -> dict[complex, complex]:
    """Where each end must go to meet those beside it. Lines stay put: their ends are typed, and an arc's computed."""
    ends = list(by_end(sorted(pieces, key=lambda piece: not piece.is_straight)))
    cells: dict[tuple[int, int], list[complex]] = defaultdict(list)
    moves = {}
    for z in ends:
        x, y = (z.real - ends[0].real) / reach / 2, (z.imag - ends[0].imag) / reach / 2
        around = ((round(x + dx), round(y + dy)) for dx in (-0.5, 0, 0.5) for dy in (-0.5, 0, 0.5))
        near = [other for cell in around for other in cells.get(cell, ()) if abs(other - z) <= reach]
        if near:
            moves[z] = near[0]
        else:
            cells[round(x), round(y)].append(z)
    return moves


def _split_at_overlaps(pieces: list[Piece], reach: float) -> list[Piece]:
    """Cut each piece where another that runs along it ends, so that what overlaps is doubled exactly."""
    ends = by_end(pieces)
    nodes = np.array(list(ends), dtype=complex)
    tree = shapely.STRtree(shapely.points(nodes.real, nodes.imag))
    split, budget = [], _MAX_OVERLAPS
    for piece in pieces:
        z, margin = piece.sample(), 2 * reach + 0.1 * abs(piece.half) * piece.chord  # an arc bulges between samples
        box = shapely.box(z.real.min() - margin, z.imag.min() - margin, z.real.max() + margin, z.imag.max() + margin)
        near = nodes[tree.query(box)]
        on = _on(piece, near, reach) if len(near) > 2 else []
        if (budget := budget - len(on) - len(near) // 200) < 0:
            raise GeometryError(f"Too many lines overlap{on_layers([piece.layer])}. Delete those that are not edges.")
        cuts = [(s, node) for s, node in on if any(_runs_along(piece, other, reach) for other in ends[node])]
        stops = pairwise([(0.0, piece.start), *cuts, (1.0, piece.end)])
        split += [replace(piece, start=a, end=b, half=piece.half * (t - s)) for (s, a), (t, b) in stops]
    return split


def _on(piece: Piece, z: Points, reach: float) -> list[tuple[float, complex]]:
    """The points that lie between a piece's ends, in order, each after its fraction of the way."""
    z = z[(abs(piece.offset(z)) <= 2 * reach) & (z != piece.start) & (z != piece.end)]
    s = piece.fraction(z)
    return [(float(s[n]), complex(z[n])) for n in np.argsort(s) if 0 < s[n] < 1]


def _runs_along(piece: Piece, other: Piece, reach: float) -> bool:
    return bool(abs(piece.offset(other.at(np.linspace(0, 1, 5)))).max() <= 2 * reach)


def _without_doubles(pieces: list[Piece], size: float, notes: Notes) -> list[Piece]:
    """Of pieces that run together, one with a boundary is kept: a line drawn over an edge labels it."""
    between: dict[frozenset[complex], list[Piece]] = defaultdict(list)
    for piece in sorted(pieces, key=lambda piece: piece.boundary is None):
        others = between[frozenset((piece.start, piece.end))]
        twin = next((other for other in others if abs(other.at(0.5) - piece.at(0.5)) <= 4 * SAME * size), None)
        if twin is None:
            others.append(piece)
        elif piece.boundary not in (None, twin.boundary):
            raise GeometryError(
                f"The edge at {place(piece.at(0.5), size)} is drawn{on_layers([twin.layer, piece.layer])}, so it is "
                f"both '{twin.boundary}' and '{piece.boundary}'. Keep one.",
                point=point(piece.at(0.5)),
            )
        elif piece.boundary == twin.boundary:
            notes.skipped["pieces drawn twice"] += 1
    return [piece for others in between.values() for piece in others]


def _closing_moves(pieces: list[Piece], reach: float) -> dict[complex, complex]:
    """Pair the loose ends, nearest first."""
    loose = [(z, met[0]) for z, met in by_end(pieces).items() if len(met) == 1]
    if not loose:
        return {}
    from scipy.spatial import KDTree

    ends = [point(end) for end, _ in loose]
    gaps, neighbours = KDTree(ends).query(ends, k=6, distance_upper_bound=reach)
    moves: dict[complex, complex] = {}
    for _, i, j in sorted((gaps[i, n], i, neighbours[i, n]) for i, n in np.argwhere(gaps <= reach).tolist()):
        (a, first), (b, second) = loose[i], loose[j]
        if (
            first is not second
            and a not in moves
            and b not in moves
            and abs(a - b) < max(first.chord, second.chord) / 2
        ):
            moves[a] = moves[b] = _meeting(a, first, b, second)
    return moves


def _meeting(a: complex, first: Piece, b: complex, second: Piece) -> complex:
    """Two lines are drawn out or trimmed to their corner. Otherwise the piece that it changes least gives way."""
    if first.is_straight and second.is_straight and abs(turn := cross(first.heading(0), second.heading(0))) > 0.2:
        corner = a + first.heading(0) * cross(b - a, second.heading(0)) / turn
        if abs(corner - a) < first.chord / 2 and abs(corner - b) < second.chord / 2:
            return complex(corner)

    def disturbance(piece: Piece, end: complex, target: complex) -> float:
        return abs(piece.offset(target) if piece.is_straight else target - end) / piece.chord

    if min(first.chord, second.chord) < 2 * abs(a - b):
        return a if first.chord < second.chord else b
    return b if disturbance(first, a, b) < disturbance(second, b, a) else a


def _report_gaps(rounds: list[dict[complex, complex]], size: float, notes: Notes) -> None:
    gaps: dict[complex, float] = {}
    for moves in rounds:
        sources: dict[complex, list[complex]] = defaultdict(list)
        for end, target in moves.items():
            sources[target].append(end)
        for target, ends in sources.items():
            if (gap := max(abs(end - other) for end in ends for other in (target, ends[0]))) > _ROUNDING * size:
                gaps[target] = gap
    if gaps:
        z = max(gaps, key=gaps.__getitem__)
        sentence = f"Closed {counted(len(gaps), 'gap')}; the widest was {gaps[z]:.2g}, at {place(z, size)}."
        notes.remarks.append(sentence)
        if gaps[z] > _WIDE_GAP * size:
            notes.warnings.append(f"A gap of {gaps[z]:.2g} at {place(z, size)} was closed. See that it was not meant.")
