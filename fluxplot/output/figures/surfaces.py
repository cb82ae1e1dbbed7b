"""Draw each surface as its condition asks, and label it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ...arrays import Points
from ...geometry.layers import MEAN_ISOTHERM
from ...problem import Condition, Convection, HeatFlux, HeatRate, Insulated, Isothermal, driving_temperature
from ...results.solution import Solution
from ..numbers import degrees, prefixed, temperature_places
from .cells import arrowheads
from .lettering import Words
from .panel import Panel
from .shapes import Geometry, points_of, rectangles, stations, strings
from .sheet import Sheet, label_size
from .style import Brush, Depth, Pen, Style, blend

_MOST_LABELS = 4  # for one boundary
_MOST_BOUNDARIES = 30


@dataclass(frozen=True)
class Look:
    """`warmth` is 0 for the coldest surface and 1 for the hottest. `label` stands by it, and `meaning` in the key."""

    condition: Condition
    warmth: float
    label: str
    meaning: str

    def color(self, style: Style) -> str:
        return style.ink if isinstance(self.condition, Insulated) else blend(style.surfaces, self.warmth)


def look_of(name: str, condition: Condition, unit: str, span: tuple[float, float]) -> Look:
    temperature = driving_temperature(condition)
    warmth = 0.5 if temperature is None or span[0] == span[1] else (temperature - span[0]) / (span[1] - span[0])
    match condition:
        case Isothermal(temperature):
            return Look(condition, warmth, degrees(temperature, unit), f"{name}: {degrees(temperature, unit)}")
        case Convection(ambient, h):
            label = f"T∞ = {degrees(ambient, unit)}"
            return Look(condition, warmth, label, f"{name}: convection, {label}, h = {h:.4g} W/(m²·K)")
        case HeatFlux(flux) if flux:
            label = _given(abs(flux), "W/m²")
            return Look(condition, float(flux > 0), label, f"{name}: {label} {'in' if flux > 0 else 'out'}")
        case HeatRate(rate) if rate:
            label = f"{_given(abs(rate), 'W')} {'in' if rate > 0 else 'out'}"
            return Look(condition, float(rate > 0), label, f"{name}: isothermal, {label}")
        case HeatRate():
            return Look(condition, warmth, "floating", f"{name}: isothermal, no net heat")
    return Look(Insulated(), warmth, "", "insulated")


def surface_looks(solution: Solution, span: tuple[float, float]) -> dict[str, Look]:
    """By boundary name. A conductor is labelled with the temperature that was found for it."""
    reduction, unit = solution._analysis.reduction, solution.temperature_units
    names = [name for name in reduction.whole.boundaries if name in solution.problem.boundaries]
    looks = {name: look_of(name, reduction.whole.conditions[name], unit, span) for name in names}
    for name, look in looks.items():
        if isinstance(look.condition, HeatRate) and (found := solution.temperatures.get(name)) is not None:
            places = min(temperature_places(solution), max(0, 3 - int(np.log10(span[1] - span[0]))))
            warmth = (found - span[0]) / (span[1] - span[0])
            looks[name] = replace(look, warmth=warmth, label=degrees(found, unit, places))
    if reduction.swaps:
        looks[MEAN_ISOTHERM] = look_of("line of symmetry", reduction.section.conditions[MEAN_ISOTHERM], unit, span)
    return looks


def draw_surfaces(panel: Panel, looks: Mapping[str, Look], weight: float = 1.0) -> None:
    """`weight` thins the lines of a small or crowded drawing."""
    scene = panel.scene
    for name, look in sorted(looks.items(), key=lambda item: not isinstance(item[1].condition, Insulated)):
        if name in scene.surfaces:
            lines = scene.surfaces[name]
            thin = np.clip(np.median(shapely.length(lines)) / 40, 0.35, 1) if len(lines) > 20 else 1
            draw_surface(panel.sheet, lines, look, weight * thin, scene.solid)
        if name in scene.slits:
            lines = scene.slits[name]
            draw_surface(panel.sheet, np.append(lines, shapely.reverse(lines)), look, weight * 0.8, is_slit=True)


def draw_surface(
    sheet: Sheet, lines: Geometry, look: Look, weight: float = 1.0, solid: Geometry = None, is_slit: bool = False
) -> None:
    """Hatching and arrows stand on the right of the lines, unless they would reach into the `solid`."""
    color = look.color(sheet.style)
    pen = Pen(color, 2.8 * weight, depth=Depth.SURFACE)
    match look.condition:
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
            sheet.fill(arrowheads(heads, (feet - tips) * np.sign(flux), 0.5), Brush(color, depth=Depth.SURFACE))
        case _:
            sheet.stroke(lines, pen)


def label_surfaces(panel: Panel, looks: Mapping[str, Look], size: float = 9.5, insist: bool = True) -> None:
    """Beside each surface if there is room. Else, if `insist`, once for each boundary with a leader."""
    scene, none = panel.scene, strings([])
    for name, look in [item for item in looks.items() if item[1].label][:_MOST_BOUNDARIES]:
        words = Words(look.label, size, look.color(panel.style), bold=True)
        runs = _longest(scene.surfaces.get(name, none))
        gap = {HeatFlux: 11.0, Convection: 7.0}.get(type(look.condition), 3.5)
        placed = [_label_run(panel, words, run, gap) for run in runs]
        runs = _longest(np.append(runs, scene.slits.get(name, none)))
        if insist and len(runs) and not any(placed):
            shares = np.array([0.5, 0.25, 0.75, 0.1, 0.9])
            panel.point_out(words, stations(runs[0], shares * shapely.length(runs[0]))[0], nearest=9)


def _label_run(panel: Panel, words: Words, run: Geometry, gap: float) -> bool:
    length, size = shapely.length(run), label_size(words)
    steps = np.arange(25)
    at, along = stations(run, length * (0.5 + (-1) ** steps * ((steps + 1) // 2) / 26))
    if shapely.is_closed(run):
        top = np.argsort(np.round(abs(along.imag), 1) - 1e-4 * at.imag, kind="stable")
        at, along = at[top], along[top]
    upright = np.where((along.real > 1e-6) | ((along.real > -1e-6) & (along.imag > 0)), along, -along)
    centers = np.concatenate([panel.beside(words, at, -1j * along, gap), at - 1j * along * (gap + size.imag / 2)])
    turns = np.concatenate([np.ones(len(at)), upright])
    cost = np.concatenate([steps, steps + 7.5])
    if shapely.is_closed(run) and not shapely.is_ccw(run) and length < 400:
        centers, turns, cost = np.append(centers, points_of(shapely.centroid(run))), np.append(turns, 1), [*cost, -1]
    outlines = rectangles(centers, size, turns)
    fits = panel.has_room(outlines) & ~panel.on_solid(outlines)
    if fits.any():
        best = np.argmin(np.where(fits, cost, np.inf))
        panel.sheet.label(words, centers[best], turns[best])
    return bool(fits.any())


def _longest(lines: Geometry) -> Geometry:
    return lines[np.argsort(-np.round(shapely.length(lines), 3), kind="stable")[:_MOST_LABELS]]


def _spaced(lines: Geometry, spacing: float) -> tuple[Points, Points, Points]:
    """Points evenly spaced along lines, the directions there, and which line each is on."""
    lengths = shapely.length(lines)
    counts = np.round(lengths / spacing).astype(int)
    owner = np.repeat(np.arange(len(lines)), counts)
    shares = (np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner] + 0.5) / counts[owner]
    return *stations(lines[owner], shares * lengths[owner]), owner


def _bristles(lines: Geometry, spacing: float, reach: complex, solid: Geometry) -> tuple[Points, Points]:
    feet, along, _ = _spaced(lines, spacing)
    clear = feet + 1.3 * reach * along
    outside = ~shapely.contains_xy(solid, clear.real, clear.imag)
    return feet[outside], (feet + reach * along)[outside]


def _ripples(lines: Geometry, weight: float, solid: Geometry) -> Geometry:
    """A wavy line beside each of the lines, for a fluid."""
    at, along, owner = _spaced(lines, 1.1 * weight)
    wave = at - 1j * along * weight * (3.8 + 1.3 * np.sin(np.arange(len(at)) * np.pi / 4))
    ripples = strings([part for part in np.split(wave, np.flatnonzero(np.diff(owner)) + 1) if len(part) > 1])
    return ripples if solid is None else shapely.difference(ripples, solid)


def _given(value: float, unit: str) -> str:
    """Without trailing zeros, as it was typed."""
    number, _, prefixed_unit = prefixed(value, unit).partition(" ")
    return f"{float(number):g} {prefixed_unit}"
