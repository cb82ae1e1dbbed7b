"""Design questions: the value of a parameter that gives a wanted result."""

import math
from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise, zip_longest

from ..errors import GeometryError, suggestion
from ..problem import Problem
from ..reading import Source, load
from ..reading.targets import read_target
from ..tolerance import DEFAULT_TOLERANCE
from .solution import Solution, solve

_RESULTS = ("S", "S_per_length", "q", "q_per_length", "conductance", "resistance")
_WIDEST = 1024  # the search goes this many times above and below the parameter's value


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
    given = dict(parameters or {})
    problem = load(source, given)
    if parameter not in problem.parameters:
        raise GeometryError(
            f"There is no parameter '{parameter}'. {suggestion(parameter, problem.parameters)}", problem.where
        )
    name, wanted = _target(problem, target)
    seen: dict[float, float] = {}

    def solved(value: float, tolerance: float) -> Solution:
        return solve(load(source, {**given, parameter: value}), tolerance, symmetry=symmetry)

    def excess(value: float, tolerance: float = max(tol, 1e-6)) -> float:
        result = _result(solved(value, tolerance), name)
        seen[value] = result
        return result - wanted

    ends = within and sorted(load(source, {**given, parameter: end}).parameters[parameter] for end in within)
    bracket = _across(excess, ends[0], ends[1]) if ends else _outwards(excess, problem.parameters[parameter])
    if not seen:
        raise GeometryError(f"The geometry gives no {name} anywhere in that range of {parameter}.", problem.where)
    if bracket is None:
        raise GeometryError(
            f"No {parameter} from {min(seen):.6g} to {max(seen):.6g} was found to give {name} = {wanted:.6g}: there, "
            f"{name} ran from {min(seen.values()):.6g} to {max(seen.values()):.6g}. Try another range or parameter.",
            problem.where,
        )
    swing = abs(seen[bracket[0]] - seen[bracket[1]])
    value = _root(lambda value: excess(value, tol), *bracket, tol)
    if abs(excess(value, tol)) > 1e-3 * swing + 10 * tol * abs(wanted):
        raise GeometryError(f"{name} jumps past {wanted:.6g} at {parameter} = {value:.6g}, so no value gives it.")
    return solved(value, tol)


def _target(problem: Problem, target: Mapping[str, float | str]) -> tuple[str, float]:
    if len(target) != 1:
        raise GeometryError("Give one target, such as {'S': 1.37}.")
    [(name, value)] = target.items()
    name = "resistance" if name == "R" and name not in problem.probes else name
    heated = [key for key, condition in problem.boundaries.items() if hasattr(condition, "heat_rate")]
    if name not in (known := [*_RESULTS, *problem.probes, *heated]):
        raise GeometryError(f"'{name}' cannot be a target. {suggestion(name, known)}")
    return name, read_target(problem, name if name in _RESULTS else "temperature", value)


def _result(solution: Solution, name: str) -> float:
    value = getattr(solution, name) if name in _RESULTS else solution.probes.get(name, solution.temperatures.get(name))
    if value is None:
        raise GeometryError(f"This problem has no {name}, so it cannot be the target.", solution.problem.where)
    return value


Excess = Callable[[float], float]


def _outwards(excess: Excess, start: float) -> tuple[float, float] | None:
    """Step away on both sides in turn, so that the nearest root is found."""
    first = excess(start)
    if first == 0:
        return start, start
    steps = [1.5**n for n in range(1, math.ceil(math.log(_WIDEST, 1.5)))] + [_WIDEST]
    if start:
        ways = (
            [start * step for step in steps],
            [start / step for step in steps] + [-start * step / 2 for step in steps],
        )
    else:
        ways = [step / 64 for step in steps], [-step / 64 for step in steps]
    for found in zip_longest(*(_march(excess, start, first, way) for way in ways)):
        if bracket := found[0] or found[1]:
            return bracket
    return None


def _march(excess: Excess, last: float, sign: float, values: list[float]) -> Iterator[tuple[float, float] | None]:
    """One answer for each trial. Where the geometry fails, close in on that limit, for S often soars there."""
    limit = None
    for n in range(len(values) + 12):
        if limit is None and n >= len(values):
            return
        value = values[n] if limit is None else (last + limit) / 2
        try:
            crossed = excess(value) * sign <= 0
        except GeometryError:
            limit = value
            continue
        yield (last, value) if crossed else None
        last = value
        if limit is not None and abs(limit - last) < 1e-3 * max(abs(limit), abs(values[0])):
            return


def _across(excess: Excess, low: float, high: float) -> tuple[float, float] | None:
    trials = []
    for value in (low + (high - low) * n / 8 for n in range(9)):
        try:
            trials.append((value, excess(value)))
        except GeometryError:
            continue
    return next(((a, b) for (a, at_a), (b, at_b) in pairwise(trials) if at_a * at_b <= 0), None)


def _root(excess: Excess, a: float, b: float, tolerance: float) -> float:
    from scipy.optimize import brentq

    at_a, at_b = excess(a), excess(b)
    if at_a * at_b >= 0:  # an end is the root, as nearly as the bounds can tell
        return a if abs(at_a) <= abs(at_b) else b
    return float(brentq(excess, a, b, xtol=1e-2 * tolerance * abs(b - a), rtol=1e-14))
