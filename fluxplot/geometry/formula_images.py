"""Whether the conditions that vary along edges are the same in a mirror."""

import math
from collections.abc import Callable, Mapping
from dataclasses import fields, replace
from typing import Any

import numpy as np

from ..arrays import Points, Reals
from ..problem.formula import Formula, values_at
from ..problem.laws import Law, formulas_of, law_of
from .section import Section

_SAMPLES = 20_000  # along each boundary
_LEAST_ON_EDGE = 8
_FEW = 16
_SAME = 1e-10  # of the range of a formula's values
_NOISE = 1e-14  # of their size
_ANY_FORMULA = Formula(np.add, "any")


def with_formulas_alike(law: Law) -> Law:
    """The law with one stand-in for every formula. Only their values can tell them apart."""
    if not formulas_of(law):
        return law
    varying: dict[str, Any] = {
        field.name: _ANY_FORMULA
        for field in fields(law)
        if isinstance(getattr(law, field.name), Formula)
    }
    return replace(law, **varying)


class FormulaSamples:
    """The values of a section's formulas, at many points of their edges."""

    def __init__(self, section: Section) -> None:
        self._frame = section.frame
        laws = {name: law_of(section.conditions[name]) for name in section.boundaries}
        self._formulas = {name: formulas_of(law) for name, law in laws.items() if formulas_of(law)}
        self._points = {name: _scattered(section, name) for name in self._formulas}
        self._values = {
            name: [values_at(formula, self._frame.to_file(z)) for formula in self._formulas[name]]
            for name, z in self._points.items()
        }

    def may_be_kept(self, reflect: Callable[[Points], Points]) -> bool:
        """A quick test, on a few points of one formula. A fine polygon has thousands of mirrors."""
        if not self._points:
            return True
        name = next(iter(self._points))
        few = slice(None, None, _SAMPLES // _FEW)
        reflected = self._frame.to_file(reflect(self._points[name][few]))
        values = self._values[name][0]
        leeway = _leeway(values)
        return any(
            (abs(values_at(formulas[0], reflected) - values[few]) <= leeway).all()
            for formulas in self._formulas.values()
        )

    def are_kept(self, reflect: Callable[[Points], Points], images: Mapping[str, str]) -> bool:
        """Whether each boundary's image has the same values at the images of its points.

        Those two must have equal laws, by `with_formulas_alike`.
        """
        for name, z in self._points.items():
            reflected = self._frame.to_file(reflect(z))
            for values, twin in zip(self._values[name], self._formulas[images[name]], strict=True):
                if not (abs(values_at(twin, reflected) - values) <= _leeway(values)).all():
                    return False
        return True


def _leeway(values: Reals) -> float:
    return float(_SAME * np.ptp(values) + _NOISE * abs(values).max())


def _scattered(section: Section, name: str) -> Points:
    """A point at random in each of many equal steps, so that no period can hide between them."""
    random = np.random.default_rng(0)
    curves = [edge.curve for edge in section.edges if edge.boundary == name]
    total = sum(curve.length for curve in curves)
    points = []
    for curve in curves:
        count = max(_LEAST_ON_EDGE, math.ceil(_SAMPLES * curve.length / total))
        s = (np.arange(count) + random.uniform(0.1, 0.9, count)) / count
        points.append(curve.at(s))
    return np.concatenate(points)
