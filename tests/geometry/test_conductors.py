"""Separate conductors of one name are one, with a warning, or with `each` have their own temperatures."""

from cmath import rect
from math import inf, pi

import pytest

import fluxplot
from benchmarks.references import box, circle

SOIL = {**box([-inf, inf], [-inf, 0]), "boundary": "soil"}
DUCT = circle(0, 0, 1, "soil")
ROW = [(-0.3, -1), (0, -1), (0.3, -1)]


def ring(count, turn=0.0):
    return [(z.real, z.imag) for z in (rect(0.5, turn + 2 * pi * n / count) for n in range(count))]


def cables(outline, centers, **condition):
    boundaries = {"soil": 15, "cable": {"heat_rate": 30, **condition}}
    return {"outline": outline, "holes": [circle(x, y, 0.025, "cable") for x, y in centers], "boundaries": boundaries}


def test_three_buried_cables_match_the_multipole_series():
    solution = fluxplot.solve(cables(SOIL, ROW, each=True), 1e-7)
    assert solution.temperatures == pytest.approx({"soil": 15, "cable": 54.045347}, abs=1e-5)
    assert solution.heat_rates == pytest.approx({"soil": -90, "cable": 90})
    assert solution.conductance is None and solution.accuracy.bounded == "energy"
    assert not solution.warnings


@pytest.mark.parametrize("symmetry", [True, False])
@pytest.mark.parametrize(
    ("outline", "centers"),
    [
        pytest.param(SOIL, ROW[::2], id="mirror images"),
        pytest.param(SOIL, [(0, -1), (0, -2)], id="both cut by the mirror"),
        pytest.param(SOIL, [(0, -1), (0.4, -0.5)], id="no mirror"),
        pytest.param(DUCT, [(0, 0), *ring(6)], id="one on every mirror"),
        pytest.param(DUCT, ring(3, 0.2) + ring(3, -0.2), id="between mirrors"),
    ],
)
def test_each_is_the_same_as_a_name_for_each(outline, centers, symmetry):
    names = [f"cable{n}" for n in range(len(centers))]
    holes = [circle(x, y, 0.025, name) for (x, y), name in zip(centers, names, strict=True)]
    boundaries = {"soil": 15} | {name: {"heat_rate": 30} for name in names}
    named = fluxplot.solve({"outline": outline, "holes": holes, "boundaries": boundaries})
    solution = fluxplot.solve(cables(outline, centers, each=True), symmetry=symmetry)
    assert solution.temperatures["cable"] == pytest.approx(max(named.temperatures.values()), rel=1e-5)
    assert solution.heat_rates["cable"] == pytest.approx(30 * len(centers))
    assert solution.temperature(-0.1, -0.7) == pytest.approx(named.temperature(-0.1, -0.7), rel=1e-4)


@pytest.mark.parametrize("symmetry", [True, False])
def test_touching_conductors_are_one(symmetry):
    centers = [(-0.025, -1), (0.025, -1)]
    each, joined = (fluxplot.solve(cables(SOIL, centers, **more), symmetry=symmetry) for more in ({"each": True}, {}))
    assert each.heat_rates["cable"] == pytest.approx(30)
    assert each.S == pytest.approx(joined.S, rel=1e-6)
    assert "counts them as one" in each.warnings[0] and not joined.warnings


def test_without_each_they_are_one_conductor_and_a_warning_says_so():
    warned, meant = fluxplot.solve(cables(SOIL, ROW)), fluxplot.solve(cables(SOIL, ROW, each=False))
    assert warned.heat_rates["cable"] == pytest.approx(30) and warned.S == meant.S
    assert "each: true" in warned.warnings[0] and not meant.warnings


def test_floating_foils_along_isotherms_change_nothing():
    solution = fluxplot.solve(
        {
            "outline": box([0, 10], [0, 1], left="hot", right="cold"),
            "slits": [{"points": [[x, 0], [x, 1]], "boundary": "foil"} for x in (2, 8)],
            "boundaries": {"foil": {"heat_rate": 0, "each": True}},
        }
    )
    assert solution.S == pytest.approx(0.1) and solution.temperatures["foil"] == pytest.approx(0.8)


def test_an_error_gives_the_name_as_it_was_typed():
    with pytest.raises(fluxplot.GeometryError, match=r"'cable' touches 'soil'|'soil' touches 'cable'"):
        fluxplot.solve(cables(SOIL, [(0, -0.01), (1, -1)], each=True))
