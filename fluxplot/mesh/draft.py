"""A mesh in the making: the triangulation, to which fans and rings are added."""

from dataclasses import dataclass, fields

import numpy as np

from ..arrays import Indices, Points
from .edges import CURVE_ORDER, NO_EDGE, EdgeTable
from .plan import PLAIN
from .triangles.delaunay import Triangulation

NO_PAIRS = np.zeros((0, 2), dtype=int)
NO_BULGES = np.zeros((0, CURVE_ORDER - 1), dtype=complex)


@dataclass(frozen=True)
class Draft:
    """Triangles not yet joined. A vertex is at anchor + offset, so tiny layers keep their digits.

    Each triangle has a `focus`: the node whose fan it is in, PLAIN or AT_INFINITY. `from_tip`
    counts layers back from the innermost, or rings from the outermost.
    """

    anchor: Points  # (vertices,)
    offset: Points
    triangles: Indices  # (triangles, 3)
    material: Indices  # (triangles,)
    focus: Indices
    from_tip: Indices
    lines: Indices  # (lines, 2): vertex pairs along the section's edges, in either direction
    line_edge: Indices  # (lines,)
    bent: Indices  # (bent, 2): vertex pairs with a curved side between them
    bulge: Points  # (bent, CURVE_ORDER − 1): the coefficients of that side's functions

    def __add__(self, other: "Draft") -> "Draft":
        """Both drafts. The other's vertices must be numbered on from this one's."""
        names = [field.name for field in fields(self)]
        return Draft(*(np.concatenate([getattr(self, n), getattr(other, n)]) for n in names))


def first_draft(edges: EdgeTable, filled: Triangulation) -> Draft:
    """The triangulation, with its curved sides."""
    edge, span = filled.along_edges
    on_edge = edge != NO_EDGE
    bulge = edges.bulges(edge, span)
    is_bent = bulge.any(axis=1)
    plain = np.full(len(filled.triangles), PLAIN)
    return Draft(
        anchor=filled.points,
        offset=np.zeros(len(filled.points), dtype=complex),
        triangles=filled.triangles,
        material=filled.material,
        focus=plain,
        from_tip=plain,
        lines=filled.lines[on_edge],
        line_edge=edge[on_edge],
        bent=np.concatenate([filled.lines[is_bent], filled.diagonals.vertices]),
        bulge=np.concatenate([bulge[is_bent], filled.diagonals.bulge]),
    )
