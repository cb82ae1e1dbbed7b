"""How much of each pixel is solid.

Along an edge a pixel blends the colours on either side, and the blend may look like a third: halfway from red to blue
is nearest to grey. So such pixels are explained as mixtures, for choice of the colours that fill areas close by.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from ...arrays import Indices, Mask, Reals
from ...errors import GeometryError
from .colors import SOLID, Color, nearest_indices

FULL = 255
TOO_INTRICATE = "The picture is too intricate or noisy to trace. Draw the section in flat colours."
_MAX_BLENDED, _MAX_MIXTURES, _MAX_NEIGHBOURHOODS = 4_000_000, 300_000, 200
# Brightness, and half of each colour difference, since JPEG blurs those.
SEEN = np.array([[0.299, 0.587, 0.114], [-0.084, -0.166, 0.25], [0.25, -0.209, -0.041]]).T
# What a mixture must gain, in those units, to be worth one more colour, or one that fills no area close by.
_PER_COLOR, _PER_STRANGER = 1.0, 10.0
_PER_SMEAR = 4.0
_SMEAR = 0.35  # how much of the colour across an edge JPEG may give to a pixel
_PURE = 14.0


@dataclass(frozen=True)
class Coverage:
    """What each pixel holds, by row and column. Colours are indices into the palette."""

    solid: Indices  # the solid's share, from 0 to FULL
    beyond: Indices  # the main other colour
    nearest: Indices  # the colour that it looks most like
    pure: Mask  # whether it is close to that

    @cached_property
    def inside(self) -> Mask:
        return self.solid > FULL // 2


def coverage(pixels: Indices, colors: Sequence[Color]) -> Coverage:
    nearest, pure = _classified(pixels, colors)
    is_solid = np.array([color.meaning == SOLID for color in colors])
    solid = (is_solid * np.uint8(FULL))[nearest]
    rows, columns = np.nonzero(grown(at_a_change(nearest), 1))
    if len(rows) > _MAX_BLENDED:
        raise GeometryError(TOO_INTRICATE)
    nearby = _colors_nearby(nearest, pure, len(colors))[rows, columns].astype(np.int64)
    cases, case = np.unique(
        nearby << 24 | pixels[rows, columns] @ [1 << 16, 1 << 8, 1], return_inverse=True
    )
    neighbourhoods = np.unique(cases >> 24).tolist()
    if len(cases) > _MAX_MIXTURES or len(neighbourhoods) > _MAX_NEIGHBOURHOODS:
        raise GeometryError(TOO_INTRICATE)
    rgb, seen = cases[:, None] >> [16, 8, 0] & 255, np.array([color.rgb for color in colors]) @ SEEN
    shares, others = np.zeros(len(cases)), np.zeros(len(cases), dtype=np.uint8)
    for bits in neighbourhoods:
        alike = slice(*np.searchsorted(cases, [bits << 24, bits + 1 << 24]))
        strangers = (bits >> np.arange(len(colors)) & 1) == 0
        weights = _mixtures(rgb[alike] @ SEEN, seen, strangers)
        shares[alike] = weights @ is_solid
        # A stroke one pixel wide may cover only half of each pixel.
        others[alike] = np.argmax(weights * (1 + 0.3 * strangers) - is_solid * 2, axis=1)
    solid[rows, columns] = np.round(shares * FULL)[case]
    beyond = nearest.copy()
    beyond[rows, columns] = others[case]
    return Coverage(solid, beyond, nearest, pure)


def _classified(pixels: Indices, colors: Sequence[Color]) -> tuple[Indices, Mask]:
    """Each pixel's nearest colour, and whether it is close to it.

    Bands of rows keep the memory small.
    """
    nearest, pure = (
        np.empty(pixels.shape[:2], dtype=np.uint8),
        np.empty(pixels.shape[:2], dtype=bool),
    )
    table, seen = (
        np.array([color.rgb for color in colors], dtype=np.float32),
        SEEN.astype(np.float32),
    )
    step = 1 + 200_000 // pixels.shape[1]
    for top in range(0, len(pixels), step):
        band = pixels[top : top + step]
        kinds = nearest[top : top + step] = nearest_indices(band, colors)
        miss = (band - table[kinds]) @ seen
        pure[top : top + step] = np.einsum("ijk,ijk->ij", miss, miss) < _PURE**2
    return nearest, pure


def at_a_change(kinds: Indices) -> Mask:
    changes = np.zeros(kinds.shape, dtype=bool)
    for marks, values in ((changes, kinds), (changes.T, kinds.T)):
        differs = values[1:] != values[:-1]
        marks[1:] |= differs
        marks[:-1] |= differs
    return changes


def grown(bits: Indices, steps: int) -> Indices:
    """Each pixel takes on the bits of those within this many steps."""
    bits = bits.copy()
    for view in (bits, bits.T) * steps:
        view[1:] |= view[:-1]
        view[:-1] |= view[1:]
    return bits


def _colors_nearby(nearest: Indices, pure: Mask, count: int) -> Indices:
    """A bit for each colour that fills an area within a few pixels."""
    bits = (1 << np.arange(count)).astype(np.min_scalar_type(1 << count - 1))[nearest]
    bits[grown(~pure, 1) | at_a_change(nearest)] = 0
    return grown(bits, 7)


def _mixtures(seen: Reals, colors: Reals, strangers: Mask) -> Reals:
    """For each pixel, the share of each colour in the cheapest mixture of up to three."""
    weights, least = np.zeros((len(seen), len(colors))), np.full(len(seen), np.inf)
    for count, most_strangers in ((1, 1), (2, 2), (3, 1)):
        for chosen in map(list, combinations(range(len(colors)), count)):
            if strangers[chosen].sum() > most_strangers:
                continue
            ways, rest = colors[chosen[1:]] - colors[chosen[0]], seen - colors[chosen[0]]
            shares = rest @ np.linalg.pinv(ways)
            shares = np.column_stack([1 - shares.sum(axis=1), shares])
            is_edge = count == 2 and not strangers[chosen].any()
            shares = shares.clip(0, 1) if is_edge else shares
            cost = np.linalg.norm(shares @ colors[chosen] - seen, axis=1)
            if is_edge:
                cost = np.minimum(_miss_if_smeared(rest, ways[0], shares[:, 1]) + _PER_SMEAR, cost)
            cost += _PER_COLOR * count + _PER_STRANGER * strangers[chosen].sum()
            better = (cost < least) & (shares >= 0).all(axis=1)
            weights[better], least[better] = 0, cost[better]
            weights[np.ix_(better, chosen)] = shares[better]
    return weights


def _miss_if_smeared(changes: Reals, way: Reals, shares: Reals) -> Reals:
    """How far pixels are from a blend along `way` whose hue may run ahead of its brightness, or lag behind.

    Otherwise light grey beside red would be taken for white with some red, and the edge would be white.
    """
    hue = way[1:]
    hue_shares = changes[:, 1:] @ hue / max(hue @ hue, 1)
    hue_shares = hue_shares.clip(shares - _SMEAR, shares + _SMEAR).clip(0, 1)
    brightness_shares = (
        (changes[:, 0] * way[0] / max(way[0] ** 2, 1))
        .clip(shares - _SMEAR, shares + _SMEAR)
        .clip(0, 1)
    )
    blends = np.column_stack([brightness_shares * way[0], hue_shares[:, None] * hue])
    return np.linalg.norm(changes - blends, axis=1)
