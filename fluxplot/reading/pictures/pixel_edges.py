"""Traces a picture in flat colours along the very edges of its pixels, as atlc sees it.

Fitted edges suit curves. But a fit may move an interface by a pixel where a strip lies on it, and
the field there is the strongest of all.
"""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np
import shapely
from scipy import ndimage

from ...arrays import Indices, Mask
from ..traced.fills import Fill
from ..traced.notes import Notes
from ..traced.pieces import Loop, Piece
from .colors import SOLID, Color
from .specks import SPECK

_FEW_STEPS = 4  # more steps of one pixel than this make a curve or a slope
_MOST_CORNERS = 3000
_BORDER = -1


def suits_pixel_edges(labels: Indices, colors: Sequence[Color], notes: Notes) -> bool:
    """Whether the picture is of boxes alone, or has what a fit would spoil.

    `labels` is (rows, columns), and holds the index of each pixel's colour.
    """
    is_solid = np.array([color.meaning == SOLID for color in colors])[labels]
    corners, steps = _corners(labels)
    if steps <= _FEW_STEPS and corners <= _MOST_CORNERS:
        return True
    patches, _ = ndimage.label(~is_solid, np.ones((3, 3)))
    has_wire = bool((np.bincount(patches.ravel())[1:] <= SPECK).any())
    if not (has_wire or _has_face_on_interface(labels, is_solid)):
        return False
    if corners > _MOST_CORNERS:
        notes.warnings.append(
            "A conductor is tiny or lies on an interface, but the picture has too many steps to "
            "follow its pixels. An edge there may be a pixel off: see it with 'fluxplot check'."
        )
    return corners <= _MOST_CORNERS


def _corners(labels: Indices) -> tuple[int, int]:
    """How many corners the colours have, and how many pairs of them are a step of one pixel."""
    a, b, c, d = labels[:-1, :-1], labels[:-1, 1:], labels[1:, :-1], labels[1:, 1:]
    is_corner = ~((a == b) & (c == d)) & ~((a == c) & (b == d))
    # A step's two corners turn opposite ways, but those at the end of a thin strip turn alike.
    turn = (a == b).astype(int) - (c == d), (a == c).astype(int) - (b == d)
    slant = np.where(is_corner, turn[0] * turn[1], 0)
    steps = sum(
        np.count_nonzero((each[:-1] == each[1:]) & (each[1:] != 0)) for each in (slant, slant.T)
    )
    return int(np.count_nonzero(is_corner)), int(steps)


def _has_face_on_interface(labels: Indices, is_solid: Mask) -> bool:
    """Whether an interface between two materials runs on along the face of a conductor."""
    for quarter_turns in range(4):
        kinds, solid = np.rot90(labels, quarter_turns), np.rot90(is_solid, quarter_turns)
        below = kinds[1:, :-1]
        is_on_one_material = (below == kinds[1:, 1:]) & solid[1:, 1:]
        ends_here = solid[:-1, :-1] != solid[:-1, 1:]
        beside = np.where(solid[:-1, :-1], kinds[:-1, :-1], kinds[:-1, 1:])
        if (is_on_one_material & ends_here & (beside != below)).any():
            return True
    return False


def trace_pixel_edges(
    labels: Indices, colors: Sequence[Color], materials: Mapping[str, str], pixel: float
) -> tuple[list[Loop], str | None, list[Fill]]:
    """The loops round the solid, its first material, and the fills that cover that."""
    upright = labels[::-1]  # so that the row is y
    solids = [index for index, color in enumerate(colors) if color.meaning == SOLID]
    meanings = {index: color.meaning for index, color in enumerate(colors)} | {_BORDER: None}
    framed = np.pad(upright.astype(int), 1, constant_values=_BORDER)
    loops = [
        _loop(ring, framed, meanings, pixel)
        for area in _areas(np.isin(upright, solids))
        for ring in (area.exterior, *area.interiors)
    ]

    # A part that another encloses is the smaller, and so is laid later.
    parts = [
        (shapely.Polygon(area.exterior), materials.get(colors[index].name))
        for index in solids
        for area in _areas(upright == index)
    ]
    parts.sort(key=lambda part: -part[0].area)
    unnamed = dict.fromkeys(meanings)
    fills = [Fill(_loop(area.exterior, framed, unnamed, pixel), name) for area, name in parts]
    return loops, fills[0].material, fills[1:]


def _areas(mask: Mask) -> list[shapely.Polygon]:
    """The connected areas of these pixels, each on the left of its rings."""
    changes = np.diff(np.pad(mask, [(0, 0), (1, 1)]).astype(np.int8))
    rows, starts = np.nonzero(changes == 1)
    _, ends = np.nonzero(changes == -1)
    whole = shapely.union_all(shapely.box(starts, rows, ends, rows + 1))
    return [shapely.geometry.polygon.orient(area) for area in shapely.get_parts(whole)]


def _loop(
    ring: shapely.LinearRing, framed: Indices, meanings: Mapping[int, str | None], pixel: float
) -> Loop:
    """A piece for each straight run along one boundary. `framed` has a margin of one pixel."""
    x, y = np.round(shapely.get_coordinates(shapely.segmentize(ring, 1 + 1e-9))).T
    points = x + 1j * y  # (steps + 1,)
    headings = np.diff(points)
    on_the_right = points[:-1] + headings * (0.5 - 0.5j) + (1 + 1j)
    beyond = framed[on_the_right.imag.astype(int), on_the_right.real.astype(int)]
    kinds = [(way, meanings[n]) for way, n in zip(headings.tolist(), beyond.tolist(), strict=True)]
    starts = [n for n, kind in enumerate(kinds) if kind != kinds[n - 1]]
    return [
        Piece(
            complex(points[start]) * pixel, complex(points[end]) * pixel, boundary=kinds[start][1]
        )
        for start, end in pairwise([*starts, starts[0]])
    ]
