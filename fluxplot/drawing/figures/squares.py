"""Each cell coloured by how far it is from a curvilinear square."""

import numpy as np
import shapely

from ...arrays import Mask, Reals
from ...net.net import section_net_of
from ...net.scorer import SQUARE_WITHIN
from ...reports.caption_rows import counted_rows
from ...reports.net_remarks import strip_name
from ...reports.report import ruler_check
from ...reports.rows import Row
from ..body.cell_shapes import CellShapes
from ..body.solved_body import SolvedBody
from ..marks import Brush, Depth, KeyEntry, Pen
from ..page.key import fill_entry
from ..page.pages import FigurePage
from ..page.panel import Panel
from ..page.text_line import TextLine
from ..parts.body_panels import detailed, finish_panels, start_panels
from ..parts.net_lines import paint_cells
from ..planar import discs, rectangles, strings, touches, within
from ..style import Style

_GRADES = np.array([0.2, 0.5, 1, 2.5]) * SQUARE_WITHIN  # the greatest mismatch of each
_MOST_LABELS = 60
_LETTER_RADIUS = 5.2  # points


def draw(page: FigurePage, body: SolvedBody) -> None:
    panels = start_panels(page, body)
    mismatch = abs(section_net_of(body.net).mismatch)
    fails = mismatch > SQUARE_WITHIN
    is_split = _in_two_materials(body, fails)
    ungraded = _ungraded_kinds(body, is_split)
    grades = np.searchsorted(_GRADES, mismatch)
    mismatch = np.where(is_split, np.nan, mismatch)

    for panel in panels:
        if ungraded:
            panel.fill(panel.shown.solid, page.style.ungraded)
        for grade, color in enumerate(page.style.grades):
            rings = body.unplaced_cells.rings[(grades == grade) & ~is_split]
            paint_cells(panel, body.in_view(panel.view, rings), Brush(color))
    _letter_a_cell(panels[-1], body.cells, mismatch)
    for panel in detailed(panels):
        _label_cells(panel, body.cells, mismatch)

    page.add_key(_grade_entries(page.style, ungraded), *finish_panels(panels, body))
    scores = _score_rows(body, fails, int(is_split.sum()))
    page.add_caption([*scores, *_measured_rows(body), *counted_rows(body.solution, body.net)])


def _in_two_materials(body: SolvedBody, fails: Mask) -> Mask:
    """Whether each cell fails and reaches an interface. Eq. 4S.1 does not apply to those."""
    sides = body.cells.sides[fails]
    lines = strings(sides.reshape(-1, sides.shape[2]))
    on_interface = touches(lines, shapely.STRtree(body.section.interfaces)).reshape(-1, 4)
    is_split = fails.copy()
    is_split[fails] = on_interface.any(axis=1)
    return is_split


def _ungraded_kinds(body: SolvedBody, is_split: Mask) -> list[str]:
    """The key's words for the pieces of the solid that get no grade."""
    traced = section_net_of(body.net)
    kinds = []
    # Cells tile the section only if every lane runs from the hottest temperature to the coldest.
    if not traced.cells.fills_lanes or traced.analysis.is_infinite:
        kinds.append("without four sides")
    if is_split.any():
        kinds.append("in two materials")
    return kinds


def _letter_a_cell(panel: Panel, cells: CellShapes, mismatch: Reals) -> None:
    """Name the corners of one roomy square, as Eq. 4S.1 does. One clear of the edges is best."""
    corners = panel.to_page(cells.corners)  # (cells, 4)
    next_corners = corners[:, [1, 3, 0, 2]]
    shortest_side = abs(corners - next_corners).min(axis=1)
    widths = cells.widths * panel.scale
    is_roomy = (widths > 20) & (shortest_side > 12) & panel.holds(corners).all(axis=1)
    candidates = np.flatnonzero(is_roomy & (mismatch <= SQUARE_WITHIN))
    is_free = panel.is_free(discs(corners[candidates].ravel(), _LETTER_RADIUS))
    candidates = candidates[is_free.reshape(-1, 4).all(axis=1)]
    if not len(candidates):
        return

    near_edge = panel.on_edge(strings(corners[candidates]), clearance=5)
    merit = widths[candidates] * np.where(near_edge, 0.5, 1)
    best = candidates[np.argmax(merit.round(3))]
    accent = panel.style.accent
    panel.stroke(strings(panel.to_page(cells.sides[best])), Pen(accent, 1.5, depth=Depth.SURFACE))
    for letter, corner in zip("abcd", corners[best], strict=True):
        [disc] = discs(corner, _LETTER_RADIUS)
        panel.badge(TextLine(letter, 8, accent, bold=True), corner, disc)


