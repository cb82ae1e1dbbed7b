"""The bare geometry that a panel shows: the solid, its surfaces, and the lines of its net."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import shapely

from ..arrays import Points, dot
from ..geometry.curves import Box
from ..geometry.layers import FAR
from ..geometry.polylines import edge_points
from ..geometry.reduction import Copy
from ..geometry.section import VOID, Section
from .planar import (
    Geometry,
    faces_between,
    line_parts,
    moved,
    points_of,
    polygon_parts,
    strings,
    xy,
)

Change = Callable[[Geometry], Geometry]

_MANY_EDGES = 300
_COARSE_ARCS = 6.0  # degrees to a link, where there are many edges


@dataclass(frozen=True)
class Linework:
    """Arrays of shapely's geometries, without any colour or pen.

    A surface has the solid on its left, and an adiabat runs with the heat.
    """

    materials: Mapping[int, Geometry]  # by number
    surfaces: Mapping[str, Geometry]  # by the boundary's name
    slits: Mapping[str, Geometry] = field(default_factory=dict)
    interfaces: Geometry = field(default_factory=lambda: strings([]))
    isotherms: Mapping[float, Geometry] = field(default_factory=dict)  # by temperature
    adiabats: Geometry = field(default_factory=lambda: strings([]))
    joints: Mapping[float, Geometry] = field(default_factory=dict)  # interfaces, by resistance

    @cached_property
    def solid(self) -> Geometry:
        solid = shapely.union_all(np.concatenate([strings([]), *self.materials.values()]))
        shapely.prepare(solid)
        return solid

    @cached_property
    def all_isotherms(self) -> Geometry:
        return np.concatenate([strings([]), *self.isotherms.values()])

    @cached_property
    def all_edges(self) -> Geometry:
        return np.concatenate([self.interfaces, *self.surfaces.values(), *self.slits.values()])

    def with_net(
        self, isotherms: Iterable[tuple[float, Points]], adiabats: list[Points]
    ) -> "Linework":
        return replace(self, isotherms=_grouped(isotherms), adiabats=strings(adiabats))

    def changed(self, change_lines: Change, change_areas: Change) -> "Linework":
        """With one function applied to each array of lines, and another to each array of areas."""
        return Linework(
            materials=_each(self.materials, change_areas),
            surfaces=_each(self.surfaces, change_lines),
            slits=_each(self.slits, change_lines),
            interfaces=change_lines(self.interfaces),
            isotherms=_each(self.isotherms, change_lines),
            adiabats=change_lines(self.adiabats),
            joints=_each(self.joints, change_lines),
        )

    def clipped(self, box: Box) -> "Linework":
        return self.changed(
            lambda lines: line_parts(shapely.clip_by_rect(lines, *box)),
            lambda areas: polygon_parts(shapely.intersection(areas, shapely.box(*box))),
        )

    def placed(self, copy: Copy) -> "Linework":
        """The linework of the minimal section, moved to where one of its copies lies."""

        def place(shapes: Geometry) -> Geometry:
            return moved(shapes, copy.place)

        def renamed(groups: Mapping[str, Geometry]) -> dict[str, Geometry]:
            return {copy.names.get(name, name): lines for name, lines in groups.items()}

        image = self.changed(place, place)
        surfaces = _each(image.surfaces, shapely.reverse) if copy.flipped else image.surfaces
        return replace(image, surfaces=renamed(surfaces), slits=renamed(image.slits))

    def revolved(self) -> "Linework":
        """Both halves of a cut through the axis."""

        def with_image(shapes: Geometry) -> Geometry:
            image = shapely.reverse(moved(shapes, lambda z: -z.conj()))
            return np.concatenate([shapes, image])

        halves = self.changed(with_image, with_image)
        return replace(halves, surfaces=_each(halves.surfaces, _merged))


def section_linework(section: Section, degrees: float = 2.0) -> Linework:
    """A section without its net. Arcs become links that turn by `degrees`."""
    if len(section.edges) >= _MANY_EDGES:
        degrees = _COARSE_ARCS
    lines = edge_points(section, degrees)
    surfaces = []
    slits = []
    interfaces = []
    joints = []
    for edge, line in zip(section.edges, lines, strict=True):
        if edge.contact:
            joints.append((edge.contact, line))
        if edge.boundary is None:
            interfaces.append(line)
        elif edge.right != VOID:
            slits.append((edge.boundary, line))
        elif edge.boundary != FAR:
            surfaces.append((edge.boundary, line))
    return Linework(
        materials=_material_areas(section, lines),
        surfaces=_each(_grouped(surfaces), _merged),
        slits=_each(_grouped(slits), lambda group: _merged(group, directed=False)),
        interfaces=strings(interfaces),
        joints=_each(_grouped(joints), lambda group: _merged(group, directed=False)),
    )


def _material_areas(section: Section, lines: list[Points]) -> dict[int, Geometry]:
    """The polygons of each material. A face's material is read from its longest side's edge."""
    link_starts = np.concatenate([line[:-1] for line in lines])
    link_ends = np.concatenate([line[1:] for line in lines])
    link_counts = [len(line) - 1 for line in lines]
    on_left = np.repeat([edge.left for edge in section.edges], link_counts)
    on_right = np.repeat([edge.right for edge in section.edges], link_counts)
    links = shapely.STRtree(strings(np.column_stack([link_starts, link_ends])))

    faces = shapely.orient_polygons(faces_between(strings(lines)))
    sides = [_longest_side(points_of(ring)) for ring in shapely.get_exterior_ring(faces)]
    side_starts, side_ends = np.transpose(sides)
    link = links.nearest(shapely.points(xy((side_starts + side_ends) / 2)))
    same_way = dot(link_ends[link] - link_starts[link], side_ends - side_starts) > 0
    material = np.where(same_way, on_left[link], on_right[link])
    return {number: faces[material == number] for number in section.materials_in_use}


def _longest_side(ring: Points) -> Points:
    start = np.argmax(abs(np.diff(ring)))
    return ring[start : start + 2]


def _each(groups: Mapping, change: Change) -> dict:
    """The groups after a change, without those that it empties."""
    changed = {key: change(group) for key, group in groups.items()}
    return {key: group for key, group in changed.items() if len(group)}


def _grouped(keyed_lines: Iterable[tuple]) -> dict:
    groups = defaultdict(list)
    for key, line in keyed_lines:
        if len(line) > 1:
            groups[key].append(line)
    return {key: strings(group) for key, group in groups.items()}


def _merged(lines: Geometry, directed: bool = True) -> Geometry:
    return shapely.get_parts(shapely.line_merge(shapely.multilinestrings(lines), directed=directed))
