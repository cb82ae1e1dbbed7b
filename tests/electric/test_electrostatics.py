"""Capacitance, impedance, the peak field and Maxwell's matrix, against closed forms."""

import json
import math

import pytest
from scipy.constants import c, epsilon_0

import fluxplot
from benchmarks.electric_references import BETWEEN_PLANES, ELECTRIC, cohns_modes, disk, strip
from benchmarks.references import look_up
from fluxplot.reports.headline import headline_of
from fluxplot.reports.report import report_rows


def solve(tol=1e-4, **keys):
    return fluxplot.solve({"physics": "electrostatic", **keys}, tol)


def close(value, rel):
    """pytest's own absolute tolerance is a whole picofarad."""
    return pytest.approx(value, rel=rel, abs=0)


def holds(bounds, truth):
    return bounds[0] * (1 - 1e-9) <= truth <= bounds[1] * (1 + 1e-9)  # the digits of ε₀


def coax(core=100, **keys):
    return solve(
        units="mm",
        boundaries={"core": core, "shield": 0},
        outline=disk(4, boundary="shield"),
        holes=[disk(1, boundary="core")],
        **keys,
    )


def known(name):
    return fluxplot.solve(next(each for each in ELECTRIC if each.name == name).geometry)


@pytest.mark.parametrize("case", ELECTRIC, ids=lambda case: case.name)
def test_closed_forms(case):
    report = fluxplot.solve(case.geometry).to_dict()
    for key, truth in case.values.items():
        assert look_up(report, key) == close(truth, 1e-3 if key.endswith("peak_field") else 1e-5)
        record, _, name = key.partition(".")
        if bounds := report[record].get(f"{name}_bounds"):
            assert holds(bounds, truth)


def test_the_peak_may_be_at_an_interface():
    found = known("The same, with two dielectrics").electrostatic
    assert math.hypot(*found.peak_field_at) == close(2, 1e-6)
    assert found.effective_permittivity == close(2 / (1 / 5 + 1), 1e-5)


def test_the_edges_of_a_thin_strip_have_no_peak():
    solution = known("Coplanar strips on a substrate")
    assert solution.electrostatic.peak_field is solution.electrostatic.peak_field_at is None
    [warning] = [each for each in solution.warnings if "infinite" in each]
    assert all(text in warning for text in ("(-3, 0)", "(1, 0)", "Round"))


def test_a_sphere_has_no_constants_of_a_line():
    found = known("Sphere").electrostatic
    assert found.capacitance_per_length is found.impedance is found.effective_permittivity is None


def test_three_voltages_have_no_single_capacitance():
    assert known("Two spheres").electrostatic.capacitance is None


def test_a_coaxial_line():
    solution = coax(permittivity=2.1, length="3 m")
    found = solution.electrostatic
    per_length = math.tau * 2.1 * epsilon_0 / math.log(4)
    assert holds(found.capacitance_per_length_bounds, per_length)
    assert holds(found.capacitance_bounds, 3 * per_length)
    assert holds(found.impedance_bounds, math.sqrt(2.1) / (c * per_length))
    assert found.effective_permittivity == close(2.1, 1e-12)
    assert found.peak_field == close(100 / (1e-3 * math.log(4)), 1e-3)
    assert math.hypot(*found.peak_field_at) == close(1, 1e-6)
    assert found.capacitance_matrix.core.shield == close(-per_length, 1e-4)
    assert not solution.warnings


def test_a_given_charge_has_the_same_capacitance():
    found = coax(core={"charge": 1e-9}).electrostatic
    assert holds(found.capacitance_bounds, math.tau * epsilon_0 / math.log(4))
    assert found.peak_field == close(1e-9 / (math.tau * epsilon_0 * 1e-3), 1e-3)


@pytest.mark.parametrize("tol", [1e-1, 1e-4])
def test_the_peak_on_a_fine_wire_does_not_depend_on_the_tolerance(tol):
    """A floating wire doubles a uniform field, and has next to none of the energy."""
    plates = {"rectangle": {"x": [0, 1], "y": [0, 1]}, "boundary": {"top": "a", "bottom": "b"}}
    boundaries = {"a": 1, "b": 0, "wire": "floating"}
    found = solve(
        tol, boundaries=boundaries, outline=plates, holes=[disk(1e-4, (0.3, 0.6), boundary="wire")]
    ).electrostatic
    assert found.peak_field == close(2, 1e-3)


