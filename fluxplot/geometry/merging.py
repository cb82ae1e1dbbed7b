"""Join edges that only continue each other, so that a shape has the same edges however typed."""

from collections import defaultdict
from dataclasses import replace

from ..arrays import cross, dot
from .curves import Arc, Curve, Segment, same_ellipse
from .section import VOID, Edge


def merge_edges(edges: list[Edge], tolerance: float) -> tuple[Edge, ...]:
    """The edges without the nodes at which neither curve, materials nor boundary change."""
    remaining = dict(enumerate(edges))
    edges_at: dict[int, list[int]] = defaultdict(list)
    for index, edge in remaining.items():
        edges_at[edge.start].append(index)
        edges_at[edge.end].append(index)

    for node, meeting in edges_at.items():
        if len(meeting) != 2 or meeting[0] == meeting[1]:
            continue
        kept, absorbed = meeting
        before = remaining[kept]
        if before.end != node:
            before = before.reversed()
        after = remaining[absorbed]
        if after.start != node:
            after = after.reversed()
        if merged := _as_one_edge(before, after, tolerance):
            remaining[kept] = merged
            del remaining[absorbed]
            at_far_end = edges_at[after.end]
            at_far_end[at_far_end.index(absorbed)] = kept
    return tuple(remaining.values())


def _as_one_edge(before: Edge, after: Edge, tolerance: float) -> Edge | None:
    if (before.left, before.right, before.boundary) != (after.left, after.right, after.boundary):
        return None
    if before.contact != after.contact:
        return None
    curve = _as_one_curve(before.curve, after.curve, tolerance)
    if curve is None:
        return None
    edge = replace(before, curve=curve, end=after.end)
    return edge.reversed() if edge.left == VOID else edge


def _as_one_curve(before: Curve, after: Curve, tolerance: float) -> Curve | None:
    if isinstance(before, Segment) and isinstance(after, Segment):
        first = before.velocity(0)
        second = after.velocity(0)
        is_in_line = abs(cross(first, second)) <= tolerance * abs(first + second)
        if is_in_line and dot(first, second) > 0:
            return Segment(before.start, after.end)
    elif isinstance(before, Arc) and isinstance(after, Arc):
        turn_alike = before.sweep * after.sweep > 0
        if turn_alike and same_ellipse(before, after, tolerance):
            return replace(before, sweep=before.sweep + after.sweep)
    return None
