"""Eight digits of S on one thread: fluxplot beside NGSolve and scikit-fem."""

import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial

import ngsolve

import fluxplot
from fluxplot.geometry.build import build_body
from fluxplot.geometry.curves import Arc
from fluxplot.geometry.section import Section
from fluxplot.mesh.corners import find_corners

from .peers import Setting, by_ngsolve, by_scikit_fem, settings
from .references import Geometry
from .shapes import EIGHT_DIGITS

ERROR = 1e-8  # the middle of bounds that are 2e-8 apart is this near to the truth


def fastest(runs: list[Callable[[], object]], rounds: int) -> list[float]:
    """The least processor time of each, taken in turns so that all meet the same machine."""
    times = [[_seconds(run) for run in runs for _ in range(2)] for _ in range(rounds)]
    return [min(t for row in times for t in row[2 * n : 2 * n + 2]) for n in range(len(runs))]


def _seconds(run: Callable[[], object]) -> float:
    start = time.process_time()
    run()
    return time.process_time() - start


def cheapest_setting(section: Section, singular: set[int], truth: float) -> Setting:
    """NGSolve is told the truth, and may try every setting for the quickest that comes within ERROR of it."""
    found: dict[Setting, float] = {}
    for orders in settings(bool(singular)):
        for setting in orders:
            start = time.process_time()
            good = abs(by_ngsolve(section, singular, setting) / truth - 1) <= ERROR
            seconds = time.process_time() - start
            if good:
                found[setting] = seconds
            if good or seconds > 1.5 * min(found.values(), default=0.08):
                break
    best = sorted(found, key=found.__getitem__)[:6]
    times = fastest([partial(by_ngsolve, section, singular, setting) for setting in best], 3)
    return best[times.index(min(times))]


def compare(geometry: Geometry) -> tuple[Setting, list[float]]:
    """Seconds for fluxplot, NGSolve and, if the edges are straight, scikit-fem."""
    problem = fluxplot.load(geometry)
    truth, section = fluxplot.solve(problem, 1e-11).S, build_body(problem).section
    assert truth and fluxplot.solve(problem, 2 * ERROR).converged
    singular = {node for node, corner in find_corners(section).items() if corner.strength and corner.exponent < 2}
    setting = cheapest_setting(section, singular, truth)
    times = fastest([partial(fluxplot.solve, problem, 2 * ERROR), partial(by_ngsolve, section, singular, setting)], 40)
    if not any(isinstance(edge.curve, Arc) for edge in section.edges):
        times += fastest([partial(by_scikit_fem, section, truth, ERROR)], 1)
    return setting, times


def report() -> Iterator[str]:
    ngsolve.SetNumThreads(1)
    yield "| Section | fluxplot | NGSolve | Order, layers | fluxplot / NGSolve | scikit-fem | scikit-fem / fluxplot |"
    yield "|---|--:|--:|---|--:|--:|--:|"
    slower, faster = [], []
    for name, geometry in EIGHT_DIGITS.items():
        setting, (ours, theirs, *adaptive) = compare(geometry)
        slower.append(ours / theirs)
        faster += [seconds / ours for seconds in adaptive]
        third = f"{adaptive[0] * 1e3:.0f} ms | {faster[-1]:.0f}" if adaptive else " | "
        yield (
            f"| {name} | {ours * 1e3:.1f} ms | {theirs * 1e3:.1f} ms | {setting.order}, {setting.layers} "
            f"| {slower[-1]:.2f} | {third} |"
        )
    means = map(statistics.geometric_mean, (slower, faster))
    yield "| **Geometric mean** | | | | **{:.2f}** | | **{:.0f}** |".format(*means)
