"""Cut all the layers' curves where they meet, and find which layers lie on either side of each piece."""

from bisect import bisect
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, compress, pairwise

import numpy as np
import shapely

from ..errors import GeometryError
from .crossings import contacts, lies_on, near_pairs
from .curves import Curve, Segment, encloses
from .frame import Frame
from .layers import Layer
from .nodes import Nodes

MAX_OVERLAPS = 2_000_000
MAX_CROSSINGS = 20_000


@dataclass(frozen=True)
class Piece:
    """A curve that meets others only at its end nodes.

    `on` gives the boundary name of each layer that runs along it; `left` and `right` are the layers that enclose
    that side.
    """

    curve: Curve
    start: int
    end: int
    on: dict[int, str]
    left: set[int]
    right: set[int]


def refuse_tangle(layers: list[Layer]) -> None:
    """Every later search takes time and memory for each pair of edges whose boxes overlap."""
    curves = [curve for layer in layers for curve in layer.curves]
    if len(curves) ** 2 <= 2 * MAX_OVERLAPS:
        return
    boxes = shapely.box(*np.array([curve.box for curve in curves]).T)
    tree = shapely.STRtree(boxes)
    counts = (
        tree.query(boxes[first : first + 100]).shape[1] for first in range(0, len(boxes), 100)
    )
    if any(total > 2 * MAX_OVERLAPS for total in accumulate(counts)):
        raise GeometryError(
            f"More than {MAX_OVERLAPS:,} pairs of edges lie over or close beside each other. Use fewer edges."
        )


def arrange(layers: list[Layer], frame: Frame) -> tuple[list[complex], list[Piece]]:
    """The nodes, and the pieces between them."""
    curves = [curve for layer in layers for curve in layer.curves]
    nodes = Nodes(2 * frame.rounding)
    stops = iter(_stops(curves, nodes, frame.rounding))
    pieces: list[Piece] = []
    between: dict[frozenset[int], list[Piece]] = defaultdict(list)
    for n, layer in enumerate(layers):
        visited = []
        for curve, name in zip(layer.curves, layer.boundaries, strict=True):
            for (s0, start), (s1, end) in pairwise(next(stops)):
                if start == end and (s1 - s0) * curve.length < 8 * frame.rounding:
                    continue
                straight = isinstance(curve, Segment)
                part = (
                    Segment(nodes.points[start], nodes.points[end])
                    if straight
                    else curve.part(s0, s1)
                )
                twins = between[frozenset((start, end))]
                piece = next(
                    (p for p in twins if lies_on(p.curve, part.at(0.5), 4 * frame.rounding)), None
                )
                if piece is None:
                    piece = Piece(part, start, end, {}, set(), set())
                    pieces.append(piece)
                    twins.append(piece)
                piece.on[n] = name
                if layer.is_closed:
                    (piece.left if piece.start == start else piece.right).add(n)
                    visited.append(start)
        _refuse_self_contact(layer, visited, nodes.points, frame)
    _enclose(pieces, layers)
    return nodes.points, pieces


def _stops(curves: list[Curve], nodes: Nodes, tolerance: float) -> list[list[tuple[float, int]]]:
    """For each curve, the (s, node) of its ends and of all that meets it, in order."""
    number = cache(nodes.number)  # most points come up again, to the last digit
    ends = [(number(curve.start), number(curve.end)) for curve in curves]
    inner: list[set[int]] = [set() for _ in curves]
    most = len(nodes.points) + MAX_CROSSINGS
    for i, j in near_pairs(curves, 2 * tolerance):
        for z in contacts(curves[i], curves[j], tolerance):
            node = number(z)
            inner[i].add(node)
            inner[j].add(node)
        if len(nodes.points) > most:
            raise GeometryError(
                f"The edges cross at more than {MAX_CROSSINGS:,} points. Use fewer shapes or slits."
            )
    return [
        [
            (0.0, start),
            *sorted((curve.nearest(nodes.points[n]), n) for n in met - {start, end}),
            (1.0, end),
        ]
        for curve, (start, end), met in zip(curves, ends, inner, strict=True)
    ]


def _refuse_self_contact(
    layer: Layer, visited: list[int], points: list[complex], frame: Frame
) -> None:
    if len(set(visited)) < len(visited):
        z = points[Counter(visited).most_common(1)[0][0]]
        raise GeometryError(
            f"{layer.name.capitalize()} crosses or touches itself at {frame.describe(z)}. "
            "List its points in order round the edge.",
            layer.where,
            frame.point(z),
        )


def _enclose(pieces: list[Piece], layers: list[Layer]) -> None:
    """Add to both sides of each piece the layers that it lies within."""
    degree = Counter(node for piece in pieces for node in (piece.start, piece.end))
    # Nothing changes between junctions, so one point speaks for each chain of pieces.
    chains: list[list[Piece]] = []
    for piece in pieces:
        if chains and chains[-1][-1].end == piece.start and degree[piece.start] == 2:
            chains[-1].append(piece)
        else:
            chains.append([piece])
    speakers = [max(chain, key=lambda piece: piece.curve.length) for chain in chains]
    points = sorted(
        ((piece.curve.at(0.5), i) for i, piece in enumerate(speakers)),
        key=lambda item: item[0].real,
    )
    xs = [z.real for z, _ in points]
    for n, layer in enumerate(layers):
        if not layer.is_closed:
            continue
        x0, y0, x1, y1 = zip(*(curve.box for curve in layer.curves), strict=True)
        column, low, high = points[bisect(xs, min(x0)) : bisect(xs, max(x1))], min(y0), max(y1)
        asked = {i: z for z, i in column if low < z.imag < high and n not in speakers[i].on}
        for i in compress(asked, encloses(layer.curves, list(asked.values()))):
            for piece in chains[i]:
                piece.left.add(n)
                piece.right.add(n)
