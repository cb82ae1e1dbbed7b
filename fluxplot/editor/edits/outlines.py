"""The lines of a part, as the page draws them and picks from them."""

from collections.abc import Sequence
from itertools import pairwise

import shapely

from ...geometry.curves import Arc, Curve, Segment, clamped
from ...geometry.shape_curves import AS_TYPED, NamedCurve, edges_of
from ...problem import Patch, Point, Shape, Slit
from .parts import Part

FAR = 1e60  # stands for infinity, which JSON lacks; no number in a file is so large
_HORIZON = (-FAR, -FAR, FAR, FAR)
_DEGREES = 3.0  # between the points of an arc


def named_edges(part: Part) -> list[NamedCurve]:
    """The edges, in the order of a list of boundaries. One at infinity has no name."""
    geometry = part.geometry
    if isinstance(geometry, Shape):
        return edges_of(geometry, AS_TYPED, _HORIZON)
    if isinstance(geometry, Slit):
        return [(edge, part.name) for edge in _segments(geometry.points)]
    if not isinstance(geometry, Patch):
        return []
    if geometry.through is None:
        return [(edge, part.name) for edge in _segments([geometry.start, geometry.end])]
    points = (complex(*point) for point in (geometry.start, geometry.through, geometry.end))
    return [(Arc.circular(*points), part.name)]


def _segments(points: Sequence[Point]) -> list[Segment]:
    places = [clamped(complex(*point), _HORIZON) for point in points]
    return [Segment(start, end) for start, end in pairwise(places)]


def points_along(curve: Curve) -> list[Point]:
    places = [curve.start, curve.end] if isinstance(curve, Segment) else curve.sample(_DEGREES)
    return [(float(z.real), float(z.imag)) for z in places]


def surrounds(outer: Part, inner: Part) -> bool:
    """Whether one shape lies wholly within another."""
    around, within = (
        shapely.make_valid(
            shapely.Polygon([xy for edge, _ in named_edges(part) for xy in points_along(edge)])
        )
        for part in (outer, inner)
    )
    return bool(around.covers(within) and around.area > within.area)
