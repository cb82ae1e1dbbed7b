"""How much of each pixel is solid.

Along an edge a pixel blends the colours on either side, and the blend may look like a third:
halfway from red to blue is nearest to grey. So such pixels are explained as mixtures, for choice
of the colours that fill areas close by. The other colours are called strangers.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from ...arrays import Indices, Mask, Reals
from ...errors import GeometryError
from .colors import SOLID, Color, nearest_indices
from .masks import at_a_change, bands, grown, places_of, runs

FULL = 255
TOO_INTRICATE = "The picture is too intricate or noisy to trace. Draw the section in flat colours."
_MAX_BLENDED = 4_000_000
_MAX_MIXTURES = 300_000
_MAX_NEIGHBOURHOODS = 200
# Brightness, and half of each colour difference, since JPEG blurs those.
SEEN = np.array([[0.299, 0.587, 0.114], [-0.084, -0.166, 0.25], [0.25, -0.209, -0.041]]).T
# What a mixture must gain, in those units, to be worth one more colour, a stranger, or a smear:
_PER_COLOR = 1.0
_PER_STRANGER = 10.0
_PER_SMEAR = 4.0
_SMEAR = 0.35  # how much of the colour across an edge JPEG may give to a pixel
_PURE = 14.0  # in the units of SEEN: a pixel this close to a colour is no blend
_RGB_BITS = 24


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
    """What each pixel holds. `pixels` has shape (rows, columns, 3)."""
    nearest, pure = _classified(pixels, colors)
    changes = at_a_change(nearest)
    blended = places_of(grown(changes, 1))
    if len(blended[0]) > _MAX_BLENDED:
        raise GeometryError(TOO_INTRICATE)
    is_unsure = grown(~pure, 1) | changes
    nearby = _colors_nearby(nearest, is_unsure, len(colors))[blended]
    shares, others = _unblended(pixels[blended], nearby, colors)

    solid_shares = np.array([FULL if color.meaning == SOLID else 0 for color in colors], np.uint8)
    solid = solid_shares[nearest]
    solid[blended] = np.round(shares * FULL)
    beyond = nearest.copy()
    beyond[blended] = others
    return Coverage(solid, beyond, nearest, pure)


def _unblended(rgb: Indices, nearby: Indices, colors: Sequence[Color]) -> tuple[Reals, Indices]:
    """For each blended pixel, the solid's share and the main other colour.

    `rgb` is (pixels, 3). `nearby` is (pixels,), with a bit for each colour that is no stranger.
    """
    # Pixels that are alike in both are one case: a number that sorts by neighbourhood.
    packed = (nearby.astype(np.int64) << _RGB_BITS) | (rgb @ [1 << 16, 1 << 8, 1])
    cases, case_of_pixel = np.unique(packed, return_inverse=True)
    case_nearby = cases >> _RGB_BITS
    case_rgb = (cases[:, None] >> [16, 8, 0]) & 255
    neighbourhoods = np.unique(case_nearby).tolist()
    if len(cases) > _MAX_MIXTURES or len(neighbourhoods) > _MAX_NEIGHBOURHOODS:
        raise GeometryError(TOO_INTRICATE)

    is_solid = np.array([color.meaning == SOLID for color in colors])
    colors_seen = np.array([color.rgb for color in colors]) @ SEEN
    shares = np.zeros(len(cases))
    others = np.zeros(len(cases), dtype=np.uint8)
    for bits in neighbourhoods:
        alike = slice(*np.searchsorted(case_nearby, [bits, bits + 1]))
        strangers = ((bits >> np.arange(len(colors))) & 1) == 0
        weights = _mixtures(case_rgb[alike] @ SEEN, colors_seen, strangers)
        shares[alike] = weights @ is_solid
        # Strangers are favoured: a stroke one pixel wide may cover only half of each pixel.
        favoured = weights * (1 + 0.3 * strangers)
        others[alike] = np.argmax(favoured - 2 * is_solid, axis=1)
    return shares[case_of_pixel], others[case_of_pixel]


def _classified(pixels: Indices, colors: Sequence[Color]) -> tuple[Indices, Mask]:
    """Each pixel's nearest colour, and whether it is close to it."""
    height, width, _ = pixels.shape
    nearest = np.empty((height, width), dtype=np.uint8)
    pure = np.empty((height, width), dtype=bool)
    table = np.array([color.rgb for color in colors], dtype=np.float32)
    for band in bands(pixels.shape):
        # Flat colours come in long runs, and one pixel of each will do.
        rgb, lengths = runs(pixels[band].reshape(-1, 3))
        kinds = nearest_indices(rgb, colors)
        misses = (rgb - table[kinds]) @ SEEN.astype(np.float32)
        is_close = np.einsum("ij,ij->i", misses, misses) < _PURE**2
        nearest[band] = np.repeat(kinds, lengths).reshape(-1, width)
        pure[band] = np.repeat(is_close, lengths).reshape(-1, width)
    return nearest, pure


