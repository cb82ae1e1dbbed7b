"""Draw what stands round the soil: water with its level marks, piles and structures."""

from dataclasses import replace

import numpy as np
import shapely

from ...arrays import Points
from ..body.scenery.scene import Scene
from ..marks import Brush, Depth, KeyEntry, Pen
from ..page.canvas import Canvas
from ..page.key import drawn_entry, fill_entry, line_entry
from ..page.panel import Panel
from ..planar import Geometry, longest, moved, points_of, rectangles, strings, xy
from ..style import WHITE, Style

_MARK = np.array([0, 4.2 + 7j, -4.2 + 7j])  # points: the triangle that stands on a water level
_RIPPLES = np.array([[-5, 5], [-3, 3], [-1.2, 1.2]]) - 1j * np.array([[2], [3.8], [5.6]])
_FROM_SIDE = 0.18  # of the width of a water: where its mark stands
_MOST_MARKS = 3  # for one level
_NARROW = 60  # points of water


def water_brush(style: Style) -> Brush:
    return Brush("#ececec" if style.is_grey else "#d3e9f6")


def water_pen(style: Style) -> Pen:
    return Pen(style.ink if style.is_grey else "#2b7bb4", 0.9)


def draw_waters(panel: Panel, scene: Scene) -> None:
    """Draw the waters and what holds them, and keep labels off the marks and the structures."""
    style = panel.style
    for water in scene.waters:
        panel.fill(moved(water.area, panel.to_page), water_brush(style))
        surface = moved(water.surface, panel.to_page)
        panel.stroke(surface, water_pen(style))
        for line in longest(surface, _MOST_MARKS):
            _mark_level(panel, points_of(line))
    walls = moved(np.append(scene.piles, scene.rims), panel.to_page)
    panel.obstacles.extend(shapely.buffer(walls, 1))
    panel.obstacles.extend(moved(structure.area, panel.to_page) for structure in scene.structures)
    panel.obstacles.extend(moved(each.area, panel.to_page) for each in scene.diagrams)


def draw_structures(panel: Panel, scene: Scene, weight: float = 1.0) -> None:
    """These go on last, since they cover the hatching of their bases."""
    style = panel.style
    rim = Pen(style.ink, 1.2 * weight, depth=Depth.SURFACE)
    panel.stroke(moved(scene.rims, panel.to_page), rim)
    assert style.pile
    pile = replace(style.pile, width=0.8 * weight * style.pile.width)
    panel.stroke(moved(scene.piles, panel.to_page), pile)
    for structure in scene.structures:
        area = moved(structure.area, panel.to_page)
        panel.fill(area, _concrete(style))
        panel.stroke(shapely.boundary(shapely.buffer(area, 0)), rim)


def scene_entries(scene: Scene, style: Style, has_piles: bool) -> list[KeyEntry]:
    """`has_piles` is whether the soil has any impermeable slit."""
    entries = []
    if any(len(water.surface) for water in scene.waters):
        text = "water level" if scene.site.squeeze == 1 else "water level, not to scale"
        entries.append(drawn_entry(text, style, _draw_sample))
    if style.pile and (has_piles or len(scene.piles)):
        entries.append(line_entry("sheet pile or wall", style, style.pile))
    if scene.structures:
        entries.append(fill_entry("structure, sketched on its base", style, _concrete(style)))
    return entries


def _concrete(style: Style) -> Brush:
    return Brush("#bdbdbd" if style.is_grey else "#c9cbcd", depth=Depth.SURFACE)


def _mark_level(panel: Panel, line: Points) -> None:
    """Mark a level towards the side of the panel, where the net's own labels are fewest."""
    left, right = line.real.min(), line.real.max()
    is_left = left - panel.place[0] <= panel.place[2] - right
    share = 0.5 if right - left < _NARROW else _FROM_SIDE if is_left else 1 - _FROM_SIDE
    at = complex(left + share * (right - left), line[0].imag)
    panel.obstacles.append(_draw_mark(panel, at, with_ripples=not panel.on_solid(_under(at))))


def _under(at: complex) -> Geometry:
    return rectangles(np.array([at - 4j]), 6 + 5j)[0]


def _draw_mark(canvas: Canvas, at: complex, with_ripples: bool = True) -> Geometry:
    """Draw the ▽, and return the box round it."""
    pen = Pen(water_pen(canvas.style).color, 0.8, depth=Depth.MARK)
    triangle = shapely.polygons(xy(at + _MARK))
    canvas.fill(triangle, Brush(WHITE, depth=Depth.MARK), anchor=at)
    canvas.stroke(shapely.boundary(triangle), pen, anchor=at)
    if with_ripples:
        canvas.stroke(strings(at + _RIPPLES), pen, anchor=at)
    return rectangles(np.array([at + 1j]), 11 + 14j)[0]


def _draw_sample(canvas: Canvas) -> None:
    canvas.fill(rectangles(np.array([-3.5j]), 22 + 5j), water_brush(canvas.style))
    canvas.stroke(strings([np.array([-11, 11]) - 1j]), water_pen(canvas.style))
    _draw_mark(canvas, -1j, with_ripples=False)
