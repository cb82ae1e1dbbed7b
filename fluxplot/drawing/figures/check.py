"""The geometry as it was read: numbered edges and holes, conditions, probes, and any fault."""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np
import shapely

from ...arrays import Points
from ...errors import GeometryError
from ...geometry.build import Body
from ...geometry.frame import Frame
from ...geometry.layers import Layer, Role, fit_frame, grown, stack_layers
from ...geometry.typed_edges import typed_edges
from ...problem import Problem, vocabulary_of
from ...problem.laws import law_of, temperatures_of
from ...reports.rows import Row
from ...words import short
from ..body.boundary_styles import BoundaryStyle, boundary_style
from ..body.variations import Places
from ..body.windows import own_window
from ..linework import Linework, section_linework
from ..marks import Depth, Drawing, Pen
from ..page.layout import View
from ..page.pages import BodyPage, FigurePage, FullPage
from ..page.panel import Panel
from ..page.text_line import TextLine
from ..parts.coordinates import draw_coordinates
from ..parts.guides import draw_axis
from ..parts.joint_marks import draw_joints, joint_entries, label_joints
from ..parts.numbering import name_layers, number_edges, number_holes
from ..parts.probe_marks import draw_points
from ..parts.surface_labels import label_surfaces
from ..parts.surface_marks import draw_surfaces, line_weight, surface_entries
from ..parts.textures import draw_materials, draw_tints, material_entries
from ..planar import Geometry, box_round, corners_of, discs, polygon_parts, size_of, strings, xy
from ..style import style_in

_MARGIN = 26.0  # points round a lone panel, for its labels
_FAULT_COLOR = "#d4148c"
_DIAGONALS = np.exp(0.25j * np.pi * np.array([1, 3, 5, 7]))


def check_drawing(problem: Problem, body: Body | None, fault: GeometryError | None) -> Drawing:
    """The figure of `fluxplot check`. Without a `body`, shapes are drawn as they were typed."""
    return _drawn(FullPage(style_in(problem.physics, problem.plot.style)), problem, body, fault)


def check_body_drawing(
    problem: Problem, body: Body | None, fault: GeometryError | None, size: complex
) -> Drawing:
    """The same figure as one panel, laid out for a width + i·height in points."""
    return _drawn(
        BodyPage(style_in(problem.physics, problem.plot.style), size, _MARGIN), problem, body, fault
    )


def _drawn(
    page: FigurePage, problem: Problem, body: Body | None, fault: GeometryError | None
) -> Drawing:
    page.add_title(problem.title)
    try:
        frame, box = fit_frame(problem)
        layers = list(body.layers) if body else stack_layers(problem, frame, box)
    except GeometryError:
        rows = [Row("Drawing", "none: the shapes cannot be laid out")]
    else:
        rows = _draw_geometry(page, problem, body, layers, frame, fault)
    verdict = Row("Fault", fault.cause, bold=True) if fault else Row("Verdict", "sound", bold=True)
    page.add_caption([*rows, verdict])
    return page.finish()


def _draw_geometry(
    page: FigurePage,
    problem: Problem,
    body: Body | None,
    layers: list[Layer],
    frame: Frame,
    fault: GeometryError | None,
) -> list[Row]:
    """Add the panel and the key. Returns rows for the caption."""
    faults = np.array([frame.local(fault.point)] if fault and fault.point else [], dtype=complex)
    faults = faults[np.isfinite(faults)]
    linework = section_linework(body.section) if body else _as_typed(layers, problem)
    [panel] = page.add_panels([_view(linework, body, frame, faults)])
    styles = _boundary_styles(problem, linework, frame)
    material_order = list(linework.materials)

    if isinstance(page, FullPage):  # the editor has a grid of its own
        draw_coordinates(panel)
    for point in faults:
        _mark_fault(panel, point)
    draw_points(panel, {short(name): frame.local(point) for name, point in problem.probes.items()})
    rows = _label_parts(panel, problem, layers, styles)
    draw_tints(panel, material_order)
    draw_materials(panel, material_order)
    draw_joints(panel, 0.8 * line_weight(panel))
    draw_surfaces(panel, styles, weight=0.8 * line_weight(panel))
    if problem.axisymmetric:
        draw_axis(panel)

    materials = []
    if body:
        materials = material_entries(body.section, material_order, page.style, tinted=True)
        materials += joint_entries(linework, body.section.words, page.style)
    page.add_key(surface_entries(styles.values(), page.style), materials)
    return [Row("Units", problem.units), *rows]


