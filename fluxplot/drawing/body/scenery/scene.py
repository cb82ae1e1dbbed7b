"""All the scenery of a solved section of soil, and the room that it needs."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import shapely

from ....arrays import Mask, Points, Reals
from ....geometry.curves import Box
from ....problem import METRES
from ....problem.laws import SEALED, law_of
from ....results.seepage.pressures import pore_pressure
from ....results.solution import Solution, workings_of
from ...linework import Linework
from ...planar import Geometry, line_parts, polylines_of, strings, xy
from .site import Site, outwards, upright
from .structures import FREEBOARD, Structure, find_structures
from .waters import Water, find_waters

_ABOVE_DIAGRAM = 16.0  # points
_DIAGRAM = 36.0
_BELOW_DIAGRAM = 14.0
_ABOVE_WATER = 8.0
_INSIDE = 1e-8  # a point this far into the soil is on one side of a cut-off
_SAMPLES = 120  # of the pressure, along a base


@dataclass(frozen=True)
class UpliftDiagram:
    """The pressures in Pa at rising `x` along a structure's base. They hang from y = `top`."""

    names: tuple[str, ...]
    x: Reals
    pressures: Reals
    top: float
    depths: Reals  # of its ordinates
    greatest: float  # the pressure in any of the diagrams, which share one scale

    @property
    def area(self) -> Geometry:
        curve = self.x + 1j * (self.top - self.depths)
        return shapely.make_valid(
            shapely.polygons(xy(np.append(curve, self.x[[-1, 0]] + 1j * self.top)))
        )


@dataclass(frozen=True)
class Scene:
    """`piles` are the walls that hold water back above the ground, and `rims` those of vessels."""

    site: Site
    structures: list[Structure]
    waters: list[Water]
    piles: Geometry
    rims: Geometry
    diagrams: list[UpliftDiagram]
    bounds: Box  # of all but the diagrams

    @property
    def bases(self) -> set[str]:
        """The boundaries that carry a structure."""
        return {name for structure in self.structures for name in structure.names}

    @property
    def extent(self) -> Box:
        left, bottom, right, top = self.bounds
        if self.diagrams:
            bottom -= (_ABOVE_DIAGRAM + _DIAGRAM + _BELOW_DIAGRAM) * self.site.point
        return left, bottom, right, top


def find_scene(
    solution: Solution, whole: Linework, window: Box, head_at: Callable[[Points], Reals]
) -> Scene:
    """`head_at` gives the head in metres at local points."""
    assert solution.seepage
    section = workings_of(solution).analysis.reduction.whole
    heads = {
        name: height_of(solution, head)
        for name, head in solution.temperatures.items()
        if head is not None and name in whole.surfaces
    }
    site = Site(whole.with_net([], []).clipped(_with_its_rim(window)), window, heads)
    bases = [name for name, force in solution.seepage.total_uplift.items() if force is not None]
    structures = find_structures(site, bases)
    waters = find_waters(site, structures, section.axisymmetric)

    held = [site.shown.solid, *(structure.area for structure in structures)]
    on_ground = _walls(site, [(water.ground, water.level) for water in waters], held)
    of_vessels = _walls(site, [(water.vessels, water.level) for water in waters], held)
    # At the window's side, water goes on if the soil does; else a tank holds them both.
    of_tank = on_ground[_stand_at(site, on_ground, whole.solid.bounds)]
    rims = strings(np.concatenate([of_vessels, of_tank]))
    sealed = [name for name in section.boundaries if law_of(section.conditions[name]) == SEALED]
    piles = _with_exposed_faces(site, sealed, on_ground[~_stand_at(site, on_ground, window)])

    areas = [*(each.area for each in structures), *(water.area for water in waters)]
    left, bottom, right, top = shapely.total_bounds([shapely.box(*window), *areas, *piles, *rims])
    diagrams = _diagrams(solution, site, structures, head_at, bottom)
    bounds = left, bottom, right, top + _ABOVE_WATER * site.point * (top > window[3])
    return Scene(site, structures, waters, piles, rims, diagrams, bounds)


