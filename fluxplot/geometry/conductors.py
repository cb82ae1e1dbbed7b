"""Tell apart the separate conductors that share one name."""

import re
from collections import Counter
from dataclasses import replace

from ..problem import Condition, HeatRate
from ..problem.laws import Conductor, law_of
from .mending.groups import connected
from .pattern import Mirror
from .section import VOID, Section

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
    """Whether each separate conductor of this name has its own temperature and heat."""
    return bool(_each(section.conditions[name]))


def are_several(section: Section, name: str) -> bool:
    """Whether the name stands for several conductors, each at its own temperature."""
    return has_each(section, name) and len(find_conductors(section, name)) > 1


def shared_out(section: Section, sections: int) -> dict[str, Condition]:
    """The conditions in one of so many equal sections: a joined conductor's heat is shared."""
    conditions = dict(section.conditions)
    for name, condition in section.conditions.items():
        law = law_of(condition)
        if isinstance(law, Conductor) and not _each(condition):
            conditions[name] = HeatRate(law.rate / sections)
    return conditions


def with_own_names(section: Section, mirrors: tuple[Mirror, ...], sections: int) -> Section:
    """The section in which each conductor under `each` has a numbered name and its share of heat.

    The section is one of so many `sections`, and lies between the `mirrors`.
    """
    rates = {name: rate for name, rate in _rates(section).items() if has_each(section, name)}
    if not rates:
        return section
    edges = list(section.edges)
    conditions = dict(section.conditions)
    for name, rate in rates.items():
        for number, conductor in enumerate(find_conductors(section, name)):
            touched = sum(_touches(section, conductor, mirror) for mirror in mirrors)
            # One mirror halves a conductor. One that reaches both runs on through every section.
            parts = (1, 2, sections)[touched]
            own_name = f"{name}\0#{number}"
            conditions[own_name] = HeatRate(rate / parts)
            for index in conductor:
                edges[index] = replace(edges[index], boundary=own_name)
    return replace(section, edges=tuple(edges), conditions=conditions)


def without_numbers(text: str) -> str:
    """A name or a message with the conductors' names as the user gave them."""
    return _NUMBER.sub("", text)


def shared_name_warnings(section: Section) -> list[str]:
    """Of surfaces that are solved as one conductor, where that may not be meant."""
    words = section.words
    amount = words.flow if words.is_thermal else words.rate.name
    apart = "put insulation round each" if words.is_thermal else "move them apart"
    warnings = []
    for name, rate in _rates(section).items():
        each = _each(section.conditions[name])
        total = f"{rate:g} {words.rate.unit}"
        if each is None and (count := len(find_conductors(section, name))) > 1:
            warnings.append(
                f"The {count} separate surfaces named '{name}' are solved as one conductor, at one "
                f"{words.potential.name} and with {total} in all. Add 'each: true' beside its "
                f"{words.rate.key} to give each its own {words.potential.name} and that {amount}, "
                "or 'each: false' if they are joined."
            )
        elif each and rate and (contact := _point_of_contact(section, name)) is not None:
            warnings.append(
                f"Holes named '{name}' touch at {section.frame.describe(contact)}, so 'each' "
                f"counts them as one conductor, with {total} in all. "
                f"Give their total {amount}, or {apart}."
            )
    return warnings


def _rates(section: Section) -> dict[str, float]:
    """The heat of each boundary in use that is a conductor."""
    laws = {name: law_of(section.conditions[name]) for name in section.boundaries}
    return {name: law.rate for name, law in laws.items() if isinstance(law, Conductor)}


def _each(condition: Condition) -> bool | None:
    """What the user said of `each`, if anything. It is an option of the condition, not a law."""
    return condition.each if isinstance(condition, HeatRate) else None


def _point_of_contact(section: Section, name: str) -> complex | None:
    """A place where two holes with this name touch without overlapping."""
    starts = Counter(
        edge.start for edge in section.edges if edge.boundary == name and edge.right == VOID
    )
    return next((section.nodes[node] for node, count in starts.items() if count > 1), None)


def _touches(section: Section, conductor: list[int], mirror: Mirror) -> bool:
    edges = [section.edges[index] for index in conductor]
    ends = [section.nodes[node] for edge in edges for node in (edge.start, edge.end)]
    return any(abs(mirror.reflect(z) - z) <= 8 * section.frame.rounding for z in ends)
