"""Joins loose pieces where they meet, and mends what CAD files hold: stubs, doubled lines and small gaps."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from ...arrays import Points, cross
from ...errors import GeometryError
from ..traced.notes import Notes, counted, on_layers
from ..traced.pieces import Piece, place, point

# As fractions of the drawing's size:
SAME = 1e-6  # points this close are one point
GAP = 1e-3  # loose ends this close were meant to meet
_ROUNDING, _WIDE_GAP = 1e-10, 1e-4
_MAX_OVERLAPS = 20_000  # ends that lie on another piece; 200 that are only near it count as one

Ends = dict[complex, list[Piece]]
Gaps = dict[complex, float]  # the width of each, by the point at which it was closed


def mend(
    pieces: list[Piece], size: float, gap: float | None, notes: Notes
) -> tuple[list[Piece], Gaps]:
    """Pieces that meet have exactly equal ends afterwards, and no two run together.

    `gap` is the widest to close.
    """
    moves = _clusters(pieces, SAME * size)
    joined = [piece for piece in _moved(pieces, moves) if piece.start != piece.end]
    notes.skipped["pieces of no length"] += len(pieces) - len(joined)
    single = _without_doubles(_split_at_overlaps(joined, SAME * size), size, notes)
    reach = GAP * size if gap is None else gap + _ROUNDING * size
    closing = _closing_moves(single, min(reach, GAP * size))
    closed = _moved(single, closing)
    gaps = _widths(moves) | _widths(closing)
    if gap is not None:
        closed, wide_gaps = _bridged(closed, reach)
        gaps |= wide_gaps
    ends = by_end(closed)
    kept = [
        p
        for p in closed
        if p.chord > GAP * size
        or min(len(ends[p.start]), len(ends[p.end])) > 1
        or _leads_on(p, ends)
    ]
    notes.skipped["tiny loose pieces"] += len(closed) - len(kept)
    return kept, {z: width for z, width in gaps.items() if width > _ROUNDING * size}


def report_gaps(gaps: Gaps, size: float, were_asked_for: bool, notes: Notes) -> None:
    if not gaps:
        return
    z = max(gaps, key=gaps.__getitem__)
    notes.remarks.append(
        f"Closed {counted(len(gaps), 'gap')}; the widest was {gaps[z]:.2g}, at {place(z, size)}."
    )
    if gaps[z] > _WIDE_GAP * size and not were_asked_for:
        notes.warnings.append(
            f"A gap of {gaps[z]:.2g} at {place(z, size)} was closed. See that it was not meant; "
            "'gap' sets the widest to close."
        )


def connected(pieces: list[Piece]) -> list[list[Piece]]:
    """The groups of pieces that hang together by their ends."""
    ends = by_end(pieces)
    groups = []
    for first in pieces:
        group: dict[int, Piece] = {}
        waiting = [first.start]
        while waiting:
            for piece in ends.pop(waiting.pop(), ()):
                group[id(piece)] = piece
                waiting += [piece.start, piece.end]
        if group:
            groups.append(list(group.values()))
    return groups


def snapped(pieces: list[Piece], reach: float) -> list[Piece]:
    """The same pieces in the same order, with ends that are close together made equal."""
    return _moved(pieces, _clusters(pieces, reach))


def nearest_pairs(ends: list[complex], reach: float) -> list[tuple[int, int]]:
    """The indices of each end and its few nearest neighbours within reach, the closest first."""
    if len(ends) < 2:
        return []
    from scipy.spatial import KDTree

    points = [point(end) for end in ends]
    gaps, neighbours = KDTree(points).query(points, k=6, distance_upper_bound=reach)
    found = sorted(
        (gaps[i, n], i, int(neighbours[i, n])) for i, n in np.argwhere(np.isfinite(gaps)).tolist()
    )
    return [(i, j) for _, i, j in found if i != j]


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
    """Where each end must go to meet those beside it.

    Lines stay put: their ends are typed, and an arc's computed.
    """
    ends = list(by_end(sorted(pieces, key=lambda piece: not piece.is_straight)))
    cells: dict[tuple[int, int], list[complex]] = defaultdict(list)
    moves = {}
    for z in ends:
        x, y = (z.real - ends[0].real) / reach / 2, (z.imag - ends[0].imag) / reach / 2
        around = ((round(x + dx), round(y + dy)) for dx in (-0.5, 0, 0.5) for dy in (-0.5, 0, 0.5))
        near = [
            other for cell in around for other in cells.get(cell, ()) if abs(other - z) <= reach
        ]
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
        z, margin = (
            piece.samples,
            2 * reach + 0.1 * abs(piece.half) * piece.chord,
        )  # an arc bulges between samples
        box = shapely.box(
            z.real.min() - margin,
            z.imag.min() - margin,
            z.real.max() + margin,
            z.imag.max() + margin,
        )
        near = nodes[tree.query(box)]
        on = _on(piece, near, reach) if len(near) > 2 else []
        if (budget := budget - len(on) - len(near) // 200) < 0:
            raise GeometryError(
                f"Too many lines overlap{on_layers([piece.layer])}. Delete those that are not "
                "edges."
            )
        cuts = [
            (s, node)
            for s, node in on
            if any(_runs_along(piece, other, reach) for other in ends[node])
        ]
        stops = pairwise([(0.0, piece.start), *cuts, (1.0, piece.end)])
        split += [
            replace(piece, start=a, end=b, half=piece.half * (t - s)) for (s, a), (t, b) in stops
        ]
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
        twin = next(
            (other for other in others if abs(other.at(0.5) - piece.at(0.5)) <= 4 * SAME * size),
            None,
        )
        if twin is None:
            others.append(piece)
        elif piece.boundary not in (None, twin.boundary):
            raise GeometryError(
                f"The edge at {place(piece.at(0.5), size)} is "
                f"drawn{on_layers([twin.layer, piece.layer])}, so it is both '{twin.boundary}' "
                f"and '{piece.boundary}'. Keep one.",
                point=point(piece.at(0.5)),
            )
        elif piece.boundary == twin.boundary:
            notes.skipped["pieces drawn twice"] += 1
    return [piece for others in between.values() for piece in others]


def _loose_pairs(
    pieces: list[Piece], reach: float
) -> Iterator[tuple[complex, Piece, complex, Piece]]:
    """Two loose ends within reach, each with its piece; the nearest first."""
    loose = [(z, met[0]) for z, met in by_end(pieces).items() if len(met) == 1]
    for i, j in nearest_pairs([z for z, _ in loose], reach):
        if loose[i][1] is not loose[j][1]:
            yield *loose[i], *loose[j]


def _closing_moves(pieces: list[Piece], reach: float) -> dict[complex, complex]:
    moves: dict[complex, complex] = {}
    for a, first, b, second in _loose_pairs(pieces, reach):
        if a not in moves and b not in moves and abs(a - b) < max(first.chord, second.chord) / 2:
            moves[a] = moves[b] = _meeting(a, first, b, second)
    return moves


def _bridged(pieces: list[Piece], reach: float) -> tuple[list[Piece], Gaps]:
    """Close wide gaps.

    Dragging an end so far would bend what was drawn, so a piece is added where one fits.
    """
    moves: dict[complex, complex] = {}
    bridges = []
    gaps: Gaps = {}
    for a, first, b, second in _loose_pairs(pieces, reach):
        if a in moves or b in moves:
            continue
        corner = _corner(a, first, b, second)
        overlaps = _is_behind(b, a, first) and _is_behind(a, b, second)
        if corner is not None and abs(corner - a) <= 2 * reach:
            moves[a] = moves[b] = corner
        elif overlaps and abs(a - b) < min(first.chord, second.chord) / 2:
            moves[a] = moves[b] = _meeting(a, first, b, second)
        else:
            moves |= {a: a, b: b}
            bridges.append(_bridge(a, first, b, second))
        gaps[moves[a]] = abs(a - b)
    return _moved(pieces, moves) + bridges, gaps


def _is_behind(z: complex, end: complex, piece: Piece) -> bool:
    onward = piece.heading(1) if end == piece.end else -piece.heading(0)
    return ((z - end) / onward).real < 0


def _bridge(a: complex, first: Piece, b: complex, second: Piece) -> Piece:
    """From a to b: the missing arc of a circle or ellipse, or else a line."""
    leading = first if first.end == a else first.reversed()
    half = 0.0
    if not leading.is_straight and abs(leading.offset(b)) <= SAME * leading.chord:
        half = math.remainder(leading.half * (leading.fraction(b) - 1), math.pi)
    squash = leading.squash if half else 0j
    return replace(
        leading,
        start=a,
        end=b,
        half=half,
        squash=squash,
        boundary=first.boundary or second.boundary,
    )


def _corner(a: complex, first: Piece, b: complex, second: Piece) -> complex | None:
    """Where two lines meet when they are drawn out or trimmed a little."""
    turn = cross(first.heading(0), second.heading(0))
    if not (first.is_straight and second.is_straight and abs(turn) > 0.2):
        return None
    corner = complex(a + first.heading(0) * cross(b - a, second.heading(0)) / turn)
    return (
        corner if abs(corner - a) < first.chord / 2 and abs(corner - b) < second.chord / 2 else None
    )


def _meeting(a: complex, first: Piece, b: complex, second: Piece) -> complex:
    """Two lines are drawn out or trimmed to their corner.

    Otherwise the piece that it changes least gives way.
    """
    if (corner := _corner(a, first, b, second)) is not None:
        return corner

    def disturbance(piece: Piece, end: complex, target: complex) -> float:
        return abs(piece.offset(target) if piece.is_straight else target - end) / piece.chord

    if min(first.chord, second.chord) < 2 * abs(a - b):
        return a if first.chord < second.chord else b
    return b if disturbance(first, a, b) < disturbance(second, b, a) else a


def _widths(moves: dict[complex, complex]) -> Gaps:
    sources: dict[complex, list[complex]] = defaultdict(list)
    for end, target in moves.items():
        sources[target].append(end)
    return {
        target: max(abs(end - other) for end in ends for other in (target, ends[0]))
        for target, ends in sources.items()
    }
