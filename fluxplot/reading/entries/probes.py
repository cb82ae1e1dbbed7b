"""Reads `probes`, the points at which to report the temperature."""

from dataclasses import replace

from ...problem import Point, checks
from ...problem.problem import probe_name
from ..syntax.tree import Node
from .numbers import Numbers


def read_probes(node: Node, values: Numbers) -> dict[str, Point]:
    """The points by name, from a mapping, a list, or one point alone."""
    return {
        name: values.point(point, f"The probe {checks.shown(name)}")
        for name, point in named_probes(node).items()
    }


def named_probes(node: Node) -> dict[str, Node]:
    """The value of each probe, by its name."""
    if node.is_list and node.value:
        node = _as_mapping(node)
    return node.named("'probes'")


def _as_mapping(node: Node) -> Node:
    """A list of points under their names. Those that bring none are P1, P2 and so on."""
    items = node.items("'probes'")
    if not any(map(_may_be_point, items)):
        items = [node]  # the list is itself one point
    pairs: list[tuple[Node, Node]] = []
    for index, item in enumerate(items):
        if _brings_names(item):
            pairs += item.pairs("A probe")
        else:
            name = replace(item, value=probe_name(index))
            pairs.append((name, item))
    return replace(node, value=tuple(pairs))


def _may_be_point(item: Node) -> bool:
    return item.is_list or item.is_mapping or "," in str(item.value)


def _brings_names(item: Node) -> bool:
    """Tells {A: [0, 1]} from {x: 0, y: 1}."""
    if not item.is_mapping:
        return False
    return all(point.is_list or point.is_mapping for _, point in item.pairs("A probe"))
