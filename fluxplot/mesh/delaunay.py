"""Fill an outline with straight-sided triangles, by constrained Delaunay triangulation."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import pythoncdt as cdt

from ..arrays import Indices, Points, Reals
from ..errors import GeometryError
from ..geometry.section import VOID
from .diagonals import NO_DIAGONALS, Diagonals
from .graphs import groups, look_up, pair_keys
from .outline import Outline

SMALLEST_ANGLE = math.radians(25)
_SUPER = 3  # the triangulator's own first vertices


@dataclass(frozen=True)
class Triangulation:
    """Anticlockwise triangles. Each of `lines` is the stretch `span` of chord `chord` of the outline."""

    outline: Outline
    points: Points
    triangles: Indices  # (triangles, 3)
    material: Indices
    lines: Indices  # (lines, 2)
    chord: Indices
    span: Reals  # (lines, 2)
    added: int  # how many vertices were spent on good angles
    is_layered: bool = False
    diagonals: Diagonals = NO_DIAGONALS

    def along_edges(self) -> tuple[Indices, Reals]:
        """Each line's edge of the section (NO_EDGE for a rim), and its two values of s there."""
        s0, s1 = self.outline.span[self.chord].T[:, :, None]
        return self.outline.edge[self.chord], s0 + self.span * (s1 - s0)


def fill(outline: Outline, extra: Points, skew: complex, budget: int) -> Triangulation:
    """Triangulate the outline and the `extra` points, and add up to `budget` vertices to mend small angles.

    It is done at z + skew·conj(z), where the material is isotropic, for there the triangles should be well shaped.
    """
    points = np.concatenate(
        [outline.points, np.setdiff1d(extra, outline.points) if len(extra) else extra]
    )
    seen = points + skew * points.conj()
    mesher = cdt.Triangulation(
        cdt.VertexInsertionOrder.AUTO, cdt.IntersectingConstraintEdges.NOT_ALLOWED, 0.0
    )
    try:
        mesher.insert_vertices(np.column_stack([seen.real, seen.imag]))
        mesher.insert_edges(np.ascontiguousarray(outline.chords, dtype=np.uint32))
    except RuntimeError:
        raise GeometryError(
            "Two edges are too close together to mesh. Part them, or let them coincide."
        ) from None
    # In one material without slits every chord parts solid from void, and the triangulator can tell which is which.
    materials = {*outline.left.tolist(), *outline.right.tolist()} - {VOID}
    simple = budget > 0 and len(materials) == 1 and (outline.left != outline.right).all()
    if budget:
        outside = (
            mesher.collect_outer_triangles_and_holes() if simple else _outside(mesher, outline)
        )
        mesher.refine_triangles(
            budget, cdt.RefinementCriterion.SMALLEST_ANGLE, SMALLEST_ANGLE, outside, 1e-12
        )
    added = mesher.vertices_array()[_SUPER + len(points) :]
    added = added["x"] + 1j * added["y"]
    points = np.concatenate([points, (added - skew * added.conj()) / (1 - abs(skew) ** 2)])
    lines, chord, span = _split_chords(mesher, outline, points)
    if (
        skew
    ):  # the way there and back costs digits, which would take the new vertices off their chords
        start, end = outline.points[outline.chords[chord]].T
        points[lines[:, 0]] = start + span[:, 0] * (end - start)
    triangles = mesher.triangles_array()["vertices"].astype(np.int64) - _SUPER
    if simple:
        material = np.full(len(triangles), materials.pop())
        material[list(outside)] = VOID
    else:
        material = _flooded(mesher, lines, outline.left[chord], outline.right[chord])
    solid = material != VOID
    return Triangulation(
        outline, points, triangles[solid], material[solid], lines, chord, span, len(added)
    )


def _outside(mesher: Any, outline: Outline) -> set[int]:
    return set(
        np.flatnonzero(
            _flooded(mesher, outline.chords, outline.left, outline.right) == VOID
        ).tolist()
    )


def _flooded(mesher: Any, lines: Indices, left: Indices, right: Indices) -> Indices:
    """The material that floods each triangle from the lines."""
    raw = mesher.triangles_array()
    triangles, neighbours = raw["vertices"].astype(np.int64), raw["neighbors"].astype(np.int64)
    sides = np.stack([triangles, triangles[:, [1, 2, 0]]], axis=-1)
    line = look_up(pair_keys(np.concatenate([lines, lines[:, ::-1]]) + _SUPER), pair_keys(sides))
    across = (line < 0) & (neighbours < len(triangles))
    face = groups(np.where(across, neighbours, np.arange(len(triangles))[:, None]).tolist())
    material = np.full(face.max() + 1, VOID)
    material[face[np.nonzero(line >= 0)[0]]] = np.concatenate([left, right])[line[line >= 0]]
    return material[face]


def _split_chords(mesher: Any, outline: Outline, points: Points) -> tuple[Indices, Indices, Reals]:
    """The chords as refinement left them: each line's vertices, chord, and fractions of that chord."""
    pieces = mesher.piece_to_originals.items()
    table = (
        np.array(
            [(e.v1, e.v2, whole[0].v1, whole[0].v2) for e, whole in pieces], dtype=int
        ).reshape(-1, 4)
        - _SUPER
    )
    split = look_up(pair_keys(np.sort(outline.chords, axis=1)), pair_keys(table[:, 2:]))
    intact = np.flatnonzero(np.bincount(split, minlength=len(outline.chords)) == 0)
    lines, chord = (
        np.concatenate([outline.chords[intact], table[:, :2]]),
        np.concatenate([intact, split]),
    )
    start, end = outline.chords[chord].T[:, :, None]
    span = ((points[lines] - points[start]) / (points[end] - points[start])).real
    span[lines == end] = 1.0
    backwards = span[:, 0] > span[:, 1]
    lines[backwards], span[backwards] = lines[backwards, ::-1], span[backwards, ::-1]
    return lines, chord, span
