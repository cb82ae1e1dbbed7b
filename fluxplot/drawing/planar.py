"""Plane geometry: between complex points, boxes, and shapely's geometries."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from ..arrays import Mask, Points, Reals
from ..geometry.curves import Box

Geometry = Any  # one of shapely's, or an array of them
_LINE, _POLYGON = 1, 2  # dimensions
_CIRCLE = np.exp(2j * np.pi * np.arange(32) / 32)


def xy(z: Points) -> Reals:
    """Complex points as coordinates, with a last axis of length 2."""
    return np.array(z, dtype=complex, order="C")[..., None].view(float)


def points_of(geometry: Geometry) -> Points:
    return shapely.get_coordinates(geometry) @ np.array([1, 1j])


def polylines_of(lines: Geometry) -> tuple[Points, ...]:
    """The points of each line string or ring."""
    points = points_of(lines)
    ends = np.cumsum(shapely.get_num_coordinates(lines)).tolist()
    return tuple(points[start:end] for start, end in pairwise([0, *ends]))


def strings(lines: Sequence[Points] | Points) -> Geometry:
    """An array of line strings, from a list of polylines or an array of shape (lines, points)."""
    if not len(lines):
        return np.empty(0, dtype=object)
    if isinstance(lines, np.ndarray):
        return shapely.linestrings(xy(lines))
    owner = np.repeat(np.arange(len(lines)), [len(line) for line in lines])
    return shapely.linestrings(xy(np.concatenate(lines)), indices=owner)


def line_parts(geometry: Geometry) -> Geometry:
    return _parts(geometry, _LINE)


def polygon_parts(geometry: Geometry) -> Geometry:
    return _parts(geometry, _POLYGON)


def moved(geometry: Geometry, move: Callable[[Points], Points]) -> Geometry:
    def move_coordinates(coordinates: Reals) -> Reals:
        return xy(move(coordinates[:, 0] + 1j * coordinates[:, 1]))

    return shapely.transform(geometry, move_coordinates)


def faces_between(lines: Geometry) -> Geometry:
    """The polygons into which lines cut the plane. The lines may cross."""
    return shapely.get_parts(shapely.polygonize([shapely.union_all(lines)]))


def rectangles(centers: Points, size: complex, along: Points | complex = 1) -> Geometry:
    """`size` is width + i·height, and `along` the unit direction of the width."""
    corners = np.array([-size, size.conjugate(), size, -size.conjugate()]) / 2
    return shapely.polygons(xy(centers[:, None] + np.reshape(along, (-1, 1)) * corners))


def discs(centers: Points | complex, radius: float) -> Geometry:
    return shapely.polygons(xy(np.atleast_1d(centers)[:, None] + radius * _CIRCLE))


def arrowheads(at: Points, along: Points, length: Reals | float) -> Geometry:
    shape = np.array([0.6, -0.5 + 0.36j, -0.28, -0.5 - 0.36j])
    return shapely.polygons(xy(at[:, None] + (along * length)[:, None] * shape))


def stations(lines: Geometry, distances: Reals) -> tuple[Points, Points]:
    """The points at distances along lines of the page, and the unit directions there."""
    before, at, after = _points_along(lines, np.maximum(np.add.outer([-1, 0, 1], distances), 0))
    return at, direction_of(after - before)


def _points_along(lines: Geometry, distances: Reals) -> Points:
    if not isinstance(lines, shapely.LineString):
        return points_of(shapely.line_interpolate_point(lines, distances)).reshape(distances.shape)
    # shapely would measure the one line anew for each distance.
    points = points_of(lines)
    lengths = np.append(0, np.cumsum(abs(np.diff(points))))
    return np.interp(distances, lengths, points)


def direction_of(vectors: Any) -> Any:
    """Unit vectors. That of a zero vector is 1."""
    return np.exp(1j * np.angle(vectors))


def longest(lines: Geometry, most: int) -> Geometry:
    """The longest lines of the page, in order. Lengths are rounded so that noise breaks no tie."""
    lengths = np.round(shapely.length(lines), 3)
    return lines[np.argsort(-lengths, kind="stable")[:most]]


def touches(shapes: Geometry, tree: shapely.STRtree, distance: float = 0) -> Mask:
    """Whether each shape comes within a distance of anything in the tree."""
    if distance:
        touching, _ = tree.query(shapes, "dwithin", distance)
    else:
        touching, _ = tree.query(shapes, "intersects")
    return np.bincount(touching, minlength=len(shapes)) > 0


def indexed(lines: Geometry) -> Geometry:
    """An array of lines as one geometry, against which many shapes can be tested quickly."""
    joined = shapely.multilinestrings(line_parts(lines)) if len(lines) else None
    shapely.prepare(joined)
    return joined


def near(shapes: Geometry, lines: Geometry, distance: float = 0) -> Mask:
    """Whether each shape comes within a distance of `indexed` lines."""
    if distance:
        return shapely.dwithin(lines, shapes, distance)
    return shapely.intersects(lines, shapes)


def corners_of(box: Box) -> Points:
    """The lower left corner and the upper right one."""
    return np.array([complex(box[0], box[1]), complex(box[2], box[3])])


def box_about(middle: complex, size: complex) -> Box:
    return box_round(np.array([middle - size / 2, middle + size / 2]))


def size_of(box: Box) -> complex:
    """Width + i·height."""
    return complex(box[2] - box[0], box[3] - box[1])


def middle_of(box: Box) -> complex:
    return complex(box[2] + box[0], box[3] + box[1]) / 2


def box_round(z: Points) -> Box:
    return float(z.real.min()), float(z.imag.min()), float(z.real.max()), float(z.imag.max())


def within(box: Box, z: Points) -> Any:
    return (box[0] <= z.real) & (z.real <= box[2]) & (box[1] <= z.imag) & (z.imag <= box[3])


def _parts(geometry: Geometry, dimension: int) -> Geometry:
    parts = np.array(geometry, dtype=object, ndmin=1)
    while (shapely.get_type_id(parts) >= shapely.GeometryType.MULTIPOINT).any():
        parts = shapely.get_parts(parts)
    return parts[(shapely.get_dimensions(parts) == dimension) & ~shapely.is_empty(parts)]
