"""Sketches are counted as a teacher would, forgiven their wobble, and told their faults."""

import json
from functools import cache
from math import log, pi

import numpy as np
import pytest

import fluxplot
from benchmarks.hands import HANDS, sketch, true_lines
from benchmarks.references import circle, square
from benchmarks.sketches import SPOILERS, careful_sketch
from fluxplot.reading.examples import find_example

pytestmark = pytest.mark.filterwarnings("error")

TUBE = {"outline": circle(0, 0, 4, "cold"), "holes": [circle(0, 0, 1, "hot")]}
TUBE_S = 2 * pi / log(4)
LANE = log(4) / 4  # radians, for N = 4
BLOCK = {"rectangle": {"corner": [0, 0], "size": [3, 2]}, "boundary": {"left": "hot", "right": "cold"}}
OTHERS = {
    "tube": TUBE,
    "wall": {"outline": BLOCK},
    "insulated hole": {"units": "in", "outline": BLOCK, "holes": [{"circle": {"center": [1.3, 0.8], "radius": 0.4}}]},
    "baffle": {"outline": BLOCK, "slits": [{"points": [[1.2, 0], [1.2, 1.1]]}]},
    "hot strip": {"outline": square(3, "cold"), "slits": [{"points": [[-0.6, 0], [0.6, 0]], "boundary": "hot"}]},
    "two pipes": {
        "units": "mm",
        "outline": square(300, "cold"),
        "holes": [circle(60, 20, 35, "hot"), circle(-60, -10, 25, "hot")],
    },
    "heated cable": {
        "outline": {"rectangle": {"size": [3, 2]}, "boundary": {"top": 10}},
        "holes": [circle(0.3, 0, 0.3, {"heat_rate": 40})],
    },
}
BUNDLED = ["example-4S.1", "4S.3", "4S.4", "4S.8a", "sheet-pile", "table-02-buried-pipe", "table-08-edge"]


@cache
def solved(name):
    return fluxplot.solve(OTHERS.get(name) or find_example(name), 1e-4)


def graded(name, isotherms, adiabats, **more):
    def entries(lines):
        return [{"points": [[z.real, z.imag] for z in np.array(line, dtype=complex)]} for line in lines]

    return fluxplot.grade(solved(name), {"isotherms": entries(isotherms), "adiabats": entries(adiabats), **more})


def arcs(start=0, sweep=pi / 2, radii=(4**0.25, 2, 4**0.75)):
    return [radius * np.exp(1j * np.linspace(start, start + sweep, 60)) for radius in radii]


def rays(angles):
    return [np.array([1, 4]) * np.exp(1j * angle) for angle in angles]


def kinds(marked):
    return {fault.kind for fault in marked.faults}


@pytest.mark.parametrize("start, sweep", [(0, pi / 4), (3 * pi / 4, pi / 4), (pi, pi / 2), (-pi / 4, pi / 2), (0, pi)])
@pytest.mark.parametrize("traces_its_sides", [False, True])
def test_any_part_of_a_tube_has_the_closed_form(start, sweep, traces_its_sides):
    angles = [*np.arange(LANE, sweep - 0.01, LANE), *([0, sweep] if traces_its_sides else [])]
    marked = graded("tube", arcs(start, sweep), rays(start + np.array(angles)))
    assert (marked.N, marked.score, marked.faults) == (4, 100, [])
    assert marked.M == pytest.approx(sweep / LANE, abs=0.07)
    assert marked.S == pytest.approx(TUBE_S, rel=0.01)


@pytest.mark.parametrize("sweep", [2 * pi - 0.04, 2 * pi, 2 * pi + 0.4])
def test_a_loop_may_stay_open_or_overlap(sweep):
    marked = graded("tube", arcs(1, sweep), rays(0.1 + np.arange(18) * pi / 9))
    assert (marked.N, marked.M, marked.score) == (4, 18, 100)


