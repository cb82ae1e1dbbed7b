"""The edges of any part of a problem: how many there are, and the boundaries that they name."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeVar, assert_never

from . import checks
from .conditions import INSULATED
from .features import Patch, Slit
from .names import BoundaryNames, edge_place
from .shapes import Circle, Ellipse, Path, Polygon, Rectangle, Shape, Step, polygon_edges

Part = Shape | Patch | Slit
P = TypeVar("P", bound=Part)


def count_edges(part: Part) -> int:
    match part:
        case Circle() | Ellipse() | Patch():
            return 1
        case Rectangle():
            return 4
        case Polygon():
            return polygon_edges(part.points)
        case Path():
            is_closed = part.steps[-1].to == part.start
            return len(part.steps) if is_closed else len(part.steps) + 1
        case Slit():
            return len(part.points) - 1
        case _:
            assert_never(part)


def boundary_names(part: Part) -> Iterable[str]:
    """The boundaries that a part of a Problem names, perhaps with repeats."""
    if isinstance(part, Path):
        return [part.boundary, *(step.boundary for step in part.steps if step.boundary)]
    if isinstance(part.boundary, str):
        return [part.boundary]
    if isinstance(part.boundary, Mapping):
        return part.boundary.values()
    return part.boundary


def with_names(part: P, place: str, names: BoundaryNames) -> P:
    """The part with each boundary as a name: spelt as it was declared, or taken from its place."""
    changes: dict[str, Any] = {}
    with checks.at(part.where):
        if isinstance(part, Path):
            changes["steps"] = tuple(
                _named_step(step, edge_place(place, index), names)
                for index, step in enumerate(part.steps)
            )
        changes["boundary"] = _named_boundary(part.boundary, place, names)
        if isinstance(part, Rectangle) and isinstance(part.boundary, Mapping):
            changes["boundary"] = _all_sides(part, changes["boundary"], names.rules.sealed)
    if all(getattr(part, key) == value for key, value in changes.items()):
        return part
    return replace(part, **changes)


def _all_sides(rectangle: Rectangle, given: dict[str, str], sealed: str) -> dict[str, str]:
    """A side that is left out is `insulated`. Other physics name theirs, if it is finite."""
    if sealed == INSULATED:
        return given
    left, right = rectangle.x or (0, 0)
    bottom, top = rectangle.y or (0, 0)
    places = {"bottom": bottom, "right": right, "top": top, "left": left}
    finite = {side: sealed for side, place in places.items() if math.isfinite(place)}
    return finite | {side: name for side, name in given.items() if name != sealed}


def _named_step(step: Step, place: str, names: BoundaryNames) -> Step:
    if step.boundary is None:
        return step
    name = names.resolve(step.boundary, place)
    return step if name == step.boundary else replace(step, boundary=name)


def _named_boundary(
    boundary: Any, place: str, names: BoundaryNames
) -> str | dict[str, str] | tuple[str, ...]:
    if isinstance(boundary, Mapping):
        return {side: names.resolve(given, f"{place}.{side}") for side, given in boundary.items()}
    if isinstance(boundary, tuple):
        return tuple(names.resolve(given, edge_place(place, i)) for i, given in enumerate(boundary))
    return names.resolve(boundary, place)
