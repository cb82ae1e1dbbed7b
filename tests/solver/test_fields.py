"""Temperature, flux and stream function against exact fields."""

from math import log, pi

import numpy as np
import pytest

import fluxplot
from benchmarks.references import ENDLESS, box, circle, patch, polygon, square


def scattered(count, low, high):
    x, y = np.random.default_rng(1).uniform(low, high, (2, count))
    return x + 1j * y


@pytest.mark.parametrize("symmetry", [True, False])
def test_a_ring_has_the_logarithmic_field(symmetry):
    geometry = {
        "units": "cm",
        "k": 3,
        "boundaries": {"hot": 80, "cold": 20},
        "outline": circle(5, 5, 4, "cold"),
        "holes": [circle(5, 5, 1, "hot")],
    }
    solution = fluxplot.solve(geometry, 1e-10, symmetry=symmetry)
    z = scattered(3000, 0, 10)
    d = z - (5 + 5j)
    inside = (abs(d) > 1) & (abs(d) < 4)
    temperature = solution.temperature(z.real, z.imag)
    assert np.array_equal(np.isfinite(temperature), inside)
    assert temperature[inside] == pytest.approx(80 - 60 * np.log(abs(d[inside])) / log(4), abs=1e-3)
    qx, qy = solution.heat_flux(z.real[inside], z.imag[inside])
    assert qx + 1j * qy == pytest.approx(3 * 60 / log(4) / (0.01 * d[inside].conj()), rel=1e-3)


def test_the_stream_function_counts_the_heat_between_points():
    geometry = {"k": 2, "outline": circle(0, 0, 4, "cold"), "holes": [circle(0, 0, 1, "hot")]}
    solution = fluxplot.solve(geometry, 1e-9)
    z = 2 * np.exp(2j * pi * (np.arange(37) + 0.3) / 36)
    steps = np.diff(solution.stream(z.real, z.imag))
    # Heat runs outwards, so ψ rises clockwise, and jumps once.
    assert np.sort(steps)[:-1] == pytest.approx(-solution.q / 36, rel=1e-4)
    assert steps.max() == pytest.approx(solution.q * 35 / 36, rel=1e-4)


def test_a_buried_pipe_has_the_field_of_its_image_out_to_any_distance():
    solution = fluxplot.solve({"outline": box(ENDLESS, ["-inf", 0], top="cold"), "holes": [circle(0, -5, 3, "hot")]})
    z = np.array([4 - 1j, -7 - 9j, 300 - 200j, -1e9 - 1e9j])
    exact = np.log(abs((z - 4j) / (z + 4j))) / log(3)
    assert solution.temperature(z.real, z.imag) == pytest.approx(exact, abs=1e-3)


def test_where_hot_touches_cold_the_temperatures_are_still_right():
    probes = {"middle": [0.5, 0.5], "high": [0.25, 0.75], "corner": [0.02, 0.97]}
    solution = fluxplot.solve({"outline": polygon([[0, 0], [1, 0], [1, 1], [0, 1]], "cchc"), "probes": probes})
    n = np.arange(1, 4000, 2) * pi
    series = {
        name: (4 / n * np.sin(n * x) * np.exp(n * (y - 1)) * np.expm1(-2 * n * y) / np.expm1(-2 * n)).sum()
        for name, (x, y) in probes.items()
    }
    assert solution.probes == pytest.approx(series, abs=1e-5)
    assert solution.S is None and solution.q is None
    assert "(0, 1)" in solution.warnings[0] and "(1, 1)" in solution.warnings[0]


def test_a_mirror_that_swaps_hot_and_cold_unfolds():
    geometry = {"outline": polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]], "-h--c-")}
    half, whole = (fluxplot.solve(geometry, 1e-9, symmetry=symmetry) for symmetry in (True, False))
    x, y = (z := scattered(400, 0, 2)).real, z.imag
    assert half.symmetry.sections == 2
    for field in ("temperature", "stream", "heat_flux"):
        assert np.allclose(getattr(half, field)(x, y), getattr(whole, field)(x, y), atol=2e-3, equal_nan=True)


