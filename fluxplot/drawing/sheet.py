"""A page that is drawn on in points, from the top down. x runs from 0 to the right, and y from 0 into the negative."""

import cmath
import math

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Bbox, BboxTransformFrom

from ..arrays import Mask
from ..geometry.curves import Box
from .lettering import Words
from .saving import Page
from .shapes import Geometry, line_parts, polygon_parts, rectangles
from .style import WHITE, Brush, Depth, Pen, Style

WIDTH, MARGIN = 648.0, 20.0
_LINES_PER_PATH = 500  # Agg refuses a path that covers too many pixels


class Sheet:
    """`y` is how far down the page is filled. No label may cover the outlines in `taken`, or the `leaders`."""

    def __init__(self, style: Style, width: float = WIDTH) -> None:
        self.style, self.width, self.y = style, width, -MARGIN
        self.taken: list[Geometry] = []
        self.leaders: list[Geometry] = []
        self._figure = Page(facecolor=WHITE)
        self._extent = Bbox.unit()
        self._transform = BboxTransformFrom(self._extent) + self._figure.transFigure
        self._axes: list[tuple[Box, Box]] = []

    def stroke(self, lines: Geometry, pen: Pen) -> None:
        lines = line_parts(lines)
        for first in range(0, len(lines), _LINES_PER_PATH):
            patch = PathPatch(
                _path(lines[first : first + _LINES_PER_PATH]), fill=False, joinstyle="round"
            )
            patch.set_edgecolor(pen.color)
            patch.set_linewidth(pen.width)
            patch.set_capstyle("butt" if pen.dashes else "round")
            if pen.dashes:
                patch.set_linestyle((0, [dash / pen.width for dash in pen.dashes]))
            self._add(patch, pen.depth)

    def fill(self, areas: Geometry, brush: Brush) -> None:
        rings = shapely.get_rings(shapely.orient_polygons(polygon_parts(areas)))
        if len(rings) and (brush.hatch or brush.color != "none"):
            colors = {"facecolor": brush.color, "edgecolor": brush.hatch_color}
            self._add(
                PathPatch(_path(rings), lw=0, hatch=brush.hatch, alpha=brush.opacity, **colors),
                brush.depth,
            )

    def plate(self, areas: Geometry, color: str, rim: str) -> None:
        """A filled mark with a thin rim, over the drawing."""
        self.fill(areas, Brush(color, depth=Depth.MARK))
        self.stroke(shapely.boundary(areas), Pen(rim, 0.6, depth=Depth.MARK))

    def write(self, words: Words, at: complex, along: complex = 1, align: str = "center") -> None:
        """`at` is half way up the figures, at the text's left, center or right."""
        base = at - 0.365j * words.size * along
        text = Text(
            base.real,
            base.imag,
            words.text,
            color=words.color,
            fontproperties=words.font,
            parse_math=False,
        )
        text.set_horizontalalignment(align)  # type: ignore[arg-type]
        text.set_rotation_mode("anchor")
        text.set_rotation(math.degrees(cmath.phase(along)))
        self._add(text, Depth.TEXT)

    def label(self, words: Words, at: complex, along: complex = 1) -> None:
        """Write within a drawing, and keep other labels off."""
        self.write(words, at, along)
        self.taken.extend(rectangles(np.array([at]), label_size(words), along))

    def is_free(self, outlines: Geometry) -> Mask:
        return ~touches(outlines, shapely.STRtree(self.taken + self.leaders))

    def clear_of_labels(self, lines: Geometry) -> Geometry:
        """The lines, with a gap wherever a label stands."""
        lines, tree = line_parts(lines), shapely.STRtree(self.taken)
        hit = touches(lines, tree)
        lines[hit] = (
            shapely.difference(lines[hit], shapely.union_all(self.taken)) if hit.any() else []
        )
        return lines

    def paragraph(self, words: Words, left: float = MARGIN, most: int = 4) -> None:
        for line in words.wrapped(self.width - MARGIN - left, most):
            self.write(line, complex(left, self.y - 0.6 * words.size), align="left")
            self.y -= 1.4 * words.size

    def add_axes(self, place: Box, limits: Box) -> None:
        """Invisible axes over a drawing, for users to add to it in the file's coordinates."""
        self._axes.append((place, limits))

    def finish(self, height: float | None = None) -> Page:
        height = height or 4 * math.ceil((MARGIN - 4 - self.y) / 4)
        self._extent.set_points(np.array([[0, -height], [self.width, 0]]))
        self._figure.set_size_inches(self.width / 72, height / 72)
        for (x0, y0, x1, y1), limits in self._axes:
            place = x0 / self.width, 1 + y0 / height, (x1 - x0) / self.width, (y1 - y0) / height
            axes = self._figure.add_axes(
                place, xlim=limits[::2], ylim=limits[1::2], zorder=max(Depth) + 1
            )
            axes.set_axis_off()
        return self._figure

    def _add(self, artist: Artist, depth: Depth) -> None:
        artist.set_transform(self._transform)
        artist.set_zorder(depth)
        artist.set_snap(False)
        self._figure.add_artist(artist)


def label_size(words: Words) -> complex:
    return complex(words.width + 4, 1.1 * words.size + 1)


def touches(shapes: Geometry, tree: shapely.STRtree, within: float = 0) -> Mask:
    """Whether each shape comes within a distance of anything in the tree."""
    hits = tree.query(shapes, "dwithin", within) if within else tree.query(shapes, "intersects")
    return np.bincount(hits[0], minlength=len(shapes)) > 0


def _path(lines: Geometry) -> Path:
    coordinates, owner = shapely.get_coordinates(lines, return_index=True)
    return Path(coordinates, np.where(np.diff(owner, prepend=-1), Path.MOVETO, Path.LINETO))
