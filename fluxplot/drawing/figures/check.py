"""The geometry as it was read: numbered edges and holes, conditions, probes, and the place of a fault."""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np
import shapely
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ...errors import GeometryError
from ...geometry.build import Body
from ...geometry.frame import Frame
from ...geometry.layers import Layer, Role, fit_frame, grown, stack_layers
from ...problem import Problem, driving_temperature
from ...reports.numbers import with_minus
from ...reports.rows import Row
from ...words import short
from .. import key, marks
from ..caption import write_caption, write_title
from ..layout import View, lay_out
from ..lettering import Words
from ..looks import Look, look_of
from ..numbering import name_layers, number_edges, number_holes, typed_edges
from ..panel import Panel
from ..probes import draw_points
from ..saving import own_settings
from ..scene import Scene, section_scene
from ..shapes import Geometry, discs, polygon_parts, size_of, strings, xy
from ..sheet import Sheet
from ..style import STYLES, Brush, Depth, Pen
from ..surfaces import draw_surfaces, label_surfaces, line_weight
from ..windows import own_window, round_points

_SOLID, _FAULT = "#efefef", "#d4148c"


@own_settings()
def draw_check(problem: Problem, body: Body | None, fault: GeometryError | None) -> Figure:
    """Without a `body`, the shapes are drawn as they were typed."""
    sheet = Sheet(STYLES[problem.plot.style])
    write_title(sheet, problem.title)
    try:
        frame, box = fit_frame(problem)
        layers = list(body.layers) if body else stack_layers(problem, frame, box)
    except GeometryError:
        rows = [Row("Drawing", "none: the shapes cannot be laid out")]
    else:
        rows = _draw(sheet, problem, body, layers, frame, fault)
    write_caption(
        sheet,
        [
            *rows,
            Row("Fault", fault.cause, bold=True) if fault else Row("Verdict", "sound", bold=True),
        ],
    )
    return sheet.finish()


def _draw(
    sheet: Sheet,
    problem: Problem,
    body: Body | None,
    layers: list[Layer],
    frame: Frame,
    fault: GeometryError | None,
) -> list[Row]:
    scene = section_scene(body.section) if body else _as_typed(layers, problem)
    spot = np.array([frame.local(fault.point)] if fault and fault.point else [], dtype=complex)
    if body:
        window = own_window(body.section, scene, spot[:0])
    else:
        window = round_points(tuple(shapely.total_bounds(scene.all_edges)), spot[:0])
    window = round_points(window, spot[np.isfinite(spot)])
    [panel] = lay_out(sheet, [View(scene, grown(window, 0.07 * abs(size_of(window))))])
    looks, order = _looks(problem, scene), list(scene.materials)
    marks.add_axes(panel, frame)
    _draw_coordinates(panel, frame)
    for point in spot[np.isfinite(spot)]:
        _mark_fault(panel, point)
    draw_points(panel, {short(name): frame.local(point) for name, point in problem.probes.items()})
    rows = _number(panel, problem, layers, frame, looks)
    sheet.fill(panel.scene.solid, Brush(_SOLID))
    marks.draw_materials(panel, order)
    draw_surfaces(panel, looks, weight=0.8 * line_weight(panel))
    if problem.axisymmetric:
        marks.draw_axis(panel)
    materials = (
        key.material_entries({n: body.section.materials[n] for n in order}, sheet.style)
        if body
        else []
    )
    key.draw_key(sheet, key.surface_entries(looks.values()), materials)
    return [Row("Units", problem.units), *rows]


def _number(
    panel: Panel, problem: Problem, layers: list[Layer], frame: Frame, looks: Mapping[str, Look]
) -> list[Row]:
    """Label the parts, and say how many there are."""
    holes = number_holes(panel, [layer for layer in layers if layer.role is Role.HOLE])
    shapes = typed_edges(problem, layers, frame)
    edges = number_edges(panel, shapes)
    label_surfaces(panel, looks, insist=False)
    name_layers(panel, layers)
    rows = [Row("Holes", _tally(holes, len(problem.holes)))] * bool(problem.holes)
    if shapes:
        example = next(
            (f"; {s.prefix}2 is edge 2 of hole {s.prefix[:-1]}" for s in shapes if s.prefix), ""
        )
        rows.append(
            Row("Edges", _tally(edges, sum(len(shape.starts) for shape in shapes)) + example)
        )
    return rows


