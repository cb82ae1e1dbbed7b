"""Number the holes and edges of a geometry as its file does, as far as there is room."""

from dataclasses import dataclass

import numpy as np
import shapely

from ..arrays import Points
from ..geometry.curves import Segment
from ..geometry.frame import Frame
from ..geometry.layers import FAR, Layer, Role
from ..problem import Path, Point, Polygon, Problem, Rectangle, Shape
from .lettering import Words
from .panel import Panel
from .shapes import discs, points_of, strings, xy
from .style import Brush, Depth, Pen

_MOST_HOLES, _MOST_EDGES, _MOST_NAMES = 400, 120, 12
_ROOMY = 14.0  # points: along shorter edges, only some get numbers
_STEPS = 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000


@dataclass(frozen=True)
class TypedEdges:
    """Those of one shape, in the file's order and in local coordinates. `prefix` goes before their numbers."""

    prefix: str
    starts: Points
    middles: Points
    ends: Points


def typed_edges(problem: Problem, layers: list[Layer], frame: Frame) -> list[TypedEdges]:
    """Of the outline and the holes. A layer will not do for this, since it may have been turned round."""
    shapes, found = [problem.outline, *problem.holes], []
    for layer in layers:
        if layer.role in (Role.OUTLINE, Role.HOLE) and (
            triples := _triples(shapes[layer.number], layer, frame)
        ):
            found.append(
                TypedEdges(f"{layer.number}." if layer.number else "", *np.transpose(triples))
            )
    return found


def number_holes(panel: Panel, holes: list[Layer]) -> int:
    """Inside each hole if there is room, and else beside it. Says how many got their numbers."""
    done = 0
    for hole in holes[:_MOST_HOLES]:
        rim = panel.to_page(np.concatenate([curve.sample(10) for curve in hole.curves]))
        middle = _deepest(rim)
        long, short = (
            Words(text, 9, panel.style.accent, bold=True) for text in (hole.name, str(hole.number))
        )
        small = Words(short.text, 6.5, short.color, bold=True)
        outwards = np.array([1j, -1j, 1, -1])
        sides = rim[np.argmax((rim[:, None] / outwards).real, axis=0)]
        beside = long if len(holes) <= _MOST_NAMES else small
        done += (
            panel.try_label(long, middle)
            or (len(holes) > _MOST_NAMES and panel.try_label(small, middle))
            or panel.try_label(beside, panel.beside(beside, sides, outwards, 1.2))
            or (len(holes) <= 3 * _MOST_NAMES and panel.point_out(beside, sides[:1], nearest=9))
        )
    return done


def name_layers(panel: Panel, layers: list[Layer]) -> None:
    """Regions, slits and patches, by the names that messages give them."""
    for role in Role.SLIT, Role.PATCH, Role.REGION:
        for layer in [layer for layer in layers if layer.role is role][:_MOST_NAMES]:
            words = Words(layer.name, 8.5, panel.style.accent)
            points = np.concatenate(
                [curve.at(np.array([0.5, 0.3, 0.7])) for curve in layer.curves[:8]]
            )
            rim = panel.to_page(np.concatenate([curve.sample(10) for curve in layer.curves]))
            if not (role is Role.REGION and panel.try_label(words, _deepest(rim, panel))):
                shown = [z for z in points if panel.shows(z)][:4]
                if shown:
                    panel.point_out(words, panel.to_page(np.array(shown)), nearest=9)


def number_edges(panel: Panel, shapes: list[TypedEdges]) -> int:
    """Says how many got their numbers."""
    done = 0
    for edges in shapes:
        starts, middles, ends = map(panel.to_page, (edges.starts, edges.middles, edges.ends))
        lengths = abs(middles - starts) + abs(ends - middles)
        if done >= _MOST_EDGES or (edges.prefix and lengths.sum() < 6 * _ROOMY):
            continue
        most = min(_MOST_EDGES / 2, lengths.sum() / (2 * _ROOMY))
        every = next((step for step in _STEPS if len(lengths) <= step * most), len(lengths))
        wanted = (
            (np.arange(1, len(lengths) + 1) % every == 0)
            | (lengths > 3 * _ROOMY)
            | (np.arange(len(lengths)) == 0)
        )
        for n in np.flatnonzero(wanted & (lengths > 0))[:_MOST_EDGES]:
            words = Words(f"{edges.prefix}{n + 1}", 8, panel.style.ink)
            done += _number_edge(panel, words, starts[n], middles[n], ends[n])
        if np.median(lengths) > 5:
            panel.sheet.fill(
                discs(starts[panel.holds(starts)], 1.7), Brush(panel.style.ink, depth=Depth.MARK)
            )
    return done


def _number_edge(panel: Panel, words: Words, start: complex, middle: complex, end: complex) -> bool:
    """On the solid's side if it can be. A short edge is picked out by a leader."""
    chord, is_straight = end - start, abs(start + end - 2 * middle) < 0.5
    is_short = abs(middle - start) + abs(end - middle) < _ROOMY
    sides = 1j * np.exp(1j * np.angle(chord)) * np.array([1, -1])
    if not panel.on_solid(shapely.points(xy(middle + sides[0]))):
        sides = -sides
    if not panel.holds(np.array(middle)):
        return False
    places = middle + chord * np.array([0, 0.2, -0.2] if is_straight else [0])[:, None]
    if not is_short and panel.try_label(words, panel.beside(words, places, sides, 2.5).ravel()):
        return True
    for side in sides:
        for gap in 9, 18:
            if panel.try_label(words, panel.beside(words, np.array(middle), np.array([side]), gap)):
                leader = strings([np.array([middle, middle + gap * side])])
                panel.sheet.stroke(leader, Pen(words.color, 0.5, depth=Depth.MARK))
                panel.sheet.leaders.extend(leader)
                return True
    return False


def _triples(shape: Shape, layer: Layer, frame: Frame) -> list[tuple[complex, complex, complex]]:
    """The start, the middle and the end of each edge. A circle or an ellipse has no edges to tell apart."""
    if isinstance(shape, Rectangle):
        sides = [
            curve for curve, name in zip(layer.curves, layer.boundaries, strict=True) if name != FAR
        ]
        return [(c.start, (c.start + c.end) / 2, c.end) for c in sides if isinstance(c, Segment)]
    bends: list[Point | None]
    if isinstance(shape, Polygon):
        corners, bends = list(shape.points), [None] * len(shape.points)
    elif isinstance(shape, Path):
        corners, bends = (
            [shape.start, *(s.to for s in shape.steps)],
            [*(s.through for s in shape.steps), None],
        )
    else:
        return []
    z = [frame.local(corner) for corner in corners]
    edges = zip(z, bends, z[1:] + z[:1], strict=True)
    triples = [(a, frame.local(bend) if bend else (a + b) / 2, b) for a, bend, b in edges]
    return triples[:-1] if z[-1] == z[0] else triples


def _deepest(rim: Points, panel: Panel | None = None) -> Points:
    """Points well within a loop, and within the panel's solid if one is given: the best first."""
    area = shapely.make_valid(shapely.polygons(xy(rim)), method="structure", keep_collapsed=False)
    area = shapely.intersection(area, panel.scene.solid) if panel else area
    middles = np.array([shapely.centroid(area), shapely.point_on_surface(area)])
    return points_of(middles[shapely.contains(area, middles)])
