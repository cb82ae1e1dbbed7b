"""The steps that all figures of a solved body share, before and after their own marks.

Guides go on first, since labels avoid them. The net goes on last, and leaves gaps for the labels.
"""

import numpy as np

from ...geometry.layers import MEAN_ISOTHERM
from ..body.solved_body import SolvedBody
from ..body.wording import given_temperature
from ..marks import KeyEntry
from ..page.key import drawn_entry, line_entry
from ..page.layout import Purpose, View
from ..page.pages import BodyPage, FigurePage
from ..page.panel import Panel
from ..planar import indexed
from . import guides
from .joint_marks import draw_joints, joint_entries, label_joints
from .metal_marks import draw_metal
from .net_lines import draw_net
from .probe_marks import keep_probes_clear
from .soil_marks import draw_structures, draw_waters
from .surface_labels import label_surfaces
from .surface_marks import draw_surfaces, line_weight, surface_entries
from .textures import draw_materials, material_entries

MIRROR_ENTRY = "line of symmetry"


def start_panels(
    page: FigurePage, body: SolvedBody, views: list[View] | None = None
) -> list[Panel]:
    """Add the title and the panels, by default those that suit the page, and label the surfaces."""
    page.add_title(body.solution.title)
    is_alone = isinstance(page, BodyPage)
    panels = page.add_panels(views or ([body.whole_view] if is_alone else body.views))
    if panels[-1].view.purpose is Purpose.CLOSE_UP:
        guides.frame_close_up(panels[-2], panels[-1])
    for panel in panels:
        label_body(panel, body, with_scale=not is_alone)
    return panels


def label_body(panel: Panel, body: SolvedBody, with_scale: bool = True) -> None:
    """Draw the guides, then give the surfaces' labels the first choice of the room left."""
    if with_scale:
        guides.draw_scale(panel, body.solution.units)
    guides.draw_clashes(panel, body.clashes)
    if body.is_revolved:
        guides.draw_axis(panel)
    if panel.view.is_body:
        guides.draw_mirrors(panel, body.reduction)
    keep_probes_clear(panel, body)
    if panel.view.surround and body.scene:
        draw_waters(panel, body.scene)
    label_surfaces(panel, body.boundary_styles)
    if panel.view.purpose is not Purpose.OVERVIEW:
        label_joints(panel, body.words)


def detailed(panels: list[Panel]) -> list[Panel]:
    """The panels that are large enough to label the cells in."""
    return [panel for panel in panels if panel.view.purpose is not Purpose.OVERVIEW]


def finish_panels(panels: list[Panel], body: SolvedBody) -> list[list[KeyEntry]]:
    """Draw the lines. Returns two groups for the key: surfaces with guides, and materials."""
    metal = draw_metal(panels, body)
    for panel in panels:
        _draw_lines(panel, body)
    style = panels[0].style
    boundaries = [shown for name, shown in body.boundary_styles.items() if name != MEAN_ISOTHERM]
    return [
        surface_entries(boundaries, style) + _guide_entries(panels[0], body),
        material_entries(body.reduction.whole, body.material_order, style)
        + joint_entries(body.whole, body.words, style)
        + metal,
    ]


def _draw_lines(panel: Panel, body: SolvedBody) -> None:
    is_overview = panel.view.purpose is Purpose.OVERVIEW
    mirrors = indexed(np.array(panel.guides)) if panel.view.is_body else None
    draw_net(panel, weight=0.7 if is_overview else 1.0, hidden=mirrors)
    weight = line_weight(panel) * (0.85 if is_overview else 1.0)
    draw_materials(panel, body.material_order, weight)
    draw_joints(panel, weight)
    draw_surfaces(panel, body.boundary_styles, weight)
    if panel.view.surround and body.scene:
        draw_structures(panel, body.scene)
    guides.draw_cuts(panel)
    if is_overview:
        guides.outline_section(panel, body.section)
    guides.draw_open_sides(panel)


def _guide_entries(first_panel: Panel, body: SolvedBody) -> list[KeyEntry]:
    style = first_panel.style
    words = body.words
    entries = []
    if body.reduction.sections > 1:
        entries.append(line_entry(MIRROR_ENTRY, style, style.mirror))
    if body.is_revolved:
        entries.append(line_entry("axis of revolution", style, style.axis))
    if first_panel.view.purpose is Purpose.OVERVIEW:
        entries.append(drawn_entry("the section", style, guides.draw_section_sample))
    if guides.is_cut_off(first_panel):
        entries.append(line_entry(_going_on(body), style, style.open_side))
    if len(body.clashes):
        entries.append(drawn_entry(f"{words.high} touches {words.low}", style, guides.draw_ring))
    return entries


def _going_on(body: SolvedBody) -> str:
    """What the key says of a solid that goes on beyond the window."""
    problem = body.solution.problem
    text = f"the {body.words.solid} goes on"
    has_far_field = body.is_revolved and body.reduction.whole.far_nodes
    far = body.solution.temperatures.get(problem.far) if has_far_field else None
    if far is None:
        return text
    temperature = given_temperature(far, problem, body.span)
    return f"{text}, to {temperature} far away"
