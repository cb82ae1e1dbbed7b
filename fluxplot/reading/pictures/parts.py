"""Traces the materials within the solid of a picture.

Each connected part is laid over those before it, and is traced only where it meets them. Elsewhere
it runs on, under later parts and out of the solid. So each interface is traced once, and no sliver
is left between two parts. Lengths are in pixels.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from scipy import ndimage

from ...arrays import Indices, Mask
from ...errors import GeometryError
from ...problem import INSULATED
from ...problem.checks import shown
from ..traced.fills import Fill
from ..traced.notes import Notes, counted
from ..traced.pieces import Loop, Piece
from ..traced.planar import area_of
from .blends import FULL, Coverage, coverage
from .colors import SOLID, Color
from .contours import contours, scatter
from .losses import PixelScale
from .outlines import outline
from .specks import SPECK

_OVERLAP = 4  # how far a part's window reaches beyond it
_SNAP = 0.6  # a corner this near to an edge is on it
_MOST_PARTS = 300
_ALL_ROUND = np.ones((3, 3), dtype=bool)

Box = tuple[slice, slice]


@dataclass(frozen=True)
class _Parts:
    """The connected parts of a solid. The arrays have a margin of _OVERLAP round the picture."""

    ranks: Indices  # (rows, columns): the part at each pixel, from 1 in the order of laying; or 0
    shares: Indices  # (materials, rows, columns), from 0 to FULL
    materials: Indices  # the index of each rank's material; -1 for rank 0


def trace_materials(
    rgb: Indices,
    shades: Sequence[Color],
    materials: Mapping[str, str],
    solid: Mask,
    surfaces: Sequence[Loop],
    scale: PixelScale,
    notes: Notes,
) -> tuple[str | None, list[Fill]]:
    """The material of the first part, and the fills that cover it.

    `materials` go by the names of colours. `surfaces` are the loops round the `solid`.
    """
    # What is not within the loops, as a crumb that was left out, is of no part.
    solid = _within(surfaces, solid)
    names = list(dict.fromkeys(materials.get(s.name) for s in shades if s.meaning == SOLID))
    shares = [_share(rgb, shades, materials, name) for name in names]
    parts = _parts(np.array(shares), solid, notes)
    used = [names[index] for index in parts.materials[1:]]
    for color, name in materials.items():
        if name not in used:
            notes.warnings.append(f"No part is {shown(name)}: {shown(color)} is not in the solid.")

    fills: list[Fill] = []
    above = [piece for loop in surfaces for piece in loop]
    boxes = ndimage.find_objects(parts.ranks)
    for rank in range(len(used), 1, -1):
        for loop in _loops_round(rank, boxes[rank - 1], parts):
            fills.insert(0, Fill(_snapped(loop, above), used[rank - 1]))
            above += fills[0].loop
    _check(fills, [None, *used], parts, scale, notes)
    return used[0], fills


def _within(surfaces: Sequence[Loop], solid: Mask) -> Mask:
    """The connected areas of the solid that lie within the loops."""
    areas, _ = ndimage.label(solid)
    whole = shapely.union_all([area_of(loop) for loop in surfaces]).buffer(1)
    is_within = [False]
    for number, (rows, columns) in enumerate(ndimage.find_objects(areas), start=1):
        column = columns.start + np.argmax(areas[rows.start, columns] == number)
        is_within.append(shapely.intersects_xy(whole, column + 0.5, len(solid) - rows.start - 0.5))
    return np.array(is_within)[areas]


def _share(
    rgb: Indices, shades: Sequence[Color], materials: Mapping[str, str], name: str | None
) -> Indices:
    """How much of each pixel is of one material."""
    alone = [
        shade if materials.get(shade.name) == name else replace(shade, meaning=INSULATED)
        for shade in shades
    ]
    return coverage(rgb, alone).solid


def _parts(shares: Indices, solid: Mask, notes: Notes) -> _Parts:
    main = shares.argmax(axis=0)
    labels = np.zeros(solid.shape, dtype=np.int32)
    materials = [-1]
    specks = 0
    for index in range(len(shares)):
        own, count = ndimage.label(solid & (main == index), _ALL_ROUND)
        is_part = np.bincount(own.ravel(), minlength=1) > SPECK
        is_part[0] = False
        numbers = np.where(is_part, len(materials) - 1 + np.cumsum(is_part), 0)
        labels += numbers.astype(np.int32)[own]
        materials += [index] * int(is_part.sum())
        specks += count - int(is_part.sum())
    notes.skipped[f"specks of a material, of up to {SPECK} pixels"] += specks
    if not 1 < len(materials) <= _MOST_PARTS + 1:
        raise GeometryError(
            f"The materials make {counted(len(materials) - 1, 'part')}, and there must be 1 to "
            f"{_MOST_PARTS}. Draw the section in flat colours, without hatching."
        )
    # A part that another encloses has a smaller box, and so is laid later.
    box_areas = [labels[box].size for box in ndimage.find_objects(labels)]
    order = np.append(0, 1 + np.argsort(np.negative(box_areas), kind="stable"))
    ranks = np.argsort(order).astype(np.int32)[labels]
    margins = [(0, 0), (_OVERLAP, _OVERLAP), (_OVERLAP, _OVERLAP)]
    return _Parts(np.pad(ranks, _OVERLAP), np.pad(shares, margins), np.array(materials)[order])


def _loops_round(rank: int, box: Box, parts: _Parts) -> list[Loop]:
    rows, columns = (slice(side.start - _OVERLAP, side.stop + _OVERLAP) for side in box)
    share = _share_against_earlier(rank, (rows, columns), parts)
    nothing = np.zeros_like(share)
    cover = Coverage(share, nothing, nothing, nothing > 0)
    found = contours(cover, cover.inside, wires=nothing > 0)
    found = [contour for contour in found if not contour.is_hole and contour.area > SPECK / 2]
    if not found:
        return []
    tolerance = scatter(found)
    corner = complex(columns.start - _OVERLAP, len(parts.ranks) - rows.stop - _OVERLAP)
    return [
        [piece.mapped(corner, 1, 1j) for piece in outline(contour, tolerance)] for contour in found
    ]


def _share_against_earlier(rank: int, window: Box, parts: _Parts) -> Indices:
    """A part's share of each pixel, as if the later parts and the void were not there."""
    ranks = parts.ranks[window]
    is_own = ranks == rank
    is_earlier = (ranks > 0) & (ranks < rank)
    own_material = parts.materials[rank]
    own = parts.shares[own_material][window] * ndimage.binary_dilation(is_own, _ALL_ROUND)
    total = own.astype(float)
    materials = parts.materials[ranks]
    for material in np.unique(materials[is_earlier]):
        if material != own_material:
            is_near = ndimage.binary_dilation(is_earlier & (materials == material), _ALL_ROUND)
            total += parts.shares[material][window] * is_near
    share = np.where(total > 0, own / np.maximum(total, 1), is_own)
    is_free = ~(is_own | is_earlier)
    nearest = ndimage.distance_transform_edt(is_free, return_distances=False, return_indices=True)
    return np.round(FULL * share[tuple(nearest)]).astype(np.uint8)


