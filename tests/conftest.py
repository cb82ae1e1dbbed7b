import signal
import sys
from typing import NamedTuple

import pytest

from fluxplot.cli import main


class Run(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs the `fluxplot` command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("FLUXPLOT_DEBUG", raising=False)

    def command(*arguments):
        monkeypatch.setattr(sys, "argv", ["fluxplot", *map(str, arguments)])
        with pytest.raises(SystemExit) as end:
            main()
        return Run(end.value.code or 0, *capsys.readouterr())

    handler = signal.getsignal(signal.SIGTERM)
    yield command
    signal.signal(signal.SIGTERM, handler)


@pytest.fixture
def one_core(monkeypatch):
    """Saves the time that worker processes take to start."""
    monkeypatch.setattr("fluxplot.results.workers._cores", lambda: 1)


@pytest.fixture
def pipe(tmp_path):
    """pipe.yaml, whose S is 2πℓ / ln(R/r) and whose T is 100 ln(R/radius) / ln(R/r)."""
    path = tmp_path / "pipe.yaml"
    path.write_text(
        "units: mm\n"
        "parameters: {r: 10, R: 20}\n"
        "k: 3\n"
        "length: 2 m\n"
        "boundaries: {hot: 100, cold: 0}\n"
        "outline: {circle: {center: [0, 0], radius: R}, boundary: cold}\n"
        "holes: [{circle: {center: [0, 0], radius: r}, boundary: hot}]\n"
        "probes: {P: [15, 0]}\n"
    )
    return path
