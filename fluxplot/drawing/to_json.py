"""Turn a drawing of one panel into plain lists and dicts. docs/library.md gives the format."""

import math
from typing import Any

import numpy as np
import shapely

from ..arrays import Points
from .marks import BASELINE_DROP, Brush, Drawing, Fill, Label, Mark, Pen, Stroke, depth_of
from .planar import polylines_of, strings, xy

_FINEST = 0.15  # points: how far a simplified line may stray, which is a fifth of a CSS pixel
_FEW_POINTS = 5  # as an arrowhead has: such a line is not worth simplifying
_POINT_DECIMALS = 2
_HATCH_LINE_WIDTH = 0.5  # points
_HATCH_DOT_RADII = {".": 0.1, "o": 0.2}  # as shares of the spacing
_HATCH_ANGLES = {"-": [0], "/": [45], "|": [90], "\\": [135], "x": [45, 135]}


def to_dict(drawing: Drawing) -> dict[str, Any]:
    """The drawing's marks from back to front, simplified and rounded, with its key and caption."""
    [panel] = drawing.panels
    return {
        "title": drawing.title,
        "window": [float(side) for side in panel.window],
        "scale": float(panel.scale),
        "margin": round(float(panel.margin), 2),
        "marks": _marks(panel.marks, panel.scale),
        "key": [
            [{"text": entry.text, "sample": _marks(entry.sample, scale=1)} for entry in group]
            for group in drawing.key
        ],
        "caption": [
            {"label": row.label, "text": row.text, "bold": row.bold} for row in drawing.caption
        ],
    }


def _marks(marks: tuple[Mark, ...], scale: float) -> list[dict[str, Any]]:
    """`scale` is the number of points to one unit of the marks' coordinates."""
    return [_mark(mark, scale) for mark in sorted(marks, key=depth_of)]


def _mark(mark: Mark, scale: float) -> dict[str, Any]:
    match mark:
        case Stroke():
            fields = {"type": "stroke", **_pen(mark.pen), "lines": _lines(mark, scale)}
        case Fill():
            fields = {"type": "fill", **_brush(mark.brush), "lines": _lines(mark, scale)}
        case Label():
            fields = {"type": "text", **_label(mark)}
    fields["depth"] = int(depth_of(mark))
    if mark.anchor is not None:
        fields["anchor"] = _rounded(np.array([mark.anchor]), scale)
    return fields


def _pen(pen: Pen) -> dict[str, Any]:
    return {"color": pen.color, "width": round(float(pen.width), 3), "dashes": list(pen.dashes)}


def _brush(brush: Brush) -> dict[str, Any]:
    return {"color": brush.color, "opacity": brush.opacity, "hatch": _hatch(brush)}


def _hatch(brush: Brush) -> dict[str, Any] | None:
    """The pattern in measures, as matplotlib draws it: six rows to the inch for each letter."""
    if not brush.hatch:
        return None
    letter = brush.hatch[0]
    spacing = 12 / len(brush.hatch)
    pattern: dict[str, Any] = {"color": brush.hatch_color, "width": _HATCH_LINE_WIDTH}
    if letter in _HATCH_DOT_RADII:
        pattern["radius"] = round(spacing * _HATCH_DOT_RADII[letter], 3)
    else:
        pattern["angles"] = list(_HATCH_ANGLES[letter])
        if letter in "/\\x":
            spacing *= math.sqrt(2)
    return pattern | {"spacing": round(spacing, 3)}


def _label(label: Label) -> dict[str, Any]:
    return {
        "text": label.text,
        "size": round(float(label.size), 2),
        "color": label.color,
        "bold": label.bold,
        "angle": round(label.angle, 1) + 0.0,
        "align": label.align,
        "baseline": round(float(BASELINE_DROP * label.size), 2),
    }


def _lines(mark: Stroke | Fill, scale: float) -> list[list[float]]:
    if mark.anchor is not None:
        scale = 1  # a symbol is in points
    if all(len(line) <= _FEW_POINTS for line in mark.lines):
        return [_rounded(line, scale) for line in mark.lines]
    lines = strings(mark.lines)
    # A speck keeps its shape, since the viewer may zoom in on it.
    tolerances = np.minimum(_FINEST / scale, shapely.length(lines) / 400)
    simplified = shapely.simplify(lines, tolerances, preserve_topology=False)
    return [_rounded(line, scale) for line in polylines_of(simplified)]


def _rounded(points: Points, scale: float) -> list[float]:
    """The flat list x0, y0, x1, y1, …, to a hundredth of a point or so."""
    decimals = _POINT_DECIMALS + round(math.log10(scale))
    return (xy(points).ravel().round(decimals) + 0.0).tolist()  # adding 0 turns -0 into 0
