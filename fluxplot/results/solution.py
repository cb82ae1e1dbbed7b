"""A solved problem: its results, and its fields anywhere in the body."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Points, Reals
from ..bridges.junction import Junction, find_junction
from ..errors import GeometryError
from ..handbook.recognition import recognise
from ..net.net import Net
from ..net.tracing import trace_net
from ..problem import Problem, vocabulary_of
from ..reading import Source, load
from ..solver.analysis import Analysis, analyse
from ..solver.body_field import BodyField, GradientField
from ..solver.conformal import ConformalMap
from ..solver.extremes import Extremes, find_extremes
from ..solver.rates import find_rates
from ..tolerance import DEFAULT_TOLERANCE
from .bridge import bridge_record
from .cautions import below_absolute_zero, cautions, draws_heat_off
from .current import current_record
from .electrostatic import Electrostatics
from .probe_values import probe_warnings, read_probes
from .quantity_table import results_of
from .record import Record, as_json
from .seepage.record import Seepage
from .surfaces import extremes_record, surfaces_record

# The keys of the JSON report that stand after those of the table of results.
_LAST_KEYS = ("converged", "accuracy", "symmetry", "table", "remarks", "warnings")
_OF_A_CLOSED_FORM = ("formula", "exact", "dimensions", "S", "deviation")


@dataclass(frozen=True)
class Workings:
    """What lies behind a Solution, for the reports and figures. It is not public."""

    analysis: Analysis
    field: BodyField
    junction: Junction | None

    @cached_property
    def extremes(self) -> Extremes:
        return find_extremes(self.analysis)

    @cached_property
    def shown_field(self) -> BodyField:
        """The field whose flux is the vocabulary's `shown_flux`."""
        words = vocabulary_of(self.analysis.problem)
        return GradientField(self.analysis) if words.gradient else self.field

    @cached_property
    def seepage(self) -> Seepage | None:
        return Seepage(self.analysis) if self.analysis.problem.physics == "seepage" else None

    @cached_property
    def greatest_rise(self) -> float:
        """How far the solid gets from the coldest given temperature, roughly, in its degrees."""
        analysis = self.analysis
        if analysis.drive.is_proportional:
            at_vertices = analysis.fields.temperature[:, :3]
            return float(abs(at_vertices).max()) / analysis.units.kelvins
        # The peak may then lie far from every vertex.
        return max(abs(end.temperature - analysis.units.coldest) for end in self.extremes.of_solid)


