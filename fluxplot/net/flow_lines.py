"""The flow lines of a solid that generates heat. Each delivers the same heat."""

import numpy as np

from ..arrays import Points
from ..mesh.graphs import groups
from ..solver.analysis import Analysis
from .flow import Flow, Spots
from .following import follow
from .outlets import Outlet, find_outlets, heat_of_a_line, line_ends

# Lines in the whole figure
_FOR_EACH_INCREMENT = 3.2
_FEWEST = 8
_FOR_EACH_PART = 10  # that generates, and for each hole
_MOST_FOR_PARTS = 160


def trace_flow_lines(analysis: Analysis, increments: int) -> tuple[list[Points], float]:
    """The lines of the minimal section, each running with the heat, and the heat of one."""
    flow = Flow(analysis)
    outlets = find_outlets(analysis, flow)
    if not outlets:
        return [], 0.0
    heat = heat_of_a_line(outlets, _lines_wanted(analysis, flow, increments))
    lines = _lines_through(flow, outlets, heat)
    return [line[:: flow.sign] for line in lines if len(line) > 1], heat


def _lines_wanted(analysis: Analysis, flow: Flow, increments: int) -> float:
    """How many read well in the minimal section."""
    mesh = flow.mesh
    sections = analysis.reduction.sections
    is_alike = flow.generation[mesh.across] == flow.generation[:, None]
    part = groups(np.where(is_alike, mesh.across, np.arange(len(mesh))[:, None]).tolist())
    generating = len(np.unique(part[flow.generation != 0]))
    loops = len({piece.loop for piece in flow.fields.surface.pieces})

    # A body of revolution shows each line twice.
    shown = sections * (2 if flow.fields.section.axisymmetric else 1)
    parts = max(generating, loops) - 0.5  # a mirror may well halve one of them
    for_parts = min(_FOR_EACH_PART * parts, _MOST_FOR_PARTS / shown) if parts > 1 else 0
    return max(_FOR_EACH_INCREMENT * increments / shown, _FEWEST / shown, for_parts)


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
