"""Draw each surface as its condition asks, in a panel and in the key."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import assert_never

import numpy as np
import shapely

from ...arrays import Indices, Points
from ...problem import Insulated
from ...problem.conditions import is_symmetry
from ...problem.laws import Conductor, Fixed, Inflow, is_isothermal
from ..body.boundary_styles import BoundaryStyle
from ..marks import Brush, Depth, KeyEntry, Pen
from ..page.canvas import Canvas
from ..page.key import cut_short, drawn_entry, sample_line
from ..page.panel import Panel
from ..planar import Geometry, arrowheads, stations, strings
from ..style import WHITE, Style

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
            _draw_surface(panel, lines, styles[name], weight * thinning, shown.solid)
        if name in shown.slits:
            both_sides = np.append(shown.slits[name], shapely.reverse(shown.slits[name]))
            _draw_surface(panel, both_sides, styles[name], weight * 0.8, is_slit=True)


def surface_entries(boundaries: Iterable[BoundaryStyle], style: Style) -> list[KeyEntry]:
    """The key to the surfaces, from hot to cold, and then those without a label."""
    in_order = sorted(boundaries, key=lambda boundary: (not boundary.label, -boundary.warmth))
    different = {boundary.meaning: boundary for boundary in in_order}.values()
    labelled = [_entry(boundary, style) for boundary in different if boundary.label]
    plain = [_entry(boundary, style) for boundary in different if not boundary.label]
    return cut_short(labelled, "boundaries") + plain


def _entry(boundary: BoundaryStyle, style: Style) -> KeyEntry:
    is_bare = is_isothermal(boundary.law) or is_symmetry(boundary.condition)
    line = sample_line(height=0 if is_bare else 3)
    return drawn_entry(boundary.meaning, style, lambda on: _draw_surface(on, line, boundary))


def _draw_surface(
    canvas: Canvas,
    lines: Geometry,
    boundary: BoundaryStyle,
    weight: float = 1.0,
    solid: Geometry = None,
    is_slit: bool = False,
) -> None:
    """Hatching and arrows stand on the right of the lines, unless they would reach the `solid`."""
    color = boundary.color(canvas.style)

    def pen(width: float) -> Pen:
        return Pen(color, width, depth=Depth.SURFACE)

    match law := boundary.law:
        case Inflow() if is_symmetry(boundary.condition):
            heavy_mirror = replace(canvas.style.mirror, width=1.5 * weight, depth=Depth.SURFACE)
            canvas.stroke(lines, heavy_mirror)
        case Inflow(flux=0, h=0):
            canvas.stroke(lines, pen((2.4 if is_slit else 1.2) * weight))
            feet, tips = _bristles(lines, 4 * weight, (4 - 4j) * weight, solid)
            canvas.stroke(strings(np.column_stack([feet, tips])), pen(0.55))
        case Inflow(h=h) if h:
            canvas.stroke(lines, pen(1.2 * weight))
            canvas.stroke(_ripples(lines, weight, solid), pen(1.1 * weight))
        case Inflow(flux):
            canvas.stroke(lines, pen(1.6 * weight))
            feet, tips = _bristles(lines, 10 * weight, -9j * weight, solid)
            canvas.stroke(strings(np.column_stack([feet, tips])), pen(0.8 * weight))
            places = feet + (tips - feet) * (0.4 if flux > 0 else 0.8)
            heads = arrowheads(places, (feet - tips) * np.sign(flux), 0.5)
            canvas.fill(heads, Brush(color, depth=Depth.SURFACE))
        case Fixed() | Conductor():
            thick = pen(2.8 * weight)
            canvas.stroke(lines, thick)
            if canvas.style.is_grey and boundary.warmth < 0.25:
                canvas.stroke(lines, replace(thick, color=WHITE, width=0.4 * thick.width))
        case _:
            assert_never(law)


def _spaced(lines: Geometry, spacing: float) -> tuple[Points, Points, Indices]:
    """Points evenly spaced along lines, the directions there, and which line each is on."""
    lengths = shapely.length(lines)
    counts = np.round(lengths / spacing).astype(int)
    owner = np.repeat(np.arange(len(lines)), counts)
    firsts = np.cumsum(counts) - counts
    shares = (np.arange(len(owner)) - firsts[owner] + 0.5) / counts[owner]
    points, along = stations(lines[owner], shares * lengths[owner])
    return points, along, owner


def _bristles(
    lines: Geometry, spacing: float, reach: complex, solid: Geometry
) -> tuple[Points, Points]:
    """The feet and tips of short strokes. `reach` is one of them, on a line that runs along x."""
    feet, along, _ = _spaced(lines, spacing)
    tips = feet + reach * along
    beyond_tips = feet + 1.3 * reach * along
    is_clear = ~shapely.contains_xy(solid, beyond_tips.real, beyond_tips.imag)
    return feet[is_clear], tips[is_clear]


def _ripples(lines: Geometry, weight: float, solid: Geometry) -> Geometry:
    """A wavy line beside each of the lines, for a fluid."""
    points, along, owner = _spaced(lines, 1.1 * weight)
    heights = 3.8 + 1.3 * np.sin(np.arange(len(points)) * np.pi / 4)
    wave = points - 1j * along * weight * heights
    waves = np.split(wave, np.flatnonzero(np.diff(owner)) + 1)
    ripples = strings([part for part in waves if len(part) > 1])
    return ripples if solid is None else shapely.difference(ripples, solid)
