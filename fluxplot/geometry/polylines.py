"""A section's exact edges as polylines."""

import numpy as np

from ..arrays import Points
from .section import Section

_ENDLESS = 1e4  # how much the far edge of an unbounded solid is stretched, to lie beyond any window


def edge_points(section: Section, degrees: float) -> list[Points]:
    """Each edge as points, meeting its neighbours exactly."""
    nodes = np.array(section.nodes)
    far = list(section.far_nodes)
    x0, y0, x1, y1 = section.core
    on_core = np.clip(nodes[far].real, x0, x1) + 1j * np.clip(nodes[far].imag, y0, y1)
    nodes[far] = on_core + _ENDLESS * np.round(nodes[far] - on_core, 9)
    if section.axisymmetric:
        is_on_axis = abs(nodes.real) <= section.frame.rounding
        nodes = np.where(is_on_axis, 1j * nodes.imag, nodes)
    lines = [edge.curve.sample(degrees) for edge in section.edges]
    for edge, line in zip(section.edges, lines, strict=True):
        line[0] = nodes[edge.start]
        line[-1] = nodes[edge.end]
    return lines
