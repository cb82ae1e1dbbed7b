"""Fill a section with triangles whose curved sides fit inside them: well-shaped ones, or long ones in thin layers."""

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np

from ..arrays import Indices, Mask, Points, Reals
from ..errors import GeometryError
from ..geometry.section import Section
from .cloud import bears_columns, cut_beside, inner_points
from .delaunay import Triangulation, fill
from .diagonals import bend_diagonals
from .edges import EdgeTable
from .graphs import look_up, pair_keys
from .outline import Fans, Outline, crowded
from .plan import Plan
from .spacing import Spacing

MAX_CHORDS = 150_000
_MOST_ATTEMPTS = 60
_SLIVER = math.radians(
    10
)  # the triangulator leaves such angles where it gives up, beside a small hole
# Good angles may cost this many vertices, and this many more for each of the outline's. Thin layers cost more.
_SPARE_VERTICES = 150
_SPARE_FOR_EACH = 6


def triangulate(section: Section, edges: EdgeTable, fans: Fans, plan: Plan) -> Triangulation:
    skews = {section.materials[n].skew for n in section.materials_in_use}
    skew = skews.pop() if len(skews) == 1 else 0j
    spacing = Spacing(edges, skew, section.axisymmetric)
    if not plan.is_layered and (filled := _well_shaped(spacing, fans, plan)):
        return filled
    return _layered(section, spacing, fans, plan)


def _well_shaped(spacing: Spacing, fans: Fans, plan: Plan) -> Triangulation | None:
    """Triangles without small angles, or None if they would be too many."""
    edges = spacing.edges
    cuts = defaultdict(set, {edge: set(stops) for edge, stops in plan.cuts.items()})
    extra = np.array(plan.points, dtype=complex)
    outline = fans.outline(cuts)
    _refuse_too_many(outline)
    if bears_columns(spacing, outline).any():
        return None
    most_vertices = _SPARE_VERTICES + (1 + _SPARE_FOR_EACH) * (len(outline.points) + len(extra))
    for _ in range(_MOST_ATTEMPTS):
        budget = most_vertices - len(outline.points) - len(extra)
        if budget <= 0 or np.diff(outline.span).min() < 1e-13:
            return None
        chords = crowded(edges, outline, in_layers=False)
        cut_edges = outline.edge[chords]
        stops = outline.span[chords].mean(axis=1)
        if not len(chords):
            filled = fill(outline, extra, spacing.skew, budget)
            if (
                filled.added >= budget
                or _angles(spacing.seen(filled.points)[filled.triangles]).min() < _SLIVER
            ):
                return None
            filled, cut_edges, stops = _fit_curves(edges, filled)
            if not len(cut_edges):
                return filled
        for edge, s in zip(cut_edges.tolist(), stops.tolist(), strict=True):
            cuts[edge].add(s)
        outline = fans.outline(cuts)
    return None


def _layered(section: Section, spacing: Spacing, fans: Fans, plan: Plan) -> Triangulation:
    """Triangles that are as long as the corners and curves allow, however thin their layer."""
    edges = spacing.edges
    extra = np.array(plan.points, dtype=complex)
    outline = spacing.graded(fans.outline({}), MAX_CHORDS)
    outline = cut_beside(spacing, spacing.with_cuts(outline, plan.cuts), extra)
    for _ in range(_MOST_ATTEMPTS):
        outline = spacing.graded(outline, MAX_CHORDS)
        _refuse_too_many(outline)
        chords = crowded(edges, outline, in_layers=True)
        if not len(chords):
            filled = fill(outline, inner_points(spacing, outline, extra), spacing.skew, budget=0)
            filled, chords = _bend_layers(edges, filled)
            if not len(chords):
                return filled
        place = outline.points[outline.chords[chords[0], 0]]
        if np.diff(outline.span[chords]).min() < 1e-13:
            break
        outline = outline.split(edges, chords, outline.span[chords].mean(axis=1))
    raise GeometryError(
        f"The gap near {section.frame.describe(place)} is too narrow to mesh. Widen it, or let the edges touch.",
        point=section.frame.point(place),
    )


