"""Draw each surface as its condition asks, and label it."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import shapely

from ..arrays import Points
from ..mesh.graphs import counted
from ..problem import Convection, HeatFlux, Insulated
from .lettering import Words
from .looks import Look
from .panel import Panel
from .shapes import Geometry, arrowheads, middle_of, points_of, rectangles, stations, strings
from .sheet import Sheet, label_size
from .style import WHITE, Brush, Depth, Pen

_MOST_LABELS = 4  # for one boundary
_MOST_BOUNDARIES = 60


def line_weight(panel: Panel) -> float:
    """Under 1 where full lines would hide a thin solid."""
    solid = panel.scene.solid
    return float(np.clip(2 * shapely.area(solid) / max(shapely.length(solid), 1e-9) / 20, 0.45, 1))


def draw_surfaces(panel: Panel, looks: Mapping[str, Look], weight: float = 1.0) -> None:
    """`weight` thins the lines of a small or crowded drawing."""
    scene = panel.scene
    for name, look in sorted(
        looks.items(), key=lambda item: not isinstance(item[1].condition, Insulated)
    ):
        if name in scene.surfaces:
            lines = scene.surfaces[name]
            thin = np.clip(np.median(shapely.length(lines)) / 40, 0.35, 1) if len(lines) > 20 else 1
            draw_surface(panel.sheet, lines, look, weight * thin, scene.solid)
        if name in scene.slits:
            lines = scene.slits[name]
            draw_surface(
                panel.sheet,
                np.append(lines, shapely.reverse(lines)),
                look,
                weight * 0.8,
                is_slit=True,
            )


def draw_surface(
    sheet: Sheet,
    lines: Geometry,
    look: Look,
    weight: float = 1.0,
    solid: Geometry = None,
    is_slit: bool = False,
) -> None:
    """Hatching and arrows stand on the right of the lines, unless they would reach into the `solid`."""
    color = look.color(sheet.style)
    pen = Pen(color, 2.8 * weight, depth=Depth.SURFACE)
    match look.condition:
        case Insulated(symmetry=True):
            sheet.stroke(
                lines, replace(sheet.style.mirror, width=1.5 * weight, depth=Depth.SURFACE)
            )
        case Insulated():
            sheet.stroke(lines, replace(pen, width=(2.4 if is_slit else 1.2) * weight))
            feet, tips = _bristles(lines, 4 * weight, (4 - 4j) * weight, solid)
            sheet.stroke(strings(np.column_stack([feet, tips])), replace(pen, width=0.55))
        case Convection():
            sheet.stroke(lines, replace(pen, width=1.2 * weight))
            sheet.stroke(_ripples(lines, weight, solid), replace(pen, width=1.1 * weight))
        case HeatFlux(flux):
            sheet.stroke(lines, replace(pen, width=1.6 * weight))
            feet, tips = _bristles(lines, 10 * weight, -9j * weight, solid)
            sheet.stroke(strings(np.column_stack([feet, tips])), replace(pen, width=0.8 * weight))
            heads = feet + (tips - feet) * (0.4 if flux > 0 else 0.8)
            sheet.fill(
                arrowheads(heads, (feet - tips) * np.sign(flux), 0.5),
                Brush(color, depth=Depth.SURFACE),
            )
        case _:
            sheet.stroke(lines, pen)
            if sheet.style.is_grey and look.warmth < 0.25:
                sheet.stroke(lines, replace(pen, color=WHITE, width=0.4 * pen.width))


def label_surfaces(
    panel: Panel, looks: Mapping[str, Look], size: float = 9.5, insist: bool = True
) -> None:
    """Beside each surface if there is room. Else, if `insist`, once for each boundary with a leader."""
    scene, none = panel.scene, strings([])
    for name, look in [item for item in looks.items() if item[1].label][:_MOST_BOUNDARIES]:
        words = Words(look.label, size, look.color(panel.style), bold=True)
        runs = _longest(scene.surfaces.get(name, none))
        gap = {HeatFlux: 11.0, Convection: 7.0}.get(type(look.condition), 3.5)
        placed = [_label_run(panel, words, run, gap) for run in runs]
        if not any(placed):
            placed = [_label_run(panel, replace(words, size=6.5), run, gap) for run in runs[:1]]
        runs = _longest(np.append(runs, scene.slits.get(name, none)))
        if insist and len(runs) and not any(placed):
            shares = np.array([0.5, 0.25, 0.75, 0.1, 0.9])
            panel.point_out(
                words, stations(runs[0], shares * shapely.length(runs[0]))[0], nearest=9
            )


def _label_run(panel: Panel, words: Words, run: Geometry, gap: float) -> bool:
    """Level if it can be, by a straight stretch, and near the run's middle, or the top of a loop."""
    length, size = shapely.length(run), label_size(words)
    shares = np.arange(1, 64) / 64
    at, along = stations(run, length * shares)
    before, after = (
        stations(run, np.clip(length * shares + step, 1, length - 1))[1] for step in (-14, 14)
    )
    cost = 8 * np.maximum(0, abs(after - before) - 0.6)
    if shapely.is_closed(run):
        bounds = shapely.bounds(run)
        cost += 20 * abs(at - complex(middle_of(bounds).real, bounds[3])) / length
    else:
        cost += 20 * abs(shares - 0.5)
    upright = np.where(
        (along.real > 1e-6) | ((along.real > -1e-6) & (along.imag > 0)), along, -along
    )
    centers = np.append(
        panel.beside(words, at, -1j * along, gap), at - 1j * along * (gap + size.imag / 2)
    )
    turns, cost = np.append(np.ones(len(at)), upright), np.append(cost, cost + 6)
    starts = np.tile(at - 0.5j * along, 2)
    if shapely.is_closed(run) and not shapely.is_ccw(run) and length < 700:
        center = points_of(shapely.centroid(run))
        centers, starts = np.append(centers, center), np.append(starts, center + 0.1)
        turns, cost = np.append(turns, 1), np.append(cost, -1)
    outlines = rectangles(centers, size, turns)
    # Beyond a thin piece of the solid, the label would seem to belong to the surface there.
    fits = panel.has_room(outlines) & ~panel.on_solid(outlines)
    fits &= ~panel.on_solid(strings(np.column_stack([starts, centers])))
    if fits.any():
        best = np.argmin(np.where(fits, cost.round(6), np.inf))
        panel.sheet.label(words, centers[best], turns[best])
    return bool(fits.any())