def _label_cells(panel: Panel, cells: CellShapes, mismatch: Reals) -> None:
    """Write the mismatch in the cells that fail, the worst first, and in all if there are few."""
    is_shown = within(panel.window, cells.middles)
    is_wanted = (mismatch > SQUARE_WITHIN) | (is_shown.sum() <= _MOST_LABELS)
    widths = cells.widths * panel.scale
    candidates = np.flatnonzero(is_shown & is_wanted & np.isfinite(mismatch) & (widths > 13))
    worst_first = candidates[np.argsort(-mismatch[candidates], kind="stable")]
    for cell in worst_first[:_MOST_LABELS]:
        percent = 100 * mismatch[cell]
        decimals = 1 if round(percent) == 10 else 0  # to show which side of the limit it is on
        fails = bool(mismatch[cell] > SQUARE_WITHIN)
        text = TextLine(f"{percent:.{decimals}f}%", 7.5, panel.style.ink, bold=fails)
        middle = panel.to_page(cells.middles[cell : cell + 1])
        is_inside = shapely.contains(panel.shown.solid, rectangles(middle, text.extent)).all()
        if is_inside and text.width < widths[cell] + 3:
            panel.try_label(text, middle)


def _grade_entries(style: Style, ungraded: list[str]) -> list[KeyEntry]:
    texts = [
        f"within {limit:.0%}" if limit <= SQUARE_WITHIN else f"fails: within {limit:.0%}"
        for limit in _GRADES
    ]
    texts.append(f"fails: over {_GRADES[-1]:.0%}")
    entries = [
        fill_entry(text, style, Brush(color))
        for text, color in zip(texts, style.grades, strict=True)
    ]
    if ungraded:
        entries.append(fill_entry(", or ".join(ungraded), style, style.ungraded))
    return entries


def _measured_rows(body: SolvedBody) -> list[Row]:
    words = body.words
    has_value = body.net.measured_S is not None
    rows = [Row("Measured", text, bold=has_value) for text in ruler_check(body.solution, body.net)]
    if has_value:
        summed = f"summed over its cells from {words.high} to {words.low}"
        rows.append(Row("", f"each {strip_name(words, body.net)} adds ℓ / Σ(Δx/Δy), {summed}"))
    return rows


def _score_rows(body: SolvedBody, fails: Mask, split_count: int) -> list[Row]:
    facts = body.net.to_dict()
    equation = "Δx = (ab + cd)/2 against Δy = (ac + bd)/2, measured along the sides of each cell"
    passed = f"{facts['passed']} of {facts['cells']} cells, within {SQUARE_WITHIN:.0%}"
    rows = [
        Row("Eq. 4S.1" if body.words.is_thermal else "Test", equation),
        Row("Square", passed, bold=True),
    ]

    is_seen = within(body.window, body.cells.rings[fails]).any(axis=1)
    if not is_seen.all():
        rows.append(Row("", f"the window leaves out {(~is_seen).sum()} of those that fail"))
    if facts["median_mismatch"] is not None:
        angle = f"corners {facts['median_angle_error']:.1f}° off a right angle"
        rows.append(Row("Median", f"Δx and Δy {facts['median_mismatch']:.1%} apart, {angle}"))
    if len(body.reduction.whole.materials_in_use) > 1:
        text = f"Δy is weighted by {body.words.conductivity.symbol}"
        if split_count:
            text += f"; {split_count} of the cells that fail lie in two materials"
        rows.append(Row("Materials", text))
    if body.net.strips_per_lane != 1:
        factor = f"{body.net.strips_per_lane:g}"
        text = f"Δy is multiplied by {factor}, to that of a whole {body.words.lane}"
        rows.append(Row("Strips", text))
    if body.is_revolved:
        text = "Δy is weighted by the radius, so a cell that passes need not look square"
        rows.append(Row("Radius", text))
    return rows
