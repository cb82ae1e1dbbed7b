"""Mark the probes, and say how warm they are."""

from collections.abc import Mapping

import numpy as np

from ..reports.rows import Row
from ..words import short
from .lettering import Words
from .panel import Panel
from .shapes import discs
from .style import WHITE
from .subject import Subject
from .wording import found_temperature

_MOST_LABELS, _MOST_READINGS = 24, 3  # in a drawing; further readings stand in the caption


def draw_points(panel: Panel, points: Mapping[str, complex], size: float = 8.5) -> list[str]:
    """`points` are local, by their labels. Returns the labels that found room; a crowd gets none."""
    at = panel.to_page(np.array(list(points.values()), dtype=complex))
    shown = np.flatnonzero(panel.holds(at))
    if not len(shown):
        return []
    is_crowd = len(shown) > _MOST_LABELS
    dots, labels = discs(at[shown], 1.5 if is_crowd else 2.4), list(points)
    panel.sheet.plate(dots, panel.style.ink, WHITE)
    if is_crowd:
        return []
    panel.sheet.leaders.extend(dots)
    words = {n: Words(labels[n], size, panel.style.ink).shortened(260) for n in shown}
    return [labels[n] for n in words if panel.point_out(words[n], at[n : n + 1], nearest=6)]


def draw_probes(panels: list[Panel], subject: Subject) -> list[Row]:
    """Each in the last panel whose solid holds it. The row has the readings that the drawings do not show."""
    solution, frame = subject.solution, subject.reduction.whole.frame
    shares: list[dict[str, complex]] = [{} for _ in panels]
    readings = []
    for name, point in solution.problem.probes.items():
        value, z = solution.probes[name], frame.local(point)
        reading = (
            "no temperature" if value is None else found_temperature(value, solution, subject.span)
        )
        readings.append(f"{short(name)}: {reading}")
        home = max((n for n, panel in enumerate(panels) if panel.shows(z)), default=0)
        shares[home][readings[-1] if len(solution.probes) <= _MOST_READINGS else short(name)] = z
    done = {
        label
        for panel, points in zip(panels, shares, strict=True)
        for label in draw_points(panel, points)
    }
    rest = [
        reading.replace(" ", "\N{NO-BREAK SPACE}") for reading in readings if reading not in done
    ]
    return [Row("Probes", ";  ".join(rest))] if rest else []