def _longest(lines: Geometry) -> Geometry:
    return lines[np.argsort(-np.round(shapely.length(lines), 3), kind="stable")[:_MOST_LABELS]]


def _spaced(lines: Geometry, spacing: float) -> tuple[Points, Points, Points]:
    """Points evenly spaced along lines, the directions there, and which line each is on."""
    lengths = shapely.length(lines)
    counts = np.round(lengths / spacing).astype(int)
    owner, place = counted(counts)
    shares = (place + 0.5) / counts[owner]
    return *stations(lines[owner], shares * lengths[owner]), owner


def _bristles(
    lines: Geometry, spacing: float, reach: complex, solid: Geometry
) -> tuple[Points, Points]:
    feet, along, _ = _spaced(lines, spacing)
    clear = feet + 1.3 * reach * along
    outside = ~shapely.contains_xy(solid, clear.real, clear.imag)
    return feet[outside], (feet + reach * along)[outside]


def _ripples(lines: Geometry, weight: float, solid: Geometry) -> Geometry:
    """A wavy line beside each of the lines, for a fluid."""
    at, along, owner = _spaced(lines, 1.1 * weight)
    wave = at - 1j * along * weight * (3.8 + 1.3 * np.sin(np.arange(len(at)) * np.pi / 4))
    ripples = strings(
        [part for part in np.split(wave, np.flatnonzero(np.diff(owner)) + 1) if len(part) > 1]
    )
    return ripples if solid is None else shapely.difference(ripples, solid)
