"""Find the element that holds a point, and the place in it."""

from collections.abc import Callable

import numpy as np
import shapely

from ..arrays import Indices, Points, Reals, cross
from . import basis
from .mesh import Mesh

# Takes n elements and a reference point in each, to a value (n,) and its two derivatives (2, n).
ElementMap = Callable[[Indices, Points], tuple[Points, Points]]

NOWHERE = -1  # the element of a point that is in none
_MARGIN = 0.02  # how far outside the reference triangle an element's map can be trusted
_AT_MARGIN = 0.019


def lattice(divisions: int) -> Points:
    """Evenly spaced points of the reference triangle."""
    steps = np.arange(divisions + 1)
    i, j = np.nonzero(steps[:, None] + steps <= divisions)
    return (i + 1j * j) / divisions


class Locator:
    """An index of a mesh's elements by place."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        by_side = abs(mesh.bulge).reshape(len(mesh.bulge), 3, -1).sum(axis=2)
        most_bulge = 0.6 * by_side.max(axis=1)  # a side function stays below 0.6
        self.tree = box_tree(mesh.anchor[:, None] + mesh.corners, most_bulge[mesh.curve])

    def locate(self, z: Points, reach: float) -> tuple[Indices, Points]:
        """Each point's element, or NOWHERE if none is within reach, and its reference point."""
        mesh = self.mesh
        boxes = shapely.box(z.real - reach, z.imag - reach, z.real + reach, z.imag + reach)
        point, element = self.tree.query(boxes)  # both (candidates,)
        target = z[point] - mesh.anchor[element]

        corners = mesh.corners[element]
        tangents = (corners[:, 1:] - corners[:, :1]).T
        at = _reference_step(tangents, target - corners[:, 0])
        bent = np.flatnonzero(mesh.curve[element])
        at[bent] = invert(self._shape, element[bent], clamp(at[bent]), target[bent], steps=12)

        at = clamp(at)
        miss = abs(mesh.offsets(element, at[:, None])[:, 0] - target)
        return best_of(len(z), point, element, at, np.where(miss <= reach, miss, np.inf))

    def _shape(self, elements: Indices, at: Points) -> tuple[Points, Points]:
        offsets = self.mesh.offsets(elements, at[:, None])
        tangents = self.mesh.tangents(elements, at[:, None])
        return offsets[..., 0], tangents[..., 0]


def box_tree(samples: Points, margin: Reals) -> shapely.STRtree:
    """An index of the boxes round each row of samples, each with its margin."""
    left = samples.real.min(axis=1) - margin
    right = samples.real.max(axis=1) + margin
    bottom = samples.imag.min(axis=1) - margin
    top = samples.imag.max(axis=1) + margin
    return shapely.STRtree(shapely.box(left, bottom, right, top))


def best_of(
    count: int, point: Indices, element: Indices, at: Points, miss: Reals
) -> tuple[Indices, Points]:
    """For each of `count` points, the element and reference point that miss it least.

    The arrays are (candidates,). A candidate whose miss is infinite is never taken.
    """
    least_miss = np.full(count, np.inf)
    np.minimum.at(least_miss, point, miss)
    is_best = (miss == least_miss[point]) & np.isfinite(miss)
    best_element = np.full(count, NOWHERE)
    best_element[point[is_best]] = element[is_best]
    best_at = np.zeros(count, dtype=complex)
    best_at[point[is_best]] = at[is_best]
    return best_element, best_at


def invert(
    function: ElementMap, elements: Indices, at: Points, target: Points, steps: int
) -> Points:
    """The reference points where a map has the `target` values, by Newton's method from `at`."""
    at = at.copy()
    active = np.arange(len(at))
    for _ in range(steps):
        if not len(active):
            break
        value, tangents = function(elements[active], at[active])
        step = _reference_step(tangents, target[active] - value)
        moved = clamp(at[active] + step, _MARGIN)
        distance = abs(moved - at[active])
        at[active] = moved

        # A point that is held at the margin is in another element, and needs no digits.
        is_held = np.min(basis.barycentric(moved), axis=0) < -_AT_MARGIN
        active = active[distance > np.where(is_held, 1e-2, 1e-9)]
    return at


def clamp(at: Points, margin: float = 0.0) -> Points:
    """Bring reference points to within a margin of the triangle."""
    weights = np.maximum(np.array(basis.barycentric(at)) + margin, 0)
    weights = weights * ((1 + 3 * margin) / weights.sum(axis=0)) - margin
    return weights[1] + 1j * weights[2]


def _reference_step(tangents: Points, change: Points) -> Points:
    """The step that changes a map with these derivatives, (2, n), by so much; 0 if none does."""
    by_xi, by_eta = tangents
    jacobian = cross(by_xi, by_eta)
    jacobian = np.where(jacobian == 0, np.inf, jacobian)
    xi = cross(change, by_eta) / jacobian
    eta = cross(by_xi, change) / jacobian
    return xi + 1j * eta
