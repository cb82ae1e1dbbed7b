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
from .cells import Cells, paint_cells, section_cells
from .lettering import Words
from .panel import Panel
from .saving import own_settings
from .shapes import discs, rectangles, strings, within
from .sheet import Sheet, label_size
from .stage import Stage
from .style import STYLES, WHITE, Brush, Depth, Pen
from .subject import Subject

_GRADES = np.array([0.2, 0.5, 1, 2.5]) * SQUARE_WITHIN
_MOST_LABELS = 60


@own_settings()
def draw_squares(solution: Solution, net: Net, style: str = "color") -> Figure:
    subject, sheet = Subject(solution, net), Sheet(STYLES[style])
    write_title(sheet, solution.title)
    stage, mismatch = Stage.open(sheet, subject, subject.views), abs(net._section.mismatch)
    grade, rings = np.searchsorted(_GRADES, mismatch), section_cells(net._section).rings
    for view, panel in zip(stage.views, stage.panels, strict=True):
        sheet.fill(panel.scene.solid, sheet.style.ungraded)
        place = subject.unfolded if view.is_body else subject.copy.place
        for n, color in enumerate(sheet.style.grades):
            paint_cells(panel, place(rings[grade == n]), Brush(color))
    _letter_a_cell(stage.panels[-1], subject.cells, mismatch)
    for panel in stage.detailed:
        _label_cells(panel, subject.cells, mismatch)
    key.draw_key(sheet, _grade_entries(sheet, net), *stage.close())
    write_caption(sheet, [*_score_rows(subject), *counted_rows(solution, net)])
    return sheet.finish()


def _letter_a_cell(panel: Panel, cells: Cells, mismatch: Reals) -> None:
    """Name the corners of one roomy square, as Eq. 4S.1 does. One that is clear of the edges suits best."""
    corners = panel.to_page(cells.sides[:, :2][:, :, [0, -1]].reshape(-1, 4))
    widths = cells.widths * panel.scale
    fit = np.flatnonzero((mismatch <= SQUARE_WITHIN) & (widths > 20) & panel.holds(corners).all(1))
    if not len(fit):
        return
    clear = ~panel.on_edge(strings(corners[fit]), clearance=5)
    best = fit[np.argmax((widths[fit] * np.where(clear, 1, 0.5)).round(3))]
    outline = strings(panel.to_page(cells.sides[best]))
    panel.sheet.stroke(outline, Pen(panel.style.accent, 1.5, depth=Depth.SURFACE))
    for letter, corner in zip("abcd", corners[best], strict=True):
        disc = discs(corner, 5.2)
        if panel.sheet.is_free(disc).all():
            panel.sheet.plate(disc, WHITE, panel.style.accent)
            panel.sheet.write(Words(letter, 8, panel.style.accent, bold=True), corner)
            panel.sheet.taken.extend(disc)


def _label_cells(panel: Panel, cells: Cells, mismatch: Reals) -> None:
    """The worst cells first. Those that pass are labelled too, where there are few."""
    shown = within(panel.window, cells.middles)
    wanted = (mismatch > SQUARE_WITHIN) | (shown.sum() <= _MOST_LABELS)
    roomy = np.flatnonzero(shown & wanted & (cells.widths * panel.scale > 13))
    for n in roomy[np.argsort(-mismatch[roomy], kind="stable")][:_MOST_LABELS]:
        share, fails = 100 * mismatch[n], bool(mismatch[n] > SQUARE_WITHIN)
        words = Words(f"{share:.{int(round(share) == 10)}f}%", 7.5, panel.style.ink, bold=fails)
        at = panel.to_page(cells.middles[n : n + 1])
        outline = rectangles(at, label_size(words))
        inside = shapely.contains(panel.scene.solid, outline)
        if words.width < cells.widths[n] * panel.scale + 3 and (inside & panel.has_room(outline)).all():
            panel.sheet.label(words, at[0])


def _grade_entries(sheet: Sheet, net: Net) -> list[key.Entry]:
    texts = [f"{'within' if limit <= SQUARE_WITHIN else 'fails: within'} {limit:.0%}" for limit in _GRADES]
    texts.append(f"fails: over {_GRADES[-1]:.0%}")
    entries = [key.fill_entry(text, Brush(color)) for text, color in zip(texts, sheet.style.grades, strict=True)]
    section = net._section
    is_tiled = (
        len(section.mismatch) == len(section.lanes) * (len(section.rows) - 1) and not section.analysis.is_infinite
    )
    return entries + [key.fill_entry("no four sides", sheet.style.ungraded)] * (not is_tiled)


def _score_rows(subject: Subject) -> list[Row]:
    facts, whole = subject.net.to_dict(), subject.reduction.whole
    rows = [
        Row("Eq. 4S.1", "Δx = (ab + cd)/2 against Δy = (ac + bd)/2, measured along the sides of each cell"),
        Row("Square", f"{facts['passed']} of {facts['cells']} cells, within {SQUARE_WITHIN:.0%}", bold=True),
    ]
    if facts["median_mismatch"] is not None:
        angle = f"corners {facts['median_angle_error']:.1f}° off a right angle"
        rows.append(Row("Median", f"Δx and Δy {facts['median_mismatch']:.1%} apart, {angle}"))
    if len(whole.materials_in_use) > 1:
        rows.append(Row("Materials", "Δy is weighted by k, so a cell that lies in two materials may fail"))
    if whole.axisymmetric:
        rows.append(Row("Radius", "Δy is weighted by the radius, so a cell that passes need not look square"))
    return rows
