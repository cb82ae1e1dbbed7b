"""Tell apart the separate conductors that share one name."""

import re
from collections import Counter
from dataclasses import replace

from ..problem import HeatRate
from .groups import connected
from .section import VOID, Section
from .symmetry import Mirror

_NUMBER = re.compile("\0#[0-9]+")  # the file's names never hold a NUL


def find_conductors(section: Section, name: str) -> list[list[int]]:
    """The edges of each separate conductor with this name. Those that touch are one."""
    own = [n for n, edge in enumerate(section.edges) if edge.boundary == name]
    groups = connected([(section.edges[n].start, section.edges[n].end) for n in own])
    conductors: list[list[int]] = [[] for _ in set(groups)]
    for n, group in zip(own, groups, strict=True):
        conductors[group].append(n)
    return conductors


def has_each(section: Section, name: str) -> bool:
    condition = section.conditions[name]
    return isinstance(condition, HeatRate) and bool(condition.each)


def are_several(section: Section, name: str) -> bool:
    """Whether the name stands for several conductors, each at its own temperature."""
    return has_each(section, name) and len(find_conductors(section, name)) > 1


def with_own_names(section: Section, mirrors: tuple[Mirror, ...], sections: int) -> Section:
    """The section for the solver: each conductor under `each` has a numbered name and its share of the heat.

    The section is one of so many `sections`, and lies between the `mirrors`.
    """
    names = [name for name in section.boundaries if has_each(section, name)]
    if not names:
        return section
    edges, conditions = list(section.edges), dict(section.conditions)
    for name in names:
        condition = section.conditions[name]
        assert isinstance(condition, HeatRate)
        for number, conductor in enumerate(find_conductors(section, name)):
            touched = sum(_touches(section, conductor, mirror) for mirror in mirrors)
            # One mirror halves a conductor. One that reaches both runs on through every section.
            parts = (1, 2, sections)[touched]
            own_name = f"{name}\0#{number}"
            conditions[own_name] = HeatRate(condition.heat_rate / parts)
            for n in conductor:
                edges[n] = replace(edges[n], boundary=own_name)
    return replace(section, edges=tuple(edges), conditions=conditions)


def without_numbers(text: str) -> str:
    """A name or a message with the conductors' names as the user gave them."""
    return _NUMBER.sub("", text)


def shared_name_warnings(section: Section) -> list[str]:
    """Of surfaces that are solved as one conductor, where that may not be meant."""
    warnings = []
    for name in section.boundaries:
        condition = section.conditions[name]
        if not isinstance(condition, HeatRate):
            continue
        if condition.each is None and (count := len(find_conductors(section, name))) > 1:
            warnings.append(
                f"The {count} separate surfaces named '{name}' are solved as one conductor, at one temperature and "
                f"with {condition.heat_rate:g} W in all. Add 'each: true' beside its heat_rate to give each its own "
                "temperature and that heat, or 'each: false' if they are joined."
            )
        elif (
            condition.each
            and condition.heat_rate
            and (z := _point_of_contact(section, name)) is not None
        ):
            warnings.append(
                f"Holes named '{name}' touch at {section.frame.describe(z)}, so 'each' counts them as one conductor, "
                f"with {condition.heat_rate:g} W in all. Give their total heat, or put insulation round each."
            )
    return warnings


def _point_of_contact(section: Section, name: str) -> complex | None:
    """A place where two holes with this name touch without overlapping."""
    starts = Counter(
        edge.start for edge in section.edges if edge.boundary == name and edge.right == VOID
    )
    return next((section.nodes[node] for node, count in starts.items() if count > 1), None)


def _touches(section: Section, conductor: list[int], mirror: Mirror) -> bool:
    ends = [
        section.nodes[node]
        for n in conductor
        for node in (section.edges[n].start, section.edges[n].end)
    ]
    return any(abs(mirror.reflect(z) - z) <= 8 * section.frame.rounding for z in ends)
