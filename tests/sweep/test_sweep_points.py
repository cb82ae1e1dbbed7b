"""Sweeps of a tube, whose S is 2π / ln(R/r)."""

import csv
import math
from concurrent.futures import Executor, Future, ThreadPoolExecutor

import numpy as np
import pytest
import threadpoolctl

import fluxplot
from fluxplot import GeometryError
from fluxplot.results import solution

TUBE = """
units: mm
parameters: {r: 10, R: 20, q: 2, T: 100, h: 5}
k: q
boundaries: {hot: T, cold: 0}
outline: {circle: {center: [0, 0], radius: R}, boundary: cold}
holes: [{circle: {center: [0, 0], radius: r}, boundary: hot}]
probes: {"=P": [15, 0]}
"""


class AtOnce(Executor):
    def submit(self, task, *arguments):
        future = Future()
        try:
            future.set_result(task(*arguments))
        except Exception as error:
            future.set_exception(error)
        return future


def tube_S(r, R=20):
    return 2 * math.pi / math.log(R / r)


def read_csv(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def tube(tmp_path):
    path = tmp_path / "tube.yaml"
    path.write_text(TUBE)
    return path


def sweep(source, vary, **options):
    return fluxplot.sweep(source, vary, executor=AtOnce(), **options)


def test_a_grid_on_all_cores(tube):
    output = tube.with_suffix(".csv")
    rows = fluxplot.sweep(tube, {"r": "2:8:3", "R": [20, "3 cm"]}, output=output)
    assert [(row["r"], row["R"]) for row in rows] == [(r, R) for r in (2, 5, 8) for R in (20, 30)]
    for row, written in zip(rows, read_csv(output), strict=True):
        S = tube_S(row["r"], row["R"])
        assert row["S_lower"] <= S <= row["S_upper"]
        assert row["table.S"] == pytest.approx(S)
        assert [row["q"], row["heat_rates.hot"]] == pytest.approx([200 * S] * 2)
        assert row["probes.=P"] == pytest.approx(100 * math.log(row["R"] / 15) * S / (2 * math.pi), abs=1e-2)
        assert list(written) == list(row)
        assert (float(written["S"]), written["converged"], written["error"]) == (row["S"], "true", "")


@pytest.mark.parametrize(
    ("name", "given", "values"),
    [
        ("r", "0.1:0.5:5", [0.1, 0.2, 0.3, 0.4, 0.5]),
        ("r", "1 cm : 2 : 3", [10, 6, 2]),
        ("r", "R/4:R/2:2", [5, 10]),
        ("r", np.array([1, 2]), [1, 2]),
        ("r", (x for x in (3, "0.5 in")), [3, 12.7]),
        ("T", "212 °F:473.15 K:3", [100, 150, 200]),
        ("h", "1 W/(cm2 K):2 W/(cm2 K):2", [1e4, 2e4]),
        ("h", ["pi rad"], [180]),
    ],
)
def test_values_are_reported_in_the_units_of_the_file(tube, name, given, values):
    rows = sweep(tube, {name: given}, tol=1e-3)
    assert [row[name] for row in rows] == values
    assert [row["S"] for row in rows] == pytest.approx([tube_S(row.get("r", 10)) for row in rows], rel=1e-3)


def test_a_parameter_named_like_a_result_keeps_its_own_column(tube):
    [row] = sweep(tube, {"q": ["0.03 W/(cm K)"]})
    assert (row["parameters.q"], row["q"]) == (3, pytest.approx(300 * tube_S(10)))


def test_a_set_value_need_only_fit_the_varied_ones(tube):
    tube.write_text(TUBE.replace("radius: r", "radius: R - r"))
    [row] = sweep(tube, {"r": [1]}, parameters={"R": 3})
    assert row["S"] == pytest.approx(tube_S(2, 3))


def test_a_failed_point_has_its_reason_and_the_rest_go_on(tube):
    rows = sweep(tube, {"r": [0, 25, 5]})
    assert "must be positive" in rows[0]["error"] and "No solid is left" in rows[1]["error"]
    assert [row["S"] for row in rows] == [None, None, pytest.approx(tube_S(5))]


def test_a_unit_of_the_wrong_kind_gives_no_number(tube):
    assert all("must be a length" in row["error"] for row in sweep(tube, {"r": "2 W:8 W:2"}))


def test_text_is_not_a_formula_in_a_spreadsheet(tube):
    output = tube.with_suffix(".csv")
    sweep(tube.rename(tube.with_name("=1+1.yaml")), {"r": [-1]}, output=output)
    [row] = read_csv(output)
    assert row["error"].startswith("'=1+1.yaml") and row["r"] == "-1.0"


def test_rows_are_on_disk_as_they_finish_and_survive_ctrl_c(tube, monkeypatch):
    output, solve, seen = tube.with_suffix(".csv"), solution.solve, []
    output.write_text("earlier\nresults\n")

    def watching(*arguments, **options):
        seen.append([row.get("r") for row in read_csv(output)])
        if len(seen) == 3:
            raise KeyboardInterrupt
        tube.write_text("edited meanwhile")
        return solve(*arguments, **options)

    monkeypatch.setattr(solution, "solve", watching)
    monkeypatch.setattr("fluxplot.results.workers._cores", lambda: 1)
    with pytest.raises(KeyboardInterrupt):
        fluxplot.sweep(tube, {"r": "2:8:4"}, output=output)
    assert seen == [[None], ["2.0"], ["2.0", "4.0"]]
    assert [float(row["S"]) for row in read_csv(output)] == pytest.approx([tube_S(2), tube_S(4)])


@pytest.mark.parametrize(
    ("vary", "options", "message"),
    [
        ({}, {}, "Give the parameters to vary"),
        ({"rr": "1:2:3"}, {}, "no parameter 'rr'"),
        ({"r": "1:2"}, {}, "as a range of r"),
        ({"r": "1:2:0.5"}, {}, "as a range of r"),
        ({"r": "1:2:1"}, {}, "2 or more"),
        ({"r": "0,1:2:3"}, {}, "comma"),
        ({"r": "1:inf:3"}, {}, "finite"),
        ({"r": "1 mm:2 W:3"}, {}, "units of one kind"),
        ({"r": 5}, {}, "must be a list"),
        ({"r": []}, {}, "0 points"),
        ({"r": "1:2:99999999999"}, {}, "limit of 100,000"),
        ({"r": "1:2:1000", "R": "3:4:1000"}, {}, "limit of 100,000"),
        ({"r": [1]}, {"parameters": {"r": 2}}, "both set and varied"),
        ({"r": [1]}, {"parameters": {"x": 2}}, "no parameter 'x'"),
        ({"r": [1]}, {"tol": 0}, "tolerance"),
        ({"r": [1]}, {"executor": 4}, "get_executor"),
        ({"r": [1]}, {"output": "tube.yaml"}, "is an input"),
        ({"r": [1]}, {"output": "out.csv", "chart": "missing/chart.png"}, "does not exist"),
    ],
)
def test_a_bad_sweep_is_refused_before_anything_is_written(tube, monkeypatch, vary, options, message):
    monkeypatch.chdir(tube.parent)
    with pytest.raises(GeometryError, match=message):
        fluxplot.sweep(tube, vary, **options)
    assert list(tube.parent.iterdir()) == [tube] and tube.read_text() == TUBE


def test_blas_has_one_thread_during_a_sweep_and_its_own_afterwards(tube, monkeypatch):
    def threads():
        return {pool["num_threads"] for pool in threadpoolctl.threadpool_info()}

    solve, during = solution.solve, set()
    monkeypatch.setattr(solution, "solve", lambda *a, **k: during.update(threads()) or solve(*a, **k))
    with threadpoolctl.threadpool_limits(2), ThreadPoolExecutor(3) as executor:
        before = threads()
        rows = fluxplot.sweep(tube, {"r": "2:8:7"}, executor=executor)
        assert threads() == before
    assert during <= {1}
    assert [row["S"] for row in rows] == pytest.approx([tube_S(r) for r in range(2, 9)])


def test_on_a_dask_cluster(tube):
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": str(tube.parent / "dask")}
    with (
        distributed.LocalCluster(n_workers=1, threads_per_worker=2, **local) as cluster,
        distributed.Client(cluster) as client,
    ):
        rows = fluxplot.sweep(tube, {"r": "0:8:5"}, executor=client.get_executor())
        assert client.run(lambda dask_worker: dask_worker.state.executed_count).popitem()[1] == 5
    assert "must be positive" in rows[0]["error"]
    assert [row["S"] for row in rows[1:]] == pytest.approx([tube_S(r) for r in (2, 4, 6, 8)])
