"""A section's edges as arrays, so that many points on them can be found at once."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Indices, Mask, Points, Reals
from ..geometry.curves import Arc
from ..geometry.section import Section
from . import basis

CURVE_ORDER = 10  # polynomials of this order follow 30° of an ellipse to rounding
NO_EDGE = -1
_SIGNS_BACKWARDS = (-1) ** np.arange(CURVE_ORDER - 1)


@dataclass(frozen=True)
class EdgeTable:
    """One entry for each edge, named as in `Arc`, and a last, straight one that NO_EDGE finds.

    The methods take `edge` and `s` of any shapes that broadcast together.
    """

    is_arc: Mask
    start: Points
    end: Points
    u: Points
    v: Points
    angle: Reals
    sweep: Reals

    @staticmethod
    def of(section: Section) -> "EdgeTable":
        curves = [edge.curve for edge in section.edges]
        ends = [(curve.start, curve.end) for curve in curves]
        arcs = [
            (c.u, c.v, c.angle, c.sweep) if isinstance(c, Arc) else (0, 0, 0, 0) for c in curves
        ]
        start, end = np.array([*ends, (0, 0)], dtype=complex).T
        u, v, angle, sweep = np.array([*arcs, (0, 0, 0, 0)], dtype=complex).T
        return EdgeTable(sweep != 0, start, end, u, v, angle.real, sweep.real)

    def at(self, edge: Indices, s: Reals) -> Points:
        half_turn = s * self.sweep[edge] / 2
        round_the_arc = 2 * np.sin(half_turn) * self._direction(edge, half_turn)
        straight_on = s * (self.end[edge] - self.start[edge])
        return self.start[edge] + np.where(self.is_arc[edge], round_the_arc, straight_on)

    def velocity(self, edge: Indices, s: Reals) -> Points:
        round_the_arc = self.sweep[edge] * self._direction(edge, s * self.sweep[edge])
        return np.where(self.is_arc[edge], round_the_arc, self.end[edge] - self.start[edge])

    def bulges(self, edge: Indices, span: Reals) -> Points:
        """The offsets of n stretches of edges from their chords, as (n, CURVE_ORDER − 1) terms.

        `span` is (n, 2): the values of s at the ends of each stretch.
        """
        bulge = np.zeros((len(edge), CURVE_ORDER - 1), dtype=complex)
        curved = self.is_arc[edge]
        if curved.any():
            gauss_points, _ = basis.gauss(CURVE_ORDER + 1)
            low = span[curved, :1]
            width = span[curved, 1:] - low
            s = low + width * gauss_points
            slope = width * self.velocity(edge[curved, None], s)
            bulge[curved] = basis.fit_side(CURVE_ORDER, slope)
        return bulge

    def _direction(self, edge: Indices, turn: Reals) -> Points:
        t = self.angle[edge] + turn
        return self.v[edge] * np.cos(t) - self.u[edge] * np.sin(t)


def reversed_bulges(bulge: Points) -> Points:
    """The same curves from their other ends: the odd functions change sign."""
    return bulge * _SIGNS_BACKWARDS
