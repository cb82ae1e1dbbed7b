"""Each command, on a pipe whose S is 4π / ln(R/r)."""

import csv
import json
import math
import re
from pathlib import Path

import numpy as np
import pytest

import fluxplot

pytestmark = pytest.mark.usefixtures("pipe", "one_core")
S = 4 * math.pi / math.log(2)


def strict_json(text):
    return json.loads(text, parse_constant=pytest.fail)


def files():
    return sorted(path.name for path in Path().iterdir())


def test_solve_prints_a_report_and_writes_nothing(run):
    status, out, err = run("solve", "pipe.yaml")
    assert (status, err, files()) == (0, "", ["pipe.yaml"])
    lower, upper = map(float, re.search(rf"S = {S:.4f} m, between (\S+) and (\S+)", out).groups())
    assert lower <= S <= upper
    for line in ("k = 3 W/(m·K), length ℓ = 2 m", f"S′ = S / ℓ = {S / 2:.5f}", f"q = {0.3 * S:.3f} kW", "is exact"):
        assert line in out
    assert float(re.search(r"P: (\S+) °C", out)[1]) == pytest.approx(100 * math.log2(20 / 15), abs=0.01)


def test_json_is_alone_on_standard_output_even_with_warnings(run):
    status, out, err = run("solve", "pipe.yaml", "--json", "--set", "r=1.6 cm", "--set", "R = 32")
    report = strict_json(out)
    assert (status, report["parameters"], report["probes"]) == (0, {"r": 16, "R": 32}, {"P": None})
    assert report["S"] == pytest.approx(S) and "net" not in report
    assert err == f"warning: {report['warnings'][0]}\n"


def test_an_infinite_figure_is_null(run):
    Path("plate.yaml").write_text(run("example", "example-plate").out)
    status, out, err = run("solve", "plate.yaml", "--json")
    assert (status, strict_json(out)["S"], strict_json(out)["q"]) == (0, None, None)
    assert "infinite" in err and "infinite" in run("solve", "plate.yaml").out


def test_render_writes_the_picture_and_the_curves(run):
    status, out, err = run("render", "pipe.yaml", "-n", 4, "--lines", "lines.json", "--json")
    net, lines = strict_json(out)["net"], strict_json(Path("lines.json").read_text())
    assert (status, err, files()) == (0, "", ["lines.json", "pipe.png", "pipe.yaml"])
    assert Path("pipe.png").read_bytes().startswith(b"\x89PNG")
    assert (net["N"], net["S"]) == (4, pytest.approx(S, rel=0.01))
    assert sorted({line["temperature"] for line in lines["isotherms"]}) == pytest.approx([25, 50, 75])
    for line in lines["isotherms"]:
        assert np.hypot(*np.transpose(line["points"])) == pytest.approx(20 / 2 ** (line["temperature"] / 100), rel=1e-3)
    ends = np.array([[line["points"][0], line["points"][-1]] for line in lines["adiabats"]])
    assert len(ends) > 30 and np.linalg.norm(ends, axis=2) == pytest.approx(np.tile([10, 20], (len(ends), 1)), rel=1e-3)


@pytest.mark.parametrize(
    ("arguments", "name", "start"),
    [
        (["render", "--figure", "squares"], "pipe-squares.png", b"\x89PNG"),
        (["render", "--figure", "map", "-o", "a.svg"], "a.svg", b"<?xml"),
        (["render", "--style", "print", "-o", "a.PDF"], "a.PDF", b"%PDF"),
        (["check"], "pipe-check.png", b"\x89PNG"),
    ],
)
def test_other_pictures(run, arguments, name, start):
    status, out, _ = run(*arguments, "pipe.yaml")
    assert status == 0 and name in out and Path(name).read_bytes().startswith(start)


def test_without_symmetry_the_whole_body_gives_the_same(run):
    report = strict_json(run("solve", "pipe.yaml", "--no-symmetry", "--json").out)
    assert (report["symmetry"]["sections"], report["S"]) == (1, pytest.approx(S))


@pytest.mark.parametrize("find", ["r", "r=1:1.9 cm"])
def test_find(run, find):
    status, out, _ = run("solve", "pipe.yaml", "--find", find, "--target", "q=3 kW")
    found = float(re.search(r"Found +r = (\S+) gives q = 3 kW", out)[1])
    assert (status, found) == (0, pytest.approx(20 * math.exp(-0.4 * math.pi), rel=1e-5))


