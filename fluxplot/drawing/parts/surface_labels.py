"""Write each surface's temperature or heat beside it."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import shapely

from ...arrays import Points, Reals
from ...problem.laws import Inflow, Law, is_isothermal, radiates
from ..body.boundary_styles import BoundaryStyle
from ..page.panel import Panel, beside
from ..page.text_line import TextLine
from ..planar import Geometry, longest, middle_of, points_of, rectangles, stations, strings

_MOST_LABELS = 4  # for one boundary
_MOST_BOUNDARIES = 60
_GAP = 3.5  # points from a surface to its label
_GAP_PAST_RIPPLES = 7.0
_GAP_PAST_ARROWS = 11.0
_GAP_PAST_RAYS = 12.0
_SHARES = np.arange(1, 64) / 64  # the places along a surface that are tried
_LEADER_SHARES = np.array([0.5, 0.25, 0.75, 0.1, 0.9])
_COST_OF_TURNING = 6
_COST_BY_GUIDE = 3
_COST_OF_SQUEEZING = 20
_LONGEST_HOLE = 700  # points round a hole that may have its label in the middle


def label_surfaces(panel: Panel, styles: Mapping[str, BoundaryStyle], insist: bool = True) -> None:
    """Label each surface where there is room. Else, if `insist`, each boundary by a leader."""
    names = [name for name, boundary in styles.items() if boundary.label][:_MOST_BOUNDARIES]
    runs = {
        name: longest(panel.shown.surfaces.get(name, strings([])), _MOST_LABELS) for name in names
    }
    # Of boundaries that meet and have the same label, the one with the longest run shows it.
    names.sort(key=lambda name: -round(shapely.length(runs[name][:1]).sum(), 3))
    labelled: dict[TextLine, list[Geometry]] = defaultdict(list)
    left_over = {}
    for name in names:
        boundary = styles[name]
        text = TextLine(boundary.label, 9.5, boundary.color(panel.style), bold=True)
        if not _label_runs(panel, text, runs[name], _gap(boundary.law), labelled[text]):
            left_over[name] = text
    if not insist:
        return

    # Leaders come last, lest they take the only place of a label that needs none.
    for name, text in left_over.items():
        slits = panel.shown.slits.get(name, strings([]))
        for run in longest(np.append(runs[name], slits), 1):
            targets, _ = stations(run, _LEADER_SHARES * shapely.length(run))
            panel.point_out(text, targets, nearest=9)


def _label_runs(
    panel: Panel, text: TextLine, runs: Geometry, gap: float, labelled: list[Geometry]
) -> bool:
    """Label the runs that continue none of those `labelled` with this text, and add them to it.

    Says whether the text stands by any of the runs.
    """
    count_before = len(labelled)
    for run in runs:
        is_continuation = bool(labelled) and shapely.dwithin(run, labelled, 0.1).any()
        if is_continuation or _label_run(panel, text, run, gap):
            labelled.append(run)
    if len(labelled) > count_before:
        return True
    return len(runs) > 0 and _label_run(
        panel, replace(text, size=6.5), runs[0], gap, may_turn=False
    )


def _label_run(
    panel: Panel, text: TextLine, run: Geometry, gap: float, may_turn: bool = True
) -> bool:
    """Label one unbroken piece of surface, level if it can be. Says whether there was room."""
    length = shapely.length(run)
    points, along = stations(run, length * _SHARES)
    outwards = -1j * along
    place_cost = _place_cost(run, points)

    # The candidates: a level label at each point, then one that lies along the surface.
    level_centers = beside(text, points, outwards, gap)
    turned_centers = points + outwards * (gap + text.extent.imag / 2)
    centers = np.append(level_centers, turned_centers)
    directions = np.append(np.ones(len(points)), _upright(along))
    cost = np.append(place_cost, place_cost + _COST_OF_TURNING)
    feet = np.tile(points + 0.5 * outwards, 2)
    is_hole = shapely.is_closed(run) and not shapely.is_ccw(run)
    if is_hole and length < _LONGEST_HOLE:
        middle = points_of(shapely.centroid(run))
        centers = np.append(centers, middle)
        directions = np.append(directions, 1)
        cost = np.append(cost, -_COST_OF_SQUEEZING - 1)
        feet = np.append(feet, middle + 0.1)

    outlines = rectangles(centers, text.extent, directions)
    fits = panel.has_room(outlines) & ~panel.on_solid(outlines)
    # The end of a level line of symmetry, close by, would read as a minus sign.
    fits &= ~panel.on_guide(outlines, clearance=3)
    # Beyond a thin piece of the solid, the label would seem to belong to the surface there.
    fits &= ~panel.on_solid(strings(np.column_stack([feet, centers])))
    if not may_turn:
        fits &= directions == 1
    if not fits.any():
        return False
    # In a narrow gap, the label would cover the marks of the surface opposite.
    cost[fits] += _COST_OF_SQUEEZING * panel.on_edge(outlines[fits], clearance=gap - 2)
    is_by_guide = panel.on_guide(outlines, clearance=14) & (cost >= 0)
    cost += _COST_BY_GUIDE * is_by_guide
    best = np.argmin(np.where(fits, cost.round(6), np.inf))
    panel.label(text, centers[best], directions[best])
    return True


def _place_cost(run: Geometry, points: Points) -> Reals:
    """A cost that is least on a straight stretch, near a run's middle or the top of a loop."""
    length = shapely.length(run)
    _, before = stations(run, np.clip(length * _SHARES - 24, 1, length - 1))
    _, after = stations(run, np.clip(length * _SHARES + 24, 1, length - 1))
    bend = np.maximum(0, abs(after - before) - 0.6)
    if shapely.is_closed(run):
        bounds = shapely.bounds(run)
        top = complex(middle_of(bounds).real, bounds[3])
        return 8 * bend + 20 * abs(points - top) / length
    return 8 * bend + 20 * abs(_SHARES - 0.5)


def _upright(along: Points) -> Points:
    """Each direction or its opposite, so that text reads rightwards or upwards."""
    reads_well = (along.real > 1e-6) | ((along.real > -1e-6) & (along.imag > 0))
    return np.where(reads_well, along, -along)


def _gap(law: Law) -> float:
    """The points between a surface and its label, which must clear the surface's own marks."""
    if is_isothermal(law):
        return _GAP
    if radiates(law):
        return _GAP_PAST_RAYS
    return _GAP_PAST_ARROWS if isinstance(law, Inflow) and law.flux != 0 else _GAP_PAST_RIPPLES
