"""Join a draft's triangles: find what lies across each side, and number the sides and vertices.

Arrays are (elements, 3), by vertex or by the side opposite it. A *slot* is 3·element + either.
"""

import numpy as np

from ..arrays import Indices, Mask, Points
from . import basis
from .draft import Draft
from .edges import CURVE_ORDER, NO_EDGE, reversed_bulges
from .graphs import groups, linked, look_up, pair_keys

ON_SURFACE = -1  # what faces a side that has no element across it
_SIDE_ENDS = np.array(basis.SIDES)


def side_keys(triangles: Indices) -> Indices:
    """A number for each side, the same in both its elements, whose vertices are in rising order."""
    return pair_keys(triangles[:, _SIDE_ENDS])


def edges_of_sides(draft: Draft, keys: Indices) -> Indices:
    """The section's edge that each side lies on, or NO_EDGE."""
    line = _pair_of_each_side(draft.lines, keys)
    return np.concatenate([draft.line_edge, [NO_EDGE]])[line]


def facing_slots(keys: Indices, is_slit: Mask) -> Indices:
    """The slot of the side across each side, or ON_SURFACE. Nothing faces across a slit."""
    slots = np.flatnonzero(~is_slit)
    slots = slots[keys.ravel()[slots].argsort()]
    ordered_keys = keys.ravel()[slots]
    is_twin = ordered_keys[:-1] == ordered_keys[1:]
    one = slots[:-1][is_twin]
    other = slots[1:][is_twin]
    facing = np.full(keys.size, ON_SURFACE)
    facing[one] = other
    facing[other] = one
    return facing.reshape(keys.shape)


def number_sides(facing: Indices) -> Indices:
    """A number from 0 up for each side, which the side that faces it shares."""
    own_slot = np.arange(facing.size).reshape(facing.shape)
    return _without_gaps(np.maximum(own_slot, facing))


def number_vertices(triangles: Indices, facing: Indices) -> Indices:
    """A number from 0 up for each vertex. Each side of a slit or pinch has its own copy."""
    element, side = np.nonzero(facing == ON_SURFACE)
    surface_vertices = triangles[element[:, None], _SIDE_ENDS[side]]
    if np.bincount(surface_vertices.ravel()).max() <= 2:  # the surface passes each only once
        return _without_gaps(triangles)

    element, side = np.nonzero(facing != ON_SURFACE)
    other_element, other_side = np.divmod(facing[element, side], 3)
    here = 3 * element[:, None] + _SIDE_ENDS[side]
    there = 3 * other_element[:, None] + _SIDE_ENDS[other_side]
    same_vertex = np.column_stack([here.ravel(), there.ravel()])
    return groups(linked(triangles.size, same_vertex)).reshape(triangles.shape)


def curves_of_elements(draft: Draft, keys: Indices) -> tuple[Indices, Points]:
    """The `curve` and `bulge` of a `Mesh`: each element's row, and the table of those rows."""
    row_length = 3 * (CURVE_ORDER - 1)
    straight_element = np.zeros((1, row_length), dtype=complex)
    if not len(draft.bent):
        return np.zeros(len(keys), dtype=int), straight_element
    is_rising = draft.bent[:, :1] < draft.bent[:, 1:]
    rising = np.where(is_rising, draft.bulge, reversed_bulges(draft.bulge))
    straight_side = np.zeros((1, CURVE_ORDER - 1))
    side_bulges = np.concatenate([rising, straight_side])

    bent = _pair_of_each_side(draft.bent, keys)
    is_curved = (bent >= 0).any(axis=1)
    rows = side_bulges[bent[is_curved]].reshape(-1, row_length)
    return is_curved.cumsum() * is_curved, np.concatenate([straight_element, rows])


def _pair_of_each_side(pairs: Indices, keys: Indices) -> Indices:
    """Which of these vertex pairs each side is, in either direction, or −1."""
    return look_up(pair_keys(np.sort(pairs, axis=1)), keys)


def _without_gaps(numbers: Indices) -> Indices:
    """Each number's rank among the different ones."""
    is_used = np.bincount(numbers.ravel()) > 0
    return is_used.cumsum()[numbers] - 1
