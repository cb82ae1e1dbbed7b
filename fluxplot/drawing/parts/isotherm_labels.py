"""Write their temperatures on the isotherms."""

import numpy as np
import shapely

from ..body.wording import isotherm_text
from ..page.panel import Panel
from ..page.text_line import TextLine
from ..planar import longest, points_of, rectangles, size_of, stations, touches

_MOST_LABELS = 20
_THIN = 30.0  # points
_SHARES = np.linspace(0.03, 0.97, 48)  # the places along a line that are tried


def label_isotherms(panel: Panel, step: float, size: float = 8.0) -> None:
    """Label the isotherms, which are `step` degrees apart. Of many, only some are labelled."""
    isotherms = panel.shown.isotherms
    levels = sorted(isotherms)
    every = next(n for n in (1, 2, 5, 10) if len(levels) <= n * _MOST_LABELS)

    def text_of(level: float) -> TextLine:
        return TextLine(isotherm_text(level, step), size, panel.style.isotherm.color)

    labeller = _Labeller(panel, most_crossed=0 if every == 1 else 2 * every)
    chosen = levels[every - 1 :: every]
    for level in sorted(chosen, key=lambda level: -shapely.length(isotherms[level]).max()):
        labeller.label(level, text_of(level))

    panel_size = size_of(panel.place)
    if labeller.last_place is None and min(panel_size.real, panel_size.imag) < _THIN:
        # The solid is too thin to write in, so point to a few isotherms that run across it.
        every = next(n for n in (1, 2, 5, 10, 25) if len(levels) <= n * _MOST_LABELS / 2)
        for level in levels[every - 1 :: every]:
            line = isotherms[level][0]
            if shapely.length(line) < _THIN:
                panel.point_out(text_of(level), points_of(line)[[0, -1]], nearest=7)


class _Labeller:
    """Lays each label along its line, clear of other isotherms, and near the label before it."""

    def __init__(self, panel: Panel, most_crossed: int) -> None:
        shown = panel.shown
        self.last_place: complex | None = None
        self._panel = panel
        self._most_crossed = most_crossed
        self._adiabats = shapely.STRtree(shown.adiabats)
        self._isotherms = shapely.STRtree(shown.all_isotherms)
        line_counts = [len(lines) for lines in shown.isotherms.values()]
        self._level_of_line = np.repeat(list(shown.isotherms), line_counts)

    def label(self, level: float, text: TextLine) -> None:
        panel = self._panel
        lines = longest(panel.shown.isotherms[level], 3)
        distances = np.outer(shapely.length(lines), _SHARES).ravel()
        places, along = stations(np.repeat(lines, len(_SHARES)), distances)
        along = np.where(along.real + 1e-3 * along.imag > 0, along, -along)
        outlines = rectangles(places, text.extent, along)
        letters = rectangles(places, complex(text.width, 0.8 * text.size), along)

        place, line = self._isotherms.query(letters, predicate="intersects")
        is_other = self._level_of_line[line] != level
        crossed = np.bincount(place[is_other], minlength=len(places))
        fits = panel.has_room(outlines) & shapely.contains(panel.shown.solid, outlines)
        fits &= ~panel.on_edge(letters) & (crossed <= self._most_crossed)
        if not fits.any():
            return

        if self.last_place is None:
            off_middle = abs(np.tile(_SHARES, len(lines)) - 0.5)
            drift = 40 * off_middle + 15 * abs(along.imag)
        else:
            drift = np.abs(places - self.last_place)
        cost = drift + 45 * touches(outlines, self._adiabats) + 10 * crossed
        best = np.argmin(np.where(fits, cost, np.inf))
        panel.label(text, places[best], along[best])
        self.last_place = places[best]
