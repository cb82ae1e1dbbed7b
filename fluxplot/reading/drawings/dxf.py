"""From an open DXF file to loose pieces."""

import re
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice
from typing import Any

import ezdxf
import numpy as np

from ...errors import GeometryError
from ...problem.checks import LARGEST, folded
from ...words import listed
from . import splines
from .dxf_file import Dxf, quietly
from .entities import READERS, View
from .notes import Notes, counted, on_layers
from .pieces import Piece, extent
from .sheet import Setting, Sheet

_MAX_PIECES, _MAX_SPANS = 50_000, 5_000
_MAY_HOLD_EDGES = re.compile("REGION|3D|BODY|MESH|SURFACE|MLINE|TRACE|PROXY|INSERT of")


def read_pieces(dxf: Dxf, only: Collection[str], named: Collection[str], notes: Notes) -> tuple[list[Piece], list[str]]:
    """The pieces on the `only` layers, or on all; and the names of all the layers that hold curves."""
    sheet = Sheet(dxf.document, {*map(folded, only)}, {*map(folded, (*only, *named))}, notes)
    if dxf.damaged:
        notes.warnings.append("The file breaks the rules of DXF, and was repaired. See that nothing is missing.")
    with quietly(), _blaming("A block or layer"):
        found = _without_hatches(_entities(sheet, Setting(ezdxf.math.Matrix44.scale(dxf.scale)), notes), notes)
        pieces = _pieces(found, notes)
    if doubtful := [kind for kind in notes.skipped if _MAY_HOLD_EDGES.search(kind)]:
        notes.warnings.append(f"Skipped {listed(doubtful)}. If that is part of the section, explode it into curves.")
    if closed := [setting.layer for entity, setting in sheet.dashed if _is_closed(entity)]:
        notes.warnings.append(
            f"Skipped {counted(len(closed), 'dashed loop')}{on_layers(closed)}. Draw the section in continuous lines."
        )
    return pieces, list(sheet.used.values())


def _entities(sheet: Sheet, top: Setting, notes: Notes) -> list[tuple[Any, Setting]]:
    found = list(sheet.curves(sheet.document.modelspace(), top))
    papers = [layout for layout in sheet.document.layouts if not layout.is_modelspace]
    on_paper = [entity for layout in papers for entity in layout if entity.dxftype() != "VIEWPORT"]
    if sheet.used or not on_paper:
        notes.skipped["entities in paper space"] += len(on_paper)
        return found
    notes.warnings.append("Model space holds no curves, so paper space was read. See that its scale is 1:1.")
    return list(sheet.curves(on_paper, top))


def _without_hatches(found: list[tuple[Any, Setting]], notes: Notes) -> list[tuple[Any, Setting]]:
    """A hatch repeats the edges round it, so it counts only where there is nothing else."""
    curves = [(entity, setting) for entity, setting in found if entity.dxftype() != "HATCH"]
    if curves:
        notes.skipped["HATCH"] += len(found) - len(curves)
    elif found:
        notes.remarks.append("The section is the boundary of the hatching.")
    return curves or found


def _pieces(found: Iterable[tuple[Any, Setting]], notes: Notes) -> list[Piece]:
    pieces: list[Piece] = []
    stretches: list[splines.Stretch] = []
    sloping = []
    for number, (entity, setting) in enumerate(found):
        view = View(setting.matrix)
        for curve in _curves(entity, view, setting.layer):
            curve = replace(curve, layer=setting.layer, entity=number)
            pieces.append(curve) if isinstance(curve, Piece) else stretches.append(curve)
        sloping += [setting.layer] * view.slopes
        if len(pieces) > _MAX_PIECES or len(stretches) > _MAX_SPANS:
            raise GeometryError(
                f"There are more curves than the limit of {_MAX_PIECES:,} pieces or {_MAX_SPANS:,} spans of splines. "
                "Save the section in a file of its own, or simplify it."
            )
    if sloping:
        notes.warnings.append(
            f"Not parallel to the xy plane, and read as seen from above: {counted(len(sloping), 'curve')}"
            f"{on_layers(sloping)}."
        )
    return pieces + _fitted(stretches, pieces, notes) if stretches else pieces


def _curves(entity: Any, view: View, layer: str) -> list[Piece | splines.Stretch]:
    kind = entity.dxftype()
    with _blaming(f"The {kind} with handle {entity.dxf.handle}{on_layers([layer])}"):
        with np.errstate(all="raise", under="ignore"):
            curves = list(islice(READERS[kind](entity, view), 1 + (_MAX_SPANS if kind == "SPLINE" else _MAX_PIECES)))
        for curve in curves:
            ends = (curve.start, curve.end, curve.half) if isinstance(curve, Piece) else curve.points
            if not all(abs(z) < LARGEST for z in ends):
                raise ValueError("a number is not finite, or is too large")
    return curves


@contextmanager
def _blaming(what: str) -> Iterator[None]:
    """ezdxf loads senseless values, and fails only when they are used."""
    try:
        yield
    except GeometryError:
        raise
    except (ValueError, ArithmeticError, LookupError, TypeError, AttributeError, ezdxf.DXFError) as error:
        raise GeometryError(f"{what} cannot be read: {str(error)[:80]}. Redraw or delete it.") from None


def _fitted(stretches: list[splines.Stretch], others: list[Piece], notes: Notes) -> list[Piece]:
    ends = np.array([z for piece in others for z in (piece.start, piece.at(0.5), piece.end)])
    size = extent(np.concatenate([ends, *(stretch.points for stretch in stretches)]))
    exact, fitted = splines.fit(stretches, splines.TOLERANCE * size)
    read = counted(len({stretch.entity for stretch in stretches}), "spline")
    if fitted:
        notes.remarks.append(
            f"{read} fitted with {counted(len(exact + fitted), 'piece')}, within {splines.TOLERANCE * size:.2g}. "
            "The bounds hold for the fitted shape."
        )
    else:
        notes.remarks.append(f"{read} read exactly, as lines and circular arcs.")
    return exact + fitted


def _is_closed(entity: Any) -> bool:
    return entity.dxftype() == "CIRCLE" or bool(getattr(entity, "is_closed", False) or getattr(entity, "closed", False))
