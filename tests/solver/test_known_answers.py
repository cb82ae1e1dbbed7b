"""The bounds must hold the truth, at any tolerance."""

import pytest

import fluxplot
from benchmarks.references import REFERENCES, STANDARDS, box, circle, look_up, square, square_channel
from benchmarks.source_references import SOURCES
from fluxplot.solver import refine

each_reference = pytest.mark.parametrize("reference", REFERENCES, ids=lambda reference: reference.name)


@each_reference
@pytest.mark.parametrize("tol", [1e-2, 1e-6, 1e-9])
def test_bounds_hold_the_truth_and_close(reference, tol):
    solution = fluxplot.solve(reference.geometry, tol)
    lower, upper = solution.conductance_bounds
    assert solution.converged
    assert lower <= reference.conductance <= upper
    assert upper - lower <= tol * upper * (1 + 1e-6)


@each_reference
def test_the_whole_body_gives_the_same(reference):
    solution = fluxplot.solve(reference.geometry, symmetry=False)
    assert solution.symmetry.sections == 1
    assert solution.conductance_bounds[0] <= reference.conductance <= solution.conductance_bounds[1]


@pytest.mark.parametrize("standard", STANDARDS, ids=lambda standard: standard.name)
def test_standards_are_met(standard):
    report = fluxplot.solve(standard.geometry).to_dict()
    found = {key: look_up(report, key) for key in standard.values}
    assert found == pytest.approx(standard.values, abs=standard.within)


@pytest.mark.parametrize("known", SOURCES, ids=lambda known: known.name)
def test_sources_joints_and_radiation(known):
    report = fluxplot.solve(known.geometry).to_dict()
    assert {key: look_up(report, key) for key in known.values} == pytest.approx(known.values, rel=1e-5)


@pytest.mark.parametrize("thickness", [1e-3, 2**-20])
def test_a_thin_wall_keeps_true_bounds(thickness):
    lower, upper = fluxplot.solve({"outline": box([0, thickness], [0, 1], left="hot", right="cold")}).S_bounds
    assert lower <= 1 / thickness <= upper


def test_a_spent_budget_gives_wider_true_bounds(monkeypatch):
    monkeypatch.setattr(refine, "MAX_ENTRIES", 5000)
    solution = fluxplot.solve({"outline": square(1, "cold"), "holes": [square(0.5, "hot")]}, 1e-9)
    assert not solution.converged
    assert solution.S_bounds[0] <= square_channel(0.5) <= solution.S_bounds[1]
    assert "not reached" in " ".join(solution.warnings)


def test_rounding_is_not_passed_off_as_convergence():
    solution = fluxplot.solve({"outline": circle(0, 0, 2, "cold"), "holes": [circle(0, 0, 1, "hot")]}, 1e-14)
    assert not solution.converged


@pytest.mark.parametrize("h", [1e-6, 1, 100, 1e6])
def test_the_bounds_close_where_convection_meets_a_fixed_temperature_and_an_interface(h):
    outline = box([0, 1], [0, 1], top="cold", left="hot")
    wedge = {"polygon": [[0, 1], [1, 0], [0, 0]], "k": 0.01}
    block = {"rectangle": {"x": [0, 0.5], "y": [0.5, 1]}, "k": 1000}
    for regions in ([], [wedge], [block]):
        geometry = {"outline": outline, "regions": regions, "boundaries": {"cold": {"ambient": 0, "h": h}}}
        solution = fluxplot.solve(geometry, 1e-8)
        assert solution.converged
        assert solution.conductance < h  # that of the film alone
