"""Mark the results of seepage: the exit gradient, the uplift diagrams and piezometers."""

import math

import numpy as np
import shapely

from ...arrays import Reals
from ...problem.laws import SEALED
from ...reports.numbers import with_minus
from ...reports.seepage_rows import gradient_text, uplift_text
from ...reports.statements import Statements
from ...results.solution import workings_of
from ...words import short
from ..body.scenery.scene import Scene, UpliftDiagram, height_of
from ..body.solved_body import SolvedBody
from ..marks import Brush, Depth, KeyEntry, Pen
from ..page.canvas import Canvas
from ..page.key import drawn_entry
from ..page.panel import Panel
from ..page.text_line import TextLine
from ..planar import Geometry, arrowheads, discs, moved, strings, xy
from ..style import WHITE
from .soil_marks import scene_entries, water_pen

_SIZE = 8.5  # points
_ARROW_SPACING = 11.0
_SHORTEST_ARROW = 7.0
_TUBE = 3.6  # the width of a piezometer
_ABOVE_LEVEL = 6.0
_ONE_PLACE = 1e-3
_MOST_TUBES = 6
_MOST_EXITS = 12
_JUMP = 0.03  # of the greatest pressure, as across a cut-off


def mark_seepage(panels: list[Panel], body: SolvedBody) -> list[KeyEntry]:
    """The first panel has the scene, if there is one. Returns the key's entries for all of it."""
    scene = body.scene
    if scene is None:
        return []
    panel = panels[0]
    has_piles = any(body.boundary_styles[name].law == SEALED for name in panel.shown.slits)
    entries = scene_entries(scene, panel.style, has_piles)
    entries += _draw_uplift(panel, body, scene)
    entries += _draw_piezometers(panel, body, scene)
    _draw_exits(panels, body)
    return entries


def _draw_exits(panels: list[Panel], body: SolvedBody) -> None:
    """Mark where the exit gradient is greatest, or infinite. The last panel with room says it."""
    seepage = workings_of(body.solution).seepage
    if seepage is None or not seepage.exits:
        return
    z = np.array([body.frame.local(each.at) for each in seepage.exits[:_MOST_EXITS]])
    text = f"exit gradient {gradient_text(Statements(body.solution))}"
    is_said = False
    for panel in reversed(panels):
        places = panel.to_page(z[[panel.shows(point) for point in z]])
        for place in places:
            dot = discs(place, 3.0)
            panel.plate(dot, panel.style.accent, WHITE, anchor=place)
            panel.obstacles.extend(dot)
        if len(places) and not is_said:
            line = TextLine(text, _SIZE, panel.style.accent, bold=True)
            is_said = panel.point_out(line, places, nearest=13)


def _draw_uplift(panel: Panel, body: SolvedBody, scene: Scene) -> list[KeyEntry]:
    """Draw each base's diagram below the soil. Returns the entry for the key."""
    for diagram in scene.diagrams:
        _draw_diagram(panel, diagram)
        _label_forces(panel, body, scene, diagram)
    if not scene.diagrams:
        return []
    return [drawn_entry("pore pressure on the base above it", panel.style, _draw_diagram_sample)]


def _draw_piezometers(panel: Panel, body: SolvedBody, scene: Scene) -> list[KeyEntry]:
    """Stand a tube on each probe that has room for one. Returns the entry for the key."""
    solution = body.solution
    if len(solution.probes) > _MOST_TUBES:
        return []
    in_the_way = [*moved(scene.piles, panel.to_page), *panel.labels]
    for slits in panel.shown.slits.values():
        in_the_way.extend(slits)
    count = 0
    for name, head in solution.probes.items():
        z = body.frame.local(solution.problem.probes[name])
        if head is None or not panel.shows(z):
            continue
        level = complex(z.real, scene.site.level(height_of(solution, head)))
        foot, top = panel.to_page(np.array([z, level]))
        tube = _tube(foot, top + 1j * _ABOVE_LEVEL)
        fits = foot.imag + _TUBE < top.imag < panel.room[3] - _ABOVE_LEVEL
        if fits and not shapely.dwithin(in_the_way, tube, 1).any():
            _draw_tube(panel, foot, top)
            in_the_way.append(tube)
            panel.obstacles.append(tube)
            count += 1
    if not count:
        return []
    return [drawn_entry("piezometer", panel.style, lambda canvas: _draw_tube(canvas, -6j, 0j))]


