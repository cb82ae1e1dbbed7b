"""The colours that a file lists, and those that its picture really has."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
from PIL import ImageColor

from ...arrays import Indices, Mask, Reals
from ...errors import suggestion
from ...problem import INSULATED
from ...problem.checks import folded, shown
from ..entries.values import Values
from ..syntax.tree import Node
from ..traced.notes import Notes

Rgb = tuple[int, int, int]
SOLID = "\0solid"  # a boundary's name never holds a NUL
BLACK = (0, 0, 0)
WHITE = (255, 255, 255)
MAX_COLORS = 16

# Distances in RGB, where black to white is 442.
_SHADE = 40  # colours this close may be one paint
_WHITISH = 60  # from white
_FAR = 150  # a name cannot stand for a colour so far from its own
_OTHER_PAINT = 12  # two flat colours this far apart were painted so
_LARGE = 2e-3  # of the picture
_JPEG_SHIFT = 24  # how far off the colour of a JPEG's blocks may be, along an edge
_JPEG_SHARE = 0.03  # how much of the picture those blocks may cover
_INK = 70  # a pixel with every channel below this is black


@dataclass(frozen=True)
class Color:
    """A colour and what it stands for.

    `meaning` is SOLID, a boundary, or None for a background that names none. `doubt` is a warning,
    for a colour of the picture that was given a meaning without being listed.
    """

    rgb: Rgb
    meaning: str | None
    name: str = ""
    doubt: str = ""

    @property
    def is_listed(self) -> bool:
        return bool(self.name) and not self.doubt

    @property
    def passes_heat(self) -> bool:
        return self.meaning not in (SOLID, INSULATED, None)


def means_solid(node: Node) -> bool:
    return isinstance(node.value, str) and folded(node.value.strip()) == "solid"


def read_materials(node: Node, values: Values) -> dict[str, str]:
    """The material of each colour that has one, by the colour's name."""
    return {
        name: material
        for name, item in node.named("'colors'").items()
        if not means_solid(item) and (material := values.material_in(item))
    }


def read_colors(node: Node, materials: Mapping[str, str], values: Values) -> list[Color]:
    colors: dict[Rgb, Color] = {}
    for name, item in node.named("'colors'").items():
        is_solid = name in materials or folded(item.name("A colour's meaning")) == "solid"
        meaning = SOLID if is_solid else values.boundary(item)
        if meaning == values.names.rules.sealed:  # a Problem gives it that name again
            meaning = INSULATED
        color = Color(rgb_of(name, item), meaning, name)
        if color.rgb in colors:
            raise item.error(
                f"{shown(name)} and {shown(colors[color.rgb].name)} are the same colour. Keep one."
            )
        colors[color.rgb] = color
    if all(color.meaning != SOLID for color in colors.values()):
        raise node.error(
            "No colour is 'solid' or a material. Name the colour of the section, as in "
            f"{{gray: solid, red: {values.names.rules.high}}}."
        )
    if len(colors) > MAX_COLORS:
        raise node.error(
            f"There are {len(colors)} colours, over the limit of {MAX_COLORS}. Use fewer."
        )
    return list(colors.values())


def rgb_of(name: str, node: Node) -> Rgb:
    spellings = ["".join(name.split())]
    if len(name) == 6:
        spellings.append(f"#{name}")
    for spelling in spellings:
        try:
            red, green, blue = ImageColor.getrgb(spelling)[:3]
        except ValueError:
            continue
        if max(red, green, blue) <= 255:
            return red, green, blue
    advice = suggestion(name[:100], ImageColor.colormap)
    advice = f"{advice} " if advice.startswith("Did") else ""
    raise node.error(
        f'{shown(name)} is not a colour. {advice}Give a CSS name, or "#rrggbb" in quotes.'
    )