def height_of(solution: Solution, head: float) -> float:
    """The local y to which a head in metres makes water rise."""
    frame = workings_of(solution).analysis.reduction.whole.frame
    return frame.local((0.0, head / METRES[solution.units])).imag


def _with_its_rim(window: Box) -> Box:
    """A hair's breadth more keeps the edges that lie along the window's sides."""
    left, bottom, right, top = window
    hair = 1e-7 * (right - left)
    return left - hair, bottom - hair, right + hair, top + hair


def _walls(site: Site, waters: list[tuple[Geometry, float]], held: list[Geometry]) -> Points:
    """The sides of waters that nothing in `held` holds, with a freeboard: (links, 2).

    Each water is its area and its level.
    """
    near_held = shapely.buffer(shapely.union_all(held), site.hair)
    walls = [np.empty((0, 2), dtype=complex)]
    for area, level in waters:
        for line in polylines_of(line_parts(shapely.difference(shapely.boundary(area), near_held))):
            links = np.column_stack([line[:-1], line[1:]])
            at_level = abs(links.imag - level) <= site.hair
            is_long = abs(links[:, 1] - links[:, 0]) > 4 * site.hair
            raised = links + 1j * FREEBOARD * site.point * at_level
            walls.append(raised[is_long & ~at_level.all(axis=1)])
    return np.concatenate(walls)


def _stand_at(site: Site, walls: Points, sides: Box) -> Mask:
    """Whether each wall is on the left or the right side of a box."""
    left, _, right, _ = sides
    off_sides = np.minimum(abs(walls.real - left), abs(walls.real - right))
    return (off_sides <= site.hair).all(axis=1)


def _with_exposed_faces(site: Site, sealed: list[str], piles: Points) -> Geometry:
    """The piles, and the upright impermeable faces that go on from them, as in an excavation."""
    faces = strings(np.concatenate([piles[:0], *(upright(site.links(name)) for name in sealed)]))
    goes_on = shapely.dwithin(faces, shapely.union_all(strings(piles)), 4 * site.hair)
    return np.append(strings(piles), faces[goes_on])


def _diagrams(
    solution: Solution,
    site: Site,
    structures: list[Structure],
    head_at: Callable[[Points], Reals],
    bottom: float,
) -> list[UpliftDiagram]:
    frame = workings_of(solution).analysis.reduction.whole.frame
    is_revolved = solution.problem.axisymmetric
    found = []
    for structure in structures:
        if is_revolved and structure.links.real.max() <= 0:  # the image of the other side
            continue
        z = _along_base(structure.links)
        pressures = pore_pressure(solution.problem, head_at(z), frame.to_file(z).imag)
        if np.isfinite(pressures).all() and pressures.max() > 0:
            found.append((structure.names, z.real, pressures))
    greatest = max((pressures.max() for _, _, pressures in found), default=1.0)
    top = bottom - _ABOVE_DIAGRAM * site.point
    depth = _DIAGRAM * site.point
    return [
        UpliftDiagram(
            names, x, pressures, top, depth * np.maximum(pressures, 0) / greatest, greatest
        )
        for names, x, pressures in found
    ]


def _along_base(links: Points) -> Points:
    """Points just under the links, closer together at their ends, where the pressure is steep."""
    lengths = abs(links[:, 1] - links[:, 0])
    inwards = outwards(links)  # these links run against the surface's own direction
    points = []
    for (start, end), length, down in zip(links, lengths, inwards, strict=True):
        count = 2 + int(_SAMPLES * length / lengths.sum())
        shares = (1 - np.cos(np.linspace(0, np.pi, count))) / 2
        shares = np.clip(shares, _INSIDE / length, 1 - _INSIDE / length)
        points.append(start + shares * (end - start) + _INSIDE * down)
    return np.concatenate(points)
