"""Fill an outline with straight-sided triangles, by constrained Delaunay triangulation."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pythoncdt as cdt

from ...arrays import Indices, Points, Reals
from ...errors import GeometryError
from ...geometry.section import VOID
from ..graphs import directed_sides, groups, look_up, look_up_both_ways, pair_keys
from ..outline.chords import Outline
from ..skew import seen, unseen
from .diagonals import NO_DIAGONALS, Diagonals

_SMALLEST_ANGLE = math.radians(25)
_SHORTEST_SIDE = 1e-12
_OWN_VERTICES = 3  # the triangulator numbers those of an enclosing triangle before ours


@dataclass(frozen=True)
class Triangulation:
    """Anticlockwise triangles. Each of `lines` is the stretch `span` of an outline's `chord`."""

    outline: Outline
    points: Points  # (points,), starting with the outline's
    triangles: Indices  # (triangles, 3)
    material: Indices  # (triangles,)
    lines: Indices  # (lines, 2)
    chord: Indices  # (lines,)
    span: Reals  # (lines, 2): fractions of the chord
    added: int  # how many vertices were spent on good angles
    is_layered: bool = False
    diagonals: Diagonals = NO_DIAGONALS

    @cached_property
    def along_edges(self) -> tuple[Indices, Reals]:
        """Each line's edge of the section (NO_EDGE for a rim), and its two values of s there."""
        chord_span = self.outline.span[self.chord]
        low = chord_span[:, :1]
        high = chord_span[:, 1:]
        return self.outline.edge[self.chord], low + self.span * (high - low)


def fill(outline: Outline, extra: Points, skew: complex, budget: int) -> Triangulation:
    """Triangulate the outline and `extra` points. Up to `budget` more vertices mend small angles.

    It is done as the skew sees the plane, for there the triangles should be well shaped.
    """
    points = outline.points
    if len(extra):
        points = np.concatenate([points, np.setdiff1d(extra, points)])
    mesher = _constrained(seen(points, skew), outline.chords)

    sole_material = _sole_material(outline) if budget else None
    if budget:
        if sole_material is None:
            outside = _void_triangles(mesher, outline)
        else:
            outside = mesher.collect_outer_triangles_and_holes()
        # This keeps `outside` up to date.
        criterion = cdt.RefinementCriterion.SMALLEST_ANGLE
        mesher.refine_triangles(budget, criterion, _SMALLEST_ANGLE, outside, _SHORTEST_SIDE)
    added = mesher.vertices_array()[_OWN_VERTICES + len(points) :]
    points = np.concatenate([points, unseen(added["x"] + 1j * added["y"], skew)])

    lines, chord = _lines_of_chords(mesher, outline)
    lines, span = _directed_along_chords(points, lines, outline.chords[chord])
    if skew:  # the way there and back costs digits, which would take new vertices off their chords
        start, end = outline.points[outline.chords[chord]].T
        points[lines[:, 0]] = start + span[:, 0] * (end - start)

    triangles = mesher.triangles_array()["vertices"].astype(np.int64) - _OWN_VERTICES
    if sole_material is None:
        material = _flooded(mesher, lines, outline.left[chord], outline.right[chord])
    else:
        material = np.full(len(triangles), sole_material)
        material[list(outside)] = VOID
    is_solid = material != VOID
    return Triangulation(
        outline=outline,
        points=points,
        triangles=triangles[is_solid],
        material=material[is_solid],
        lines=lines,
        chord=chord,
        span=span,
        added=len(added),
    )


def _constrained(points: Points, chords: Indices) -> Any:
    """The triangulator, holding these points with the chords as sides."""
    no_crossings = cdt.IntersectingConstraintEdges.NOT_ALLOWED
    mesher = cdt.Triangulation(cdt.VertexInsertionOrder.AUTO, no_crossings, 0.0)
    try:
        mesher.insert_vertices(np.column_stack([points.real, points.imag]))
        mesher.insert_edges(np.ascontiguousarray(chords, dtype=np.uint32))
    except RuntimeError:
        raise GeometryError(
            "Two edges are too close together to mesh. Part them, or let them coincide."
        ) from None
    return mesher


def _sole_material(outline: Outline) -> int | None:
    """The material, if every chord parts it from void. The triangulator can then tell the two."""
    materials = {*outline.left.tolist(), *outline.right.tolist()} - {VOID}
    if len(materials) == 1 and (outline.left != outline.right).all():
        return materials.pop()
    return None


def _void_triangles(mesher: Any, outline: Outline) -> set[int]:
    material = _flooded(mesher, outline.chords, outline.left, outline.right)
    return set(np.flatnonzero(material == VOID).tolist())


def _flooded(mesher: Any, lines: Indices, left: Indices, right: Indices) -> Indices:
    """Each triangle's material, which spreads from the `left` and `right` of the lines."""
    table = mesher.triangles_array()
    triangles = table["vertices"].astype(np.int64)
    neighbours = table["neighbors"].astype(np.int64)  # (triangles, 3); huge where there is none
    line = look_up_both_ways(lines + _OWN_VERTICES, directed_sides(triangles))
    on_line = line >= 0

    is_open = ~on_line & (neighbours < len(triangles))
    itself = np.arange(len(triangles))[:, None]
    face = groups(np.where(is_open, neighbours, itself).tolist())

    beside_line, _ = np.nonzero(on_line)
    face_material = np.full(face.max() + 1, VOID)
    face_material[face[beside_line]] = np.concatenate([left, right])[line[on_line]]
    return face_material[face]


def _lines_of_chords(mesher: Any, outline: Outline) -> tuple[Indices, Indices]:
    """The chords as refinement left them: each line's vertices, in either order, and its chord."""
    rows = [
        (piece.v1, piece.v2, wholes[0].v1, wholes[0].v2)
        for piece, wholes in mesher.piece_to_originals.items()
    ]
    if not rows:
        return outline.chords, np.arange(len(outline.chords))
    table = np.array(rows) - _OWN_VERTICES
    pieces = table[:, :2]
    wholes = table[:, 2:]  # the lower vertex first
    chord_of_piece = look_up(pair_keys(np.sort(outline.chords, axis=1)), pair_keys(wholes))
    intact = np.flatnonzero(np.bincount(chord_of_piece, minlength=len(outline.chords)) == 0)
    lines = np.concatenate([outline.chords[intact], pieces])
    return lines, np.concatenate([intact, chord_of_piece])


def _directed_along_chords(
    points: Points, lines: Indices, chords: Indices
) -> tuple[Indices, Reals]:
    """Each line turned to run as its chord does, and its fractions of that. All are (lines, 2)."""
    start = points[chords[:, :1]]
    end = points[chords[:, 1:]]
    span = ((points[lines] - start) / (end - start)).real
    span[lines == chords[:, 1:]] = 1.0  # exactly
    is_backwards = span[:, :1] > span[:, 1:]
    lines = np.where(is_backwards, lines[:, ::-1], lines)
    return lines, np.where(is_backwards, span[:, ::-1], span)
