"""Find the element that holds a point, and the place in it."""

from collections.abc import Callable

import numpy as np
import shapely

from ..arrays import Indices, Points, Reals, cross
from . import basis
from .mesh import Mesh

# Takes elements and a reference point in each to the map's value and its two derivatives there.
Map = Callable[[Indices, Points], tuple[Points, Points]]


def lattice(divisions: int) -> Points:
    """Evenly spaced points of the reference triangle."""
    i, j = np.nonzero(np.add.outer(np.arange(divisions + 1), np.arange(divisions + 1)) <= divisions)
    return (i + 1j * j) / divisions


class Locator:
    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        spread = abs(mesh.bulge).reshape(len(mesh.bulge), 3, -1).sum(axis=2).max(axis=1)[mesh.curve]
        self.tree = box_tree(mesh.anchor[:, None] + mesh.corners, 0.6 * spread)

    def locate(self, z: Points, reach: float) -> tuple[Indices, Points]:
        """Each point's element, or −1 if there is none within reach, and its reference point."""
        mesh = self.mesh
        point, element = self.tree.query(
            shapely.box(z.real - reach, z.imag - reach, z.real + reach, z.imag + reach)
        )
        corners, target = mesh.corners[element], z[point] - mesh.anchor[element]
        at = _solve(np.transpose(corners[:, 1:] - corners[:, :1]), target - corners[:, 0])
        bent = np.flatnonzero(mesh.curve[element])

        def shape(elements: Indices, at: Points) -> tuple[Points, Points]:
            return mesh.offsets(elements, at[:, None])[:, 0], mesh.tangents(elements, at[:, None])[
                ..., 0
            ]

        at[bent] = invert(shape, element[bent], clamp(at[bent]), target[bent], steps=12)
        inside = clamp(at)
        miss = abs(mesh.offsets(element, inside[:, None])[:, 0] - target)
        return best_of(len(z), point, element, inside, np.where(miss <= reach, miss, np.inf))


def box_tree(samples: Points, margin: Reals) -> shapely.STRtree:
    """An index of the boxes round each row of samples."""
    x, y = samples.real, samples.imag
    return shapely.STRtree(
        shapely.box(x.min(1) - margin, y.min(1) - margin, x.max(1) + margin, y.max(1) + margin)
    )


def best_of(
    count: int, point: Indices, element: Indices, at: Points, miss: Reals
) -> tuple[Indices, Points]:
    """For each of `count` points, the candidate that misses it least."""
    least = np.full(count, np.inf)
    np.minimum.at(least, point, miss)
    best = (miss == least[point]) & np.isfinite(miss)
    elements, places = np.full(count, -1), np.zeros(count, dtype=complex)
    elements[point[best]], places[point[best]] = element[best], at[best]
    return elements, places


def invert(function: Map, elements: Indices, at: Points, target: Points, steps: int) -> Points:
    """Newton's method, held close to each element, where its map can be trusted."""
    at, active = at.copy(), np.arange(len(at))
    for _ in range(steps):
        if not len(active):
            break
        value, along = function(elements[active], at[active])
        moved = clamp(at[active] + _solve(along, target[active] - value), margin=0.02)
        step = abs(moved - at[active])
        at[active] = moved
        active = active[
            step > np.where(np.min(basis.barycentric(moved), axis=0) < -0.019, 1e-2, 1e-9)
        ]
    return at


def clamp(at: Points, margin: float = 0.0) -> Points:
    """Bring reference points to within a margin of the triangle."""
    weights = np.maximum(np.array(basis.barycentric(at)) + margin, 0)
    weights = weights * ((1 + 3 * margin) / weights.sum(axis=0)) - margin
    return weights[1] + 1j * weights[2]


def _solve(along: Points, change: Points) -> Points:
    """The reference step that gives this change."""
    area = cross(along[0], along[1])
    area = np.where(area == 0, np.inf, area)
    return cross(change, along[1]) / area + 1j * (cross(along[0], change) / area)
