"""Make the stream function vanish as r² on the axis of a body of revolution.

The flux is |∇ψ| / 2πr, so with any other ψ its energy is infinite, whatever a Gauss rule may say.
The constraint is a projection of each element's coefficients. What it does to a side depends on
that side alone, so neighbours agree.
"""

from collections.abc import Iterator
from functools import cache

import numpy as np

from ..arrays import Indices, Mask, Reals
from ..mesh import basis
from ..mesh.mesh import Mesh

OnAxis = tuple[bool, ...]  # for each vertex of a side or an element


def projections(mesh: Mesh, order: int, elements: Indices) -> Iterator[tuple[Indices, Reals]]:
    """Groups of those that touch the axis, as places in `elements`, each with its matrix."""
    on_axis = mesh.radii[elements] == 0
    pattern = np.column_stack([on_axis, _has_side_on_axis(mesh, elements)])
    for *vertices, has_side in np.unique(pattern[on_axis.any(axis=1)], axis=0).tolist():
        alike = np.flatnonzero((pattern == [*vertices, has_side]).all(axis=1))
        yield alike, _element_projection(order, tuple(vertices), has_side)


def constrained(matrices: Reals, projection: Reals) -> Reals:
    """The matrices of the projected field's energy. What the projection removes is held at zero."""
    removed = np.eye(len(projection)) - projection
    kept = projection.T @ matrices @ projection
    typical = np.einsum("eii->e", kept) / len(projection)
    return kept + typical[:, None, None] * (removed.T @ removed)


def flattened(mesh: Mesh, order: int, stream: Reals) -> Reals:
    """The coefficients of ψ, (elements, functions), with no slope left on the axis."""
    result = stream.copy()
    for elements, projection in projections(mesh, order, np.arange(len(mesh))):
        rises = stream[elements]
        rises[:, :3] -= rises[:, :1].copy()
        result[elements, 3:] = rises @ projection[3:].T
    return result


def side_projections(order: int, on_axis: Mask) -> Reals:
    """(sides, order + 1, order + 1), given whether each side's two ends are on the axis."""
    return np.array([_side_projection(order, (first, last)) for first, last in on_axis.tolist()])


def _has_side_on_axis(mesh: Mesh, elements: Indices) -> Mask:
    """A curved side may have both its ends on the axis without lying on it."""
    ends_on_axis = (mesh.radii[elements][:, basis.SIDES] == 0).all(axis=2)
    bulges = mesh.bulge[mesh.curve[elements]].reshape(len(elements), 3, -1)
    return (ends_on_axis & ~bulges.real.any(axis=2)).any(axis=1)


@cache
def _side_projection(order: int, on_axis: OnAxis) -> Reals:
    """Acts on a side's two vertex functions and then its own."""
    ends = np.array([0j, 1 + 0j])[list(on_axis)]
    slopes = basis.slopes(order, ends, interior=False)[basis.side_columns(order)[2], 0]
    return _zeroing(slopes.T, fixed=2)


@cache
def _element_projection(order: int, on_axis: OnAxis, has_side_on_axis: bool) -> Reals:
    count = (order + 1) * (order + 2) // 2
    projection = np.eye(count)
    across_axis = np.eye(count)
    for (first, last), columns in zip(basis.SIDES, basis.side_columns(order), strict=True):
        ends_on_axis = (on_axis[first], on_axis[last])
        if has_side_on_axis and all(ends_on_axis):
            across_axis = _zeroing(_slopes_across(order, first, last), fixed=3 * order)
        else:
            projection[np.ix_(columns, columns)] = _side_projection(order, ends_on_axis)
    return across_axis @ projection


def _slopes_across(order: int, first: int, last: int) -> Reals:
    """Each function's slope away from the side between two vertices: shape (order − 2, functions).

    With the two ends, which the other sides see to, these points fix the slope all along it.
    """
    s, _ = basis.gauss(max(1, order - 2))
    start, end = basis.CORNERS[[first, last]]
    away = basis.CORNERS[3 - first - last] - start
    slopes = basis.slopes(order, start + s[: order - 2] * (end - start))
    return (slopes[:, 0] * away.real + slopes[:, 1] * away.imag).T


def _zeroing(conditions: Reals, fixed: int) -> Reals:
    """The projection that zeroes each row of `conditions`, sparing the first `fixed` columns."""
    projection = np.eye(conditions.shape[1])
    if len(conditions):
        projection[fixed:] -= np.linalg.pinv(conditions[:, fixed:]) @ conditions
    return projection
