"""Each cell coloured by how far it is from a curvilinear square."""

import numpy as np
import shapely
from matplotlib.figure import Figure

from ...arrays import Mask, Reals
from ...net.net import Net, section_net_of
from ...net.scorer import SQUARE_WITHIN
from ...reports.caption_rows import counted_rows
from ...reports.report import ruler_check
from ...reports.rows import Row
from ...results.solution import Solution
from .. import key
from ..caption import write_caption, write_title
from ..cells import Cells, paint_cells, section_cells
from ..lettering import Words
from ..panel import Panel
from ..saving import own_settings
from ..shapes import discs, rectangles, strings, within
from ..sheet import Sheet, label_size, touches
from ..stage import Stage
from ..style import STYLES, WHITE, Brush, Depth, Pen
from ..subject import Subject

_GRADES = np.array([0.2, 0.5, 1, 2.5]) * SQUARE_WITHIN
_MOST_LABELS = 60


@own_settings()
def draw_squares(solution: Solution, net: Net, style: str = "color") -> Figure:
    subject, sheet = Subject(solution, net), Sheet(STYLES[style])
    write_title(sheet, solution.title)
    stage, mismatch = Stage.open(sheet, subject, subject.views), abs(section_net_of(net).mismatch)
    is_split, ungraded = _in_two_materials(subject, mismatch > SQUARE_WITHIN), _ungraded(net)
    ungraded += ["in two materials"] * bool(is_split.any())
    mismatch = np.where(is_split, np.nan, mismatch)
    grade, rings = (
        np.where(is_split, -1, np.searchsorted(_GRADES, mismatch)),
        section_cells(net).rings,
    )
    for view, panel in zip(stage.views, stage.panels, strict=True):
        if ungraded:
            sheet.fill(panel.scene.solid, sheet.style.ungraded)
        place = subject.unfolded if view.is_body else subject.copy.place
        for n, color in enumerate(sheet.style.grades):
            paint_cells(panel, place(rings[grade == n]), Brush(color))
    _letter_a_cell(stage.panels[-1], subject.cells, mismatch)
    for panel in stage.detailed:
        _label_cells(panel, subject.cells, mismatch)
    key.draw_key(sheet, _grade_entries(sheet, ungraded), *stage.close())
    scores = _score_rows(subject, int(is_split.sum()))
    write_caption(sheet, [*scores, *_measured_rows(solution, net), *counted_rows(solution, net)])
    return sheet.finish()


def _in_two_materials(subject: Subject, fails: Mask) -> Mask:
    """The cells that fail and reach an interface. Eq. 4S.1 does not apply to them."""
    sides = strings(subject.cells.sides[fails].reshape(-1, subject.cells.sides.shape[2]))
    is_split = fails.copy()
    is_split[fails] = (
        touches(sides, shapely.STRtree(subject.section.interfaces)).reshape(-1, 4).any(axis=1)
    )
    return is_split


def _ungraded(net: Net) -> list[str]:
    """Cells tile the section only if every lane runs from the hottest temperature to the coldest."""
    traced = section_net_of(net)
    is_tiled = traced.cells.fills_lanes and not traced.analysis.is_infinite
    return [] if is_tiled else ["without four sides"]


def _letter_a_cell(panel: Panel, cells: Cells, mismatch: Reals) -> None:
    """Name the corners of one roomy square, as Eq. 4S.1 does. One that is clear of the edges suits best."""
    corners = panel.to_page(cells.sides[:, :2][:, :, [0, -1]].reshape(-1, 4))
    widths, shortest = (
        cells.widths * panel.scale,
        abs(corners - corners[:, [1, 3, 0, 2]]).min(axis=1),
    )
    fit = np.flatnonzero(
        (mismatch <= SQUARE_WITHIN) & (widths > 20) & (shortest > 12) & panel.holds(corners).all(1)
    )
    fit = fit[panel.sheet.is_free(discs(corners[fit].ravel(), 5.2)).reshape(-1, 4).all(axis=1)]
    if not len(fit):
        return
    clear = ~panel.on_edge(strings(corners[fit]), clearance=5)
    best = fit[np.argmax((widths[fit] * np.where(clear, 1, 0.5)).round(3))]
    outline = strings(panel.to_page(cells.sides[best]))
    panel.sheet.stroke(outline, Pen(panel.style.accent, 1.5, depth=Depth.SURFACE))
    for letter, corner in zip("abcd", corners[best], strict=True):
        disc = discs(corner, 5.2)
        panel.sheet.plate(disc, WHITE, panel.style.accent)
        panel.sheet.write(Words(letter, 8, panel.style.accent, bold=True), corner)
        panel.sheet.taken.extend(disc)


