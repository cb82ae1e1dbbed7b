"""Find the mirrors of a section: those that are adiabats, and those that swap hot and cold."""

import math
from typing import assert_never

import numpy as np
import shapely

from ..problem.laws import Conductor, Fixed, Inflow, Law, formulas_of, law_of, temperature_of
from .layers import FAR
from .pattern import Mirror, Pattern, nearest_among
from .section import Section

NEAR_MISS = 2e-3  # of the size: a section this near to being symmetric may have been meant to be
MAX_MIRRORS = 24  # a thinner wedge saves nothing, and is too narrow to hold a lane
_MOST_NEAR_CANDIDATES = 64  # among more, as on a finely drawn circle, only exact mirrors are sought


def find_mirrors(section: Section) -> tuple[list[Mirror], list[Mirror]]:
    """Up to two neighbouring mirrors, which generate all the others; and the near misses."""
    rounding = section.frame.rounding
    pattern = Pattern(section, _exchange(section))
    tolerance = NEAR_MISS
    angles = pattern.candidates(NEAR_MISS)
    if len(angles) > _MOST_NEAR_CANDIDATES:
        tolerance = 4 * rounding
        angles = pattern.candidates(64 * rounding)

    exact: list[Mirror] = []
    near: list[Mirror] = []
    for angle in angles:
        mirror = pattern.mirror(angle, tolerance)
        if mirror is None:
            continue
        if mirror.miss <= 4 * rounding:
            exact.append(mirror)
        elif _misses_narrowly(section, mirror):
            near.append(mirror)
        if len(exact) == 2:
            exact = _wide_enough(pattern, exact[0], exact[1], rounding)
            break
    return exact, [mirror for mirror in near if not _is_among(mirror, exact)]


def mean_temperature(section: Section) -> float | None:
    """The temperature of a mirror that swaps hot and cold, if the section may have one."""
    exchange = _exchange(section)
    return sum(exchange) / 2 if exchange else None


def _exchange(section: Section) -> dict[float, float]:
    """Hot to cold and cold to hot, if that is all it takes to turn the problem over; else empty."""
    laws = [law_of(section.conditions[name]) for name in section.boundaries]
    temperatures = {t for law in laws if (t := temperature_of(law)) is not None}
    if len(temperatures) != 2 or not all(map(_turns_over, laws)):
        return {}
    far_is_fixed = temperature_of(law_of(section.conditions[FAR])) is not None
    only_conducts = all(material.only_conducts for material in section.materials)
    if far_is_fixed or section.has_joints or not only_conducts:
        return {}
    cold, hot = sorted(temperatures)
    return {cold: hot, hot: cold}


def _turns_over(law: Law) -> bool:
    """Whether the law still holds when hot and cold are exchanged, and all the heat reverses."""
    match law:
        case Fixed():
            return not formulas_of(law)
        case Inflow():
            return law.flux == 0 and not law.emissivity and not formulas_of(law)
        case Conductor():
            return False
        case _:
            assert_never(law)


def _wide_enough(pattern: Pattern, first: Mirror, second: Mirror, rounding: float) -> list[Mirror]:
    """The two neighbouring mirrors, or a pair further apart that makes at most MAX_MIRRORS."""
    count = round(math.pi / (second.angle - first.angle))
    kept = max(divisor for divisor in range(1, MAX_MIRRORS + 1) if count % divisor == 0)
    if kept == count:
        return [first, second]
    if kept == 1:
        return [first]
    further = pattern.mirror(first.angle + math.pi / kept, 8 * rounding)
    return [first, further] if further else [first]


def _is_among(mirror: Mirror, others: list[Mirror]) -> bool:
    """Whether it is one of the others, but for rounding."""
    return any(abs(math.sin(mirror.angle - other.angle)) <= 4 * NEAR_MISS for other in others)


def _misses_narrowly(section: Section, mirror: Mirror) -> bool:
    """Whether each corner's image misses by little beside the distance to the next corner."""
    unclosed = [edge for edge in section.edges if edge.start != edge.end]
    nodes = {node for edge in unclosed for node in (edge.start, edge.end)} - section.far_nodes
    corners = np.array([section.nodes[node] for node in nodes], dtype=complex)
    if len(corners) < 2:
        return True
    images = mirror.reflect(corners)
    twins = nearest_among(corners)(images)
    misses = abs(corners[twins] - images)
    points = shapely.points(corners.real, corners.imag)
    _, spacings = shapely.STRtree(points).query_nearest(
        points, return_distance=True, exclusive=True, all_matches=False
    )
    return bool((misses <= 0.05 * spacings).all())