def test_a_flux_into_a_cooled_wall():
    boundaries = {"heater": {"heat_flux": 200}, "air": {"ambient": 20, "h": 10}}
    solution = fluxplot.solve(
        {"k": 4, "boundaries": boundaries, "outline": box([0, 0.5], [0, 2], left="heater", right="air")}
    )
    assert solution.temperature([0, 0.5], [1, 0.3]) == pytest.approx([20 + 20 + 25, 20 + 20])
    assert solution.heat_rates == pytest.approx({"heater": 400, "air": -400})


def test_a_given_heat_rate_finds_its_temperature():
    boundaries = {"wire": {"heat_rate": 30}, "cold": 10}
    geometry = {
        "length": 3,
        "boundaries": boundaries,
        "outline": circle(0, 0, 2, "cold"),
        "holes": [circle(0, 0, 1, "wire")],
    }
    solution = fluxplot.solve(geometry, 1e-9)
    assert solution.temperatures["wire"] == pytest.approx(10 + 10 * log(2) / (2 * pi), rel=1e-9)
    assert solution.S_bounds[0] <= 3 * 2 * pi / log(2) <= solution.S_bounds[1]


def test_a_floating_conductor_short_circuits_its_stretch():
    geometry = {
        "boundaries": {"metal": {"heat_rate": 0}},
        "outline": box([0, 4], [0, 1], left="hot", right="cold"),
        "holes": [{"rectangle": {"x": [1, 2], "y": [-1, 2]}, "boundary": "metal"}],
    }
    solution = fluxplot.solve(geometry)
    assert (solution.S, solution.temperatures["metal"]) == pytest.approx((1 / 3, 2 / 3))


def test_three_temperatures_superpose_and_balance():
    def rates(a, b):
        holes = [circle(-0.3, 0, 0.1, "a"), circle(0.2, 0.2, 0.15, "b")]
        geometry = {"boundaries": {"a": a, "b": b}, "outline": square(1, "cold"), "holes": holes}
        solution = fluxplot.solve(geometry, 1e-9)
        return np.array([solution.heat_rates[name] for name in ("a", "b", "cold")])

    first, second = rates(1, 0), rates(0, 1)
    assert first[1] == pytest.approx(second[0], rel=1e-7)  # reciprocity
    assert rates(7, 3) == pytest.approx(7 * first + 3 * second, rel=1e-7)
    assert rates(7, 3).sum() == pytest.approx(0, abs=1e-10)


@pytest.mark.parametrize(
    ("geometry", "cause"),
    [
        ({"outline": square(1, "insulated")}, "undetermined"),
        ({"outline": square(1, "hot")}, "one temperature"),
        (
            {"outline": box([0, 2], [0, 1], left="hot", right="cold"), "slits": [{"points": [[1, 0], [1, 1]]}]},
            "No heat",
        ),
        (
            {
                "boundaries": {"sun": {"heat_flux": 5}},
                "outline": box(ENDLESS, [0, 1], top="sun", bottom="cold"),
            },
            "no finite answer",
        ),
        (
            {
                "boundaries": {"wire": {"heat_rate": 5}},
                "outline": box([0, 1], [0, 1], left="cold"),
                "patches": [patch([0, 0], [0.5, 0], "wire")],
            },
            r"touches .* at \(0, 0\)",
        ),
    ],
)
def test_a_problem_without_an_answer_says_why(geometry, cause):
    with pytest.raises(fluxplot.GeometryError, match=cause):
        fluxplot.solve(geometry)


@pytest.mark.parametrize(("x", "y"), [([1, 2], [1, 2, 3]), ("here", 1)])
def test_points_that_make_no_sense_are_refused(x, y):
    solution = fluxplot.solve({"outline": circle(0, 0, 4, "cold"), "holes": [circle(0, 0, 1, "hot")]}, 1e-2)
    with pytest.raises(fluxplot.GeometryError, match="arrays of one shape"):
        solution.temperature(x, y)