def test_a_tolerance_out_of_reach_gives_true_bounds_and_status_3(run):
    status, out, err = run("solve", "pipe.yaml", "--tol", 1e-15, "--json")
    report = strict_json(out)
    assert (status, report["converged"]) == (3, False) and "not reached" in err
    assert report["S_bounds"][0] <= S <= report["S_bounds"][1]
    assert run("sweep", "pipe.yaml", "--vary", "r=5:10:2", "--tol", 1e-15).status == 3


def test_sweep_goes_on_past_a_point_that_fails(run):
    status, out, err = run("sweep", "pipe.yaml", "--vary", "r=0:10:3", "--chart", "chart.svg")
    rows = list(csv.DictReader(Path("pipe.csv").read_text(encoding="utf-8").splitlines()))
    assert status == 2 and "2 of 3 points solved" in out and err.startswith("error: at r = 0: ")
    assert rows[0]["error"] and [float(row["S"]) for row in rows[1:]] == pytest.approx([S / 2, S])
    assert "cylindrical wall" in Path("chart.svg").read_text(encoding="utf-8")


def test_table_answers_the_worked_examples(run):
    container = strict_json(run("table", 1, "D=2", "z=10", "k=0.52", "q=500", "T2=20", "--json").out)
    assert container["T1"] == pytest.approx(92.7, abs=0.05)
    furnace = run("table", "furnace", "a=0.5", "b=0.6", "c=0.7", "L=0.1", "k=1.04", "T1=500", "T2=50")
    assert furnace.status == 0 and all(text in furnace.out for text in ("11.89", "walls", "edges", "corners"))
    assert strict_json(run("table", "plane", "wall", "A=3", "L=2", "--json").out)["S"] == 1.5


def test_table_lists_describes_and_warns(run):
    assert "2πL / ln(1.08 w/D)" in run("table").out and "2πL / ln(1.08 w/D)" in run("table", 6).out
    assert all(isinstance(strict_json(run("table", *case, "--json").out), dict) for case in ([], [6]))
    status, _, err = run("table", 6, "D=0.5", "w=1", "L=1")
    assert status == 0 and err.startswith("warning: ")


def test_example_lists_files_that_it_can_print(run):
    listed = dict(re.findall(r"^(\S+)  +(.+)$", run("example").out, re.MULTILINE))
    Path("mine.yaml").write_text(run("example", "4s.6").out, encoding="utf-8")
    assert listed["4S.6"] == fluxplot.load("mine.yaml").title
    assert all(listed[name] in run("example", name).out for name in listed)


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("solve", "FILE"),
        ("solv pipe.yaml", "solv"),
        ("solve none.yaml --json", "no such file"),
        ("solve .", "cannot be read"),
        ("solve pipe.yaml --tol nan", "tolerance"),
        ("solve pipe.yaml --set r", "a name, '=' and a value"),
        ("solve pipe.yaml --set r=1 --set r=2", "twice"),
        ("solve pipe.yaml --set rr=1", "Did you mean"),
        ("solve pipe.yaml --set r=30 --json", "No solid is left"),
        ("solve pipe.yaml --find r", "go together"),
        ("solve pipe.yaml --find r=1 --target S=9", "Cannot read the range"),
        ("solve pipe.yaml --find r=1:2 --target S=9", "No r from 1 to 2"),
        ("render pipe.yaml -n 0", "increments"),
        ("render pipe.yaml --figure net", "Choose from"),
        ("render pipe.yaml --style grey", "Choose from"),
        ("sweep pipe.yaml --vary r=1:2", "as a range of r"),
        ("table 16", "16"),
        ("table 1 D=2 z=0.5", "z"),
        ("example 4S.5", "4S.5-one-face"),
        ("gallery none", "not a folder"),
    ],
)
def test_bad_input_ends_with_a_message_and_status_2(run, command, message):
    status, out, err = run(*command.split())
    assert (status, out, files()) == (2, "", ["pipe.yaml"])
    assert message in err and "Traceback" not in err


def test_a_fault_of_our_own_is_not_blamed_on_the_input(run, monkeypatch):
    monkeypatch.setattr("fluxplot.results.solution.analyse", lambda *_: 1 / 0)
    status, _, err = run("solve", "pipe.yaml")
    assert status == 1 and "no fault of the input" in err and "Traceback" not in err
