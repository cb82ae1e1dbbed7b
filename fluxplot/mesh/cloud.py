"""The vertices inside a section with thin layers, whose edges are already spaced."""

import numpy as np
import shapely

from ..arrays import Mask, Points, Reals
from .graphs import counted
from .outline import Outline, as_lines, as_points, sags
from .spacing import Spacing

_CLEAR = 0.33  # a vertex stays this far from a chord, over the chord's length
_BLOCK = (np.arange(-1, 3)[:, None] + 1j * np.arange(-1, 3)).ravel()  # the nodes of a cell and its eight neighbours
RADIUS_STEP = 3.0  # beside the axis, each row of elements is this much farther out than the last


def inner_points(spacing: Spacing, outline: Outline, extra: Points) -> Points:
    """A graded grid, with those of the `extra` points that fit, and columns where the axis is near."""
    grid = _graded_grid(spacing.seen(outline.points), spacing.sizes(outline))
    points = _with_extra(grid, spacing.seen(extra))
    points = spacing.unseen(points[_is_clear(spacing, outline, points)])
    if not spacing.axisymmetric:
        return points
    return np.concatenate([points, _columns(spacing, outline)])


def needs_columns(outline: Outline) -> bool:
    """Whether some chord is much longer than its distance from the axis, as along a fine bore or a needle."""
    ends = outline.points[outline.chords]
    off_axis = ~outline.is_on_axis[outline.chords].any(axis=1)
    is_long = abs(ends[:, 1] - ends[:, 0]) > 2 * RADIUS_STEP * ends.real.min(axis=1)
    return bool((off_axis & is_long).any())


def _graded_grid(vertices: Points, sizes: Reals) -> Points:
    """The nodes of a quadtree whose cells are as small as each vertex's size there, and double from there on."""
    finest = np.ceil(np.log2(0.8 * sizes)).astype(int)
    coarsest = finest.max()
    vertex, step = counted(coarsest - finest + 1)
    cell = 2.0 ** (finest[vertex] + step)
    scaled = vertices[vertex] / cell
    corner = np.floor(scaled.real) + 1j * np.floor(scaled.imag)
    return np.unique((corner[:, None] + _BLOCK) * cell[:, None])


def _with_extra(grid: Points, extra: Points) -> Points:
    """Both sets of points. One that refinement asked for on an earlier mesh may repeat a node of this one."""
    if not len(extra):
        return grid
    from scipy.spatial import KDTree

    points = np.concatenate([grid, np.setdiff1d(extra, grid)])
    places = np.column_stack([points.real, points.imag])
    distances, neighbours = KDTree(places).query(places, k=4)
    is_twin = distances[:, 1] < 0.1 * distances[:, 3]
    is_later = neighbours[:, 1] < np.arange(len(points))
    return points[~(is_twin & is_later)]


def _is_clear(spacing: Spacing, outline: Outline, seen: Points) -> Mask:
    lines = as_lines(spacing.seen(outline.points[outline.chords]))
    reach = _CLEAR * spacing.lengths(outline) + sags(spacing.edges, outline)
    _, too_near = shapely.STRtree(as_points(seen)).query(lines, predicate="dwithin", distance=reach)
    return np.bincount(too_near, minlength=len(seen)) == 0


def _columns(spacing: Spacing, outline: Outline) -> Points:
    """Points that step away from the axis, from each vertex that is nearer to it than its chords are long.

    The field there goes as ln r, which a polynomial follows only while r changes by a small factor.
    """
    off_axis = ~outline.is_on_axis
    vertices = outline.points[off_axis]
    reach = _CLEAR * spacing.sizes(outline)[off_axis] / abs(1 + spacing.skew)
    first = np.ceil(np.emath.logn(RADIUS_STEP, 1.6 * vertices.real))
    last = np.floor(np.emath.logn(RADIUS_STEP, reach))
    vertex, step = counted(np.maximum(last - first + 1, 0).astype(int))
    radius = RADIUS_STEP ** (first[vertex] + step)
    points = radius + 1j * vertices.imag[vertex]
    points = points[_is_first_of_its_place(points)]

    lines = as_lines(outline.points[outline.chords])
    too_near, _ = shapely.STRtree(lines).query(as_points(points), predicate="dwithin", distance=0.25 * points.real)
    return np.delete(points, too_near)


def _is_first_of_its_place(points: Points) -> Mask:
    """Vertices opposite each other start the same column. Points count as one within their distance from the axis."""
    order = points.argsort()
    steps = np.diff(points[order], prepend=np.inf)
    is_first = np.empty(len(points), dtype=bool)
    is_first[order] = (steps.real != 0) | (steps.imag > 0.5 * points[order].real)
    return is_first
