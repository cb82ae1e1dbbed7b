"""What a user is told of generation, joints, radiation and values that vary, against closed forms."""

import csv
import io
import json
import math
from pathlib import Path

import ezdxf
import meshio
import numpy as np
import pytest
from scipy.optimize import brentq

import fluxplot
from fluxplot.reports.caption_rows import result_rows
from fluxplot.reports.headline import headline_of
from fluxplot.reports.report import report_rows

SIGMA = 5.670374419e-8
pytestmark = pytest.mark.usefixtures("one_core")


def wall(left, right, **more):
    """It is 0.2 m thick and 1 m high, with k = 2."""
    outline = {"rectangle": {"x": [0, 0.2], "y": [0, 1]}, "boundary": {"left": "a", "right": "b"}}
    return {"outline": outline, "k": 2, "boundaries": {"a": left, "b": right}, **more}


# T = 20 + 100 ξ + 400 ξ (1 − ξ) across it, which peaks at ξ = 5/8.
HEATED = wall(20, 120, generation="g", parameters={"g": 40e3})
JOINTED = wall(100, 0, slits=[{"points": [[0.05, 0], [0.05, 1]], "contact_resistance": 0.1}])
SKY = {"ambient": 20, "h": 10, "emissivity": "e", "surroundings": -10, "heat_flux": 300}
RADIATING = wall(200, SKY, parameters={"e": 0.8})
# T = 100 sin(πy) sinh(πx) / sinh(0.2π)
SINE = wall(0, "100*sin(pi*y)")
SINE["outline"]["boundary"] |= {"top": "a", "bottom": "a"}
# The core gives π W/m, and so 0.5 W/m² at its rim.
ROD = {
    "outline": {"circle": {"center": [0, 0], "radius": 2}, "boundary": "cold"},
    "regions": [{"circle": {"center": [0, 0], "radius": 1}, "k": 1, "generation": 1, "contact_resistance": 3}],
}


def losses(T, e=0.8):
    """By convection and by radiation from the wall that radiates, in W/m²."""
    return 10 * (T - 20), e * SIGMA * ((T + 273.15) ** 4 - 263.15**4)


def skin(e=0.8):
    return brentq(lambda T: 10 * (200 - T) + 300 - sum(losses(T, e)), 0, 300, xtol=1e-12)


def report(source, **options):
    """Its paragraphs, by label."""
    paragraphs = {}
    heading = ""
    for label, text in report_rows(fluxplot.solve(source, **options)):
        heading = label or heading
        paragraphs.setdefault(heading, []).append(text)
    return paragraphs


def saved(source):
    Path("section.yaml").write_text(json.dumps(source))
    return "section.yaml"


def profile(run, source, *route):
    status, out, _ = run("profile", saved(source), *route)
    assert status == 0
    rows = list(csv.DictReader(io.StringIO(out)))
    return {key: np.array([float(row[key] or "nan") for row in rows]) for key in rows[0]}


@pytest.mark.parametrize(
    ("source", "bounded", "cause"),
    [
        (HEATED, "energy", "heat generation"),
        (JOINTED, "conductance", "contact resistance"),
        (RADIATING, None, "radiation"),
        (SINE, None, "a condition that varies"),
    ],
)
def test_only_what_is_proven_is_called_bounded(source, bounded, cause):
    solution = fluxplot.solve(source)
    paragraphs = report(source)
    assert (solution.accuracy.bounded, solution.S) == (bounded, None)
    assert paragraphs["Shape factor"][0].startswith(f"none: with {cause},")
    caption = [row.text for row in result_rows(solution, solution.net())]
    for texts in (paragraphs["Accuracy"], caption, headline_of(solution).details):
        assert ("there are no bounds" in " ".join(texts)) == (bounded is None)
        assert "infinite" not in " ".join(texts)


def test_an_estimate_that_misses_the_tolerance_claims_no_bounds():
    [warning] = fluxplot.solve(SINE, tol=1e-15).warnings
    assert "has no bounds" in warning and "still hold" not in warning


