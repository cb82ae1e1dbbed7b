"""One picture of the body on the page, at true aspect, and the search for room for its labels."""

from functools import cached_property

import numpy as np
import shapely

from ...arrays import Mask, Points, Reals
from ...geometry.curves import Box
from ...geometry.layers import grown
from ..marks import Depth, PanelDrawing, Pen, moved_mark
from ..planar import (
    Geometry,
    box_round,
    corners_of,
    faces_between,
    indexed,
    line_parts,
    middle_of,
    moved,
    near,
    points_of,
    polygon_parts,
    rectangles,
    size_of,
    strings,
    touches,
    within,
    xy,
)
from ..style import WHITE, Style
from .canvas import Canvas
from .layout import View
from .text_line import TextLine

_FINEST = 0.03  # points: finer detail than this is left out of lines
_CROSS = 0.3 * np.array([[-1, 1], [-1j, 1j]])  # two short lines

# Where a label may stand, seen from what it names: the best first.
_DEGREES = [45, 135, -45, -135, 90, 0, 180, -90, 20, 160, -20, -160, 70, 110, -70, -110]
_DIRECTIONS = np.exp(1j * np.radians(_DEGREES))
_FURTHER = np.array([0, 10, 22, 38, 60, 90])  # points
_LONGEST_WITHOUT_LEADER = 6
_SURFACE_MARKS = 4.5  # points from an edge that its hatching or ripples need


