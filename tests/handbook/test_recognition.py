"""Each case is found from its geometry, and its formula is set against the finite-element solution."""

import cmath
import math
from itertools import pairwise

import pytest
from pytest import approx

from fluxplot.geometry.build import build_body
from fluxplot.handbook.recognition import recognise
from fluxplot.reading import load
from fluxplot.solver.analysis import analyse
from fluxplot.solver.rates import find_rates

ALL, BELOW, RIGHT = ["-inf", "inf"], ["-inf", 0], [0, "inf"]
WALL = ["hot", "insulated", "cold", "insulated"]
ELL = ["cold", "insulated", "hot", "hot", "insulated", "cold"]


def circle(diameter, boundary, x=0, y=0):
    return {"circle": {"center": [x, y], "diameter": diameter}, "boundary": boundary}


def box(x, y, boundary="insulated", **sides):
    return {"rectangle": {"x": x, "y": y}, "boundary": sides or boundary}


def polygon(points, boundary, turn=0.0, shift=0j):
    moved = [shift + z * cmath.rect(1, turn) for z in points]
    return {"polygon": [[z.real, z.imag] for z in moved], "boundary": boundary}


def square(side, boundary, turn=0.0, shift=0j):
    return polygon([side / 2 * z for z in (-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j)], boundary, turn, shift)


def ell(a, b, other_thickness=1, turn=0.0):
    t = other_thickness
    return polygon([0, t + a, t + a + 1j, t + 1j, t + (1 + b) * 1j, (1 + b) * 1j], ELL, turn)


def body(outline, *holes, **more):
    return {"outline": outline, "holes": list(holes), **more}


def revolved(outline, *holes, **more):
    return body(outline, *holes, axisymmetric=True, **more)


def slit(*points, boundary="hot"):
    return {"points": list(points), "boundary": boundary}


def match(geometry):
    problem = load(geometry)
    return recognise(build_body(problem).section, problem)


def converged(geometry):
    return sum(find_rates(analyse(load(geometry), 1e-7, True)).conductance) / 2  # k is 1


GROUND, SPACE, HALF_SPACE = box(ALL, BELOW, top="cold"), box(RIGHT, ALL), box(RIGHT, BELOW)
STRIP = box(ALL, [-1, 1], top="cold", bottom="cold")
BLOCK = body(square(1, "cold"), circle(0.25, "hot"))

EXACT = [
    ("plane wall", body(polygon([0, 3, 3 + 1j, 1j], WALL, 0.4, 7j), length=2, units="mm")),
    ("plane wall", revolved(box([0, 2], [0, 1], top="hot", bottom="cold"))),
    ("plane wall", revolved(box([1, 2], [0, 1], top="hot", bottom="cold"), units="in")),
    ("cylindrical wall", body(circle(3, "hot", 5, 5), circle(1, "cold", 5, 5))),
    ("cylindrical wall", revolved(box([1, 2], [0, 3], left="hot", right="cold"))),
    ("spherical wall", revolved(circle(3, "cold", 0, 4), circle(1, "hot", 0, 4), units="cm")),
    (2, body(GROUND, circle(0.15, "hot", 3, -0.2), length=4)),
    (2, body(box(RIGHT, ALL, left="hot"), circle(1, "cold", 2, 1))),
    (4, body(box(ALL, ALL), circle(1, "hot"), circle(0.5, "cold", 1, 2))),
    (7, body(circle(3, "cold"), circle(1, "hot", 0.3, 0.4))),
    (10, revolved(HALF_SPACE, far="cold", patches=[{"from": [0, 0], "to": [2, 0], "boundary": "hot"}])),
    (12, revolved(SPACE, circle(3, "cold", 0, 2), far="hot")),
    (13, revolved(SPACE, far="cold", slits=[slit([-2, 1], [2, 1])])),
]
# The last figure is the most that the formula should be off by.
APPROXIMATE = [
    (1, revolved(GROUND, circle(2, "hot", 0, -10)), 1e-4),
    (1, revolved(GROUND, circle(2, "tank", 0, -10), far="cold", boundaries={"tank": {"heat_rate": 500}}), 1e-4),
    (3, revolved(HALF_SPACE, box([-0.25, 0.25], [-10, 0], "hot"), far="cold"), 0.1),
    (5, body(STRIP, circle(0.5, "hot", 4)), 1e-3),
    (6, body(square(1, "hot", 0.5, 9 + 2j), circle(0.25, "cold", 9, 2)), 1e-3),
    (8, body(ell(3, 5, turn=2), length=2), 3e-3),
    (11, body(square(2, "cold", 1), square(1, "hot", 1 + math.pi / 2)), 0.035),
    (11, body(square(1.2, "hot"), square(1, "cold")), 0.04),  # 43.90, against walls 40 and edges 4 × 0.559
]


