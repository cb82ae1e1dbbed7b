"""From a picture to loops."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely
from PIL import Image
from scipy import ndimage

from ...arrays import Indices, Mask
from ...errors import GeometryError
from ...problem import INSULATED
from ...problem.checks import shown
from ...words import listed
from ..traced.fills import Fill
from ..traced.notes import Notes, counted
from ..traced.pieces import Loop, extent
from ..traced.planar import polygon, ring, spots
from . import losses
from .blends import Coverage, coverage
from .blobs import mask_of
from .colors import SOLID, Color, backdrop, hexadecimal, palette
from .contours import BORDER, Contour, contours, scatter
from .labels import label
from .losses import PixelScale
from .mirrors import symmetrized
from .outlines import outline, plain_outline
from .parts import trace_materials
from .picture import pixels
from .specks import SPECK, Speck, cleaned, sort_specks
from .strokes import unbroken
from .tints import Tints

_CRUMB = 0.01  # of the solid: a separate patch of its colour that is smaller is lettering or dirt
_THIN = 4  # pixels
_MAX_HOLES = 2000
_SPECKS = f"specks of up to {SPECK} pixels"


def trace(
    image: Image.Image,
    width: float,
    units: str,
    colors: Sequence[Color],
    materials: Mapping[str, str],
    notes: Notes,
    at: complex | None = None,
) -> tuple[list[Loop], str | None, list[Fill]]:
    """The loops round the solid, its first material, and the fills that cover that.

    They are measured from the picture's bottom left corner. `colors` are those that the file
    lists, `materials` go by the colours' names, and `at` is a point in the solid.
    """
    rgb, colors = _pixels(image, colors)
    rows, columns, _ = rgb.shape
    scale = PixelScale(width / columns, rows)
    shades = palette(rgb, colors, notes)
    if at is None:
        notes.warnings.extend(shade.doubt for shade in shades if shade.doubt)
    tints = Tints(rgb, coverage(rgb, shades), shades)
    cover, foreign = unbroken(tints)
    part = cover.inside
    if at is not None:
        part = _part_at(at, cover, shades, scale)
        notes.warnings.extend(losses.of_colors(cover, part, shades))
        # A colour may be listed for the sake of another part.
        expected = [color for color in colors if not _shows(color, cover, shades)]
    else:
        expected = colors

    wires, dirt = sort_specks(tints, cover, part)
    found = _without_crumbs(_contours(cover, part, wires, dirt), scale, notes)
    if not found:
        raise _no_solid_error(shades, colors)
    tolerance = scatter(found)
    loops = _labelled(found, shades, tolerance)

    _report(loops, f"{columns} × {rows} pixels, each {scale.pixel:.3g} {units}", tolerance, notes)
    notes.skipped[_SPECKS] += len(dirt)
    notes.warnings.extend(losses.of_specks(wires, dirt, loops, shades, scale))
    notes.warnings.extend(losses.of_strokes(tints, cover, part, foreign, scale))
    _note_edges(loops, found, expected, notes)
    _warn_of_sizes(found, wires, scale, notes)

    ground = None
    fills: list[Fill] = []
    if materials:
        ground, fills = trace_materials(rgb, shades, materials, part, loops, scale, notes)
    fills = [Fill(_scaled(fill.loop, scale), fill.material) for fill in fills]
    return [_scaled(loop, scale) for loop in loops], ground, fills


def _scaled(loop: Loop, scale: PixelScale) -> Loop:
    return [piece.mapped(0j, scale.pixel, 1j * scale.pixel) for piece in loop]


def _no_solid_error(shades: Sequence[Color], colors: Sequence[Color]) -> GeometryError:
    others = [shade for shade in shades if shade not in colors or shade.meaning != SOLID]
    seen = listed(hexadecimal(shade.rgb) for shade in others)
    return GeometryError(
        f"No area has the solid's colour; the others are {seen}. Fill the section, and list its "
        "colour."
    )


def _part_at(at: complex, cover: Coverage, shades: Sequence[Color], scale: PixelScale) -> Mask:
    """The connected area of the solid's colour that holds a point."""
    height, width = cover.solid.shape
    z = at / scale.pixel
    given = f"'at' is ({at.real:g}, {at.imag:g})"
    if not (0 <= z.real <= width and 0 <= z.imag <= height):
        corner = scale.places([complex(width, height)])
        raise GeometryError(
            f"{given}, outside the picture, which runs from (0, 0) at its bottom left to {corner}."
        )
    row = max(0, height - 1 - int(z.imag))
    column = min(width - 1, int(z.real))
    if not cover.inside[row, column]:
        shade = shades[cover.beyond[row, column]]
        name = shown(shade.name) if shade.is_listed else hexadecimal(shade.rgb)
        raise GeometryError(
            f"{given}, where the picture is {name}. Give a point in the solid, measured from the "
            "bottom left corner."
        )
    parts, _ = ndimage.label(cover.inside)
    return parts == parts[row, column]


def _contours(
    cover: Coverage, part: Mask, wires: Sequence[Speck], dirt: Sequence[Speck]
) -> list[Contour]:
    clean = cleaned(cover, wires, dirt)
    filled = part | (clean.inside & ~cover.inside)
    tiny_wires = mask_of((wire.blob for wire in wires if wire.blob.size <= SPECK), part.shape)
    return contours(clean, filled, tiny_wires)