def _snapped(loop: Loop, above: Sequence[Piece]) -> Loop:
    """The loop with its corners on the corners or edges that they all but meet."""
    corners = [_snapped_corner(piece.start, above) for piece in loop]
    if len(set(corners)) < len(corners):
        return loop
    ends = [*corners[1:], corners[0]]
    return [
        replace(piece, start=start, end=end)
        for piece, start, end in zip(loop, corners, ends, strict=True)
    ]


def _snapped_corner(z: complex, above: Sequence[Piece]) -> complex:
    vertex = min((piece.start for piece in above), key=lambda start: abs(start - z))
    if abs(vertex - z) <= _SNAP:
        return vertex
    for piece in above:
        if abs(piece.offset(z)) <= _SNAP and 0 < piece.fraction(z) < 1:
            return complex(piece.at(piece.fraction(z)))
    return z


def _check(
    fills: list[Fill], used: list[str | None], parts: _Parts, scale: PixelScale, notes: Notes
) -> None:
    """Warn where the fills do not give a part its own material. `used` holds each rank's."""
    ranks = parts.ranks
    is_inner = ndimage.minimum_filter(ranks, 5) == ndimage.maximum_filter(ranks, 5)
    rows, columns = np.nonzero(is_inner & (ranks > 0))
    stride = 1 + len(rows) // 20_000
    rows = rows[::stride]
    columns = columns[::stride]
    x = columns - _OVERLAP + 0.5
    y = len(ranks) - rows - _OVERLAP - 0.5
    traced = np.full(len(rows), used[1], dtype=object)
    for fill in fills:
        traced[shapely.intersects_xy(area_of(fill.loop), x, y)] = fill.material
    wrong = np.flatnonzero(traced != np.array(used, dtype=object)[ranks[rows, columns]])
    if len(wrong):
        where = scale.places([complex(x[wrong[0]], y[wrong[0]])])
        notes.warnings.append(
            f"The materials could not be traced truly at {where}. See the figure of "
            "'fluxplot check', and draw the picture larger."
        )
