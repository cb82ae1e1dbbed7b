"""Each cell coloured by how far it is from a curvilinear square."""

import numpy as np
import shapely
from matplotlib.figure import Figure

from ...arrays import Reals
from ...net.net import Net
from ...net.scorer import SQUARE_WITHIN
from ...results.solution import Solution
from . import key
from .caption import Row, counted_rows, write_caption, write_title
from .cells import Cells, paint_cells
from .lettering import Words
from .panel import Panel
from .saving import own_settings
from .shapes import rectangles
from .sheet import Sheet, label_size
from .stage import body_entries, finish_panels, open_panels, surface_key
from .style import STYLES, Brush
from .subject import Subject

_GRADES = np.array([0.2, 0.5, 1, 2.5]) * SQUARE_WITHIN
_MOST_LABELS = 60


@own_settings()
def draw_squares(solution: Solution, net: Net, style: str = "color") -> Figure:
    subject, sheet = Subject(solution, net), Sheet(STYLES[style])
    write_title(sheet, solution.title)
    panels = open_panels(sheet, subject, subject.views)
    cells, mismatch = subject.cells, abs(net._section.mismatch)
    grade = np.searchsorted(_GRADES, mismatch)
    for n, color in enumerate(sheet.style.grades):
        rings = cells.rings[grade == n]
        paint_cells(panels[0], subject.unfolded(rings), Brush(color))
        if len(panels) > 1:
            paint_cells(panels[-1], rings, Brush(color))
    _label_cells(panels[-1], cells, mismatch)
    is_cut = finish_panels(panels, subject)
    key.draw_key(sheet, _grade_entries(sheet), [*surface_key(subject), *body_entries(subject, sheet, is_cut)])
    write_caption(sheet, [*_score_rows(net), *counted_rows(solution, net)])
    return sheet.finish()


def _label_cells(panel: Panel, cells: Cells, mismatch: Reals) -> None:
    """The worst cells first. Those that pass are labelled too, where there are few."""
    wanted = (mismatch > SQUARE_WITHIN) | (len(mismatch) <= _MOST_LABELS)
    roomy = np.flatnonzero(wanted & (cells.widths * panel.scale > 13))
    for n in roomy[np.argsort(-mismatch[roomy], kind="stable")][:_MOST_LABELS]:
        share, fails = 100 * mismatch[n], bool(mismatch[n] > SQUARE_WITHIN)
        words = Words(f"{share:.{int(round(share) == 10)}f}%", 7.5, panel.style.ink, bold=fails)
        at = panel.to_page(cells.middles[n : n + 1])
        outline = rectangles(at, label_size(words))
        inside = shapely.contains(panel.scene.solid, outline)
        if words.width < cells.widths[n] * panel.scale + 3 and (inside & panel.has_room(outline)).all():
            panel.sheet.label(words, at[0])


def _grade_entries(sheet: Sheet) -> list[key.Entry]:
    texts = [f"{'within' if limit <= SQUARE_WITHIN else 'fails: within'} {limit:.0%}" for limit in _GRADES]
    texts.append(f"fails: over {_GRADES[-1]:.0%}")
    return [key.fill_entry(text, Brush(color)) for text, color in zip(texts, sheet.style.grades, strict=True)]


def _score_rows(net: Net) -> list[Row]:
    facts = net.to_dict()
    rows = [
        Row("Eq. 4S.1", "Δx = (ab + cd)/2 against Δy = (ac + bd)/2, measured along the sides of each cell"),
        Row("Square", f"{facts['passed']} of {facts['cells']} cells, within {SQUARE_WITHIN:.0%}", bold=True),
    ]
    if facts["median_mismatch"] is not None:
        angle = f"corners {facts['median_angle_error']:.1f}° off a right angle"
        rows.append(Row("Median", f"Δx and Δy {facts['median_mismatch']:.1%} apart, {angle}"))
    if broken := net._section.cells.broken:
        rows.append(Row("Left white", f"cells without four sides, where a lane parts: {broken}"))
    return rows