def backdrop(listed: Sequence[Color]) -> Color:
    """What lies behind a transparent picture: white, unless the solid could be taken for it."""
    nearest = _nearest(WHITE, listed)
    if math.dist(nearest.rgb, WHITE) < _WHITISH and nearest.meaning != SOLID:
        return nearest
    if all(math.dist(color.rgb, WHITE) > _FAR for color in listed):
        return Color(WHITE, None)
    corners = [(red, green, blue) for red, green, blue in product((0, 255), repeat=3)]
    return Color(max(corners, key=lambda rgb: math.dist(rgb, _nearest(rgb, listed).rgb)), None)


def palette(pixels: Indices, listed: Sequence[Color], notes: Notes) -> list[Color]:
    """The picture's flat colours, each meaning what the nearest listed one does; then the rest.

    An edge is placed by how its pixels blend two colours, so "gray" must become the very grey that
    was painted.
    """
    flat, smoothed = _flat_pixels(pixels)
    shades = _shades(flat, listed)
    found = [_understood(rgb, shades, smoothed, listed, notes) for rgb in shades]
    found += [color for color in listed if all(color.name != other.name for other in found)]
    return found + _ink(pixels, found, listed)


def commonest_colors(pixels: Indices) -> list[Rgb]:
    """The flat colours that cover a fair part of a picture, with the commonest first."""
    flat, _ = _flat_pixels(pixels)
    shades = _shades(flat, [Color(WHITE, None)])
    by_share = sorted(shades, key=shades.__getitem__, reverse=True)
    return [rgb for rgb in by_share if shades[rgb] > _LARGE / 10]


def _understood(
    rgb: Rgb, shades: Mapping[Rgb, float], smoothed: Reals, listed: Sequence[Color], notes: Notes
) -> Color:
    """A flat colour with its meaning. A listed name stands for its nearest, if that is near."""
    color = _nearest(rgb, listed)
    distance = math.dist(rgb, color.rgb)
    best = min(math.dist(other, color.rgb) for other in shades)
    is_unlisted_white = math.dist(rgb, WHITE) < _WHITISH < distance
    name_means_another = best < distance - _SHADE or distance > _FAR + _WHITISH
    if is_unlisted_white and name_means_another:
        told = "White is not listed under 'colors', and is taken as empty."
        if any(other.meaning != SOLID for other in listed):
            return Color(rgb, None, doubt=told)
        notes.remarks.append(told)
        return Color(rgb, None)
    nearer = [
        other
        for other in shades
        if _nearest(other, listed) == color and math.dist(other, color.rgb) < distance
    ]
    is_second = bool(nearer) and all(
        _is_other_paint(rgb, other, shades, smoothed) for other in nearer
    )
    if not (color.name and (is_second or distance > _FAR)):
        return Color(rgb, color.meaning, color.name)
    percent = float(f"{100 * shades[rgb]:.1g}")  # only flat pixels were sampled
    doubt = (
        f"{hexadecimal(rgb)} covers about {percent:g}% of the picture, and is taken as "
        f"{shown(color.name)}, the nearest listed colour. List it under 'colors'."
    )
    if color.meaning == SOLID:
        doubt += " If it is another material, list it with that material's name."
    return Color(rgb, color.meaning, color.name, doubt)


def _is_other_paint(rgb: Rgb, other: Rgb, shades: Mapping[Rgb, float], smoothed: Reals) -> bool:
    """Shading, noise and dithering give the colours between two shades as well.

    Two paints do not.
    """
    distance = math.dist(rgb, other)
    if distance < _JPEG_SHIFT and min(shades[rgb], shades[other]) < _JPEG_SHARE:
        return False
    halfway = np.add(rgb, other) / 2
    own, between, others = (
        np.count_nonzero(np.linalg.norm(smoothed - middle, axis=1) < distance / 4)
        for middle in (rgb, halfway, other)
    )
    return bool(min(own, others) > 3 + 4 * between)


