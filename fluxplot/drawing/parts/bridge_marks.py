"""Mark a thermal bridge's flanks, and the coldest point of its warm surface."""

import numpy as np
import shapely

from ...bridges.flanks import Passage
from ...reports.bridge_rows import coldest_text, flank_text
from ...reports.numbers import with_minus
from ...results.solution import workings_of
from ..body.solved_body import SolvedBody
from ..marks import Depth, Pen
from ..page.panel import Panel
from ..page.text_line import TextLine
from ..planar import discs, strings
from ..style import WHITE

_SIZE = 8.5  # points
_TICK = 3.5


def draw_bridge(panels: list[Panel], body: SolvedBody) -> None:
    """Each mark is drawn in every panel that shows it, and labelled in the first with room."""
    junction = workings_of(body.solution).junction
    found = body.solution.bridge
    if junction is None or found is None:
        return
    if found.coldest_at:
        text = with_minus(coldest_text(body.solution))
        _draw_coldest(panels, body.frame.local(found.coldest_at), text)
    for index, flank in enumerate(junction.flanks):
        if flank.passage:
            _draw_flank(panels, flank.passage, flank_text(junction, index))


def _draw_coldest(panels: list[Panel], z: complex, text: str) -> None:
    showing = [panel for panel in panels if panel.shows(z)]
    for panel in showing:
        place = panel.to_page(np.array([z]))
        dot = discs(place, 3.4)
        panel.plate(dot, panel.style.accent, WHITE, anchor=place[0])
        panel.obstacles.extend(dot)
    for panel in showing:
        line = TextLine(text, _SIZE, panel.style.accent, bold=True)
        if panel.point_out(line, panel.to_page(np.array([z])), nearest=13):
            return


def _draw_flank(panels: list[Panel], passage: Passage, text: str) -> None:
    ends = np.array([passage.start, passage.end])
    showing = [panel for panel in panels if all(map(panel.shows, ends))]
    for panel in showing:
        start, end = panel.to_page(ends)
        tick = 1j * _TICK * (end - start) / abs(end - start) * np.array([-1, 1])
        lines = strings([np.array([start, end]), start + tick, end + tick])
        panel.stroke(lines, Pen(WHITE, 3.2, depth=Depth.MARK))
        panel.stroke(lines, Pen(panel.style.accent, 1.5, depth=Depth.MARK))
        panel.obstacles.append(shapely.buffer(lines[0], 1.5))
    for panel in showing:
        line = TextLine(text, _SIZE, panel.style.accent)
        if panel.point_out(line, panel.to_page(ends), nearest=13):
            return
