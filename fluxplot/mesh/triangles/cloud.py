"""The vertices inside a section with thin layers, whose edges are already spaced."""

import numpy as np
import shapely

from ...arrays import Indices, Mask, Points, Reals
from ..edges import NO_EDGE
from ..graphs import counted
from ..outline.chords import Outline, as_lines, as_points
from .spacing import Spacing, most_central

_CLEAR = 0.33  # a vertex stays this far from a chord, over the chord's length
_CLEAR_OF_COLUMNS = 1.0  # or this far, from a chord that columns stand on
_COLUMN_REACH = 0.6  # of the size at its vertex
# A node of a grid and its eight neighbours.
_BLOCK = (np.arange(-1, 2)[:, None] + 1j * np.arange(-1, 2)).ravel()
_RADIUS_STEP = 3.0  # beside the axis, each row of elements is this much farther out than the last


def inner_points(spacing: Spacing, outline: Outline, extra: Points) -> Points:
    """A graded grid, with the `extra` points that fit, and columns where the axis is near."""
    grid = _graded_grid(spacing.seen(outline.points), spacing.sizes(outline))
    points = _with_extra(grid, spacing.seen(extra))
    _, too_near = _within_clearance(spacing, outline, points)
    points = spacing.unseen(np.delete(points, too_near))
    if not spacing.axisymmetric:
        return points
    columns = _columns(spacing, outline)
    tree = shapely.STRtree(as_points(spacing.seen(points)))
    reach = 0.3 * columns.real * abs(1 + spacing.skew)
    _, too_near = tree.query(as_points(spacing.seen(columns)), predicate="dwithin", distance=reach)
    return np.concatenate([np.delete(points, too_near), columns])


def cut_beside(spacing: Spacing, outline: Outline, extra: Points) -> Outline:
    """The outline cut opposite each `extra` point that is too near a chord to be a vertex."""
    seen = spacing.seen(extra)
    while True:
        chord, point = _within_clearance(spacing, outline, seen)
        on_edge = outline.edge[chord] != NO_EDGE
        s = spacing.nearest(outline, chord[on_edge], seen[point[on_edge]])
        chords, s = most_central(outline, chord[on_edge], s, margin=0.2)
        if not len(chords):
            return outline
        outline = outline.split(spacing.edges, chords, s)


def bears_columns(spacing: Spacing, outline: Outline) -> Mask:
    """Whether each chord is much longer than its distance from the axis, as along a needle."""
    if not spacing.axisymmetric:
        return np.zeros(len(outline.chords), dtype=bool)
    off_axis = ~outline.is_on_axis[outline.chords].any(axis=1)
    radius = outline.points.real[outline.chords].min(axis=1) * abs(1 + spacing.skew)
    return off_axis & (spacing.lengths(outline) > _RADIUS_STEP * radius)


def _graded_grid(vertices: Points, sizes: Reals) -> Points:
    """The nodes of a quadtree whose cells have each vertex's size there, and double outwards."""
    finest = np.ceil(np.log2(0.8 * sizes)).astype(int)
    coarsest = finest.max()
    vertex, step = counted(coarsest - finest + 1)
    cell = 2.0 ** (finest[vertex] + step)
    scaled = vertices[vertex] / cell
    return np.unique((scaled.round()[:, None] + _BLOCK) * cell[:, None])


def _with_extra(grid: Points, extra: Points) -> Points:
    """Both sets of points, without twins: one asked for on an earlier mesh may repeat a node."""
    if not len(extra):
        return grid
    from scipy.spatial import KDTree

    points = np.concatenate([grid, np.setdiff1d(extra, grid)])
    places = np.column_stack([points.real, points.imag])
    distances, neighbours = KDTree(places).query(places, k=4)
    is_twin = distances[:, 1] < 0.1 * distances[:, 3]
    is_later = neighbours[:, 1] < np.arange(len(points))
    return points[~(is_twin & is_later)]


def _within_clearance(spacing: Spacing, outline: Outline, seen: Points) -> Indices:
    """The pairs of a chord and a point that is too near to it: shape (2, pairs)."""
    ends = spacing.seen(outline.points[outline.chords])
    lengths = spacing.lengths(outline)
    has_columns = bears_columns(spacing, outline)
    sag = outline.sags(spacing.edges)
    farthest = np.where(has_columns, _CLEAR_OF_COLUMNS, _CLEAR) * lengths + sag
    lines = as_lines(ends)
    points = as_points(seen)
    chord, point = shapely.STRtree(points).query(lines, predicate="dwithin", distance=farthest)

    # The clearance tapers towards an end at which a shorter chord needs finer vertices.
    shortest = np.full(len(outline.points), np.inf)
    np.minimum.at(shortest, outline.chords.ravel(), lengths.repeat(2))
    fraction = ((seen[point] - ends[chord, 0]) / (ends[chord, 1] - ends[chord, 0])).real.clip(0, 1)
    from_ends = np.column_stack([fraction, 1 - fraction]) * lengths[chord, None]
    tapered = (_CLEAR * shortest[outline.chords[chord]] + from_ends).min(axis=1)
    among_columns = has_columns[chord] & (from_ends.min(axis=1) > 0)
    too_near = among_columns | (shapely.distance(lines[chord], points[point]) < tapered)
    return np.array([chord[too_near], point[too_near]])


def _columns(spacing: Spacing, outline: Outline) -> Points:
    """Points that step away from the axis, from the ends of each chord that `bears_columns`.

    The field there goes as ln r, which a polynomial follows only while r changes by a small factor.
    """
    feet = np.unique(outline.chords[bears_columns(spacing, outline)])
    vertices = outline.points[feet]
    reach = _COLUMN_REACH * spacing.sizes(outline)[feet] / abs(1 + spacing.skew)
    first = np.ceil(np.emath.logn(_RADIUS_STEP, 1.6 * vertices.real))
    top = np.round(2 * np.emath.logn(_RADIUS_STEP, reach)) / 2  # the last step may be a half one
    last = np.ceil(top)
    vertex, step = counted(np.maximum(last - first + 1, 0).astype(int))
    radius = _RADIUS_STEP ** np.minimum(first[vertex] + step, top[vertex])
    points = radius + 1j * vertices.imag[vertex]
    points = points[_is_first_of_its_place(points, abs(1 + spacing.skew) / abs(1 - spacing.skew))]

    tree = shapely.STRtree(as_lines(spacing.seen(outline.points[outline.chords])))
    clearance = 0.25 * points.real * abs(1 + spacing.skew)
    too_near, _ = tree.query(
        as_points(spacing.seen(points)), predicate="dwithin", distance=clearance
    )
    return np.delete(points, too_near)


def _is_first_of_its_place(points: Points, stretch: float) -> Mask:
    """Whether each point is no repeat: vertices opposite each other start the same column.

    `stretch` is that of x over y, as the material sees them.
    """
    order = points.argsort()
    steps = np.diff(points[order], prepend=np.inf)
    is_first = np.empty(len(points), dtype=bool)
    is_first[order] = (steps.real != 0) | (steps.imag > 0.1 * stretch * points[order].real)
    return is_first