def test_generated_heat_is_followed_to_where_it_leaves():
    paragraphs = report(HEATED)
    assert paragraphs["Given"][0] == "k = 2 W/(m·K), generates 40 kW/m³, length ℓ = 1 m"
    assert paragraphs["Generated"] == ["8.000 kW for each metre of length"]
    assert set(paragraphs["Boundaries"]) == {
        "a at 20 °C: 5.000 kW out",
        "b at 120 °C: 3.000 kW out",
        "in, out and generated balance",
    }
    assert paragraphs["Solid"][0].startswith(("20.0 °C to 176.2 °C", "20.0 °C to 176.3 °C"))
    assert "hottest at (0.125, " in paragraphs["Solid"][0]
    assert "Heat rate" not in paragraphs


def test_the_headline_is_the_peak_only_if_generation_makes_one():
    assert headline_of(fluxplot.solve(HEATED, parameters={"g": 80e3}))[:2] == ("Hottest point", "T = 273.1 °C")
    assert headline_of(fluxplot.solve(HEATED, parameters={"g": -80e3}))[:2] == ("Coldest point", "T = -133.1 °C")
    assert headline_of(fluxplot.solve(HEATED, parameters={"g": 1e3}))[:2] == ("Heat rate", "q = 1.100 kW")


def test_undeclared_temperatures_are_numbers_beside_generation_and_k_matters_beside_a_joint():
    assert report(ROD)["Boundaries"] == ["cold at 0 °C: 3.142 W out"]
    outline = {"rectangle": {"x": [0, 0.2], "y": [0, 1]}, "boundary": {"left": "hot", "right": "cold"}}
    paragraphs = report({"outline": outline, "slits": JOINTED["slits"]})
    assert paragraphs["Heat rate"][0].startswith("q = 3.333 W/K × ΔT")
    assert paragraphs["Joints"] == ["the temperature jumps by 0.333 ΔT"]


@pytest.mark.parametrize(
    ("source", "is_warned"),
    [
        (wall(0, 0.001, generation=-1.2e5), True),  # 300 K below the faces, and far from any vertex
        (wall(0, 0.001, generation=-1e5), False),
        (wall(0, {"heat_flux": -3000}), True),
        (wall(0, {"heat_rate": -3000}), True),
        (wall(0, {"heat_flux": "-3000 - y"}), True),
    ],
)
def test_a_solid_below_absolute_zero_gets_a_warning(source, is_warned):
    assert any("below absolute zero" in text for text in fluxplot.solve(source).warnings) == is_warned


@pytest.mark.parametrize("symmetry", [True, False])
def test_the_jump_at_a_joint(symmetry):
    assert report(JOINTED, symmetry=symmetry)["Joints"] == ["the temperature jumps by 50 °C"]
    assert report(ROD | {"temperature_units": "F"}, symmetry=symmetry)["Joints"] == ["the temperature jumps by 2.7 °F"]


def test_the_greatest_jump_has_its_place():
    """A sine of 100 crosses two layers of 0.1 m, with a resistance of 0.1 between them."""
    c, s = math.cosh(0.1 * math.pi), math.sinh(0.1 * math.pi)
    jump_for_each = 0.1 * 2 * math.pi * c
    jump = 100 * jump_for_each / ((s + jump_for_each) * c + c * s)
    source = SINE | {"slits": [{"points": [[0.1, 0], [0.1, 1]], "contact_resistance": 0.1}]}
    assert report(source)["Joints"] == [f"the temperature jumps by up to {jump:.3g} °C, at (0.1, 0.5)"]


@pytest.mark.parametrize("symmetry", [True, False])
def test_a_surfaces_heat_is_split_between_its_ways(symmetry):
    convected, radiated = losses(skin())
    assert report(RADIATING, symmetry=symmetry)["Surfaces"][1] == (
        f"b: {convected:.1f} W out by convection, {radiated:.1f} W out by radiation, 300.0 W in as the given heat flux"
    )


def test_there_is_no_stream_function_with_generation_and_no_map_with_a_joint():
    heated, jointed = fluxplot.solve(HEATED), fluxplot.solve(JOINTED)
    with pytest.raises(fluxplot.GeometryError, match="heat is generated"):
        heated.stream(0.1, 0.5)
    with pytest.raises(fluxplot.GeometryError, match="heat is generated"):
        heated.to_rectangle(0.1 + 0.5j)
    with pytest.raises(fluxplot.GeometryError, match="jumps at a joint"):
        jointed.to_rectangle(0.1 + 0.5j)
    assert abs(jointed.stream(0.01, 0.9) - jointed.stream(0.15, 0.1)) == pytest.approx(0.8 * 500)


