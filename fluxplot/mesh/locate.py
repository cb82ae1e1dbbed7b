"""Find the element that holds a point, and the place in it."""

from collections.abc import Callable

import numpy as np
import shapely

from ..arrays import Indices, Points, Reals, cross
from . import basis
from .graphs import NEXT, PREVIOUS
from .mesh import Mesh

# Takes n elements and a reference point in each, to a value (n,) and its two derivatives (2, n).
ElementMap = Callable[[Indices, Points], tuple[Points, Points]]

NOWHERE = -1  # the element of a point that is in none
_MARGIN = 0.02  # how far outside the reference triangle an element's map can be trusted
_AT_MARGIN = 0.019
_SLENDER = 0.2  # an element's shortest side over its longest
_STEPS_ALONG = 4  # of Newton's method, along a curve that turns by 30° at most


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
        lengths = abs(mesh.corners[:, NEXT] - mesh.corners[:, PREVIOUS])  # (elements, 3)
        self._shortest_side = lengths.argmin(axis=1)
        self._is_slender = lengths.min(axis=1) < _SLENDER * lengths.max(axis=1)

    def locate(self, z: Points, reach: float) -> tuple[Indices, Points]:
        """Each point's element, or NOWHERE if none is within reach, and its reference point."""
        boxes = shapely.box(z.real - reach, z.imag - reach, z.real + reach, z.imag + reach)
        point, element = self.tree.query(boxes)  # both (candidates,)
        target = z[point] - self.mesh.anchor[element]
        at = clamp(self._reference_points(element, target))
        miss = self._misses(element, at, target)

        # Clamping slides a point that is just outside a slender element far along it.
        is_found = np.bincount(point[miss <= reach], minlength=len(z)) > 0
        retry = np.flatnonzero(self._is_slender[element] & ~is_found[point])
        if len(retry):
            at[retry], miss[retry] = self._nearest_on_sides(element[retry], target[retry])
        return best_of(len(z), point, element, at, np.where(miss <= reach, miss, np.inf))

    def _reference_points(self, elements: Indices, target: Points) -> Points:
        """Where each element's map has its target, an offset from its anchor."""
        corners = self.mesh.corners[elements]
        tangents = (corners[:, 1:] - corners[:, :1]).T
        at = _reference_step(tangents, target - corners[:, 0])

        bent = np.flatnonzero(self.mesh.curve[elements])
        at[bent] = clamp(at[bent])
        # A slender element may bulge by many times its width. Newton's method must then start
        # abreast of the target, so start on the line from the tip to the middle of the short side.
        slender = bent[self._is_slender[elements[bent]]]
        if len(slender):
            tip = basis.CORNERS[self._shortest_side[elements[slender]]]
            base = (basis.CORNERS.sum() - tip) / 2
            at[slender] = self._nearest_on_line(elements[slender], tip, base, target[slender])
        at[bent] = invert(self._shape, elements[bent], at[bent], target[bent], steps=12)
        return at

    def _nearest_on_sides(self, elements: Indices, target: Points) -> tuple[Points, Reals]:
        """The reference point on each element's sides that is nearest its target, and the miss."""
        sides = basis.CORNERS[np.array(basis.SIDES)]
        at = np.array([self._nearest_on_line(elements, start, end, target) for start, end in sides])
        miss = np.array([self._misses(elements, on_side, target) for on_side in at])
        return np.choose(miss.argmin(axis=0), at), miss.min(axis=0)

    def _nearest_on_line(
        self, elements: Indices, start: Points, end: Points, target: Points
    ) -> Points:
        """The reference point between `start` and `end` whose place is nearest each target."""
        along = end - start
        s = np.full(len(elements), 0.5)
        for _ in range(_STEPS_ALONG):
            place, (by_xi, by_eta) = self._shape(elements, start + s * along)
            velocity = by_xi * along.real + by_eta * along.imag
            s = np.clip(s + ((target - place) / velocity).real, 0, 1)
        return start + s * along

    def _misses(self, elements: Indices, at: Points, target: Points) -> Reals:
        return abs(self.mesh.offsets(elements, at[:, None])[:, 0] - target)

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