def _ink(pixels: Indices, found: Sequence[Color], listed: Sequence[Color]) -> list[Color]:
    """Black, if lines have it: too thin to be a flat colour, they would pass for the darkest."""
    if any(max(color.rgb) < _INK + _SHADE for color in found):
        return []
    is_low = pixels < _INK
    is_dark = is_low[..., 0] & is_low[..., 1] & is_low[..., 2]
    if np.count_nonzero(is_dark) < 50:
        return []
    color = _nearest(BLACK, listed)
    doubt = f"Black lines are taken as {shown(color.name)}, the nearest listed colour."
    return [Color(BLACK, color.meaning, color.name, doubt)]


def hexadecimal(rgb: Rgb) -> str:
    return "#{:02x}{:02x}{:02x}".format(*rgb)


def nearest_indices(rgb: Reals, colors: Sequence[Color]) -> Indices:
    """For pixels of shape (..., 3), the index of each one's nearest colour."""
    table = np.array([color.rgb for color in colors], dtype=np.float32)
    # The squares of the distances, less the pixel's own square, which they all share.
    distances = (table**2).sum(axis=1) - 2 * rgb.astype(np.float32) @ table.T
    return np.argmin(distances, axis=-1).astype(np.uint8)


def _nearest(rgb: Rgb, colors: Sequence[Color]) -> Color:
    return min(colors, key=lambda color: math.dist(color.rgb, rgb))


def _flat_pixels(pixels: Indices) -> tuple[Reals, Reals]:
    """A sample of the pixels that are like those two steps away; and each averaged with those.

    Both have shape (pixels, 3).
    """
    height, width, _ = pixels.shape
    step = 1 + int(math.sqrt(height * width / 250_000))

    def shifted(down: int, right: int) -> Indices:
        rows = slice(2 + down, height - 2 + down, step)
        columns = slice(2 + right, width - 2 + right, step)
        return pixels[rows, columns].astype(np.int16)

    middle = shifted(0, 0)
    ways = product((-2, 0, 2), repeat=2)
    around = np.array([shifted(*way) for way in ways])  # (9, rows, columns, 3)
    change = abs(around - middle).max(axis=0).max(axis=2)
    is_flat = change <= max(8, 2 * np.median(change))
    return middle[is_flat], around[:, is_flat].mean(axis=0)


def _shades(flat: Reals, listed: Sequence[Color]) -> dict[Rgb, float]:
    """The commonest colours, each with its share of the picture."""
    shades: dict[Rgb, float] = {}
    total = len(flat)
    kinds = nearest_indices(flat, listed)
    for _ in range(MAX_COLORS):
        cells = (flat // 16) @ [256, 16, 1]  # of a grid of 16 × 16 × 16 colours
        peak = cells == np.bincount(cells, minlength=1).argmax()
        if peak.sum() < 4:
            break
        first = _middle(flat[peak])
        alike = _same_paint(flat, first)
        alike &= kinds == nearest_indices(first, listed)
        red, green, blue = (int(level) for level in np.median(flat[alike], axis=0))
        shades[red, green, blue] = alike.sum() / total
        flat = flat[~alike]
        kinds = kinds[~alike]
    return shades


def _middle(pixels: Reals) -> Reals:
    """The pixel that is nearest to the median of them all."""
    return pixels[abs(pixels - np.median(pixels, axis=0)).sum(axis=1).argmin()]


def _same_paint(flat: Reals, first: Reals) -> Mask:
    """Noise and shading spread one paint without a break.

    Beyond a gap, a crowd of pixels is another paint.
    """
    distances = np.linalg.norm(flat - first, axis=1)  # (pixels,)
    counts = np.bincount(distances.astype(int), minlength=_SHADE + 3)[: _SHADE + 3]
    crowds = np.convolve(counts, np.ones(3), "same")
    for distance in range(_OTHER_PAINT, _SHADE + 1):
        gap = distance // 3 + int(crowds[distance // 3 : distance].argmin())
        if crowds[distance] > max(20 * crowds[gap], _LARGE * len(flat), 20):
            return distances < gap
    return distances < _SHADE
