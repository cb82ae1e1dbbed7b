"""`find`, against closed forms solved for the parameter."""

import math

import pytest

import fluxplot
from fluxplot import GeometryError
from fluxplot.results.bracketing import across, outwards

TUBE = {
    "units": "mm",
    "parameters": {"r": 10, "R": 20},
    "k": 2,
    "boundaries": {"hot": 100, "cold": 0},
    "outline": {"circle": {"center": [0, 0], "radius": "R"}, "boundary": "cold"},
    "holes": [{"circle": {"center": [0, 0], "radius": "r"}, "boundary": "hot"}],
    "probes": {"P": [15, 0]},
}


@pytest.mark.parametrize(
    ("target", "S"),
    [
        ({"S": 5}, 5),
        ({"S": "300 cm"}, 3),
        ({"S'": 12}, 12),
        ({"q": "1.5 kW"}, 7.5),
        ({"conductance": 8}, 4),
        ({"R": 0.02}, 25),
        ({"S": 2000}, 2000),
    ],
)
def test_the_bore_that_gives_a_result(target, S):
    solution = fluxplot.find(TUBE, "r", target)
    assert pytest.approx(S, rel=1e-6) == solution.S
    assert solution.parameters["r"] == pytest.approx(20 * math.exp(-2 * math.pi / S), rel=1e-5)


def test_a_probe_as_the_target():
    # T = 100 ln(R/15) / ln(R/r)
    solution = fluxplot.find(TUBE, "r", {"P": "298.15 K"})
    assert solution.parameters["r"] == pytest.approx(20 * 0.75**4, rel=1e-4)


def test_a_heated_surface_as_the_target():
    heated = TUBE | {"boundaries": {"hot": {"heat_rate": 400 * math.pi}, "cold": 0}}
    assert fluxplot.find(heated, "R", {"hot": 100}).parameters["R"] == pytest.approx(10 * math.e, rel=1e-5)


def test_a_range_may_end_where_there_is_no_geometry():
    solution = fluxplot.find(TUBE, "r", {"S": 500}, within=("4 cm", 0), parameters={"R": 30})
    assert solution.parameters["r"] == pytest.approx(30 * math.exp(-2 * math.pi / 500), rel=1e-7)


def test_a_tight_tolerance_gives_a_tight_root():
    solution = fluxplot.find(TUBE, "r", {"S": 5}, tol=1e-10)
    assert solution.parameters["r"] == pytest.approx(20 * math.exp(-2 * math.pi / 5), rel=1e-9)


def test_a_vain_search_says_where_it_looked_and_what_it_saw():
    low, high = (f"{2 * math.pi / math.log(20 / r):.6g}" for r in (2, 5))
    with pytest.raises(GeometryError, match=f"No r from 2 to 5 .* S = 9: there, S ran from {low} to {high}"):
        fluxplot.find(TUBE, "r", {"S": 9}, within=(2, 5))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"parameter": "radius"}, "no parameter 'radius'"),
        ({"target": {"s": 5}}, "Did you mean 'S'"),
        ({"target": {"S": 5, "q": 1}}, "one target"),
        ({"target": {"S": "5 W"}}, "must be a length"),
        ({"target": {"S": "R/4"}}, "takes no parameters.* Give a number, with"),
        ({"within": ("1 W", "2 W")}, "must be a length"),
        ({"within": (1, 2, 3)}, "two values"),
        ({"source": TUBE | {"boundaries": {"cold": {"ambient": 0, "h": 5}}}}, "no finite S"),
        ({"source": fluxplot.load(TUBE)}, "give the file or mapping"),
    ],
)
def test_a_bad_question_is_refused(change, message):
    with pytest.raises(GeometryError, match=message):
        fluxplot.find(**{"source": TUBE, "parameter": "r", "target": {"S": 5}} | change)


def test_a_jump_is_not_taken_for_a_root():
    stepped = TUBE | {"parameters": {"x": 1, "r": "10 + 2*(x - sqrt(2))/(abs(x - sqrt(2)) + 1e-30)", "R": 20}}
    with pytest.raises(GeometryError, match=r"jumps past 9 at x = 1\.414"):
        fluxplot.find(stepped, "x", {"S": 9}, tol=1e-3)


@pytest.mark.parametrize(("start", "root"), [(1, 700), (1, 0.002), (1, -3), (0, -0.5), (-2, -9), (4, 4)])
def test_the_search_reaches_far_on_both_sides(start, root):
    a, b = outwards(lambda x: x - root, start)
    assert min(a, b) <= root <= max(a, b)


def test_no_bracket_spans_a_stretch_without_geometry():
    assert across(lambda x: None if 0.4 < x < 0.6 else x - 0.5, 0, 1) is None
