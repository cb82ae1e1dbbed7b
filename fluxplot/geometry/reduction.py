"""Cut the minimal section out of a body, and unfold it again."""

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Indices, Points
from ..problem import Isothermal
from ..problem.laws import law_of, temperature_of
from .build import Body
from .conductors import shared_out, with_own_names
from .layers import ADIABAT, MEAN_ISOTHERM, clip
from .pattern import Mirror
from .section import Section
from .symmetry import find_mirrors, mean_temperature

_WEDGE_RADIUS = 16  # far larger than any section, which is of size 1


@dataclass(frozen=True)
class Copy:
    """One image of the minimal section: mirrored or not, then turned about the centre."""

    center: complex
    turn: complex  # of length 1
    flipped: bool
    swapped: bool  # hot and cold
    names: Mapping[str, str]  # each boundary's name here to its name in the minimal section

    def vector(self, v: Any) -> Any:
        """A vector of the minimal section, as it is in this copy."""
        return self.turn * (np.conj(v) if self.flipped else v)

    def place(self, z: Any) -> Any:
        """A point of the minimal section, as it is in this copy."""
        return self.center + self.vector(z - self.center)


@dataclass(frozen=True)
class Reduction:
    """A `whole` body and its minimal `section`.

    That lies anticlockwise of the first of `sides`, and reaches to the second if there is one.
    """

    whole: Section
    section: Section
    sides: tuple[Mirror, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def sections(self) -> int:
        """How many copies of the minimal section make the whole."""
        if len(self.sides) < 2:
            return 1 + len(self.sides)
        return 2 * round(math.pi / (self.sides[1].angle - self.sides[0].angle))

    @property
    def swaps(self) -> bool:
        """Whether some copies have hot and cold exchanged."""
        return any(mirror.swaps for mirror in self.sides)

    @property
    def parallel(self) -> int:
        """How many copies carry heat side by side. A swapped pair is in series."""
        return self.sections // 2 if self.swaps else self.sections

    @cached_property
    def section_to_solve(self) -> Section:
        """The minimal section, in which the separate conductors of one name are told apart."""
        return with_own_names(self.section, self.sides, self.sections)

    @cached_property
    def mirrors(self) -> tuple[Mirror, ...]:
        """The line on which each copy begins, anticlockwise. The second half repeats the first."""
        if not self.sides:
            return ()
        return tuple(self.mirror_before(copy) for copy in range(self.sections))

    def mirror_before(self, copy: int) -> Mirror:
        """The line on which a copy begins, with the images of the side that it is a copy of."""
        side = self.sides[copy % len(self.sides)]
        width = math.tau / self.sections
        return replace(side, angle=self.sides[0].angle + copy * width)

    @cached_property
    def copies(self) -> tuple[Copy, ...]:
        """The minimal section itself and then its images, each the mirror image of the last."""
        center = self.sides[0].point if self.sides else 0j
        same_names = {name: name for name in self.whole.boundaries}
        copies = [Copy(center, turn=1, flipped=False, swapped=False, names=same_names)]
        for mirror in self.mirrors[1:]:
            last = copies[-1]
            reflected = Copy(
                center,
                turn=cmath.rect(1, 2 * mirror.angle) * complex(last.turn).conjugate(),
                flipped=not last.flipped,
                swapped=last.swapped != mirror.swaps,
                names={name: last.names[image] for name, image in mirror.images.items()},
            )
            copies.append(reflected)
        return tuple(copies)

    def fold(self, z: Points) -> tuple[Points, Indices]:
        """For (n,) points, each one's image in the minimal section, and the copy that it was in."""
        if not self.sides:
            return z, np.zeros(len(z), dtype=int)
        center = self.sides[0].point
        from_center = z - center
        bearing = (np.angle(from_center) - self.sides[0].angle) % math.tau
        in_copy = np.minimum((bearing * self.sections / math.tau).astype(int), self.sections - 1)
        turns = np.array([copy.turn for copy in self.copies])
        turned_back = from_center / turns[in_copy]
        is_flipped = in_copy % 2 == 1
        return center + np.where(is_flipped, turned_back.conj(), turned_back), in_copy


def reduce_body(body: Body) -> Reduction:
    """The body with the smallest section that its mirrors allow, and in which M can be counted."""
    whole = body.section
    sides, near_misses = find_mirrors(whole)
    warnings = (_near_miss_warning(whole, near_misses[0]),) if near_misses else ()
    reduction = _cut(body, _round_the_hot_side(whole, sides))
    if reduction.swaps and _holds_hot_and_cold(reduction.section):
        # Some lanes would cross this section once and some twice, so M could not be counted in it.
        reduction = _cut(body, _adiabats_only(reduction))
    return replace(reduction, warnings=warnings)


def _round_the_hot_side(whole: Section, sides: list[Mirror]) -> list[Mirror]:
    """The sides of a copy that holds the hot surface, as the textbook's sections do."""
    uncut = Reduction(whole, whole, tuple(sides))
    if not uncut.swaps:
        return sides
    temperatures = _temperatures(whole)
    hottest = max(temperatures, key=temperatures.__getitem__)
    hot_edge = next(edge for edge in whole.edges if edge.boundary == hottest)
    hot_point = hot_edge.curve.at(0.4)  # its middle may be on a mirror
    _, [copy] = uncut.fold(np.array([hot_point]))
    if not uncut.copies[copy].swapped:
        return sides
    across_the_swap = 1 if uncut.mirrors[1].swaps else uncut.sections - 1
    return _sides_of_copy(uncut, across_the_swap)


def _cut(body: Body, sides: list[Mirror]) -> Reduction:
    """The body reduced to the wedge between two mirrors, or to one side of one, or not at all."""
    whole = body.section
    uncut = Reduction(whole, whole, tuple(sides))
    if not sides:
        return uncut
    first, last = sides[0], sides[-1]
    width = last.angle - first.angle if len(sides) == 2 else math.pi
    bearings = (first.angle, first.angle + width / 2, first.angle + width)
    rim = [first.point + cmath.rect(_WEDGE_RADIUS, bearing) for bearing in bearings]
    names = [MEAN_ISOTHERM if mirror.swaps else ADIABAT for mirror in (first, first, last, last)]
    wedge = body.clipped(clip([first.point, *rim], names))

    conditions = shared_out(whole, uncut.sections)
    if (mean := mean_temperature(whole)) is not None:
        conditions[MEAN_ISOTHERM] = Isothermal(mean)
    core = whole.with_core(first.point).core
    return Reduction(whole, replace(wedge, conditions=conditions, core=core), tuple(sides))


def _sides_of_copy(reduction: Reduction, copy: int) -> list[Mirror]:
    """The mirrors on either side of a copy, with the names as that copy sees them."""
    names = reduction.copies[copy].names
    sides = []
    for side in range(len(reduction.sides)):
        mirror = reduction.mirror_before(copy + side)
        images = {names[name]: names[image] for name, image in mirror.images.items()}
        sides.append(replace(mirror, images=images))
    return sides


def _adiabats_only(reduction: Reduction) -> list[Mirror]:
    """The sides of a section twice the size, if one of this one's two is an adiabat; else none."""
    if all(mirror.swaps for mirror in reduction.sides):
        return []
    first, second = reduction.sides
    if first.swaps:
        first, _ = _sides_of_copy(reduction, -1)
    else:
        _, second = _sides_of_copy(reduction, 1)
    are_one_line = reduction.sections <= 4
    return [first] if are_one_line else [first, second]


def _temperatures(section: Section) -> dict[str, float]:
    """The driving temperature of each boundary in use that has one."""
    laws = {name: law_of(section.conditions[name]) for name in section.boundaries}
    return {name: t for name, law in laws.items() if (t := temperature_of(law)) is not None}


def _holds_hot_and_cold(section: Section) -> bool:
    mean = temperature_of(law_of(section.conditions[MEAN_ISOTHERM]))
    return len(set(_temperatures(section).values()) - {mean}) == 2


def _near_miss_warning(section: Section, mirror: Mirror) -> str:
    degrees = math.degrees(mirror.angle) % 180
    miss = mirror.miss * section.frame.scale
    return (
        f"The section misses being symmetric about the line at {degrees:.4g}° through "
        f"{section.frame.describe(mirror.point)} by {miss:.2g}. It is solved as it is; if it "
        "should be symmetric, type its points with more digits or with arithmetic such as "
        "sqrt(3)/2."
    )
