"""The structures on named impermeable surfaces: a dam between two waters, and slabs elsewhere."""

import re
from dataclasses import dataclass

import numpy as np
import shapely

from ....arrays import Points
from ...planar import Geometry, xy
from .site import Site, facing_up

FREEBOARD = 7.0  # points
_SLAB = 6.0
_LEAST_CREST = 8.0
_BATTER = 0.85  # the run of a dam's downstream face, over its rise
_LIES_FLAT = re.compile("apron|blanket|floor|slab|liner|basin", re.IGNORECASE)


@dataclass(frozen=True)
class Structure:
    """What stands on an unbroken stretch of base. `links` face up, and run from left to right.

    `floods` has the water that reaches over it, by the level of that water.
    """

    names: tuple[str, ...]
    links: Points
    area: Geometry
    floods: dict[float, Geometry]


@dataclass(frozen=True)
class _Shore:
    """The water at one end of a structure, and the height of its bed there."""

    level: float
    bed: float


def find_structures(site: Site, bases: list[str]) -> list[Structure]:
    named = [(name, link) for name in bases for link in facing_up(site.links(name))]
    named.sort(key=lambda pair: pair[1].real.min())
    stretches: list[list[tuple[str, Points]]] = []
    end = -np.inf
    for name, link in named:
        if abs(link.real.min() - end) > site.hair:
            stretches.append([])
        stretches[-1].append((name, link))
        end = link.real.max()
    return [_structure(site, stretch) for stretch in stretches]


def _structure(site: Site, stretch: list[tuple[str, Points]]) -> Structure:
    owners = np.array([name for name, _ in stretch])
    names = tuple(dict.fromkeys(owners.tolist()))
    links = np.array([link[::-1] for _, link in stretch])
    strips = shapely.polygons(xy(np.hstack([links, links[:, ::-1] + 1j * _SLAB * site.point])))
    slab = site.outside(shapely.union_all(strips), links)

    start, end = links[0, 0].real, links[-1, 1].real
    left = _shore(site, start)
    right = _shore(site, end)
    if not (left and right) or left.level == right.level:
        return Structure(names, links, slab, {})

    # Of a base, an apron and a blanket, the dam stands on the widest that is not named as flat.
    def merit(name: str) -> tuple[bool, float]:
        return not _LIES_FLAT.search(name), np.ptp(links[owners == name].real)

    under_dam = links[owners == max(names, key=merit)]
    dam, crest = _dam(site, under_dam, left, right)
    footing = site.over(links, min(left.bed, right.bed))
    area = shapely.union_all([slab, footing, dam])

    floods = {}
    for shore, (x0, x1) in ((left, (start, crest)), (right, (crest, end))):
        water = site.over(links, shore.level)
        floods[shore.level] = shapely.clip_by_rect(water, x0, site.window[1], x1, shore.level + 1)
    return Structure(names, links, area, floods)


def _shore(site: Site, x: float) -> _Shore | None:
    for name, head in site.heads.items():
        ends = facing_up(site.links(name)).ravel()
        at_x = ends[abs(ends.real - x) <= site.hair]
        if len(at_x):
            return _Shore(site.level(head), float(at_x.imag.max()))
    return None


def _dam(site: Site, links: Points, left: _Shore, right: _Shore) -> tuple[Geometry, float]:
    """A gravity dam with its upright face to the higher water, and the x of its crest."""
    start, end = links.real.min(), links.real.max()
    heel, downstream = (start, 1) if left.level > right.level else (end, -1)
    width = end - start
    toe_height = max(min(left.bed, right.bed), links.imag.max()) + _SLAB * site.point
    top = max(left.level, right.level, toe_height) + FREEBOARD * site.point
    crest = min(width / 2, max(_LEAST_CREST * site.point, 0.25 * (top - toe_height), width / 10))
    foot = min(width, crest + max(_BATTER * (top - toe_height), width / 2))

    runs = np.array([0, 0, crest, foot, width, width])
    bottom = links.imag.min()
    heights = np.array([bottom, top, top, toe_height, toe_height, bottom])
    profile = shapely.polygons(xy(heel + downstream * runs + 1j * heights))
    return shapely.intersection(profile, site.over(links, top)), heel + downstream * crest / 2
