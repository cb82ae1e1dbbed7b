"""From an open DXF file to loose pieces."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from itertools import islice
from typing import Any

import ezdxf
import numpy as np
from ezdxf.math import Matrix44, Vec3

from ...errors import GeometryError
from ...problem.checks import LARGEST
from ...words import listed
from ..traced import splines
from ..traced.notes import Notes, counted, on_layers
from ..traced.pieces import Piece, extent, place, sample
from .clips import unclipped
from .contents import Contents
from .dxf_file import Dxf, quietly
from .entities import READERS, Projection
from .network import SAME
from .picking import Picker, Placed, Setting, layer_key
from .planes import face_on
from .symbols import read_marks

_MAX_PIECES = 50_000
_MAX_SPANS = 5_000
# ezdxf loads senseless values, and fails with one of these only when they are used.
_FAULTS = (ValueError, ArithmeticError, LookupError, TypeError, AttributeError, ezdxf.DXFError)
_MAY_HOLD_EDGES = re.compile("REGION|3D|BODY|MESH|SURFACE|MLINE|MPOLYGON|TRACE|PROXY|INSERT of")


def read_contents(
    dxf: Dxf, only: Collection[str], boundaries: Mapping[str, str | None], notes: Notes
) -> Contents:
    """What is on the `only` layers, or on all.

    `boundaries` names the edges on some layers; a material's has None. Both go by `layer_key`.
    """
    notes.extend(dxf.repairs)
    picker = Picker(dxf.document, {*only}, {*only, *boundaries}, notes)
    hatch_notes = Notes()
    with quietly(), _blaming("A block or layer"):
        found = _entities(picker, Setting(Matrix44.scale(dxf.scale)), notes)
        drawn = [placed for placed in found if placed.entity.dxftype() != "HATCH"]
        hatches = [placed for placed in found if placed.entity.dxftype() == "HATCH"]
        facing = face_on(_points_in_space(found), notes)
        curves = _pieces(drawn, facing, notes)
        # Beside curves, the hatches need not be part of the section.
        read_hatches = _pieces_if_sound if drawn else _pieces
        hatching = read_hatches(hatches, facing, hatch_notes)
        dashed = _pieces_if_sound(picker.dashed, facing, Notes())
        hidden = _pieces_if_sound(picker.hidden, facing, Notes())
        marks = read_marks((entity, setting.matrix @ facing) for entity, setting in picker.marks)
    if doubtful := [kind for kind in notes.skipped if _MAY_HOLD_EDGES.search(kind)]:
        notes.warnings.append(
            f"Skipped {listed(doubtful)}. If that is part of the section, explode it into curves."
        )
    _warn_of_empty_arcs(drawn, notes)
    _warn_of_tiny_circles(curves, notes)

    def labelled(piece: Piece, entity: int) -> Piece:
        return replace(piece, boundary=boundaries.get(layer_key(piece.layer)), entity=entity)

    return Contents(
        curves=[labelled(piece, piece.entity) for piece in curves],
        hatching=[labelled(piece, len(drawn) + piece.entity) for piece in hatching],
        hatch_count=len(hatches),
        hatch_notes=hatch_notes,
        dashed=dashed,
        hidden=hidden,
        marks=marks,
        layers=list(picker.used.values()),
    )


def _entities(picker: Picker, top: Setting, notes: Notes) -> list[Placed]:
    found = picker.curves(picker.document.modelspace(), top)
    papers = [layout for layout in picker.document.layouts if not layout.is_modelspace]
    on_paper = [entity for layout in papers for entity in layout if entity.dxftype() != "VIEWPORT"]
    if picker.used or not on_paper:
        notes.skipped["entities in paper space"] += len(on_paper)
        return found
    notes.warnings.append(
        "Model space holds no curves, so paper space was read. See that its scale is 1:1."
    )
    return picker.curves(on_paper, top)


def _points_in_space(found: list[Placed]) -> Iterator[list[Vec3]]:
    """For each entity, points that span it."""
    for entity, setting in found:
        view = Projection(setting.matrix)
        with suppress(GeometryError):
            _curves(entity, view, setting.layer)
            yield view.seen


def _pieces_if_sound(found: list[Placed], facing: Matrix44, notes: Notes) -> list[Piece]:
    """The pieces of those entities that can be read, where a fault is no reason for a refusal."""
    with suppress(GeometryError):
        return _pieces(found, facing, notes)
    with suppress(GeometryError):
        return _pieces([placed for placed in found if _is_sound(*placed)], facing, notes)
    return []  # there are too many


def _is_sound(entity: Any, setting: Setting) -> bool:
    try:
        _curves(entity, Projection(setting.matrix), setting.layer)
    except GeometryError:
        return False
    return True


def _pieces(found: list[Placed], facing: Matrix44, notes: Notes) -> list[Piece]:
    """The entities as pieces, with splines fitted. A piece's `entity` is its index in `found`."""
    pieces: list[Piece] = []
    stretches: list[splines.Stretch] = []
    sloping = []
    for number, (entity, setting) in enumerate(found):
        view = Projection(setting.matrix @ facing)
        for curve in _curves(entity, view, setting.layer):
            curve = replace(curve, layer=setting.layer, entity=number)
            if isinstance(curve, Piece):
                pieces.append(curve)
            else:
                stretches.append(curve)
        if view.slopes:
            sloping.append(setting.layer)
        if len(pieces) > _MAX_PIECES or len(stretches) > _MAX_SPANS:
            raise GeometryError(
                f"There are more curves than the limit of {_MAX_PIECES:,} pieces or "
                f"{_MAX_SPANS:,} spans of splines. Save the section in a file of its own, or "
                "simplify it."
            )
    if sloping:
        notes.warnings.append(
            "Not parallel to the xy plane, and read as seen from above: "
            f"{counted(len(sloping), 'curve')}{on_layers(sloping)}."
        )
    if stretches:
        pieces += _fitted(stretches, pieces, notes)
    return unclipped(pieces, [placed.setting.clips for placed in found], facing, notes)


