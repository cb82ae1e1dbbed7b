"""However a section is typed, it is the same section; and a fault is named with its place."""

from cmath import rect
from math import log, pi

import pytest

import fluxplot
from benchmarks.references import box, circle, patch, polygon, square, square_channel

WALL = box([0, 2], [0, 1], left="hot", right="cold")


def ring(half, turn, shift):
    corners = [shift + rect(half, turn) * z for z in (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j)]
    return [[z.real, z.imag] for z in corners]


@pytest.mark.parametrize(("size", "turn", "shift"), [(1e-9, 0, 0), (1e6, 0.7, 0), (3, 0.2, 512_345.678 + 5_412_345.9j)])
def test_size_bearing_and_place_do_not_matter(size, turn, shift):
    outline = {"polygon": ring(size, turn, shift), "boundary": "cold"}
    hole = {"polygon": ring(size / 2, turn, shift)[::-1], "boundary": "hot"}
    solution = fluxplot.solve({"outline": outline, "holes": [hole]}, 1e-8)
    assert solution.S == pytest.approx(square_channel(0.5), rel=1e-8)
    assert solution.symmetry.sections == 8


@pytest.mark.parametrize(
    ("geometry", "S"),
    [
        pytest.param(
            {"outline": polygon([[0, 0], [1, 0], [1, 0], [2, 0], [2, 1], [0, 1], [0, 0.5], [0, 0]], "---c-hh")},
            0.5,
            id="repeated and collinear points",
        ),
        pytest.param(
            {
                "outline": square(2, "cold"),
                "holes": [{**box(x, [-0.5, 0.5]), "boundary": "hot"} for x in ([-0.5, 0.2], [0, 0.5])],
            },
            square_channel(0.5),
            id="overlapping holes",
        ),
        pytest.param(
            {"outline": circle(0, 0, 2, "cold"), "holes": [circle(0, 0, 1, "hot"), box([-3, 3], [-3, 0])]},
            pi / log(2),
            id="a notch",
        ),
        pytest.param({"outline": WALL, "holes": [box([-1, 3], [0.2, 0.5])]}, 0.35, id="separate pieces"),
        pytest.param(
            {"outline": WALL, "slits": [{"points": [[0.3, 0.4], [1.1, 0.4]]}]}, 0.5, id="a slit along the heat"
        ),
        pytest.param(
            {"outline": WALL, "slits": [{"points": [[0.5, 0], [0.5, 1]], "boundary": "cold"}]}, 2, id="a cold slit"
        ),
        pytest.param(
            {
                "outline": {
                    "path": [
                        [0, 0],
                        {"through": [1, 1e-11], "to": [2, 0]},
                        {"to": [2, 1], "boundary": "cold"},
                        {"to": [0, 1]},
                        {"to": [0, 0], "boundary": "hot"},
                    ]
                }
            },
            0.5,
            id="an almost straight arc",
        ),
    ],
)
def test_untidy_sections(geometry, S):
    assert fluxplot.solve(geometry, 1e-9).S == pytest.approx(S, rel=1e-9)


def test_a_junction_that_misses_by_rounding_is_closed_and_reported():
    solution = fluxplot.solve({"outline": WALL, "regions": [{**box([0.9999999, 1.9999999], [0, 0.9999999]), "k": 3}]})
    assert solution.conductance == pytest.approx(1 / (1 + 1 / 3), rel=1e-6)
    assert "was moved" in solution.warnings[0]


def test_tangent_insulated_circles_block_the_heat_between_them():
    holes = [circle(1, 0.25, 0.25), circle(1, 0.75, 0.25)]
    with pytest.raises(fluxplot.GeometryError, match="No heat flows"):
        fluxplot.solve({"outline": WALL, "holes": holes})


def test_tangent_hot_and_cold_circles_are_infinite():
    solution = fluxplot.solve({"outline": circle(0, 0, 2, "cold"), "holes": [circle(1, 0, 1, "hot")]})
    assert solution.S is None
    assert "(2, 0)" in solution.warnings[0]