@pytest.mark.parametrize(("case", "geometry"), EXACT)
def test_exact_cases_agree_with_the_solver(case, geometry):
    found = match(geometry)
    assert (found.case, found.exact) == (case, True)
    assert abs(found.deviation(converged(geometry))) < 1e-6


@pytest.mark.parametrize(("case", "geometry", "error"), APPROXIMATE)
def test_approximate_cases_are_near_the_solver(case, geometry, error):
    found = match(geometry)
    assert (found.case, found.exact) == (case, False)
    assert abs(found.deviation(converged(geometry))) < error


def test_the_report_of_example_4s_1():
    report = match({**BLOCK, "length": 2}).to_dict(8.595)
    assert report["dimensions"] == approx({"D": 0.25, "w": 1, "L": 2})
    assert report["deviation"] == approx(8.58795 / 8.595 - 1, abs=1e-6)
    assert report["restrictions"] == [{"text": "w > D", "holds": True}, {"text": "L ≫ w", "holds": False}]


def test_a_cylinder_that_touches_an_isothermal_surface_has_no_deviation():
    found = match(revolved(GROUND, box([-0.25, 0.25], [-10, 0], "hot")))
    assert (found.case, found.to_dict(None)["deviation"]) == (3, None)


@pytest.mark.parametrize(
    "changes",
    [
        {"outline": square(1, "cold", 0.3, 1e6), "holes": [circle(0.25, "hot", 1e6)]},
        {"outline": square(1000, "cold"), "holes": [circle(250, "hot")], "units": "mm"},
        {"outline": square(1, ["cold", "ice", "ice", "cold"]), "boundaries": {"ice": 0}},
        {"patches": [{"from": [-0.1, 0.5], "to": [0.2, 0.5], "boundary": "ice"}], "boundaries": {"ice": 0}},
        {
            "patches": [{"from": [0.125, 0], "through": [0, 0.125], "to": [-0.125, 0], "boundary": "steam"}],
            "boundaries": {"steam": 1},
        },
        {"holes": [{"ellipse": {"center": [0, 0], "semi_axes": [0.125, 0.125], "angle": 20}, "boundary": "hot"}]},
        {"regions": [{"rectangle": {"x": [0, 1], "y": [0, 1]}, "k": 1, "name": "the same"}]},
        {"boundaries": {"hot": {"heat_rate": 5}}},
    ],
)
def test_the_way_of_writing_does_not_matter(changes):
    assert approx(math.tau / math.log(1.08 * 4)) == match(BLOCK | changes).S


MISSES = {
    "hole off centre": body(square(1, "cold"), circle(0.25, "hot", 1e-7)),
    "oblong block": body(box([-0.5, 0.5], [-0.5000001, 0.5000001], "cold"), circle(0.25, "hot")),
    "rhombus": body(polygon([1, 1.1j, -1, -1.1j], "cold"), circle(0.25, "hot")),
    "oval hole": body(square(1, "cold"), {"ellipse": {"center": [0, 0], "semi_axes": [0.2, 0.21]}, "boundary": "hot"}),
    "square in a circle": body(circle(3, "cold"), square(1, "hot")),
    "one face insulated": body(square(1, ["cold", "cold", "cold", "insulated"]), circle(0.25, "hot")),
    "three temperatures": body(square(1, ["cold", "cold", "cold", "x"]), circle(0.25, "hot"), boundaries={"x": 0.5}),
    "convection": BLOCK | {"boundaries": {"cold": {"ambient": 0, "h": 5}}},
    "heat flux": BLOCK | {"boundaries": {"hot": {"heat_flux": 5}}},
    "floating hole": BLOCK | {"boundaries": {"hot": {"heat_rate": 0}}},
    "anisotropic": BLOCK | {"k": [1, 2]},
    "two materials": BLOCK | {"regions": [{"circle": {"center": [0, 0], "diameter": 0.5}, "k": 2}]},
    "a crack": BLOCK | {"slits": [slit([0.3, -0.1], [0.3, 0.1], boundary="insulated")]},
    "a void": body(square(1, "cold"), circle(0.25, "hot"), circle(0.1, "insulated", 0.3)),
    "turned bore": body(square(2, "cold"), square(1, "hot", 1e-6)),
    "shifted bore": body(square(2, "cold"), square(1, "hot", 0, 1e-6)),
    "parallelogram": body(polygon([0, 3, 3.0001 + 1j, 0.0001 + 1j], WALL)),
    "trapezium": body(polygon([0, 3, 2.9 + 1j, 0.1 + 1j], WALL)),
    "tangent circles": body(circle(2, "cold"), circle(1, "hot", 0.5)),
    "unequal walls": body(ell(3, 3, other_thickness=1.001)),
    "heat along the bend": body(
        ell(3, 3) | {"boundary": ["insulated", "hot", "insulated", "insulated", "cold", "insulated"]}
    ),
    "pipe off the middle": body(STRIP, circle(0.5, "hot", 0, 1e-6)),
    "one plane insulated": body(box(ALL, [-1, 1], top="cold"), circle(0.5, "hot")),
    "torus": revolved(circle(2, "cold", 5), circle(1, "hot", 5)),
    "conical wall": revolved(polygon([0, 3, 3 + 1j, 1j], WALL, 0.4, 5)),
    "eccentric spheres": revolved(circle(3, "cold"), circle(1, "hot", 0, 0.1)),
    "apple": revolved(SPACE, circle(2, "hot", 0.1), far="cold"),
    "sphere under insulation": revolved(HALF_SPACE, circle(2, "hot", 0, -5), far="cold"),
    "hot far field": revolved(GROUND, circle(2, "hot", 0, -5), far="hot"),
    "washer": revolved(SPACE, far="cold", slits=[slit([1, 0], [2, 0])]),
    "cone": revolved(SPACE, far="cold", slits=[slit([0, 0], [2, 0.1])]),
}


