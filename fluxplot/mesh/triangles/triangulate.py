"""Choose between well-shaped triangles and long ones, and cut the outline until its curves fit."""

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np

from ...arrays import Reals
from ...errors import GeometryError
from ...geometry.section import Section
from ..edges import EdgeTable
from ..outline.chords import Outline
from ..outline.crowding import crowded
from ..outline.cutter import Cutter
from ..plan import Plan
from ..skew import common_skew
from .cloud import bears_columns, cut_beside, inner_points
from .curving import Cuts, angles, bend_layers, fit_curves
from .delaunay import Triangulation, fill
from .spacing import Spacing

_MOST_CHORDS = 150_000
_MOST_ATTEMPTS = 60
_SHORTEST_SPAN = 1e-13  # of an edge: a shorter chord is lost in rounding
# The triangulator leaves such angles where it gives up, beside a small hole.
_SLIVER = math.radians(10)
_SPECK = 1e-10
# Good angles may cost this many vertices, and this many more for each of the outline's. Thin
# layers cost more.
_SPARE_VERTICES = 150
_SPARE_FOR_EACH = 6


def triangulate(section: Section, edges: EdgeTable, cutter: Cutter, plan: Plan) -> Triangulation:
    """Triangles for all of a section but its fans, whose curved sides fit inside them."""
    skew = common_skew(section, section.materials_in_use)
    spacing = Spacing(edges, skew, section.axisymmetric)
    if not plan.is_layered and (filled := _well_shaped(spacing, cutter, plan)):
        return filled
    return _layered(section, spacing, cutter, plan)


def _well_shaped(spacing: Spacing, cutter: Cutter, plan: Plan) -> Triangulation | None:
    """Triangles without small angles, or None if they would be too many."""
    cuts = defaultdict(set, {edge: set(stops) for edge, stops in plan.cuts.items()})
    extra = np.array(plan.points, dtype=complex)
    outline = cutter.outline(cuts)
    _refuse_too_many(outline)
    if spacing.axisymmetric and bears_columns(spacing, outline).any():
        return None
    most_vertices = _SPARE_VERTICES + (1 + _SPARE_FOR_EACH) * (len(outline.points) + len(extra))
    for _ in range(_MOST_ATTEMPTS):
        budget = most_vertices - len(outline.points) - len(extra)
        if budget <= 0 or _is_lost_in_rounding(outline.span):
            return None
        chords = crowded(spacing.edges, outline, in_layers=False)
        if len(chords):
            needed = Cuts(outline.edge[chords], outline.span[chords].mean(axis=1))
        else:
            filled = fill(outline, extra, spacing.skew, budget)
            if filled.added >= budget or _has_slivers(spacing, filled) or _has_specks(filled):
                return None
            filled, needed = fit_curves(spacing.edges, filled)
            if not len(needed.edge):
                return filled
        for edge, s in zip(needed.edge.tolist(), needed.s.tolist(), strict=True):
            cuts[edge].add(s)
        outline = cutter.outline(cuts)
    return None


def _layered(section: Section, spacing: Spacing, cutter: Cutter, plan: Plan) -> Triangulation:
    """Triangles that are as long as the corners and curves allow, however thin their layer."""
    edges = spacing.edges
    extra = np.array(plan.points, dtype=complex)
    outline = spacing.graded(cutter.outline({}), _MOST_CHORDS)
    outline = spacing.with_cuts(outline, plan.cuts)
    outline = cut_beside(spacing, outline, extra)
    for _ in range(_MOST_ATTEMPTS):
        outline = spacing.graded(outline, _MOST_CHORDS)
        _refuse_too_many(outline)
        chords = crowded(edges, outline, in_layers=True)
        if not len(chords):
            filled = fill(outline, inner_points(spacing, outline, extra), spacing.skew, budget=0)
            filled, chords = bend_layers(edges, filled)
            if not len(chords):
                return replace(filled, is_layered=True)
        place = outline.points[outline.chords[chords[0], 0]]
        if _is_lost_in_rounding(outline.span[chords]):
            break
        outline = outline.split(edges, chords, outline.span[chords].mean(axis=1))
    raise GeometryError(
        f"The gap near {section.frame.describe(place)} is too narrow to mesh. "
        "Widen it, or let the edges touch.",
        point=section.frame.point(place),
    )


def _has_slivers(spacing: Spacing, filled: Triangulation) -> bool:
    corners = spacing.seen(filled.points)[filled.triangles]
    return bool(angles(corners).min() < _SLIVER)


def _has_specks(filled: Triangulation) -> bool:
    """Whether the triangulator has run away, splitting round one point as far as rounding goes."""
    corners = filled.points[filled.triangles]
    shortest_side = abs(corners - corners[:, [1, 2, 0]]).min()
    shortest_chord = abs(np.diff(filled.outline.points[filled.outline.chords])).min()
    return bool(shortest_side < min(_SPECK, 1e-3 * shortest_chord))


def _is_lost_in_rounding(span: Reals) -> bool:
    return bool((span[:, 1] - span[:, 0]).min() < _SHORTEST_SPAN)


def _refuse_too_many(outline: Outline) -> None:
    if len(outline.chords) > _MOST_CHORDS:
        raise GeometryError(
            f"The edges would be meshed in more than {_MOST_CHORDS:,} pieces. "
            "Use fewer holes, or wider gaps."
        )
