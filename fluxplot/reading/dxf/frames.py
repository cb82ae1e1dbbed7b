"""Tells the frame of a sheet, its title block and its balloons from the section."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import shapely

from ...words import listed
from ..traced.notes import Notes, on_layers
from ..traced.pieces import Loop, Piece, extent, place, sample
from ..traced.planar import area_of, enclosed_cells, linework, multipoint
from .annotation import is_on_annotation_layer
from .contents import Marks
from .loops import Chains

_FRAME_LAYER = re.compile(
    r"border|title|sheet|format|rahmen|cartouche|cadre|^frame$", re.IGNORECASE
)
_PART_LAYER = re.compile(r"parts?|profile?|section|outline|[ck]ontou?r|body", re.IGNORECASE)
_TITLE_WORDS = re.compile(
    r"\b(scale|drawn|checked|sheet|title|dwg|drawing|date|rev|1 ?: ?\d+)\b", re.IGNORECASE
)
_ISO_PAPERS = [(210, 297), (297, 420), (420, 594), (594, 841), (841, 1189)]
_ANSI_PAPERS = [(8.5, 11), (11, 17), (17, 22), (22, 34), (215.9, 279.4), (279.4, 431.8)]
_ISO_ASPECTS = (1.4135, 1.416)  # the least and the most, for a sheet at any scale
# In mm off the short and the long side:
_MARGINS = [(0, 0), (10, 10), (20, 20), (20, 30), (30, 20), (10, 25), (25, 10)]
_PAPERS = {
    *_ANSI_PAPERS,
    *((short - a, long - b) for short, long in _ISO_PAPERS for a, b in _MARGINS),
}
_NEAR = 1e-3  # of the frame's size
_MOST_RULED = 200  # lines
_LARGEST_BALLOON = 0.25  # of the largest loop's size


@dataclass(frozen=True)
class _Layout:
    """The largest loop taken as a frame, and what is then left of the others."""

    frame: Loop
    inner_border: Any  # an area: the frame's own, unless it is drawn double
    parts: list[Loop]
    is_double: bool = False
    has_boxes: bool = False


def without_frame(chains: Chains, marks: Marks, way_out: str, notes: Notes) -> list[Loop]:
    """The loops, less a frame that cannot be the outline, as it holds a loop within a loop.

    A frame round a solid part is drawn just as a plate with a hole is, so it only gets a warning.
    """
    layout = _layout(chains.loops)
    if layout is None:
        return chains.loops
    signs = _signs(layout.frame, layout.parts, marks)
    if layout.has_boxes or _has_ruled_corner(layout.inner_border, chains, marks):
        signs.append("its title block")
    # Alone and round one loop, a double border could be a duct with a cable in it.
    if layout.is_double and (signs or _has_island(layout.parts)):
        signs.append("its double border")
    if not signs:
        return chains.loops
    corner = place(layout.frame[0].start, extent(sample(layout.frame)))
    where = corner + on_layers(piece.layer for piece in layout.frame)
    if layout.is_double or _has_island(layout.parts):
        notes.remarks.append(
            f"Skipped the frame of the sheet, at {where}, known by {listed(signs)}."
        )
        return layout.parts
    notes.warnings.append(
        f"The outline, at {where}, looks like the frame of the sheet, by {listed(signs)}. {way_out}"
    )
    return chains.loops


def _layout(loops: list[Loop]) -> _Layout | None:
    areas = [area_of(loop) for loop in loops]
    outer, *inner = sorted(range(len(loops)), key=lambda n: -areas[n].envelope.area)
    border = areas[outer]
    if not inner or not _is_rectangle(border):
        return None
    margin = _NEAR * border.length / 4
    second = areas[inner[0]]
    is_double = len(inner) > 1 and _is_rectangle(second) and second.area > 0.75 * border.area
    is_double = is_double and bool(second.buffer(margin).covers([areas[n] for n in inner]).all())
    if is_double:
        border = areas[inner.pop(0)]
    title_blocks = [areas[n] for n in inner if _is_title_block(areas[n], border)]
    boxes = shapely.union_all([block.buffer(margin) for block in title_blocks])
    parts = [loops[n] for n in sorted(inner) if not boxes.covers(areas[n])]
    if not parts:
        return _Layout(loops[outer], border, parts=[loops[n] for n in inner])
    return _Layout(loops[outer], border, parts, is_double, has_boxes=not boxes.is_empty)


def _signs(loop: Loop, parts: list[Loop], marks: Marks) -> list[str]:
    frame = area_of(loop)
    x0, y0, x1, y1 = frame.bounds
    sides = tuple(sorted((round(x1 - x0, 1), round(y1 - y0, 1))))
    layer = loop[0].layer
    inner = frame.buffer(-_NEAR * (x1 - x0))
    parts_are_named = not _PART_LAYER.search(layer) and all(
        _PART_LAYER.fullmatch(part[0].layer) for part in parts
    )

    def is_inside(z: complex) -> bool:
        return bool(shapely.contains_xy(inner, z.real, z.imag))

    def is_in_corner(z: complex) -> bool:
        across = (z.real - x0) / (x1 - x0)
        up = (z.imag - y0) / (y1 - y0)
        return across > 0.55 and up < 0.15 and sides[1] > 1.2 * sides[0]

    # A part's title and its dimensions stand outside it.
    measured = [*marks.measured, *(arrow.tip for arrow in marks.arrows)]
    holds_all_marks = all(map(is_inside, [*measured, *(text.at for text in marks.texts)]))
    has_title = any(
        _TITLE_WORDS.search(text.words) or is_in_corner(text.at) for text in marks.texts
    )
    aspect = max(x1 - x0, y1 - y0) / min(x1 - x0, y1 - y0)
    # In the words of the message:
    signs = {
        "its size": sides in _PAPERS or _ISO_ASPECTS[0] < aspect < _ISO_ASPECTS[1],
        "its layer": bool(_FRAME_LAYER.search(layer)) or parts_are_named,
        "the title inside it": holds_all_marks and has_title,
        "the dimensions inside it": holds_all_marks and _spans_a_part(measured, parts),
    }
    return [sign for sign, holds in signs.items() if holds]


def _spans_a_part(measured: list[complex], parts: list[Loop]) -> bool:
    """Whether dimensions measure one loop that holds all the others, and is not just a bore."""
    largest = max(parts, key=lambda part: extent(sample(part)))
    area = area_of(largest)
    if not measured or not all(area.covers(area_of(part)) for part in parts if part is not largest):
        return False
    return len(parts) > 1 or any(piece.is_straight for piece in largest)


def _is_rectangle(area: Any) -> bool:
    """Upright, and to within the rounding of its corners."""
    return bool(area.area > 0.999 * area.envelope.area)


def _is_title_block(area: Any, frame: Any) -> bool:
    """A box that lies against two sides of the frame."""
    reach = _NEAR * frame.length / 4
    touching = sum(abs(a - b) < reach for a, b in zip(area.bounds, frame.bounds, strict=True))
    return _is_rectangle(area) and touching >= 2 and area.area < 0.4 * frame.area


def _has_ruled_corner(frame: Any, chains: Chains, marks: Marks) -> bool:
    """Whether lines that end on the frame rule off a box with text in it."""
    lines = chains.loose + [piece for face in chains.faces for piece in face]
    ruling = [piece for piece in lines if _is_along_an_axis(piece)][:_MOST_RULED]
    if not ruling or not marks.texts:
        return False
    cells = enclosed_cells(shapely.union_all([linework(ruling), frame.boundary]))
    small = cells[shapely.area(cells) < 0.15 * frame.area]
    texts = multipoint(text.at for text in marks.texts)
    holds_text = bool(shapely.intersects(small, texts).any())
    return holds_text and any(_is_title_block(cell, frame) for cell in small)


def _is_along_an_axis(piece: Piece) -> bool:
    return piece.is_straight and abs((piece.heading(0) ** 2).imag) < _NEAR


def _has_island(loops: list[Loop]) -> bool:
    areas = [area_of(loop) for loop in loops]
    inner, outer = shapely.STRtree(areas).query(areas, "within")
    return bool((inner != outer).any())


def is_bare_frame(outline: Loop, holes: Sequence[Loop], patch_ends: Sequence[complex]) -> bool:
    """Whether a rectangle with no boundary of its own lies round one loop that has them all."""
    if len(holes) != 1 or any(piece.boundary for piece in outline):
        return False
    if not _is_rectangle(area_of(outline)):
        return False
    reach = _NEAR * extent(sample(outline))
    if shapely.dwithin(linework(outline), multipoint(patch_ends), reach):
        return False
    names = {piece.boundary for piece in holes[0]} - {None}
    patch_count = len(patch_ends) // 2
    return len(names) + patch_count >= 2


def without_balloons(loops: list[Loop], marks: Marks, notes: Notes) -> list[Loop]:
    """The loops, less those outside the largest that ring a text or are on a layer for notes."""
    areas = [area_of(loop) for loop in loops]
    largest = max(range(len(loops)), key=lambda n: areas[n].envelope.area)
    limit = _LARGEST_BALLOON * extent(sample(loops[largest]))
    texts = multipoint(text.at for text in marks.texts)

    def is_balloon(loop: Sequence[Piece], area: Any) -> bool:
        if any(piece.boundary for piece in loop) or area.intersects(areas[largest]):
            return False
        if all(map(is_on_annotation_layer, loop)):
            return True
        return area.area < limit**2 / 2 and area.intersects(texts)

    if is_on_annotation_layer(loops[largest][0]):
        return loops
    kept = [loop for loop, area in zip(loops, areas, strict=True) if not is_balloon(loop, area)]
    notes.skipped["loops of annotation outside the section"] += len(loops) - len(kept)
    return kept
