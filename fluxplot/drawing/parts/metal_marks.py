"""Show conductors as metal: solid where the section encloses them, and elsewhere as a band."""

import numpy as np
import shapely

from ...geometry.layers import AXIS, MEAN_ISOTHERM
from ...problem.laws import formulas_of, is_isothermal
from ..body.solved_body import SolvedBody
from ..marks import KeyEntry
from ..page.key import fill_entry
from ..page.panel import Panel
from ..planar import Geometry, polygon_parts, xy

_BAND = 6.0  # points
_ON_THE_RIM = 1e-9  # of the body's size


def draw_metal(panels: list[Panel], body: SolvedBody) -> list[KeyEntry]:
    """Returns the key's entry. A style that has no metal draws nothing."""
    style = panels[0].style
    if style.metal is None:
        return []
    names = _conductors(body)
    enclosed = _enclosed(body, names)
    is_drawn = False
    for panel in panels:
        shown = enclosed if panel.view.is_body else _within_section(enclosed, body)
        areas = np.concatenate([panel.areas_on_page(shown), _bands(panel, names)])
        metal = shapely.union_all(shapely.make_valid(areas))
        panel.fill(metal, style.metal)
        is_drawn |= not metal.is_empty
    return [fill_entry("electrode", style, style.metal)] if is_drawn else []


def _conductors(body: SolvedBody) -> list[str]:
    """The boundaries that are all at one potential."""
    laws = {name: shown.law for name, shown in body.boundary_styles.items()}
    names = [name for name, law in laws.items() if is_isothermal(law) and not formulas_of(law)]
    return [name for name in names if name != MEAN_ISOTHERM]


def _enclosed(body: SolvedBody, names: list[str]) -> Geometry:
    """The holes and notches of the whole body that have just one conductor for their rim."""
    solid = body.whole.solid
    voids = polygon_parts(shapely.difference(shapely.convex_hull(solid), solid))
    tree = shapely.STRtree(voids)
    rims = np.zeros(len(voids), dtype=int)  # how many boundaries each has
    is_metal = np.zeros(len(voids), dtype=bool)
    for name, lines in body.whole.surfaces.items():
        if name == AXIS:  # no rim, once the section is revolved
            continue
        middles = shapely.line_interpolate_point(lines, 0.5, normalized=True)
        touched = np.unique(tree.query(middles, "dwithin", _ON_THE_RIM)[1])
        rims[touched] += 1
        is_metal[touched] = name in names
    return voids[is_metal & (rims == 1)]


def _within_section(areas: Geometry, body: SolvedBody) -> Geometry:
    """The parts of them that lie between the section's mirrors."""
    outline = shapely.get_coordinates(body.section.solid)
    if len(body.reduction.sides) == 2:
        outline = np.vstack([outline, xy(np.array([body.copy.center]))])
    return polygon_parts(shapely.intersection(areas, shapely.multipoints(outline).convex_hull))


def _bands(panel: Panel, names: list[str]) -> Geometry:
    """In points of the page. They lie behind the surfaces, which have the solid on their left."""
    lines = [panel.shown.surfaces[name] for name in names if name in panel.shown.surfaces]
    if not lines:
        return np.array([], dtype=object)
    surfaces = np.concatenate(lines)
    is_ring = shapely.is_closed(surfaces)  # GEOS gives a ring no band on one side alone
    behind = shapely.buffer(surfaces[~is_ring], -_BAND, join_style="mitre", single_sided=True)
    bands = np.append(behind, shapely.buffer(surfaces[is_ring], _BAND, join_style="mitre"))
    return polygon_parts(shapely.difference(shapely.make_valid(bands), panel.shown.solid))