def test_a_probe_on_a_joint_gets_both_temperatures():
    probes = {"level": [1, 0], "slant": [0.70711, 0.70711], "clear": [0.99, 0]}
    warnings = fluxplot.solve(ROD | {"probes": probes}).warnings
    assert [text.split()[1] for text in warnings] == ["level", "slant"]
    outside = math.log(2) / 2
    for text in warnings:
        assert "on a joint" in text and f"{outside:.4f}"[:5] in text and f"{outside + 1.5:.4f}"[:5] in text


def test_a_profile_has_both_sides_of_a_joint(run):
    for route in (["--from", "0,0.3", "--to", "0.2,0.3"], ["--from", "0,0", "--to", "0.2,0"]):
        rows = profile(run, JOINTED, *route)
        assert rows["temperature"][np.isclose(rows["x"], 0.05)] == pytest.approx([87.5, 37.5])
        assert rows["heat_flux"] == pytest.approx(500)
    rows = profile(run, ROD, "--from", "0,0", "--to", "1.2,1.6")
    outside = math.log(2) / 2
    assert rows["temperature"][np.isclose(rows["distance"], 1)] == pytest.approx([outside + 1.5, outside], abs=1e-4)


def test_a_profile_along_a_boundary_that_radiates_or_varies(run):
    assert profile(run, RADIATING, "--along", "b")["heat_flux"] == pytest.approx(10 * (skin() - 200), rel=1e-5)
    rows = profile(run, SINE, "--along", "b")
    angle = math.pi * rows["y"]
    assert rows["temperature"] == pytest.approx(100 * np.sin(angle), abs=1e-6)
    assert rows["heat_flux"] == pytest.approx(200 * math.pi * np.sin(angle) / math.tanh(0.2 * math.pi), abs=0.5)
    assert rows["heat_flux_y"] == pytest.approx(-200 * math.pi * np.cos(angle), abs=0.5)


def test_the_exports_keep_the_joint_and_leave_out_a_false_stream(run):
    assert run("export", saved(ROD), "-o", "rod.vtu").status == 0
    grid = meshio.read("rod.vtu")
    assert "stream" not in grid.point_data and set(grid.cell_data["generation"][0]) == {0, 1}
    assert len(grid.points) < 0.6 * len(grid.cells[0])  # the elements share their nodes
    assert run("export", saved(ROD), "-o", "rod.dxf").status == 0
    assert len(ezdxf.readfile("rod.dxf").modelspace().query("*[layer=='joints']"))

    assert run("export", saved(JOINTED), "-o", "wall.vtu").status == 0
    grid = meshio.read("wall.vtu")
    on_joint = grid.point_data["temperature"][np.isclose(grid.points[:, 0], 0.05)]
    assert set(on_joint.round(4)) == {87.5, 37.5} and "stream" in grid.point_data


def test_design_questions():
    assert fluxplot.find(HEATED, "g", {"extremes.max": 273.125}).parameters["g"] == pytest.approx(80e3, rel=1e-4)
    assert fluxplot.find(HEATED, "g", {"generated": "3 kW"}).parameters["g"] == pytest.approx(15e3)
    for e in (0.3, 0.97):
        assert fluxplot.find(RADIATING, "e", {"extremes.min": skin(e)}).parameters["e"] == pytest.approx(e, rel=1e-4)


def test_a_sweep_shows_the_peak_and_says_what_is_estimated(run):
    out = run("sweep", saved(HEATED), "--vary", "g=0:80000:2", "-o", "out.csv", "--chart", "chart.svg").out
    assert "273.1 °C" in out and "estimates" not in out
    with Path("out.csv").open() as file:
        assert [float(row["generated"]) for row in csv.DictReader(file)] == pytest.approx([0, 16e3])
    assert "as estimates without bounds" in run("sweep", saved(RADIATING), "--vary", "e=0:1:2").out
