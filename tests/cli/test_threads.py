"""The library serves several threads at once, and leaves the caller's settings alone even while it works."""

import subprocess
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor

import matplotlib
import numpy as np
import pytest
import threadpoolctl

import fluxplot
from fluxplot.drawing import fonts
from fluxplot.drawing.settings import own_settings
from fluxplot.reading.examples import FOLDER
from fluxplot.results.blas import one_thread

BLOCK = FOLDER / "example-4S.1.yaml"
SUFFIXES = "png", "svg", "pdf"

# Each thread has letters and a unit of its own, so that all of them fill the caches at once.
FROM_COLD = """
import sys
from concurrent.futures import ThreadPoolExecutor
import fluxplot

def work(n, name):
    unit = ["furlong", "angstrom", "fathom", "parsec"][n]
    plot = fluxplot.render({
        "title": "".join(map(chr, range(0x100 + 80 * n, 0x150 + 80 * n))),
        "length": f"2 {unit}",
        "outline": {"circle": {"center": [0, 0], "radius": 2}, "boundary": "cold"},
        "holes": [{"circle": {"center": [0.2 * n, 0], "radius": 1}, "boundary": "hot"}],
    }, 4, tol=1e-2)
    for suffix in "png", "svg", "pdf":
        plot.save(f"{name}-{n}.{suffix}")

sys.setswitchinterval(1e-5)
with ThreadPoolExecutor(4) as threads:
    list(threads.map(work, range(4), ["together"] * 4))
for n in range(4):
    work(n, "alone")
"""


def test_threads_in_a_new_process_write_the_same_files_as_one_thread(tmp_path):
    subprocess.run([sys.executable, "-c", FROM_COLD], cwd=tmp_path, check=True, timeout=600)
    for name in (f"{n}.{suffix}" for n in range(4) for suffix in SUFFIXES):
        assert (tmp_path / f"together-{name}").read_bytes() == (tmp_path / f"alone-{name}").read_bytes()


def test_threads_measure_letters_as_one_thread_does():
    letters = [chr(code) for code in range(0x20, 0x500)]
    measure = fonts.letter_width.__wrapped__
    with ThreadPoolExecutor(4) as threads:
        together = list(threads.map(lambda _: [measure(letter, False) for letter in letters], range(4)))
    assert together == [[measure(letter, False) for letter in letters]] * 4


def test_threads_share_one_plot(tmp_path):
    plot = fluxplot.render(BLOCK, 4, tol=1e-3)
    x = np.linspace(0.2, 0.4, 200)

    def work(n):
        plot.save(tmp_path / f"{n}.svg")
        return plot.figure, plot.solution.temperature(x, 0.1).tolist(), (tmp_path / f"{n}.svg").read_bytes()

    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(work, range(4))) == [work(4)] * 4


def test_another_thread_keeps_its_settings_and_its_changes_while_we_draw():
    def caller():
        seen.append(matplotlib.rcParams["svg.fonttype"])
        matplotlib.rcParams["font.size"] = 31

    seen = []
    with matplotlib.rc_context({"svg.fonttype": "path"}):
        with own_settings():
            thread = threading.Thread(target=caller)
            thread.start()
            thread.join()
            assert (matplotlib.rcParams["svg.fonttype"], matplotlib.rcParams["font.size"]) == ("none", 10)
        assert (seen, matplotlib.rcParams["font.size"]) == (["path"], 31)
    assert type(matplotlib.rcParams) is matplotlib.RcParams


@pytest.mark.filterwarnings("error")
def test_nothing_touches_the_warnings_filters(tmp_path, monkeypatch, pipe, one_core):
    pipe.write_text(pipe.read_text() + "title: 熱 \U00013000", encoding="utf-8")

    def work():
        fluxplot.load(FOLDER / "drawing-kiln.yaml")
        plot = fluxplot.render(pipe, 4, tol=1e-2)
        for suffix in SUFFIXES:
            plot.save(tmp_path / f"plot.{suffix}")
        fluxplot.sweep(pipe, {"r": [5, 6]}, tol=1e-2, chart=tmp_path / "chart.svg")

    work()  # SciPy adds filters of its own as it is imported
    with monkeypatch.context() as patch:
        for name in ("catch_warnings", "filterwarnings", "simplefilter"):
            patch.delattr(warnings, name)
        work()
    assert "熱 \U00013000" in (tmp_path / "chart.svg").read_text(encoding="utf-8")


def test_blas_gets_its_threads_back_when_the_last_sweep_ends():
    def counts():
        return {pool["num_threads"] for pool in threadpoolctl.threadpool_info()}

    with one_thread:  # loads the libraries
        pass
    with threadpoolctl.threadpool_limits(2):
        before = counts()
        one_thread.__enter__()
        with one_thread:
            one_thread.__exit__()
            assert counts() <= {1}
        assert counts() == before
