"""The edges of the outline and the holes, in the order in which the file gives them."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Points
from ..problem import Path, Point, Polygon, Problem, Rectangle, Shape
from .curves import Segment
from .frame import Frame
from .layers import FAR, Layer, Role


@dataclass(frozen=True)
class TypedEdges:
    """The edges of one shape, in local coordinates. `prefix` goes before their numbers."""

    prefix: str
    starts: Points
    middles: Points
    ends: Points


def typed_edges(problem: Problem, layers: list[Layer], frame: Frame) -> list[TypedEdges]:
    """The edges of each shape that has any. A layer's own curves may have been turned round."""
    shapes = [problem.outline, *problem.holes]
    found = []
    for layer in layers:
        if layer.role not in (Role.OUTLINE, Role.HOLE):
            continue
        if edges := _edges(shapes[layer.number], layer, frame):
            prefix = f"{layer.number}." if layer.number else ""
            found.append(TypedEdges(prefix, *np.transpose(edges)))
    return found


def _edges(shape: Shape, layer: Layer, frame: Frame) -> list[tuple[complex, complex, complex]]:
    """The start, middle and end of each edge. A circle or an ellipse has none to tell apart."""
    bends: list[Point | None]
    match shape:
        case Rectangle():
            return [
                (side.start, (side.start + side.end) / 2, side.end)
                for side, name in zip(layer.curves, layer.boundaries, strict=True)
                if name != FAR and isinstance(side, Segment)
            ]
        case Polygon():
            corners = list(shape.points)
            bends = [None] * len(corners)
        case Path():
            corners = [shape.start, *(step.to for step in shape.steps)]
            bends = [*(step.through for step in shape.steps), None]
        case _:
            return []
    starts = [frame.local(corner) for corner in corners]
    ends = starts[1:] + starts[:1]
    edges = [
        (start, frame.local(bend) if bend else (start + end) / 2, end)
        for start, bend, end in zip(starts, bends, ends, strict=True)
    ]
    is_typed_closed = starts[-1] == starts[0]
    return edges[:-1] if is_typed_closed else edges
