"""`fluxplot grade`: its report, its figure, and what it refuses."""

import json
from math import log, pi
from pathlib import Path

import pytest


def test_our_own_lines_get_full_marks(run, pipe):
    run("render", pipe, "-n", 3, "--lines", "lines.json")
    status, out, _ = run("grade", pipe, "lines.json", "--json", "--tol", 1e-4)
    grade = json.loads(out)["grade"]
    assert (status, grade["N"], grade["score"], grade["faults"]) == (0, 3, 100, [])
    assert grade["S"] == pytest.approx(2 * pi * 2 / log(2), rel=0.005)


def test_the_lines_of_a_slender_bar_are_counted_in_strips(run):
    Path("bar.yaml").write_text("outline: {rectangle: {size: [10, 1]}, boundary: {left: 100, right: 0}}")
    run("render", "bar.yaml", "-n", 8, "--lines", "lines.json")
    assert json.loads(Path("lines.json").read_text())["strips_per_lane"] > 1
    grade = json.loads(run("grade", "bar.yaml", "lines.json", "--json").out)["grade"]
    assert (grade["score"], grade["S"]) == (100, pytest.approx(0.1, rel=0.01))


def test_the_figure_and_the_report_number_the_same_faults(run, pipe):
    run("render", pipe, "-n", 3, "--lines", "lines.json")
    lines = json.loads(Path("lines.json").read_text())
    lines["adiabats"] = [{"points": [[10, 2], [14, 2.8]]}, *lines["adiabats"][::2]]
    Path("lines.json").write_text(json.dumps(lines))
    status, out, _ = run("grade", pipe, "lines.json", "-o", "marked.svg")
    figure = Path("marked.svg").read_text(encoding="utf-8")
    assert status == 0
    assert "1. At (14, 2.8), loose end." in out
    assert all(text in figure for text in (">Fault 1<", ">1<", "This adiabat stops", "the true net, for N = 3"))


@pytest.mark.parametrize(
    "content, words",
    [
        (None, "no such file"),
        (b"\x89PNG\r\n", "not JSON"),
        (b"[" * 100_000, "not JSON"),
        (b"[]", "not a sketch"),
        (b'{"S": 1}', "not a sketch"),
        (b'{"isotherms": 3}', "list of lines"),
        (b'{"adiabats": [{}]}', "Line 1 of 'adiabats' has no points"),
        (b'{"adiabats": [{"points": [[0, NaN]]}]}', "two finite numbers"),
        (b'{"adiabats": [{"points": [["0", 1]]}]}', "two finite numbers"),
        (b'{"adiabats": [], "units": "furlong"}', "units"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_file_that_is_no_sketch_is_refused(run, pipe, content, words):
    if content:
        Path("sketch.json").write_bytes(content)
    status, out, err = run("grade", pipe, "sketch.json")
    assert (status, out) == (2, "")
    assert "sketch.json" in err and words in err
