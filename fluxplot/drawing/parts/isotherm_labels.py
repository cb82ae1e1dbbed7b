"""Write their temperatures on the isotherms."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import shapely

from ..body.wording import isotherm_text
from ..page.panel import Panel
from ..page.text_line import TextLine
from ..planar import indexed, longest, near, points_of, rectangles, size_of, stations, xy

_MOST_LABELS = 20
_FEWEST_LABELS = 2
_MOST_RETRIES = 6
_SMALL = 6.5  # points
_THIN = 30.0  # points
_SHARES = np.linspace(0.03, 0.97, 48)  # the places along a line that are tried


def label_isotherms(panel: Panel, step: float, size: float = 8.0, insist: bool = True) -> None:
    """Label the isotherms, which are `step` degrees apart. Of many, only some are labelled.

    If none has room, and `insist`, a few get leaders.
    """
    isotherms = panel.shown.isotherms
    levels = sorted(isotherms)
    every = next(n for n in (1, 2, 5, 10) if len(levels) <= n * _MOST_LABELS)

    def text_of(level: float) -> TextLine:
        return TextLine(isotherm_text(level, step), size, panel.style.isotherm.color)

    labeller = _Labeller(panel)
    chosen = levels[every - 1 :: every]
    chosen.sort(key=lambda level: -shapely.length(isotherms[level]).max())
    most_crossed = 0 if every == 1 else 2 * every
    missed = [level for level in chosen if not labeller.label(level, text_of(level), most_crossed)]

    # Two numbers tell the reader all the rest. For those, crowded isotherms may be crossed.
    wanted = _FEWEST_LABELS - (len(chosen) - len(missed))
    for level in missed[:_MOST_RETRIES]:
        small = replace(text_of(level), size=_SMALL)
        if wanted > 0 and labeller.label(level, small, most_crossed + 2):
            wanted -= 1

    if insist and labeller.last_place is None:
        _point_out(panel, {level: text_of(level) for level in levels})


def _point_out(panel: Panel, texts: Mapping[float, TextLine]) -> None:
    """Label a few isotherms by leaders, where they lie in a layer that is too thin to write in."""
    levels = list(texts)
    every = next(n for n in (1, 2, 5, 10, 25) if len(levels) <= n * _MOST_LABELS / 2)
    size = size_of(panel.place)
    is_strip = min(size.real, size.imag) < _THIN
    for level in levels[every - 1 :: every]:
        [line] = longest(panel.shown.isotherms[level], 1)
        if shapely.length(line) < _THIN:
            panel.point_out(texts[level], points_of(line)[[0, -1]], nearest=7)
        elif not is_strip and level in (levels[every - 1], levels[-1]):
            targets, _ = stations(line, shapely.length(line) * _SHARES[6::12])
            panel.point_out(texts[level], targets, nearest=7)


class _Labeller:
    """Lays each label along its line, clear of other isotherms, and near the label before it."""

    def __init__(self, panel: Panel) -> None:
        shown = panel.shown
        self.last_place: complex | None = None
        self._panel = panel
        self._adiabats = indexed(shown.adiabats)
        self._isotherms = shapely.STRtree(shown.all_isotherms)
        line_counts = [len(lines) for lines in shown.isotherms.values()]
        self._level_of_line = np.repeat(list(shown.isotherms), line_counts)

    def label(self, level: float, text: TextLine, most_crossed: int) -> bool:
        """Says whether there was room, across at most so many other isotherms."""
        panel = self._panel
        lines = longest(panel.shown.isotherms[level], 3)
        places, along = np.hstack([stations(line, line.length * _SHARES) for line in lines])
        along = np.where(along.real + 1e-3 * along.imag > 0, along, -along)
        if panel.on_guide(shapely.points(xy(places[::8])), clearance=0.2).all():
            # This isotherm is a line of symmetry, which leaves no gap: stand beside it.
            places = places + 1j * along * (text.extent.imag / 2 + 1)
        outlines = rectangles(places, text.extent, along)
        letters = rectangles(places, complex(text.width, 0.8 * text.size), along)

        # Each test is slower than the one before, and is put only to the places still left.
        fits = shapely.contains(panel.shown.solid, outlines)
        fits[fits] = panel.has_room(outlines[fits])
        fits[fits] = ~panel.on_edge(letters[fits])
        crossed = np.zeros(len(places), dtype=int)
        place, line = self._isotherms.query(letters[fits], predicate="intersects")
        is_other = self._level_of_line[line] != level
        crossed[fits] = np.bincount(place[is_other], minlength=fits.sum())
        fits &= crossed <= most_crossed
        if not fits.any():
            return False

        if self.last_place is None:
            off_middle = abs(np.tile(_SHARES, len(lines)) - 0.5)
            drift = 40 * off_middle + 15 * abs(along.imag)
        else:
            drift = np.abs(places - self.last_place)
        cost = drift + 10 * crossed
        cost[fits] += 45 * near(outlines[fits], self._adiabats)
        best = np.argmin(np.where(fits, cost, np.inf))
        panel.label(text, places[best], along[best])
        self.last_place = places[best]
        return True
