"""The table's formulas against the book's worked examples and against closed forms."""

import math
import subprocess
import sys

import pytest
from pytest import approx

from fluxplot.errors import GeometryError
from fluxplot.handbook import CASES, evaluate


def test_example_4s_1():
    result = evaluate(6, D=0.25, w=1, L=2, k=150, T1=75, T2=25)
    assert (round(result.S, 2), round(result.q / 1e3, 1)) == (8.59, 64.4)
    assert result.q * result.R == approx(50)


def test_buried_pipe():
    result = evaluate(2, D=0.15, L=4, z=0.2, k=0.8, T1=75, T2=5)
    assert round(result.S, 2) == 15.35
    assert result.q == approx(859.6, abs=0.005 * 0.8 * 70)  # the book goes on from the rounded S
    assert result.warnings == ()


def test_buried_container():
    assert round(evaluate(1, D=2, z=10, k=0.52, q=500, T2=20).T1, 1) == 92.7


def test_cubic_furnace():
    result = evaluate("furnace", a=0.5, b=0.5, c=0.5, L=0.1, k=1.04, T1=500, T2=50)
    assert (round(result.S, 2), round(result.q), result.warnings) == (18.36, 8592, ())
    wall, edge, corner = evaluate("plane", A=0.25, L=0.1), evaluate(8, D=0.5), evaluate(9, L=0.1)
    assert dict(result.parts) == approx({"walls": 6 * wall.S, "edges": 12 * edge.S, "corners": 8 * corner.S})


def test_box_furnace():
    parts = evaluate("furnace", a=0.5, b=0.6, c=0.7, L=0.1, k=1.04, T1=500, T2=50).to_dict()["parts"]
    assert {name: round(part["q"]) for name, part in parts.items()} == {"walls": 10015, "edges": 1820, "corners": 56}


@pytest.mark.parametrize(
    ("case", "values", "S", "rel"),
    [
        (7, {"D": 2, "d": 1, "z": 0, "L": 1}, math.tau / math.log(2), 1e-14),  # concentric
        (10, {"D": 3}, 6, 1e-14),
        (12, {"D": 3}, 6 * math.pi, 1e-14),
        (13, {"D": 3}, 12, 1e-14),
        # S is 4π times the capacitance in Gaussian units: 0.3668 for the unit square, 0.6607 for the unit cube.
        (14, {"L": 1, "w": 1}, 4 * math.pi * 0.3668, 0.02),
        (15, {"D": 1, "d": 1}, 4 * math.pi * 0.6607, 1e-3),
    ],
)
def test_known_values(case, values, S, rel):
    assert approx(S, rel=rel) == evaluate(case, **values).S


@pytest.mark.parametrize(
    ("d", "q_star", "warned"), [(0.1, 0.943, 0), (2, 0.961, 0), (10, 1.111, 0), (20**0.5, 1.036, 1), (50, 1.111, 1)]
)
def test_cuboid_warns_away_from_the_tabulated_heights(d, q_star, warned):
    result, area = evaluate(15, D=1, d=d), 2 + 4 * d
    assert result.S * math.sqrt(area / (4 * math.pi)) / area == approx(q_star)
    assert len(result.warnings) == warned


def test_a_narrow_rectangle_earns_a_warning():
    assert [len(evaluate(14, L=1, w=w).warnings) for w in (0.01, 0.2, 5, 100)] == [1, 0, 0, 1]


def test_square_channel_changes_its_fit_at_1_4():
    assert approx(math.tau / (0.785 * math.log(1.39))) == evaluate(11, W=1.39, w=1, L=1).S
    assert approx(math.tau / (0.930 * math.log(1.4) - 0.05)) == evaluate(11, W="1.4*w", w=0.1, L=1).S


@pytest.mark.parametrize("unknown", ["k", "T1", "T2", "q"])
def test_any_three_give_the_fourth(unknown):
    values = {"k": 2, "T1": 10, "T2": 30, "q": -800}
    result = evaluate("plane", A=2, L=0.1, **{name: x for name, x in values.items() if name != unknown})
    assert (result.k, result.T1, result.T2, result.q, result.R) == approx((2, 10, 30, -800, 0.025))


