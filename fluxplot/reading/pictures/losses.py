"""The warnings for what a picture shows and its traced section lacks."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ...arrays import Mask
from ...problem.checks import shown
from ...words import listed
from ..traced.notes import counted
from ..traced.pieces import Loop, place
from ..traced.planar import linework, spot
from .blends import Coverage
from .blobs import Blob
from .colors import Color, hexadecimal
from .masks import grown
from .specks import Speck
from .strokes import blots, marks, threads
from .tints import Tints


@dataclass(frozen=True)
class PixelScale:
    """The side of a pixel in the file's units, and the picture's height in pixels."""

    pixel: float
    height: int

    def places(self, points: Iterable[complex]) -> str:
        """Points in pixels, as a message gives them."""
        in_units = (complex(np.round(z)) * self.pixel for z in points)
        return listed(place(z, 1e5 * self.pixel) for z in in_units)

    def middles(self, patches: Iterable[Blob]) -> str:
        return self.places(blob.middle(self.height) for blob in patches)


def of_colors(cover: Coverage, part: Mask, colors: Sequence[Color]) -> Iterator[str]:
    """For the colours that are not listed, and that lie in or beside a part of the solid."""
    near = grown(part, 2)
    for index, color in enumerate(colors):
        if color.doubt and (near & (cover.beyond == index) & (cover.nearest == index)).any():
            yield color.doubt


def of_specks(
    wires: Sequence[Speck],
    dirt: Sequence[Speck],
    loops: Sequence[Loop],
    colors: Sequence[Color],
    scale: PixelScale,
) -> Iterator[str]:
    """For the specks that were left out. However small, one counts if heat can enter it."""
    lost = [speck for speck in dirt if not speck.is_fringe]
    lost += [wire for wire in wires if not _is_traced(wire, loops, colors, scale)]
    named = [(speck.blob, colors[speck.color].name) for speck in lost if speck.color is not None]
    for name in dict.fromkeys(color.name for color in colors if color.passes_heat):
        if own := [blob for blob, color_name in named if color_name == name]:
            yield (
                f"Left out {counted(len(own), 'speck')} of {shown(name)} as dirt: at "
                f"{scale.middles(own)}. A wire there would change the result: draw it at least 6 "
                "pixels across. Otherwise paint it out."
            )
    if foreign := [speck.blob for speck in lost if speck.color is None]:
        yield (
            f"Left out {counted(len(foreign), 'speck')} in no listed colour: at "
            f"{scale.middles(foreign)}. List the colour of a wire under 'colors', and paint out "
            "dirt."
        )


def of_strokes(
    tints: Tints, cover: Coverage, part: Mask, foreign: Sequence[Blob], scale: PixelScale
) -> Iterator[str]:
    """For thin lines and marks. `foreign` are the lines whose colour is not listed."""
    if found := [line for line in foreign if part[line.window(1)].any()] + blots(tints, part):
        yield (
            f"A thin line or patch of the colour {_color_of(found, tints)} is taken as the "
            f"nearest listed one: at {scale.middles(found)}. List its colour, or paint it out."
        )
    if found := marks(tints, cover, part):
        yield (
            f"A mark of the colour {_color_of(found, tints)} is taken as solid: at "
            f"{scale.middles(found)}. If it is a wire or a strip, draw it at least 2 pixels wide, "
            "in a listed colour. Otherwise paint it out."
        )
    if found := threads(cover, part):
        yield (
            "Left out a line of the solid's colour that is too thin to trace: at "
            f"{scale.middles(found)}. Draw it at least 2 pixels wide, or paint it out."
        )


def _color_of(found: Sequence[Blob], tints: Tints) -> str:
    largest = max(found, key=lambda blob: blob.size)
    red, green, blue = np.median(tints.rgb[largest.pixels], axis=0).astype(int).tolist()
    return hexadecimal((red, green, blue))


def _is_traced(
    wire: Speck, loops: Sequence[Loop], colors: Sequence[Color], scale: PixelScale
) -> bool:
    """Whether a wire has its piece. On an edge, a short one may be lost in the next corner."""
    if wire.is_hole or wire.color is None:
        return True
    boundary = colors[wire.color].meaning
    own = [piece for loop in loops for piece in loop if piece.boundary == boundary]
    middle = spot(wire.blob.middle(scale.height))
    return bool(own and shapely.dwithin(linework(own), middle, wire.blob.extent))
