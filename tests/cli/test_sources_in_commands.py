"""Generation, joints, radiation and formulas in `check`, and as parameters of the other commands."""

import json
from pathlib import Path

import pytest

import fluxplot

CHIP = """\
units: mm
k: 200
boundaries:
  air: {ambient: 25, h: 20, emissivity: 0.8, surroundings: 15, heat_flux: 100}
  base: 30 + 10*sin(pi*x/40)
outline: {rectangle: {x: [0, 40], y: [0, 10]}, boundary: {top: air, bottom: base}}
regions:
  - {name: chip, rectangle: {x: [15, 25], y: [8, 10]}, k: 150, generation: 5e7, contact_resistance: 5e-5}
  - {name: pad, rectangle: {x: [12, 28], y: [7, 8]}, k: 5, contact_resistance: 1e-5}
slits: [{points: [[0, 3], [40, 3]], contact_resistance: 2 cm²K/W}]
"""
# The insulated face is at A + g·(1/2 + R/2): half of the heat crosses the joint in the middle.
SLAB = """\
parameters: {g: 1 kW/m³, R: 0.2, A: 10}
generation: g
outline: {rectangle: {x: [0, 1], y: [0, 1]}, boundary: {right: A*x}}
slits: [{points: [[0.5, 0], [0.5, 1]], contact_resistance: R}]
probes: {P: [0, 0.5]}
"""


def test_check_lists_what_was_read(run):
    Path("chip.yaml").write_text(CHIP, encoding="utf-8")
    status, out, _ = run("check", "chip.yaml")
    assert status == 0
    for words in (
        "generates 50 MW/m³, contact resistance 5e-05 m²·K/W",
        "slit 1: contact resistance 0.0002 m²·K/W",
        "base: at 30 + 10*sin(pi*x/40)",
        "h = 20 W/(m²·K); radiation to 15 °C, ε = 0.8; 100 W/m² in",
        "they are not added",
    ):
        assert words in " ".join(out.split())


@pytest.mark.parametrize("command", ["check", "solve"])
def test_a_pole_is_bad_input(run, command):
    Path("chip.yaml").write_text(CHIP.replace("sin(pi*x/40)", "tan(x/20)"), encoding="utf-8")
    status, _, err = run(command, "chip.yaml")
    assert status == 2
    assert "line 5" in err and "not finite at (31.4159" in err


def test_their_parameters_can_be_set_found_and_swept(run):
    Path("slab.yaml").write_text(SLAB, encoding="utf-8")
    _, out, _ = run("solve", "slab.yaml", "--set", "g=2 kW/m3", "--find", "R", "--target", "P=1510", "--json")
    assert json.loads(out)["parameters"]["R"] == pytest.approx(0.5, rel=1e-4)
    rows = fluxplot.sweep("slab.yaml", {"A": [0, 7], "R": [0, 1]})
    assert [row["probes.P"] for row in rows] == pytest.approx([500, 1000, 507, 1007], rel=1e-6)


def test_the_mirrors_of_formulas_change_no_result():
    sides = {"left": "10 + y + x", "right": "12 + y - x", "top": {"heat_flux": "x*(2 - x)"}}
    plate = {"outline": {"rectangle": {"x": [0, 2], "y": [0, 1]}, "boundary": sides}}
    half, whole = (fluxplot.solve(plate, symmetry=symmetry) for symmetry in (True, False))
    assert half.to_dict()["symmetry"]["sections"] == 2
    assert half.heat_rates == pytest.approx(whole.heat_rates, rel=1e-4)
    assert half.temperature(1.7, 0.3) == pytest.approx(whole.temperature(1.7, 0.3), rel=1e-5)
