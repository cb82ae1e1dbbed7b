"""Try to break the bounds on random sections with exact answers: `python -m benchmarks.campaign [COUNT] [FIRST]`.

Trial n is always the same section, so `python -m benchmarks.campaign 1 n` repeats it.
"""

import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

from threadpoolctl import threadpool_limits

import fluxplot
from fluxplot.results.solution import workings_of

from .families import PLAIN_FAMILIES, Exact, decades
from .source_families import SOURCE_FAMILIES

FAMILIES = PLAIN_FAMILIES + SOURCE_FAMILIES


@dataclass(frozen=True)
class Trial:
    number: int
    family: str
    exact: Exact
    tolerance: float
    symmetry: bool


@dataclass(frozen=True)
class Outcome:
    """`error` is the text of whatever was raised. `seconds` is processor time."""

    trial: Trial
    seconds: float
    holds: bool = False
    converged: bool = False
    error: str = ""


def make_trial(number: int) -> Trial:
    """Half of the tolerances are loose, from 0.3 to 1e-3: a coarse mesh gives quadrature the most room to err."""
    random = Random(number)
    family = FAMILIES[number % len(FAMILIES)]
    exact = family(random)
    tolerance = decades(random, -3, -0.5) if random.random() < 0.5 else decades(random, -9, -3)
    return Trial(number, family.__name__, exact, tolerance, symmetry=random.random() < 0.6)


def run(trial: Trial) -> Outcome:
    start = time.process_time()
    try:
        solution = fluxplot.solve(trial.exact.geometry, trial.tolerance, symmetry=trial.symmetry)
        lower, upper = _energy_bounds(solution) if trial.exact.energy else solution.conductance_bounds or (0.0, 0.0)
    except Exception as error:
        return Outcome(trial, time.process_time() - start, error=f"{type(error).__name__}: {error}")
    truth = trial.exact.energy or trial.exact.conductance
    doubt = trial.exact.doubt * abs(truth)
    holds = lower - doubt <= truth <= upper + doubt
    return Outcome(trial, time.process_time() - start, holds, solution.converged)


def _energy_bounds(solution: fluxplot.Solution) -> tuple[float, float]:
    """Of the whole body. Where none are claimed, the estimate must still be within the width that is reported."""
    analysis = workings_of(solution).analysis
    fields = analysis.fields
    factor = analysis.reduction.sections * analysis.units.depth
    if analysis.is_bounded:
        return fields.lower * factor, fields.upper * factor
    middle = (fields.lower + fields.upper) / 2
    reach = analysis.width * fields.energy.sum()
    return (middle - reach) * factor, (middle + reach) * factor


def table(outcomes: list[Outcome]) -> Iterator[str]:
    yield "| Family | Sections | False bounds | Errors | Short of the tolerance | Slowest |"
    yield "|---|--:|--:|--:|--:|--:|"
    for family in FAMILIES:
        if own := [outcome for outcome in outcomes if outcome.trial.family == family.__name__]:
            yield _row(family.__name__.replace("_", " ").capitalize(), own)
    yield _row("**All**", outcomes)


def _row(name: str, outcomes: list[Outcome]) -> str:
    solved = [outcome for outcome in outcomes if not outcome.error]
    false = sum(not outcome.holds for outcome in solved)
    short = sum(not outcome.converged for outcome in solved)
    slowest = max(outcome.seconds for outcome in outcomes)
    return f"| {name} | {len(outcomes):,} | {false} | {len(outcomes) - len(solved)} | {short} | {slowest:.2f} s |"


def main(count: int = 1000 * len(FAMILIES), first: int = 0) -> None:
    outcomes = []
    with threadpool_limits(1):
        for number in range(first, first + count):
            outcomes.append(outcome := run(make_trial(number)))
            if not (outcome.holds and outcome.converged and outcome.seconds < 3):
                print(outcome, file=sys.stderr)
    print("\n".join(table(outcomes)))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
