"""What is drawn over the net: lines of symmetry, materials, probes and the scale."""

import cmath
import math
from collections.abc import Mapping

import numpy as np
import shapely

from ...geometry.frame import Frame
from ...geometry.layers import ADIABAT, grown
from ...geometry.reduction import Reduction
from .cells import arrowheads
from .lettering import Words
from .panel import Panel
from .scene import Scene
from .shapes import discs, line_parts, rectangles, size_of, strings, within
from .sheet import label_size
from .style import WHITE, Brush, Depth, Pen

_OVERHANG = 9.0  # points by which a line of symmetry passes the body
_MOST_PROBES = 40


def draw_mirrors(panel: Panel, reduction: Reduction) -> None:
    """Right across the whole body."""
    mirrors = reduction.mirrors[: reduction.sections // 2]
    ends = [panel.to_page(np.array(m.point)) + cmath.rect(1e7, m.angle) * np.array([-1, 1]) for m in mirrors]
    reach = shapely.buffer(shapely.convex_hull(panel.scene.solid), _OVERHANG)
    lines = shapely.intersection(strings(ends), reach)
    panel.sheet.stroke(panel.sheet.clear_of_labels(lines), panel.style.mirror)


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
    sheet.stroke(sheet.clear_of_labels(strings([np.array([complex(x, bottom - 8), center + 8j])])), panel.style.axis)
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
    """Pick the minimal section out, by paling the rest of the body."""
    area = shapely.union_all(shapely.make_valid(panel.areas(np.concatenate(list(section.materials.values())))))
    cuts = [lines for name, lines in section.surfaces.items() if name.startswith("\0")]
    if cuts:
        panel.sheet.stroke(panel.lines(np.concatenate(cuts)), Pen(panel.style.accent, 1.8))
    rest = shapely.difference(panel.scene.solid, area)
    panel.sheet.fill(rest, Brush(WHITE, opacity=0.3, depth=Depth.NET))


def draw_open_sides(panel: Panel) -> bool:
    """Dot the sides of the window beyond which the solid goes on. Says whether there are any."""
    rim = shapely.boundary(shapely.box(*grown(panel.place, 0.03)))
    lines = line_parts(shapely.intersection(rim, panel.scene.solid))
    lines = lines[shapely.length(lines) > 1]
    panel.sheet.stroke(lines, panel.style.open_side)
    return bool(len(lines))


def draw_materials(panel: Panel, order: list[int], weight: float = 1.0) -> None:
    for n, number in enumerate(order):
        if number in panel.scene.materials:
            panel.sheet.fill(panel.scene.materials[number], panel.style.texture(n))
    pen = panel.style.interface
    panel.sheet.stroke(panel.scene.interfaces, Pen(pen.color, pen.width * weight))


def draw_probes(panel: Panel, probes: Mapping[str, complex], size: float = 8.5) -> None:
    """`probes` has the local points by their labels. Of very many, only the first are labelled."""
    points = panel.to_page(np.array(list(probes.values()), dtype=complex))
    shown = within(grown(panel.place, 1), points)
    if not shown.any():
        return
    dots = discs(points[shown], 2.4)
    panel.sheet.plate(dots, panel.style.ink, WHITE)
    panel.sheet.leaders.extend(dots[:_MOST_PROBES])
    for text, point in list(zip(np.array(list(probes))[shown], points[shown], strict=True))[:_MOST_PROBES]:
        panel.point_out(Words(str(text), size, panel.style.ink).shortened(140), np.array([point]), nearest=5.5)


def draw_scale(panel: Panel, frame: Frame, unit: str) -> None:
    """A bar of a round length under the drawing."""
    per_point = frame.scale / panel.scale
    most = per_point * np.clip(size_of(panel.place).real / 3, 40, 80)
    power = 10.0 ** math.floor(math.log10(most))
    length = power * max(n for n in (1, 2, 5) if n == 1 or n * power <= most)
    words = Words(f"{length:g} {unit.replace('um', 'µm')}", 8, panel.style.faint)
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
