"""Thermal bridges, against resistances in series and the formulas of ISO 13788."""

import cmath
import json
import math
from pathlib import Path

import pytest
import yaml
from pytest import approx

import fluxplot
from fluxplot import GeometryError
from fluxplot.reports.checking import inspect
from fluxplot.reports.report import report_rows
from fluxplot.results import bridge as bridge_results

AIRS = {"inside": {"ambient": 20, "resistance": 0.13}, "outside": {"ambient": 0, "resistance": 0.04}}
LAYERS = 0.2 / 2 + 0.1 / 0.04
U = 1 / (0.13 + LAYERS + 0.04)
FRAME = Path(__file__).parents[2] / "geometries" / "iso-10077-2-case-D.4.yaml"


def wall(at=0.5, degrees=0, digits=15, **bridge):
    """1 m of concrete and wool, with the inside at y = 0 before it is turned."""
    turn = cmath.rect(1, math.radians(degrees))

    def points(*zs):
        return [[(z * turn).real, (z * turn).imag] for z in zs]

    [point] = points(at)
    return {
        "k": 2,
        "boundaries": AIRS,
        "outline": {
            "polygon": points(0, 1, 1 + 0.3j, 0.3j),
            "boundary": ["inside", "insulated", "outside", "insulated"],
        },
        "regions": [{"polygon": points(0.2j, 1 + 0.2j, 1 + 0.3j, 0.3j), "k": 0.04}],
        "bridge": {"flanks": [{"at": [round(x, digits) for x in point], "length": 1}], **bridge},
    }


def corner(at=("1.2", "0.3"), length="a"):
    return {
        "parameters": {"a": 1, "k": 0.5},
        "k": "k",
        "boundaries": AIRS,
        "outline": {
            "polygon": [[0, 0], [1.3, 0], [1.3, 0.3], [0.3, 0.3], [0.3, 1.3], [0, 1.3]],
            "boundary": ["outside", "insulated", "inside", "inside", "insulated", "outside"],
        },
        "bridge": {"flanks": [{"at": list(at), "length": length}, {"at": [0, 1], "length": length}], "Rsi": 0.25},
    }


@pytest.mark.parametrize("degrees", [0, 37, 90, 200])
@pytest.mark.parametrize("at", [0.4137, 0.61 + 0.3j])
def test_a_plain_wall_is_no_bridge(degrees, at):
    found = fluxplot.solve(wall(at, degrees, digits=3, Rsi=0.25) | {"length": 3}).bridge
    assert approx([U], rel=1e-12) == found.U
    assert found.psi_bounds[0] <= 0 <= found.psi_bounds[1] < 1e-6
    assert found.f_Rsi == approx(1 - 0.25 / (0.25 + LAYERS + 0.04))


def test_a_layer_with_a_sloping_grain_agrees_with_the_solver_far_from_its_ends():
    geometry = {
        "k": [1, 0.1],
        "k_angle": 30,
        "boundaries": AIRS,
        "outline": {"rectangle": {"x": [-3, 3], "y": [0, 0.1]}, "boundary": {"top": "inside", "bottom": "outside"}},
        "bridge": {"flanks": [{"at": [0, 0], "length": 6}]},
    }
    solution = fluxplot.solve(geometry)
    assert solution.bridge.U[0] == approx(solution.temperature(0, 0) / 0.04 / 20, rel=1e-4)


def test_a_foil_counts_and_a_joint_between_like_materials_does_not():
    geometry = wall()
    geometry["regions"] += [
        {"rectangle": {"x": [0, 1], "y": [0.1, 0.1002]}, "k": 0.001},
        {"rectangle": {"x": [0, 0.5], "y": [0, 0.1]}, "k": 2, "name": "the same"},
    ]
    assert fluxplot.solve(geometry, 1e-3).bridge.U[0] == approx(1 / (1 / U + 0.0002 / 0.001 - 0.0002 / 2))


@pytest.mark.parametrize(
    ("unit", "scale"), [("C", lambda t: t), ("K", lambda t: t + 273.15), ("F", lambda t: 32 + 1.8 * t)]
)
@pytest.mark.parametrize(
    ("humidity", "dew", "mould", "verdicts"),
    [
        ("50 %", 9.27, 12.62, (True, True)),
        (80, 16.44, 20, (True, False)),
        (95, 19.17, 22.80, (False, False)),
        (20, -3.21, -0.54, (True, True)),
    ],
)
def test_the_moisture_limits_in_any_unit(unit, scale, humidity, dew, mould, verdicts):
    """The surface is at 18.27 °C. Below freezing, the limits are those over ice."""
    airs = {name: air | {"ambient": scale(air["ambient"])} for name, air in AIRS.items()}
    found = fluxplot.solve(wall(Rsi=0.25, humidity=humidity) | {"boundaries": airs, "temperature_units": unit}).bridge
    assert (found.dew_point, found.mould_limit) == approx((scale(dew), scale(mould)), abs=0.03)
    assert (found.above_dew_point, found.above_mould_limit) == verdicts


def test_values_take_units():
    flanks = [{"U": "0.1 Btu/(h ft2 F)", "length": "2 ft"}]
    found = fluxplot.solve(wall(flanks=flanks)).bridge
    assert found.psi == approx(U - 0.56783 * 0.6096, abs=1e-5)
    assert found.lengths == approx([0.6096])


