"""Mark the probes, and say how warm they are."""

from collections.abc import Mapping

import numpy as np
import shapely

from ...reports.rows import Row
from ...words import short
from ..body.solved_body import SolvedBody
from ..body.wording import found_temperature
from ..page.panel import Panel
from ..page.text_line import TextLine
from ..planar import discs, rectangles, xy
from ..style import WHITE

_MOST_LABELS = 24  # in a panel
_MOST_KEPT_CLEAR = 400
_MOST_READINGS = 3  # with more probes, the temperatures stand in the caption


def keep_probes_clear(panel: Panel, body: SolvedBody) -> None:
    """Keep labels off the places where `draw_probes` may put its dots."""
    points = [body.frame.local(point) for point in body.solution.problem.probes.values()]
    places = panel.to_page(np.array(points, dtype=complex))
    panel.obstacles.extend(rectangles(places[panel.holds(places)][:_MOST_KEPT_CLEAR], 4.6 + 4.6j))


def draw_points(panel: Panel, points: Mapping[str, complex], size: float = 8.5) -> list[str]:
    """Draw local points with their labels. Returns those that found room; a crowd gets none."""
    places = {label: panel.to_page(np.array([z])) for label, z in points.items()}
    places = {label: place for label, place in places.items() if panel.holds(place).all()}
    is_crowd = len(places) > _MOST_LABELS
    for place in places.values():
        dot = discs(place, 1.5 if is_crowd else 2.4)
        panel.plate(dot, panel.style.ink, WHITE, anchor=place[0])
        if not is_crowd:
            panel.obstacles.extend(dot)
    if is_crowd:
        return []
    written = []
    for label, place in places.items():
        text = TextLine(label, size, panel.style.ink).shortened(260)
        others = [other[0] for other in places.values() if other is not place]
        rivals = shapely.multipoints(xy(np.array(others))) if others else None
        if panel.point_out(text, place, nearest=6, rivals=rivals):
            written.append(label)
    return written


def draw_probes(panels: list[Panel], body: SolvedBody) -> list[Row]:
    """Draw each probe in the last panel that shows it. Returns a row of the readings left over."""
    probes = body.solution.problem.probes
    readings = {name: _reading(body, name) for name in probes}
    points_by_panel: list[dict[str, complex]] = [{} for _ in panels]
    for name, point in probes.items():
        z = body.frame.local(point)
        home = max((index for index, panel in enumerate(panels) if panel.shows(z)), default=0)
        label = readings[name] if len(probes) <= _MOST_READINGS else short(name)
        points_by_panel[home][label] = z

    written = []
    for panel, points in zip(panels, points_by_panel, strict=True):
        written += draw_points(panel, points)
    left_over = [
        reading.replace(" ", "\N{NO-BREAK SPACE}")
        for reading in readings.values()
        if reading not in written
    ]
    return [Row("Probes", ";  ".join(left_over))] if left_over else []


def _reading(body: SolvedBody, name: str) -> str:
    value = body.solution.probes[name]
    if value is None:
        return f"{short(name)}: no {body.words.potential.name}"
    return f"{short(name)}: {found_temperature(value, body.solution, body.span)}"
