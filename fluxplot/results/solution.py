"""A solved problem: its figures, and its fields anywhere in the body."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Points, Reals
from ..errors import GeometryError
from ..handbook.recognition import recognise
from ..net.net import Net
from ..net.tracing import trace_net
from ..reading import Source, load
from ..solver.analysis import Analysis, analyse
from ..solver.body_field import BodyField
from ..solver.conformal import ConformalMap
from ..solver.rates import find_rates
from ..tolerance import DEFAULT_TOLERANCE
from .cautions import cautions
from .probes import probe_warnings, read_probes

_REPORT = [
    "title",
    "parameters",
    "units",
    "temperature_units",
    "length",
    "S",
    "S_bounds",
    "S_per_length",
    "conductance",
    "conductance_bounds",
    "resistance",
    "q",
    "q_per_length",
    "heat_rates",
    "temperatures",
    "probes",
    "converged",
    "accuracy",
    "symmetry",
    "table",
    "remarks",
    "warnings",
]


class Record(dict[str, Any]):
    """A part of the report, whose keys can also be read as attributes."""

    def __getattr__(self, key: str) -> Any:
        if key not in self:
            raise AttributeError(key)
        return self[key]


@dataclass(frozen=True)
class Workings:
    """What lies behind a Solution, for the reports and figures. It is not public."""

    analysis: Analysis
    field: BodyField


class Solution:
    """Has every key of the JSON report as an attribute. Results are SI; places and temperatures are as in the file."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._field = BodyField(analysis)
        problem, rates = analysis.problem, find_rates(analysis)
        self.problem = problem
        self.title, self.parameters = problem.title, dict(problem.parameters)
        self.units, self.temperature_units = problem.units, problem.temperature_units
        self.length = None if problem.axisymmetric else problem.length
        self.conductance_bounds = bounds = rates.conductance
        self.conductance = sum(bounds) / 2 if bounds else None
        self.resistance = 1 / self.conductance if self.conductance else None
        self.S_bounds = (bounds[0] / rates.k, bounds[1] / rates.k) if bounds and rates.k else None
        self.S = sum(self.S_bounds) / 2 if self.S_bounds else None
        self.q, self.heat_rates, self.temperatures = rates.q, rates.heat_rates, rates.temperatures
        self.S_per_length, self.q_per_length = (
            v / self.length if v and self.length else None for v in (self.S, self.q)
        )
        self.converged = analysis.width <= analysis.tolerance
        self.remarks = list(problem.remarks)

    @cached_property
    def probes(self) -> dict[str, float | None]:
        return read_probes(self._field, self.problem.probes)

    @cached_property
    def accuracy(self) -> Record:
        """What the tolerance applied to, and the relative `width` that was reached."""
        analysis = self._analysis
        bounded = (
            "S"
            if self.S
            else "conductance"
            if self.conductance
            else None
            if analysis.is_infinite
            else "energy"
        )
        return Record(tolerance=analysis.tolerance, width=analysis.width, bounded=bounded)

    @cached_property
    def symmetry(self) -> Record:
        reduction = self._analysis.reduction
        lines = [
            Record(
                point=list(reduction.whole.frame.point(mirror.point)),
                angle=round(math.degrees(mirror.angle), 10) % 180,
                kind="isothermal" if mirror.swaps else "adiabatic",
            )
            for mirror in reduction.mirrors[: reduction.sections // 2]
        ]
        return Record(sections=reduction.sections, parallel=reduction.parallel, lines=lines)

    @cached_property
    def table(self) -> Record | None:
        """The case of Table 4.1 that the section is, if any."""
        match = recognise(self._analysis.reduction.whole, self.problem) if self.S else None
        return Record(match.to_dict(self.S)) if match else None

    @cached_property
    def warnings(self) -> list[str]:
        return cautions(self._analysis) + probe_warnings(
            self._field, self.problem.probes, self.probes
        )

    def to_dict(self) -> dict[str, Any]:
        """The JSON report."""
        return {key: _plain(getattr(self, key)) for key in _REPORT}

    def temperature(self, x: ArrayLike, y: ArrayLike) -> Reals:
        """At any points of the whole body; NaN outside it and in a sealed pocket. On a slit, that of either face."""
        return self._field.temperature(_points(x, y))[()]

    def heat_flux(self, x: ArrayLike, y: ArrayLike) -> tuple[Reals, Reals]:
        """The x and y components in W/m²; NaN outside the body."""
        flux = self._field.heat_flux(_points(x, y))
        return flux.real[()], flux.imag[()]

    def stream(self, x: ArrayLike, y: ArrayLike) -> Reals:
        """ψ in W/m (W if axisymmetric): the heat that passes between two points is the difference of their ψ.

        It rises to the right of the heat's way. Round a heated hole it must jump somewhere, by that hole's heat.
        """
        return self._field.stream(_points(x, y))[()]

    def to_rectangle(self, z: ArrayLike) -> Points:
        """The conformal map z = x + iy → w: its real part is 0 on the cold side and 1 on the hot. NaN outside."""
        return self._map.to_rectangle(np.asarray(z, dtype=complex))[()]

    def from_rectangle(self, w: ArrayLike) -> Points:
        """The inverse of `to_rectangle`."""
        return self._map.from_rectangle(np.asarray(w, dtype=complex))[()]

    def net(self, increments: int | None = None) -> Net:
        """The flux plot's lines and cells. Without `increments`, the file's or else a readable number."""
        count = self.problem.plot.increments if increments is None else increments
        return Net(trace_net(self._analysis, count), has_shape_factor=self.S is not None)

    def __repr__(self) -> str:
        return f"Solution({self.title!r}, S={self.S}, q={self.q}, converged={self.converged})"

    @cached_property
    def _map(self) -> ConformalMap:
        return ConformalMap(self._field)


def workings_of(solution: Solution) -> Workings:
    """The one way from a Solution to its mesh and fields."""
    return Workings(solution._analysis, solution._field)


def solve(
    problem: Source,
    tol: float = DEFAULT_TOLERANCE,
    *,
    symmetry: bool = True,
    parameters: Mapping[str, float | str] | None = None,
) -> Solution:
    """Solve a Problem, file or mapping until the bounds are within `tol` of each other, relatively.

    With `symmetry=False` the whole body is solved, and not its minimal section.
    """
    return Solution(analyse(load(problem, parameters), tol, symmetry))


def _points(x: ArrayLike, y: ArrayLike) -> Points:
    try:
        z = np.empty(np.broadcast_shapes(np.shape(x), np.shape(y)), dtype=complex)
        z.real, z.imag = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    except (TypeError, ValueError):
        raise GeometryError(
            "x and y must be numbers, or arrays of one shape. For a grid, use np.meshgrid."
        ) from None
    return z


def _plain(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
