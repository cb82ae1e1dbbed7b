"""One drawing on the sheet, at true aspect, and the search for room for its labels."""

from functools import cached_property

import numpy as np
import shapely

from ..arrays import Mask, Points, Reals
from ..geometry.curves import Box
from ..geometry.layers import grown
from .lettering import Words
from .scene import Scene
from .shapes import (
    Geometry,
    faces_between,
    line_parts,
    middle_of,
    moved,
    points_of,
    polygon_parts,
    rectangles,
    size_of,
    strings,
    within,
)
from .sheet import Sheet, label_size, touches
from .style import WHITE, Depth, Pen

_FINEST = 0.03  # points: finer detail than this is left out of lines
_DIRECTIONS = np.exp(
    1j * np.radians([45, 135, -45, -135, 90, 0, 180, -90, 20, 160, -20, -160, 70, 110, -70, -110])
)


class Panel:
    """Shows the `window` of a scene in the box `place` on the page. Its labels stay within `room`."""

    def __init__(self, sheet: Sheet, scene: Scene, window: Box, place: Box, room: Box) -> None:
        self.sheet, self.style, self.window, self.place, self.room = (
            sheet,
            sheet.style,
            window,
            place,
            room,
        )
        self.scale = abs(size_of(place)) / abs(size_of(window))
        # A hair's breadth more keeps the edges that lie along the window's sides.
        self._clip = grown(window, 0.05 / self.scale)
        self.scene = scene.clipped(self._clip).changed(
            lambda lines: _simplified(moved(lines, self.to_page)),
            lambda areas: shapely.make_valid(moved(areas, self.to_page)),
        )

    def to_page(self, z: Points) -> Points:
        return middle_of(self.place) + self.scale * (z - middle_of(self.window))

    def from_page(self, z: Points) -> Points:
        return middle_of(self.window) + (z - middle_of(self.place)) / self.scale

    def lines(self, lines: Geometry) -> Geometry:
        """What shows of more lines, on the page."""
        return moved(line_parts(shapely.clip_by_rect(lines, *self._clip)), self.to_page)

    def areas(self, areas: Geometry) -> Geometry:
        x0, y0, x1, y1 = shapely.bounds(areas).T
        left, bottom, right, top = self._clip
        cut = (x0 < left) | (y0 < bottom) | (x1 > right) | (y1 > top)
        shown = shapely.intersection(shapely.make_valid(areas[cut]), shapely.box(*self._clip))
        return moved(np.concatenate([areas[~cut], polygon_parts(shown)]), self.to_page)

    def faces(self, lines: Geometry) -> Geometry:
        """The pieces into which lines of the net cut the solid, with its holes among them."""
        # A line ends on the true curve, a hair off the drawn one. A small cross on its end closes the gap.
        loose = lines[~shapely.is_closed(lines)]
        ends = points_of(np.append(shapely.get_point(loose, 0), shapely.get_point(loose, -1)))
        crosses = strings(
            (ends[:, None, None] + 0.3 * np.array([[-1, 1], [-1j, 1j]])).reshape(-1, 2)
        )
        rim = [shapely.boundary(self.scene.solid)]
        return faces_between(np.concatenate([rim, *self.scene.slits.values(), lines, crosses]))

    @cached_property
    def drawn_cells(self) -> shapely.STRtree:
        return shapely.STRtree(self.faces(np.append(self.scene.all_isotherms, self.scene.adiabats)))

    def shows(self, z: complex) -> bool:
        """Whether a point is on the solid in this panel."""
        at = self.to_page(np.array(z))
        return bool(shapely.dwithin(self.scene.solid, shapely.points(at.real, at.imag), 0.5))

    def holds(self, at: Points) -> Mask:
        """Whether points of the page are in the window."""
        return within(grown(self.place, 1), at)

    def has_room(self, outlines: Geometry) -> Mask:
        return shapely.contains(shapely.box(*self.room), outlines) & self.sheet.is_free(outlines)

    def on_solid(self, outlines: Geometry) -> Mask:
        return shapely.intersects(self.scene.solid, outlines)

    def on_edge(self, outlines: Geometry, clearance: float = 1.5) -> Mask:
        """Whether each outline would cover any of an edge's line."""
        return touches(outlines, self._edges, clearance)

    def beside(self, words: Words, at: Points, outwards: Points, gap: Reals | float) -> Points:
        """The centres of a label whose nearest side or corner stands off from each point."""
        half = label_size(words) / 2
        right, up = np.clip(2 * outwards.real, -1, 1), np.clip(2 * outwards.imag, -1, 1)
        return at + outwards * gap + right * half.real + 1j * up * half.imag

    def try_label(self, words: Words, centers: Points, along: complex = 1) -> bool:
        """Put a label at the first of the centres where it covers no edge and no other label."""
        outlines = rectangles(centers, label_size(words), along)
        free = np.flatnonzero(self.has_room(outlines) & ~touches(outlines, self._edges))
        if len(free):
            self.sheet.label(words, centers[free[0]], along)
        return bool(len(free))

    def point_out(self, words: Words, targets: Points, nearest: float = 4.0) -> bool:
        """Label one of the targets, off the solid if that is near, and with a leader unless it is very near."""
        gaps = nearest + np.array([0, 10, 22, 38, 60])
        target, gap, outwards = (
            a.ravel() for a in np.meshgrid(targets, gaps, _DIRECTIONS, indexing="ij")
        )
        centers = self.beside(words, target, outwards, gap)
        outlines = rectangles(centers, label_size(words) + 2 + 2j)
        leaders = shapely.shortest_line(shapely.points(target.real, target.imag), outlines)
        stems = strings(
            np.column_stack([target + outwards * np.minimum(gap, 5), target + outwards * gap])
        )
        covers = self.on_solid(outlines)
        cost = (
            gap + 30 * covers + 100 * self.on_edge(outlines, 3) + 100 * ~self.sheet.is_free(stems)
        )
        cost += 100 * self.on_edge(outlines)
        cost = np.where(
            self.has_room(outlines) & ~touches(stems, shapely.STRtree(self.sheet.taken)),
            cost,
            np.inf,
        )
        if np.isinf(cost[best := int(np.argmin(cost))]):
            return False
        if covers[best]:
            self.sheet.plate(
                shapely.buffer(shapely.buffer(outlines[best], -2), 2), WHITE, words.color
            )
        self.sheet.label(words, centers[best])
        self.sheet.taken.append(outlines[best])
        if gap[best] > 6:
            self.sheet.stroke(leaders[best], Pen(words.color, 0.7, depth=Depth.MARK))
            self.sheet.leaders.append(leaders[best])
        return True

    @cached_property
    def _edges(self) -> shapely.STRtree:
        return shapely.STRtree(self.scene.all_edges)


def _simplified(lines: Geometry) -> Geometry:
    """A speck of a hole keeps its points, so that it still shows as a dot."""
    return shapely.simplify(
        lines, np.minimum(_FINEST, shapely.length(lines) / 100), preserve_topology=False
    )
