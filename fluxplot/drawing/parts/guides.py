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
    touches,
    xy,
)
from ..style import WHITE

_MOST_RINGS = 100
_OVERHANG = 9.0  # points by which a line of symmetry passes the body


def draw_mirrors(panel: Panel, reduction: Reduction) -> Geometry:
    """Draw the lines of symmetry across the solid. Returns them, or None if none shows."""
    mirrors = reduction.mirrors[: reduction.sections // 2]
    if not mirrors:
        return None
    endless = []
    for mirror in mirrors:
        point = panel.to_page(np.array(mirror.point))
        # Long enough even if the mirror's own point lies far off the page.
        reach = 1e7 + 2 * abs(point)
        endless.append(point + cmath.rect(reach, mirror.angle) * np.array([-1, 1]))
    near_solid = shapely.buffer(shapely.simplify(panel.shown.solid, 0.5), _OVERHANG, quad_segs=3)
    lines = line_parts(shapely.intersection(strings(endless), near_solid))
    panel.stroke(panel.clear_of_labels(_without_minus_signs(panel, lines)), panel.style.mirror)
    return shapely.multilinestrings(lines) if len(lines) else None


def _without_minus_signs(panel: Panel, lines: Geometry) -> Geometry:
    """The lines, without level overhangs that would stand beside a temperature."""
    overhangs = line_parts(shapely.difference(lines, panel.shown.solid))
    left, bottom, right, top = shapely.bounds(overhangs).T
    is_level = top - bottom < 0.2 * (right - left)
    is_sign = is_level & touches(overhangs, shapely.STRtree(panel.labels), 6)
    if not is_sign.any():
        return lines
    signs = shapely.union_all(shapely.buffer(overhangs[is_sign], 0.01, quad_segs=1))
    return shapely.difference(lines, signs)


def draw_cuts(panel: Panel) -> None:
    """Draw the sides of the minimal section that are adiabatic lines of symmetry."""
    if ADIABAT in panel.shown.surfaces:
        pen = panel.style.mirror
        panel.stroke(panel.shown.surfaces[ADIABAT], Pen(pen.color, 1.1, pen.dashes))


def draw_axis(panel: Panel) -> None:
    """Draw the axis of revolution, if it is in view, with an arrow round it."""
    x = _axis_x(panel)
    left, bottom, right, top = panel.place
    if not left - 1 <= x <= right + 1:
        return
    center = complex(x, top + 13)
    axis = strings([np.array([complex(x, bottom - 8), center + 8j])])
    panel.stroke(panel.clear_of_labels(axis), panel.style.axis)

    angles = np.radians(np.linspace(125, 400, 30))
    loop = center + 8 * np.cos(angles) + 3j * np.sin(angles)
    head = arrowheads(loop[-1:], direction_of(loop[-1:] - loop[-2]), 4.5)
    panel.stroke(strings([loop]), Pen(panel.style.ink, 0.7), anchor=center)
    panel.fill(head, Brush(panel.style.ink, depth=Depth.MARK), anchor=center)


def keep_axis_clear(panel: Panel) -> None:
    """Keep labels off the arrow that `draw_axis` will draw."""
    center = complex(_axis_x(panel), panel.place[3] + 12)
    panel.obstacles.extend(rectangles(np.array([center]), 20 + 20j))


def _axis_x(panel: Panel) -> float:
    return float(panel.to_page(np.array(0j)).real)


def outline_section(panel: Panel, section: Linework) -> None:
    """Pick the minimal section out of the whole body."""
    areas = panel.areas_on_page(np.concatenate(list(section.materials.values())))
    _highlight(panel, shapely.union_all(shapely.make_valid(areas)))


def draw_section_sample(canvas: Canvas) -> None:
    _highlight(canvas, rectangles(np.array([0j]), SAMPLE_WIDTH + 11j)[0])


def _highlight(canvas: Canvas, area: Geometry) -> None:
    """Draw a band inside the area's outer rim."""
    rims = shapely.get_exterior_ring(polygon_parts(area))
    without_holes = shapely.union_all(shapely.polygons(rims))
    core = shapely.buffer(without_holes, -3.2, quad_segs=3)
    canvas.fill(shapely.difference(without_holes, core), canvas.style.section)


def frame_close_up(panel: Panel, close_up: Panel) -> None:
    """Frame a close-up, and the part of another panel that it enlarges."""
    part = box_round(panel.to_page(corners_of(close_up.window)))
    panel.stroke(_rim(part, 2.5), panel.style.close_up)
    close_up.stroke(_rim(close_up.place, 0.2), panel.style.close_up)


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
    start = complex(left, panel.place[1] - 28)
    bar = strings([start + np.array([2.5j, 0, width, width + 2.5j]) - 1j])
    panel.stroke(bar, Pen(panel.style.faint, 0.8))
    panel.obstacles.extend(bar)
    panel.label(text, start + width + 3 + text.extent.real / 2)