def _curves(entity: Any, view: Projection, layer: str) -> list[Piece | splines.Stretch]:
    """One entity's curves, up to one more than the limit."""
    kind = entity.dxftype()
    limit = _MAX_SPANS if kind == "SPLINE" else _MAX_PIECES
    with _blaming(f"The {kind} with handle {entity.dxf.handle}{on_layers([layer])}"):
        with np.errstate(all="raise", under="ignore"):
            curves = list(islice(READERS[kind](entity, view), limit + 1))
        if not all(map(_is_finite, curves)):
            raise ValueError("a number is not finite, or is too large")
    return curves


def _is_finite(curve: Piece | splines.Stretch) -> bool:
    numbers = (curve.start, curve.end, curve.half) if isinstance(curve, Piece) else curve.points
    return all(abs(number) < LARGEST for number in numbers)


@contextmanager
def _blaming(what: str) -> Iterator[None]:
    """Turns a failure on senseless values into an error that names `what`."""
    try:
        yield
    except GeometryError:
        raise
    except _FAULTS as error:
        raise GeometryError(
            f"{what} cannot be read: {str(error)[:80]}. Redraw or delete it."
        ) from None


def _fitted(stretches: list[splines.Stretch], others: list[Piece], notes: Notes) -> list[Piece]:
    ends = np.array([z for piece in others for z in (piece.start, piece.at(0.5), piece.end)])
    size = extent(np.concatenate([ends, *(stretch.points for stretch in stretches)]))
    exact, fitted = splines.fit(stretches, splines.TOLERANCE * size)
    read = counted(len({stretch.entity for stretch in stretches}), "spline")
    if fitted:
        notes.remarks.append(
            f"{read} fitted with {counted(len(exact + fitted), 'piece')}, within "
            f"{splines.TOLERANCE * size:.2g}. The bounds hold for the fitted shape."
        )
    else:
        notes.remarks.append(f"{read} read exactly, as lines and circular arcs.")
    return exact + fitted


def _warn_of_empty_arcs(drawn: list[Placed], notes: Notes) -> None:
    """Some programs show an arc from an angle to itself as a circle, and others show nothing."""
    layers = [
        setting.layer
        for entity, setting in drawn
        if entity.dxftype() == "ARC"
        and entity.dxf.radius
        and entity.dxf.start_angle == entity.dxf.end_angle
    ]
    if layers:
        notes.warnings.append(
            f"Skipped {counted(len(layers), 'arc')} with equal start and end "
            f"angles{on_layers(layers)}. If a circle is meant, draw one."
        )


def _warn_of_tiny_circles(pieces: list[Piece], notes: Notes) -> None:
    """A fine wire is a hole that counts, however small."""
    size = extent(sample(pieces)) if pieces else 0.0
    lost = [piece for piece in pieces if abs(piece.half) > 1.5 and 0 < piece.chord <= SAME * size]
    if lost:
        notes.warnings.append(
            f"Skipped a circle under {SAME * size:.2g} across, at {place(lost[0].start, size)}. "
            "If it is part of the section, give it under 'holes'."
        )
