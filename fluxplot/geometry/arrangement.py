"""Cut the layers' curves where they meet, and find the layers on either side of each piece."""

from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import compress, pairwise

import numpy as np
import shapely

from ..errors import GeometryError
from .crossings import contacts, lies_on, near_pairs
from .curves import Box, Curve, Segment, encloses
from .frame import Frame
from .layers import Layer
from .nodes import Nodes

MAX_OVERLAPS = 2_000_000
MAX_CROSSINGS = 20_000

_Stop = tuple[float, int]  # an s along a curve, and the node there


@dataclass(frozen=True)
class Piece:
    """A curve that meets others only at its end nodes. Layers are known by their indices."""

    curve: Curve
    start: int
    end: int
    on: dict[int, str]  # the boundary name of each layer that runs along it
    left: set[int]  # the layers that enclose that side
    right: set[int]


def refuse_tangle(layers: list[Layer]) -> None:
    """Refuse too many pairs of edges whose boxes overlap: each takes time in every later search."""
    curves = [curve for layer in layers for curve in layer.curves]
    most = 2 * MAX_OVERLAPS  # each pair is found twice
    if len(curves) ** 2 <= most:
        return
    boxes = shapely.box(*np.array([curve.box for curve in curves]).T)
    tree = shapely.STRtree(boxes)
    found = 0
    for first in range(0, len(boxes), 100):  # in batches, to stop before the memory is full
        found += tree.query(boxes[first : first + 100]).shape[1]
        if found > most:
            raise GeometryError(
                f"More than {MAX_OVERLAPS:,} pairs of edges lie over or close beside each other. "
                "Use fewer edges."
            )


def arrange(layers: list[Layer], frame: Frame) -> tuple[list[complex], list[Piece]]:
    """The nodes, and the pieces between them."""
    curves = [curve for layer in layers for curve in layer.curves]
    nodes = Nodes(2 * frame.rounding)
    stops = iter(_stops(curves, nodes, frame.rounding))
    pieces = _Pieces(4 * frame.rounding)
    for index, layer in enumerate(layers):
        is_closed = layer.is_closed
        visited = []
        for curve, name in zip(layer.curves, layer.boundaries, strict=True):
            for part, start, end in _parts(curve, next(stops), nodes.points, frame.rounding):
                piece = pieces.along(part, start, end)
                piece.on[index] = name
                if is_closed:  # and so anticlockwise, with its inside on its left
                    inside = piece.left if piece.start == start else piece.right
                    inside.add(index)
                    visited.append(start)
        _refuse_self_contact(layer, visited, nodes.points, frame)
    _add_enclosing_layers(pieces.all, layers)
    return nodes.points, pieces.all


class _Pieces:
    """The pieces found so far. Curves that run along each other share one."""

    def __init__(self, tolerance: float) -> None:
        self.all: list[Piece] = []
        self._tolerance = tolerance
        self._between: dict[frozenset[int], list[Piece]] = defaultdict(list)

    def along(self, curve: Curve, start: int, end: int) -> Piece:
        """The piece along this curve, in either direction. It is added if it is new."""
        with_same_ends = self._between[frozenset((start, end))]
        for piece in with_same_ends:
            if lies_on(piece.curve, curve.at(0.5), self._tolerance):
                return piece
        piece = Piece(curve, start, end, on={}, left=set(), right=set())
        self.all.append(piece)
        with_same_ends.append(piece)
        return piece


def _stops(curves: list[Curve], nodes: Nodes, tolerance: float) -> list[list[_Stop]]:
    """For each curve, its ends and the places where others meet it, in order."""
    node_at = cache(nodes.number)  # most points come up again, to the last digit
    ends = [(node_at(curve.start), node_at(curve.end)) for curve in curves]
    most_nodes = len(nodes.points) + MAX_CROSSINGS
    meetings: list[set[int]] = [set() for _ in curves]
    for first, second in near_pairs(curves, 2 * tolerance):
        for z in contacts(curves[first], curves[second], tolerance):
            node = node_at(z)
            meetings[first].add(node)
            meetings[second].add(node)
        if len(nodes.points) > most_nodes:
            raise GeometryError(
                f"The edges cross at more than {MAX_CROSSINGS:,} points. Use fewer shapes or slits."
            )

    stops = []
    for curve, (start, end), met in zip(curves, ends, meetings, strict=True):
        inner = [(curve.nearest(nodes.points[node]), node) for node in met - {start, end}]
        stops.append([(0.0, start), *sorted(inner), (1.0, end)])
    return stops


def _parts(
    curve: Curve, stops: list[_Stop], points: list[complex], rounding: float
) -> Iterator[tuple[Curve, int, int]]:
    """The parts of a curve between its stops, each with its start and end nodes."""
    for (s0, start), (s1, end) in pairwise(stops):
        if start == end and (s1 - s0) * curve.length < 8 * rounding:
            continue
        if isinstance(curve, Segment):
            yield Segment(points[start], points[end]), start, end
        else:
            yield curve.part(s0, s1), start, end


def _refuse_self_contact(
    layer: Layer, visited: list[int], points: list[complex], frame: Frame
) -> None:
    if len(set(visited)) < len(visited):
        [(node, _)] = Counter(visited).most_common(1)
        place = points[node]
        raise GeometryError(
            f"{layer.name.capitalize()} crosses or touches itself at {frame.describe(place)}. "
            "List its points in order round the edge.",
            layer.where,
            frame.point(place),
        )


def _add_enclosing_layers(pieces: list[Piece], layers: list[Layer]) -> None:
    """Add to both sides of each piece the layers that it lies within."""
    # Nothing changes between junctions, so one point speaks for each chain of pieces.
    chains = _chains(pieces)
    longest = [max(chain, key=lambda piece: piece.curve.length) for chain in chains]
    middles = [piece.curve.at(0.5) for piece in longest]
    from_left = sorted(range(len(chains)), key=lambda chain: middles[chain].real)
    xs = [middles[chain].real for chain in from_left]

    for index, layer in enumerate(layers):
        if not layer.is_closed:
            continue
        left, bottom, right, top = _box_round(layer)
        in_column = from_left[bisect(xs, left) : bisect(xs, right)]
        in_box = [chain for chain in in_column if bottom < middles[chain].imag < top]
        doubtful = [chain for chain in in_box if index not in longest[chain].on]
        is_inside = encloses(layer.curves, [middles[chain] for chain in doubtful])
        for chain in compress(doubtful, is_inside):
            for piece in chains[chain]:
                piece.left.add(index)
                piece.right.add(index)


def _chains(pieces: list[Piece]) -> list[list[Piece]]:
    """The pieces in runs that follow on from each other with no junction."""
    degree = Counter(node for piece in pieces for node in (piece.start, piece.end))
    chains: list[list[Piece]] = []
    last_end = None
    for piece in pieces:
        if piece.start == last_end and degree[piece.start] == 2:
            chains[-1].append(piece)
        else:
            chains.append([piece])
        last_end = piece.end
    return chains


def _box_round(layer: Layer) -> Box:
    lefts, bottoms, rights, tops = zip(*(curve.box for curve in layer.curves), strict=True)
    return min(lefts), min(bottoms), max(rights), max(tops)