@pytest.mark.parametrize("name", MISSES)
def test_a_near_miss_is_no_match(name):
    assert match(MISSES[name]) is None


def wall_along(*middle, turn=0.0, end="insulated"):
    """A wall 1 thick about a centre line with right-angled bends."""
    headings = [(b - a) / abs(b - a) for a, b in pairwise(middle)]
    mitres = [headings[0], *(a + b for a, b in pairwise(headings)), headings[-1]]
    right, left = ([z + side * mitre for z, mitre in zip(middle, mitres, strict=True)] for side in (-0.5j, 0.5j))
    count = len(headings)
    return body(polygon(right + left[::-1], ["hot"] * count + [end] + ["cold"] * count + [end], turn))


STAIRS = [4 * ((n + 1) // 2) + 4j * (n // 2) for n in range(25)]
WALLS = {  # the inside length of all the walls, and the number of edges
    "furnace": (body(box([0, 5], [0, 4], "cold"), box([1, 4], [1, 3], "hot")), 10, 4),
    "U": (wall_along(4j, 0, 5, 5 + 4j, turn=0.7), 11, 2),
    "Z": (wall_along(0, 4, 4 + 3j, 8 + 3j, turn=2, end="symmetry"), 9, 2),
    "stairs": (wall_along(*STAIRS), 24 * 4 - 23, 23),
    "short leg": (body(ell(3, 0.5)), 3.5, 1),
    "L-shaped room": (
        body(
            polygon([0, 9, 9 + 5j, 5 + 5j, 5 + 9j, 9j], "hot", 1),
            polygon([1 + 1j, 8 + 1j, 8 + 4j, 4 + 4j, 4 + 8j, 1 + 8j], "cold", 1),
        ),
        26,
        6,
    ),
    "cut through an edge": (body(polygon([0, 4, 4 + 1j, 1 + 1j], ["cold", "symmetry", "hot", "symmetry"])), 3, 0.5),
}


@pytest.mark.parametrize("name", WALLS)
def test_any_wall_with_right_angled_edges_is_case_8(name):
    geometry, inside, edges = WALLS[name]
    found = match(geometry | {"length": 2})
    assert (found.case, found.S) == (8, approx(2 * (inside + 0.54 * edges)))
    assert abs(found.deviation(2 * converged(geometry))) < 0.01


def test_a_stub_of_a_wall_breaks_a_restriction():
    assert [rule.holds for rule in match(body(ell(3, 0.1))).restrictions] == [True, False]


@pytest.mark.parametrize(
    "geometry",
    [
        body(box([0, 5], [0, 4], "cold"), box([1, 4], [1, 2.9], "hot")),
        body(polygon([0, 4, 4 + 1j, 1 + 1j], ["cold", "insulated", "hot", "insulated"])),
        wall_along(0, 4, 4 + 0.5j, 8 + 0.5j),
    ],
    ids=["two thicknesses", "a sloping end", "a step lower than the wall is thick"],
)
def test_other_walls_are_no_match(geometry):
    assert match(geometry) is None
