"""Draw the joints, where a contact resistance makes the temperature jump."""

from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from ...vocabulary import Vocabulary
from ..linework import Linework
from ..marks import Depth, KeyEntry, Pen
from ..page.canvas import Canvas
from ..page.key import cut_short, drawn_entry, sample_line
from ..page.panel import Panel
from ..page.text_line import TextLine
from ..planar import Geometry, longest, stations
from ..style import WHITE, Style

_MOST_LABELS = 8
_LEADER_SHARES = np.array([0.5, 0.25, 0.75, 0.1, 0.9])


def draw_joints(panel: Panel, weight: float = 1.0) -> None:
    for rank, resistance in enumerate(sorted(panel.view.linework.joints)):
        if resistance in panel.shown.joints:
            _draw_joint(panel, panel.shown.joints[resistance], rank, weight)


def label_joints(panel: Panel, words: Vocabulary) -> None:
    """Write each resistance by its longest joint, if there are several to tell apart."""
    if not 1 < len(panel.view.linework.joints) <= _MOST_LABELS:
        return
    for resistance, lines in panel.shown.joints.items():
        [line] = longest(lines, 1)
        targets, _ = stations(line, _LEADER_SHARES * shapely.length(line))
        text = TextLine(_resistance_text(resistance, words), 8, panel.style.ink)
        panel.point_out(text, targets, nearest=9)


def joint_entries(linework: Linework, words: Vocabulary, style: Style) -> list[KeyEntry]:
    """One for each resistance."""
    entries = [
        drawn_entry(
            f"{words.contact.name}, {_resistance_text(resistance, words)}",
            style,
            partial(_draw_joint, lines=sample_line(), rank=rank),
        )
        for rank, resistance in enumerate(sorted(linework.joints))
    ]
    return cut_short(entries, "joints")


def _resistance_text(resistance: float, words: Vocabulary) -> str:
    return f"{words.contact.symbol} = {resistance:.4g} {words.contact.unit}"


def _draw_joint(canvas: Canvas, lines: Geometry, rank: int, weight: float = 1.0) -> None:
    """A dark band with white gaps, like two rough faces that touch here and there.

    `rank` counts the resistances below this one. The greater ones have longer gaps.
    """
    band = Pen(canvas.style.ink, 3.0 * weight, depth=Depth.GUIDE)
    canvas.stroke(lines, band)
    gaps = (3.2 + 4 * rank) * weight, 1.8 * weight
    canvas.stroke(lines, replace(band, color=WHITE, width=1.7 * weight, dashes=gaps))
