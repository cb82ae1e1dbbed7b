"""The water that stands on each boundary, up to its head."""

from dataclasses import dataclass

import numpy as np
import shapely

from ....arrays import Points
from ...planar import Geometry, line_parts, polygon_parts, strings, xy
from .site import Site, facing_down, facing_up, outwards, upright
from .structures import Structure

_VESSEL = 22.0  # points: the width of the water beside or under the soil


@dataclass(frozen=True)
class Water:
    """All the water at one level. Some lies on the `ground` or in holes, and some in `vessels`.

    Its free `surface` may be the ground itself.
    """

    level: float
    ground: Geometry
    vessels: Geometry
    surface: Geometry

    @property
    def area(self) -> Geometry:
        return shapely.union(self.ground, self.vessels)


def find_waters(site: Site, structures: list[Structure], is_revolved: bool) -> list[Water]:
    names_by_level: dict[float, list[str]] = {}
    for name, head in site.heads.items():
        names_by_level.setdefault(site.level(head), []).append(name)
    built = shapely.union_all([structure.area for structure in structures])

    waters = []
    for level, names in names_by_level.items():
        links = np.concatenate([site.links(name) for name in names])
        floods = [each.floods[level] for each in structures if level in each.floods]
        in_holes = _in_holes(site, names, level)
        ground = shapely.union_all([site.over(facing_up(links), level), in_holes, *floods])
        ground = _areas(shapely.difference(ground, built))
        vessels = _areas(_vessels(site, links, ground, level, is_revolved))
        wet = shapely.union_all([ground, vessels, *strings(facing_up(links))])
        waters.append(Water(level, ground, vessels, _surface(site, wet, level)))
    return waters


def _in_holes(site: Site, names: list[str], level: float) -> Geometry:
    rims = np.concatenate([site.shown.surfaces.get(name, strings([])) for name in names])
    holes = polygon_parts(site.holes)
    own = holes[shapely.dwithin(holes, shapely.union_all(rims), site.hair)]
    return shapely.intersection(shapely.union_all(own), site.below(level))


def _dry(site: Site, links: Points, water: Geometry) -> Points:
    """The links against which no water stands yet."""
    lowest = links[np.arange(len(links)), links.imag.argmin(axis=1)]
    beside = 0.99 * lowest + 0.01 * links.mean(axis=1) + site.hair * outwards(links)
    return links[~shapely.dwithin(water, shapely.points(xy(beside)), site.point / 10)]


def _vessels(
    site: Site, all_links: Points, ground: Geometry, level: float, is_revolved: bool
) -> Geometry:
    """A column beside each upright face. Under the soil, a chamber with a pipe that rises by it."""
    links = _dry(site, all_links, ground)
    width = _VESSEL * site.point
    boxes = []
    sides = upright(links)
    for link, side in zip(sides, np.sign(outwards(sides).real), strict=True):
        x = link[0].real
        is_bore = is_revolved and side * x < 0
        reach = side * (min(width, abs(x)) if is_bore else width)
        boxes.append(shapely.box(x, link.imag.min(), x + reach, max(level, link.imag.min())))

    under = facing_down(links)
    if len(under):
        floor = under.imag.min() - width
        pipe = site.window[2] + 0.8 * width
        columns = np.hstack([under, under[:, ::-1].real + 1j * floor])
        boxes += list(shapely.polygons(xy(columns)))
    if len(under) and not len(facing_up(all_links)):  # else the water goes round the soil
        boxes += [
            shapely.box(under.real.min(), floor, pipe + width, floor + 0.4 * width),
            shapely.box(pipe, floor, pipe + width, max(level, floor + 0.4 * width)),
        ]
    water = shapely.union_all(shapely.make_valid(np.array(boxes, dtype=object)))
    return site.outside(shapely.intersection(water, site.below(level)), links)


def _surface(site: Site, wet: Geometry, level: float) -> Geometry:
    """The stretches of the level that are wet, as an array of lines."""
    left, _, right, _ = shapely.bounds(site.below(level))
    waterline = strings([np.array([left, right]) + 1j * level])[0]
    lines = line_parts(shapely.intersection(waterline, shapely.buffer(wet, site.hair)))
    return lines[shapely.length(lines) > site.point]


def _areas(geometry: Geometry) -> Geometry:
    return shapely.multipolygons(polygon_parts(geometry)) or shapely.MultiPolygon()