def _label_cells(panel: Panel, cells: Cells, mismatch: Reals) -> None:
    """The worst cells first. Those that pass are labelled too, where there are few."""
    shown = within(panel.window, cells.middles)
    wanted = (mismatch > SQUARE_WITHIN) | (shown.sum() <= _MOST_LABELS)
    roomy = np.flatnonzero(
        shown & wanted & np.isfinite(mismatch) & (cells.widths * panel.scale > 13)
    )
    for n in roomy[np.argsort(-mismatch[roomy], kind="stable")][:_MOST_LABELS]:
        share, fails = 100 * mismatch[n], bool(mismatch[n] > SQUARE_WITHIN)
        words = Words(f"{share:.{int(round(share) == 10)}f}%", 7.5, panel.style.ink, bold=fails)
        at = panel.to_page(cells.middles[n : n + 1])
        outline = rectangles(at, label_size(words))
        inside = shapely.contains(panel.scene.solid, outline) & ~panel.on_edge(outline, clearance=0)
        if (
            words.width < cells.widths[n] * panel.scale + 3
            and (inside & panel.has_room(outline)).all()
        ):
            panel.sheet.label(words, at[0])


def _grade_entries(sheet: Sheet, ungraded: list[str]) -> list[key.Entry]:
    texts = [
        f"{'within' if limit <= SQUARE_WITHIN else 'fails: within'} {limit:.0%}"
        for limit in _GRADES
    ]
    texts.append(f"fails: over {_GRADES[-1]:.0%}")
    entries = [
        key.fill_entry(text, Brush(color))
        for text, color in zip(texts, sheet.style.grades, strict=True)
    ]
    return entries + [key.fill_entry(", or ".join(ungraded), sheet.style.ungraded)] * bool(ungraded)


def _measured_rows(solution: Solution, net: Net) -> list[Row]:
    has_value = net.measured_S is not None
    rows = [Row("Measured", text, bold=has_value) for text in ruler_check(solution, net)]
    if has_value:
        rows.append(Row("", "each lane adds ℓ / Σ(Δx/Δy), summed over its cells from hot to cold"))
    return rows


def _score_rows(subject: Subject, split: int) -> list[Row]:
    facts, whole = subject.net.to_dict(), subject.reduction.whole
    rows = [
        Row(
            "Eq. 4S.1",
            "Δx = (ab + cd)/2 against Δy = (ac + bd)/2, measured along the sides of each cell",
        ),
        Row(
            "Square",
            f"{facts['passed']} of {facts['cells']} cells, within {SQUARE_WITHIN:.0%}",
            bold=True,
        ),
    ]
    failing = subject.cells.rings[abs(section_net_of(subject.net).mismatch) > SQUARE_WITHIN]
    if unseen := (~within(subject.window, failing).any(axis=1)).sum():
        rows.append(Row("", f"the window leaves out {unseen} of those that fail"))
    if facts["median_mismatch"] is not None:
        angle = f"corners {facts['median_angle_error']:.1f}° off a right angle"
        rows.append(Row("Median", f"Δx and Δy {facts['median_mismatch']:.1%} apart, {angle}"))
    if len(whole.materials_in_use) > 1:
        excuse = f"; {split} of the cells that fail lie in two materials" if split else ""
        rows.append(Row("Materials", f"Δy is weighted by k{excuse}"))
    if whole.axisymmetric:
        rows.append(
            Row(
                "Radius", "Δy is weighted by the radius, so a cell that passes need not look square"
            )
        )
    return rows
