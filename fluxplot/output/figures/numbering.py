"""Number the holes and edges of a geometry, as far as there is room."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import shapely

from ...geometry.curves import Curve
from ...geometry.layers import Layer, Role
from ...problem import Problem
from .lettering import Words
from .panel import Panel
from .shapes import points_of, xy
from .surfaces import Look

_MOST_HOLES, _MOST_EDGES = 300, 150
_SHORTEST = 9.0  # points: a shorter edge gets no number


@dataclass(frozen=True)
class TypedEdge:
    """`outwards` turns the curve's direction away from the solid."""

    number: int
    curve: Curve
    boundary: str
    outwards: complex


def typed_edges(problem: Problem, layers: list[Layer]) -> list[TypedEdge]:
    edges: list[TypedEdge] = []
    for layer in layers:
        if layer.role in (Role.OUTLINE, Role.HOLE, Role.SLIT, Role.PATCH):
            for curve, name in zip(layer.curves, layer.boundaries, strict=True):
                edges.append(TypedEdge(len(edges) + 1, curve, name, 1j if layer.role is Role.HOLE else -1j))
    return edges


def number_holes(panel: Panel, holes: list[Layer]) -> str:
    """Says how many got their numbers."""
    done = 0
    for hole in holes[:_MOST_HOLES]:
        area = shapely.make_valid(
            shapely.polygons(xy(panel.to_page(np.concatenate([c.sample(10) for c in hole.curves]))))
        )
        at = points_of(shapely.point_on_surface(area))
        words = Words(f"hole {hole.number}", 9, panel.style.accent, bold=True)
        done += panel.try_label(words, at)
    return f"{len(holes)}" if holes else ""


def number_edges(panel: Panel, edges: list[TypedEdge], looks: Mapping[str, Look]) -> str:
    """The longest first. Says how many got their numbers."""
    done, shares = 0, np.array([0.5, 0.35, 0.65])
    for edge in sorted(edges, key=lambda edge: -edge.curve.length)[:_MOST_EDGES]:
        if edge.curve.length * panel.scale < _SHORTEST or edge.boundary not in looks:
            continue
        words = Words(str(edge.number), 8.5, looks[edge.boundary].color(panel.style))
        outwards = edge.outwards * np.exp(1j * np.angle([edge.curve.velocity(s) for s in shares]))
        done += panel.try_label(words, panel.beside(words, panel.to_page(edge.curve.at(shares)), -outwards, 3))
    return f"{len(edges)}"
