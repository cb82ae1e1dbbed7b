"""Large sections beside ones a tenth the size. `python -m benchmarks.scale SHAPE COUNT` times one, as JSON."""

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import yaml

import fluxplot

from . import shapes

_PAIRS = (("perforated", "holes", 100, 1024), ("lobed", "vertices", 1000, 10_000))


def stages(shape: str, count: int) -> list[float]:
    """Seconds to read, to solve and to trace the net; then the process's peak memory in GiB."""
    fluxplot.solve(shapes.perforated(81)).net()  # so that imports and tables do not flatter the ratio
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "section.yaml"
        path.write_text(yaml.safe_dump(getattr(shapes, shape)(count), default_flow_style=None))
        clock = [time.perf_counter()]
        problem = fluxplot.load(path)
    clock.append(time.perf_counter())
    solution = fluxplot.solve(problem)
    assert solution.to_dict()["converged"]
    clock.append(time.perf_counter())
    assert solution.net(6).adiabats
    clock.append(time.perf_counter())
    # Linux only. getrusage would count the parent's peak too.
    peak = Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]
    return [*np.diff(clock), int(peak) / 2**20]


def _medians(shape: str, counts: list[int]) -> np.ndarray:
    """Five turns of each count, every one in a process of its own, for its memory."""
    commands = [[sys.executable, "-m", __spec__.name, shape, str(count)] for count in counts]
    return np.median([[json.loads(subprocess.check_output(c)) for c in commands] for _ in range(5)], axis=0)


def _million_temperatures() -> float:
    solution = fluxplot.solve(shapes.EIGHT_DIGITS["two pipes and a void"])
    x, y = np.meshgrid(*[np.linspace(-1, 1, 1000)] * 2)
    start = time.perf_counter()
    solution.temperature(x, y)
    return time.perf_counter() - start


def report() -> Iterator[str]:
    yield "| Section | Read | Solve | Trace | All | Memory |"
    yield "|---|--:|--:|--:|--:|--:|"
    for shape, things, *counts in _PAIRS:
        rows = []
        for count, (*times, memory) in zip(counts, _medians(shape, counts), strict=True):
            rows.append(np.array([*times, sum(times)]))
            yield f"| {count:,} {things} | {' | '.join(f'{t:.2f} s' for t in rows[-1])} | {memory:.2f} GiB |"
        yield f"| **Ratio** | {' | '.join(f'**{ratio:.1f}**' for ratio in rows[1] / rows[0])} | |"
    yield f"\nA million temperatures, on a grid over the two pipes and a void, take {_million_temperatures():.1f} s."


if __name__ == "__main__":
    print(json.dumps(stages(sys.argv[1], int(sys.argv[2]))))
