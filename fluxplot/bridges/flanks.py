"""A flank's U-value, from the layers that a line straight through the wall meets.

Points are local, and directions are complex numbers of size 1.
"""

import math
from dataclasses import dataclass

from ..arrays import dot
from ..errors import GeometryError
from ..geometry.conductors import without_numbers
from ..geometry.crossings import contacts
from ..geometry.curves import Segment, distance, foot
from ..geometry.layers import FAR
from ..geometry.section import VOID, Edge, Section
from ..problem import Point
from ..problem.checks import shown
from .airs import Airs

# As shares of the section's size:
_REACH = 4e-3  # how far off the surface a point that was typed to a few digits may be
_AT_CORNER = 1e-4
_ASIDE = 1e-7  # from the line to each of the two that are followed

_KINK = 0.01  # radians: a surface that turns by less has no corner
_SAME_RESISTANCE = 1e-3
_ELSEWHERE = "Move the point to where the wall is plain, or give the flank's 'U' in place of 'at'."


@dataclass(frozen=True)
class Passage:
    """The way from one face to the other, and its resistance with both films, in m²·K/W."""

    start: complex
    end: complex
    resistance: float


class Walls:
    """Finds passages through a section, whose local unit is so many `metres`."""

    def __init__(self, section: Section, airs: Airs, metres: float) -> None:
        self._section = section
        self._films = airs.films
        self._metres = metres
        outer = [edge for edge in section.edges if edge.right == VOID]
        self._surface = [edge for edge in outer if edge.boundary != FAR]
        left, bottom, right, top = section.features
        self._size = max(right - left, top - bottom)
        self._beyond = 2 * (self._size + max(map(abs, section.nodes)))

    def passage(self, point: Point) -> Passage:
        """From a point of the file on either face, along the normal."""
        typed = self._section.frame.local(point)
        face = self._face_at(typed)
        start = foot(face.curve, typed)
        inwards = _leftwards(face, start)

        # The line itself may run between two materials. One just to each side of it cannot.
        aside = 1j * inwards * _ASIDE * self._size
        one, other = (self._follow(start + step, inwards) for step in (aside, -aside))
        if not math.isclose(one.resistance, other.resistance, rel_tol=_SAME_RESISTANCE):
            raise self._error(
                start,
                "is on a joint: the layers or films to either side of it differ.",
            )
        return Passage(start, (one.end + other.end) / 2, (one.resistance + other.resistance) / 2)

    def _face_at(self, z: complex) -> Edge:
        """The edge that a typed point stands for. It must be in the air, and clear of corners."""
        face = self._nearest(z)
        miss = distance(face.curve, z)
        if miss > _REACH * self._size:
            in_air = [edge for edge in self._surface if edge.boundary in self._films] or [face]
            nearest = min((foot(edge.curve, z) for edge in in_air), key=lambda on: abs(on - z))
            place = self._section.frame.describe(nearest)
            way_out = f"Put it on the warm or the cold face; the nearest point of one is {place}."
            raise self._error(z, "is not on the surface.", way_out)

        near = 2 * miss + _AT_CORNER * self._size
        for node in (face.start, face.end):
            if abs(self._section.nodes[node] - z) <= near and self._is_corner(node):
                way_out = "Move it a little way along the face of its flank."
                raise self._error(z, "is on a corner, where no one direction is inwards.", way_out)
        if face.boundary not in self._films:
            way_out = "Put it on the warm or the cold face."
            raise self._error(z, f"is on {_surface_name(face)}, which is in neither air.", way_out)
        return face

    def _nearest(self, z: complex) -> Edge:
        if not self._surface:
            raise self._error(z, "is on no outer face.", "Give the flank's 'U' in place of 'at'.")
        return min(self._surface, key=lambda edge: distance(edge.curve, z))

    def _is_corner(self, node: int) -> bool:
        z = self._section.nodes[node]
        meeting = [edge for edge in self._surface if node in (edge.start, edge.end)]
        first, *others = (_leftwards(edge, z) for edge in meeting)
        return any(abs(normal - first) > _KINK for normal in others)

    def _follow(self, start: complex, inwards: complex) -> Passage:
        """Add up the resistances along a line, as far as the first surface that it meets."""
        face = self._nearest(start)
        entry = self._films.get(face.boundary or "")
        if entry is None:
            raise self._error(start, f"is where {_surface_name(face)} begins.")
        resistance = entry.resistance
        material = face.left
        reached = 0.0
        for depth, edge in self._crossings(start, inwards):
            thickness = (depth - reached) * self._metres
            resistance += thickness / self._conductivity(material, inwards)
            reached = depth
            z = start + depth * inwards
            if edge.boundary is None:
                resistance += edge.contact
                material = edge.left if dot(_leftwards(edge, z), inwards) > 0 else edge.right
                continue
            if edge.boundary == FAR:
                break
            film = self._films.get(edge.boundary)
            if film is None or film.air == entry.air:
                place = self._section.frame.describe(z)
                raise self._error(
                    start,
                    "does not face the other air: the line straight through the wall "
                    f"ends on {_surface_name(edge)} at {place}.",
                )
            return Passage(start, z, resistance + film.resistance)
        raise self._error(start, "does not face the other air: the solid behind it has no end.")

    def _crossings(self, start: complex, inwards: complex) -> list[tuple[float, Edge]]:
        """The edges that a line meets after leaving its own face, by their depth along it."""
        line = Segment(start, start + self._beyond * inwards)
        found = []
        for edge in self._section.edges:
            for z in contacts(line, edge.curve, self._section.frame.rounding):
                depth = dot(z - start, inwards)
                if edge.boundary is None or depth > _ASIDE * self._size:
                    found.append((depth, edge))
        return sorted(found, key=lambda crossing: crossing[0])

    def _conductivity(self, number: int, normal: complex) -> float:
        """n·K·n, which is what counts in a wide layer, however its grain lies."""
        material = self._section.materials[number]
        along = math.radians(material.degrees)
        share = dot(normal, complex(math.cos(along), math.sin(along))) ** 2
        return float(material.k1 * share + material.k2 * (1 - share))

    def _error(self, z: complex, fault: str, way_out: str = _ELSEWHERE) -> GeometryError:
        frame = self._section.frame
        cause = f"The flank's point {frame.describe(z)} {fault} {way_out}"
        return GeometryError(cause, point=frame.point(z))


def _leftwards(edge: Edge, z: complex) -> complex:
    """The edge's normal near z. On the surface, it points into the solid."""
    tangent = edge.curve.velocity(edge.curve.nearest(z))
    return 1j * tangent / abs(tangent)


def _surface_name(edge: Edge) -> str:
    return f"the boundary {shown(without_numbers(edge.boundary or ''))}"
