"""How far two curves may miss each other and still have been meant to touch."""

import math
from collections.abc import Mapping

from ...problem import Condition
from ...problem.laws import Fixed, Law, is_isothermal
from ..frame import Frame
from ..layers import Role
from .linkage import Link, Linkage, LinkKind
from .meant_gaps import are_fixed_apart, law_named
from .snapping import NEAR

# Of the size: nothing nearer was meant to be apart, unless heat can crowd through the gap.
HAIRLINE = 5e-7


class Slack:
    """Judges the misses between pairs of links, by their typed digits and their laws."""

    def __init__(self, linkage: Linkage, conditions: Mapping[str, Condition], frame: Frame) -> None:
        self._linkage = linkage
        self._conditions = conditions
        self._frame = frame

    def of_points(self, a: Link, b: Link) -> float:
        """How far apart rounding can have put a point of each that were meant to be the same."""
        first = self._linkage.digits(a)
        second = self._linkage.digits(b)
        both = first | second
        # A shape with fewer digits than the other, such as a circle round (0, -1), is exact.
        rounded_shapes = sum(
            own.decimals == both.decimals or own.significant == both.significant
            for own in (first, second)
        )
        # Short numbers such as 0.07 may have been rounded a place sooner than their size suggests.
        by_decimals = min(both.step, 10 * both.coarsest_step, 0.5 * NEAR * self._frame.scale)
        return rounded_shapes * max(both.coarsest_step, by_decimals) / self._frame.scale

    def of_curves(self, a: Link, b: Link) -> float:
        """The widest miss between the two that may be closed."""
        return max(HAIRLINE, self._of_rounded_curves(a, b))

    def is_unmeant(self, miss: float, a: Link, b: Link) -> bool:
        """Whether a miss is a matter of digits, or else too fine to matter."""
        if self._is_rounding(miss, a, b):
            return True
        return abs(miss) <= HAIRLINE and not self._may_be_a_neck(a, b)

    def would_short(self, a: Link, b: Link) -> bool:
        """Whether both are surfaces, each at a temperature of its own."""
        if not self._are_surfaces(a, b):
            return False
        first, second = self._law(a), self._law(b)
        if isinstance(first, Fixed) and isinstance(second, Fixed):
            return are_fixed_apart(first, second)
        return a.boundary != b.boundary and is_isothermal(first) and is_isothermal(second)

    def _of_rounded_curves(self, a: Link, b: Link) -> float:
        """As `of_points`, for curves. An arc strays further between its points than at them."""
        strays = 2 if LinkKind.ARC in (a.kind, b.kind) else 1
        return min(NEAR, strays * self.of_points(a, b))

    def _is_rounding(self, miss: float, a: Link, b: Link) -> bool:
        """Whether the digits explain a miss. One that is a round number, as 0.001 is, was meant."""
        if abs(miss) <= self._frame.rounding:
            return True
        both = self._linkage.digits(a) | self._linkage.digits(b)
        half_step = both.step / self._frame.scale / 2
        noise = 1e-3 * self._frame.rounding
        is_round = half_step > 100 * noise and abs(math.remainder(miss, half_step)) <= noise
        return abs(miss) <= self._of_rounded_curves(a, b) and not is_round

    def _may_be_a_neck(self, a: Link, b: Link) -> bool:
        """Whether heat can crowd between the two, so that even a hairline gap tells."""
        if not self._are_surfaces(a, b):
            return False
        first, second = self._law(a), self._law(b)
        return not (isinstance(first, Fixed) and first == second)

    def _are_surfaces(self, a: Link, b: Link) -> bool:
        layers = self._linkage.layers
        return Role.REGION not in (layers[a.layer].role, layers[b.layer].role)

    def _law(self, link: Link) -> Law:
        return law_named(link.boundary, self._conditions)
