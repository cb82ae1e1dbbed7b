"""What a feature costs, as a ratio to the plain solve."""

import time
from collections.abc import Iterator

import fluxplot

from .references import GEOMETRIES

SECTIONS = ("example-4S.1", "example-4S.2", "iso-10211-case-2", "twin-insulated-pipes", "table-12-sphere")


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


def report() -> Iterator[str]:
    yield "| Section | Solve | Surfaces and extremes | Ratio |"
    yield "|---|--:|--:|--:|"
    for name in SECTIONS:
        solving, summing = surfaces_share(name)
        yield f"| {name} | {solving * 1e3:.1f} ms | {summing * 1e3:.1f} ms | {summing / solving:.2f} |"