class Solution:
    """What `solve` returns. It has every key of the JSON report as an attribute.

    Results are SI; places and temperatures are in the file's units. A result that does not
    exist, or is infinite, is None.

    Attributes:
        problem: The Problem that was solved.
        length: ℓ in metres; None for a body of revolution.
        S: The shape factor in metres, and `S_bounds` its (lower, upper).
        S_per_length: S / ℓ.
        conductance: In W/K, and `conductance_bounds` its (lower, upper).
        resistance: In K/W.
        q: All the heat that enters the solid or is generated in it, in W; `q_per_length` in W/m.
        generated: The heat that is generated, less what sinks take, in W.
        heat_rates: By boundary, in W into the solid. Another physics also has them under its own
            name, such as `flows` or `charges`.
        temperatures: By isothermal boundary, given or found; likewise `heads` or `voltages`.
        converged: Whether the bounds, or else the estimate of the error, are within the tolerance.
        remarks: Sentences on how the input was read.

    Example:
        solution = fluxplot.solve("block.yaml")
        print(solution.S, solution.S_bounds, solution.temperature(0.3, 0.3))
    """

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._field = BodyField(analysis)
        junction = find_junction(analysis.problem, analysis.reduction.whole)
        self._workings = Workings(analysis, self._field, junction)

        problem = analysis.problem
        self.problem = problem
        self.title = problem.title
        self.parameters = dict(problem.parameters)
        self.units = problem.units
        self.temperature_units = problem.temperature_units
        self.length = None if problem.axisymmetric else problem.length
        self.remarks = [*problem.remarks, *analysis.reduction.whole.remarks]
        self.converged = analysis.width <= analysis.tolerance

        rates = find_rates(analysis)
        self.conductance_bounds = rates.conductance
        self.conductance = _middle(self.conductance_bounds)
        self.resistance = _ratio(1, self.conductance)
        self.S_bounds = _divided(self.conductance_bounds, rates.k)
        self.S = _middle(self.S_bounds)
        self.S_per_length = _ratio(self.S, self.length)
        self.q = rates.q
        self.q_per_length = _ratio(self.q, self.length)
        self.generated = rates.generated
        self.heat_rates = rates.heat_rates
        self.temperatures = rates.temperatures

        keys = vocabulary_of(problem).keys
        setattr(self, keys.potential_units, self.temperature_units)
        setattr(self, keys.rates, self.heat_rates)
        setattr(self, keys.potentials, self.temperatures)

    @cached_property
    def probes(self) -> dict[str, float | None]:
        """The temperature at each named point; None outside the solid."""
        return read_probes(self._field, self.problem.probes)

    @cached_property
    def surfaces(self) -> Record:
        """By boundary: its `min`, `max` and `mean` temperature, `min_at`, `max_at`, its `area` in
        m², and the `mean_flux` and `peak_flux` into the solid in W/m².
        """
        return surfaces_record(self._workings.extremes, self.heat_rates)

    @cached_property
    def extremes(self) -> Record:
        """The solid's `min`, `max` and `mean` temperature, with `min_at` and `max_at`."""
        return extremes_record(self._workings.extremes)

    @cached_property
    def bridge(self) -> Record | None:
        """The thermal bridge's `L2D`, `U`, `psi`, `f_Rsi` and so on, if the problem has one."""
        junction = self._workings.junction
        if junction is None:
            return None
        extremes = self._workings.extremes
        return bridge_record(junction, self._analysis, extremes, self.conductance_bounds)

    @cached_property
    def electrostatic(self) -> Electrostatics | None:
        """In that physics: its `capacitance`, `impedance`, `peak_field` and so on."""
        if self.problem.physics != "electrostatic":
            return None
        return Electrostatics(self._analysis, self.conductance_bounds)

    @cached_property
    def seepage(self) -> Record | None:
        """In that physics: its `flow`, `exit_gradient`, `pressures`, `uplift` and so on."""
        seepage = self._workings.seepage
        return seepage.record(self.q, self.conductance_bounds, self.probes) if seepage else None

    @cached_property
    def current(self) -> Record | None:
        """In that physics: its `resistance`, `squares`, `current` and `power`."""
        if self.problem.physics != "current":
            return None
        return current_record(self._analysis, find_rates(self._analysis))

    @cached_property
    def accuracy(self) -> Record:
        """The `tolerance` asked for, the relative `width` reached, and what is `bounded`.

        That is None if nothing is: with radiation, a value that varies, or an infinite heat rate.
        """
        analysis = self._analysis
        bounded: str | None
        if not analysis.is_bounded:
            bounded = None
        elif self.S:
            bounded = "S"
        elif self.conductance:
            bounded = "conductance"
        else:
            bounded = "energy"
        return Record(tolerance=analysis.tolerance, width=analysis.width, bounded=bounded)

    @cached_property
    def symmetry(self) -> Record:
        """The body's `sections`, how many carry heat in `parallel`, and the `lines` between."""
        reduction = self._analysis.reduction
        words = vocabulary_of(self.problem)
        lines = [
            Record(
                point=list(reduction.whole.frame.point(mirror.point)),
                angle=round(math.degrees(mirror.angle), 10) % 180,
                kind=words.fixed if mirror.swaps else words.sealed_line,
            )
            for mirror in reduction.mirrors[: reduction.sections // 2]
        ]
        return Record(sections=reduction.sections, parallel=reduction.parallel, lines=lines)

    @cached_property
    def table(self) -> Record | None:
        """The case of Table 4.1 that the section is, if any. Another physics has just its formula.

        That is given only where it is exact.
        """
        if not self.S:
            return None
        match = recognise(self._analysis.reduction.whole, self.problem)
        if match is None:
            return None
        case = Record(match.to_dict(self.S))
        if vocabulary_of(self.problem).is_thermal:
            return case
        is_closed_form = case.exact and "q*" not in case.formula  # q* is a heat rate
        return Record({key: case[key] for key in _OF_A_CLOSED_FORM}) if is_closed_form else None

    @cached_property
    def warnings(self) -> list[str]:
        """Sentences on what is doubtful in the input or the results."""
        about_probes = probe_warnings(self._field, self.problem.probes, self.probes)
        own = self.electrostatic or self._workings.seepage
        of_field = own.warnings() if own else []
        return cautions(self._analysis) + self._below_absolute_zero() + of_field + about_probes

    def to_dict(self) -> dict[str, Any]:
        """The JSON report, as plain dicts, lists and numbers.

        Example:
            json.dumps(solution.to_dict())
        """
        return {key: as_json(getattr(self, key)) for key in _report_keys(self.problem)}

    def temperature(self, x: ArrayLike, y: ArrayLike) -> Reals:
        """The temperature at any points of the whole body, in the file's unit.

        It is NaN outside the body and in a sealed pocket. On a slit it is that of either face.

        Args:
            x, y: Numbers, or arrays that broadcast to one shape, in the file's units.

        Example:
            solution.temperature([0.2, 0.3, 0.4], 0)
        """
        return self._field.temperature(_points(x, y))[()]

    def heat_flux(self, x: ArrayLike, y: ArrayLike) -> tuple[Reals, Reals]:
        """The x and y components of the heat flux, in W/m²; NaN outside the body.

        Args:
            x, y: Numbers, or arrays that broadcast to one shape, in the file's units.

        Example:
            along_x, along_y = solution.heat_flux(0.3, 0.1)
        """
        flux = self._field.heat_flux(_points(x, y))
        return flux.real[()], flux.imag[()]

    def stream(self, x: ArrayLike, y: ArrayLike) -> Reals:
        """The stream function ψ, in W/m (W if axisymmetric).

        The heat that passes between two points is the difference of their ψ. It rises to the
        right of the heat's way. Round a heated hole it must jump somewhere, by that hole's heat.

        Args:
            x, y: Numbers, or arrays that broadcast to one shape, in the file's units.

        Raises:
            GeometryError: If heat is generated, for there is then no such function.

        Example:
            between = solution.stream(0.3, 0.1) - solution.stream(0.3, 0.2)
        """
        if self._analysis.drive.generates:
            flow = vocabulary_of(self.problem).flow
            raise GeometryError(
                f"This section has no stream function: {flow} is generated in it, so the {flow} "
                "that passes between two points depends on the path. Use heat_flux instead."
            )
        return self._field.stream(_points(x, y))[()]

    def to_rectangle(self, z: ArrayLike) -> Points:
        """The conformal map z → w of the minimal section onto a rectangle; NaN outside.

        The real part of w is 0 on the cold side and 1 on the hot.

        Args:
            z: Points as x + iy, in the file's units.

        Example:
            w = solution.to_rectangle(0.3 + 0.1j)
        """
        return self._map.to_rectangle(np.asarray(z, dtype=complex))[()]

    def from_rectangle(self, w: ArrayLike) -> Points:
        """The inverse of `to_rectangle`: points x + iy, in the file's units.

        Args:
            w: Complex points of the rectangle, with real parts from 0 to 1.

        Example:
            z = solution.from_rectangle(0.5 + 0.1j)
        """
        return self._map.from_rectangle(np.asarray(w, dtype=complex))[()]

    def net(self, increments: int | None = None) -> Net:
        """The flux plot's lines and cells.

        Args:
            increments: N, the temperature steps. By default the file's, or else a readable number.

        Example:
            solution.net(increments=6).M
        """
        count = self.problem.plot.increments if increments is None else increments
        has_shape_factor = self.S is not None
        return Net(trace_net(self._analysis, count, has_shape_factor), has_shape_factor)

    def __repr__(self) -> str:
        return f"Solution({self.title!r}, S={self.S}, q={self.q}, converged={self.converged})"

    def _below_absolute_zero(self) -> list[str]:
        if not draws_heat_off(self._analysis):
            return []
        return below_absolute_zero(self._analysis, self._workings.extremes)

    @cached_property
    def _map(self) -> ConformalMap:
        return ConformalMap(self._field)


def workings_of(solution: Solution) -> Workings:
    """The one way from a Solution to its mesh and fields."""
    return solution._workings


def solve(
    problem: Source,
    tol: float = DEFAULT_TOLERANCE,
    *,
    symmetry: bool = True,
    parameters: Mapping[str, float | str] | None = None,
) -> Solution:
    """Solve a section, between proven bounds.

    Radiation and values that vary along an edge give estimates: see the result's `accuracy`.

    Args:
        problem: The path of a geometry file, a mapping of the same form, or a Problem.
        tol: The relative width of the bounds to reach, from 1e-15 to 0.5.
        symmetry: False solves the whole body, and not its minimal section.
        parameters: New values for the file's parameters: numbers in its units, or text such as
            "250 mm" or "w/4".

    Raises:
        GeometryError: If the input is at fault.

    Example:
        solution = fluxplot.solve("block.yaml", parameters={"D": 0.5})
        print(solution.S, solution.q)
    """
    return Solution(analyse(load(problem, parameters), tol, symmetry))


def _report_keys(problem: Problem) -> list[str]:
    keys: list[str] = []
    for result in results_of(problem).values():
        if result.attribute in _LAST_KEYS:
            continue
        keys.append(result.attribute)
        if result.bounded and result.key == result.attribute:  # a Record holds its own bounds
            keys.append(f"{result.key}_bounds")
    first = ["title", "parameters", "units", vocabulary_of(problem).keys.potential_units, "length"]
    return [*first, *dict.fromkeys(keys), *_LAST_KEYS]


def _middle(bounds: tuple[float, float] | None) -> float | None:
    return sum(bounds) / 2 if bounds else None


def _divided(bounds: tuple[float, float] | None, by: float | None) -> tuple[float, float] | None:
    return (bounds[0] / by, bounds[1] / by) if bounds and by else None


def _ratio(value: float | None, by: float | None) -> float | None:
    return value / by if value and by else None


def _points(x: ArrayLike, y: ArrayLike) -> Points:
    try:
        z = np.empty(np.broadcast_shapes(np.shape(x), np.shape(y)), dtype=complex)
        z.real = np.asarray(x, dtype=float)
        z.imag = np.asarray(y, dtype=float)
    except (TypeError, ValueError):
        raise GeometryError(
            "x and y must be numbers, or arrays of one shape. For a grid, use np.meshgrid."
        ) from None
    return z
