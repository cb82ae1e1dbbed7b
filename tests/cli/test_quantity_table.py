"""One row of the table of results, and one attribute, put a result everywhere."""

import math

import pytest

import fluxplot
from fluxplot.reading.amounts.units import LENGTH
from fluxplot.reports.report import report_rows
from fluxplot.results import family, quantity_table
from fluxplot.results.quantity_table import Result, entries_of
from fluxplot.results.record import Record
from fluxplot.vocabulary import HEAT, Term


@pytest.fixture
def reckoned(monkeypatch):
    """Adds `gaps.NAME.width`, a probe's distance from the bore. Lists each time it is found."""
    times = []

    def gaps(solution):
        times.append(solution)
        width = (15 - solution.parameters["r"]) / 1000
        return {"P": Record(width=width, width_bounds=(width - 1e-12, width + 1e-12))}

    row = Result(
        "gaps.*.width",
        Term("width", "b", "m"),
        LENGTH,
        bounded=True,
        names=lambda problem: problem.probes,
        heading="Gaps",
    )
    table = {**quantity_table.results_in(HEAT), row.key: row}
    monkeypatch.setattr(quantity_table, "results_in", lambda words: table)
    monkeypatch.setattr(fluxplot.Solution, "gaps", property(gaps), raising=False)
    return times


@pytest.mark.usefixtures("reckoned", "one_core")
def test_a_new_row_reaches_the_reports_the_sweep_and_the_targets(pipe):
    solution = fluxplot.solve(pipe)
    assert solution.to_dict()["gaps"]["P"]["width"] == 0.005
    text = "P: b = 0.00500000 m, between 0.00499999 and 0.00500001"
    assert ("Gaps", text) in report_rows(solution)
    [row] = fluxplot.sweep(pipe, {"r": [12]})
    assert row["gaps.P.width_lower"] < row["gaps.P.width"] == 0.003 < row["gaps.P.width_upper"]
    found = fluxplot.find(pipe, "r", {"gaps.P.width": "7 mm"})
    assert found.parameters["r"] == pytest.approx(8)


def test_a_search_works_out_only_its_target(pipe, reckoned):
    fluxplot.find(pipe, "r", {"S": 15})
    assert reckoned == []


def test_every_entry_is_the_same_in_a_solution_and_in_its_report(pipe):
    solution = fluxplot.solve(pipe)
    report = solution.to_dict()
    for entry in entries_of(solution.problem):
        assert entry.value(solution) == entry.value(report) is not None, entry.key
        assert entry.bounds(solution) == entry.bounds(report)
        assert (entry.bounds(solution) is not None) == entry.result.bounded


def test_a_boundary_s_heat_rate_is_a_target(pipe):
    """q = 2π k ℓ ΔT / ln(R/r), and it leaves by the cold boundary."""
    found = fluxplot.find(pipe, "r", {"heat_rates.cold": "-4 kW"})
    assert found.parameters["r"] == pytest.approx(20 / math.exp(1200 * math.pi / 4000), rel=1e-5)


def test_solve_takes_parameters(pipe):
    solution = fluxplot.solve(pipe, parameters={"r": "0.5 cm"})
    assert solution.S == pytest.approx(4 * math.pi / math.log(4), rel=1e-6)


def test_a_family_parses_its_file_once(pipe, monkeypatch):
    parsed = []
    parse = family.parse
    for module in (family, fluxplot.reading):
        monkeypatch.setattr(module, "parse", lambda *given: parsed.append(1) or parse(*given))
    family.read_family(pipe, {"r": 5})
    assert len(parsed) == 1
