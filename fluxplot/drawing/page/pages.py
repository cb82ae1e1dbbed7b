"""The two kinds of page that a figure is drawn on: with all its text, or with the body alone."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence

import numpy as np

from ...geometry.layers import grown
from ...reports.rows import Row
from ..marks import Drawing, KeyEntry, Pen, moved_mark
from ..planar import box_about, size_of, strings
from ..style import Style
from .canvas import Canvas
from .color_bar import BAR_ROOM, ColorBar
from .key import SAMPLE_WIDTH
from .layout import MARGIN, NARROWEST, SIDE, WIDTH, ScaledView, View, arrange
from .panel import Panel
from .text_line import TextLine

# In points
_ABOVE_PANEL = 24.0
_BELOW_PANEL = 42.0
_HEADING_HEIGHT = 14.0
_INTO_MARGIN = 12.0  # how far a panel's labels may reach
_KEY_GAP = 16.0
_KEY_LINE_HEIGHT = 15.0
_CAPTION_INDENT = 84.0


class FigurePage(Canvas, ABC):
    """What a figure is drawn on. Add its title, panels, key and caption, in that order."""

    def __init__(self, style: Style, width: float) -> None:
        super().__init__(style)
        self.width = width
        self._title = ""
        self._panels: list[Panel] = []
        self._scales: list[tuple[KeyEntry, ...]] = []
        self._key: list[tuple[KeyEntry, ...]] = []
        self._caption: list[Row] = []

    @property
    @abstractmethod
    def height(self) -> float: ...

    @abstractmethod
    def add_panels(self, views: list[View]) -> list[Panel]: ...

    def add_title(self, title: str) -> None:
        self._title = title

    def add_color_bar(self, bar: ColorBar) -> None:
        """It goes before the key, and is the first group of the drawing's `key`."""
        self._scales.append(bar.entries(self.style))

    def add_key(self, *groups: Sequence[KeyEntry]) -> None:
        self._key = [tuple(group) for group in groups if group]

    def add_caption(self, rows: list[Row]) -> None:
        self._caption = rows

    def finish(self) -> Drawing:
        return Drawing(
            width=self.width,
            height=self.height,
            marks=tuple(self.marks),
            panels=tuple(panel.finish() for panel in self._panels),
            title=self._title,
            key=(*self._scales, *self._key),
            caption=tuple(self._caption),
        )


class BodyPage(FigurePage):
    """One panel with a margin, as large as fits in `size`. Title, key and caption stay data."""

    def __init__(self, style: Style, size: complex, margin: float) -> None:
        super().__init__(style, size.real)
        self._size = size
        self._margin = margin

    @property
    def height(self) -> float:
        return self._size.imag

    def add_panels(self, views: list[View]) -> list[Panel]:
        [view] = views
        free = self._size - 2 * complex(self._margin, self._margin)
        window_size = size_of(view.extent)
        scale = min(free.real / window_size.real, free.imag / window_size.imag)
        place = box_about(self._size.conjugate() / 2, window_size * scale)
        room = grown(place, self._margin)
        self._panels = [Panel(self.style, view, place, room)]
        return self._panels


class FullPage(FigurePage):
    """A page that is filled from the top down, and is as long as its content."""

    def __init__(self, style: Style, width: float = WIDTH) -> None:
        super().__init__(style, width)
        self._y = -MARGIN  # how far down it is filled

    @property
    def height(self) -> float:
        # A multiple of 4 points is a whole number of pixels.
        return 4 * math.ceil((MARGIN - 4 - self._y) / 4)

    def add_title(self, title: str) -> None:
        super().add_title(title)
        self._add_paragraph(TextLine(title, 14, self.style.ink, bold=True), MARGIN, most_lines=3)
        self._y -= 4

    def add_panels(self, views: list[View]) -> list[Panel]:
        for row in arrange(views, self.width):
            self._add_row(row)
        return self._panels

    def add_color_bar(self, bar: ColorBar) -> None:
        super().add_color_bar(bar)
        bar.draw(self, complex(self.width / 2, self._y), self.width - 2 * (MARGIN + SIDE))
        self._y -= BAR_ROOM

    def add_key(self, *groups: Sequence[KeyEntry]) -> None:
        """Each group starts a new line."""
        super().add_key(*groups)
        for group in self._key:
            self._add_key_group(group)

    def add_caption(self, rows: list[Row]) -> None:
        super().add_caption(rows)
        rule = np.array([MARGIN, self.width - MARGIN]) + 1j * (self._y - 6)
        self.stroke(strings([rule]), Pen(self.style.rule, 0.6))
        self._y -= 14
        for row in rows:
            label = TextLine(row.label, 9, self.style.faint)
            self.write(label, complex(MARGIN, self._y - 6.3), align="left")
            text = TextLine(row.text, 10, self.style.ink, row.bold)
            self._add_paragraph(text, MARGIN + _CAPTION_INDENT, most_lines=4)
            self._y -= 2

    def _add_paragraph(self, text: TextLine, left: float, most_lines: int) -> None:
        for line in text.wrapped(self.width - MARGIN - left, most_lines):
            self.write(line, complex(left, self._y - 0.6 * text.size), align="left")
            self._y -= 1.4 * text.size

    def _add_row(self, row: list[ScaledView]) -> None:
        widths = [max(item.size.real + 2 * SIDE, NARROWEST) for item in row]
        spare = (self.width - 2 * MARGIN - sum(widths)) / len(row)
        height = max(item.size.imag for item in row)
        has_headings = any(item.view.heading for item in row)
        top = self._y - _HEADING_HEIGHT if has_headings else self._y
        bottom = top - _ABOVE_PANEL - height - _BELOW_PANEL

        left = MARGIN
        for item, width in zip(row, widths, strict=True):
            right = left + width + spare
            middle = complex((left + right) / 2, top - _ABOVE_PANEL - height / 2)
            heading = TextLine(item.view.heading, 9.5, self.style.faint)
            for line in heading.wrapped(right - left - 6, most=1):
                self.write(line, complex(middle.real, self._y - 8))
            room_left = left - _INTO_MARGIN if item is row[0] else left
            room_right = right + _INTO_MARGIN if item is row[-1] else right
            room = room_left, bottom + 4, room_right, top
            self._panels.append(Panel(self.style, item.view, box_about(middle, item.size), room))
            left = right
        self._y = bottom

    def _add_key_group(self, entries: Sequence[KeyEntry]) -> None:
        widest = self.width - 2 * MARGIN - SAMPLE_WIDTH - 6
        x = MARGIN
        for entry in entries:
            line = TextLine(entry.text, 8.5, self.style.ink).shortened(widest)
            width = SAMPLE_WIDTH + 5 + line.width
            if x > MARGIN and x + width > self.width - MARGIN:
                x = MARGIN
                self._y -= _KEY_LINE_HEIGHT
            start = complex(x, self._y - _KEY_LINE_HEIGHT / 2)
            self._add_sample(entry, start + SAMPLE_WIDTH / 2)
            self.write(line, start + SAMPLE_WIDTH + 5, align="left")
            x += width + _KEY_GAP
        self._y -= _KEY_LINE_HEIGHT

    def _add_sample(self, entry: KeyEntry, middle: complex) -> None:
        self.marks += [moved_mark(mark, lambda z: z + middle) for mark in entry.sample]