def _colors_nearby(nearest: Indices, is_unsure: Mask, count: int) -> Indices:
    """For each pixel, a bit for each colour that fills an area within a few pixels."""
    integer = np.min_scalar_type(1 << (count - 1))
    bits = np.left_shift(~is_unsure, nearest, dtype=integer)
    return grown(bits, 7)


def _mixtures(seen: Reals, colors: Reals, strangers: Mask) -> Reals:
    """The shares of the cheapest mixture of up to three colours, as (pixels, colours).

    `seen` is (pixels, 3) and `colors` is (colours, 3), both in the units of SEEN.
    """
    weights = np.zeros((len(seen), len(colors)))
    least_cost = np.full(len(seen), np.inf)
    for count, most_strangers in ((1, 1), (2, 2), (3, 1)):
        for chosen in map(list, combinations(range(len(colors)), count)):
            stranger_count = strangers[chosen].sum()
            if stranger_count > most_strangers:
                continue
            is_edge = count == 2 and not stranger_count
            shares, miss = _mixture(seen, colors[chosen], is_edge)
            cost = miss + (_PER_COLOR * count + _PER_STRANGER * stranger_count)
            is_better = (cost < least_cost) & (shares >= 0).all(axis=1)
            least_cost[is_better] = cost[is_better]
            weights[is_better] = 0
            weights[np.ix_(is_better, chosen)] = shares[is_better]
    return weights


def _mixture(seen: Reals, colors: Reals, is_edge: bool) -> tuple[Reals, Reals]:
    """The shares of these colours that come closest to each pixel, and by how much they miss it."""
    ways = colors[1:] - colors[0]
    changes = seen - colors[0]
    later_shares = changes @ np.linalg.pinv(ways)
    shares = np.column_stack([1 - later_shares.sum(axis=1), later_shares])
    if is_edge:
        shares = shares.clip(0, 1)
    miss = np.linalg.norm(shares @ colors - seen, axis=1)
    if is_edge:
        miss = np.minimum(_miss_if_smeared(changes, ways[0], shares[:, 1]) + _PER_SMEAR, miss)
    return shares, miss


def _miss_if_smeared(changes: Reals, way: Reals, shares: Reals) -> Reals:
    """How far pixels are from a blend along `way` whose hue may lead or lag its brightness.

    Otherwise light grey beside red would pass for white with some red, and the edge would be white.
    """

    def near_shares(own_shares: Reals) -> Reals:
        return own_shares.clip(shares - _SMEAR, shares + _SMEAR).clip(0, 1)

    brightness = way[0]
    hue = way[1:]
    brightness_shares = near_shares(changes[:, 0] * brightness / max(brightness**2, 1))
    hue_shares = near_shares(changes[:, 1:] @ hue / max(hue @ hue, 1))
    blends = np.column_stack([brightness_shares * brightness, hue_shares[:, None] * hue])
    return np.linalg.norm(changes - blends, axis=1)