def _tube(foot: complex, top: complex) -> Geometry:
    return shapely.box(foot.real - _TUBE / 2, foot.imag, top.real + _TUBE / 2, top.imag)


def _draw_tube(canvas: Canvas, foot: complex, level: complex) -> None:
    glass = _tube(foot, level + 1j * _ABOVE_LEVEL)
    water = "#8a8a8a" if canvas.style.is_grey else water_pen(canvas.style).color
    canvas.fill(glass, Brush(WHITE, depth=Depth.MARK))
    canvas.fill(_tube(foot, level), Brush(water, depth=Depth.MARK))
    canvas.stroke(shapely.boundary(glass), Pen(canvas.style.ink, 0.5, depth=Depth.MARK))


def _draw_diagram(panel: Panel, diagram: UpliftDiagram) -> None:
    pressures = diagram.pressures
    curve = panel.to_page(diagram.x + 1j * (diagram.top - diagram.depths))
    top = float(panel.to_page(np.array(1j * diagram.top)).imag)
    _draw_ordinates(panel, curve.real, top - curve.imag, top)

    color = water_pen(panel.style).color
    places = max(0, 2 - math.floor(math.log10(diagram.greatest / 1000)))
    for sample, side in _to_label(curve.real, pressures):
        value = with_minus(f"{pressures[sample] / 1000:z.{places}f} kPa")
        line = TextLine(value, 8, color)
        aside = side * (line.extent.real / 2 + 3)
        is_end = sample in (0, len(curve) - 1)
        drops = np.array([0, 7, 16]) if is_end else np.array([7, 11, 16, 22])
        panel.try_label(line, curve[sample] + (aside if is_end else -aside) - 1j * drops)


def _label_forces(panel: Panel, body: SolvedBody, scene: Scene, diagram: UpliftDiagram) -> None:
    """The force on a name that has several bases is that on them all, so it is not written."""
    others = {name for each in scene.diagrams if each is not diagram for name in each.names}
    own = [name for name in diagram.names if name not in others]
    if not own:
        return
    text = ";  ".join(f"{short(name)}: {uplift_text(body.solution, name)}" for name in own)
    line = TextLine(with_minus(text), _SIZE, water_pen(panel.style).color, bold=True)
    below = complex(diagram.x[[0, -1]].mean(), diagram.top - diagram.depths.max())
    panel.try_label(line, panel.to_page(below - 1j * np.array([9, 20, 30]) / panel.scale))


def _to_label(x: Reals, pressures: Reals) -> list[tuple[int, int]]:
    """The samples at the two ends and beside each jump, with −1 for a left end, else 1."""
    is_large = abs(np.diff(pressures)) > _JUMP * pressures.max()
    jumps = np.flatnonzero(is_large & (np.diff(x) < _ONE_PLACE))
    beside = [pair for jump in jumps.tolist() for pair in ((jump, 1), (jump + 1, -1))]
    return [(0, -1), (len(pressures) - 1, 1), *beside]


def _draw_ordinates(canvas: Canvas, x: Reals, depths: Reals, top: float) -> None:
    """Draw the area that hangs from y = `top`, with arrows that push up."""
    pen = water_pen(canvas.style)
    outline = np.array([x[0] + 1j * top, *(x + 1j * (top - depths)), x[-1] + 1j * top])
    area = shapely.make_valid(shapely.polygons(xy(outline)))
    canvas.fill(area, Brush(WHITE if canvas.style.is_grey else "#e8f3fa"))
    canvas.stroke(strings([outline]), pen)
    canvas.stroke(strings([outline[[0, -1]]]), Pen(canvas.style.ink, 1.2))

    count = max(1, round((x[-1] - x[0]) / _ARROW_SPACING))
    at = x[0] + (np.arange(count) + 0.5) * (x[-1] - x[0]) / count
    lengths = np.interp(at, x, depths)
    tips = at[lengths > _SHORTEST_ARROW] + 1j * top
    tails = tips - 1j * lengths[lengths > _SHORTEST_ARROW]
    canvas.stroke(strings(np.column_stack([tails, tips - 3j])), Pen(pen.color, 0.6))
    heads = arrowheads(tips - 3.4j, np.full(len(tips), 1j), 4.5)
    canvas.fill(heads, Brush(pen.color, depth=Depth.MARK))


def _draw_diagram_sample(canvas: Canvas) -> None:
    _draw_ordinates(canvas, np.array([-11.0, 11.0]), np.array([12.0, 7.0]), 5.0)
