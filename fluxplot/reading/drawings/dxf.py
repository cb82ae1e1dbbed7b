"""From a DXF file to loose pieces."""

import logging
import re
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import ezdxf
import numpy as np
from ezdxf import recover

from ...errors import GeometryError
from ...problem import METRES
from ...problem.checks import LARGEST, folded
from . import splines
from .entities import READERS, View
from .notes import Notes, counted, listed, on_layers
from .pieces import Piece, extent
from .sheet import MAX_ENTITIES, Setting, Sheet

MAX_BYTES = 50 * 2**20
_MAX_SPANS = 20_000
_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 13: "um"}  # by the header's $INSUNITS
# Units that a geometry file cannot be in: each one's name, and its size in one that it can.
_OTHER_UNITS = {
    3: ("miles", 5280, "ft"),
    7: ("kilometres", 1e3, "m"),
    8: ("microinches", 1e-6, "in"),
    9: ("mils", 1e-3, "in"),
    10: ("yards", 3, "ft"),
    11: ("ångströms", 1e-4, "um"),
    12: ("nanometres", 1e-3, "um"),
    14: ("decimetres", 10, "cm"),
    15: ("decametres", 10, "m"),
    16: ("hectometres", 100, "m"),
    21: ("US survey feet", 1200 / 3937 / METRES["ft"], "ft"),
}
_MAY_HOLD_EDGES = re.compile("REGION|3D|BODY|MESH|SURFACE|MLINE|TRACE|PROXY|INSERT of")
_SAVE_AGAIN = "Open it in a CAD program, and save it again as DXF."


@dataclass(frozen=True)
class Dxf:
    """An open file. `units` is what its header asks for, if anything; `scale` takes its numbers there."""

    document: Any
    units: str | None
    unit_name: str
    scale: float
    damaged: bool


def open_dxf(path: Path) -> Dxf:
    if path.stat().st_size > MAX_BYTES:
        raise GeometryError("The file is larger than the limit of 50 MB. Save the section in a file of its own.")
    with _quietly():
        document, damaged = _document(path)
    code = document.header.get("$INSUNITS", 0) if _states_units(path) else 0
    name, scale, units = _OTHER_UNITS.get(code) or (_UNITS.get(code, ""), 1.0, _UNITS.get(code))
    return Dxf(document, units, name, scale, damaged)


def read_pieces(dxf: Dxf, only: Collection[str], named: Collection[str], notes: Notes) -> tuple[list[Piece], list[str]]:
    """The pieces on the `only` layers, or on all; and the names of all the layers that hold curves."""
    sheet = Sheet(dxf.document, {*map(folded, only)}, {*map(folded, (*only, *named))}, notes)
    if dxf.damaged:
        notes.warnings.append("The file is damaged, and was read as far as it could be. See that nothing is missing.")
    with _quietly():
        found = _without_hatches(_entities(sheet, Setting(ezdxf.math.Matrix44.scale(dxf.scale)), notes), notes)
        pieces = _pieces(found, notes)
    if doubtful := [kind for kind in notes.skipped if _MAY_HOLD_EDGES.search(kind)]:
        notes.warnings.append(f"Skipped {listed(doubtful)}. If that is part of the section, explode it into curves.")
    if closed := [setting.layer for entity, setting in sheet.dashed if _is_closed(entity)]:
        notes.warnings.append(
            f"Skipped {counted(len(closed), 'dashed loop')}{on_layers(closed)}. Draw the section in continuous lines."
        )
    return pieces, list(sheet.used.values())


@contextmanager
def _quietly() -> Iterator[None]:
    """With no handler of its own, ezdxf's log would be printed."""
    log, handler = logging.getLogger("ezdxf"), logging.NullHandler()
    log.addHandler(handler)
    try:
        yield
    finally:
        log.removeHandler(handler)


def _document(path: Path) -> tuple[Any, bool]:
    # A damaged file can raise nearly any exception in the parser.
    try:
        return ezdxf.readfile(path), False
    except Exception:
        pass
    try:
        document, _ = recover.readfile(path)
    except Exception as error:
        raise GeometryError(f"This is not a DXF file that can be read ({str(error)[:80]!r}). {_SAVE_AGAIN}") from None
    return document, True


def _states_units(path: Path) -> bool:
    """ezdxf gives a file with no header one that says metres."""
    return b"$INSUNITS" in path.read_bytes()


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
        if len(pieces) > MAX_ENTITIES or len(stretches) > _MAX_SPANS:
            raise GeometryError(
                f"There are more curves than the limit of {MAX_ENTITIES:,} pieces or {_MAX_SPANS:,} spans of splines. "
                "Save the section in a file of its own, or simplify it."
            )
    if sloping:
        notes.warnings.append(
            f"Not parallel to the xy plane, and read as seen from above: {counted(len(sloping), 'curve')}"
            f"{on_layers(sloping)}."
        )
    return pieces + _fitted(stretches, pieces, notes) if stretches else pieces


def _curves(entity: Any, view: View, layer: str) -> list[Piece | splines.Stretch]:
    try:
        with np.errstate(all="raise", under="ignore"):
            curves = list(READERS[entity.dxftype()](entity, view))
        for curve in curves:
            ends = (curve.start, curve.end, curve.half) if isinstance(curve, Piece) else curve.points
            if not all(abs(z) < LARGEST for z in ends):
                raise ValueError("a number is not finite, or is too large")
    except (ValueError, ArithmeticError, LookupError, TypeError, AttributeError, ezdxf.DXFError) as error:
        what = f"The {entity.dxftype()} with handle {entity.dxf.handle}{on_layers([layer])}"
        raise GeometryError(f"{what} cannot be read: {str(error)[:80]}. Redraw or delete it.") from None
    return curves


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
