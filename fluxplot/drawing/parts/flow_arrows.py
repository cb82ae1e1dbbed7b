"""Put arrowheads on the lines that run with the heat, whether or not they bound cells."""

import numpy as np
import shapely

from ...geometry.layers import grown
from ...net.net import section_net_of
from ..body.solved_body import SolvedBody
from ..marks import Brush, Depth
from ..page.panel import Panel
from ..planar import Geometry, arrowheads, line_parts, moved, stations, strings, xy
from .lane_marks import draw_arrows

_MOST_ARROWS = 160
_SHARES = np.array([0.6, 0.7, 0.5, 0.8, 0.4, 0.9, 0.3, 0.2, 0.1])  # of a line: the best first
_SHORTEST_LINE = 11  # points
_ROOM = 4.5  # points to the next line
_LENGTH = 6.5


def mark_direction(panel: Panel, body: SolvedBody) -> None:
    """Draw the arrowheads in each copy of the section that is shown."""
    copies = body.reduction.copies if panel.view.is_body else [body.copy]
    whole = body.reduction.whole
    if not (whole.generates or whole.has_joints):
        for copy in copies:
            draw_arrows(panel, body.unplaced_cells.moved(copy.place), backwards=copy.swapped)
        return

    in_section = strings(section_net_of(body.net).adiabats)
    images = []
    for copy in copies:
        with_the_heat = shapely.reverse(in_section) if copy.swapped else in_section
        images.append(moved(with_the_heat, copy.place))
    lines = np.concatenate(images)
    if body.is_revolved and panel.view.is_body:
        lines = np.append(lines, moved(lines, lambda z: -z.conj()))
    shown = line_parts(shapely.clip_by_rect(lines, *panel.window))
    _draw_on_lines(panel, moved(shown, panel.to_page))


def _draw_on_lines(panel: Panel, lines: Geometry) -> None:
    """One arrowhead on each line of the page that has room for it."""
    neighbours = shapely.STRtree(lines)
    lines = lines[shapely.length(lines) > _SHORTEST_LINE]
    lines = lines[:: 1 + len(lines) // _MOST_ARROWS]
    if not len(lines):
        return
    distances = np.outer(shapely.length(lines), _SHARES).ravel()
    places, along = stations(lines.repeat(len(_SHARES)), distances)
    heads = arrowheads(places, along, _LENGTH)

    points = shapely.points(xy(places))
    near, _ = neighbours.query(points, "dwithin", _ROOM)
    fits = np.bincount(near, minlength=len(places)) == 1
    fits &= shapely.contains(shapely.box(*grown(panel.place, -1)), heads)
    fits &= panel.is_free(heads) & ~panel.on_edge(heads)
    fits = fits.reshape(len(lines), -1)
    chosen = (len(_SHARES) * np.arange(len(lines)) + fits.argmax(axis=1))[fits.any(axis=1)]

    brush = Brush(panel.style.adiabat.color, depth=Depth.NET)
    panel.fill_symbols(heads[chosen], brush, places[chosen])
    panel.obstacles.extend(heads[chosen])
