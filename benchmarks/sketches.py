"""Grade simulated sketches of every bundled section that has a net of squares.

Run `python -m benchmarks.sketches [ROUNDS]`. It prints the tables of docs/sketches.md.
"""

import sys
from collections import defaultdict
from collections.abc import Callable, Iterator

import numpy as np

import fluxplot
from fluxplot.grading import MarkedSketch
from fluxplot.net.polylines import evenly_spaced, lengths_along
from fluxplot.net.sketch.truth import why_no_grade
from fluxplot.reading.examples import bundled
from fluxplot.results.solution import Solution, workings_of

from .hands import HANDS, Lines, sketch, true_lines

Spoiler = Callable[[Solution, int], tuple[Lines, Lines]]


def too_many_lanes(solution: Solution, N: int) -> tuple[Lines, Lines]:
    return true_lines(solution, N)[0], true_lines(solution, round(1.5 * N))[1]


def too_few_lanes(solution: Solution, N: int) -> tuple[Lines, Lines]:
    return true_lines(solution, round(1.5 * N))[0], true_lines(solution, N)[1]


def uneven_isotherms(solution: Solution, N: int) -> tuple[Lines, Lines]:
    """Their increments are by turns a third too small and a third too large."""
    fine = solution.net(3 * N)
    low, high = fine.span
    levels = [round(3 * N * (temperature - low) / (high - low)) for temperature in fine.temperatures]
    lines = [line for line, level in zip(fine.isotherms, levels, strict=True) if level % 6 in (0, 2)]
    frame = workings_of(solution).analysis.reduction.whole.frame
    return [frame.to_local(line @ [1, 1j]) for line in lines], true_lines(solution, N)[1]


def one_stops_short(solution: Solution, N: int) -> tuple[Lines, Lines]:
    """An adiabat of middling length stops half way."""
    isotherms, adiabats = true_lines(solution, N, on_mirrors=False)
    adiabats.sort(key=lambda line: lengths_along(line)[-1])
    middling = len(adiabats) // 2
    adiabats[middling] = evenly_spaced(adiabats[middling], 60)[:30]
    return isotherms, adiabats


def two_cross(solution: Solution, N: int) -> tuple[Lines, Lines]:
    """Two neighbouring adiabats change places on their way."""
    isotherms, adiabats = true_lines(solution, N, on_mirrors=False)
    adiabats.sort(key=lambda line: lengths_along(line)[-1])
    one = evenly_spaced(adiabats.pop(len(adiabats) // 2), 60)
    nearest = np.argmin([abs(evenly_spaced(line, 60) - one).max() for line in adiabats])
    other = evenly_spaced(adiabats.pop(nearest), 60)
    shift = np.linspace(0, 1, 60) * (other - one)
    return isotherms, [*adiabats, one + shift, other - shift]


def kinds_swapped(solution: Solution, N: int) -> tuple[Lines, Lines]:
    isotherms, adiabats = true_lines(solution, N)
    return adiabats, isotherms


def one_line(solution: Solution, N: int) -> tuple[Lines, Lines]:
    return true_lines(solution, N)[0][:1], []


# Each with the kind of fault that must be found
SPOILERS: dict[str, tuple[Spoiler, str]] = {
    "half as many lanes again": (too_many_lanes, "not_square"),
    "a third too few lanes": (too_few_lanes, "not_square"),
    "uneven isotherms": (uneven_isotherms, "not_square"),
    "one adiabat stops short": (one_stops_short, "dangling"),
    "two adiabats cross": (two_cross, "crossing"),
    "kinds swapped": (kinds_swapped, "crossing"),
    "one line": (one_line, "not_square"),
}


def gradable_solutions() -> Iterator[Solution]:
    for path in bundled():
        solution = fluxplot.solve(path, 1e-4)
        if not why_no_grade(workings_of(solution).analysis):
            yield solution


def careful_sketch(solution: Solution, hand: str, seed: int) -> MarkedSketch:
    """With a random N, over a random part, with or without lines on the mirrors."""
    random = np.random.default_rng(seed)
    sections = solution.symmetry.sections
    lines = true_lines(
        solution,
        N=int(random.integers(3, 9)),
        first=int(random.integers(sections)),
        count=int(random.choice([n for n in range(1, sections + 1) if sections % n == 0])),
        on_mirrors=bool(random.integers(2)),
        page=2.5,
    )
    return fluxplot.grade(solution, sketch(solution, *lines, HANDS[hand], seed))


def main(rounds: int) -> None:
    careful = defaultdict(list)
    spoiled = defaultdict(list)
    seeds = iter(range(10**6))
    for solution in gradable_solutions():
        for hand in list(HANDS) * rounds:
            careful[hand].append(careful_sketch(solution, hand, next(seeds)))
        for name, (spoil, _) in SPOILERS.items():
            drawn = sketch(solution, *spoil(solution, 6), HANDS["steady"], next(seeds))
            spoiled[name].append(fluxplot.grade(solution, drawn))

    print("| Hand | Sketches | Median score | 85 or more | S within 3% |")
    for hand, marked in careful.items():
        scores = np.array([each.score for each in marked])
        near = sum(abs(each.S_error) <= 0.03 for each in marked)
        print(f"| {hand} | {len(marked)} | {np.median(scores):.0f} | {sum(scores >= 85)} | {near} |")
    print("| Spoiled by | Sketches | Median score | Highest | Right kind of fault |")
    for name, marked in spoiled.items():
        scores = np.array([each.score for each in marked])
        found = sum(SPOILERS[name][1] in [fault.kind for fault in each.faults] for each in marked)
        print(f"| {name} | {len(marked)} | {np.median(scores):.0f} | {scores.max()} | {found} |")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 2)
