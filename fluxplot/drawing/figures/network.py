"""The nodal network: the grid over the body, with each unknown node's number and temperature."""

from dataclasses import replace

import numpy as np
import shapely

from ...geometry.layers import grown
from ...reports.nodal_rows import difference_text, network_texts, rate_texts
from ...reports.rows import Row, labelled
from ...reports.statements import Statements
from ...results.nodal import NodalSolution
from ..body.boundary_styles import solved_boundary_styles
from ..body.windows import trimmed
from ..linework import section_linework
from ..marks import Drawing
from ..page.key import line_entry
from ..page.layout import Purpose, View, arrange
from ..page.pages import FullPage
from ..page.panel import Panel
from ..parts import guides
from ..parts.body_panels import MIRROR_ENTRY
from ..parts.node_marks import NodeMarks
from ..parts.surface_labels import label_surfaces
from ..parts.surface_marks import draw_surfaces, line_weight, surface_entries
from ..parts.textures import draw_materials, draw_tints, material_entries
from ..planar import box_round, size_of, strings
from ..style import STYLES

_CLOSE_UP = 8 + 5j  # squares of the grid, across and down
_OVERHANG = 16.0  # points by which a line of symmetry passes the body


def network_drawing(nodal: NodalSolution) -> Drawing:
    """The whole body; and its first nodes enlarged, if the grid is too fine to number."""
    solution = nodal.solution
    section = nodal.network.section
    page = FullPage(STYLES[solution.problem.plot.style])
    page.add_title(solution.title)
    nodes = NodeMarks(nodal, page.style)
    panels = page.add_panels(_views(nodal, nodes))
    if len(panels) > 1:
        guides.frame_close_up(*panels)

    temperatures = np.append(nodal.temperatures, nodal.network.driving_span)
    span = float(temperatures.min()), float(temperatures.max())
    styles = solved_boundary_styles(solution, panels[0].view.linework, span)
    styles = {name: styles[name] for name in section.boundaries}
    materials = list(panels[0].view.linework.materials)
    for panel in panels:
        guides.draw_scale(panel, solution.units)
        _draw_mirrors(panel, nodal)
        draw_tints(panel, materials)
        nodes.draw(panel)
        label_surfaces(panel, styles, insist=panel is panels[0])
        weight = line_weight(panel)
        draw_materials(panel, materials, weight)
        draw_surfaces(panel, styles, weight)

    surfaces = surface_entries(styles.values(), page.style)
    if nodal.numbering.sections > 1:
        surfaces.append(line_entry(MIRROR_ENTRY, page.style, page.style.mirror))
    if not page.style.is_grey:
        page.add_color_bar(nodes.color_bar)
    of_materials = material_entries(section, materials, page.style, tinted=True)
    page.add_key(nodes.entries(panels[-1]), surfaces, of_materials)
    page.add_caption(_caption(nodal))
    return page.finish()


def _views(nodal: NodalSolution, nodes: NodeMarks) -> list[View]:
    section = nodal.network.section
    linework = section_linework(section)
    whole = View(linework, tuple(shapely.bounds(linework.solid)), section.frame)
    [[alone]] = arrange([whole])
    if nodes.can_number(alone.scale):
        return [whole]

    first = nodes.places[nodal.numbering.nodes[0]]
    top_left = first + nodes.spacing * (-1 + 1j)
    corners = np.array([top_left, top_left + nodes.spacing * _CLOSE_UP.conjugate()])
    window = trimmed(grown(box_round(corners), 0.01 * nodes.spacing), linework)
    assert window
    window = grown(window, nodes.spacing / 2)  # keeps the nodes off the frame
    close_up = View(linework, window, section.frame, "The first nodes", Purpose.CLOSE_UP)
    return [replace(whole, heading="The whole body"), close_up]


def _draw_mirrors(panel: Panel, nodal: NodalSolution) -> None:
    """The mirrors pass through the middle of the body."""
    left, bottom, right, top = shapely.bounds(panel.view.linework.solid)
    middle = complex(panel.to_page(np.array(complex(left + right, bottom + top) / 2)))
    reach = abs(size_of((left, bottom, right, top))) * panel.scale
    directions = ((nodal.numbering.mirror_x, 1j), (nodal.numbering.mirror_y, 1))
    for place, along in directions:
        if place is not None:
            endless = strings([middle + reach * along * np.array([-1, 1])])
            line = shapely.clip_by_rect(endless, *grown(panel.place, _OVERHANG))
            panel.stroke(line, panel.style.mirror)
            panel.guides.extend(line[~shapely.is_empty(line)])


def _caption(nodal: NodalSolution) -> list[Row]:
    ours, converged = rate_texts(nodal)
    return [
        *(Row(*row) for row in labelled("Network", network_texts(nodal))),
        Row("Nodes", difference_text(nodal)),
        Row(Statements(nodal.solution).label("q"), ours, bold=True),
        Row("", converged),
    ]
