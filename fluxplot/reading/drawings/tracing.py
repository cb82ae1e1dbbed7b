"""From a picture to loops."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import shapely

from ...arrays import Indices
from ...errors import GeometryError
from ...problem import INSULATED
from ...problem.checks import shown
from ...words import listed
from .blends import coverage
from .colors import SOLID, Color, backdrop, hexadecimal, palette
from .contours import BORDER, SPECK, Contour, contours, scatter
from .labels import label
from .mirrors import symmetrized
from .nesting import polygon
from .notes import Notes, counted
from .outlines import outline, plain_outline
from .picture import open_picture, pixels
from .pieces import Loop, place

_CRUMB = 0.01  # of the solid: a separate patch of its colour that is smaller is lettering or dirt
_THIN = 4  # pixels
_MAX_HOLES = 2000


def trace(
    path: Path, width: float, units: str, colors: Sequence[Color], notes: Notes, at: complex | None = None
) -> list[Loop]:
    """The loops round the solid, measured from the picture's bottom left corner. `at` is a point in that solid."""
    rgb, colors = _pixels(path, colors)
    pixel, shades = width / rgb.shape[1], palette(rgb, colors, notes)
    found = _without_specks(contours(coverage(rgb, shades)), pixel, notes)
    if not found:
        seen = listed(hexadecimal(shade.rgb) for shade in shades if shade not in colors or shade.meaning != SOLID)
        raise GeometryError(
            f"No area has the solid's colour; the others are {seen}. Fill the section, and list its colour."
        )
    tolerance = scatter(found)
    meanings = {n: shade.meaning for n, shade in enumerate(shades)} | {BORDER: None}
    loops = [
        label(loop, contour.points, [meanings[n] for n in contour.beyond.tolist()])
        for loop, contour in zip(_outlines(found, tolerance), found, strict=True)
    ]
    loops = symmetrized(loops, tolerance / 2)
    _report(loops, f"{rgb.shape[1]} × {rgb.shape[0]} pixels, each {pixel:.3g} {units}", tolerance, notes)
    _warn(loops, found, colors, pixel, notes)
    return [[piece.mapped(0j, pixel, 1j * pixel) for piece in loop] for loop in loops]


def _pixels(path: Path, colors: Sequence[Color]) -> tuple[Indices, list[Color]]:
    image, behind = open_picture(path), backdrop(colors)
    if min(image.size) < 8:
        raise GeometryError(f"The picture is only {image.width} × {image.height} pixels. Draw it larger.")
    return pixels(image, behind.rgb), [*colors, *[behind] * (image.mode == "RGBA" and behind not in colors)]


def _without_specks(found: list[Contour], pixel: float, notes: Notes) -> list[Contour]:
    large = [contour for contour in found if abs(contour.area) > SPECK]
    notes.skipped[f"specks of up to {SPECK} pixels"] += len(found) - len(large)
    if len(large) > _MAX_HOLES:
        raise GeometryError(f"There are more than {_MAX_HOLES:,} patches of colour. Draw the section in flat colours.")
    largest = max((contour.area for contour in large), default=0.0)
    crumbs = [contour for contour in large if 0 < contour.area < _CRUMB * largest]
    if not crumbs:
        return large
    places = listed(place(crumb.points.mean().round() * pixel, 1e5 * pixel) for crumb in crumbs)
    notes.warnings.append(
        f"Left out {counted(len(crumbs), 'small area')} of the solid's colour, apart from it: at {places}."
    )
    covered = shapely.union_all([shapely.polygons(shapely.linearrings(c.steps.real, c.steps.imag)) for c in crumbs])
    return [
        contour for contour in large if not shapely.intersects_xy(covered, contour.steps[0].real, contour.steps[0].imag)
    ]


def _outlines(found: Sequence[Contour], tolerance: float) -> list[Loop]:
    """Across a very thin wall, two fits may cross although their contours do not."""
    loops = [outline(contour, tolerance) for contour in found]
    for closeness in (tolerance, 0.1):
        rings = [polygon(loop).exterior for loop in loops]
        one, other = shapely.STRtree(rings).query(rings, "intersects")
        for n in set(one[one != other].tolist()):
            loops[n] = plain_outline(found[n], closeness)
    return loops


def _report(loops: Sequence[Loop], size: str, tolerance: float, notes: Notes) -> None:
    straight = [piece.is_straight for loop in loops for piece in loop]
    counts = [
        counted(count, word) for count, word in ((sum(straight), "line"), (straight.count(False), "arc")) if count
    ]
    notes.remarks.append(
        f"The picture is {size}. It was traced with {listed(counts)}, to about {tolerance:.1f} pixel. "
        "The bounds hold for the traced shape, not for what the picture stands for."
    )


def _warn(loops: Sequence[Loop], found: Sequence[Contour], colors: Sequence[Color], pixel: float, notes: Notes) -> None:
    used = {piece.boundary for loop in loops for piece in loop} | {SOLID, INSULATED, None}
    for color in colors:
        if color.meaning not in used:
            notes.warnings.append(f"No edge is {shown(color.meaning)}: {shown(color.name)} nowhere touches the solid.")
    if any(np.count_nonzero(contour.beyond == BORDER) > 2 for contour in found):
        notes.remarks.append("The solid reaches the border of the picture, which is insulated unless 'outer' is given.")
    # Twice the area over the perimeter is the width of a strip, and the radius of a disk.
    if thin := [contour for contour in found if 2 * abs(contour.area) < _THIN * len(contour.points) * np.pi / 4]:
        places = listed(place(contour.points.mean().round() * pixel, 1e5 * pixel) for contour in thin)
        notes.warnings.append(f"The shape at {places} is only a few pixels across. Paint it out, or draw it larger.")