@pytest.mark.parametrize("lanes", [2, 3, 7, 8])
def test_equal_lanes_count_as_one_each_however_wrong(lanes):
    marked = graded("tube", arcs(), rays(np.arange(1, lanes) * pi / 2 / lanes))
    assert marked.M == pytest.approx(lanes)
    assert marked.S_error == pytest.approx(lanes / TUBE_S - 1, abs=1e-3)
    assert marked.score < 30
    assert ("too many lanes" if lanes > 4 else "too few lanes") in marked.faults[0].advice


def test_evenly_spaced_isotherms_are_told_which_way_to_move():
    marked = graded("tube", arcs(radii=(1.75, 2.5, 3.25)), rays(LANE * np.arange(1, 5)))
    inner, outer = sorted(marked.faults, key=lambda fault: np.hypot(*fault.at))
    assert marked.score < 50
    assert np.hypot(*inner.at) < 1.75 and "isotherms closer together" in inner.advice
    assert np.hypot(*outer.at) > 3.25 and "isotherms apart" in outer.advice


def test_a_slant_is_measured():
    slanted = [[x - 0.4, x + 0.4 + 2j] for x in (0.5, 1, 1.5, 2, 2.5)]
    marked = graded("wall", slanted, [[1j * y, 3 + 1j * y] for y in (0.5, 1, 1.5)])
    assert marked.score < 30
    assert marked.faults[0].kind == "not_orthogonal"
    assert f"{np.degrees(np.arctan(0.4)):.0f}°" in marked.faults[0].advice


UPRIGHTS = [[1, 1 + 2j], [2, 2 + 2j]]


@pytest.mark.parametrize(
    "isotherms, adiabats, kind, at, words",
    [
        ([[1, 2 + 2j], [2, 1 + 2j]], [[1j, 3 + 1j]], "crossing", [1.5, 1], "Two isotherms"),
        (UPRIGHTS, [[0.9j, 1.6 + 0.9j]], "dangling", [1.6, 0.9], "adiabat stops"),
        (UPRIGHTS, [[1j, 2.3 + 1j]], "dangling", [2.3, 1], "adiabat stops"),
        ([[1, 1 + 1.4j], UPRIGHTS[1]], [[1j, 3 + 1j]], "dangling", [1, 1.4], "isotherm stops"),
        (UPRIGHTS, [[1j, 2.4 + 2j]], "crossing", [2.4, 2], "runs into an edge"),
        ([*UPRIGHTS, [0.5j, 3 + 0.5j]], [[1j, 3 + 1j]], "crossing", [1.5, 0.5], "with the adiabats"),
    ],
)
def test_a_bad_line_is_found_at_its_place(isotherms, adiabats, kind, at, words):
    marked = graded("wall", isotherms, adiabats)
    assert marked.score < 85
    assert marked.faults[0].kind == kind and words in marked.faults[0].advice
    assert marked.faults[0].at == pytest.approx(at, abs=1e-3)


@pytest.mark.parametrize("N, drawn", [(6, [0.5, 1]), (6, [0.5, 1, 1.5]), (3, [1]), (6, [0.5, 1, 2, 2.5])])
def test_a_mirror_that_swaps_hot_and_cold_counts_drawn_or_not(N, drawn):
    end = 1.5 if max(drawn) <= 1.5 else 3
    heights = np.arange(1, 2 * N / 3) * 3 / N
    marked = graded("wall", [[x, x + 2j] for x in drawn], [[1j * y, end + 1j * y] for y in heights])
    assert (marked.N, marked.score) == (N, 100)
    assert marked.S == pytest.approx(2 / 3, rel=1e-3)


def test_a_line_drawn_twice_a_traced_outline_and_a_dot_cost_nothing():
    isotherms = [*UPRIGHTS, [1.01, 1.02 + 2j], [0.02, 0.02 + 2j], [0.5 + 0.5j], [0.4 + 0.4j, 0.41 + 0.4j], []]
    marked = graded("wall", isotherms, [[1j, 3 + 1j], [0.01j, 3]])
    assert (marked.N, marked.M, marked.score) == (3, 2, 100)


