"""Cut the minimal section out of a body, and unfold it again."""

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Indices, Points
from ..problem import HeatRate, Isothermal, driving_temperature
from .build import Body
from .conductors import with_own_names
from .layers import ADIABAT, MEAN_ISOTHERM, clip
from .section import Section
from .symmetry import Mirror, find_mirrors, swap_sum


@dataclass(frozen=True)
class Copy:
    """One image of the minimal section: mirrored or not, then turned about the centre."""

    center: complex
    turn: complex
    flipped: bool
    swapped: bool
    names: Mapping[str, str]

    def vector(self, v: Any) -> Any:
        return self.turn * (np.conj(v) if self.flipped else v)

    def place(self, z: Any) -> Any:
        return self.center + self.vector(z - self.center)


@dataclass(frozen=True)
class Reduction:
    """The minimal section lies anticlockwise of the first of `sides`, and reaches to the second if there is one."""

    whole: Section
    section: Section
    sides: tuple[Mirror, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def sections(self) -> int:
        if len(self.sides) < 2:
            return 1 + len(self.sides)
        return 2 * round(math.pi / (self.sides[1].angle - self.sides[0].angle))

    @property
    def swaps(self) -> bool:
        return any(mirror.swaps for mirror in self.sides)

    @property
    def parallel(self) -> int:
        return self.sections // 2 if self.swaps else self.sections

    @cached_property
    def section_to_solve(self) -> Section:
        """The minimal section, in which the separate conductors of one name are told apart."""
        return with_own_names(self.section, self.sides, self.sections)

    @cached_property
    def mirrors(self) -> tuple[Mirror, ...]:
        """The line on which each copy begins, anticlockwise. The first half of them are all the different lines."""
        step = math.tau / self.sections
        return tuple(
            replace(self.sides[n % len(self.sides)], angle=self.sides[0].angle + n * step)
            for n in range(self.sections if self.sides else 0)
        )

    @cached_property
    def copies(self) -> tuple[Copy, ...]:
        center = self.sides[0].point if self.sides else 0j
        copies = [Copy(center, 1, False, False, {name: name for name in self.whole.boundaries})]
        for mirror in self.mirrors[1:]:
            last = copies[-1]
            turn = cmath.rect(1, 2 * mirror.angle) * complex(last.turn).conjugate()
            names = {name: last.names[image] for name, image in mirror.images.items()}
            copies.append(Copy(center, turn, not last.flipped, last.swapped != mirror.swaps, names))
        return tuple(copies)

    def fold(self, z: Points) -> tuple[Points, Indices]:
        """Each point's image in the minimal section, and the copy that it was in."""
        if not self.sides:
            return z, np.zeros(len(z), dtype=int)
        d = z - self.sides[0].point
        bearing = (np.angle(d) - self.sides[0].angle) % math.tau
        which = np.minimum((bearing * self.sections / math.tau).astype(int), self.sections - 1)
        d = d / np.array([copy.turn for copy in self.copies])[which]
        return self.sides[0].point + np.where(which % 2, d.conj(), d), which


def reduce_body(body: Body) -> Reduction:
    whole = body.section
    sides, near = find_mirrors(whole)
    warnings = tuple(_near_miss(whole, mirror) for mirror in near[:1])
    if not sides:
        return Reduction(whole, whole, warnings=warnings)
    reduction = _cut(body, _round_the_hot_side(Reduction(whole, whole, tuple(sides))))
    if reduction.swaps and _holds_hot_and_cold(reduction.section):
        # Some lanes would cross this section once and some twice, so that M could not be counted in it.
        reduction = (
            _cut(body, adiabats)
            if (adiabats := _adiabats_only(reduction))
            else Reduction(whole, whole)
        )
    return replace(reduction, warnings=warnings)


def _round_the_hot_side(uncut: Reduction) -> list[Mirror]:
    """The textbook's sections start at the hot side. If that is across a swapping mirror, take the copy there."""
    if uncut.swaps:
        whole = uncut.whole
        levels = {
            name: t
            for name in whole.boundaries
            if (t := driving_temperature(whole.conditions[name])) is not None
        }
        hottest = max(levels, key=levels.__getitem__)
        hot = next(edge for edge in whole.edges if edge.boundary == hottest)
        [copy] = uncut.fold(np.array([hot.curve.at(0.4)]))[1]
        if uncut.copies[copy].swapped:
            return _sides_of_copy(uncut, 1 if uncut.mirrors[1].swaps else uncut.sections - 1)
    return list(uncut.sides)


def _cut(body: Body, sides: list[Mirror]) -> Reduction:
    whole, first, last = body.section, sides[0], sides[-1]
    width = last.angle - first.angle if len(sides) == 2 else math.pi
    rim = [first.point + cmath.rect(16, first.angle + width * n / 2) for n in range(3)]
    names = [MEAN_ISOTHERM if mirror.swaps else ADIABAT for mirror in (first, first, last, last)]
    section = body.clipped(clip([first.point, *rim], names))
    sections = Reduction(whole, section, tuple(sides)).sections
    conditions = dict(whole.conditions)
    for name, condition in whole.conditions.items():
        if isinstance(condition, HeatRate) and not condition.each:
            conditions[name] = HeatRate(condition.heat_rate / sections)
    core = whole.with_core(first.point).core
    if (total := swap_sum(whole)) is not None:
        conditions[MEAN_ISOTHERM] = Isothermal(total / 2)
    return Reduction(whole, replace(section, conditions=conditions, core=core), tuple(sides))


def _sides_of_copy(reduction: Reduction, n: int) -> list[Mirror]:
    """The mirrors on either side of copy n, with the names as that copy sees them."""
    names, step = reduction.copies[n].names, math.tau / reduction.sections
    sides = []
    for k in range(len(reduction.sides)):
        mirror = reduction.sides[(n + k) % len(reduction.sides)]
        images = {names[name]: names[image] for name, image in mirror.images.items()}
        sides.append(
            replace(mirror, angle=reduction.sides[0].angle + (n + k) * step, images=images)
        )
    return sides


def _adiabats_only(reduction: Reduction) -> list[Mirror]:
    """The sides of a section twice the size, where one of its two is an adiabat."""
    if all(mirror.swaps for mirror in reduction.sides):
        return []
    if not reduction.sides[0].swaps:
        first, second = reduction.sides[0], _sides_of_copy(reduction, 1)[1]
    else:
        first, second = _sides_of_copy(reduction, -1)[0], reduction.sides[1]
    return [first, second] if reduction.sections > 4 else [first]


def _holds_hot_and_cold(section: Section) -> bool:
    mean = driving_temperature(section.conditions[MEAN_ISOTHERM]) or 0.0
    temperatures = {driving_temperature(section.conditions[name]) for name in section.boundaries}
    return len(temperatures - {None, mean}) == 2


def _near_miss(section: Section, mirror: Mirror) -> str:
    return (
        f"The section misses being symmetric about the line at {math.degrees(mirror.angle) % 180:.4g}° through "
        f"{section.frame.describe(mirror.point)} by {mirror.miss * section.frame.scale:.2g}. It is solved as it is; "
        "if it should be symmetric, type its points with more digits or with arithmetic such as sqrt(3)/2."
    )