def test_too_few_thermal_values_earn_a_warning():
    result = evaluate(12, D=1, T1=5, T2=0)
    assert (result.q, result.R) == (None, None)
    assert "only T1 and T2" in result.warnings[0]
    assert evaluate(12, D=1, k=2).warnings == ()


def test_values_take_units_arithmetic_and_either_letter_case():
    result = evaluate(11, w="W/2", W="200 cm", l="1e4 mm", k="0.5 W/(m K)", T1="373.15 K", t2="32 °F")
    assert dict(result.dimensions) == approx({"W": 2, "w": 1, "L": 10})
    assert (result.k, result.T1, result.T2) == approx((0.5, 100, 0))
    assert approx(2) == evaluate("plane", A="200 cm^2", L="1 cm").S


@pytest.mark.parametrize("name", ["plane", "plane-wall", "Plane wall", "plane_wall"])
def test_names_are_forgiving(name):
    assert evaluate(name, A=1, L=1).case == "plane wall"
    assert evaluate("Case 12", D=1).case == 12


def test_a_broken_restriction_is_a_warning():
    result = evaluate(5, D=1, z=1, L=100)
    assert [(r.text, r.holds) for r in result.restrictions] == [("z ≫ D/2", False), ("L ≫ z", True)]
    assert len(result.warnings) == 1 and "z ≫ D/2" in result.warnings[0]


def test_a_restriction_without_its_dimension_is_not_judged():
    assert [evaluate(8, D=0.1, **more).restrictions[0].holds for more in ({}, {"L": 0.1}, {"L": 1})] == [
        None,
        True,
        False,
    ]


@pytest.mark.parametrize(
    ("case", "values", "message"),
    [
        (1, {"D": 2, "z": 1}, "reaches the surface"),
        (2, {"D": 2, "z": 0.5, "L": 9}, "z > D/2"),
        (3, {"D": 4, "L": 1}, "no value"),
        (4, {"D1": 0.2, "D2": 0.4, "w": "0.1 + 0.2", "L": 9}, "touch"),
        (5, {"D": 2, "z": 0.9, "L": 9}, "reaches the planes"),
        (6, {"D": 1.05, "w": 1, "L": 9}, "does not fit"),
        (7, {"D": 1, "d": 2, "z": 0, "L": 9}, "does not fit"),
        (7, {"D": 0.4, "d": 0.1, "z": 0.15, "L": 9}, "reaches the outer"),
        (11, {"W": 1, "w": 1, "L": 9}, "no thickness"),
        ("spherical", {"r1": 2, "r2": 1}, "no thickness"),
        (16, {}, "no case 16"),
        (1, {"D": 2}, r"needs z \(depth"),
        (12, {"D": 1, "r": 1}, "no 'r' in case 12"),
        (12, {"D": 1, "d": 1}, "same value"),
        (12, {"D": -1}, "positive"),
        (12, {"D": math.nan}, "finite"),
        (12, {"D": "inf"}, "finite"),
        (12, {"D": "3 W"}, "must be a length"),
        (12, {"D": 1, "k": 1, "T1": 1, "T2": 0, "q": 1}, "Leave out"),
        (12, {"D": 1, "k": 1, "T1": 0, "q": 1e6}, "absolute zero"),
        (12, {"D": 1, "T1": 0, "T2": 0, "q": 1}, "No conductivity"),
    ],
)
def test_bad_input_is_refused(case, values, message):
    with pytest.raises(GeometryError, match=message):
        evaluate(case, **values)


@pytest.mark.parametrize("name", CASES)
def test_each_example_is_in_range_and_S_scales_as_a_length(name):
    values = {symbol: float(x) for symbol, x in (pair.split("=") for pair in CASES[name].example.split())}
    tripled = {symbol: x * (9 if symbol == "A" else 3) for symbol, x in values.items()}
    result = evaluate(name, **values)
    assert result.warnings == ()
    assert approx(3 * result.S) == evaluate(name, **tripled).S


def test_the_table_needs_no_numpy():
    code = "import sys, fluxplot.reports.table_report; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
