"""Capacitance, impedance, the peak field and Maxwell's matrix, against closed forms."""

import json
import math

import numpy as np
import pytest
from scipy.constants import c, epsilon_0
from scipy.special import ellipk

import fluxplot
from fluxplot.reports.headline import headline_of
from fluxplot.reports.report import report_rows

PLANE = {"rectangle": {"x": ["-inf", "inf"], "y": ["-inf", "inf"]}}
SPACE = {"rectangle": {"x": [0, "inf"], "y": ["-inf", "inf"]}}
BETWEEN_PLANES = {"rectangle": {"x": ["-inf", "inf"], "y": [-0.5, 0.5]}, "boundary": "ground"}


def solve(tol=1e-4, **keys):
    return fluxplot.solve({"physics": "electrostatic", **keys}, tol)


def close(value, rel):
    """pytest's own absolute tolerance is a whole picofarad."""
    return pytest.approx(value, rel=rel, abs=0)


def holds(bounds, truth):
    return bounds[0] * (1 - 1e-9) <= truth <= bounds[1] * (1 + 1e-9)  # the digits of ε₀


def circle(radius, boundary=None, center=(0, 0), **keys):
    shape = {"circle": {"center": list(center), "radius": radius}, **keys}
    return shape | {"boundary": boundary} if boundary else shape


def strip(start, end, boundary):
    return {"points": [[start, 0], [end, 0]], "boundary": boundary}


def K_over_K_prime(k):
    return ellipk(k**2) / ellipk(1 - k**2)


def coax(core=100, **keys):
    return solve(
        units="mm",
        boundaries={"core": core, "shield": 0},
        outline=circle(4, "shield"),
        holes=[circle(1, "core")],
        **keys,
    )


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


def test_the_peak_of_a_coaxial_line_with_two_dielectrics_is_at_their_interface():
    found = coax(regions=[circle(2, permittivity=5)]).electrostatic
    elastance = math.log(2) / 5 + math.log(2)
    filled = math.tau * epsilon_0 / elastance
    empty = math.tau * epsilon_0 / math.log(4)
    assert holds(found.capacitance_bounds, filled)
    assert holds(found.impedance_bounds, 1 / (c * math.sqrt(filled * empty)))
    assert found.effective_permittivity == close(filled / empty, 1e-4)
    assert found.peak_field == close(100 / (2e-3 * elastance), 1e-3)
    assert math.hypot(*found.peak_field_at) == close(2, 1e-6)


def test_coplanar_strips_on_a_thick_substrate():
    substrate = {"rectangle": {"x": ["-inf", "inf"], "y": ["-inf", 0]}, "permittivity": 9.8}
    strips = [strip(-3, -1, "a"), strip(1, 3, "b")]
    solution = solve(boundaries={"a": 1, "b": 0}, outline=PLANE, regions=[substrate], slits=strips)
    found = solution.electrostatic
    empty = epsilon_0 / K_over_K_prime(1 / 3)
    assert holds(found.capacitance_bounds, 5.4 * empty)
    assert holds(found.impedance_bounds, 1 / (c * empty * math.sqrt(5.4)))
    assert (found.peak_field, found.peak_field_at) == (None, None)
    [warning] = solution.warnings
    assert all(text in warning for text in ("infinite", "(-3, 0)", "(1, 0)", "Round"))


def test_two_wires_in_open_space():
    wires = [circle(1, "a", (-1.5, 0)), circle(1, "b", (1.5, 0))]
    found = solve(boundaries={"a": 5, "b": -5}, outline=PLANE, holes=wires).electrostatic
    assert holds(found.capacitance_bounds, math.pi * epsilon_0 / math.acosh(1.5))
    assert found.peak_field == close(5 * math.sqrt(2.5 / 0.5) / math.acosh(1.5), 1e-3)
    assert [abs(x) for x in found.peak_field_at] == pytest.approx([0.5, 0], abs=0.02)


@pytest.mark.parametrize("tol", [1e-1, 1e-4])
def test_the_peak_on_a_fine_wire_does_not_depend_on_the_tolerance(tol):
    """A floating wire doubles a uniform field, and has next to none of the energy."""
    plates = {"rectangle": {"x": [0, 1], "y": [0, 1]}, "boundary": {"top": "a", "bottom": "b"}}
    boundaries = {"a": 1, "b": 0, "wire": "floating"}
    found = solve(tol, boundaries=boundaries, outline=plates, holes=[circle(1e-4, "wire", (0.3, 0.6))]).electrostatic
    assert found.peak_field == close(2, 1e-3)


