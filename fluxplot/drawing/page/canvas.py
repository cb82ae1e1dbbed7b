"""Record marks. All that is given to a canvas is in points of the page."""

import cmath
import math

import shapely

from ...arrays import Points
from ..marks import Align, Brush, Depth, Fill, Label, Mark, Pen, Stroke
from ..planar import Geometry, line_parts, polygon_parts, polylines_of
from ..style import Style
from .text_line import TextLine


class Canvas:
    """A growing list of marks. One that is given an `anchor` is a symbol, and keeps its size."""

    def __init__(self, style: Style) -> None:
        self.style = style
        self.marks: list[Mark] = []

    def stroke(self, lines: Geometry, pen: Pen, anchor: complex | None = None) -> None:
        lines = line_parts(lines)
        if len(lines):
            self.marks.append(Stroke(_relative(lines, anchor), pen, anchor))

    def fill(self, areas: Geometry, brush: Brush, anchor: complex | None = None) -> None:
        rings = shapely.get_rings(shapely.orient_polygons(polygon_parts(areas)))
        is_visible = brush.hatch or brush.color != "none"
        if len(rings) and is_visible:
            self.marks.append(Fill(_relative(rings, anchor), brush, anchor))

    def fill_symbols(self, polygons: Geometry, brush: Brush, anchors: Points) -> None:
        """Fill polygons that have no holes, each as a symbol with its own anchor."""
        rings = polylines_of(shapely.get_exterior_ring(shapely.orient_polygons(polygons)))
        for ring, anchor in zip(rings, anchors, strict=True):
            self.marks.append(Fill((ring - anchor,), brush, anchor))

    def plate(self, area: Geometry, color: str, rim: str, anchor: complex | None = None) -> None:
        """A filled shape with a thin rim, over the net."""
        self.fill(area, Brush(color, depth=Depth.MARK), anchor)
        self.stroke(shapely.boundary(area), Pen(rim, 0.6, depth=Depth.MARK), anchor)

    def write(
        self, line: TextLine, at: complex, along: complex = 1, align: Align = "center"
    ) -> None:
        """`at` is half way up the digits, and `along` is the direction of writing."""
        angle = math.degrees(cmath.phase(along))
        label = Label(line.text, line.size, line.color, line.bold, complex(at), angle, align)
        self.marks.append(label)


def _relative(lines: Geometry, anchor: complex | None) -> tuple[Points, ...]:
    polylines = polylines_of(lines)
    return polylines if anchor is None else tuple(line - anchor for line in polylines)
