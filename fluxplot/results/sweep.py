"""Solves one geometry over a grid of its parameters."""

import math
import re
from collections.abc import Generator, Iterable, Mapping
from concurrent.futures import Executor
from contextlib import closing, nullcontext
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from itertools import product
from typing import Any

from ..errors import GeometryError
from ..problem import Problem, checks
from ..reading import Source
from ..tolerance import DEFAULT_TOLERANCE, check_tolerance
from .blas import one_thread
from .family import Axis, Family, Value, read_family
from .workers import reason, side_by_side

MAX_POINTS = 100_000
Ranges = Mapping[str, str | Iterable[Value]]


@dataclass(frozen=True)
class Point:
    """One point of a sweep's grid.

    Attributes:
        index: Its place in the grid.
        values: One for each axis.
        report: The JSON report; empty if there is an `error`.
        error: Why it has no result.
    """

    index: int
    values: tuple[float, ...]
    report: Mapping[str, Any] = field(default_factory=dict)
    error: str | None = None


@dataclass(frozen=True)
class Sweep:
    """A grid to solve, whose last axis changes fastest. `problem` is any one of the family's."""

    family: Family
    problem: Problem
    axes: tuple[Axis, ...]
    tol: float
    symmetry: bool

    @property
    def size(self) -> int:
        return math.prod(len(axis.values) for axis in self.axes)

    def points(self, executor: Executor | None = None) -> Generator[Point, None, None]:
        """The solved points, as they finish. Closing the generator stops the rest."""
        grid = list(product(*(axis.values for axis in self.axes)))
        task = partial(_solve_point, self.family, self.tol, self.symmetry)
        settings = [self._settings(values) for values in grid]
        outcomes = side_by_side(task, settings, executor)
        # Held throughout, or an executor's threads would set and lift the limit for each point.
        blas_limit = one_thread if executor else nullcontext()
        with blas_limit, closing(outcomes):
            for index, outcome in outcomes:
                if isinstance(outcome, Exception):
                    yield Point(index, grid[index], error=reason(outcome))
                else:
                    yield Point(index, grid[index], outcome)

    def _settings(self, values: tuple[float, ...]) -> dict[str, Value]:
        settings: dict[str, Value] = {}
        for axis, value in zip(self.axes, values, strict=True):
            settings |= axis.setting(value)
        return settings


def plan_sweep(
    source: Source,
    vary: Ranges,
    parameters: Mapping[str, Value] | None = None,
    tol: float = DEFAULT_TOLERANCE,
    symmetry: bool = True,
) -> Sweep:
    """The grid to solve. Whatever can be seen to be wrong without solving is refused here."""
    check_tolerance(tol)
    if not (isinstance(vary, Mapping) and vary):
        raise GeometryError(
            "Give the parameters to vary with their ranges, as in {'D': '0.1:0.9:17'}."
        )
    family, problem = read_family(source, parameters)
    if both := [name for name in vary if name in family.given]:
        raise GeometryError(f"'{both[0]}' is both set and varied. Keep one.")
    axes = tuple(_axis(family, name, given) for name, given in vary.items())
    sweep = Sweep(family, problem, axes, tol, symmetry)
    _check_size(sweep.size)
    return sweep


def _axis(family: Family, name: str, given: str | Iterable[Value]) -> Axis:
    if isinstance(given, str):
        return _even_steps(family, name, given)
    values = checks.items(given, f"The values of {name}")
    _check_size(len(values))
    return family.axis(name, values)


def _even_steps(family: Family, name: str, given: str) -> Axis:
    """The axis of a range that is written FIRST:LAST:COUNT."""
    parts = re.fullmatch(r"([^:]+):([^:]+):\s*([0-9]{1,15})\s*", given)
    if not parts or int(parts[3]) < 2:
        raise GeometryError(
            f"Cannot read {checks.shown(given)} as a range of {name}. "
            "Write the first value, the last, and how many (2 or more), as in 0.1:0.9:17."
        )
    count = int(parts[3])
    _check_size(count)
    ends = family.axis(name, [parts[1], parts[2]])
    # Fractions give 0.3, not 0.30000000000000004.
    first, last = (Fraction(repr(end)) for end in ends.values)
    step = (last - first) / (count - 1)
    values = tuple(float(first + n * step) for n in range(count))
    return Axis(name, values, ends.unit)


def _check_size(count: int) -> None:
    if not 1 <= count <= MAX_POINTS:
        raise GeometryError(
            f"The sweep has {count:,} points. Give from 1 to the limit of {MAX_POINTS:,}."
        )


def _solve_point(
    family: Family, tol: float, symmetry: bool, settings: Mapping[str, Value]
) -> dict[str, Any]:
    from .solution import solve

    with one_thread:
        return solve(family.at(settings), tol, symmetry=symmetry).to_dict()
