"""Joins loose pieces where they meet, and leaves out those that are doubled or have no length."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from ...arrays import Points
from ...errors import GeometryError
from ..traced.notes import Notes, on_layers
from ..traced.pieces import Piece, place, point
from ..traced.planar import spots

# As fractions of the drawing's size:
SAME = 1e-6  # points this close are one point
GAP = 1e-3  # loose ends this close were meant to meet
_MAX_OVERLAPS = 20_000  # ends that lie on another piece; 200 that are only near it count as one

Ends = dict[complex, list[Piece]]
Moves = dict[complex, complex]  # where each end goes


def mend(pieces: list[Piece], size: float, notes: Notes) -> tuple[list[Piece], Moves]:
    """The pieces with exactly equal ends where they meet, and none doubled; and how ends moved."""
    moves = _snapping_moves(pieces, SAME * size)
    joined = [piece for piece in moved(pieces, moves) if piece.start != piece.end]
    notes.skipped["pieces of no length"] += len(pieces) - len(joined)
    split = _split_at_overlaps(joined, SAME * size)
    return _without_doubles(split, size, notes), moves


def is_one_line(pieces: list[Piece]) -> bool:
    return len(pieces) == 1 and pieces[0].is_straight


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
    return moved(pieces, _snapping_moves(pieces, reach))


def nearest_pairs(ends: list[complex], reach: float) -> list[tuple[int, int]]:
    """The indices of each end and its few nearest neighbours within reach, the closest first."""
    if len(ends) < 2:
        return []
    from scipy.spatial import KDTree

    points = [point(end) for end in ends]
    # Both have shape (ends, 6). Each end is among its own neighbours.
    distances, neighbours = KDTree(points).query(points, k=6, distance_upper_bound=reach)
    within_reach = np.argwhere(np.isfinite(distances)).tolist()
    found = sorted((distances[i, rank], i, int(neighbours[i, rank])) for i, rank in within_reach)
    return [(i, j) for _, i, j in found if i != j]


def by_end(pieces: Iterable[Piece]) -> Ends:
    """The pieces that meet at each point."""
    ends: Ends = defaultdict(list)
    for piece in pieces:
        ends[piece.start].append(piece)
        ends[piece.end].append(piece)
    return ends


def moved(pieces: list[Piece], moves: Moves) -> list[Piece]:
    def with_ends_moved(piece: Piece) -> Piece:
        if piece.start not in moves and piece.end not in moves:
            return piece
        start = moves.get(piece.start, piece.start)
        end = moves.get(piece.end, piece.end)
        return replace(piece, start=start, end=end)

    return [with_ends_moved(piece) for piece in pieces]


def _snapping_moves(pieces: list[Piece], reach: float) -> Moves:
    """Where each end must go to meet those beside it."""
    # Lines come first, and stay put: their ends are typed, and an arc's are computed.
    ends = list(by_end(sorted(pieces, key=lambda piece: not piece.is_straight)))
    cells: dict[tuple[int, int], list[complex]] = defaultdict(list)  # the ends that stay, on a grid
    moves = {}
    for end in ends:
        x = (end.real - ends[0].real) / reach / 2
        y = (end.imag - ends[0].imag) / reach / 2
        around = [(round(x + dx), round(y + dy)) for dx in (-0.5, 0, 0.5) for dy in (-0.5, 0, 0.5)]
        others = [other for cell in around for other in cells.get(cell, ())]
        if near := [other for other in others if abs(other - end) <= reach]:
            moves[end] = near[0]
        else:
            cells[round(x), round(y)].append(end)
    return moves


def _split_at_overlaps(pieces: list[Piece], reach: float) -> list[Piece]:
    """Each piece cut where another that runs along it ends, so that overlaps are exact doubles."""
    ends = by_end(pieces)
    nodes = np.array(list(ends), dtype=complex)
    tree = shapely.STRtree(spots(nodes))
    split = []
    budget = _MAX_OVERLAPS
    for piece in pieces:
        near = nodes[tree.query(box_round(piece, 2 * reach))]
        on_piece = points_on(piece, near, reach) if len(near) > 2 else []
        budget -= len(on_piece) + len(near) // 200
        if budget < 0:
            raise GeometryError(
                f"Too many lines overlap{on_layers([piece.layer])}. Delete those that are not "
                "edges."
            )
        cuts = [
            (s, node)
            for s, node in on_piece
            if any(piece.runs_along(other, 2 * reach) for other in ends[node])
        ]
        split += cut_at(piece, cuts)
    return split


def box_round(piece: Piece, margin: float) -> shapely.Polygon:
    margin += 0.1 * abs(piece.half) * piece.chord  # an arc bulges between its samples
    x = piece.samples.real
    y = piece.samples.imag
    return shapely.box(x.min() - margin, y.min() - margin, x.max() + margin, y.max() + margin)


def cut_at(piece: Piece, cuts: list[tuple[float, complex]]) -> list[Piece]:
    if not cuts:
        return [piece]
    stops = [(0.0, piece.start), *cuts, (1.0, piece.end)]
    return [
        replace(piece, start=start, end=end, half=piece.half * (s1 - s0))
        for (s0, start), (s1, end) in pairwise(stops)
    ]


def points_on(piece: Piece, z: Points, reach: float) -> list[tuple[float, complex]]:
    """The points on a piece between its ends, in order, each as (fraction of the way, point)."""
    z = z[(abs(piece.offset(z)) <= 2 * reach) & (z != piece.start) & (z != piece.end)]
    s = piece.fraction(z)
    return [(float(s[n]), complex(z[n])) for n in np.argsort(s) if 0 < s[n] < 1]


def _without_doubles(pieces: list[Piece], size: float, notes: Notes) -> list[Piece]:
    """One of each set of pieces that run together."""
    # Those with a boundary come first, and are kept: a line drawn over an edge labels it.
    reach = 4 * SAME * size
    between: dict[frozenset[complex], list[Piece]] = defaultdict(list)
    for piece in sorted(pieces, key=lambda piece: piece.boundary is None):
        others = between[frozenset((piece.start, piece.end))]
        twins = (other for other in others if abs(other.at(0.5) - piece.at(0.5)) <= reach)
        twin = next(twins, None)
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
