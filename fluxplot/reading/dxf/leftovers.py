"""Warns of curves that were left out of the section, where they could have changed it."""

import cmath
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import shapely

from ..traced.notes import Notes, counted, on_layers
from ..traced.pieces import Loop, Piece, extent, place, sample
from ..traced.planar import area_of, linework, multipoint, spot
from .annotation import Arrowed, is_on_annotation_layer
from .loops import chain
from .network import GAP, connected, is_one_line, snapped
from .openings import openings, tips_of

_FEWEST_HATCH_LINES = 5


class Solid:
    """The section as polygons. `margin` is more than they stray from its arcs."""

    def __init__(self, outline: Loop, holes: Sequence[Loop]) -> None:
        self.size = extent(sample(outline))
        self.margin = 2e-4 * self.size
        self.whole = area_of(outline)
        self.holes = [area_of(hole) for hole in holes]
        self._loops = [outline, *holes]

    @cached_property
    def area(self) -> Any:
        """The whole, less its holes."""
        area = self.whole.difference(shapely.union_all(self.holes))
        shapely.prepare(area)
        return area

    @cached_property
    def edges(self) -> Any:
        edges = linework(piece for loop in self._loops for piece in loop)
        shapely.prepare(edges)
        return edges

    @cached_property
    def centers(self) -> Any:
        """The centres of the holes."""
        return shapely.union_all([hole.centroid for hole in self.holes])

    def is_on_edge(self, z: complex) -> bool:
        return bool(shapely.dwithin(self.edges, spot(z), self.margin))

    def is_clear_of(self, z: complex) -> bool:
        return not shapely.dwithin(self.area, spot(z), self.margin)

    def is_crossed_by(self, lines: Any) -> bool:
        """Whether the lines pass through the solid, and not just along its edges."""
        if not self.area.intersects(lines):
            return False
        inside = shapely.get_parts(lines.intersection(self.area))
        stretches = inside[shapely.length(inside) > 0]
        middles = shapely.line_interpolate_point(stretches, 0.5, normalized=True)
        return not shapely.dwithin(self.edges, middles, self.margin).all()


def report_loose(loose: list[Piece], arrows: Arrowed, solid: Solid, notes: Notes) -> None:
    """Remark on the lines that close no loop, and warn of those that may be edges."""
    skipped = loose + arrows.shafts
    if not skipped:
        return
    layers = on_layers(piece.layer for piece in skipped)
    notes.remarks.append(f"Skipped {counted(len(skipped), 'loose line')}{layers}.")
    doubtful = _possible_edges(loose, arrows, solid) + _open_loops_of_annotation(loose, solid)
    if doubtful:
        layers = on_layers(piece.layer for piece in doubtful)
        notes.warnings.append(
            f"Skipped {counted(len(doubtful), 'line')} in or on the solid{layers}, as at "
            f"{place(doubtful[0].at(0.5), solid.size)}. Only closed loops are read: trim the "
            "lines to make one, or give a cut under 'slits' and another material under 'regions'."
        )


def _possible_edges(loose: list[Piece], arrows: Arrowed, solid: Solid) -> list[Piece]:
    """The loose pieces that nothing explains. A line that touches an arrow is of its dimension."""
    dimensions = (
        shapely.GeometryCollection([linework(arrows.shafts), multipoint(arrows.tips)])
        if arrows.shafts
        else None
    )
    strands = connected([piece for piece in loose if not is_on_annotation_layer(piece)])
    found = []
    for strand in _without_hatch_lines(strands, solid):
        is_dimension = shapely.dwithin(dimensions, linework(strand), solid.margin)
        if not is_dimension and _may_be_an_edge(strand, solid):
            found += strand
    return found