def _refuse_too_many(outline: Outline) -> None:
    if len(outline.chords) > MAX_CHORDS:
        raise GeometryError(
            f"The edges would be meshed in more than {MAX_CHORDS:,} pieces. Use fewer holes, or wider gaps."
        )


def _bend_layers(edges: EdgeTable, filled: Triangulation) -> tuple[Triangulation, Indices]:
    """The triangulation with its diagonals bent; and the chords to halve, where a curve still spoils a triangle."""
    filled = replace(filled, is_layered=True)
    edge, span = filled.along_edges()
    curved = np.flatnonzero(edges.is_arc[edge])
    if not len(curved):
        return filled, curved
    diagonals = bend_diagonals(
        filled.points, filled.triangles, filled.lines, edges.bulges(edge, span)
    )
    spoilt, line = _spoilt_by_curves(edges, filled, filled.points, curved)
    spoilt[diagonals.triangles] = False
    too_long = np.union1d(curved[line[spoilt][line[spoilt] >= 0]], diagonals.distorted)
    return replace(filled, diagonals=diagonals), filled.chord[too_long]


def _fit_curves(edges: EdgeTable, filled: Triangulation) -> tuple[Triangulation, Indices, Reals]:
    """Move new vertices from chords to their curves. Where that spoils a triangle, list the cuts: edges and s."""
    edge, span = filled.along_edges()
    curved = np.flatnonzero(edges.is_arc[edge])
    edge = edge[curved]
    span = span[curved]
    if not len(curved):
        return filled, edge, span[:, 0]
    lines = filled.lines[curved]
    starts_anew = filled.span[curved, 0] > 0
    points = filled.points.copy()
    points[lines[starts_anew, 0]] = edges.at(edge[starts_anew], span[starts_anew, 0])
    spoilt, line = _spoilt_by_curves(edges, filled, points, curved)
    if not spoilt.any():
        return replace(filled, points=points), edge[:0], span[:0, 0]

    # Make the vertices that refinement added there part of the outline, and halve the lines that it left whole.
    chord = filled.chord[curved]
    touches_spoilt = np.isin(lines, filled.triangles[spoilt]).any(axis=1)
    kept = starts_anew & np.isin(chord, chord[touches_spoilt])
    halved = line[spoilt][line[spoilt] >= 0]
    halved = halved[np.diff(filled.span[curved[halved]])[:, 0] == 1]
    stops = np.concatenate([span[kept, 0], span[halved].mean(axis=1)])
    return replace(filled, points=points), np.concatenate([edge[kept], edge[halved]]), stops


def _spoilt_by_curves(
    edges: EdgeTable, filled: Triangulation, points: Points, curved: Indices
) -> tuple[Mask, Indices]:
    """Which triangles lose too much of an angle once their vertices are at `points` and the `curved` lines are bent.

    With that comes each side's place in `curved`, or −1: shape (triangles, 3).
    """
    edge, span = filled.along_edges()
    lines = filled.lines[curved]
    # How far each curve leans from its chord, at either end, into the triangle on its left.
    lean = np.angle(edges.velocity(edge[curved, None], span[curved]) / np.diff(points[lines])) * [
        1,
        -1,
    ]
    corners = filled.triangles
    sides = np.stack([corners, corners[:, [1, 2, 0]]], axis=-1)
    line = look_up(pair_keys(np.concatenate([lines, lines[:, ::-1]])), pair_keys(sides))
    lean = np.concatenate([lean, -lean[:, ::-1], [[0, 0]]])[line]
    before = _angles(filled.points[corners])
    after = _angles(points[corners])
    left = after - lean[:, :, 0] - lean[:, [2, 0, 1], 1]
    spoilt = ((left < 0.35 * before) | (after < 0.6 * before)).any(axis=1)
    return np.asarray(spoilt), np.where(line >= 0, line % len(lines), -1)


def _angles(corners: Points) -> Reals:
    return np.angle((corners[:, [2, 0, 1]] - corners) / (corners[:, [1, 2, 0]] - corners))
