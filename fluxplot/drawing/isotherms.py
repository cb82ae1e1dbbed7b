"""The bands of temperature between isotherms, the lines of the net, and the isotherms' labels."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import shapely

from ..arrays import Points, Reals
from .lettering import Words
from .panel import Panel
from .scene import Scene
from .shapes import Geometry, points_of, rectangles, size_of, stations, strings
from .sheet import label_size, touches
from .style import Brush, blend
from .wording import isotherm_text

_MOST_LABELS = 20
_MOST_BANDS = 40
_MOST_MATERIALS = 12
_THIN = 30.0  # points


def fill_bands(panel: Panel, temperature: Callable[[Points], Reals], bounds: Reals) -> None:
    """`bounds` rise from the coldest temperature, by way of the isotherms', to the hottest."""
    scene = panel.scene
    if panel.style.is_grey:
        return
    bounds = np.append(bounds[:-1][:: math.ceil((len(bounds) - 1) / _MOST_BANDS)], bounds[-1])
    lines = [
        group
        for level, group in scene.isotherms.items()
        if np.isclose(_share(bounds, level), _share(bounds, bounds)).any()
    ]
    faces = panel.faces(np.concatenate([strings([]), *lines]))
    inside = points_of(shapely.point_on_surface(faces))
    solid = shapely.contains_xy(scene.solid, inside.real, inside.imag)
    faces, found = faces[solid], temperature(panel.from_page(inside[solid]))
    band = np.where(np.isnan(found), -1, np.searchsorted(bounds[1:-1], found))
    for n in np.unique(band[band >= 0]):
        color = blend(panel.style.fills, float(_share(bounds, (bounds[n] + bounds[n + 1]) / 2)))
        panel.sheet.fill(faces[band == n], Brush(color))


def draw_net(panel: Panel, weight: float = 1.0, hidden: Geometry = None) -> None:
    """Leaves gaps for the labels, and leaves out the lines along `hidden` ones. Crowded lines are drawn thinner."""
    scene, along_hidden = panel.scene, shapely.buffer(hidden, 0.1)
    shapely.prepare(along_hidden)
    for lines, pen in (
        (scene.all_isotherms, panel.style.isotherm),
        (scene.adiabats, panel.style.adiabat),
    ):
        lines = panel.sheet.clear_of_labels(lines[~shapely.covers(along_hidden, lines)])
        for area, own in _by_material(scene, lines):
            spacing = shapely.area(area) / max(shapely.length(own).sum(), 1e-9)
            panel.sheet.stroke(
                own, replace(pen, width=pen.width * min(weight, max(0.1, spacing / 9)))
            )


def _by_material(scene: Scene, lines: Geometry) -> list[tuple[Geometry, Geometry]]:
    """Each material with its share of the lines, since a good conductor crowds its adiabats."""
    if not 1 < len(scene.materials) <= _MOST_MATERIALS:
        return [(scene.solid, lines)]
    areas = [shapely.union_all(group) for group in scene.materials.values()]
    return [(area, shapely.intersection(lines, area)) for area in areas]


def label_isotherms(panel: Panel, step: float, size: float = 8.0) -> None:
    """Each label lies along its line, clear of the other isotherms, and near the label before it if it can."""
    scene = panel.scene
    adiabats, isotherms = shapely.STRtree(scene.adiabats), shapely.STRtree(scene.all_isotherms)
    level_of = np.repeat(list(scene.isotherms), [len(group) for group in scene.isotherms.values()])
    levels = sorted(scene.isotherms)
    every = next(n for n in (1, 2, 5, 10) if len(levels) <= n * _MOST_LABELS)
    last = None
    for level in sorted(
        levels[every - 1 :: every], key=lambda t: -shapely.length(scene.isotherms[t]).max()
    ):
        words = Words(isotherm_text(level, step), size, panel.style.isotherm.color)
        group = scene.isotherms[level]
        lines = group[np.argsort(-np.round(shapely.length(group), 3), kind="stable")[:3]]
        shares = np.linspace(0.03, 0.97, 48)
        at, along = stations(
            np.repeat(lines, len(shares)), np.outer(shapely.length(lines), shares).ravel()
        )
        along = np.where(along.real + 1e-3 * along.imag > 0, along, -along)
        outlines = rectangles(at, label_size(words), along)
        letters = rectangles(at, complex(words.width, 0.8 * size), along)
        which, line = isotherms.query(letters, predicate="intersects")
        crossed = np.bincount(which[level_of[line] != level], minlength=len(at))
        fits = (
            panel.has_room(outlines)
            & shapely.contains(scene.solid, outlines)
            & ~panel.on_edge(letters)
        )
        fits &= crossed <= (0 if every == 1 else 2 * every)
        if fits.any():
            drift = (
                40 * abs(np.tile(shares, len(lines)) - 0.5) + 15 * abs(along.imag)
                if last is None
                else abs(at - last)
            )
            best = np.argmin(
                np.where(fits, drift + 45 * touches(outlines, adiabats) + 10 * crossed, np.inf)
            )
            panel.sheet.label(words, last := at[best], along[best])
    if last is None and min(size_of(panel.place).real, size_of(panel.place).imag) < _THIN:
        _label_from_outside(panel, levels, step, size)


def _label_from_outside(panel: Panel, levels: list[float], step: float, size: float) -> None:
    """A few isotherms that run across a solid too thin to write in."""
    every = next(n for n in (1, 2, 5, 10, 25) if len(levels) <= n * _MOST_LABELS / 2)
    for level in levels[every - 1 :: every]:
        line = panel.scene.isotherms[level][0]
        if shapely.length(line) < _THIN:
            words = Words(isotherm_text(level, step), size, panel.style.isotherm.color)
            panel.point_out(words, points_of(line)[[0, -1]], nearest=7)


def _share(bounds: Reals, temperature: Reals | float) -> Reals:
    return (temperature - bounds[0]) / (bounds[-1] - bounds[0])