@pytest.mark.parametrize(("gap", "b"), [(0.25, 0), (0.25, 1), (0.25, -1), (0.25, "floating"), (4, 1)])
def test_the_matrix_of_coupled_strips_is_cohns_whatever_the_voltages(gap, b):
    """At a gap of 4, the coupling is under a millionth of a strip's own capacitance."""
    strips = [strip(-1 - gap / 2, -gap / 2, "a"), strip(gap / 2, gap / 2 + 1, "b")]
    found = solve(
        boundaries={"a": 1, "b": b, "ground": 0}, outline=BETWEEN_PLANES, slits=strips, length=2
    ).electrostatic
    even, odd = cohns_modes(gap)
    matrix = found.capacitance_matrix
    assert [matrix.a.a, matrix.b.b] == close([(even + odd) / 2] * 2, 1e-4)
    assert matrix.a.b == matrix.b.a == close((even - odd) / 2, 1e-4)
    assert matrix.a.ground == close(-even, 1e-4)
    assert found.capacitance_matrix_error < 1e-3


def test_conductors_that_touch_have_no_entry():
    box = {"square": {"side": 2}, "boundary": {"left": "l", "right": "r", "top": "t", "bottom": "b"}}
    found = solve(
        boundaries={"core": 1, "l": 0, "r": 0, "t": 0, "b": 0}, outline=box, holes=[disk(0.3, boundary="core")]
    ).electrostatic
    matrix = found.capacitance_matrix
    assert matrix.l.l is matrix.l.t is matrix.t.l is None
    assert matrix.l.r < 0
    assert matrix.core.l == close(-found.capacitance / 4, 1e-4)


def test_planes_that_run_to_infinity_together_have_no_entry():
    planes = BETWEEN_PLANES | {"boundary": {"top": "t", "bottom": "b"}}
    found = solve(
        boundaries={"core": 1, "t": 0, "b": 0}, outline=planes, holes=[disk(0.2, boundary="core")]
    ).electrostatic
    assert found.capacitance_matrix.t.b is found.capacitance_matrix.t.t is None
    assert found.capacitance_matrix.core.t == close(-found.capacitance / 2, 1e-4)


def test_a_corner_in_a_screened_space_has_no_field():
    inner = {"square": {"side": 1}, "boundary": "screen"}
    screen = {"points": [[2, 2], [-2, 2], [-2, -2], [2, -2], [2, 2]], "boundary": "screen"}
    solution = solve(
        boundaries={"tube": 1, "screen": 0}, outline=disk(4, boundary="tube"), holes=[inner], slits=[screen]
    )
    assert "(2, 2)" in solution.warnings[0]
    assert "0.5" not in solution.warnings[0]


def test_the_peak_in_a_cusp_of_air_is_the_permittivity_times_that_beside_it():
    """The insulation of a wire touches its screen. D is the same on both sides of the interface."""
    insulation = disk(1, center=(1, 0), permittivity=2.3)
    solution = solve(
        boundaries={"a": 1, "screen": 0},
        outline=disk(2, boundary="screen"),
        regions=[insulation],
        holes=[disk(0.6, (1, 0), boundary="a")],
    )
    flux, _ = solution.heat_flux(1.9999, 0)
    assert solution.electrostatic.peak_field == close(flux / epsilon_0, 1e-3)
    assert solution.electrostatic.peak_field_at == pytest.approx([2, 0], abs=0.02)


def test_the_corner_of_a_dielectric_makes_the_field_infinite():
    block = {"rectangle": {"x": [1.5, 2.5], "y": [0.2, 1]}, "permittivity": 4}
    solution = coax(regions=[block])
    assert solution.electrostatic.peak_field is None
    assert "(1.5, 0.2)" in solution.warnings[0]


def test_results_are_worked_out_only_when_read(monkeypatch):
    monkeypatch.setattr("fluxplot.results.electrostatic.terminal_matrix", None)
    monkeypatch.setattr("fluxplot.results.electrostatic.solve_section", None)
    strips = [strip(-2, -1, "a"), strip(1, 2, "b")]
    assert solve(boundaries={"a": 1, "b": 0, "ground": 0}, outline=BETWEEN_PLANES, slits=strips).electrostatic.impedance


def test_the_capacitance_is_read_first():
    solution = coax()
    labels = [label for label, _ in report_rows(solution)]
    assert labels.index("Capacitance") < labels.index("Peak field") < labels.index("Shape factor")
    assert headline_of(solution)[:2] == ("Capacitance", "C′ = 40.13 pF/m")


@pytest.mark.parametrize(
    ("target", "radius"),
    [
        ("electrostatic.impedance=50 Ω", 4 / math.exp(50 * math.tau * epsilon_0 * c)),
        ("capacitance_per_length=80 pF/m", 4 / math.exp(math.tau * epsilon_0 / 80e-12)),
    ],
)
def test_a_design_question(run, tmp_path, target, radius):
    file = {
        "physics": "electrostatic",
        "parameters": {"r": 1},
        "boundaries": {"a": 1, "b": 0},
        "outline": disk(4, boundary="b"),
        "holes": [disk("r", boundary="a")],
    }
    (tmp_path / "coax.yaml").write_text(json.dumps(file))
    status, out, _ = run("solve", str(tmp_path / "coax.yaml"), "--find", "r", "--target", target, "--json")
    assert status == 0
    assert json.loads(out)["parameters"]["r"] == close(radius, 1e-5)
