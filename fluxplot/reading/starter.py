"""A geometry file to start from, for a DXF file."""

import json
import re
from pathlib import Path

import numpy as np
import shapely

from ..errors import GeometryError
from ..problem import Problem
from ..problem.physics import HEAT, RULES, Rules
from ..vocabulary import PHYSICS
from .amounts.parameters import read_parameters
from .amounts.quantity import System
from .document import read_problem
from .drawing import Drawing
from .entries.values import Values
from .stand_ins import opening_lines
from .syntax.parsing import parse
from .syntax.tree import Node, from_python
from .traced.notes import CurableError
from .traced.pieces import Loop, Piece
from .traced.planar import polygon

_MOST_LISTED = 12
_CURES = {
    "at": "  # at: [0, 0]  # a point in the section",
    "gap": "  # gap: 0.5  # the widest to close",
}


def starter(
    path: Path, is_beside: bool = False, physics: str = HEAT
) -> tuple[str, Problem | GeometryError]:
    """The text, and what it reads as.

    The text is of use even with a fault, since one of its keys may cure that.
    `is_beside` tells that it will be saved in the drawing's folder.
    """
    # The text may be saved anywhere, but most likely here.
    is_beside = is_beside or path.absolute().parent == Path.cwd()
    name = path.name if is_beside else path.resolve().as_posix()
    drawing = Drawing(Node(name, path.name), path.parent, None)
    nothing = from_python({})
    rules = RULES[physics]
    try:
        no_parameters = read_parameters(nothing, nothing, System(drawing.units))
        traced = drawing.reader.trace(Values(no_parameters, []))
    except GeometryError as fault:
        cures = cures_for(fault)
        if len(drawing.reader.layers) < 2 and not cures:
            raise
        return _text(name, drawing, cures + _with_holes(1, rules), physics), fault
    holes = traced.holes
    conditions = _with_holes(len(holes), rules) if holes else _without_holes(traced.outline, rules)
    text = _text(name, drawing, conditions, physics)
    return text, read_problem(parse(text, path.name), nothing, path)


def cures_for(fault: GeometryError) -> list[str]:
    """The keys of a drawing that may cure a fault, as comments."""
    return [_CURES[key] for key in fault.cures] if isinstance(fault, CurableError) else []


def heading(path: Path, units_line: str, physics: str) -> list[str]:
    """The first lines for any drawing, up to its key."""
    comment = "  # this and the conditions below are stand-ins"
    return [*opening_lines(quoted(path.stem), physics, units_line, comment), "drawing:"]


def _text(name: str, drawing: Drawing, conditions: list[str], physics: str) -> str:
    units_line = "# units: mm  # if the drawing's own unit is missing or wrong"
    lines = [*heading(drawing.path, units_line, physics), f"  file: {quoted(name)}"]
    layers = [quoted(layer) for layer in drawing.reader.layers[:100]]
    if len(layers) > 1:
        lines.append(f"  # only: [{', '.join(layers)}]")
        lines.append(f"  # layers: {{{layers[-1]}: {RULES[physics].high}}}")
        lines += _on_materials(layers, physics)
    return "\n".join(lines + conditions)


def _on_materials(layers: list[str], physics: str) -> list[str]:
    if physics == HEAT:
        return [
            "  # With several materials, remove k and name each layer's ('fluxplot materials'):",
            f"  # layers: {{{layers[0]}: concrete, {layers[1]}: mineral wool}}",
        ]
    solid = PHYSICS[physics].solid
    return [
        "  # With several materials, declare them under 'materials' and name each layer's:",
        f"  # layers: {{{layers[0]}: {solid} A, {layers[1]}: {solid} B}}",
    ]


def _with_holes(count: int, rules: Rules) -> list[str]:
    if 1 < count <= _MOST_LISTED:
        return [
            f"  outer: {rules.low}",
            f"  holes: [{', '.join([rules.high] * count)}]  # as numbered in the picture",
        ]
    return [f"  outer: {rules.low}", f"  holes: {rules.high}"]


def _without_holes(outline: Loop, rules: Rules) -> list[str]:
    """Conditions on two edges that are far apart."""
    edges = [piece for piece in outline if not piece.squash]  # a patch cannot follow an ellipse
    if len(edges) < 2:
        return _with_bore(outline, rules)
    middles = np.array([edge.at(0.5) for edge in edges])
    along = max(middles.real, middles.imag, key=np.ptp)
    hot = edges[along.argmin()]
    cold = edges[along.argmax()]
    if {hot.start, hot.end} & {cold.start, cold.end}:  # S would be infinite
        hot = hot.part(0.25, 0.75)
        cold = cold.part(0.25, 0.75)
    return [
        f"patches:  # the rest is {rules.sealed}",
        _patch(hot, rules.high),
        _patch(cold, rules.low),
    ]


def _with_bore(outline: Loop, rules: Rules) -> list[str]:
    radius_line = shapely.maximum_inscribed_circle(polygon(outline))
    center, rim = shapely.get_coordinates(radius_line) @ [1, 1j]
    bore = f"{{center: {_point(center)}, radius: {abs(rim - center) / 3:.3g}}}"
    return [
        f"  outer: {rules.low}",
        "holes:  # not in the drawing",
        f"  - {{circle: {bore}, boundary: {rules.high}}}",
    ]


def _patch(edge: Piece, boundary: str) -> str:
    through = "" if edge.is_straight else f"through: {_point(edge.at(0.5))}, "
    return (
        f"  - {{from: {_point(edge.start)}, {through}to: {_point(edge.end)}, boundary: {boundary}}}"
    )


def _point(z: complex) -> str:
    x, y = (value if abs(value) > 1e-14 * abs(z) else 0 for value in (z.real, z.imag))
    return f"[{x:.15g}, {y:.15g}]"


def quoted(text: str) -> str:
    return text if re.fullmatch(r"[\w/][\w./-]*", text) else json.dumps(text, ensure_ascii=False)