class Panel(Canvas):
    """A canvas that shows a view in a box of the page. Its labels stay within `room`.

    The view's extent fills `outer_place`, and its window `place`; mostly they are the same.

    `shown` is what lies in the view's window, in points of the page. No new label may cover the
    outlines in `labels` or in `obstacles`, and the net's lines leave gaps for the former. Nor may
    it cover the `guides`, such as lines of symmetry, though its leader may cross them.
    """

    def __init__(self, style: Style, view: View, place: Box, room: Box) -> None:
        super().__init__(style)
        self.view = view
        self.window = view.window
        self.outer_place = place
        self.room = room
        self.scale = abs(size_of(place)) / abs(size_of(view.extent))  # points to a local unit
        self.place = box_round(self.to_page(corners_of(view.window))) if view.surround else place
        self.labels: list[Geometry] = []
        self.obstacles: list[Geometry] = []
        self.guides: list[Geometry] = []
        # A hair's breadth more keeps the edges that lie along the window's sides.
        self._clip = grown(view.window, 0.05 / self.scale)
        self.shown = view.linework.clipped(self._clip).changed(
            lambda lines: _simplified(moved(lines, self.to_page)),
            lambda areas: shapely.make_valid(moved(areas, self.to_page)),
        )

    def finish(self) -> PanelDrawing:
        """The marks so far, in the file's coordinates."""
        frame = self.view.frame
        window = box_round(frame.to_file(corners_of(self.view.extent)))
        marks = [
            moved_mark(mark, lambda z: frame.to_file(self.from_page(z))) for mark in self.marks
        ]
        return PanelDrawing(window, self.outer_place, self.room, tuple(marks))

    # From local coordinates to the page

    def to_page(self, z: Points) -> Points:
        return middle_of(self.outer_place) + self.scale * (z - middle_of(self.view.extent))

    def from_page(self, z: Points) -> Points:
        return middle_of(self.view.extent) + (z - middle_of(self.outer_place)) / self.scale

    def areas_on_page(self, areas: Geometry) -> Geometry:
        """What shows of an array of local polygons."""
        x0, y0, x1, y1 = shapely.bounds(areas).T
        left, bottom, right, top = self._clip
        is_cut = (x0 < left) | (y0 < bottom) | (x1 > right) | (y1 > top)
        pieces = shapely.intersection(shapely.make_valid(areas[is_cut]), shapely.box(*self._clip))
        return moved(np.concatenate([areas[~is_cut], polygon_parts(pieces)]), self.to_page)

    def shows(self, z: complex) -> bool:
        """Whether a local point is on the solid in this panel."""
        point = shapely.points(xy(self.to_page(np.array(z))))
        return bool(shapely.dwithin(self.shown.solid, point, 0.5))

    # What is where on the page

    def faces(self, lines: Geometry) -> Geometry:
        """The pieces into which lines of the net cut the solid, with its holes among them."""
        # A line ends on the true curve, a hair off the drawn one. A cross on its end joins them.
        loose = lines[~shapely.is_closed(lines)]
        ends = points_of(np.append(shapely.get_point(loose, 0), shapely.get_point(loose, -1)))
        crosses = strings((ends[:, None, None] + _CROSS).reshape(-1, 2))
        rim = [shapely.boundary(self.shown.solid)]
        cuts = [*self.shown.slits.values(), *self.shown.joints.values()]
        return faces_between(np.concatenate([rim, *cuts, lines, crosses]))

    @cached_property
    def drawn_cells(self) -> shapely.STRtree:
        """The faces between all the lines of the net."""
        lines = np.append(self.shown.all_isotherms, self.shown.adiabats)
        return shapely.STRtree(self.faces(lines))

    def holds(self, at: Points) -> Mask:
        """Whether points of the page are in the window."""
        return within(grown(self.place, 1), at)

    def is_free(self, outlines: Geometry) -> Mask:
        return ~touches(outlines, shapely.STRtree(self.labels + self.obstacles))

    def has_room(self, outlines: Geometry) -> Mask:
        left, bottom, right, top = shapely.bounds(outlines).T
        is_inside = within(self.room, left + 1j * bottom) & within(self.room, right + 1j * top)
        return is_inside & self.is_free(outlines) & ~self.on_guide(outlines)

    def on_guide(self, outlines: Geometry, clearance: float = 0) -> Mask:
        if not self.guides:
            return np.zeros(len(outlines), dtype=bool)
        return touches(outlines, shapely.STRtree(self.guides), clearance)

    def on_solid(self, outlines: Geometry) -> Mask:
        return shapely.intersects(self.shown.solid, outlines)

    def on_edge(self, outlines: Geometry, clearance: float = 1.5) -> Mask:
        """Whether each outline would cover any of an edge's line."""
        return near(outlines, self._edges, clearance)

    def clear_of_labels(self, lines: Geometry) -> Geometry:
        """The lines, with a gap wherever a label stands."""
        lines = line_parts(lines)
        is_hit = touches(lines, shapely.STRtree(self.labels))
        if is_hit.any():
            lines[is_hit] = shapely.difference(lines[is_hit], shapely.union_all(self.labels))
        return lines

    # Labels

    def label(self, line: TextLine, at: complex, along: complex = 1) -> None:
        """Write, and keep other labels off."""
        self.write(line, at, along)
        self.labels.extend(rectangles(np.array([at]), line.extent, along))

    def badge(self, line: TextLine, at: complex, outline: Geometry) -> None:
        """Write on a white plate, and keep other labels off."""
        self.plate(outline, WHITE, line.color, anchor=at)
        self.write(line, at)
        self.labels.append(outline)

    def try_label(self, line: TextLine, centers: Points, along: complex = 1) -> bool:
        """Put a label at the first of the centres where it covers no edge and no other label."""
        outlines = rectangles(centers, line.extent, along)
        free = np.flatnonzero(self.has_room(outlines) & ~self.on_edge(outlines, clearance=0))
        if len(free):
            self.label(line, centers[free[0]], along)
        return bool(len(free))

    def point_out(
        self, line: TextLine, targets: Points, nearest: float = 4.0, rivals: Geometry = None
    ) -> bool:
        """Label one of the targets: off the solid if that is near, and with a leader if need be.

        `rivals` is a geometry to which the label must not seem to belong. Says whether there
        was room.
        """
        grids = np.meshgrid(targets, nearest + _FURTHER, _DIRECTIONS, indexing="ij")
        target, gap, outwards = (grid.ravel() for grid in grids)  # one of each to a candidate
        centers = beside(line, target, outwards, gap)
        outlines = rectangles(centers, line.extent + 2 + 2j)
        stem_starts = target + outwards * np.minimum(gap, 3.5)
        stems = strings(np.column_stack([stem_starts, target + outwards * gap]))

        fits = self.has_room(outlines) & ~near(outlines, self._rim, 1)
        fits &= ~touches(stems, shapely.STRtree(self.labels))
        if not fits.any():
            return False

        covers_solid = self.on_solid(outlines)
        is_doubtful = shapely.dwithin(rivals, outlines, nearest + 3)
        cost = gap + 30 * covers_solid + 25 * is_doubtful
        cost[fits] += 15 * self.on_edge(outlines[fits], _SURFACE_MARKS)
        cost[fits] += 200 * self.on_edge(outlines[fits])
        cost[fits] += 100 * ~self.is_free(stems[fits])
        best = np.argmin(np.where(fits, cost, np.inf))

        if covers_solid[best]:
            rounded = shapely.buffer(shapely.buffer(outlines[best], -2), 2)
            self.plate(rounded, WHITE, line.color, anchor=centers[best])
        self.label(line, centers[best])
        self.labels.append(outlines[best])
        if gap[best] > _LONGEST_WITHOUT_LEADER or is_doubtful[best]:
            leader = strings([target[best] + outwards[best] * np.array([0, gap[best]])])
            self.stroke(leader, Pen(line.color, 0.7, depth=Depth.MARK))
            self.obstacles.extend(leader)
        return True

    @cached_property
    def _edges(self) -> Geometry:
        return indexed(self.shown.all_edges)

    @cached_property
    def _rim(self) -> Geometry:
        """All that bounds the solid: surfaces, slits, cuts and the sides of the window."""
        rings = line_parts(shapely.boundary(self.shown.solid))
        return indexed(np.concatenate([rings, *self.shown.slits.values()]))


def beside(line: TextLine, at: Points, outwards: Points, gap: Reals | float) -> Points:
    """The centres of a label whose nearest side or corner stands off from each point."""
    half = line.extent / 2
    rightwards = np.clip(2 * outwards.real, -1, 1)
    upwards = np.clip(2 * outwards.imag, -1, 1)
    return at + outwards * gap + rightwards * half.real + 1j * upwards * half.imag


def _simplified(lines: Geometry) -> Geometry:
    # A speck of a hole keeps its points, so that it still shows as a dot.
    tolerances = np.minimum(_FINEST, shapely.length(lines) / 100)
    return shapely.simplify(lines, tolerances, preserve_topology=False)