def test_a_sphere_has_no_constants_of_a_line():
    found = solve(
        axisymmetric=True,
        far="earth",
        boundaries={"ball": 1000, "earth": 0},
        outline=SPACE,
        holes=[circle(0.2, "ball")],
    ).electrostatic
    assert holds(found.capacitance_bounds, 4 * math.pi * epsilon_0 * 0.2)
    assert found.peak_field == close(5000, 1e-3)
    assert found.capacitance_per_length is found.impedance is found.effective_permittivity is None


def test_the_matrix_of_two_spheres():
    balls = [circle(1, "a", (0, -1.5)), circle(1, "b", (0, 1.5))]
    found = solve(
        axisymmetric=True, far="earth", boundaries={"a": 1, "b": -1, "earth": 0}, outline=SPACE, holes=balls
    ).electrostatic
    beta = math.acosh(1.5)
    images = 4 * math.pi * epsilon_0 * math.sinh(beta) / np.sinh(beta * np.arange(1, 60))
    assert found.capacitance is None
    assert found.capacitance_matrix.a.a == close(images[::2].sum(), 1e-4)
    assert found.capacitance_matrix.a.b == close(-images[1::2].sum(), 1e-4)


@pytest.mark.parametrize(("gap", "b"), [(0.25, 0), (0.25, 1), (0.25, -1), (0.25, "floating"), (4, 1)])
def test_the_matrix_of_coupled_strips_is_cohns_whatever_the_voltages(gap, b):
    """At a gap of 4, the coupling is under a millionth of a strip's own capacitance."""
    strips = [strip(-1 - gap / 2, -gap / 2, "a"), strip(gap / 2, gap / 2 + 1, "b")]
    found = solve(
        boundaries={"a": 1, "b": b, "ground": 0}, outline=BETWEEN_PLANES, slits=strips, length=2
    ).electrostatic
    near, far = math.tanh(math.pi / 2), math.tanh(math.pi * (1 + gap) / 2)
    even, odd = (4 * epsilon_0 * K_over_K_prime(k) for k in (near * far, near / far))
    matrix = found.capacitance_matrix
    assert [matrix.a.a, matrix.b.b] == close([(even + odd) / 2] * 2, 1e-4)
    assert matrix.a.b == matrix.b.a == close((even - odd) / 2, 1e-4)
    assert matrix.a.ground == close(-even, 1e-4)
    assert found.capacitance_matrix_error < 1e-3


def test_conductors_that_touch_have_no_entry():
    box = {"square": {"side": 2}, "boundary": {"left": "l", "right": "r", "top": "t", "bottom": "b"}}
    found = solve(
        boundaries={"core": 1, "l": 0, "r": 0, "t": 0, "b": 0}, outline=box, holes=[circle(0.3, "core")]
    ).electrostatic
    matrix = found.capacitance_matrix
    assert matrix.l.l is matrix.l.t is matrix.t.l is None
    assert matrix.l.r < 0
    assert matrix.core.l == close(-found.capacitance / 4, 1e-4)


def test_planes_that_run_to_infinity_together_have_no_entry():
    planes = BETWEEN_PLANES | {"boundary": {"top": "t", "bottom": "b"}}
    found = solve(boundaries={"core": 1, "t": 0, "b": 0}, outline=planes, holes=[circle(0.2, "core")]).electrostatic
    assert found.capacitance_matrix.t.b is found.capacitance_matrix.t.t is None
    assert found.capacitance_matrix.core.t == close(-found.capacitance / 2, 1e-4)


def test_a_corner_in_a_screened_space_has_no_field():
    inner = {"square": {"side": 1}, "boundary": "screen"}
    screen = {"points": [[2, 2], [-2, 2], [-2, -2], [2, -2], [2, 2]], "boundary": "screen"}
    solution = solve(boundaries={"tube": 1, "screen": 0}, outline=circle(4, "tube"), holes=[inner], slits=[screen])
    assert "(2, 2)" in solution.warnings[0]
    assert "0.5" not in solution.warnings[0]


def test_the_peak_in_a_cusp_of_air_is_the_permittivity_times_that_beside_it():
    """The insulation of a wire touches its screen. D is the same on both sides of the interface."""
    insulation = circle(1, center=(1, 0), permittivity=2.3)
    solution = solve(
        boundaries={"a": 1, "screen": 0},
        outline=circle(2, "screen"),
        regions=[insulation],
        holes=[circle(0.6, "a", (1, 0))],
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
        "outline": circle(4, "b"),
        "holes": [circle("r", "a")],
    }
    (tmp_path / "coax.yaml").write_text(json.dumps(file))
    status, out, _ = run("solve", str(tmp_path / "coax.yaml"), "--find", "r", "--target", target, "--json")
    assert status == 0
    assert json.loads(out)["parameters"]["r"] == close(radius, 1e-5)
