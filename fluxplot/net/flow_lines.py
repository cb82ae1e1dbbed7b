"""The flow lines of a solid that generates heat. Each delivers the same heat."""

import numpy as np

from ..arrays import Points
from ..mesh.graphs import groups
from ..solver.analysis import Analysis
from .flow import Flow, Spots
from .following import follow
from .outlets import Outlet, busy_length, find_outlets, heat_of_a_line, line_ends

# Lines in the whole figure
_FOR_EACH_INCREMENT = 3.2
_ALONG_OUTLET = 20  # the most for each increment, in an outlet as long as the section
_FEWEST = 8
_FOR_EACH_PART = 10  # that generates, and for each hole
_MOST_FOR_PARTS = 160


def trace_flow_lines(analysis: Analysis, increments: int) -> tuple[list[Points], float]:
    """The lines of the minimal section, each running with the heat, and the heat of one."""
    flow = Flow(analysis)
    outlets = find_outlets(analysis, flow)
    if not outlets:
        return [], 0.0
    heat = heat_of_a_line(outlets, _lines_wanted(analysis, flow, outlets, increments))
    lines = _lines_through(flow, outlets, heat)
    return [line[:: flow.sign] for line in lines if len(line) > 1], heat


def _lines_wanted(analysis: Analysis, flow: Flow, outlets: list[Outlet], increments: int) -> float:
    """How many read well in the minimal section."""
    # A body of revolution shows each line twice.
    shown = analysis.reduction.sections * (2 if flow.fields.section.axisymmetric else 1)
    with_room = _ALONG_OUTLET * busy_length(outlets) * shown
    for_each_increment = min(max(with_room, 1), _FOR_EACH_INCREMENT)
    in_figure = max(for_each_increment * increments, _FEWEST)

    parts = _count_parts(flow) - 0.5  # a mirror may well halve one of them
    if parts > 1:
        in_figure = max(in_figure, min(_FOR_EACH_PART * parts * shown, _MOST_FOR_PARTS))
    return in_figure / shown


def _count_parts(flow: Flow) -> int:
    """The separate parts that generate, or the loops of the surface if those are more."""
    mesh = flow.mesh
    is_alike = flow.generation[mesh.across] == flow.generation[:, None]
    part = groups(np.where(is_alike, mesh.across, np.arange(len(mesh))[:, None]).tolist())
    generating = len(np.unique(part[flow.generation != 0]))
    return max(generating, len({piece.loop for piece in flow.fields.surface.pieces}))


def _lines_through(flow: Flow, outlets: list[Outlet], heat: float) -> list[Points]:
    """The lines, with the flow. One that enters a sink is traced both ways from its rim."""
    ends = line_ends(outlets, heat)
    is_in_sink = flow.is_sink[ends.element]
    lines = [line[::-1] for line in follow(flow, ends[~is_in_sink])]

    entries = ends[is_in_sink]
    onward = follow(flow, entries)
    on_rim, outside = _outside_sink(flow, entries)
    for number, approach in zip(on_rim, follow(flow, outside), strict=True):
        onward[number] = np.append(approach[:0:-1], onward[number])
    return lines + onward


def _outside_sink(flow: Flow, entries: Spots) -> tuple[list[int], Spots]:
    """Which of the points on a sink's edge have solid beyond them, and those points in that."""
    side = entries.nearest_sides
    on_rim = np.flatnonzero(flow.mesh.facing[entries.element, side] >= 0)
    return on_rim.tolist(), flow.across(entries[on_rim], side[on_rim])
