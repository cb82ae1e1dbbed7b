"""What a feature costs, as a ratio to the plain solve."""

import time
from collections.abc import Iterator
from dataclasses import replace

import fluxplot
from fluxplot.problem.conditions import ABSOLUTE_ZERO
from fluxplot.problem.laws import STEFAN_BOLTZMANN, Inflow, law_of

from .references import GEOMETRIES, box, circle

SECTIONS = ("example-4S.1", "example-4S.2", "iso-10211-case-2", "twin-insulated-pipes", "table-12-sphere")

_SPACE = {"emissivity": 0.9, "surroundings": 3}
RADIATING = {
    "radiating-flue": GEOMETRIES / "radiating-flue.yaml",
    "a fin from 3,000 K, in space at 3 K": {
        "temperature_units": "K",
        "k": 100,
        "boundaries": {"root": 3000, "space": _SPACE},
        "outline": box([0, 0.5], [0, 0.01], left="root", top="space", bottom="space", right="space"),
    },
    "a heated ball, in space at 3 K": {
        "axisymmetric": True,
        "temperature_units": "K",
        "k": 15,
        "boundaries": {"heater": {"heat_rate": 500}, "space": _SPACE},
        "outline": circle(0, 0, 0.1, "space"),
        "holes": [circle(0, 0.04, 0.02, "heater")],
    },
}


def surfaces_share(name: str, rounds: int = 15) -> tuple[float, float]:
    """The least processor seconds of the solve, and of its surfaces and extremes."""
    problem = fluxplot.load(GEOMETRIES / f"{name}.yaml")
    solving, summing = [], []
    for _ in range(rounds):
        start = time.process_time()
        solution = fluxplot.solve(problem)
        solved = time.process_time()
        assert solution.surfaces and solution.extremes
        summing.append(time.process_time() - solved)
        solving.append(solved - start)
    return min(solving), min(summing)


def linear_twin(problem: fluxplot.Problem) -> fluxplot.Problem:
    """With a film in place of radiation, which passes as much at the surface's mean temperature. In K or °C."""
    surfaces = fluxplot.solve(problem).surfaces
    zero = ABSOLUTE_ZERO[problem.temperature_units]
    boundaries = dict(problem.boundaries)
    for name, surface in surfaces.items():
        law = law_of(boundaries[name])
        if isinstance(law, Inflow) and law.emissivity:
            assert isinstance(law.surroundings, float) and isinstance(law.ambient, float)
            inner, outer = surface.mean - zero, law.surroundings - zero
            radiative = law.emissivity * STEFAN_BOLTZMANN * (inner + outer) * (inner**2 + outer**2)
            h = law.h + radiative
            ambient = (law.h * law.ambient + radiative * law.surroundings) / h
            boundaries[name] = fluxplot.Convection(ambient=ambient, h=h)
    return replace(problem, boundaries=boundaries)


def radiation_times(problem: fluxplot.Problem, rounds: int = 15) -> tuple[float, float]:
    """The least processor seconds of the solve, and of its linear twin's."""
    problems = (problem, linear_twin(problem))
    times: tuple[list[float], list[float]] = ([], [])
    for _ in range(rounds):
        for each, taken in zip(problems, times, strict=True):
            start = time.process_time()
            assert fluxplot.solve(each).converged
            taken.append(time.process_time() - start)
    return min(times[0]), min(times[1])


def report() -> Iterator[str]:
    yield "| Section | Solve | Surfaces and extremes | Ratio |"
    yield "|---|--:|--:|--:|"
    for name in SECTIONS:
        solving, summing = surfaces_share(name)
        yield f"| {name} | {solving * 1e3:.1f} ms | {summing * 1e3:.1f} ms | {summing / solving:.2f} |"
    yield ""
    yield "| Section | With radiation | Linear twin | Ratio |"
    yield "|---|--:|--:|--:|"
    for name, source in RADIATING.items():
        radiating, linear = radiation_times(fluxplot.load(source))
        yield f"| {name} | {radiating * 1e3:.1f} ms | {linear * 1e3:.1f} ms | {radiating / linear:.2f} |"
