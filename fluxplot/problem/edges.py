"""The edges of any part of a problem: how many there are, and the boundaries that they name."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from . import checks
from .features import Patch, Slit
from .shapes import Path, Polygon, Rectangle, Shape, polygon_edges

Part = Shape | Patch | Slit
P = TypeVar("P", bound=Part)


def count_edges(part: Part) -> int:
    match part:
        case Rectangle():
            return 4
        case Polygon():
            return polygon_edges(part.points)
        case Path():
            return len(part.steps) + (part.steps[-1].to != part.start)
        case Slit():
            return len(part.points) - 1
    return 1


def boundary_names(part: Part) -> Iterable[str]:
    if isinstance(part, Path):
        return [part.boundary, *(step.boundary for step in part.steps if step.boundary)]
    if isinstance(part.boundary, str):
        return [part.boundary]
    return part.boundary.values() if isinstance(part.boundary, Mapping) else part.boundary


def respelt(part: P, find: Callable[[str], str]) -> P:
    """The part with each boundary name as it was declared."""
    with checks.at(part.where):
        if all(find(name) == name for name in boundary_names(part)):
            return part
    changes: dict[str, Any] = {}
    if isinstance(part.boundary, str):
        changes["boundary"] = find(part.boundary)
    elif isinstance(part.boundary, Mapping):
        changes["boundary"] = {side: find(name) for side, name in part.boundary.items()}
    else:
        changes["boundary"] = [find(name) for name in part.boundary]
    if isinstance(part, Path):
        changes["steps"] = [replace(step, boundary=step.boundary and find(step.boundary)) for step in part.steps]
    return replace(part, **changes)
