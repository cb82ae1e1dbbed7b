"""Choose the part of the plane that a figure shows. `cells` are the middles of a net's cells."""

import numpy as np
import shapely

from ...arrays import Points
from ...geometry.curves import Box
from ...geometry.layers import grown
from ...geometry.section import Section
from ...problem import Problem
from ..linework import Linework
from ..planar import box_about, box_round, middle_of, points_of, size_of, within, xy

_SHARE_SHOWN = 0.8  # of the cells
_SHARE_SHOWN_IN_STRIP = 0.93
_LEAST_MARGIN = 0.45  # round the features, in their size
_MOST_MARGIN = 2.0
_SPECK = 0.01  # a net that is smaller than this share of the window could hardly be seen in it


def body_window(problem: Problem, section: Section, linework: Linework, cells: Points) -> Box:
    """The file's window if it shows any of the solid, and else one that shows the net."""
    if problem.plot.window:
        corners = [section.frame.local(corner) for corner in zip(*problem.plot.window, strict=True)]
        if window := trimmed(box_round(np.array(corners)), linework):
            return window
    window = own_window(section, linework, cells)
    return _window_on_speck(window, linework, cells) or window


def own_window(section: Section, linework: Linework, cells: Points) -> Box:
    """All of a bounded solid. Of an unbounded one, its features and most of the cells."""
    if not section.far_nodes:
        return tuple(shapely.bounds(linework.solid))
    x0, y0, x1, y1 = section.features
    if section.axisymmetric:
        x0 = -x1
    share = _SHARE_SHOWN_IN_STRIP if section.is_strip else _SHARE_SHOWN
    return _window_round((x0, y0, x1, y1), linework, cells, share)


def trimmed(window: Box, linework: Linework) -> Box | None:
    """The box round the solid that lies within a window, if any does."""
    shown = shapely.intersection(linework.solid, shapely.box(*window))
    return tuple(shapely.bounds(shown)) if shapely.area(shown) > 0 else None


def _window_on_speck(window: Box, linework: Linework, cells: Points) -> Box | None:
    """A window on the net alone, if most of it is a speck in this one. Else None.

    Edges that run far beyond the net are then treated as if they were endless.
    """
    if not len(cells):
        return None
    x0, x1 = np.quantile(cells.real, [0.1, 0.9])
    y0, y1 = np.quantile(cells.imag, [0.1, 0.9])
    crowd = x0, y0, x1, y1
    size = abs(size_of(crowd))
    if not 0 < size < _SPECK * abs(size_of(window)):
        return None
    middle = middle_of(crowd)
    nearest_on_edges = shapely.shortest_line(
        shapely.points(xy(np.array(middle))), linework.all_edges
    )
    landmarks = points_of(np.append(linework.all_edges, nearest_on_edges))
    near = landmarks[within(box_about(middle, 2 * size * (1 + 1j)), landmarks)]
    features = box_round(near) if len(near) else crowd
    if abs(size_of(features)) < _SPECK * size:
        features = crowd
    return _window_round(features, linework, cells, _SHARE_SHOWN)


def _window_round(features: Box, linework: Linework, cells: Points, share: float) -> Box:
    """The features, with a margin that takes in a share of the cells if it can."""
    margin = _margin(features, cells, share)
    window = trimmed(grown(features, margin), linework) or features
    return trimmed(_widened(window), linework) or window


def _margin(features: Box, cells: Points, share: float) -> float:
    size = size_of(features)
    longest = max(size.real, size.imag) or 1.0
    if not len(cells):
        return longest / 2
    offsets = cells - middle_of(features)
    outside = np.maximum(abs(offsets.real) - size.real / 2, abs(offsets.imag) - size.imag / 2)
    wanted = 1.1 * np.quantile(outside, share)
    return float(np.clip(wanted, _LEAST_MARGIN * longest, _MOST_MARGIN * longest))


def _widened(window: Box) -> Box:
    """The window, grown to be neither tall nor flat, to suit the page."""
    size = size_of(window)
    wider = max(0.0, 1.15 * size.imag - size.real) / 2
    taller = max(0.0, 0.42 * size.real - size.imag)
    left, bottom, right, top = window
    return left - wider, bottom - taller, right + wider, top + taller
