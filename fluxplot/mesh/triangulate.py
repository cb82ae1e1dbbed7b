"""Fill an outline with well-shaped triangles whose curved sides fit inside them."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pythoncdt as cdt

from ..arrays import Indices, Points, Reals
from ..errors import GeometryError
from ..geometry.curves import Arc
from ..geometry.section import VOID, Section
from .graphs import groups, look_up, pair_keys
from .outline import Fans, Outline, crowded
from .plan import Plan

SMALLEST_ANGLE = math.radians(25)
# Beyond these, or twice as many as the outline has, triangles are left thin; the bounds hold on any mesh.
MAX_NEW_VERTICES = 60_000
MAX_CHORDS = 150_000
_SUPER = 3  # the triangulator's own first vertices


@dataclass(frozen=True)
class Triangulation:
    """Anticlockwise triangles. Each of `lines` is the stretch `span` of chord `chord` of the outline."""

    outline: Outline
    points: Points
    triangles: Indices
    material: Indices
    lines: Indices
    chord: Indices
    span: Reals
    stinted: bool  # some triangles are thin for want of spare vertices


def triangulate(section: Section, fans: Fans, plan: Plan) -> Triangulation:
    cuts = defaultdict(set, {edge: set(stops) for edge, stops in plan.cuts.items()})
    skews = {section.materials[n].skew for n in section.materials_in_use}
    skew = skews.pop() if len(skews) == 1 else 0j
    for attempt in range(60):
        outline = fans.outline(cuts)
        if len(outline.chords) > MAX_CHORDS:
            raise GeometryError(
                f"The edges would be meshed in more than {MAX_CHORDS:,} pieces. Use fewer holes, or wider gaps."
            )
        if attempt and np.diff(outline.span).min() < 1e-13:
            break
        split = crowded(section, outline)
        edges, stops = outline.edge[split], outline.span[split].mean(axis=1)
        if not len(split):
            filled = _fill(outline, np.array(plan.points, dtype=complex), skew, plan.spare_vertices)
            filled, edges, stops = _fit_curves(section, filled)
            if not len(edges):
                return filled
        for edge, s in zip(edges.tolist(), stops.tolist(), strict=True):
            cuts[edge].add(s)
    z = section.edges[edges[0]].curve.at(stops[0])
    raise GeometryError(
        f"The gap near {section.frame.describe(z)} is too narrow to mesh. Widen it, or let the edges touch.",
        point=section.frame.point(z),
    )


def _fill(outline: Outline, extra: Points, skew: complex, spare: int) -> Triangulation:
    """Triangulate where the material is isotropic, for there the triangles should be well shaped."""
    points = np.concatenate([outline.points, np.setdiff1d(extra, outline.points) if len(extra) else extra])
    seen = points + skew * points.conj()
    mesher = cdt.Triangulation(cdt.VertexInsertionOrder.AUTO, cdt.IntersectingConstraintEdges.NOT_ALLOWED, 0.0)
    try:
        mesher.insert_vertices(np.column_stack([seen.real, seen.imag]))
        mesher.insert_edges(np.ascontiguousarray(outline.chords, dtype=np.uint32))
    except RuntimeError:
        raise GeometryError("Two edges are too close together to mesh. Part them, or let them coincide.") from None
    # In one material without slits every chord parts solid from void, and the triangulator can tell which is which.
    materials = {*outline.left.tolist(), *outline.right.tolist()} - {VOID}
    simple = len(materials) == 1 and (outline.left != outline.right).all()
    outside = mesher.collect_outer_triangles_and_holes() if simple else _outside(mesher, outline)
    most = max(MAX_NEW_VERTICES, 2 * len(outline.points))
    budget = min(most, spare + 8 * len(points))
    mesher.refine_triangles(budget, cdt.RefinementCriterion.SMALLEST_ANGLE, SMALLEST_ANGLE, outside, 1e-12)
    added = mesher.vertices_array()[_SUPER + len(points) :]
    added = added["x"] + 1j * added["y"]
    points = np.concatenate([points, (added - skew * added.conj()) / (1 - abs(skew) ** 2)])
    lines, chord, span = _split_chords(mesher, outline, points)
    triangles = mesher.triangles_array()["vertices"].astype(np.int64) - _SUPER
    if simple:
        material = np.full(len(triangles), materials.pop())
        material[list(outside)] = VOID
    else:
        material = _flooded(mesher, lines, outline.left[chord], outline.right[chord])
    solid, stinted = material != VOID, budget <= len(added) < most
    return Triangulation(outline, points, triangles[solid], material[solid], lines, chord, span, stinted)


def _outside(mesher: Any, outline: Outline) -> set[int]:
    return set(np.flatnonzero(_flooded(mesher, outline.chords, outline.left, outline.right) == VOID).tolist())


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
    table = np.array([(e.v1, e.v2, whole[0].v1, whole[0].v2) for e, whole in pieces], dtype=int).reshape(-1, 4) - _SUPER
    split = look_up(pair_keys(np.sort(outline.chords, axis=1)), pair_keys(table[:, 2:]))
    intact = np.flatnonzero(np.bincount(split, minlength=len(outline.chords)) == 0)
    lines, chord = np.concatenate([outline.chords[intact], table[:, :2]]), np.concatenate([intact, split])
    start, end = outline.chords[chord].T[:, :, None]
    span = ((points[lines] - points[start]) / (points[end] - points[start])).real
    span[lines == end] = 1.0
    backwards = span[:, 0] > span[:, 1]
    lines[backwards], span[backwards] = lines[backwards, ::-1], span[backwards, ::-1]
    return lines, chord, span


def along_edges(filled: Triangulation) -> tuple[Indices, Reals]:
    """Each line's edge of the section (−1 for a rim), and its two values of s there."""
    s0, s1 = filled.outline.span[filled.chord].T[:, :, None]
    return filled.outline.edge[filled.chord], s0 + filled.span * (s1 - s0)


