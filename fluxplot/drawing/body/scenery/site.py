"""The part of the soil that a figure shows, and the ways in which its surfaces face."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ....arrays import Points
from ....geometry.curves import Box
from ...linework import Linework
from ...planar import Geometry, polygon_parts, polylines_of, size_of, strings, xy

_UPRIGHT = 1e-6  # the sine of the angle within which a link counts as vertical
_TALLEST_WATER = 0.4  # of the window's longer side, above the soil
_PAGE_WIDTH = 540.0  # points that a window usually fills


@dataclass(frozen=True)
class Site:
    """The soil in a window. `heads` has the local y of each boundary's head, where it has one."""

    shown: Linework
    window: Box
    heads: Mapping[str, float]

    @property
    def point(self) -> float:
        """Roughly the length that will be one point on the page."""
        size = size_of(self.window)
        return max(size.real, 1.5 * size.imag) / _PAGE_WIDTH

    @property
    def hair(self) -> float:
        """A length too small to see."""
        return 0.02 * self.point

    @cached_property
    def squeeze(self) -> float:
        """The factor on heights above the soil. It is 1 unless the water would dwarf the soil."""
        size = size_of(self.window)
        room = _TALLEST_WATER * max(size.real, size.imag)
        height = max(self.heads.values(), default=-np.inf) - self.window[3]
        return room / height if height > room else 1.0

    def level(self, head: float) -> float:
        """The height at which a head, given as a local y, is drawn."""
        top = self.window[3]
        return head if head <= top else top + self.squeeze * (head - top)

    def links(self, name: str) -> Points:
        """The straight pieces of a boundary's surface: (links, 2).

        Holes are left out, and so is a surface that goes right round the soil, as in a plan.
        """
        lines = self.shown.surfaces.get(name, strings([]))
        lines = lines[~shapely.covered_by(lines, shapely.buffer(self.holes, self.hair))]
        lines = lines[~shapely.is_closed(lines)]
        pairs = [np.column_stack([line[:-1], line[1:]]) for line in polylines_of(lines)]
        return np.concatenate([np.empty((0, 2), dtype=complex), *pairs])

    @cached_property
    def holes(self) -> Geometry:
        rims = shapely.get_exterior_ring(polygon_parts(self.shown.solid))
        return shapely.difference(shapely.union_all(shapely.polygons(rims)), self.shown.solid)

    def over(self, links: Points, height: float) -> Geometry:
        """The open space straight above links that face up, as far as a height."""
        links = links[links.imag.min(axis=1) < height - self.hair]
        sky = max(height, self.window[3]) + self.point
        columns = shapely.polygons(xy(np.hstack([links, links[:, ::-1].real + 1j * sky])))
        space = shapely.intersection(shapely.union_all(columns), self.below(height))
        return self.outside(space, links)

    def outside(self, area: Geometry, links: Points) -> Geometry:
        """The parts of an area that are not soil, and that reach some of the links."""
        parts = polygon_parts(shapely.difference(area, self.shown.solid))
        parts = parts[shapely.area(parts) > self.hair * shapely.length(parts)]
        lines = shapely.union_all(strings(links))
        return shapely.union_all(parts[shapely.dwithin(parts, lines, self.hair)])

    def below(self, height: float) -> Geometry:
        left, bottom, right, _ = self.window
        far = _PAGE_WIDTH * self.point
        return shapely.box(left - far, min(bottom, height) - far, right + far, height)


def outwards(links: Points) -> Points:
    """The unit normals out of the soil, which is on the left of each link."""
    return -1j * np.exp(1j * np.angle(links[:, 1] - links[:, 0]))


def facing_up(links: Points) -> Points:
    return links[outwards(links).imag > _UPRIGHT]


def facing_down(links: Points) -> Points:
    return links[outwards(links).imag < -_UPRIGHT]


def upright(links: Points) -> Points:
    return links[abs(outwards(links).imag) <= _UPRIGHT]