def _open_loops_of_annotation(loose: list[Piece], solid: Solid) -> list[Piece]:
    """Pieces that all but close a loop, on a layer whose name may mislead, like "centre bore"."""
    annotation = [piece for piece in loose if is_on_annotation_layer(piece)]
    found = []
    for opening in openings(annotation, [], solid.size):
        if not opening.is_narrow:
            continue
        if opening.area.contains(solid.whole) or solid.is_crossed_by(linework(opening.pieces)):
            found += opening.pieces
    return found


def _without_hatch_lines(strands: list[list[Piece]], solid: Solid) -> list[list[Piece]]:
    """The strands, less an exploded hatch: many slanting, parallel lines from edge to edge."""
    slants = [_slant(strand, solid) for strand in strands]
    counts = Counter(slants)
    return [
        strand
        for strand, slant in zip(strands, slants, strict=True)
        if slant is None or counts[slant] < _FEWEST_HATCH_LINES
    ]


def _slant(strand: list[Piece], solid: Solid) -> int | None:
    """The angle in whole degrees, if the strand is a slanting line from edge to edge."""
    line = strand[0]
    if not (is_one_line(strand) and solid.is_on_edge(line.start) and solid.is_on_edge(line.end)):
        return None
    degrees = round(cmath.phase(line.heading(0)) * 180 / cmath.pi) % 180
    return None if degrees in (0, 90) else degrees


def _may_be_an_edge(strand: list[Piece], solid: Solid) -> bool:
    lines = linework(strand)
    tips = tips_of(strand)
    is_line = is_one_line(strand)
    is_attached = sum(map(solid.is_on_edge, tips)) >= 2
    if not solid.is_crossed_by(lines):
        return is_attached and not is_line  # a fin that stands on an edge
    if is_attached:
        return True
    # Centre lines, leaders and extension lines stick out, or run through the middle of a hole.
    sticks_out = any(map(solid.is_clear_of, tips))
    return not (sticks_out or (is_line and shapely.dwithin(solid.centers, lines, solid.margin)))


def warn_of_dashed_loops(dashed: list[Piece], solid: Solid, notes: Notes) -> None:
    if layers := _layers_of_loops(dashed, solid):
        notes.warnings.append(
            f"Skipped {counted(len(layers), 'dashed loop')}{on_layers(layers)}. Draw the section "
            "in continuous lines."
        )


def warn_of_hidden_loops(hidden: list[Piece], solid: Solid, notes: Notes) -> None:
    pieces = [piece for piece in hidden if not is_on_annotation_layer(piece)]
    if layers := _layers_of_loops(pieces, solid, inside=True):
        notes.warnings.append(
            f"Skipped {counted(len(layers), 'loop')} in the solid{on_layers(layers)}, which is "
            "off or frozen. List the layers of the section under 'only'."
        )


def _layers_of_loops(pieces: list[Piece], solid: Solid, inside: bool = False) -> list[str]:
    """A layer for each loop that would change the solid.

    One round all of it counts, unless only those `inside` do.
    """
    layers = []
    for loop in _loops_among(pieces, solid.size):
        lines = linework(loop)
        meets_a_center = shapely.dwithin(solid.centers, lines, solid.margin)
        is_bolt_circle = meets_a_center and not loop[0].is_straight
        surrounds = not inside and area_of(loop).buffer(-solid.margin).contains(solid.whole)
        if surrounds or (solid.is_crossed_by(lines) and not is_bolt_circle):
            layers.append(loop[0].layer)
    return layers


def _loops_among(pieces: list[Piece], size: float) -> list[Loop]:
    """The loops that the pieces close, or close but for small gaps."""
    reach = GAP * size
    joined = [piece for piece in snapped(pieces, reach / 10) if piece.start != piece.end]
    chains = chain(joined)
    loops = list(chains.loops)
    for opening in openings(chains.loose, [], size):
        widest_gap = max(bridge.chord for bridge in opening.bridges)
        thickness = opening.area.area / opening.area.length
        if widest_gap < reach < thickness:
            loops += chain(opening.pieces + opening.bridges).loops
    return loops
