"""Guides over the net: lines of symmetry, the axis, frames, rings and the scale."""

import cmath
import math

import numpy as np
import shapely

from ...arrays import Points
from ...geometry.curves import Box
from ...geometry.layers import ADIABAT, grown
from ...geometry.reduction import Reduction
from ...reports.numbers import length_text
from ..linework import Linework
from ..marks import Brush, Depth, Pen
from ..page.canvas import Canvas
from ..page.key import SAMPLE_WIDTH
from ..page.panel import Panel
from ..page.text_line import TextLine
from ..planar import (
    Geometry,
    arrowheads,
    box_round,
    corners_of,
    direction_of,
    discs,
    line_parts,
    polygon_parts,
    rectangles,
    size_of,
    strings,
    xy,
)
from ..style import WHITE

_MOST_RINGS = 100
_OVERHANG = 9.0  # points by which a line of symmetry passes the body


def draw_mirrors(panel: Panel, reduction: Reduction) -> None:
    """Draw the lines of symmetry across the solid, and keep labels off them."""
    endless = []
    for mirror in reduction.mirrors[: reduction.sections // 2]:
        point = panel.to_page(np.array(mirror.point))
        # Long enough even if the mirror's own point lies far off the page.
        reach = 1e7 + 2 * abs(point)
        endless.append(point + cmath.rect(reach, mirror.angle) * np.array([-1, 1]))
    if not endless:
        return
    filled = shapely.simplify(_without_holes(panel.shown.solid), 0.5)
    near_solid = shapely.buffer(filled, _OVERHANG, quad_segs=3)
    lines = _outside_holes(panel, shapely.intersection(strings(endless), near_solid))
    panel.stroke(lines, panel.style.mirror)
    panel.guides.extend(lines)


def _outside_holes(panel: Panel, lines: Geometry) -> Geometry:
    """The lines, without what lies in holes: those are left for their labels."""
    solid = panel.shown.solid
    if not shapely.get_num_interior_rings(polygon_parts(solid)).any():
        return line_parts(lines)
    holes = shapely.difference(_without_holes(solid), solid)
    return line_parts(shapely.difference(lines, holes))


def _without_holes(area: Geometry) -> Geometry:
    rims = shapely.get_exterior_ring(polygon_parts(area))
    return shapely.union_all(shapely.polygons(rims))


def draw_cuts(panel: Panel) -> None:
    """Draw the sides of the minimal section that are adiabatic lines of symmetry."""
    if ADIABAT in panel.shown.surfaces:
        pen = panel.style.mirror
        panel.stroke(panel.shown.surfaces[ADIABAT], Pen(pen.color, 1.1, pen.dashes))


def draw_axis(panel: Panel) -> None:
    """Draw the axis of revolution, if it is in view, with an arrow round it. Labels keep off."""
    x = float(panel.to_page(np.array(0j)).real)
    left, bottom, right, _ = panel.place
    top = panel.outer_place[3]
    if not left - 1 <= x <= right + 1:
        return
    center = complex(x, top + 13)
    axis = _outside_holes(panel, strings([np.array([complex(x, bottom - 8), center + 8j])]))
    panel.stroke(axis, panel.style.axis)
    panel.guides.extend(axis)
    panel.obstacles.extend(rectangles(np.array([center - 1j]), 20 + 20j))

    angles = np.radians(np.linspace(125, 400, 30))
    loop = center + 8 * np.cos(angles) + 3j * np.sin(angles)
    head = arrowheads(loop[-1:], direction_of(loop[-1:] - loop[-2]), 4.5)
    panel.stroke(strings([loop]), Pen(panel.style.ink, 0.7), anchor=center)
    panel.fill(head, Brush(panel.style.ink, depth=Depth.MARK), anchor=center)


def outline_section(panel: Panel, section: Linework) -> None:
    """Pick the minimal section out of the whole body."""
    areas = panel.areas_on_page(np.concatenate(list(section.materials.values())))
    _highlight(panel, shapely.union_all(shapely.make_valid(areas)))


def draw_section_sample(canvas: Canvas) -> None:
    _highlight(canvas, rectangles(np.array([0j]), SAMPLE_WIDTH + 11j)[0])


def _highlight(canvas: Canvas, area: Geometry) -> None:
    """Draw a band inside the area's outer rim."""
    without_holes = _without_holes(area)
    core = shapely.buffer(without_holes, -3.2, quad_segs=3)
    canvas.fill(shapely.difference(without_holes, core), canvas.style.section)


def frame_close_up(panel: Panel, close_up: Panel) -> None:
    """Frame a close-up, and the part of another panel that it enlarges."""
    part = box_round(panel.to_page(corners_of(close_up.window)))
    for framed, rim in ((panel, _rim(part, 2.5)), (close_up, _rim(close_up.place, 0.2))):
        framed.stroke(rim, panel.style.close_up)
        framed.guides.append(rim)


def is_cut_off(panel: Panel) -> bool:
    """Whether the solid goes on beyond the panel's window."""
    window = shapely.box(*grown(panel.window, 0.5 / panel.scale))
    return not shapely.covers(window, panel.view.linework.solid)


def draw_open_sides(panel: Panel) -> None:
    """Dot the sides of the window beyond which the solid goes on."""
    if is_cut_off(panel):
        sides = shapely.intersection(_rim(panel.place, 0.03), panel.shown.solid)
        panel.stroke(sides, panel.style.open_side)


def _rim(box: Box, margin: float) -> Geometry:
    return shapely.boundary(shapely.box(*grown(box, margin)))


def draw_clashes(panel: Panel, clashes: Points) -> None:
    """Ring the local points where hot touches cold."""
    points = panel.to_page(clashes)
    for point in points[panel.holds(points)][:_MOST_RINGS]:
        if shapely.dwithin(panel.shown.solid, shapely.points(xy(point)), 1):
            panel.obstacles.extend(draw_ring(panel, point))


def draw_ring(canvas: Canvas, at: complex = 0j) -> Geometry:
    """Draw a white dot, and return its disc."""
    disc = discs(at, 3.2)
    canvas.fill(disc, Brush(WHITE, depth=Depth.MARK), anchor=at)
    canvas.stroke(shapely.boundary(disc), Pen(canvas.style.ink, 1.2, depth=Depth.MARK), anchor=at)
    return disc


def draw_scale(panel: Panel, unit: str) -> None:
    """Draw a bar of a round length under the panel."""
    units_per_point = panel.view.frame.scale / panel.scale
    most = units_per_point * np.clip(size_of(panel.place).real / 3, 40, 80)
    power = 10.0 ** math.floor(math.log10(most))
    length = power * max(digit for digit in (1, 2, 5) if digit == 1 or digit * power <= most)
    text = TextLine(length_text(length, unit), 8, panel.style.faint)

    width = length / units_per_point
    left = min(panel.place[0], panel.room[2] - width - text.width - 10)
    start = complex(left, panel.outer_place[1] - 28)
    bar = strings([start + np.array([2.5j, 0, width, width + 2.5j]) - 1j])
    panel.stroke(bar, Pen(panel.style.faint, 0.8))
    panel.obstacles.extend(bar)
    panel.label(text, start + width + 3 + text.extent.real / 2)
