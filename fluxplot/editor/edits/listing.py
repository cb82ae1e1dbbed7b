"""The parts of a text as the page gets them. `routes.parts` has the form."""

from dataclasses import asdict
from typing import Any

from ...problem import SIDES, Circle, Rectangle
from .dragging import hold_on, is_held
from .geometry_text import GeometryText
from .handles import handles_of
from .motions import Handle
from .outlines import named_edges, points_along
from .parts import Part


def listed_part(text: GeometryText, part: Part) -> dict[str, Any]:
    handles = [] if part.is_drawn else handles_of(part, text.numbers)
    return {
        "name": part.name,
        "role": part.role,
        "drawn": part.is_drawn,
        "span": text.typed.span(part.node.start, part.node.end),
        "edges": _edges(part),
        "handles": [_handle(text, part, handle) for handle in handles],
    }


def _edges(part: Part) -> list[dict[str, Any]]:
    edges = []
    for index, (curve, boundary) in enumerate(named_edges(part)):
        edge: dict[str, Any] = {"points": points_along(curve)}
        if boundary is None:
            edge["endless"] = True
        if isinstance(part.geometry, Rectangle):
            edge["handle"] = SIDES[index]
        if isinstance(part.geometry, Circle):
            edge["handle"] = "radius"
        edges.append(edge)
    return edges


def _handle(text: GeometryText, part: Part, handle: Handle) -> dict[str, Any]:
    listed: dict[str, Any] = {"name": handle.name, "at": handle.at}
    if handle.center:
        listed["center"] = handle.center
    if hold := hold_on(text, part, handle.motions):
        listed["hold"] = asdict(hold)
        listed["fixed"] = all(is_held(text, part, motion) for motion in handle.motions)
    return listed