@pytest.mark.parametrize(
    ("geometry", "cause"),
    [
        ({"outline": polygon([[0, 0], [2, 2], [2, 0], [0, 2]], "-h-c")}, r"itself at \(1, 1\)"),
        ({"outline": WALL, "holes": [circle(5, 5, 1)]}, r"Hole 1 lies outside the outline, near \(6, 5\)"),
        ({"outline": WALL, "holes": [circle(1, 0, 9)]}, "No solid is left"),
        ({"outline": WALL, "patches": [patch([0.5, 0.5], [1.5, 0.5], "hot")]}, r"off the surface at \(1, 0.5\)"),
    ],
)
def test_a_fault_is_named_with_its_place(geometry, cause):
    with pytest.raises(fluxplot.GeometryError, match=cause):
        fluxplot.solve(geometry)


def test_a_corner_keeps_clear_of_the_far_side_of_a_thin_ellipse():
    ellipse = {"ellipse": {"center": [3.5, 3.5], "semi_axes": [0.8, 0.1]}, "k": [1, 30]}
    regions = [{"rectangle": {"x": [2, 3.5], "y": [0.5, 3.5]}, "k": [1, 4]}, ellipse]
    solution = fluxplot.solve({"outline": box([0, 4], [0, 4], top="cold", bottom="hot"), "regions": regions})
    assert solution.converged and 1 < solution.conductance < 4


def test_an_interface_that_touches_the_axis_changes_nothing_if_k_is_the_same_but_for_rounding():
    hole = polygon([[2, 3], [1.5, 3], [1, 1.5], [2.5, 1], [2.2, 2]], "hhhhh")
    geometry = {"axisymmetric": True, "outline": box([0, 4], [0, 4], top="cold"), "holes": [hole]}
    torus = {"circle": {"center": [0.5, 1.5], "radius": 0.5}, "k": 1 + 1e-12}
    plain, touched = fluxplot.solve(geometry), fluxplot.solve({**geometry, "regions": [torus]})
    assert touched.converged and touched.conductance == pytest.approx(plain.conductance, rel=1e-6)


def test_a_circle_typed_twice_to_different_digits_is_one_circle_and_reported():
    holes = [circle(1 / 3, 0, 0.5, "hot"), circle(0.3333333, 0, 0.5, "hot")]
    solution = fluxplot.solve({"outline": circle(1 / 3, 0, 1, "cold"), "holes": holes}, 1e-9)
    assert solution.S == pytest.approx(2 * pi / log(2), rel=1e-9)
    assert "of hole 2 was moved by 3.3e-08 onto the centre of hole 1" in solution.warnings[0]


@pytest.mark.parametrize(("count", "limit"), [(150, "cross at more than 20,000"), (2500, "2,000,000 pairs")])
def test_a_tangle_of_slits_is_refused(count, limit):
    slits = [{"points": [[n, -1], [n + count, 2 * count]]} for n in range(count)]
    slits += [{"points": [[-1, count / 2 + n / 2], [2 * count, count / 2 + n / 2]]} for n in range(count)]
    with pytest.raises(fluxplot.GeometryError, match=limit):
        fluxplot.solve({"outline": square(10 * count, "cold"), "slits": slits})


@pytest.mark.parametrize("through", [{}, {"through": [0.1, 0.05]}], ids=["straight", "along an arc"])
def test_a_hole_that_only_goes_there_and_back_encloses_nothing(through):
    hole = {"path": [[0, 0], {"to": [0.2, 0], **through}, {"to": [0.2, 0]}, {"to": [0, 0], **through}]}
    with pytest.raises(fluxplot.GeometryError, match="Hole 1 encloses nothing"):
        fluxplot.solve({"outline": square(1, "cold"), "holes": [hole]})
