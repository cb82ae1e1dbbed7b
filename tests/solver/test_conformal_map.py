from math import log, pi

import numpy as np
import pytest

import fluxplot
from benchmarks.references import PLANE, circle, square

BY_NAME = {reference.name: reference.geometry for reference in PLANE}


def test_a_quarter_ring_maps_by_the_logarithm():
    steps = [{"to": [2, 0]}, {"through": [1.2, 1.6], "to": [0, 2], "boundary": "hot"}, {"to": [0, 1]}]
    path = [[1, 0], *steps, {"through": [0.6, 0.8], "to": [1, 0], "boundary": "cold"}]
    solution = fluxplot.solve({"outline": {"path": path}}, 1e-10, symmetry=False)
    z = np.outer(np.linspace(1, 2, 7), np.exp(1j * np.linspace(0, pi / 2, 9)))
    assert solution.to_rectangle(z) == pytest.approx(np.log(z) / log(2), abs=1e-6)
    assert solution.from_rectangle(np.log(z) / log(2)) == pytest.approx(z, abs=1e-6)


@pytest.mark.parametrize("tol", [1e-6, 1e-9])
@pytest.mark.parametrize(
    ("name", "low", "high"),
    [
        ("Quadrilateral", -1, 7),
        ("Right-angled bend", 0, 2),
        ("Square channel", -0.5, 0.5),
        ("Eccentric circles", -40, 40),
        ("Buried pipe", -4, 4),
        ("Sheet pile", -2, 2),
    ],
)
def test_round_trip(name, low, high, tol):
    solution = fluxplot.solve(BY_NAME[name], tol)
    x, y = np.random.default_rng(2).uniform(low, high, (2, 600))
    z = (x + 1j * y)[np.isfinite(solution.temperature(x, y))]
    assert len(z) > 50
    assert solution.from_rectangle(solution.to_rectangle(z)) == pytest.approx(z, abs=1e-6 * (high - low))


def test_the_rectangle_is_as_high_as_the_shape_factor():
    solution = fluxplot.solve(BY_NAME["Quadrilateral"], 1e-9)
    corners = solution.to_rectangle([0, 1, 7 + 5j, -1 + 2j])
    assert corners == pytest.approx([0, 1, 1 + 1.17336589158553j, 1.17336589158553j], abs=1e-8)
    assert np.isnan(solution.from_rectangle([1.5 + 0.5j, 0.5 + 2j])).all()
    assert np.isnan(solution.to_rectangle(5 + 0j))


def test_a_section_with_a_hole_is_refused():
    holes = [circle(0.1, 0.2, 0.1, "hot"), circle(-0.2, 0, 0.15)]
    with pytest.raises(fluxplot.GeometryError, match=r"no conformal map.*hole"):
        fluxplot.solve({"outline": square(1, "cold"), "holes": holes}).to_rectangle(0.3)
