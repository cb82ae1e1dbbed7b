"""Carry the minimal section's lines over the whole body, joined where they cross a mirror."""

from collections import defaultdict

import shapely

from ..arrays import Points
from ..geometry.layers import ADIABAT, MEAN_ISOTHERM
from ..geometry.nodes import Nodes
from ..geometry.reduction import Reduction
from ..geometry.section import Section
from ..problem.laws import SEALED, law_of

_SAME_POINT = 1e-9  # of the size
_ALONG_MIRROR = 0.05  # of a mirror's length: how near its ends those of an adiabat along it are


def unfold_isotherms(
    reduction: Reduction, lines: list[tuple[int, Points]], increments: int
) -> list[tuple[int, Points]]:
    """The whole body's isotherms, coldest first, each with its increments above the coldest."""
    by_level = defaultdict(list)
    for copy in reduction.copies:
        for level, line in lines:
            level_in_copy = increments - level if copy.swapped else level
            by_level[level_in_copy].append(copy.place(line))
    if reduction.swaps and increments % 2 == 0:
        by_level[increments // 2] += _swapping_mirrors(reduction)

    isotherms = []
    for level in sorted(by_level):
        isotherms += [(level, line) for line in _joined(reduction, by_level[level], directed=False)]
    return isotherms


def unfold_adiabats(
    reduction: Reduction, lines: list[Points], edge_lines: list[Points]
) -> list[Points]:
    """The whole body's adiabats, each running with the heat.

    `edge_lines` hug the section's edge. Those that lie wholly on a mirror are inside the body.
    """
    mirrors = _mirrors_along(reduction.section, edge_lines)
    placed = []
    for copy in reduction.copies:
        # Two copies share each mirror, so only one of the two draws it.
        draws_mirrors = copy.flipped == copy.swapped
        for line in lines + mirrors if draws_mirrors else lines:
            with_the_heat = line[::-1] if copy.swapped else line
            placed.append(copy.place(with_the_heat))
    return _joined(reduction, placed, directed=True) if reduction.swaps else placed


def _swapping_mirrors(reduction: Reduction) -> list[Points]:
    """The isotherms at the mean temperature, each once."""
    edges = [
        edge.curve.sample() for edge in reduction.section.edges if edge.boundary == MEAN_ISOTHERM
    ]
    hot_copies = [copy for copy in reduction.copies if not copy.swapped]
    return [copy.place(edge) for copy in hot_copies for edge in edges]


def _mirrors_along(section: Section, edge_lines: list[Points]) -> list[Points]:
    """The two ends of each mirror that one of these adiabats follows, in that one's direction."""
    heated_nodes = set()
    for edge in section.edges:
        if edge.boundary and law_of(section.conditions[edge.boundary]) != SEALED:
            heated_nodes |= {edge.start, edge.end}

    candidates = []
    for edge in section.edges:
        if edge.boundary == ADIABAT and {edge.start, edge.end} <= heated_nodes:
            ends = edge.curve.sample()
            candidates += [ends, ends[::-1]]

    mirrors = []
    for ends in candidates:
        reach = _ALONG_MIRROR * abs(ends[-1] - ends[0])
        if any(abs(ends - line[[0, -1]]).max() < reach for line in edge_lines):
            mirrors.append(ends)
    return mirrors


def _joined(reduction: Reduction, lines: list[Points], directed: bool) -> list[Points]:
    """The lines, with those that meet end to end made one. `directed` lines are never reversed."""
    if reduction.sections == 1 or not lines:
        return lines
    # shapely joins only ends that are exactly equal.
    nodes = Nodes(_SAME_POINT)
    strings = []
    for line in lines:
        snapped = line.astype(complex)
        for end in (0, -1):
            snapped[end] = nodes.points[nodes.number(complex(line[end]))]
        strings.append(shapely.linestrings(snapped.real, snapped.imag))
    merged = shapely.line_merge(shapely.multilinestrings(strings), directed=directed)
    return [shapely.get_coordinates(string) @ [1, 1j] for string in shapely.get_parts(merged)]
