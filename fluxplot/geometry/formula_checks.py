"""Refuse a formula that has no sound value somewhere on its edges.

A pole may lie between any samples. So the roughest stretches are magnified again and again, down
to the rounding of the coordinates, to see whether the values there settle or keep growing.
"""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Reals
from ..errors import GeometryError
from ..problem import checks
from ..problem.conditions import ABSOLUTE_ZERO
from ..problem.formula import Formula, values_at
from ..problem.laws import formulas_of, law_of, temperatures_of
from .curves import Curve
from .frame import Frame
from .section import Section

_STRETCHES = 128  # into which a boundary is first cut, or more if it has many edges
_STEPS = 64  # between the samples of a stretch
_MOST_MAGNIFIED = 24
_SMOOTH = 1e-11  # of the largest value: a fourth difference below this is only rounding


@dataclass(frozen=True)
class _Stretch:
    """A formula's `values` at the (_STEPS + 1,) places `s` along a curve."""

    curve: Curve
    s: Reals
    values: Reals

    @property
    def length(self) -> float:
        return float(self.s[-1] - self.s[0]) * self.curve.length

    @property
    def roughness(self) -> Reals:
        """(_STEPS − 3,): entry n is that of the samples from n to n + 4."""
        return abs(np.diff(self.values, 4))


def check_formulas(section: Section, temperature_units: str) -> None:
    for name in section.boundaries:
        law = law_of(section.conditions[name])
        for formula in dict.fromkeys(formulas_of(law)):
            is_temperature = formula in temperatures_of(law)
            unit = temperature_units if is_temperature else None
            with checks.at(formula.where):
                _Check(formula, name, section.frame, unit).along(_curves(section, name, formula))


def _curves(section: Section, name: str, formula: Formula) -> list[Curve]:
    edges = [edge for edge in section.edges if edge.boundary == name]
    if any(section.far_nodes.intersection((edge.start, edge.end)) for edge in edges):
        raise GeometryError(
            f"{_subject(formula, name)} is on an edge that runs to infinity. "
            "Give that edge a constant, and the formula to a finite patch of it."
        )
    return [edge.curve for edge in edges]


def _subject(formula: Formula, name: str) -> str:
    return f"The formula {checks.shown(formula.text)} of the boundary {checks.shown(name)}"


@dataclass(frozen=True)
class _Check:
    """Of one formula of the boundary `name`. Only a temperature has a `unit`."""

    formula: Formula
    name: str
    frame: Frame
    unit: str | None

    def along(self, curves: list[Curve]) -> None:
        total = sum(curve.length for curve in curves)
        places = []
        for curve in curves:
            count = math.ceil(_STRETCHES * curve.length / total)
            places += [(curve, n / count, (n + 1) / count) for n in range(count)]
        stretches = self._sampled(places)

        values = np.array([stretch.values for stretch in stretches])  # (stretches, _STEPS + 1)
        largest = abs(values).max()
        roughness = abs(np.diff(values, 4)).max(axis=1)
        for index in np.argsort(-roughness)[:_MOST_MAGNIFIED]:
            stretches += self._magnified(stretches[index], smooth=_SMOOTH * largest)
        if self.unit in ABSOLUTE_ZERO:
            self._refuse_below_zero(stretches, self.unit, rounding=1e-12 * largest)

    def _sampled(self, places: list[tuple[Curve, float, float]]) -> list[_Stretch]:
        """The stretch of each curve between two values of s. All its values must be finite."""
        curves, firsts, lasts = zip(*places, strict=True)
        s = np.linspace(firsts, lasts, _STEPS + 1, axis=1)
        z = np.array([curve.at(own) for curve, own in zip(curves, s, strict=True)])
        values = values_at(self.formula, self.frame.to_file(z))
        is_finite = abs(values) <= checks.LARGEST
        if not is_finite.all():
            raise self._not_finite(z[~is_finite][0])
        return list(map(_Stretch, curves, s, values))

    def _magnified(self, stretch: _Stretch, smooth: float) -> list[_Stretch]:
        """Ever shorter stretches round the roughest place. Their values must settle."""
        views = [stretch]
        while stretch.length > 100 * self.frame.rounding:
            if stretch.roughness.max() <= smooth:
                return views
            roughest = int(stretch.roughness.argmax()) + 2
            first, last = stretch.s[np.clip([roughest - 3, roughest + 3], 0, _STEPS)]
            [stretch] = self._sampled([(stretch.curve, first, last)])
            views.append(stretch)
        if _keeps_growing(views):
            raise self._not_finite(stretch.curve.at(float(stretch.s.mean())))
        return views

    def _not_finite(self, z: complex) -> GeometryError:
        return GeometryError(
            f"{_subject(self.formula, self.name)} is not finite at {self.frame.describe(z)}. "
            "It must have a value all along its edges: check its divisors, roots and logarithms, "
            "and that x and y are in the file's units.",
            point=self.frame.point(z),
        )

    def _refuse_below_zero(self, stretches: list[_Stretch], unit: str, rounding: float) -> None:
        coldest = min(stretches, key=lambda stretch: stretch.values.min())
        lowest = coldest.values.min()
        zero = ABSOLUTE_ZERO[unit]
        if lowest >= zero - rounding:
            return
        z = coldest.curve.at(float(coldest.s[coldest.values.argmin()]))
        raise GeometryError(
            f"{_subject(self.formula, self.name)} gives {lowest:g} {unit} at "
            f"{self.frame.describe(z)}, which is below absolute zero ({zero:g} {unit}). "
            "Check temperature_units, and that x and y are in the file's units.",
            point=self.frame.point(z),
        )


def _keeps_growing(views: list[_Stretch]) -> bool:
    """Whether the values run off in the last few views, as judged by their quartiles.

    At a kink or a root those close in. At a step they stay apart, but do not move.
    """
    if len(views) < 5:
        return False
    ordered = np.sort([view.values for view in views[-5::2]], axis=1)  # (3, _STEPS + 1)
    quartiles = ordered[:, [_STEPS // 4, -_STEPS // 4]]  # (3, 2)
    spreads = np.ptp(quartiles, axis=1)
    earlier, later = np.diff(quartiles, axis=0)
    stay_apart = spreads[-1] > 0.5 * spreads[0]
    move_on = (earlier * later > 0) & (abs(later) > 0.2 * spreads[-1])
    return bool(stay_apart and move_on.any())
