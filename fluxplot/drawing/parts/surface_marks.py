"""Draw each surface as its condition asks, in a panel and in the key."""

from collections.abc import Iterable, Mapping

import numpy as np
import shapely

from ...arrays import Points
from ...problem import Insulated
from ...problem.conditions import is_symmetry
from ...problem.laws import is_isothermal, radiates
from ..body.boundary_styles import BoundaryStyle
from ..marks import KeyEntry
from ..page.canvas import Canvas
from ..page.key import SAMPLE_WIDTH, cut_short, drawn_entry, sample_line
from ..page.panel import Panel
from ..style import Style
from .surface_painter import SurfacePainter

_MANY_LINES = 20  # of one boundary: more are drawn thinner if they are short


def line_weight(panel: Panel) -> float:
    """A factor on the width of surfaces: under 1 where full lines would hide a thin solid."""
    solid = panel.shown.solid
    thickness = 2 * shapely.area(solid) / max(shapely.length(solid), 1e-9)
    return float(np.clip(thickness / 20, 0.45, 1))


def draw_surfaces(panel: Panel, styles: Mapping[str, BoundaryStyle], weight: float = 1.0) -> None:
    """Draw all surfaces and slits. `weight` thins the lines of a small or crowded panel."""
    shown = panel.shown
    # Insulated ones go first, so that the others cover their ends.
    for name in sorted(styles, key=lambda name: not isinstance(styles[name].condition, Insulated)):
        if name in shown.surfaces:
            lines = shown.surfaces[name]
            thinning = 1.0
            if len(lines) > _MANY_LINES:
                thinning = np.clip(np.median(shapely.length(lines)) / 40, 0.35, 1)
            SurfacePainter(
                panel, styles[name], panel.from_page, weight * thinning, shown.solid
            ).draw(lines)
        if name in shown.slits:
            both_sides = np.append(shown.slits[name], shapely.reverse(shown.slits[name]))
            SurfacePainter(panel, styles[name], panel.from_page, weight * 0.8).draw(
                both_sides, is_slit=True
            )


def surface_entries(boundaries: Iterable[BoundaryStyle], style: Style) -> list[KeyEntry]:
    """The key to the surfaces, from hot to cold, and then those without a label."""
    in_order = sorted(boundaries, key=lambda boundary: (not boundary.label, -boundary.warmth))
    different = {boundary.meaning: boundary for boundary in in_order}.values()
    labelled = [_entry(boundary, style) for boundary in different if boundary.label]
    plain = [_entry(boundary, style) for boundary in different if not boundary.label]
    return cut_short(labelled, "boundaries") + plain


def _entry(boundary: BoundaryStyle, style: Style) -> KeyEntry:
    is_bare = is_isothermal(boundary.law) or is_symmetry(boundary.condition)
    height = 0 if is_bare else 5 if radiates(boundary.law) else 3
    weight = 0.8 if radiates(boundary.law) else 1.0

    def to_local(z: Points) -> Points:
        """The sample runs through the boundary's values, from the least to the greatest."""
        assert boundary.samples is not None
        shares = np.clip(z.real / SAMPLE_WIDTH + 0.5, 0, 1)
        return boundary.samples[np.round(shares * (len(boundary.samples) - 1)).astype(int)]

    def draw(canvas: Canvas) -> None:
        SurfacePainter(canvas, boundary, to_local, weight).draw(sample_line(height))

    return drawn_entry(boundary.meaning, style, draw)
