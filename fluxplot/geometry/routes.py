"""Ways through a section: a straight line cut at the edges, or a boundary's edges in order."""

import cmath
import math
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

from .crossings import contacts
from .curves import Box, Curve, Segment
from .layers import FAR
from .section import VOID, Edge, Section

_SAME_CUT = 1000  # roundings


def edges_within(section: Section, box: Box) -> list[Edge]:
    """The true edges, with those that go on for ever ending on a box round the features."""
    left, bottom, right, top = box

    def on_box(end: complex, other: complex) -> complex:
        along = end - other
        if abs(along.real) > abs(along.imag):
            return complex(right if along.real > 0 else left, end.imag)
        return complex(end.real, top if along.imag > 0 else bottom)

    edges = []
    for edge in section.edges:
        if edge.boundary == FAR:
            continue
        start = edge.curve.start
        end = edge.curve.end
        if edge.start in section.far_nodes:
            edge = replace(edge, curve=Segment(on_box(start, end), end))
        if edge.end in section.far_nodes:
            edge = replace(edge, curve=Segment(edge.curve.start, on_box(end, start)))
        edges.append(edge)
    return edges


def cut_at_edges(section: Section, line: Segment) -> list[Segment]:
    """The line in pieces, each of which lies in one material, in none, or along an edge."""
    reach = 1 + max(abs(line.start), abs(line.end), *map(abs, section.features))
    noise = _SAME_CUT * section.frame.rounding
    meetings = [
        line.nearest(z)
        for edge in edges_within(section, (-reach, -reach, reach, reach))
        for z in contacts(line, edge.curve, noise / 10)
    ]
    cuts = [0.0]
    for s in sorted(meetings):
        if min(s - cuts[-1], 1 - s) * line.length > noise:
            cuts.append(s)
    return [line.part(start, end) for start, end in pairwise([*cuts, 1.0])]


def boundary_runs(section: Section, name: str, box: Box) -> list[list[Curve]]:
    """Each unbroken run of a boundary, with the solid on its left. The leftmost comes first.

    A slit is gone round: out along one face, and back along the other. Endless edges end on `box`.
    """
    edges = [edge for edge in edges_within(section, box) if edge.boundary == name]
    edges += [edge.reversed() for edge in edges if edge.right != VOID]
    leaving = defaultdict(list)
    for edge in edges:
        leaving[edge.start].append(edge)
    arrivals = {edge.end for edge in edges} - section.far_nodes

    runs = []
    # A run that has an end must start there. A loop starts at its leftmost node.
    for first in sorted(edges, key=lambda e: (e.start in arrivals, reading_order(e.curve.start))):
        if first not in leaving[first.start]:
            continue
        run = [first]
        leaving[first.start].remove(first)
        while run[-1].end not in section.far_nodes and (choices := leaving[run[-1].end]):
            run.append(max(choices, key=lambda edge: _left_turn(run[-1].curve, edge.curve)))
            choices.remove(run[-1])
        runs.append([edge.curve for edge in run])
    return sorted(runs, key=lambda run: min(map(reading_order, (run[0].start, run[-1].end))))


def reading_order(z: complex) -> tuple[float, float]:
    """A key that sorts places from left to right, and then upwards."""
    return round(z.real, 9), round(z.imag, 9)


def _left_turn(before: Curve, after: Curve) -> float:
    """The angle turned from one curve to the next. Going straight back counts as a right turn."""
    turn = cmath.phase(after.velocity(0) / before.velocity(1))
    return -math.pi if turn > math.pi - 1e-9 else turn
