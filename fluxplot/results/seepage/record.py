"""The report's `seepage`, and the warnings that go with it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from ...problem import Insulated, Point, Problem
from ...problem.conditions import is_symmetry
from ...problem.physics import RULES
from ...problem.problem import used_boundaries
from ...solver.analysis import Analysis
from ...words import listed
from ..record import Record
from .exit_gradient import Cause, Exit, find_exits
from .pressures import find_suction, find_uplifts, pore_pressure

Bounds = tuple[float, float]

_MOST_PLACES = 4
_REMEDIES = {
    Cause.TOE: (
        "where water leaves round the end of an impermeable surface",
        "A cut-off at the toe, such as a short sheet pile, makes it finite; so does sinking the "
        "base into the ground.",
    ),
    Cause.STEP: (
        "where the head jumps",
        "Part the two heads with a sheet pile, or with a base that has a cut-off at its toe.",
    ),
    Cause.CORNER: (
        "where water leaves by a sharp corner of the surface or of a layer",
        "Round the corner, or protect it with a graded filter.",
    ),
    Cause.FORMULA: (
        "where a head that is given by a formula has a kink or an end",
        "Smooth the formula, and let it level off where it meets an impermeable side. The toe of "
        "a base needs a cut-off too.",
    ),
}


@dataclass(frozen=True)
class Seepage:
    """The results of a solved section of soil. Each is worked out on first use."""

    analysis: Analysis

    @cached_property
    def exits(self) -> list[Exit]:
        """All those with an infinite gradient, or else the steepest."""
        return find_exits(self.analysis)

    def record(
        self, flow: float | None, conductance: Bounds | None, heads: Mapping[str, float | None]
    ) -> Record:
        """`flow` is in m³/s and `conductance` in m²/s. `heads` are those at the probes."""
        problem = self.analysis.problem
        drive = self.analysis.drive
        length = None if problem.axisymmetric else problem.length
        bounds = None
        if conductance and drive.is_plain:
            lowest, highest = drive.temperatures
            bounds = (conductance[0] * (highest - lowest), conductance[1] * (highest - lowest))
        forces = find_uplifts(self.analysis, bases(problem))
        return Record(
            flow=flow,
            flow_bounds=bounds,
            flow_per_length=_per(flow, length),
            flow_per_length_bounds=(
                (bounds[0] / length, bounds[1] / length) if bounds and length else None
            ),
            exit_gradient=self.exits[0].gradient if self.exits else 0.0,
            exit_gradient_at=list(self.exits[0].at) if self.exits else None,
            pressures={name: _pressure(problem, name, head) for name, head in heads.items()},
            uplift={name: _per(force, length) for name, force in forces.items()},
            total_uplift=forces,
        )

    def warnings(self) -> list[str]:
        return [*self._infinite_gradients(), *self._negative_pressure()]

    def _infinite_gradients(self) -> list[str]:
        found = []
        for cause, (where, remedy) in _REMEDIES.items():
            if points := [each.at for each in self.exits if each.cause is cause]:
                places = listed([self._describe(point) for point in points], _MOST_PLACES)
                found.append(f"The exit gradient is infinite at {places}, {where}. {remedy}")
        return found

    def _negative_pressure(self) -> list[str]:
        suction = find_suction(self.analysis)
        if suction is None:
            return []
        where = "far away"
        if suction.pressure and suction.at:
            where = f"and reaches {suction.pressure / 1000:.3g} kPa at {self._describe(suction.at)}"
        return [
            f"The pore pressure is negative {where}: the head there is less than y. The soil may "
            "drain and have a free surface, which is not modelled; these results hold only if it "
            "stays saturated. Check that the heads are measured from y = 0."
        ]

    def _describe(self, point: Point) -> str:
        frame = self.analysis.reduction.whole.frame
        return frame.describe(frame.local(point))


def bases(problem: Problem) -> list[str]:
    """The impermeable boundaries in use that have names of their own."""
    used = used_boundaries(problem) - {RULES[problem.physics].sealed}
    return [
        name
        for name, condition in problem.boundaries.items()
        if name in used and isinstance(condition, Insulated) and not is_symmetry(condition)
    ]


def _pressure(problem: Problem, probe: str, head: float | None) -> float | None:
    _, y = problem.probes[probe]
    return None if head is None else float(pore_pressure(problem, head, y))


def _per(value: float | None, length: float | None) -> float | None:
    return None if value is None or length is None else value / length
