"""The lines of the net, and the fills between them: bands of temperature, and painted cells."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import shapely

from ...arrays import Points, Reals
from ..linework import Linework
from ..marks import Brush, Pen
from ..page.panel import Panel
from ..planar import Geometry, points_of, strings, xy
from ..style import blend

_MOST_BANDS = 40
_MOST_MATERIALS = 12
_ROOMY = 9.0  # points between lines: closer ones are drawn thinner
_LARGE_CELL = 1500.0  # square points
_MOST_ADIABATS = 200  # with more, finding the faces between them would take seconds


def draw_net(panel: Panel, weight: float = 1.0, hidden: Geometry = None) -> None:
    """Draw isotherms and adiabats, with gaps for the labels, and none along `hidden` lines."""
    along_hidden = shapely.buffer(hidden, 0.1)
    shapely.prepare(along_hidden)

    def draw(lines: Geometry, pen: Pen) -> None:
        lines = panel.clear_of_labels(lines[~shapely.covers(along_hidden, lines)])
        for area, own_lines in _by_material(panel.shown, lines):
            spacing = shapely.area(area) / max(shapely.length(own_lines).sum(), 1e-9)
            thinning = min(weight, max(0.1, spacing / _ROOMY))
            panel.stroke(own_lines, replace(pen, width=pen.width * thinning))

    draw(panel.shown.all_isotherms, panel.style.isotherm)
    draw(panel.shown.adiabats, panel.style.adiabat)


def _by_material(shown: Linework, lines: Geometry) -> list[tuple[Geometry, Geometry]]:
    """Each material with its share of the lines, since a good conductor crowds its adiabats."""
    if not 1 < len(shown.materials) <= _MOST_MATERIALS:
        return [(shown.solid, lines)]
    areas = [shapely.union_all(group) for group in shown.materials.values()]
    return [(area, shapely.intersection(lines, area)) for area in areas]


def fill_bands(panel: Panel, temperature: Callable[[Points], Reals], levels: Reals) -> None:
    """Colour the solid. `levels` rise from the coldest, through the isotherms, to the hottest."""
    if panel.style.is_grey:
        return
    every = math.ceil((len(levels) - 1) / _MOST_BANDS)
    levels = np.append(levels[:-1][::every], levels[-1])

    def warmth(level: Reals | float) -> Reals:
        return (level - levels[0]) / (levels[-1] - levels[0])

    borders = [
        lines
        for level, lines in panel.shown.isotherms.items()
        if np.isclose(warmth(level), warmth(levels)).any()
    ]
    faces = panel.faces(np.concatenate([strings([]), *borders]))
    inner_points = points_of(shapely.point_on_surface(faces))
    is_solid = shapely.contains_xy(panel.shown.solid, inner_points.real, inner_points.imag)
    found = temperature(panel.from_page(inner_points[is_solid]))
    is_known = ~np.isnan(found)
    faces = faces[is_solid][is_known]
    bands = np.searchsorted(levels[1:-1], found[is_known])
    for band in np.unique(bands):
        middle = (levels[band] + levels[band + 1]) / 2
        color = blend(panel.style.fills, float(warmth(middle)))
        panel.fill(faces[bands == band], Brush(color))


def paint_cells(panel: Panel, rings: Points, brush: Brush) -> None:
    """Fill cells, given by local outlines with shape (cells, points)."""
    if len(rings):
        areas = panel.areas_on_page(shapely.polygons(xy(rings)))
        panel.fill(_fitted_to_lines(panel, areas), brush)


def _fitted_to_lines(panel: Panel, areas: Geometry) -> Geometry:
    """The cells' areas, with each large one replaced by the face between the drawn lines.

    A large cell's few points would cut its corners.
    """
    large = np.flatnonzero(shapely.area(areas) > _LARGE_CELL)
    if not len(large) or len(panel.shown.adiabats) > _MOST_ADIABATS:
        return areas
    which, face = panel.drawn_cells.query(shapely.point_on_surface(areas[large]), "within")
    if not len(face):
        return areas
    cells = large[which]
    faces = panel.drawn_cells.geometries[face]
    # A face may hold a cell and its mirror image.
    area_of_cells = np.bincount(face, shapely.area(areas[cells]))[face]
    agrees = abs(shapely.area(faces) / area_of_cells - 1) < 0.15
    areas[cells[agrees]] = faces[agrees]
    return areas
