"""Number the holes and edges of a geometry as its file does, as far as there is room."""

import numpy as np
import shapely

from ...arrays import Indices, Points, Reals
from ...geometry.layers import Layer, Role
from ...geometry.typed_edges import TypedEdges
from ..marks import Brush, Depth, Pen
from ..page.panel import Panel, beside
from ..page.text_line import TextLine
from ..planar import Geometry, direction_of, discs, points_of, strings, xy

_MOST_HOLES = 400
_MOST_EDGES = 120
_MOST_NAMES = 12
_ROOMY = 14.0  # points: along shorter edges, only some get numbers
_STEPS = 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000
_COMPASS = np.array([1j, -1j, 1, -1])


def number_holes(panel: Panel, holes: list[Layer]) -> int:
    """Label the holes. Returns how many found room."""
    return sum(_number_hole(panel, hole, len(holes)) for hole in holes[:_MOST_HOLES])


def _number_hole(panel: Panel, hole: Layer, hole_count: int) -> bool:
    """Inside the hole if there is room, and else beside it. Among many, the number will do."""
    rim = _rim(panel, hole)
    middles = _inner_points(rim)
    name = TextLine(hole.name, 9, panel.style.accent, bold=True)
    number = TextLine(str(hole.number), 6.5, panel.style.accent, bold=True)
    are_many = hole_count > _MOST_NAMES
    if panel.try_label(name, middles) or (are_many and panel.try_label(number, middles)):
        return True
    text = number if are_many else name
    extremes = rim[np.argmax((rim[:, None] / _COMPASS).real, axis=0)]
    if panel.try_label(text, beside(text, extremes, _COMPASS, 1.2)):
        return True
    return hole_count <= 3 * _MOST_NAMES and panel.point_out(text, extremes[:1], nearest=9)


def name_layers(panel: Panel, layers: list[Layer]) -> None:
    """Label regions, slits and patches, by the names that messages give them."""
    for role in Role.SLIT, Role.PATCH, Role.REGION:
        for layer in [layer for layer in layers if layer.role is role][:_MOST_NAMES]:
            _name_layer(panel, layer)


def _name_layer(panel: Panel, layer: Layer) -> None:
    text = TextLine(layer.name, 8.5, panel.style.accent)
    if layer.role is Role.REGION:
        middles = _inner_points(_rim(panel, layer), panel.shown.solid)
        if panel.try_label(text, middles):
            return
    shares = np.array([0.5, 0.3, 0.7])
    on_curves = np.concatenate([curve.at(shares) for curve in layer.curves[:8]])
    targets = [z for z in on_curves if panel.shows(z)][:4]
    if targets:
        panel.point_out(text, panel.to_page(np.array(targets)), nearest=9)


def number_edges(panel: Panel, shapes: list[TypedEdges]) -> int:
    """Number the edges, and dot the corners between them. Returns how many found room."""
    numbered = 0
    for edges in shapes:
        starts = panel.to_page(edges.starts)
        middles = panel.to_page(edges.middles)
        ends = panel.to_page(edges.ends)
        lengths = abs(middles - starts) + abs(ends - middles)
        is_small_hole = edges.prefix and lengths.sum() < 6 * _ROOMY
        if numbered >= _MOST_EDGES or is_small_hole:
            continue
        for index in _worth_numbering(lengths):
            text = TextLine(f"{edges.prefix}{index + 1}", 8, panel.style.ink)
            numbered += _number_edge(panel, text, starts[index], middles[index], ends[index])
        if np.median(lengths) > 5:
            corners = discs(starts[panel.holds(starts)], 1.7)
            panel.fill(corners, Brush(panel.style.ink, depth=Depth.MARK))
    return numbered


def _worth_numbering(lengths: Reals) -> Indices:
    """The first edge, the long ones, and those at round numbers."""
    most = min(_MOST_EDGES / 2, lengths.sum() / (2 * _ROOMY))
    every = next((step for step in _STEPS if len(lengths) <= step * most), len(lengths))
    numbers = np.arange(1, len(lengths) + 1)
    is_wanted = (numbers == 1) | (lengths > 3 * _ROOMY) | (numbers % every == 0)
    return np.flatnonzero(is_wanted & (lengths > 0))[:_MOST_EDGES]


def _number_edge(
    panel: Panel, text: TextLine, start: complex, middle: complex, end: complex
) -> bool:
    """On the solid's side if it can be. A short edge is picked out by a leader."""
    if not panel.holds(np.array(middle)):
        return False
    chord = end - start
    sides = 1j * direction_of(chord) * np.array([1, -1])
    if not panel.on_solid(shapely.points(xy(middle + sides[0]))):
        sides = -sides

    if abs(middle - start) + abs(end - middle) >= _ROOMY:
        is_straight = abs(start + end - 2 * middle) < 0.5
        shifts = np.array([0, 0.2, -0.2] if is_straight else [0])
        places = middle + chord * shifts[:, None]
        if panel.try_label(text, beside(text, places, sides, 2.5).ravel()):
            return True
    for side in sides:
        for gap in 9, 18:
            if panel.try_label(text, beside(text, np.array(middle), np.array([side]), gap)):
                leader = strings([np.array([middle, middle + gap * side])])
                panel.stroke(leader, Pen(text.color, 0.5, depth=Depth.MARK))
                panel.obstacles.extend(leader)
                return True
    return False


def _rim(panel: Panel, layer: Layer) -> Points:
    return panel.to_page(np.concatenate([curve.sample(10) for curve in layer.curves]))


def _inner_points(rim: Points, solid: Geometry = None) -> Points:
    """Points well within a loop, and within the solid if one is given: the best first."""
    area = shapely.make_valid(shapely.polygons(xy(rim)), method="structure", keep_collapsed=False)
    if solid is not None:
        area = shapely.intersection(area, solid)
    middles = np.array([shapely.centroid(area), shapely.point_on_surface(area)])
    return points_of(middles[shapely.contains(area, middles)])
