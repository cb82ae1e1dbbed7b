"""Choose the part of the plane that a drawing shows."""

import numpy as np
import shapely

from ..arrays import Points
from ..geometry.curves import Box
from ..geometry.layers import grown
from ..geometry.section import Section
from ..problem import Problem
from .scene import Scene
from .shapes import box_round, middle_of, size_of

_SHARE_SHOWN = 0.8  # of the cells
_LEAST, _MOST = 0.45, 2.0  # the margin round the features of an unbounded solid, in their sizes


def body_window(problem: Problem, section: Section, scene: Scene, cells: Points) -> Box:
    """The file's window, if it has one that shows any of the solid."""
    if problem.plot.window:
        corners = [section.frame.local(corner) for corner in zip(*problem.plot.window, strict=True)]
        if window := trimmed(box_round(np.array(corners)), scene):
            return window
    return own_window(section, scene, cells)


def own_window(section: Section, scene: Scene, cells: Points) -> Box:
    """All of a bounded solid. Of an unbounded one, its features and most of the `cells`, given by their middles."""
    if not section.far_nodes:
        return tuple(shapely.bounds(scene.solid))
    x0, y0, x1, y1 = section.features
    features = (-x1 if section.axisymmetric else x0), y0, x1, y1
    window = trimmed(grown(features, _margin(features, cells, section.is_strip)), scene) or features
    return trimmed(_widened(window), scene) or window


def trimmed(window: Box, scene: Scene) -> Box | None:
    """The box round the solid that lies within a window, if any does."""
    shown = shapely.intersection(scene.solid, shapely.box(*window))
    return tuple(shapely.bounds(shown)) if shapely.area(shown) > 0 else None


def round_points(window: Box, points: Points) -> Box:
    """The window, grown to hold the points."""
    return box_round(np.append(points, [complex(*window[:2]), complex(*window[2:])]))


def _margin(features: Box, cells: Points, is_strip: bool) -> float:
    size = size_of(features)
    longest = max(size.real, size.imag) or 1.0
    if not len(cells):
        return longest / 2
    offset = cells - middle_of(features)
    outside = np.maximum(abs(offset.real) - size.real / 2, abs(offset.imag) - size.imag / 2)
    wanted = 1.1 * np.quantile(outside, 0.93 if is_strip else _SHARE_SHOWN)
    return float(np.clip(wanted, _LEAST * longest, _MOST * longest))


def _widened(window: Box) -> Box:
    """Neither tall nor flat, to suit the page."""
    size = size_of(window)
    wider, taller = (
        max(0.0, 1.15 * size.imag - size.real) / 2,
        max(0.0, 0.42 * size.real - size.imag),
    )
    return window[0] - wider, window[1] - taller, window[2] + wider, window[3] + taller
