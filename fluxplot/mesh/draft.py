"""A mesh in the making: the triangulation, to which fans and rings are added."""

from dataclasses import dataclass, fields

import numpy as np

from ..arrays import Indices, Points, Reals
from ..geometry.curves import Arc
from ..geometry.section import Section
from . import basis
from .plan import PLAIN
from .triangulate import Triangulation, along_edges, arc_table

CURVE_ORDER = 10  # polynomials of this order follow 30° of an ellipse to rounding


@dataclass(frozen=True)
class Draft:
    """A vertex is at anchor + offset, which keeps the digits of the tiniest layers.

    Each triangle has a `focus`: the node whose fan it is in, PLAIN or AT_INFINITY. `from_tip` counts layers back
    from the innermost, or rings from the outermost.
    """

    anchor: Points
    offset: Points
    triangles: Indices
    material: Indices
    focus: Indices
    from_tip: Indices
    lines: Indices  # vertex pairs along the section's edges, in either direction
    line_edge: Indices
    bent: Indices  # vertex pairs with a curved side between them
    bulge: Points  # the coefficients of that side's functions

    def __add__(self, other: "Draft") -> "Draft":
        return Draft(*(np.concatenate([getattr(self, f.name), getattr(other, f.name)]) for f in fields(self)))


def bulges(section: Section, edges: Indices, spans: Reals) -> Points:
    """For stretches of edges, the coefficients of their offsets from their chords."""
    result = np.zeros((len(edges), CURVE_ORDER - 1), dtype=complex)
    curved = np.array([isinstance(edge.curve, Arc) for edge in section.edges] + [False])[edges]
    if curved.any():
        u, v, angle, sweep = arc_table(section, edges[curved])
        width = np.diff(spans[curved])
        t = angle + sweep * (spans[curved, :1] + width * basis.gauss(CURVE_ORDER + 1)[0])
        result[curved] = basis.fit_side(CURVE_ORDER, sweep * width * (v * np.cos(t) - u * np.sin(t)))
    return result


def first_draft(section: Section, filled: Triangulation) -> Draft:
    edge, span = along_edges(filled)
    bulge = bulges(section, edge, span)
    bent = bulge.any(axis=1)
    plain = np.full(len(filled.triangles), PLAIN)
    return Draft(
        anchor=filled.points,
        offset=np.zeros_like(filled.points),
        triangles=filled.triangles,
        material=filled.material,
        focus=plain,
        from_tip=plain,
        lines=filled.lines[edge >= 0],
        line_edge=edge[edge >= 0],
        bent=filled.lines[bent],
        bulge=bulge[bent],
    )


def counted(counts: Indices) -> tuple[Indices, Indices]:
    """For counts [2, 3]: the owners [0, 0, 1, 1, 1] and their places [0, 1, 0, 1, 2]."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]
