"""A contact typed to a few digits is the exact contact, and a gap that was meant stays."""

import os
import random
from cmath import rect
from math import acosh, log, pi, sqrt

import contacts
import pytest
from contacts import SECTIONS, SLAB, Typist, disc

import fluxplot
from benchmarks.references import box, circle
from fluxplot.geometry.build import build_body
from fluxplot.mesh.corners import find_corners
from fluxplot.reports.checking import inspect

ANGLES = 2 * int(os.environ.get("FLUXPLOT_EXAMPLES", "1"))


def edges_and_cusps(geometry):
    section = build_body(fluxplot.load(geometry)).section
    wedges = [wedge for corner in find_corners(section).values() for wedge in corner.wedges]
    return len(section.edges), sum(wedge.angle < 1e-7 for wedge in wedges)


@pytest.mark.parametrize("section", SECTIONS)
def test_any_number_of_digits_gives_the_edges_and_cusps_of_the_exact_contact(section):
    angles = random.Random(section.__name__)
    for degrees in (angles.uniform(0, 360) for _ in range(ANGLES)):
        exact = edges_and_cusps(section(Typist(degrees)))
        for digits in range(3, 13):
            assert edges_and_cusps(section(Typist(degrees, digits))) == exact, (degrees, digits)
            assert edges_and_cusps(section(Typist(degrees, digits + 1, significant=True))) == exact, (degrees, digits)


@pytest.mark.parametrize("section", SECTIONS)
def test_the_answer_is_that_of_the_exact_contact_and_the_move_is_reported(section):
    exact, typed = (fluxplot.solve(section(Typist(37, digits)), 1e-4) for digits in (None, 5))
    assert typed.converged and typed.conductance == pytest.approx(exact.conductance, rel=2e-4)
    assert not exact.warnings
    assert any("moved into contact" in warning for warning in typed.warnings)


@pytest.mark.parametrize("digits", range(3, 13))
def test_a_sector_typed_on_a_tube_conducts_in_parallel_with_the_rest(digits):
    solution = fluxplot.solve(contacts.sector_of_a_tube(Typist(-25, digits)), 1e-9)
    assert solution.conductance == pytest.approx((2 * pi + 7 * 1.2) / log(9 / 8), rel=max(2e-9, 10.0 ** (1 - digits)))


@pytest.mark.parametrize("digits", [3, 6, 9])
def test_two_touching_wires_have_the_capacity_of_one_that_is_half_pi_times_as_wide(digits):
    wires = [Typist(20, digits).circle(z, 0.5, boundary="hot") for z in (-0.5, 0.5)]
    solution = fluxplot.solve({"outline": disc(50, "cold"), "holes": wires})
    assert solution.S == pytest.approx(2 * pi / log(50 / (pi / 4)), rel=2e-6)


@pytest.mark.parametrize(("degrees", "digits", "gap"), [(0, None, 1e-3), (0, None, 1e-5), (30, None, 1e-4), (40, 4, 0)])
def test_a_gap_between_hot_and_cold_is_kept(degrees, digits, gap):
    hole = Typist(degrees, digits).circle(0.5 - gap, 0.5, boundary="hot")
    offset = abs(complex(*hole["circle"]["center"]))
    solution = fluxplot.solve({"outline": disc(1, "cold"), "holes": [hole]})
    assert solution.S == pytest.approx(2 * pi / acosh(1.25 - offset**2), rel=1e-6)
    assert ["digits can tell" in warning for warning in solution.warnings] == ([True] if digits else [])


@pytest.mark.parametrize("center", [0.401, rect(0.4001, 0.7)], ids=["a round number", "worked out in full"])
def test_a_gap_that_the_digits_do_not_explain_is_kept(center):
    regions = [Typist(0).circle(z, 0.2, -1j, k=9) for z in (0, center)]
    body = build_body(fluxplot.load({"outline": SLAB, "regions": regions}))
    assert not body.warnings and len(body.section.edges) == 6


@pytest.mark.parametrize("thickness", [2e-3, 1e-4, 2e-6])
def test_a_thin_layer_keeps_its_thickness_when_its_cable_is_moved(thickness):
    typist = Typist(37, 3)
    regions = [typist.circle(0.6, radius, k=k) for radius, k in ((0.4, 400), (0.4 - thickness, 0.3))]
    section = build_body(fluxplot.load({"outline": disc(1, "cold"), "regions": regions})).section
    _, outer, inner = sorted((edge.curve for edge in section.edges), key=lambda arc: -abs(arc.u))
    assert abs(outer.center - inner.center) < 1e-14
    assert (abs(outer.u) - abs(inner.u)) * section.frame.scale == pytest.approx(thickness, rel=1e-8)


def test_a_thin_layer_stays_between_a_circle_and_an_arc_typed_to_a_tenth():
    path = [[50.2, 0], {"through": [35.5, 35.5], "to": [0, 50.2]}, [0, 55], {"through": [38.9, 38.9], "to": [55, 0]}]
    geometry = {"outline": disc(65, "cold"), "holes": [disc(50, "hot")], "regions": [{"path": path, "k": 9}]}
    body = build_body(fluxplot.load(geometry))
    assert not body.warnings and len(body.section.edges) == 6


def test_a_hairline_between_two_hot_pipes_is_closed():
    holes = [circle(x, -1, 0.2, "hot") for x in (0, 0.400000001)]
    assert edges_and_cusps({"outline": contacts.SOIL, "holes": holes})[1] == 2


def test_a_symmetric_trefoil_stays_symmetric():
    holes = [circle(x, y, 0.05, "hot") for x, y in ((-0.05, -1), (0.05, -1), (0, -0.9134))]
    typed = fluxplot.solve({"outline": contacts.SOIL, "holes": holes})
    holes[2] = circle(0, -1 + 0.05 * sqrt(3), 0.05, "hot")
    assert typed.S == pytest.approx(fluxplot.solve({"outline": contacts.SOIL, "holes": holes}).S, rel=1e-5)
    assert typed.symmetry.sections == 2


def test_check_finds_what_only_solving_would():
    holes = [circle(1, 0.25, 0.25), circle(1, 0.75, 0.25)]
    _, fault = inspect(fluxplot.load({"outline": box([0, 2], [0, 1], left="hot", right="cold"), "holes": holes}))
    assert "No heat flows" in str(fault)
