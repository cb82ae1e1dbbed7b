"""The colours that a file lists, and those that its picture really has."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
from PIL import ImageColor

from ...arrays import Indices, Reals
from ...errors import suggestion
from ...problem.checks import folded, shown
from ..tree import Node
from ..values import Values
from .notes import Notes

Rgb = tuple[int, int, int]
SOLID = "\0solid"  # a boundary's name never holds a NUL
BLACK, WHITE = (0, 0, 0), (255, 255, 255)
MAX_COLORS = 16

# Distances in RGB, where black to white is 442.
_SHADE, _WHITISH, _FAR = 40, 60, 150
_INK = 70  # a pixel with every channel below this is black


@dataclass(frozen=True)
class Color:
    """`meaning` is SOLID, a boundary, or None for a background that names none."""

    rgb: Rgb
    meaning: str | None
    name: str = ""


def read_colors(node: Node, values: Values) -> list[Color]:
    colors: dict[Rgb, Color] = {}
    for name, item in node.named("'colors'").items():
        meaning = SOLID if folded(item.name("A colour's meaning")) == "solid" else values.boundary(item)
        color = Color(_rgb(name, item), meaning, name)
        if color.rgb in colors:
            raise item.error(f"{shown(name)} and {shown(colors[color.rgb].name)} are the same colour. Keep one.")
        colors[color.rgb] = color
    if all(color.meaning != SOLID for color in colors.values()):
        raise node.error("No colour is 'solid'. Name the colour of the section, as in {gray: solid, red: hot}.")
    if len(colors) > MAX_COLORS:
        raise node.error(f"There are {len(colors)} colours, over the limit of {MAX_COLORS}. Use fewer.")
    return list(colors.values())


def _rgb(name: str, node: Node) -> Rgb:
    for spelling in ("".join(name.split()), f"#{name}" * (len(name) == 6)):
        try:
            red, green, blue = ImageColor.getrgb(spelling)[:3]
        except ValueError:
            continue
        if max(red, green, blue) <= 255:
            return red, green, blue
    advice = suggestion(name[:100], ImageColor.colormap)
    advice = f"{advice} " if advice.startswith("Did") else ""
    raise node.error(f'{shown(name)} is not a colour. {advice}Give a CSS name, or "#rrggbb" in quotes.')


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
    """The picture's own flat colours, each with the meaning of the nearest listed one; then the listed that are left.

    An edge is placed by how its pixels blend two colours, so "gray" must become the very grey that was painted.
    """
    shades = _shades(_flat_pixels(pixels), listed)
    found = []
    for rgb, share in shades:
        color = _nearest(rgb, listed)
        distance = math.dist(rgb, color.rgb)
        rivals = [other for other, _ in shades if math.dist(other, color.rgb) < distance - _SHADE]
        if math.dist(rgb, WHITE) < _WHITISH < distance and (rivals or distance > _FAR + _WHITISH):
            told = notes.remarks if all(other.meaning == SOLID for other in listed) else notes.warnings
            told.append("White is not listed under 'colors', and is taken as empty.")
            color = Color(rgb, None)
        elif share > 1e-3 and color.name and distance > _FAR:
            notes.warnings.append(
                f"{hexadecimal(rgb)} covers {share:.1%} of the picture, and is taken as {shown(color.name)}, the "
                "nearest listed colour. If it is something else, list it."
            )
        found.append(Color(rgb, color.meaning, color.name))
    found += [color for color in listed if all(color.name != other.name for other in found)]
    return found + _ink(pixels, found, listed, notes)


def _ink(pixels: Indices, found: Sequence[Color], listed: Sequence[Color], notes: Notes) -> list[Color]:
    """Black lines are too thin to be found as a flat colour, and would pass for the darkest one."""
    dark = (pixels[..., 0] < _INK) & (pixels[..., 1] < _INK) & (pixels[..., 2] < _INK)
    if np.count_nonzero(dark) < 50 or any(max(color.rgb) < _INK + _SHADE for color in found):
        return []
    color = _nearest(BLACK, listed)
    notes.warnings.append(f"Black lines are taken as {shown(color.name)}, the nearest listed colour.")
    return [Color(BLACK, color.meaning, color.name)]


def hexadecimal(rgb: Rgb) -> str:
    return "#{:02x}{:02x}{:02x}".format(*rgb)


def nearest_indices(rgb: Reals, colors: Sequence[Color]) -> Indices:
    table = np.array([color.rgb for color in colors], dtype=np.float32)
    return np.argmin((table**2).sum(axis=1) - 2 * rgb.astype(np.float32) @ table.T, axis=-1).astype(np.uint8)


def _nearest(rgb: Rgb, colors: Sequence[Color]) -> Color:
    return min(colors, key=lambda color: math.dist(color.rgb, rgb))


def _flat_pixels(pixels: Indices) -> Reals:
    """A sample of the pixels that are like those two steps away on every side."""
    height, width, _ = pixels.shape
    step = 1 + int(math.sqrt(height * width / 250_000))

    def shifted(down: int, right: int) -> Indices:
        return pixels[2 + down : height - 2 + down : step, 2 + right : width - 2 + right : step].astype(np.int16)

    middle = shifted(0, 0)
    change = np.max([abs(shifted(*way) - middle).max(axis=2) for way in product((-2, 0, 2), repeat=2)], axis=0)
    return middle[change <= max(8, 2 * np.median(change))]


def _shades(flat: Reals, listed: Sequence[Color]) -> list[tuple[Rgb, float]]:
    """The commonest colours, each with its share of the picture."""
    shades: list[tuple[Rgb, float]] = []
    total, kinds = len(flat), nearest_indices(flat, listed)
    while len(flat) and len(shades) < MAX_COLORS:
        cells = (flat // 16) @ [256, 16, 1]
        peak = cells == np.bincount(cells).argmax()
        if peak.sum() < 4:
            break
        first = np.median(flat[peak], axis=0)
        alike = peak | (np.linalg.norm(flat - first, axis=1) < _SHADE)
        alike &= kinds == np.bincount(kinds[peak]).argmax()
        red, green, blue = (int(level) for level in np.median(flat[alike], axis=0))
        shades.append(((red, green, blue), alike.sum() / total))
        flat, kinds = flat[~alike], kinds[~alike]
    return shades
