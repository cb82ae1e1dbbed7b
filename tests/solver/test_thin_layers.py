"""Foils, membranes and screens get few elements, however thin they are."""

import cmath
import math

import pytest

import fluxplot
from benchmarks.references import ENDLESS, box, circle

FILMS = {"inside": {"ambient": 20, "resistance": 0.13}, "outside": {"ambient": 0, "resistance": 0.04}}


def turned(x, y, angle):
    corners = [complex(x[0], y[0]), complex(x[1], y[0]), complex(x[1], y[1]), complex(x[0], y[1])]
    return {"polygon": [[z.real, z.imag] for z in (cmath.rect(1, angle) * corner for corner in corners)]}


def wall_with_foil(thickness, angle=0.0):
    """A T of aluminium in 200 mm of insulation, 2 m long."""
    return {
        "k": 0.035,
        "boundaries": FILMS,
        "outline": turned([0, 2], [0, 0.2], angle) | {"boundary": ["outside", "insulated", "inside", "insulated"]},
        "regions": [
            turned([0, 2], [0.02, 0.02 + thickness], angle) | {"k": 200},
            turned([0.6, 0.6 + thickness], [0.02, 0.2], angle) | {"k": 200},
        ],
    }


def elements(solution):
    return len(solution._analysis.fields.mesh)


def test_a_foil_of_a_tenth_of_a_millimetre():
    """The reference is NGSolve 6.2's, at order 4 on a graded mesh, and is an upper bound."""
    solution = fluxplot.solve(wall_with_foil(1e-4))
    assert 0.380348621 * (1 - 1e-4) < solution.conductance < 0.380348621


@pytest.mark.parametrize("thickness", [2e-4, 2e-6])
def test_a_turned_foil_conducts_the_same(thickness):
    upright, slanting = (fluxplot.solve(wall_with_foil(thickness, angle)) for angle in (0, 0.4))
    assert upright.converged and slanting.converged
    assert slanting.conductance == pytest.approx(upright.conductance, rel=1e-6)
    assert elements(slanting) < 2500


@pytest.mark.parametrize("thickness", [1e-3, 2e-6])
@pytest.mark.parametrize("k", [1e-5, 1e5])
def test_a_coated_cylinder_in_a_uniform_field(thickness, k):
    """The core is given the k that hides the pair from the solid round it (Hashin's neutral inclusion)."""
    outer, inner = 0.3, 0.3 - thickness
    area_fraction = (inner / outer) ** 2
    core = 2.0
    contrast = area_fraction * (core - k) / (core + k)
    effective = k * (1 + contrast) / (1 - contrast)
    geometry = {
        "k": effective,
        "outline": box([0, 1], [0, 1], top="hot", bottom="cold"),
        "regions": [
            {"circle": {"center": [0.4, 0.55], "radius": r}, "k": own} for r, own in ((outer, k), (inner, core))
        ],
    }
    solution = fluxplot.solve(geometry)
    lower, upper = solution.conductance_bounds
    assert lower * (1 - 1e-10) <= effective <= upper * (1 + 1e-10)
    assert solution.converged
    assert elements(solution) < 2500


def test_a_skin_of_a_millionth_of_the_size_is_not_snapped_away():
    geometry = {
        "k": 1e6,
        "outline": box([0, 1.4], [0, 1], top="hot", bottom="cold"),
        "regions": [box([1.4e-6, 1.4], [0, 1]) | {"k": 1}],
    }
    solution = fluxplot.solve(geometry)
    assert solution.conductance == pytest.approx(2.8 - 1.4e-6, rel=1e-6)
    assert solution.warnings == []


def test_ground_planes_far_longer_than_their_gap():
    def between_planes(end):
        slits = [{"points": [[f"-{end}", y], [end, y]], "boundary": "cold"} for y in (-1, 1)]
        return fluxplot.solve({"outline": box(ENDLESS, ENDLESS), "holes": [circle(0, 0.2, 0.3, "hot")], "slits": slits})

    assert between_planes("1e5").S == pytest.approx(between_planes("inf").S, rel=2e-6)


def test_strong_films_that_meet_at_a_corner_need_one_pass(caplog):
    geometry = {"k": 0.03, "boundaries": FILMS, "outline": box([0, 1], [0, 2], top="inside", right="outside")}
    with caplog.at_level("INFO", logger="fluxplot"):
        solution = fluxplot.solve(geometry, 1e-4)
    assert solution.converged and math.isfinite(solution.q)
    assert sum(record.message.startswith("pass") for record in caplog.records) == 1


@pytest.mark.parametrize(
    ("bore", "outside", "length", "k"),
    [(7.8121, 7.8123, 349, [4.5, 4.7e-4]), (1.3e-5, 67, 122, [2.2, 0.28]), (2e-6, 1, 15, [1, 1])],
)
def test_slender_elements_keep_their_digits(bore, outside, length, k):
    """A tube passes 2πkL / ln(r₂/r₁), whatever its conductivity along the axis."""
    outline = {"rectangle": {"x": [bore, outside], "y": [0, length]}, "boundary": {"left": "hot", "right": "cold"}}
    solution = fluxplot.solve({"axisymmetric": True, "outline": outline, "k": k}, tol=2e-8)
    lower, upper = solution.conductance_bounds
    assert solution.converged
    assert lower <= math.tau * k[0] * length / math.log(outside / bore) <= upper
    assert elements(solution) < 1200
