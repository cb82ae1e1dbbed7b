"""What a panel shows, as shapely geometries: the solid, its surfaces, and the lines of its net."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import shapely

from ..arrays import Points, dot
from ..geometry.curves import Box
from ..geometry.layers import FAR
from ..geometry.reduction import Copy
from ..geometry.section import VOID, Section
from .shapes import (
    Geometry,
    faces_between,
    line_parts,
    moved,
    points_of,
    polygon_parts,
    strings,
    xy,
)

_ENDLESS = 1e4  # how much the far edge of an unbounded solid is stretched, to lie beyond any window


@dataclass(frozen=True)
class Scene:
    """`materials` are by number, `surfaces` and `slits` by boundary name, and `isotherms` by temperature.

    A surface has the solid on its left, and an adiabat runs with the heat.
    """

    materials: Mapping[int, Geometry]
    surfaces: Mapping[str, Geometry]
    slits: Mapping[str, Geometry] = field(default_factory=dict)
    interfaces: Geometry = field(default_factory=lambda: strings([]))
    isotherms: Mapping[float, Geometry] = field(default_factory=dict)
    adiabats: Geometry = field(default_factory=lambda: strings([]))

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
    ) -> "Scene":
        return replace(self, isotherms=_grouped(isotherms), adiabats=strings(adiabats))

    def changed(
        self, lines: Callable[[Geometry], Geometry], areas: Callable[[Geometry], Geometry]
    ) -> "Scene":
        """With a function applied to each array of lines, and another to each array of areas."""

        def each(groups: Mapping, change: Callable[[Geometry], Geometry]) -> dict:
            return {key: new for key, group in groups.items() if len(new := change(group))}

        return Scene(
            each(self.materials, areas),
            each(self.surfaces, lines),
            each(self.slits, lines),
            lines(self.interfaces),
            each(self.isotherms, lines),
            lines(self.adiabats),
        )

    def clipped(self, box: Box) -> "Scene":
        return self.changed(
            lambda lines: line_parts(shapely.clip_by_rect(lines, *box)),
            lambda areas: polygon_parts(shapely.intersection(areas, shapely.box(*box))),
        )

    def placed(self, copy: Copy) -> "Scene":
        """Moved to where a copy of the section lies."""
        scene = self.changed(
            lambda lines: moved(lines, copy.place), lambda areas: moved(areas, copy.place)
        )
        surfaces = {
            name: shapely.reverse(lines) if copy.flipped else lines
            for name, lines in scene.surfaces.items()
        }
        surfaces, slits = (
            {copy.names.get(n, n): z for n, z in group.items()} for group in (surfaces, scene.slits)
        )
        return replace(scene, surfaces=surfaces, slits=slits)

    def revolved(self) -> "Scene":
        """Both halves of a cut through the axis."""

        def both(shapes: Geometry) -> Geometry:
            return np.concatenate([shapes, shapely.reverse(moved(shapes, lambda z: -z.conj()))])

        scene = self.changed(both, both)
        return replace(
            scene, surfaces={name: _merged(lines) for name, lines in scene.surfaces.items()}
        )


def section_scene(section: Section, degrees: float = 2.0) -> Scene:
    """Arcs are drawn as links that turn by `degrees`, or by more if there are very many."""
    lines, edges = (
        _edge_points(section, degrees if len(section.edges) < 300 else 6.0),
        section.edges,
    )
    named = list(zip(edges, lines, strict=True))
    surfaces = _grouped(
        (e.boundary, line) for e, line in named if e.right == VOID and e.boundary != FAR
    )
    slits = _grouped(
        (e.boundary, line) for e, line in named if e.right != VOID and e.boundary is not None
    )
    return Scene(
        _materials(section, lines),
        {name: _merged(group) for name, group in surfaces.items()},
        {
            name: shapely.get_parts(shapely.line_merge(shapely.multilinestrings(group)))
            for name, group in slits.items()
        },
        strings([line for edge, line in named if edge.boundary is None]),
    )


def _edge_points(section: Section, degrees: float) -> list[Points]:
    """Each edge as points, meeting its neighbours exactly."""
    nodes, far = np.array(section.nodes), list(section.far_nodes)
    x0, y0, x1, y1 = section.core
    anchors = np.clip(nodes[far].real, x0, x1) + 1j * np.clip(nodes[far].imag, y0, y1)
    beyond = np.round((nodes[far] - anchors), 9)
    nodes[far] = anchors + _ENDLESS * beyond
    if section.axisymmetric:
        nodes = np.where(abs(nodes.real) <= section.frame.rounding, 1j * nodes.imag, nodes)
    lines = [edge.curve.sample(degrees) for edge in section.edges]
    for edge, line in zip(section.edges, lines, strict=True):
        line[0], line[-1] = nodes[edge.start], nodes[edge.end]
    return lines


def _materials(section: Section, lines: list[Points]) -> dict[int, Geometry]:
    """A face is of the material that the edge along its longest side has on that hand."""
    starts, ends = (
        np.concatenate([line[:-1] for line in lines]),
        np.concatenate([line[1:] for line in lines]),
    )
    hands = np.repeat(
        [(edge.left, edge.right) for edge in section.edges],
        [len(line) - 1 for line in lines],
        axis=0,
    )
    faces = shapely.orient_polygons(faces_between(strings(lines)))
    a, b = np.transpose(
        [_longest_side(points_of(ring)) for ring in shapely.get_exterior_ring(faces)]
    )
    link = shapely.STRtree(strings(np.column_stack([starts, ends]))).nearest(
        shapely.points(xy((a + b) / 2))
    )
    material = np.where(dot(ends[link] - starts[link], b - a) > 0, *hands[link].T)
    return {number: faces[material == number] for number in section.materials_in_use}


def _longest_side(ring: Points) -> Points:
    return ring[np.argmax(abs(np.diff(ring))) :][:2]


def _grouped(lines: Iterable[tuple]) -> dict:
    groups = defaultdict(list)
    for key, line in lines:
        if len(line) > 1:
            groups[key].append(line)
    return {key: strings(group) for key, group in groups.items()}


def _merged(lines: Geometry) -> Geometry:
    return shapely.get_parts(shapely.line_merge(shapely.multilinestrings(lines), directed=True))
