"""The wait that a user feels: whole processes, each beside the least that such a program could do."""

import compileall
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from itertools import product
from pathlib import Path

GEOMETRIES = Path(__file__).parent.parent / "geometries"
_LIBRARIES = "import numpy, scipy.sparse.linalg, shapely"
_EMPTY_FIGURE = f"{_LIBRARIES}; from matplotlib.figure import Figure; Figure().savefig('empty.png')"
_COMMANDS = (("solve", "libraries", _LIBRARIES), ("render", "libraries and an empty figure", _EMPTY_FIGURE))
_NUMERICAL = {"numpy", "scipy", "shapely", "matplotlib", "skimage", "pint"}


def run(*arguments: str) -> tuple[float, subprocess.CompletedProcess[str]]:
    """Python with these arguments, in an empty folder; and its seconds by the clock."""
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        done = subprocess.run([sys.executable, *arguments], cwd=folder, capture_output=True, text=True, check=True)
        return time.perf_counter() - start, done


def report() -> Iterator[str]:
    compileall.compile_dir(Path(__file__).parent.parent / "fluxplot", quiet=1)  # as pip does, and has for the baselines
    yield "| Command | Time | Baseline | Its time | Ratio |"
    yield "|---|--:|---|--:|--:|"
    for name, (command, what, baseline) in product(("example-4S.1.yaml", "4S.1.yaml"), _COMMANDS):
        pairs = [(run("-m", "fluxplot", command, str(GEOMETRIES / name))[0], run("-c", baseline)[0]) for _ in range(15)]
        ours, theirs = map(statistics.median, zip(*pairs, strict=True))
        yield f"| `fluxplot {command} {name}` | {ours:.2f} s | {what} | {theirs:.2f} s | **{ours / theirs:.2f}** |"
    seconds, done = run("-X", "importtime", "-m", "fluxplot", "--help")
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()} & _NUMERICAL
    yield f"\n`fluxplot --help` takes {seconds:.2f} s. Numerical libraries imported: {', '.join(imported) or 'none'}."
