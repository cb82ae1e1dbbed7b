"""Tells wires from dirt, among the patches of a picture that have only a few pixels.

A wire draws as much heat as a large hole, so size alone cannot decide. A patch is meant if it has
a listed colour and a few whole pixels, in a picture that is otherwise clean.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Mask
from ...errors import GeometryError
from .blends import FULL, TOO_INTRICATE, Coverage
from .blobs import Blob, blobs, mask_of
from .colors import Color
from .masks import grown
from .tints import NO_PAINT, RIPPLES, Tints

SPECK = 20  # pixels: a larger patch is always meant
_SMEARED = 100  # pixels: JPEG may take the colour out of a hole up to this size
_LEAST_WIRE = 3  # pixels
_LONGEST_DIRT = 6  # pixels
_FRINGE = 4  # pixels from an area
_RIPPLE_CONTRAST = 60
_CLOSE = 0.35  # of the way from one colour to the nearest other
_LEAST_DIRT = 3  # specks: fewer do not make a picture dirty
_MAX_SPECKS = 50_000


@dataclass(frozen=True)
class Speck:
    """A hole in the solid, or a patch on its edge. A fringe is noise of the edge next to it."""

    blob: Blob
    color: int | None  # its index in the palette, if any fits
    is_hole: bool
    is_fringe: bool = False


def sort_specks(tints: Tints, cover: Coverage, part: Mask) -> tuple[list[Speck], list[Speck]]:
    """The wires and the dirt that touch a part of the solid."""
    holes = list(_holes(tints, cover, part))
    specks = [*holes, *_on_edges(tints, cover, part, holes)]
    in_doubt = [speck for speck in specks if speck.blob.size <= SPECK and not speck.is_fringe]
    likely = sum(_looks_meant(speck, tints.colors) for speck in in_doubt)
    strays = len(in_doubt) - likely + _islets(cover)
    is_clean = strays < max(_LEAST_DIRT, likely / 4)
    needed = _only_in_specks(specks, cover, tints.colors)

    wires, dirt = [], []
    for speck in specks:
        is_meant = speck.color in needed or (is_clean and _looks_meant(speck, tints.colors))
        if speck.blob.size > SPECK or (is_meant and not speck.is_fringe):
            wires.append(speck)
        else:
            dirt.append(speck)
    return wires, dirt


def cleaned(cover: Coverage, wires: Sequence[Speck], dirt: Sequence[Speck]) -> Coverage:
    """With the holes of dirt filled, and each wire's own colour in its blended pixels."""
    solid = cover.solid.copy()
    beyond = cover.beyond.copy()
    for speck in dirt:
        if speck.is_hole:
            solid[speck.blob.pixels] = FULL
    for speck in wires:
        if speck.color is not None:
            pixels = speck.blob.pixels
            beyond[pixels] = np.where(cover.pure[pixels], beyond[pixels], speck.color)
    return replace(cover, solid=solid, beyond=beyond)


def _holes(tints: Tints, cover: Coverage, part: Mask) -> Iterator[Speck]:
    small = blobs(~cover.inside, most=_SMEARED)
    if len(small) > _MAX_SPECKS:
        raise GeometryError(TOO_INTRICATE)
    holes = [
        blob for blob in small if part[blob.window(1)].any() and not blob.reaches_border(part.shape)
    ]
    if not holes:
        return
    # The pixel in the middle of each list lies in the middle of its hole, or near it.
    rows = np.array([hole.rows[hole.size // 2] for hole in holes])
    columns = np.array([round(hole.columns.mean()) for hole in holes])
    paints, _ = tints.paints(rows, columns, reach=4)
    for hole, paint in zip(holes, paints.tolist(), strict=True):
        is_pure = cover.pure[hole.pixels]
        if is_pure.any():
            paint = int(np.bincount(cover.beyond[hole.pixels][is_pure]).argmax())
        is_fringe = _is_fringe(hole, paint, tints)
        yield Speck(hole, None if paint == NO_PAINT else paint, is_hole=True, is_fringe=is_fringe)


def _is_fringe(hole: Blob, paint: int, tints: Tints) -> bool:
    is_faint = hole.size <= RIPPLES and tints.contrasts(*hole.pixels).max() < _RIPPLE_CONTRAST
    if is_faint and tints.areas[hole.window(RIPPLES)].any():
        return True
    around = hole.window(_FRINGE)
    colors_nearby = tints.cover.beyond[around][tints.areas[around]]
    if tints.cover.pure[hole.pixels].any():
        return paint in colors_nearby
    return len(colors_nearby) > 0


def _on_edges(tints: Tints, cover: Coverage, part: Mask, holes: Sequence[Speck]) -> Iterator[Speck]:
    """The specks of listed colours that touch the solid from outside."""
    outside = ~cover.inside & ~mask_of((hole.blob for hole in holes), part.shape)
    rim = outside & grown(part, 1)
    for index in np.unique(cover.beyond[rim]).tolist():
        color = tints.colors[index]
        if not color.is_listed:
            continue
        others = np.array([other.rgb for other in tints.colors if other.meaning != color.meaning])
        reach = _CLOSE * np.linalg.norm(others - color.rgb, axis=1).min()
        own = outside & (cover.beyond == index)
        for blob in blobs(own, most=SPECK):
            # Along an edge, noise too makes patches of a third colour, but they are far from it.
            distances = np.linalg.norm(tints.rgb[blob.pixels] - np.array(color.rgb), axis=1)
            if np.mean(distances < reach) < 0.5 or not rim[blob.pixels].any():
                continue
            is_faint = blob.size < _LEAST_WIRE and not cover.pure[blob.pixels].all()
            alike_nearby = np.count_nonzero(own[blob.window(_FRINGE)]) - blob.size
            is_split_off = alike_nearby > _LEAST_WIRE
            yield Speck(blob, index, is_hole=False, is_fringe=bool(is_faint or is_split_off))


def _islets(cover: Coverage) -> int:
    """How many specks of the solid's colour lie well clear of it."""
    small = blobs(cover.inside, most=SPECK)
    return sum(np.count_nonzero(cover.inside[blob.window(_FRINGE)]) == blob.size for blob in small)


def _looks_meant(speck: Speck, colors: Sequence[Color]) -> bool:
    if speck.color is None:
        return False
    if speck.blob.extent > _LONGEST_DIRT:
        return True
    return colors[speck.color].is_listed and speck.blob.size >= _LEAST_WIRE


def _only_in_specks(specks: Sequence[Speck], cover: Coverage, colors: Sequence[Color]) -> set[int]:
    """The colours of boundaries that have no larger area.

    They were listed for the sake of their specks.
    """
    if not specks:
        return set()
    tiny = mask_of((speck.blob for speck in specks if speck.blob.size <= SPECK), cover.solid.shape)
    elsewhere = cover.beyond[~cover.inside & ~tiny]
    shown = {
        color.meaning for n, color in enumerate(colors) if np.count_nonzero(elsewhere == n) > SPECK
    }
    return {
        n
        for n, color in enumerate(colors)
        if color.is_listed and color.passes_heat and color.meaning not in shown
    }