def _shows(color: Color, cover: Coverage, shades: Sequence[Color]) -> bool:
    return any(
        (cover.beyond == n).any() for n, shade in enumerate(shades) if shade.name == color.name
    )


def _labelled(found: Sequence[Contour], shades: Sequence[Color], tolerance: float) -> list[Loop]:
    meanings = {n: shade.meaning for n, shade in enumerate(shades)} | {BORDER: None}
    loops = [
        label(loop, contour.points, [meanings[n] for n in contour.beyond.tolist()], contour.on_wire)
        for loop, contour in zip(_outlines(found, tolerance), found, strict=True)
    ]
    return symmetrized(loops, tolerance / 2)


def _pixels(image: Image.Image, colors: Sequence[Color]) -> tuple[Indices, list[Color]]:
    """The pixels, as (rows, columns, 3); and the colours, with a backdrop if one shows through."""
    if min(image.size) < 8:
        raise GeometryError(
            f"The picture is only {image.width} × {image.height} pixels. Draw it larger."
        )
    behind = backdrop(colors)
    if image.mode == "RGBA" and behind not in colors:
        colors = [*colors, behind]
    return pixels(image, behind.rgb), list(colors)


def _without_crumbs(found: list[Contour], scale: PixelScale, notes: Notes) -> list[Contour]:
    """Leaves out the small separate areas of the solid's colour, with their holes."""
    areas = [contour for contour in found if not contour.is_hole]
    specks = [contour for contour in areas if contour.area <= SPECK]
    notes.skipped[_SPECKS] += len(specks)
    if len(found) - len(specks) > _MAX_HOLES:
        raise GeometryError(
            f"There are more than {_MAX_HOLES:,} patches of colour. Draw the section in flat "
            "colours."
        )
    largest = max((contour.area for contour in areas), default=0.0)
    crumbs = [contour for contour in areas if SPECK < contour.area < _CRUMB * largest]
    if crumbs:
        places = scale.places(crumb.points.mean() for crumb in crumbs)
        notes.warnings.append(
            f"Left out {counted(len(crumbs), 'small area')} of the solid's colour, apart from it: "
            f"at {places}. If that is right, say so with 'at', a point in the solid."
        )
    left_out = shapely.STRtree([shapely.Polygon(ring(small.steps)) for small in specks + crumbs])
    starts = spots([contour.steps[0] for contour in found])
    covered = set(left_out.query(starts, "intersects")[0].tolist()) if found else set()
    return [contour for n, contour in enumerate(found) if n not in covered]


def _outlines(found: Sequence[Contour], tolerance: float) -> list[Loop]:
    """A loop for each contour. Where fits cross, as in a very thin wall, polygons replace them."""
    loops = [outline(contour, tolerance) for contour in found]
    for closeness in (tolerance, 0.1):
        rings = [polygon(loop).exterior for loop in loops]
        one, other = shapely.STRtree(rings).query(rings, "intersects")
        for n in set(one[one != other].tolist()):
            loops[n] = plain_outline(found[n], closeness)
    return loops


def _report(loops: Sequence[Loop], size: str, tolerance: float, notes: Notes) -> None:
    straight = [piece.is_straight for loop in loops for piece in loop]
    kinds = {"line": straight.count(True), "arc": straight.count(False)}
    counts = [counted(count, kind) for kind, count in kinds.items() if count]
    notes.remarks.append(
        f"The picture is {size}. It was traced with {listed(counts)}, to about {tolerance:.1f} "
        "pixel. The bounds hold for the traced shape, not for what the picture stands for."
    )


def _note_edges(
    loops: Sequence[Loop], found: Sequence[Contour], colors: Sequence[Color], notes: Notes
) -> None:
    used = {piece.boundary for loop in loops for piece in loop} | {SOLID, INSULATED, None}
    for color in colors:
        if color.meaning not in used:
            notes.warnings.append(
                f"No edge is {shown(color.meaning)}: {shown(color.name)} nowhere touches the solid."
            )
    if any(np.count_nonzero(contour.beyond == BORDER) > 2 for contour in found):
        notes.remarks.append(
            f"The solid reaches the border of the picture, which is {notes.sealed} unless 'outer' "
            "is given."
        )


def _warn_of_sizes(
    found: Sequence[Contour], wires: Sequence[Speck], scale: PixelScale, notes: Notes
) -> None:
    small = [contour.points.mean() for contour in found if _is_too_small(contour)]
    on_edges = [wire.blob for wire in wires if not wire.is_hole and wire.blob.extent < 2 * _THIN]
    small += [blob.middle(scale.height) for blob in on_edges]
    if small:
        places = scale.places(small)
        notes.warnings.append(
            f"The shape at {places} is only a few pixels across, so its size is uncertain. "
            "Draw it larger, or paint it out if it is dirt."
        )


def _is_too_small(contour: Contour) -> bool:
    """A strip in the solid acts by its length, however thin it is."""
    if contour.is_hole:
        return extent(contour.steps) < 2 * _THIN
    # Twice the area over the perimeter is the width of a strip, and the radius of a disk.
    return 2 * contour.area < _THIN * len(contour.points) * np.pi / 4
