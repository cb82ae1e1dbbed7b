"""Prints the tables of docs/performance.md: `python -m benchmarks.speed [PART]...`."""

import os
import sys
from importlib import import_module

PARTS = ("digits", "processes", "scale", "extras", "editor")

if __name__ == "__main__":
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # before numpy starts, here and in every process that is timed
    for part in sys.argv[1:] or PARTS:
        print(f"\n## {part.capitalize()}\n")
        for line in import_module(f"benchmarks.{part}").report():
            print(line, flush=True)