@pytest.mark.parametrize("name", [*BUNDLED, *OTHERS])
def test_careful_hands_pass(name):
    for seed, hand in enumerate(HANDS, len(name)):
        marked = careful_sketch(solved(name), hand, seed)
        assert marked.score >= 85, (hand, str(marked))
        assert abs(marked.S_error) < 0.04, (hand, str(marked))


@pytest.mark.parametrize("spoiler", SPOILERS)
@pytest.mark.parametrize("name", ["4S.4", "4S.8a"])
def test_spoiled_sketches_do_not(name, spoiler):
    spoil, kind = SPOILERS[spoiler]
    marked = fluxplot.grade(solved(name), sketch(solved(name), *spoil(solved(name), 6), HANDS["steady"]))
    assert marked.score <= (75 if kind == "dangling" else 60)
    assert kind in kinds(marked)


def test_lines_may_leave_the_page_of_an_endless_solid_but_must_show_a_net():
    pipe = solved("table-02-buried-pipe")
    assert fluxplot.grade(pipe, sketch(pipe, *true_lines(pipe, 5, page=1.2))).score >= 95
    isotherms, adiabats = true_lines(pipe, 5)
    stubs = [line[: len(line) // 4] for line in adiabats]
    assert fluxplot.grade(pipe, sketch(pipe, isotherms, stubs)).score < 40


@pytest.mark.parametrize("seed", range(6))
def test_scribbles_get_advice(seed):
    random = np.random.default_rng(seed)
    name = ["wall", "baffle", "table-02-buried-pipe"][seed % 3]

    def scribbles():
        return [np.cumsum(random.normal(0, 0.6, (random.integers(1, 30), 2)) @ [1, 1j]) for _ in range(seed + 1)]

    marked = graded(name, scribbles(), scribbles())
    assert marked.score < 30 and marked.faults
    json.dumps(marked.to_dict(), allow_nan=False)


@pytest.mark.parametrize("lines, words", [([], "Nothing is drawn"), ([[1000, 1000 + 2000j]], "units")])
def test_no_net_has_no_count(lines, words):
    marked = graded("wall", lines, [])
    assert (marked.score, marked.N, marked.M, marked.S, marked.S_error) == (0, None, None, None, None)
    assert words in marked.faults[0].advice


def test_a_sketch_may_state_other_units():
    assert graded("wall", 1000 * np.array(UPRIGHTS), [[1000j, 3000 + 1000j]], units="mm").score == 100


@pytest.mark.parametrize(
    "change, reason",
    [
        ({"k": [1, 4]}, "anisotropic"),
        ({"outline": square(1e5, "cold"), "holes": [circle(0, 0, 1, "hot")]}, "speck"),
        ({"regions": [{"circle": {"center": [1, 1], "radius": 0.3}, "k": 5}]}, "several materials"),
        ({"holes": [circle(1, 1, 0.3, {"h": 5, "T": 0})]}, "convection"),
        ({"holes": [circle(1, 1, 0.3, {"heat_rate": 0})]}, "floating conductor"),
        ({"generation": 1}, "heat generation"),
        ({"slits": [{"points": [[1, 0], [1, 2]], "contact_resistance": 1}]}, "contact resistance"),
        ({"holes": [circle(1, 1, 0.3, {"emissivity": 1, "surroundings": 0})]}, "radiation"),
        ({"holes": [circle(1, 1, 0.3, "x*y")]}, "condition varies"),
        ({"holes": [circle(1, 1, 0.3, {"heat_flux": 9})]}, "between two isothermal surfaces"),
        ({"outline": {**BLOCK, "boundary": {"left": "hot", "top": "cold"}}}, "hot touches cold"),
        ({"axisymmetric": True, "outline": {**BLOCK, "boundary": {"bottom": "hot", "top": "cold"}}}, "revolution"),
    ],
)
def test_sections_without_a_net_of_squares_are_refused(change, reason):
    with pytest.raises(fluxplot.GeometryError, match=reason):
        fluxplot.grade({"outline": BLOCK, **change}, {"isotherms": []}, 1e-3)
