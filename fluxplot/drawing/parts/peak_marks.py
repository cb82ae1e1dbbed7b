"""Mark where the electric field is greatest, or the corners where it is infinite."""

import numpy as np
import shapely

from ...arrays import Points
from ...reports.electrostatic_rows import field_text
from ..body.solved_body import SolvedBody
from ..marks import Depth, KeyEntry, Pen
from ..page.canvas import Canvas
from ..page.key import drawn_entry
from ..page.panel import Panel
from ..page.text_line import TextLine
from ..planar import Geometry, discs, xy
from ..style import WHITE

MOST_RINGS = 40

_STAR = np.tile([6.5, 2.8], 5) * np.exp(1j * np.radians(90 + 36 * np.arange(10)))  # points


def mark_peak_field(panels: list[Panel], body: SolvedBody) -> list[KeyEntry]:
    """Returns the key's entries. Another physics has no such marks."""
    found = body.solution.electrostatic
    if found is None:
        return []
    style = panels[0].style
    if found.peak_field is None or found.peak_field_at is None:
        is_shown = _ring_corners(panels, body, np.array(found.sharp_places))
        return [drawn_entry("infinite field", style, draw_ring)] if is_shown else []

    x, y = found.peak_field_at
    z = np.array([body.frame.local((x, y))])
    places = [(panel, _showing(panel, body, z)[:1]) for panel in panels]
    showing = [(panel, place) for panel, place in places if len(place)]
    for panel, place in showing:
        panel.obstacles.append(_draw_star(panel, place[0]))
    label = TextLine(field_text(found.peak_field), 9, style.ink, bold=True)
    for panel, place in reversed(showing):
        if panel.point_out(label, place, nearest=9):
            break
    return [drawn_entry("peak field", style, _draw_star)] if showing else []


def draw_ring(canvas: Canvas, at: complex = 0j) -> None:
    """The mark of a corner where the flux is infinite."""
    ring = shapely.boundary(discs(at, 2.6))
    canvas.stroke(ring, Pen(canvas.style.ink, 0.8, depth=Depth.MARK), anchor=at)


def _ring_corners(panels: list[Panel], body: SolvedBody, corners: Points) -> bool:
    """Says whether any is drawn. A multitude would only hide the outline."""
    is_shown = False
    for panel in panels:
        places = np.unique(_showing(panel, body, corners).round(3))
        if len(places) <= MOST_RINGS:
            for place in places:
                panel.plate(discs(place, 2.6), WHITE, panel.style.ink, anchor=place)
                draw_ring(panel, place)
                is_shown = True
    return is_shown


def _showing(panel: Panel, body: SolvedBody, z: Points) -> Points:
    """The places on the page of those images of the minimal section's points that a panel has."""
    places = panel.to_page(body.in_view(panel.view, z))
    return places[panel.holds(places)]


def _draw_star(canvas: Canvas, at: complex = 0j) -> Geometry:
    star = shapely.polygons(xy(at + _STAR))
    canvas.plate(star, canvas.style.ink, WHITE, anchor=at)
    return star