def _tally(numbered: int, count: int) -> str:
    return f"{count}" if numbered == count else f"{count}, with room to number {numbered}"


def _as_typed(layers: list[Layer], problem: Problem) -> Scene:
    """Every curve of every shape, with the outline less its holes for the solid."""
    lines: dict[Role, dict[str, list]] = defaultdict(lambda: defaultdict(list))
    areas: dict[Role, list[Geometry]] = defaultdict(list)
    for layer in layers:
        samples = [curve.sample(4.0) for curve in layer.curves]
        for line, name in zip(samples, layer.boundaries, strict=True):
            if name in problem.boundaries:
                role = Role.OUTLINE if layer.role is Role.HOLE else layer.role
                lines[role][name].append(line[::-1] if layer.role is Role.HOLE else line)
        if layer.is_closed:
            areas[layer.role].extend(
                polygon_parts(shapely.make_valid(shapely.polygons(xy(np.concatenate(samples)))))
            )
    solid = shapely.difference(
        shapely.union_all(areas[Role.OUTLINE]), shapely.union_all(areas[Role.HOLE])
    )
    surfaces, slits = (
        {name: strings(z) for name, z in lines[role].items()} for role in (Role.OUTLINE, Role.SLIT)
    )
    regions = strings([line for group in lines[Role.REGION].values() for line in group])
    return Scene({0: polygon_parts(solid)}, surfaces, slits, regions)


def _looks(problem: Problem, scene: Scene) -> Mapping[str, Look]:
    used = {
        name: c
        for name, c in problem.boundaries.items()
        if name in scene.surfaces or name in scene.slits
    }
    temperatures = [
        t for condition in used.values() if (t := driving_temperature(condition)) is not None
    ] or [0.0]
    span = min(temperatures), max(temperatures)
    return {
        name: look_of(name, condition, problem.temperature_units, span)
        for name, condition in used.items()
    }


def _draw_coordinates(panel: Panel, frame: Frame) -> None:
    """A frame with ticks in the file's coordinates."""
    sheet, (left, bottom, _, _) = panel.sheet, panel.place
    pen, corner = Pen(panel.style.faint, 0.6), complex(left, bottom)
    rim = shapely.boundary(shapely.box(*panel.place))
    sheet.stroke(rim, pen)
    sheet.leaders.append(rim)
    low, high = frame.to_file(complex(*panel.window[:2])), frame.to_file(complex(*panel.window[2:]))
    for along, outwards in ((1, -1j), (1j, -1)):
        start, end, length = ((z / along).real for z in (low, high, size_of(panel.place)))
        ticks = np.array(
            MaxNLocator(max(2, int(length / 55)), steps=[1, 2, 5, 10]).tick_values(start, end)
        )
        digits = 1 - int(np.floor(np.log10(ticks[1] - ticks[0])))
        for tick in ticks[(start <= ticks) & (ticks <= end)]:
            at = corner + along * length * (tick - start) / (end - start)
            words = Words(with_minus(f"{round(tick, digits) + 0.0:.12g}"), 8, panel.style.faint)
            sheet.stroke(strings([np.array([at, at + 3 * outwards])]), pen)
            turn = along if words.width > 34 else 1
            center = (
                at + 10 * outwards
                if turn == along
                else panel.beside(words, at, np.array(outwards), 4)
            )
            panel.try_label(words, np.array([center]), turn)


def _mark_fault(panel: Panel, point: complex) -> None:
    at = panel.to_page(np.array([point]))
    color = panel.style.ink if panel.style.is_grey else _FAULT
    panel.sheet.stroke(shapely.boundary(discs(at, 9)), Pen(color, 2, depth=Depth.MARK))
    panel.sheet.leaders.extend(discs(at, 10))
    panel.point_out(
        Words("fault", 10, color, bold=True),
        at + 9 * np.exp(0.25j * np.pi * np.array([1, 3, 5, 7])),
        8,
    )
