"""Compares the boundaries of hatches with the curves that are drawn."""

from collections import Counter
from typing import Any

import numpy as np
import shapely

from ..traced.notes import Notes, on_layers
from ..traced.pieces import Loop, Piece, extent, place, sample
from ..traced.planar import area_of, enclosed_cells, linework, multipoint, spot, spots, tree_of
from .contents import Marks
from .leftovers import Solid
from .network import SAME, connected, snapped

_ON_A_CURVE = 5e-3  # of a boundary's size; some programs store it as a coarse polygon
_SPECK = 5e-3  # of the outline's area: an arrowhead or a dot is smaller


class Hatching:
    """The boundaries of hatches that the curves do not repeat. `undrawn` holds their pieces."""

    def __init__(self, hatching: list[Piece], curves: list[Piece]) -> None:
        size = extent(sample(hatching)) if hatching else 0.0
        paths = connected(snapped(hatching, SAME * size)) if size else []
        drawn = tree_of(curves) if paths else None
        self._path_counts = Counter(path[0].entity for path in paths)
        self._paths = [(path, _enclosed(path)) for path in paths if not _is_drawn(path, drawn)]
        self.undrawn = [piece for path, _ in self._paths for piece in path]

    def shows_another_solid(self, solid: Solid, at: complex | None) -> bool:
        """Whether the curves seem only a hole in the hatched part, a note by it, or its frame."""
        if at is not None:
            around = [area for _, area in self._paths if area.contains(spot(at))]
            return any(solid.whole.contains_properly(area) for area in around)
        return any(self._is_the_part(path[0].entity, area, solid) for path, area in self._paths)

    def _is_the_part(self, hatch: int, area: Any, solid: Solid) -> bool:
        if self._path_counts[hatch] == 1:  # with no holes, it may be only shading
            return False
        undrawn = [other for path, other in self._paths if path[0].entity == hatch]
        if area.contains_properly(solid.whole):
            return len(undrawn) < self._path_counts[hatch]
        if solid.whole.contains_properly(area):
            return not solid.holes and any(area.contains_properly(other) for other in undrawn)
        return area.area > solid.whole.area and not area.intersects(solid.whole)

    def warn_of_undrawn_edges(self, solid: Solid, notes: Notes) -> None:
        for path, area in self._paths:
            is_island = self._path_counts[path[0].entity] > 1
            is_large = area.area > _SPECK * solid.whole.area
            if (is_island or is_large) and area.intersects(solid.area):
                notes.warnings.append(
                    f"Skipped a hatch{on_layers([path[0].layer])} whose boundary, at "
                    f"{place(path[0].start, solid.size)}, is not drawn. If that is an edge of the "
                    "section, draw it, or pick the hatch's layer with 'only'."
                )
                return


def warn_of_label_boxes(islands: list[Loop], marks: Marks, notes: Notes) -> None:
    """A hatch keeps off a label by a box round it.

    Most programs flag that box, and it is then never read.
    """
    texts = multipoint(text.at for text in marks.texts)
    for island in islands:
        is_box = len(island) == 4 and all(piece.is_straight for piece in island)
        size = extent(sample(island))
        if is_box and shapely.dwithin(area_of(island), texts, _ON_A_CURVE * size):
            notes.warnings.append(
                f"The hatching leaves a box round a text at {place(island[0].start, size)}, which "
                "was read as a hole. If it is none, hatch the section without its text."
            )


def _is_drawn(path: list[Piece], drawn: Any) -> bool:
    """Whether all of a path lies on the curves in the search tree `drawn`."""
    points = np.concatenate([piece.at(np.array([0.0, 0.3, 0.7])) for piece in path])
    near, _ = drawn.query(spots(points), "dwithin", _ON_A_CURVE * extent(points))
    return len(set(near.tolist())) == len(points)


def _enclosed(path: list[Piece]) -> Any:
    cells = enclosed_cells(linework(path))
    return shapely.union_all(shapely.make_valid(cells))
