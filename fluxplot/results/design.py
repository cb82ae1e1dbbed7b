"""Design questions: the value of a parameter that gives a wanted result."""

from collections.abc import Callable, Mapping
from functools import cache

from ..errors import GeometryError, suggestion
from ..problem import HeatRate, Problem, checks
from ..reading import Source
from ..reading.targets import read_target
from ..tolerance import DEFAULT_TOLERANCE, check_tolerance
from .bracketing import Bracket, across, outwards
from .family import read_family
from .solution import Solution, solve

_RESULTS = ("S", "S_per_length", "q", "q_per_length", "conductance", "resistance")
_SYMBOLS = {
    "R": "resistance",
    "S'": "S_per_length",
    "S′": "S_per_length",
    "q'": "q_per_length",
    "q′": "q_per_length",
}


def find(
    source: Source,
    parameter: str,
    target: Mapping[str, float | str],
    *,
    within: tuple[float | str, float | str] | None = None,
    parameters: Mapping[str, float | str] | None = None,
    tol: float = DEFAULT_TOLERANCE,
    symmetry: bool = True,
) -> Solution:
    """The solution at the value of `parameter` that meets `target`, such as {"S": 1.37} or {"P": 60}.

    The target is S, S_per_length, q, q_per_length, conductance, resistance, a probe or a heated boundary's
    temperature. The search goes outwards from the parameter's own value, or across `within`.
    """
    check_tolerance(tol)
    family, problem = read_family(source, parameters)
    axis = family.axis(
        parameter, [problem.parameters.get(parameter, 0.0)] if within is None else _ends(within)
    )
    name, wanted = _target(problem, target)

    def solved(value: float, tolerance: float) -> Solution:
        return solve(family.at(axis.setting(value)), tolerance, symmetry=symmetry)

    @cache
    def excess(value: float, tolerance: float) -> float:
        return _result(solved(value, tolerance), name) - wanted

    trials = _Trials(lambda value: excess(value, max(tol, DEFAULT_TOLERANCE)))
    if within is not None:
        bracket = across(trials, *sorted(axis.values))
    else:
        bracket = None if trials(axis.values[0]) is None else outwards(trials, axis.values[0])
    if bracket is None:
        raise trials.in_vain(parameter, name, wanted, problem.where)
    value = _root(lambda value: excess(value, tol), bracket, tol)
    swing = abs(trials.found[bracket[0]] - trials.found[bracket[1]])
    if abs(excess(value, tol)) > 1e-3 * swing + 10 * tol * abs(wanted):
        raise GeometryError(
            f"{name} jumps past {wanted:.6g} at {parameter} = {value:.6g}, so no value gives it."
        )
    return solved(value, tol)


class _Trials:
    """Remembers how far each value missed the target, or why it has no result."""

    def __init__(self, excess: Callable[[float], float]) -> None:
        self._excess = excess
        self.found: dict[float, float] = {}
        self.faults: dict[float, GeometryError] = {}

    def __call__(self, value: float) -> float | None:
        if value not in self.faults:
            try:
                self.found[value] = self._excess(value)
            except GeometryError as error:
                self.faults[value] = error
        return self.found.get(value)

    def in_vain(self, parameter: str, name: str, wanted: float, where: str) -> GeometryError:
        if not self.found:
            value, fault = next(iter(self.faults.items()))
            return GeometryError(f"At {parameter} = {value:.6g}: {fault.cause}", fault.where)
        least, most = (f"{wanted + extreme(self.found.values()):.6g}" for extreme in (min, max))
        course = f"stayed at {least}" if least == most else f"ran from {least} to {most}"
        return GeometryError(
            f"No {parameter} from {min(self.found):.6g} to {max(self.found):.6g} was found to give "
            f"{name} = {wanted:.6g}: there, {name} {course}. Try another range or parameter.",
            where,
        )


def _ends(within: object) -> tuple[float | str, ...]:
    if len(ends := checks.items(within, "The range to search")) != 2:
        raise GeometryError(f"The range to search must be two values, not {checks.shown(within)}.")
    return ends


def _target(problem: Problem, target: Mapping[str, float | str]) -> tuple[str, float]:
    if not isinstance(target, Mapping) or len(target) != 1:
        raise GeometryError("Give one target, such as {'S': 1.37}.")
    [(name, value)] = target.items()
    heated = [
        key for key, condition in problem.boundaries.items() if isinstance(condition, HeatRate)
    ]
    name = name if name in (*problem.probes, *heated) else _SYMBOLS.get(name, name)
    if name not in (known := [*_RESULTS, *problem.probes, *heated]):
        raise GeometryError(f"'{name}' cannot be a target. {suggestion(name, known)}")
    return name, read_target(problem, name if name in _RESULTS else "temperature", value)


def _result(solution: Solution, name: str) -> float:
    value = (
        getattr(solution, name)
        if name in _RESULTS
        else solution.probes.get(name, solution.temperatures.get(name))
    )
    if value is None:
        raise GeometryError(
            f"The problem has no finite {name}, so it cannot be the target. Solve it to see which results it has.",
            solution.problem.where,
        )
    return value


def _root(excess: Callable[[float], float], bracket: Bracket, tolerance: float) -> float:
    from scipy.optimize import brentq

    a, b = bracket
    if excess(a) * excess(b) >= 0:  # an end is the root, as nearly as the bounds can tell
        return min(bracket, key=lambda end: abs(excess(end)))
    return float(brentq(excess, a, b, xtol=1e-2 * tolerance * abs(b - a), rtol=1e-14))