def _fit_curves(section: Section, filled: Triangulation) -> tuple[Triangulation, Indices, Reals]:
    """Move new vertices from chords to their curves, and list the cuts needed where that spoils a triangle."""
    edge, span = along_edges(filled)
    is_arc = np.array([isinstance(e.curve, Arc) for e in section.edges] + [False])
    curved = np.flatnonzero(is_arc[edge])
    if not len(curved):
        return filled, curved, span[curved, 0]
    edge, span, lines = edge[curved], span[curved], filled.lines[curved]
    u, v, angle, sweep = arc_table(section, edge)
    t = angle + span * sweep
    new = filled.span[curved, 0] > 0
    points = filled.points.copy()
    points[lines[new, 0]] = [
        section.edges[n].curve.at(s) for n, s in zip(edge[new].tolist(), span[new, 0].tolist(), strict=True)
    ]
    # How far each curve leans from its chord, at either end, into the triangle on its left.
    lean = np.angle(sweep * (v * np.cos(t) - u * np.sin(t)) / np.diff(points[lines])) * [1, -1]
    corners = filled.triangles
    sides = np.stack([corners, corners[:, [1, 2, 0]]], axis=-1)
    line = look_up(pair_keys(np.concatenate([lines, lines[:, ::-1]])), pair_keys(sides))
    lean = np.concatenate([lean, -lean[:, ::-1], [[0, 0]]])[line]
    before, after = _angles(filled.points[corners]), _angles(points[corners])
    left = after - lean[:, :, 0] - lean[:, [2, 0, 1], 1]
    spoilt = ((left < 0.35 * before) | (after < 0.6 * before)).any(axis=1)
    if not spoilt.any():
        return replace(filled, points=points), edge[:0], span[:0, 0]
    # Make the vertices that refinement added there part of the outline, and halve the lines that it left whole.
    chord = filled.chord[curved]
    kept = new & np.isin(chord, chord[np.isin(lines, corners[spoilt]).any(axis=1)])
    whole = line[spoilt][line[spoilt] >= 0] % len(lines)
    whole = whole[np.diff(filled.span[curved[whole]])[:, 0] == 1]
    edges, stops = np.concatenate([edge[kept], edge[whole]]), np.concatenate([span[kept, 0], span[whole].mean(axis=1)])
    return replace(filled, points=points), edges, stops


def arc_table(section: Section, edges: Indices) -> tuple[Points, Points, Reals, Reals]:
    """The u, v, angle and sweep of these arcs, each as a column."""
    arcs = [section.edges[n].curve for n in edges.tolist()]
    table = np.array([(a.u, a.v, a.angle, a.sweep) for a in arcs if isinstance(a, Arc)], dtype=complex)
    u, v, angle, sweep = table.reshape(-1, 4).T[:, :, None]
    return u, v, angle.real, sweep.real


def _angles(corners: Points) -> Reals:
    return np.angle((corners[:, [2, 0, 1]] - corners) / (corners[:, [1, 2, 0]] - corners))
