"""The flux plot, and its thumbnail."""

import numpy as np

from ...arrays import Reals
from ...net.net import Net, step_of
from ...reports.bridge_rows import bridge_caption
from ...reports.caption_rows import result_rows
from ...reports.net_remarks import adiabats_meaning, strip_name
from ...reports.statements import Statements
from ...results.solution import Solution
from ..body.solved_body import SolvedBody
from ..marks import Drawing, KeyEntry
from ..page.key import fill_entry, line_entry
from ..page.pages import BodyPage, FigurePage
from ..page.panel import Panel
from ..parts.body_panels import detailed, finish_panels, start_panels
from ..parts.bridge_marks import draw_bridge
from ..parts.extreme_marks import COLDEST, HOTTEST, mark_extremes
from ..parts.flow_arrows import mark_direction
from ..parts.isotherm_labels import label_isotherms
from ..parts.joint_marks import draw_joints
from ..parts.lane_marks import number_lanes
from ..parts.metal_marks import draw_metal
from ..parts.net_lines import draw_net, fill_bands, paint_cells
from ..parts.peak_marks import mark_peak_field
from ..parts.probe_marks import draw_probes
from ..parts.seepage_marks import mark_seepage
from ..parts.soil_marks import draw_structures, draw_waters
from ..parts.surface_marks import draw_surfaces, line_weight
from ..parts.textures import draw_materials
from ..planar import within
from ..style import Style, style_in

_THUMBNAIL = 216 + 162j  # points


def draw(page: FigurePage, body: SolvedBody) -> None:
    panels = start_panels(page, body, body.scene_views(not isinstance(page, BodyPage)))
    draw_bridge(panels, body)
    marked, extremes = mark_extremes(panels, body, _extremes_made(body))
    marked += mark_peak_field(panels, body)
    marked += mark_seepage(panels, body)
    readings = draw_probes(panels, body)
    for panel in detailed(panels):
        number_lanes(panel, body.cells)
        label_isotherms(panel, body.temperature_step, insist=panel is panels[-1])
        _mark_lanes(panel, body)
    for panel in panels:
        fill_bands(panel, body.temperature, _levels(body))
    page.add_key(_net_entries(body, page.style) + marked, *finish_panels(panels, body))
    results = result_rows(body.solution, body.net)
    page.add_caption([*bridge_caption(body.solution), *results, *extremes, *readings])


def thumbnail_drawing(solution: Solution, net: Net) -> Drawing:
    """A small picture of the whole body, without any text."""
    body = SolvedBody(solution, net)
    page = BodyPage(style_in(solution.problem.physics, "color"), _THUMBNAIL, margin=8)
    [panel] = page.add_panels([body.thumbnail_view])
    fill_bands(panel, body.temperature, _levels(body))
    draw_metal([panel], body)
    draw_net(panel, weight=0.65)
    draw_materials(panel, [], weight=0.6)
    draw_joints(panel, weight=0.6)
    # At this size the hatching of a base would show above its slab.
    built_on = body.scene.bases if body.scene else ()
    styles = {name: each for name, each in body.boundary_styles.items() if name not in built_on}
    draw_surfaces(panel, styles, weight=0.75 * line_weight(panel))
    if body.scene:
        draw_waters(panel, body.scene)
        draw_structures(panel, body.scene, weight=0.6)
    return page.finish()


def _extremes_made(body: SolvedBody) -> list[int]:
    """The hottest point if heat is generated, and the coldest if it is absorbed."""
    whole = body.reduction.whole
    signs = {np.sign(whole.materials[number].generation) for number in whole.materials_in_use}
    return [sign for sign in (HOTTEST, COLDEST) if sign in signs]


def _mark_lanes(panel: Panel, body: SolvedBody) -> None:
    """Draw the arrowheads and shade the part-lanes, in each copy of the section that is shown."""
    mark_direction(panel, body)
    rings = body.in_view(panel.view, body.unplaced_cells.part_lane_rings)
    paint_cells(panel, rings, panel.style.part_lane)


def _levels(body: SolvedBody) -> Reals:
    return np.linspace(*body.span, body.net.N + 1)


def _net_entries(body: SolvedBody, style: Style) -> list[KeyEntry]:
    words = body.words
    step = body.amounts.difference(step_of(body.net), 3)
    strip = strip_name(words, body.net)
    isotherms = f"{words.equipotential}s, {step} apart"
    if body.amounts.is_symbolic:
        isotherms += f", numbered by {body.amounts.temperature_unit}"
    elif step.split()[-1] != body.amounts.temperature_unit:  # it has a prefix
        isotherms += f", numbered in {body.amounts.temperature_unit}"
    adiabats = adiabats_meaning(Statements(body.solution), body.net)
    entries = [
        line_entry(isotherms, style, style.isotherm),
        line_entry(adiabats, style, style.adiabat, arrow=True),
    ]
    if within(body.window, body.cells.part_lane_rings).any():
        part_lane = f"part of a {strip}, with its measured share"
        entries.append(fill_entry(part_lane, style, style.part_lane))
    return entries
