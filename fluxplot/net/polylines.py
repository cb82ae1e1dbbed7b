"""Small tools for polylines, which are arrays of complex points."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from ..arrays import Points, Reals

Geometry = Any  # one of shapely's, or an array of them


def points_of(geometry: Geometry) -> Points:
    return shapely.get_coordinates(geometry) @ np.array([1, 1j])


def as_points(z: Points | complex) -> Geometry:
    return shapely.points(np.real(z), np.imag(z))


def as_string(line: Points) -> Geometry:
    return shapely.linestrings(line.real, line.imag)


def as_one(lines: Sequence[Points]) -> Geometry:
    """The polylines as one geometry, which is quick to measure distances to."""
    joined = shapely.MultiLineString([as_string(line) for line in lines])
    shapely.prepare(joined)
    return joined


def lengths_along(line: Points) -> Reals:
    """The distance along the line to each of its points."""
    return np.append(0, np.cumsum(abs(np.diff(line))))


def evenly_spaced(line: Points, count: int) -> Points:
    lengths = lengths_along(line)
    return np.interp(np.linspace(0, lengths[-1], count), lengths, line)


def nearest_on(geometry: Geometry, z: Points) -> Points:
    """The geometry's nearest point to each of (n,) points. It is infinite if there is none."""
    if geometry.is_empty:
        return np.full(len(z), np.inf, dtype=complex)
    return points_of(shapely.shortest_line(geometry, as_points(z)))[::2]


def distances_to(geometry: Geometry, z: Points) -> Reals:
    """In the shape of z."""
    return abs(nearest_on(geometry, z.ravel()).reshape(z.shape) - z)
