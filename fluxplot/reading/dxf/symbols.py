"""Reads where the text, dimensions and arrowheads of a DXF file stand."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from ezdxf.math import Matrix44

from ...problem.checks import LARGEST
from .annotation import arrow_of
from .contents import Arrow, Lettering, Marks
from .entities import Projection

_LINEAR = (0, 1)  # the types of dimension: rotated and aligned


def read_marks(entities: Iterable[tuple[Any, Matrix44]]) -> Marks:
    marks = Marks()
    for entity, matrix in entities:
        # Annotation that makes no sense is no reason to refuse the file.
        with suppress(ValueError, ArithmeticError, TypeError, AttributeError):
            _add(marks, entity, Projection(matrix))
    return marks


def _add(marks: Marks, entity: Any, view: Projection) -> None:
    kind = entity.dxftype()
    if kind == "DIMENSION":
        if entity.dimtype in _LINEAR:
            marks.measured.extend(_finite(view, [entity.dxf.defpoint2, entity.dxf.defpoint3]))
    elif kind == "SOLID":
        corners = _finite(view, entity.wcs_vertices())
        if arrow := arrow_of(list(dict.fromkeys(corners))):
            marks.arrows.append(arrow)
    else:
        insert = entity.dxf.insert if kind == "MTEXT" else entity.ocs().to_wcs(entity.dxf.insert)
        [at] = _finite(view, [insert])
        if kind == "INSERT":
            # An arrowhead's block is one unit long.
            origin, unit = _finite(view, [(0, 0), (entity.dxf.xscale, 0)])
            marks.arrows.append(Arrow(at, at, abs(unit - origin)))
        else:
            marks.texts.append(Lettering(at, entity.text if kind == "MTEXT" else entity.dxf.text))


def _finite(view: Projection, points: Iterable[Any]) -> list[complex]:
    placed = view.points(points)
    if not all(abs(z) < LARGEST for z in placed):
        raise ValueError("a number is not finite")
    return placed
