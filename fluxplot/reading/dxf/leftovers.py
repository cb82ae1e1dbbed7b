"""Warns of curves that were left out of the section, where they could have changed it."""

import cmath
from collections import Counter
from collections.abc import Sequence
from typing import Any

import shapely

from ..traced.notes import Notes, counted, on_layers
from ..traced.pieces import Loop, Piece, extent, place, point, sample
from ..traced.planar import area_of, linework
from .annotation import Arrowed, is_on_annotation_layer
from .loops import chain
from .network import GAP, connected, snapped
from .openings import openings, tips_of

_FEWEST_HATCH_LINES = 5


class Solid:
    """The section as polygons. `margin` is more than they stray from its arcs."""

    def __init__(self, outline: Loop, holes: Sequence[Loop]) -> None:
        self.size = extent(sample(outline))
        self.margin = 2e-4 * self.size
        self.whole = area_of(outline)
        self.holes = [area_of(hole) for hole in holes]
        self.area = self.whole.difference(shapely.union_all(self.holes))
        self.edges = linework(piece for loop in (outline, *holes) for piece in loop)
        self.centers = shapely.union_all([hole.centroid for hole in self.holes])
        shapely.prepare([self.area, self.edges])

    def is_on_edge(self, z: complex) -> bool:
        return bool(shapely.dwithin(self.edges, shapely.Point(point(z)), self.margin))

    def is_clear_of(self, z: complex) -> bool:
        return not shapely.dwithin(self.area, shapely.Point(point(z)), self.margin)

    def is_crossed_by(self, lines: Any) -> bool:
        """Whether the lines pass through the solid, and not just along its edges."""
        if not self.area.intersects(lines):
            return False
        inside = shapely.get_parts(lines.intersection(self.area))
        stretches = inside[shapely.length(inside) > 0]
        middles = shapely.line_interpolate_point(stretches, 0.5, normalized=True)
        return not shapely.dwithin(self.edges, middles, self.margin).all()


def report_loose(loose: list[Piece], arrows: Arrowed, solid: Solid, notes: Notes) -> None:
    """A loose line that touches an arrow belongs to its dimension."""
    skipped = loose + arrows.shafts
    if not skipped:
        return
    notes.remarks.append(
        f"Skipped {counted(len(skipped), 'loose line')}{on_layers(p.layer for p in skipped)}."
    )
    tips = shapely.MultiPoint([point(tip) for tip in arrows.tips])
    dimensions = (
        shapely.GeometryCollection([linework(arrows.shafts), tips]) if arrows.shafts else None
    )
    strands = connected([piece for piece in loose if not is_on_annotation_layer(piece)])
    doubtful = [
        strand
        for strand in _without_hatch_lines(strands, solid)
        if not shapely.dwithin(dimensions, linework(strand), solid.margin)
        and _may_be_an_edge(strand, solid)
    ]
    # A layer's name can mislead, as "centre bore" does.
    doubtful += [
        opening.pieces
        for opening in openings(
            [piece for piece in loose if is_on_annotation_layer(piece)], [], solid.size
        )
        if opening.is_narrow
        and (opening.area.contains(solid.whole) or solid.is_crossed_by(linework(opening.pieces)))
    ]
    if doubtful:
        pieces = [piece for strand in doubtful for piece in strand]
        notes.warnings.append(
            f"Skipped {counted(len(pieces), 'line')} in or on the "
            f"solid{on_layers(p.layer for p in pieces)}, as at "
            f"{place(pieces[0].at(0.5), solid.size)}. Only closed loops are read: trim the lines "
            "to make one, or give a cut under 'slits' and another material under 'regions'."
        )


def _without_hatch_lines(strands: list[list[Piece]], solid: Solid) -> list[list[Piece]]:
    """An exploded hatch is many slanting, parallel lines from edge to edge."""

    def slant(strand: list[Piece]) -> int:
        line = strand[0]
        if len(strand) > 1 or not (
            line.is_straight and solid.is_on_edge(line.start) and solid.is_on_edge(line.end)
        ):
            return 0
        degrees = round(cmath.phase(line.heading(0)) * 180 / cmath.pi) % 180
        return 0 if degrees == 90 else degrees

    slants = [slant(strand) for strand in strands]
    counts = Counter(slants)
    return [
        strand
        for strand, angle in zip(strands, slants, strict=True)
        if not angle or counts[angle] < _FEWEST_HATCH_LINES
    ]


def _may_be_an_edge(strand: list[Piece], solid: Solid) -> bool:
    lines = linework(strand)
    tips = tips_of(strand)
    is_line = len(strand) == 1 and strand[0].is_straight
    is_attached = sum(map(solid.is_on_edge, tips)) >= 2
    if not solid.is_crossed_by(lines):
        return is_attached and not is_line  # a fin that stands on an edge
    if is_attached:
        return True
    # Centre lines, leaders and extension lines stick out of the solid, or run through the middle of a hole.
    sticks_out = any(map(solid.is_clear_of, tips))
    return not (sticks_out or (is_line and shapely.dwithin(solid.centers, lines, solid.margin)))


def warn_of_dashed_loops(dashed: list[Piece], solid: Solid, notes: Notes) -> None:
    if layers := _layers_of_loops(dashed, solid):
        notes.warnings.append(
            f"Skipped {counted(len(layers), 'dashed loop')}{on_layers(layers)}. Draw the section "
            "in continuous lines."
        )


def warn_of_hidden_loops(hidden: list[Piece], solid: Solid, notes: Notes) -> None:
    if layers := _layers_of_loops(
        [piece for piece in hidden if not is_on_annotation_layer(piece)], solid, inside=True
    ):
        notes.warnings.append(
            f"Skipped {counted(len(layers), 'loop')} in the solid{on_layers(layers)}, which is "
            "off or frozen. List the layers of the section under 'only'."
        )


def _layers_of_loops(pieces: list[Piece], solid: Solid, inside: bool = False) -> list[str]:
    """A layer for each loop that would change the solid.

    One round all of it counts, unless only those `inside` do.
    """
    if not pieces:
        return []
    joined = [piece for piece in snapped(pieces, GAP * solid.size / 10) if piece.start != piece.end]
    chains = chain(joined)
    reach = GAP * solid.size
    nearly_closed = [
        opening.pieces + opening.bridges
        for opening in openings(chains.loose, [], solid.size)
        if max(bridge.chord for bridge in opening.bridges)
        < reach
        < opening.area.area / opening.area.length
    ]
    layers = []
    for loop in chains.loops + [loop for parts in nearly_closed for loop in chain(parts).loops]:
        lines = linework(loop)
        is_bolt_circle = (
            shapely.dwithin(solid.centers, lines, solid.margin) and not loop[0].is_straight
        )
        surrounds = not inside and area_of(loop).buffer(-solid.margin).contains(solid.whole)
        if surrounds or (solid.is_crossed_by(lines) and not is_bolt_circle):
            layers.append(loop[0].layer)
    return layers
