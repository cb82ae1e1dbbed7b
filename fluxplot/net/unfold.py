"""Carry the minimal section's lines over the whole body, joined where they cross a mirror."""

from collections import defaultdict

import numpy as np
import shapely

from ..arrays import Points
from ..geometry.layers import ADIABAT, MEAN_ISOTHERM
from ..geometry.nodes import Nodes
from ..geometry.reduction import Reduction
from ..problem import Insulated


def unfold_isotherms(
    reduction: Reduction, lines: list[tuple[int, Points]], increments: int
) -> list[tuple[int, Points]]:
    """Each line comes with how many increments above the coldest it is."""
    by_level = defaultdict(list)
    for copy in reduction.copies:
        for level, line in lines:
            by_level[increments - level if copy.swapped else level].append(copy.place(line))
    if reduction.swaps and increments % 2 == 0:
        edges = [edge.curve.sample() for edge in reduction.section.edges if edge.boundary == MEAN_ISOTHERM]
        by_level[increments // 2] += [
            copy.place(edge) for copy in reduction.copies if not copy.swapped for edge in edges
        ]
    return [(level, line) for level in sorted(by_level) for line in _joined(reduction, by_level[level], directed=False)]


def unfold_adiabats(reduction: Reduction, lines: list[Points], edge_lines: list[Points]) -> list[Points]:
    """Each runs with the heat. `edge_lines` hug the section's edge; those wholly on a mirror are inside the body."""
    mirrors = [_along_mirror(reduction, line) for line in edge_lines]
    placed = []
    for copy in reduction.copies:
        # Two copies share each mirror, so only one of the two draws it.
        own = lines if copy.flipped != copy.swapped else lines + [line for line in mirrors if line is not None]
        placed += [copy.place(line[::-1] if copy.swapped else line) for line in own]
    return _joined(reduction, placed, directed=True) if reduction.swaps else placed


def _along_mirror(reduction: Reduction, line: Points) -> Points | None:
    section = reduction.section
    open_ends = {
        node
        for edge in section.edges
        if edge.boundary and not isinstance(section.conditions[edge.boundary], Insulated)
        for node in (edge.start, edge.end)
    }
    for edge in section.edges:
        if edge.boundary == ADIABAT and {edge.start, edge.end} <= open_ends:
            for ends in (edge.curve.sample(), edge.curve.sample()[::-1]):
                if abs(ends - line[[0, -1]]).max() < 0.05 * edge.curve.length:
                    return ends
    return None


def _joined(reduction: Reduction, lines: list[Points], directed: bool) -> list[Points]:
    if reduction.sections == 1 or not lines:
        return lines
    nodes = Nodes(1e-9)
    strings = []
    for line in lines:
        first, last = (nodes.points[nodes.number(complex(z))] for z in line[[0, -1]])
        z = np.concatenate([[first], line[1:-1], [last]])
        strings.append(shapely.linestrings(z.real, z.imag))
    merged = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(strings), directed=directed))
    return [shapely.get_coordinates(string) @ [1, 1j] for string in merged]
