"""A mesh in the making: the triangulation, to which fans and rings are added."""

from dataclasses import dataclass, fields

import numpy as np

from ..arrays import Indices, Points
from .delaunay import Triangulation
from .edges import EdgeTable
from .plan import PLAIN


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
        return Draft(
            *(np.concatenate([getattr(self, f.name), getattr(other, f.name)]) for f in fields(self))
        )


def first_draft(edges: EdgeTable, filled: Triangulation) -> Draft:
    edge, span = filled.along_edges()
    bulge = edges.bulges(edge, span)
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
        bent=np.concatenate([filled.lines[bent], filled.diagonals.vertices]),
        bulge=np.concatenate([bulge[bent], filled.diagonals.bulge]),
    )