def _view(linework: Linework, body: Body | None, frame: Frame, faults: Points) -> View:
    if body:
        window = own_window(body.section, linework, cells=np.empty(0))
    else:
        window = tuple(shapely.total_bounds(linework.all_edges))
    window = box_round(np.append(faults, corners_of(window)))
    return View(linework, grown(window, 0.07 * abs(size_of(window))), frame)


def _label_parts(
    panel: Panel, problem: Problem, layers: list[Layer], styles: Mapping[str, BoundaryStyle]
) -> list[Row]:
    """Label holes, edges, surfaces and layers. Returns rows that say how many there are."""
    numbered_holes = number_holes(panel, [layer for layer in layers if layer.role is Role.HOLE])
    shapes = typed_edges(problem, layers, panel.view.frame)
    numbered_edges = number_edges(panel, shapes)
    label_surfaces(panel, styles, insist=False)
    label_joints(panel, vocabulary_of(problem))
    name_layers(panel, layers)

    rows = []
    if problem.holes:
        rows.append(Row("Holes", _tally(numbered_holes, len(problem.holes))))
    if shapes:
        text = _tally(numbered_edges, sum(len(shape.starts) for shape in shapes))
        if prefix := next((shape.prefix for shape in shapes if shape.prefix), ""):
            text += f"; {prefix}2 is edge 2 of hole {prefix.rstrip('.')}"
        rows.append(Row("Edges", text))
    return rows


def _tally(numbered: int, count: int) -> str:
    return f"{count}" if numbered == count else f"{count}, with room to number {numbered}"


def _as_typed(layers: list[Layer], problem: Problem) -> Linework:
    """Every curve of every shape, with the outline less its holes for the solid."""
    surfaces: dict[str, list[Points]] = defaultdict(list)
    slits: dict[str, list[Points]] = defaultdict(list)
    interfaces: list[Points] = []
    areas: dict[Role, list[Geometry]] = defaultdict(list)
    for layer in layers:
        lines = [curve.sample(4.0) for curve in layer.curves]
        for line, name in zip(lines, layer.boundaries, strict=True):
            if name not in problem.boundaries:
                continue
            if layer.role is Role.OUTLINE:
                surfaces[name].append(line)
            elif layer.role is Role.HOLE:
                surfaces[name].append(line[::-1])
            elif layer.role is Role.SLIT:
                slits[name].append(line)
            elif layer.role is Role.REGION:
                interfaces.append(line)
        if layer.is_closed:
            area = shapely.make_valid(shapely.polygons(xy(np.concatenate(lines))))
            areas[layer.role].extend(polygon_parts(area))
    outline = shapely.union_all(areas[Role.OUTLINE])
    solid = shapely.difference(outline, shapely.union_all(areas[Role.HOLE]))
    return Linework(
        materials={0: polygon_parts(solid)},
        surfaces={name: strings(lines) for name, lines in surfaces.items()},
        slits={name: strings(lines) for name, lines in slits.items()},
        interfaces=strings(interfaces),
    )


def _boundary_styles(
    problem: Problem, linework: Linework, frame: Frame
) -> dict[str, BoundaryStyle]:
    in_use = {
        name: condition
        for name, condition in problem.boundaries.items()
        if name in linework.surfaces or name in linework.slits
    }
    places = {name: Places(name, linework, frame, problem.axisymmetric) for name in in_use}
    temperatures: list[float] = []
    for name, condition in in_use.items():
        for value in temperatures_of(law_of(condition)):
            temperatures += places[name].range_of(value)
    span = min(temperatures, default=0.0), max(temperatures, default=0.0)
    return {
        name: boundary_style(places[name], condition, problem, span)
        for name, condition in in_use.items()
    }


def _mark_fault(panel: Panel, point: complex) -> None:
    at = panel.to_page(np.array([point]))
    color = panel.style.ink if panel.style.is_grey else _FAULT_COLOR
    panel.stroke(shapely.boundary(discs(at, 9)), Pen(color, 2, depth=Depth.MARK))
    panel.obstacles.extend(discs(at, 10))
    panel.point_out(TextLine("fault", 10, color, bold=True), at + 9 * _DIAGONALS, nearest=8)
