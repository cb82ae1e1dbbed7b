"""A colour map of the size of the heat flux, with the adiabats."""

from dataclasses import replace

import numpy as np

from ...arrays import Points
from ...reports.electrostatic_rows import peak_row
from ...reports.net_remarks import adiabats_meaning
from ...reports.rows import Row
from ...reports.statements import Statements
from ...results.solution import workings_of
from ...solver.facets import Facets
from ...solver.sharp_corners import sharp_corners
from ...words import capitalised, number_of
from ..body.color_scales import ColorScale, flux_scale
from ..body.solved_body import SolvedBody
from ..page.color_bar import ColorBar
from ..page.key import drawn_entry, line_entry
from ..page.pages import FigurePage
from ..parts.body_panels import finish_panels, start_panels
from ..parts.color_map import fill_map, shown_facets
from ..parts.flow_arrows import mark_direction
from ..parts.guides import is_cut_off
from ..parts.peak_marks import MOST_RINGS, draw_ring, mark_peak_field


def draw(page: FigurePage, body: SolvedBody) -> None:
    words = body.words
    view = replace(body.whole_view, linework=replace(body.whole, isotherms={}))
    [panel] = start_panels(page, body, [view])
    corners = _sharp_corners(body)
    corners = corners[panel.holds(panel.to_page(corners))]

    facets = shown_facets(body)
    size_of_unit, unit = _unit(body, facets)
    sizes = abs(facets.heat_flux) / size_of_unit
    scale = flux_scale(facets, sizes, is_unbounded=len(corners) > 0)
    colors = fill_map(panel, body, facets, sizes, scale, page.style.fluxes)
    peak = [] if len(corners) else mark_peak_field([panel], body)
    mark_direction(panel, body)

    adiabats = adiabats_meaning(Statements(body.solution), body.net)
    entries = [line_entry(adiabats, page.style, page.style.adiabat, arrow=True), *peak]
    if 0 < len(corners) <= MOST_RINGS:
        for place in panel.to_page(corners):
            draw_ring(panel, place)
        entries.append(drawn_entry(f"infinite {words.shown_flux.name}", page.style, draw_ring))

    heading = f"{capitalised(words.shown_flux.name)}, {unit}"
    if scale.is_logarithmic:
        heading += " (logarithmic scale)"
    page.add_color_bar(ColorBar(heading, colors, scale.numbers))
    page.add_key(entries, *finish_panels([panel], body))
    if len(corners):
        page.add_caption([_infinite_row(body, len(corners), scale, unit)])
    elif peak:  # it has a surer value than the colours' facets
        page.add_caption([peak_row(Statements(body.solution))])
    else:
        page.add_caption([_greatest_row(body, facets, is_cut_off(panel))])


def _sharp_corners(body: SolvedBody) -> Points:
    """The local places of infinite flux, all over the whole body."""
    corners = sharp_corners(workings_of(body.solution).analysis)
    in_section = np.array([corner.place for corner in corners], dtype=complex)
    return np.unique(body.unfolded(in_section).round(9))


def _unit(body: SolvedBody, facets: Facets) -> tuple[float, str]:
    """The unit of the scale: its size in SI, and its name."""
    mean = np.average(abs(facets.heat_flux)[facets.triangles].mean(axis=1), weights=facets.areas)
    return body.amounts.scale_unit(float(mean), body.words.shown_flux.unit)


def _infinite_row(body: SolvedBody, corners: int, scale: ColorScale, unit: str) -> Row:
    times = "× " if unit.startswith("10") else ""
    return Row(
        "Greatest",
        f"The {body.words.shown_flux.name} is infinite at {number_of(corners, 'sharp corner')}. "
        f"The last colour stands for all over {scale.numbers[-2]} {times}{unit}.",
    )


def _greatest_row(body: SolvedBody, facets: Facets, is_cut: bool) -> Row:
    flux = body.amounts.heat(float(abs(facets.heat_flux).max()), body.words.shown_flux.unit, 3)
    where = " in the part that is shown" if is_cut else ""
    return Row("Greatest", f"About {flux}{where}")
