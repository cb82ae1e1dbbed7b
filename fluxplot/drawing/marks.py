"""What is drawn over the net: lines of symmetry, outlines, materials and the scale."""

import cmath
import math

import numpy as np
import shapely

from ..arrays import Points
from ..geometry.frame import Frame
from ..geometry.layers import ADIABAT, grown
from ..geometry.reduction import Reduction
from ..reports.numbers import length_text
from .lettering import Words
from .panel import Panel
from .scene import Scene
from .shapes import (
    Geometry,
    arrowheads,
    box_round,
    discs,
    line_parts,
    polygon_parts,
    rectangles,
    size_of,
    strings,
)
from .sheet import Sheet, label_size, touches
from .style import WHITE, Brush, Depth, Pen

_MOST_RINGS = 100
_OVERHANG = 9.0  # points by which a line of symmetry passes the body


def draw_mirrors(panel: Panel, reduction: Reduction) -> Geometry:
    """Right across the solid, and a little beyond. Returns the lines."""
    mirrors = reduction.mirrors[: reduction.sections // 2]
    if not mirrors:
        return None
    ends = [
        panel.to_page(np.array(m.point)) + cmath.rect(1e7, m.angle) * np.array([-1, 1])
        for m in mirrors
    ]
    reach = shapely.buffer(shapely.simplify(panel.scene.solid, 0.5), _OVERHANG, quad_segs=3)
    lines = line_parts(shapely.intersection(strings(ends), reach))
    panel.sheet.stroke(
        panel.sheet.clear_of_labels(_without_minus_signs(panel, lines)), panel.style.mirror
    )
    return shapely.multilinestrings(lines) if len(lines) else None


def _without_minus_signs(panel: Panel, lines: Geometry) -> Geometry:
    """A level line stops at the surface where its overhang would stand beside a temperature."""
    stubs = line_parts(shapely.difference(lines, panel.scene.solid))
    left, bottom, right, top = shapely.bounds(stubs).T
    is_sign = (top - bottom < 0.2 * (right - left)) & touches(
        stubs, shapely.STRtree(panel.sheet.taken), 6
    )
    if not is_sign.any():
        return lines
    return shapely.difference(
        lines, shapely.union_all(shapely.buffer(stubs[is_sign], 0.01, quad_segs=1))
    )


def draw_cuts(panel: Panel) -> None:
    """The sides of the minimal section that are adiabatic lines of symmetry."""
    if ADIABAT in panel.scene.surfaces:
        pen = panel.style.mirror
        panel.sheet.stroke(panel.scene.surfaces[ADIABAT], Pen(pen.color, 1.1, pen.dashes))


def draw_axis(panel: Panel) -> None:
    """The axis of revolution, if it is in view, with an arrow round it."""
    x = float(panel.to_page(np.array(0j)).real)
    left, bottom, right, top = panel.place
    if not left - 1 <= x <= right + 1:
        return
    sheet, center = panel.sheet, complex(x, top + 13)
    sheet.stroke(
        sheet.clear_of_labels(strings([np.array([complex(x, bottom - 8), center + 8j])])),
        panel.style.axis,
    )
    turn = np.radians(np.linspace(125, 400, 30))
    ring = center + 8 * np.cos(turn) + 3j * np.sin(turn)
    sheet.stroke(strings([ring]), Pen(panel.style.ink, 0.7))
    along = np.exp(1j * np.angle(ring[-1:] - ring[-2]))
    sheet.fill(arrowheads(ring[-1:], along, 4.5), Brush(panel.style.ink, depth=Depth.MARK))


def keep_axis_clear(panel: Panel) -> None:
    """Keep labels off the arrow that `draw_axis` will draw."""
    x = float(panel.to_page(np.array(0j)).real)
    panel.sheet.leaders.extend(rectangles(np.array([complex(x, panel.place[3] + 12)]), 20 + 20j))


def outline_section(panel: Panel, section: Scene) -> None:
    """Pick the minimal section out of the whole body."""
    areas = panel.areas(np.concatenate(list(section.materials.values())))
    _highlight(panel.sheet, shapely.union_all(shapely.make_valid(areas)))


def section_sample(sheet: Sheet, at: complex) -> None:
    _highlight(sheet, rectangles(np.array([at]), 22 + 11j)[0])


def _highlight(sheet: Sheet, area: Geometry) -> None:
    """A band inside the area's outer rim."""
    area = shapely.union_all(shapely.polygons(shapely.get_exterior_ring(polygon_parts(area))))
    sheet.fill(
        shapely.difference(area, shapely.buffer(area, -3.2, quad_segs=3)), sheet.style.section
    )


def frame_close_up(panel: Panel, close_up: Panel) -> None:
    """Show in a panel which part of it is enlarged."""
    corners = panel.to_page(
        np.array([complex(*close_up.window[:2]), complex(*close_up.window[2:])])
    )
    for box in grown(box_round(corners), 2.5), grown(close_up.place, 0.2):
        panel.sheet.stroke(shapely.boundary(shapely.box(*box)), panel.style.close_up)


def draw_open_sides(panel: Panel, scene: Scene) -> bool:
    """Dot the sides of the window beyond which the scene's solid goes on. Says whether there are any."""
    if shapely.covers(shapely.box(*grown(panel.window, 0.5 / panel.scale)), scene.solid):
        return False
    rim = shapely.boundary(shapely.box(*grown(panel.place, 0.03)))
    panel.sheet.stroke(shapely.intersection(rim, panel.scene.solid), panel.style.open_side)
    return True


def draw_clashes(panel: Panel, points: Points) -> None:
    at = panel.to_page(points)
    for point in at[panel.holds(at)][:_MOST_RINGS]:
        if shapely.dwithin(panel.scene.solid, shapely.points(point.real, point.imag), 1):
            ring(panel.sheet, point)


def ring(sheet: Sheet, at: complex) -> None:
    disc = discs(at, 3.2)
    sheet.plate(disc, WHITE, sheet.style.ink)
    sheet.stroke(shapely.boundary(disc), Pen(sheet.style.ink, 1.2, depth=Depth.MARK))
    sheet.leaders.extend(disc)


def draw_materials(panel: Panel, order: list[int], weight: float = 1.0) -> None:
    for n, number in enumerate(order):
        if number in panel.scene.materials:
            panel.sheet.fill(panel.scene.materials[number], panel.style.texture(n))
    pen = panel.style.interface
    panel.sheet.stroke(panel.scene.interfaces, Pen(pen.color, pen.width * weight))


def draw_scale(panel: Panel, frame: Frame, unit: str) -> None:
    """A bar of a round length under the drawing."""
    per_point = frame.scale / panel.scale
    most = per_point * np.clip(size_of(panel.place).real / 3, 40, 80)
    power = 10.0 ** math.floor(math.log10(most))
    length = power * max(n for n in (1, 2, 5) if n == 1 or n * power <= most)
    words = Words(length_text(length, unit), 8, panel.style.faint)
    bar = length / per_point
    left = min(panel.place[0], panel.room[2] - bar - words.width - 10)
    start = complex(left, panel.place[1] - 28)
    line = strings([start + np.array([2.5j, 0, bar, bar + 2.5j]) - 1j])
    panel.sheet.stroke(line, Pen(panel.style.faint, 0.8))
    panel.sheet.leaders.extend(line)
    panel.sheet.label(words, start + bar + 3 + label_size(words).real / 2)


def add_axes(panel: Panel, frame: Frame) -> None:
    low, high = frame.to_file(complex(*panel.window[:2])), frame.to_file(complex(*panel.window[2:]))
    panel.sheet.add_axes(panel.place, (low.real, low.imag, high.real, high.imag))
