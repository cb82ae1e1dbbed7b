"""Design questions: the value of a parameter that gives a wanted result."""

from collections.abc import Callable, Mapping
from functools import cache

from ..errors import GeometryError
from ..problem import checks
from ..reading import Source
from ..tolerance import DEFAULT_TOLERANCE, check_tolerance
from .bracketing import Bracket, across, outwards
from .family import read_family
from .solution import Solution, solve
from .targets import Target, read_target

_MOST_MISS = 1e-3  # of the result's change across the bracket: a root that misses by more is a jump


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
    """The solution at the value of a parameter that gives a wanted result.

    Args:
        source: The path of a geometry file, or a mapping of the same form.
        parameter: The name of the parameter to solve for.
        target: One result and its value, such as {"S": 1.37} or {"q": "75 kW"}. The result is any
            number of the report by its dotted name, such as "surfaces.room.max"; or a probe, or a
            heated boundary (for its temperature). A bare value is SI, or in the file's degrees.
        within: The range to search, in the file's units or with units of its own. Without it, the
            search goes outwards from the parameter's own value.
        parameters: New values for the other parameters.
        tol: The relative width of the bounds to reach.
        symmetry: False solves the whole body, and not its minimal section.

    Raises:
        GeometryError: If the input is at fault, or no such value is found.

    Example:
        solution = fluxplot.find("block.yaml", "D", {"q": "75 kW"})
        print(solution.parameters["D"])
    """
    check_tolerance(tol)
    family, problem = read_family(source, parameters)
    starts = (problem.parameters.get(parameter, 0.0),) if within is None else _ends(within)
    axis = family.axis(parameter, starts)
    aim = read_target(problem, target)

    def solved(value: float, tolerance: float) -> Solution:
        return solve(family.at(axis.setting(value)), tolerance, symmetry=symmetry)

    @cache
    def excess(value: float, tolerance: float) -> float:
        return aim.excess(solved(value, tolerance))

    trials = _Trials(lambda value: excess(value, max(tol, DEFAULT_TOLERANCE)))
    bracket = _bracket(trials, axis.values)
    if bracket is None:
        raise trials.in_vain(parameter, aim, problem.where)

    root = _root(lambda value: excess(value, tol), bracket, tol)
    swing = abs(trials.found[bracket[0]] - trials.found[bracket[1]])
    allowed_miss = _MOST_MISS * swing + 10 * tol * abs(aim.wanted)
    if abs(excess(root, tol)) > allowed_miss:
        raise GeometryError(
            f"{aim.name} jumps past {aim.wanted:.6g} at {parameter} = {root:.6g}, "
            "so no value gives it."
        )
    return solved(root, tol)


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

    def in_vain(self, parameter: str, aim: Target, where: str) -> GeometryError:
        """The error that says what was tried, and what was seen."""
        if not self.found:
            value, fault = next(iter(self.faults.items()))
            return GeometryError(f"At {parameter} = {value:.6g}: {fault.cause}", fault.where)
        least = f"{aim.wanted + min(self.found.values()):.6g}"
        most = f"{aim.wanted + max(self.found.values()):.6g}"
        course = f"stayed at {least}" if least == most else f"ran from {least} to {most}"
        return GeometryError(
            f"No {parameter} from {min(self.found):.6g} to {max(self.found):.6g} was found to give "
            f"{aim.name} = {aim.wanted:.6g}: there, {aim.name} {course}. "
            "Try another range or parameter.",
            where,
        )


def _ends(within: object) -> tuple[float | str, ...]:
    ends = checks.items(within, "The range to search")
    if len(ends) != 2:
        raise GeometryError(f"The range to search must be two values, not {checks.shown(within)}.")
    return ends


def _bracket(trials: _Trials, starts: tuple[float, ...]) -> Bracket | None:
    """Searches across two values, or outwards from one."""
    if len(starts) == 2:
        return across(trials, min(starts), max(starts))
    [start] = starts
    return None if trials(start) is None else outwards(trials, start)


def _root(excess: Callable[[float], float], bracket: Bracket, tolerance: float) -> float:
    from scipy.optimize import brentq

    a, b = bracket
    if excess(a) * excess(b) >= 0:  # an end is the root, as nearly as the bounds can tell
        return min(bracket, key=lambda end: abs(excess(end)))
    return float(brentq(excess, a, b, xtol=1e-2 * tolerance * abs(b - a), rtol=1e-14))
