"""Turn a drawing into matplotlib's artists: a Figure of its own, or marks in a user's Axes."""

import cmath
import math
from collections.abc import Iterator

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import (
    Affine2D,
    Bbox,
    BboxTransform,
    BboxTransformFrom,
    ScaledTranslation,
    Transform,
)

from ..arrays import Points
from .fonts import font_for, with_stand_ins
from .marks import (
    BASELINE_DROP,
    Depth,
    Drawing,
    Fill,
    Label,
    Mark,
    PanelDrawing,
    Stroke,
    depth_of,
)
from .planar import xy
from .saving import PortableFigure
from .settings import own_settings
from .style import WHITE

_POINTS_PER_INCH = 72
_LINES_PER_PATH = 500  # Agg refuses a path that covers too many pixels


@own_settings()
def to_figure(drawing: Drawing) -> Figure:
    """The drawing as a Figure, with invisible Axes in the file's coordinates over each panel."""
    inches = drawing.width / _POINTS_PER_INCH, drawing.height / _POINTS_PER_INCH
    figure = PortableFigure(figsize=inches, facecolor=WHITE)
    page_box = Bbox.from_extents(0, -drawing.height, drawing.width, 0)
    page = BboxTransformFrom(page_box) + figure.transFigure
    points = Affine2D().scale(1 / _POINTS_PER_INCH) + figure.dpi_scale_trans

    groups = [(drawing.marks, page)]
    for panel in drawing.panels:
        to_page = BboxTransform(Bbox.from_extents(*panel.window), Bbox.from_extents(*panel.place))
        groups.append((panel.marks, to_page + page))
        _add_invisible_axes(figure, drawing, panel)
    for marks, transform in groups:
        for mark in marks:
            for artist in _artists(mark, transform, points):
                figure.add_artist(artist)
    return figure


def size_in_points(axes: Axes) -> complex:
    """The width + i·height that the Axes may fill."""
    box = axes.get_position(original=True).transformed(axes.figure.transSubfigure)
    return complex(box.width, box.height) * _POINTS_PER_INCH / axes.figure.dpi


@own_settings()
def draw_in_axes(drawing: Drawing, axes: Axes, magnification: float) -> None:
    """Add a drawing of one panel to the Axes, and set their limits to hold it.

    `magnification` applies to all that is measured in points: pens, letters and symbols.
    """
    [panel] = drawing.panels
    points = Affine2D().scale(magnification / _POINTS_PER_INCH) + axes.figure.dpi_scale_trans
    for mark in panel.marks:
        for artist in _artists(mark, axes.transData, points, magnification):
            # Below 1, so that all that the user adds lies on top.
            artist.set_zorder(depth_of(mark) / 10)
            artist.set_in_layout(False)
            if isinstance(artist, Text):
                artist.set_text(with_stand_ins(artist.get_text(), artist.get_fontproperties()))
            axes.add_artist(artist)

    left, bottom, right, top = panel.window
    margin = panel.margin / panel.scale
    axes.update_datalim([(left, bottom), (right, top)])
    axes.set_xlim(left - margin, right + margin)
    axes.set_ylim(bottom - margin, top + margin)
    axes.set_aspect("equal")


def _add_invisible_axes(figure: Figure, drawing: Drawing, panel: PanelDrawing) -> None:
    left, bottom, right, top = panel.place
    shares = (
        left / drawing.width,
        1 + bottom / drawing.height,
        (right - left) / drawing.width,
        (top - bottom) / drawing.height,
    )
    x0, y0, x1, y1 = panel.window
    axes = figure.add_axes(shares, xlim=(x0, x1), ylim=(y0, y1), zorder=max(Depth) + 1)
    axes.set_axis_off()


def _artists(
    mark: Mark, transform: Transform, points: Transform, magnification: float = 1.0
) -> Iterator[Artist]:
    """`transform` takes the mark's coordinates to pixels, and `points` does so for offsets."""
    artists: list[Artist]
    if isinstance(mark, Label):
        drop = -1j * BASELINE_DROP * mark.size * cmath.rect(1, math.radians(mark.angle))
        transform = transform + _shift_to(drop, points)
        artists = [_text(mark, magnification)]
    else:
        if mark.anchor is not None:
            transform = points + _shift_to(mark.anchor, transform)
        artists = _outlines(mark, magnification) if isinstance(mark, Stroke) else [_area(mark)]
    for artist in artists:
        artist.set_transform(transform)
        artist.set_zorder(depth_of(mark))
        artist.set_snap(False)
        yield artist


def _shift_to(point: complex, transform: Transform) -> Transform:
    return ScaledTranslation(point.real, point.imag, transform)  # type: ignore[arg-type]


def _outlines(stroke: Stroke, magnification: float) -> list[Artist]:
    pen = stroke.pen
    patches: list[Artist] = []
    for first in range(0, len(stroke.lines), _LINES_PER_PATH):
        path = _path(stroke.lines[first : first + _LINES_PER_PATH])
        patch = PathPatch(path, fill=False, joinstyle="round", edgecolor=pen.color)
        patch.set_linewidth(pen.width * magnification)
        patch.set_capstyle("butt" if pen.dashes else "round")
        if pen.dashes:
            patch.set_linestyle((0, [dash / pen.width for dash in pen.dashes]))
        patches.append(patch)
    return patches


def _area(fill: Fill) -> Artist:
    brush = fill.brush
    return PathPatch(
        _path(fill.lines),
        linewidth=0,
        facecolor=brush.color,
        edgecolor=brush.hatch_color,
        hatch=brush.hatch,
        alpha=brush.opacity,
    )


def _text(label: Label, magnification: float) -> Artist:
    return Text(
        label.anchor.real,
        label.anchor.imag,
        label.text,
        color=label.color,
        fontproperties=font_for(label.text, label.size * magnification, label.bold),
        horizontalalignment=label.align,
        rotation=label.angle,
        rotation_mode="anchor",
        parse_math=False,
    )


def _path(lines: tuple[Points, ...]) -> Path:
    vertices = xy(np.concatenate(lines))
    starts = np.cumsum([0] + [len(line) for line in lines[:-1]])
    codes = np.full(len(vertices), Path.LINETO)
    codes[starts] = Path.MOVETO
    return Path(vertices, codes)
