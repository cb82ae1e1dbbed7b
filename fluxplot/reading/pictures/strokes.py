"""Lines in a picture that are too thin to fill the pixels along them."""

from dataclasses import replace

import numpy as np

from ...arrays import Indices, Mask
from .blends import FULL, SEEN, Coverage
from .blobs import Blob, blobs, mask_of
from .masks import at_a_change, grown, places_of
from .specks import SPECK
from .tints import NO_PAINT, RIPPLES, Tints

_SHORTEST = 8  # pixels: the ripples of JPEG are shorter
_LEAST_WIDTH = 0.55  # pixels: a fainter line may as well be shading or a grid
_WIDEST = 4  # pixels: a wider line is an area
_REACH = 3  # pixels: how far JPEG smears the colour of a line
_VISIBLE = 14  # a contrast
_RISE = FULL // 5  # of the solid's share: how far a thread stands out


def unbroken(tints: Tints) -> tuple[Coverage, list[Blob]]:
    """The coverage with thin lines made whole and coloured; and the lines of no known colour."""
    cover = tints.cover
    contrast = _contrast(tints, ~tints.areas)
    lines = blobs(_crests(contrast, _VISIBLE, tints.areas), least=_SHORTEST)
    mended = replace(cover, solid=cover.solid.copy(), beyond=cover.beyond.copy())
    foreign = []
    for line in lines:
        if line.extent < _SHORTEST:
            continue
        paints, amounts = tints.paints(*line.pixels, _REACH)
        is_known = (paints != NO_PAINT) | cover.pure[line.pixels]
        if is_known.mean() < 0.5:
            if np.count_nonzero(~cover.inside[line.pixels]) >= _SHORTEST:  # it will be traced
                foreign.append(line)
        elif np.median(amounts) >= _LEAST_WIDTH * (2 * _REACH + 1):
            _redraw(line, paints, contrast, mended, tints.areas)
    return mended, foreign


def marks(tints: Tints, cover: Coverage, part: Mask) -> list[Blob]:
    """What can be seen within a part of the solid and is traced as solid all the same."""
    other_solid = cover.pure & (cover.nearest != tints.ground)
    edges = ~cover.inside | other_solid
    clear = part & ~grown(edges, _REACH)
    rippled = grown(edges, RIPPLES)
    contrast = _contrast(tints, clear)
    ripples = contrast[clear & rippled]
    noise = np.quantile(ripples, 0.9) if len(ripples) else 0.0
    found = blobs(contrast > max(_VISIBLE, 2 * noise), least=4)
    return [mark for mark in found if not rippled[mark.pixels].all() or mark.extent > 2 * RIPPLES]


def blots(tints: Tints, part: Mask) -> list[Blob]:
    """Areas beside the solid whose colour is too rare to be in the palette."""
    cover = tints.cover
    is_blended = cover.inside | grown(at_a_change(cover.nearest), _REACH)
    rows, columns = places_of(~cover.pure & ~is_blended & grown(part, RIPPLES))
    table = np.array([color.rgb for color in tints.colors])
    changes = tints.rgb[rows, columns] - table[cover.nearest[rows, columns]]
    misses = np.linalg.norm(changes @ SEEN, axis=1)
    is_foreign = np.zeros(part.shape, dtype=bool)
    is_foreign[rows, columns] = misses > 2 * _VISIBLE
    return blobs(~grown(~is_foreign, 1))


def threads(cover: Coverage, part: Mask) -> list[Blob]:
    """Lines of the solid's colour that lead from a part of it, but are traced as beads."""
    beads = mask_of(blobs(cover.inside, most=SPECK, diagonals=False), part.shape)
    if not beads.any():
        return []
    body = part & ~beads
    lost = _crests(cover.solid, _RISE, np.zeros_like(body)) & ~body
    lines = blobs(lost, least=_SHORTEST)
    return [
        line for line in lines if beads[line.pixels].mean() > 0.3 and body[line.window(2)].any()
    ]


def _contrast(tints: Tints, where: Mask) -> Indices:
    """Each pixel's contrast with the solid; 0 for any colour that is listed as solid."""
    cover = tints.cover
    rows, columns = places_of(where & ~(cover.pure & (cover.solid == FULL)))
    contrast = np.zeros(where.shape, dtype=np.uint8)
    contrast[rows, columns] = tints.contrasts(rows, columns).clip(max=FULL - 1)
    return contrast


def _crests(heights: Indices, rise: int, areas: Mask) -> Mask:
    """The pixels that are highest across a thin line, with none of the areas at their side."""
    rows, columns = places_of((heights >= rise) & grown(heights <= FULL - rise, _WIDEST))
    padded = np.pad(np.where(areas, np.uint8(FULL), heights), _WIDEST, mode="edge")
    height = heights[rows, columns].astype(np.int16)
    crest = np.zeros(heights.shape, dtype=bool)
    for down, right in ((0, 1), (1, 0)):
        steps = np.arange(1, _WIDEST + 1)[:, None]
        # Both have shape (steps, pixels).
        before, after = (
            padded[rows + _WIDEST + n * down, columns + _WIDEST + n * right]
            for n in (-steps, steps)
        )
        is_top = (height > before[0]) & (height >= after[0])
        flanks = np.maximum(_foot(before), _foot(after))
        crest[rows, columns] |= is_top & (height - flanks >= np.maximum(rise, height // 3))
    return crest


def _foot(slope: Indices) -> Indices:
    """The lowest height from the second step on, short of any area."""
    is_blocked = np.logical_or.accumulate(slope == FULL)
    return np.where(is_blocked, FULL, slope)[1:].min(axis=0)


def _redraw(line: Blob, paints: Indices, contrast: Indices, cover: Coverage, areas: Mask) -> None:
    """Opens the line's pixels in `cover`, so that no heat leaks through gaps in it."""
    window = line.window(2)
    core = line.mask(2, contrast.shape)
    solid = cover.solid[window]
    beyond = cover.beyond[window]
    # Where the line runs into an area, it is no crest for its last pixel.
    is_strong = contrast[window] > np.median(contrast[line.pixels]) / 2
    ends = grown(core, 1) & grown(areas[window], 1) & is_strong
    opened = core | ends
    solid[opened] = np.minimum(solid[opened], FULL // 2)
    is_diluted = (solid <= FULL // 2) & ~cover.pure[window] & ~areas[window]
    known, counts = np.unique(paints[paints != NO_PAINT], return_counts=True)
    if len(known):
        beyond[is_diluted & grown(core, 1)] = known[counts.argmax()]
    for paint in known[counts >= _SHORTEST]:
        stretch = np.zeros_like(core)
        stretch[core] = paints == paint
        beyond[is_diluted & grown(stretch, 1)] = paint
