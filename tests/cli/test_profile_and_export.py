"""Profiles and exported files, read back and compared with closed forms."""

import io
import math
from pathlib import Path

import ezdxf
import ezdxf.path
import meshio
import numpy as np
import pytest
from pytest import approx

WALL = """
units: mm
k: 1
boundaries: {warm: {ambient: 20, h: 10}, cold: 0}
outline: {rectangle: {x: [-100, 0], y: [0, 50]}, boundary: {left: warm, right: cold}}
regions: [{rectangle: {x: [-30, -29.9], y: [0, 50]}, k: 0.001}]
"""
WALL_FLUX = 20 / (0.1 + 0.0999 + 0.1)
CABLE = """
boundaries: {hot: 50, cold: 10}
outline: {rectangle: {x: [-inf, inf], y: [-inf, 0]}, boundary: {top: cold}}
holes: [{circle: {center: [0, -1], radius: 0.1}, boundary: hot}]
"""
BAFFLE = """
outline: {rectangle: {x: [0, 2], y: [0, 1]}, boundary: {left: hot, right: cold}}
slits: [{points: [[1, 0], [1, 0.5]], boundary: insulated}]
"""


def written(text):
    Path("section.yaml").write_text(text)
    return "section.yaml"


def profile(run, file, *options):
    status, out, err = run("profile", file, *options)
    assert (status, err) == (0, "")
    assert out.startswith("distance,x,y,temperature,heat_flux,heat_flux_x,heat_flux_y\n")
    return np.genfromtxt(io.StringIO(out), delimiter=",", names=True)


@pytest.mark.parametrize("y", [0, 20, 50])
def test_a_thin_layer_has_its_kinks(run, y):
    rows = profile(run, written(WALL), "--from", f"-0.12 m,{y}", "--to", f"0,{y}")
    assert rows["distance"][0] == approx(20)
    resistances = np.array([0.1299, 0.1299 - 0.1, 0])
    found = np.interp([-30, -29.9, 0], rows["x"], rows["temperature"])
    assert found == approx(WALL_FLUX * resistances, abs=1e-5)
    assert rows["heat_flux"] == approx(WALL_FLUX, rel=1e-5)


def test_a_line_through_a_hole(run, pipe):
    rows = profile(run, pipe, "--from", "-R,0", "--to", "R,0")
    [gap] = rows[np.isnan(rows["temperature"])]
    assert gap["x"] == approx(0)
    rows = rows[~np.isnan(rows["temperature"])]
    assert rows["temperature"] == approx(100 * np.log2(20 / abs(rows["x"])), abs=0.02)
    assert rows["heat_flux_x"] == approx(3e5 / math.log(2) / rows["x"], rel=3e-3)


def test_along_curved_and_endless_boundaries(run, pipe):
    rows = profile(run, pipe, "--along", "cold")
    assert rows["distance"][-1] == approx(40 * math.pi)
    assert rows["heat_flux"] == approx(-3e5 / math.log(2) / 20, rel=3e-3)

    # A line source and its image.
    rows = profile(run, written(CABLE), "--along", "cold")
    depth = math.sqrt(1 - 0.1**2)
    exact = -80 / math.acosh(10) * depth / (depth**2 + rows["x"] ** 2)
    assert rows["heat_flux"] == approx(exact, abs=0.1)
    assert rows["x"][0] < -3 and rows["x"][-1] > 3


def test_a_slit_has_a_jump_and_an_infinite_tip(run):
    rows = profile(run, written(BAFFLE), "--from", "0,0.2", "--to", "2,0.2")
    before, after = rows["temperature"][rows["x"] == 1]
    assert before + after == approx(1) and before > 0.6
    rows = profile(run, "section.yaml", "--from", "0,0.5", "--to", "2,0.5")
    [tip] = rows[rows["x"] == 1]
    assert tip["temperature"] == approx(0.5) and np.isnan(tip["heat_flux"])
    assert run("profile", "section.yaml", "--along", "insulated", "-o", "chart.png").status == 0


@pytest.mark.parametrize(
    "options, way_out",
    [
        ("--from 30,0 --to 40,0", "between (-20, -20) and (20, 20)"),
        ("--along colt", "Did you mean 'cold'"),
        ("--from 1 --to 2,2", "x,y"),
        ("--from 1,1", "--to"),
    ],
)
def test_a_bad_profile_writes_nothing(run, pipe, options, way_out):
    status, _, err = run("profile", pipe, *options.split(), "-o", "out.csv")
    assert status == 2 and way_out in err
    assert not Path("out.csv").exists()


def test_the_vtu_of_a_pipe(run, pipe):
    assert run("export", pipe).status == 0
    grid = meshio.read("pipe.vtu")
    z = grid.points @ [1, 1j, 0]
    a, b, c = z[grid.cells_dict["triangle"]].T
    assert ((b - a).conj() * (c - a)).imag.sum() / 2 == approx(300 * math.pi, rel=1e-3)
    assert grid.point_data["temperature"] == approx(100 * np.log2(20 / abs(z)), abs=0.02)
    flux = grid.point_data["heat_flux"] @ [1, 1j, 0]
    assert flux == approx(3e5 / math.log(2) / z.conj(), rel=5e-3)
    assert np.ptp(grid.point_data["stream"]) == approx(600 * math.pi / math.log(2), rel=1e-4)
    assert set(grid.cell_data["k"][0]) == {3}


def test_an_unbounded_solid_is_cut_to_its_window(run):
    file = written(CABLE + "plot: {window: {x: [-2, 3], y: [-3, 0]}}")
    assert run("export", file, "-o", "out.vtu").status == 0
    points = meshio.read("out.vtu").points
    assert [*points.min(axis=0), *points.max(axis=0)] == approx([-2, -3, 0, 3, 0, 0], abs=1e-9)
    assert run("export", file, "-o", "out.dxf").status == 0


def test_the_dxf_of_a_pipe(run, pipe):
    assert run("export", pipe, "-o", "out.dxf", "-n", 2).status == 0
    document = ezdxf.readfile("out.dxf")
    assert document.units == ezdxf.units.MM
    layers = document.modelspace().groupby("layer")
    assert {round(arc.dxf.radius, 9) for arc in layers["outline"]} == {10, 20}
    [isotherm] = layers["isotherms"]
    assert np.hypot(*np.transpose(isotherm.get_points("xy"))) == approx(200**0.5, rel=1e-3)
    assert layers["adiabats"]


@pytest.mark.parametrize("patches", ["", "patches: [{from: [0.4, 0], through: [0.2, 0.2], to: [0, 0], boundary: 5}]"])
def test_the_dxf_has_whole_curves(run, patches):
    file = written(
        "outline: {ellipse: {semi_axes: [1, 2], angle: 30}, boundary: cold}\n"
        "holes: [{circle: {center: [0.2, 0], radius: 0.2}, boundary: {h: 1, T: 1}}]\n" + patches
    )
    assert run("export", file, "-o", "out.dxf").status == 0
    length = 0
    for curve in ezdxf.readfile("out.dxf").modelspace().groupby("layer")["outline"]:
        z = np.array([complex(p.x, p.y) for p in ezdxf.path.make_path(curve).flattening(1e-4)])
        length += abs(np.diff(z)).sum()
        if curve.dxftype() == "ELLIPSE":
            upright = z * np.exp(-1j * math.pi / 6)
            assert np.hypot(upright.real, upright.imag / 2) == approx(1, abs=1e-3)
    assert length == approx(9.688448 + 0.4 * math.pi, rel=1e-3)  # 8 E(m = 3/4), and the hole
