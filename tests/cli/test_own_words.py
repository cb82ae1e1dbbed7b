"""What the other physics show in place of heat's words, against closed forms."""

import csv
import io
import json
import math
from pathlib import Path

import meshio
import numpy as np
import pytest

import fluxplot
from fluxplot.reports.numbers import degrees, prefixed

EPSILON = 8.8541878188e-12
# Two dielectrics in series: E is 800 V/m in the first and 200 V/m in the second.
LAYERS = """
physics: electrostatic
parameters: {U: 1000}
boundaries: {a: U, b: 0}
outline: {rectangle: {x: [0, 2], y: [0, 1]}, boundary: {left: a, right: b}}
regions: [{rectangle: {x: [1, 2], y: [0, 1]}, permittivity: 4}]
"""
BLOCK = """
boundaries: {a: 5, b: 1}
outline: {rectangle: {x: [0, 4], y: [0, 2]}, boundary: {left: a, right: b}}
"""


def saved(text):
    Path("part.yaml").write_text(text)
    return "part.yaml"


@pytest.mark.parametrize(
    ("top", "given", "counted"),
    [
        ("seepage\nk: 2e-5", "k = 2e-05 m/s", "2 × 2e-05 m/s × 4 m × 2.00 / 8 ≈ 4.00e-05 m³/s per"),
        ("electrostatic\npermittivity: 2", "εr = 2,", "2 × 17.71 pF/m × 2.00 / 8 ≈ 8.85 pF/m"),
        ("current\nsheet_resistance: 50", "Rs = 50 Ω/sq", "50.00 Ω × 8 / (2 × 2.00) ≈ 100 Ω"),
        ("current\nconductivity: 500\nlength: 2", "σ = 500 S/m", "× 8 / (2 × 2.00) ≈ 2.00 mΩ"),
    ],
)
def test_the_material_and_the_count(run, top, given, counted):
    out = run("render", saved(f"physics: {top}{BLOCK}"), "-n", 8, "-o", "net.svg").out
    assert given in out
    assert counted in out


def test_the_keys_are_attributes_columns_and_targets(run):
    report = json.loads(run("render", saved(LAYERS), "--json", "-n", 4, "-o", "net.svg").out)
    assert report["charges"]["a"] == pytest.approx(800 * EPSILON, rel=1e-6, abs=0)
    assert (report["voltages"], report["voltage_units"]) == ({"a": 1000, "b": 0}, "V")
    assert report["net"]["voltage_step"] == 250
    assert fluxplot.solve("part.yaml").charges == report["charges"]

    [row] = fluxplot.sweep("part.yaml", {"U": [500]})
    assert row["charges.a"] == pytest.approx(400 * EPSILON, rel=1e-6, abs=0)
    found = fluxplot.find("part.yaml", "U", {"charges.a": "1 nC"})
    assert found.parameters["U"] == pytest.approx(1e-9 / (0.8 * EPSILON))


@pytest.mark.parametrize("route", [("--from", "0,0.3", "--to", "2,0.3"), ("--along", "b")])
def test_a_profile_has_the_electric_field(run, route):
    rows = list(csv.DictReader(io.StringIO(run("profile", saved(LAYERS), *route).out)))
    clear = [row for row in rows if not math.isclose(float(row["x"]), 1)]
    assert clear
    for row in clear:
        assert float(row["electric_field_x"]) == pytest.approx(800 if float(row["x"]) < 1 else 200)


def test_a_vtu_file_has_both_vectors_and_the_relative_permittivity(run):
    run("export", saved(LAYERS))
    grid = meshio.read("part.vtu")
    [permittivity] = grid.cell_data["relative_permittivity"]
    nodes = grid.cells[0].data[:, 0]
    assert np.unique(permittivity) == pytest.approx([1, 4])
    assert grid.point_data["electric_field"][nodes, 0] == pytest.approx(800 / permittivity)
    assert grid.point_data["flux_density"][:, 0] / EPSILON == pytest.approx(800)


def test_figures_have_their_own_names(run):
    for figure in ("voltage", "temperature", "field"):
        assert run("render", saved(LAYERS), "--figure", figure).status == 0
    assert {path.name for path in Path().glob("*.png")} == {"part-voltage.png", "part-field.png"}
    figures = fluxplot.render("part.yaml").figures
    assert figures["voltage"] is figures["temperature"]
    assert "temperature" not in list(figures)


@pytest.mark.parametrize(
    ("value", "unit", "text"),
    [
        (2e-3, "m³/s", "2.00e-03 m³/s"),
        (1e-10, "F/m", "100 pF/m"),
        (3e6, "V/m", "3.00 kV/mm"),
        (2e6, "A/m²", "2.00 A/mm²"),
        (1e-12, "W", "1.00e-12 W"),
    ],
)
def test_units_are_prefixed_as_their_users_do(value, unit, text):
    assert prefixed(value, unit, 3) == text


def test_volts_take_a_prefix_and_keep_their_digits():
    assert degrees(0.00447361, "V", 6) == "4.474 mV"
    assert degrees(-2e5, "V") == "-200 kV"
    assert degrees(1e-7, "V", 3) == "0.000 V"
    assert degrees(0.004, "m", 3) == "0.004 m"