def test_the_second_solve_waits_until_it_is_needed(monkeypatch):
    solves = []
    analyse = bridge_results.analyse
    monkeypatch.setattr(bridge_results, "analyse", lambda *a, **k: solves.append(1) or analyse(*a, **k))
    assert fluxplot.solve(wall(Rsi=0.13)).bridge.f_Rsi == approx(1 - 0.13 * U)
    solution = fluxplot.solve(wall(Rsi=0.25))
    assert solves == []
    solution.to_dict()
    report_rows(solution)
    assert solves == [1]


def test_without_the_key_or_without_flanks():
    geometry = wall(flanks=[])
    assert fluxplot.solve(geometry).bridge.psi is None
    del geometry["bridge"]
    assert fluxplot.solve(geometry).to_dict()["bridge"] is None


def test_the_coldest_point_is_the_inside_corner_with_or_without_symmetry():
    half, whole = (fluxplot.solve(corner(), symmetry=symmetry).bridge for symmetry in (True, False))
    assert half.coldest_at == whole.coldest_at == [0.3, 0.3]
    assert half.f_Rsi == approx(whole.f_Rsi, abs=2e-4)


@pytest.mark.usefixtures("one_core")
def test_targets_and_sweeps():
    assert fluxplot.find(corner(), "k", {"bridge.U.1": 1}).parameters["k"] == approx(0.3 / 0.83, rel=1e-5)
    no_bridge = fluxplot.find(corner(), "a", {"bridge.psi": 0})
    assert no_bridge.parameters["a"] == approx(no_bridge.conductance * 0.77 / 2)
    inside, outside = fluxplot.sweep(corner(), {"a": [1, 1.3]})
    assert inside["bridge.psi"] - outside["bridge.psi"] == approx(0.6 * inside["bridge.U.0"])
    assert outside["bridge.psi_lower"] < outside["bridge.psi"] < outside["bridge.psi_upper"] < 0


@pytest.mark.usefixtures("one_core")
def test_the_commands(run):
    Path("corner.yaml").write_text(yaml.safe_dump(corner()), encoding="utf-8")
    assert "U₂ = 1.299 W/(m²·K) over 1 m" in run("solve", "corner.yaml").out
    assert "ψ (W/(m·K))" in run("sweep", "corner.yaml", "--vary", "a=1:1.3:2").out
    Path("bad.yaml").write_text(yaml.safe_dump(corner(at=(1, 0.2))), encoding="utf-8")
    for command in ("check", "solve"):
        status, _, err = run(command, "bad.yaml")
        assert status == 2
        assert "bad.yaml, line" in err


def test_the_figure_marks_the_flank_and_the_coldest_point():
    result = fluxplot.render(FRAME, tol=1e-4)
    texts = json.dumps(result.drawing().to_dict(), ensure_ascii=False)
    assert '"U₁ = 1.031 W/(m²·K) over 0.19 m"' in texts
    assert f"°C, f_Rsi = {result.solution.bridge.f_Rsi:.3f}" in texts


STUD = {"rectangle": {"x": [0.5, 0.6], "y": [0.2, 0.3]}, "k": 0.13}
CAVITY = {"circle": {"center": [0.5, 0.1], "radius": 0.03}}
FAULTS = {
    r"not on the surface.*\(1, 0.3\)": corner(at=(1, 0.2)),
    "on a corner": corner(at=(0.3, 0.3)),
    "a corner": corner(at=(1.3, 0.3)),
    "in neither air": corner(at=(1.3, 0.15)),
    "ends on the boundary 'insulated'": corner(at=(0.1, 0)),
    "ends on the boundary 'inside'": wall() | {"holes": [CAVITY | {"boundary": "inside"}]},
    "on a joint": wall() | {"regions": [STUD]},
    "revolved": wall() | {"axisymmetric": True},
    "has 0, 5 and 20": wall() | {"holes": [CAVITY | {"boundary": 5}]},
    "no heat source": wall() | {"holes": [CAVITY | {"boundary": {"heat_rate": 5}}]},
    "Check temperature_units": wall(humidity=50) | {"temperature_units": "K"},
}


@pytest.mark.parametrize("message", FAULTS)
def test_a_bad_bridge_is_refused_by_solve_and_by_check(message):
    with pytest.raises(GeometryError, match=message) as refusal:
        fluxplot.solve(FAULTS[message], 1e-2)
    _, fault = inspect(fluxplot.load(FAULTS[message]))
    assert fault.cause == refusal.value.cause


@pytest.mark.parametrize(
    ("bridge", "message"),
    [
        ({"humidity": 120}, "100 at most"),
        ({"Rsi": 0}, "positive"),
        ({"flanks": [{"length": 1}]}, "exactly one of at, U"),
        ({"flanks": [{"U": 1}]}, "'length' is missing"),
    ],
)
def test_bad_values(bridge, message):
    with pytest.raises(GeometryError, match=message):
        fluxplot.load(wall(**bridge))


def test_a_humidity_that_looks_like_a_fraction_is_doubted():
    assert "write 50" in fluxplot.load(wall(humidity=0.5)).warnings[0]


@pytest.mark.usefixtures("one_core")
def test_a_sweep_s_chart_shows_a_negative_psi(run):
    Path("corner.yaml").write_text(yaml.safe_dump(corner()), encoding="utf-8")
    assert run("sweep", "corner.yaml", "--vary", "a=1:1.3:3", "--chart", "psi.svg").status == 0
    chart = Path("psi.svg").read_text(encoding="utf-8")
    assert "Linear transmittance" in chart
    assert "−0." in chart
