"""Values that vary along a section's edges, and the nodes that a mesh needs to follow them."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from ..arrays import Points, Reals
from ..errors import GeometryError
from ..geometry.curves import Curve
from ..geometry.frame import Frame
from ..geometry.section import Edge, Section
from ..problem.formula import Formula, Value, values_at
from ..problem.laws import formulas_of, law_of

_SAMPLES = 2**16  # along a boundary; a feature that falls between two of them may be missed
_FEWEST_SAMPLES = 33  # along one edge, or a stretch of one
_DEGREE = 6  # of a polynomial that any element can follow
_FOLLOWS_WITHIN = 1e-3  # of the range; refinement sees to the rest
_MOST_HALVINGS = 16
_MOST_STRETCHES = 1000  # of one edge
_NUDGES = np.exp(1j * np.pi / 4 * np.arange(8))


def local_values(frame: Frame, value: Value, z: Points) -> Reals:
    """The value at local points of an edge. Rounding may have put them just outside its domain."""
    if not isinstance(value, Formula):
        return values_at(value, z)
    values = values_at(value, frame.to_file(z)).copy()
    for nudge in 4 * frame.rounding * _NUDGES:
        is_missing = np.isnan(values)
        if is_missing.any():
            values[is_missing] = values_at(value, frame.to_file(z[is_missing] + nudge))
    if not np.isfinite(values).all():
        place = z[~np.isfinite(values)][0]
        raise GeometryError(
            f"'{value.text}' is not finite at {frame.describe(place)}, which is on its edge. "
            "Change it, or keep it to a patch.",
            point=frame.point(place),
        )
    return values


def range_along(section: Section, name: str, value: Value) -> tuple[float, float]:
    """The least and the greatest that a value is on the edges of a boundary."""
    if not isinstance(value, Formula):
        return value, value
    curves = [edge.curve for edge in section.edges if edge.boundary == name]
    length = sum(curve.length for curve in curves)
    places = np.concatenate([curve.at(_steps(curve.length / length)) for curve in curves])
    values = local_values(section.frame, value, places)
    return float(values.min()), float(values.max())


def has_kink(section: Section, name: str, formula: Formula) -> bool:
    """Whether its slope jumps, or has no limit, somewhere on the edges of a boundary."""
    curves = [edge.curve for edge in section.edges if edge.boundary == name]
    length = sum(curve.length for curve in curves)
    for curve in curves:
        values = local_values(section.frame, formula, curve.at(_steps(curve.length / length)))
        fine = abs(np.diff(values, 2)).max()
        coarse = abs(np.diff(values[::8], 2)).max()
        # With that step, second differences grow 64-fold if it is smooth, and else 16 at most.
        if fine > max(coarse / 18, 1e-10 * abs(values).max()):
            return True
    return False


def with_resolved_formulas(section: Section) -> Section:
    """The same solid, with its edges cut into stretches along which every formula is gentle.

    Otherwise a narrow peak could lie unseen between the Gauss points of a long side.
    """
    cuts: dict[int, set[float]] = {}
    for name in section.boundaries:
        for formula in formulas_of(law_of(section.conditions[name])):
            for number, own in _cuts_for(section, name, formula).items():
                cuts.setdefault(number, set()).update(own)
    if not cuts:
        return section

    nodes = list(section.nodes)
    edges: list[Edge] = []
    for number, edge in enumerate(section.edges):
        inner = sorted(cuts.get(number, ()))
        ends = [edge.start, *range(len(nodes), len(nodes) + len(inner)), edge.end]
        nodes += [edge.curve.at(s) for s in inner]
        for (start, end), span in zip(pairwise(ends), pairwise([0, *inner, 1]), strict=True):
            curve = edge.curve.part(*span) if inner else edge.curve
            edges.append(replace(edge, curve=curve, start=start, end=end))
    return replace(section, nodes=tuple(nodes), edges=tuple(edges))


def _cuts_for(section: Section, name: str, formula: Formula) -> dict[int, list[float]]:
    """For each of the boundary's edges that needs any, the values of s at which to cut it."""
    low, high = range_along(section, name, formula)
    allowed = _FOLLOWS_WITHIN * (high - low) + 1e-12 * max(abs(low), abs(high))
    curves = {n: edge.curve for n, edge in enumerate(section.edges) if edge.boundary == name}
    length = sum(curve.length for curve in curves.values())
    cuts = {}
    for number, curve in curves.items():
        stretches = [(0.0, 1.0, 0)]  # start, end and halvings; the loop appends to it
        middles = []
        for start, end, halvings in stretches:
            part = curve.part(start, end)
            if halvings == _MOST_HALVINGS:
                continue
            if _misfit(section.frame, formula, part, part.length / length) > allowed:
                middle = (start + end) / 2
                middles.append(middle)
                stretches += [(start, middle, halvings + 1), (middle, end, halvings + 1)]
            if len(middles) > _MOST_STRETCHES:
                raise GeometryError(
                    f"'{formula.text}' changes too often along its edge to be followed. "
                    "Check the units of x and y in it, or solve a shorter stretch."
                )
        if middles:
            cuts[number] = middles
    return cuts


def _misfit(frame: Frame, formula: Formula, curve: Curve, share: float) -> float:
    """The most by which a polynomial misses the formula along a curve."""
    s = _steps(share)
    values = local_values(frame, formula, curve.at(s))
    few = np.linspace(0, len(s) - 1, _FEWEST_SAMPLES).round().astype(int)
    polynomial = np.polynomial.Chebyshev.fit(s[few], values[few], _DEGREE)
    return float(abs(polynomial(s) - values).max())


def _steps(share: float) -> Reals:
    """Values of s from 0 to 1, for a curve that is this share of its boundary."""
    return np.linspace(0, 1, max(_FEWEST_SAMPLES, round(share * _SAMPLES) + 1))
