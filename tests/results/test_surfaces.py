"""The temperatures, areas and fluxes of surfaces, against closed forms and invariants."""

import math
from random import Random

import numpy as np
import pytest

import fluxplot
from benchmarks.references import ENDLESS, box, circle
from fluxplot.reports.report import report_rows
from fluxplot.results.solution import workings_of
from fluxplot.solver.sharp_corners import sharp_corners

LAGGED = {
    "parameters": {"t": 0.03},
    "k": 0.05,
    "length": 3,
    "boundaries": {"pipe": 300, "room": {"ambient": 20, "h": 10}},
    "outline": {"circle": {"radius": "0.05 + t"}, "boundary": "room"},
    "holes": [{"circle": {"radius": 0.05}, "boundary": "pipe"}],
}
L_SHAPE = [[0, 0], [1, 0], [1, 0.4], [0.5, 0.4], [0.5, 1], [0, 1]]


def lagged_surface(t):
    """The outer temperature and the heat per metre, from resistances in series."""
    film = 1 / (10 * math.tau * (0.05 + t))
    heat = 280 / (film + math.log(1 + t / 0.05) / (math.tau * 0.05))
    return 20 + heat * film, heat


@pytest.mark.parametrize("symmetry", [True, False])
def test_a_lagged_pipe(symmetry):
    solution = fluxplot.solve(LAGGED, symmetry=symmetry)
    outside, heat = lagged_surface(0.03)
    room, pipe = solution.surfaces.room, solution.surfaces.pipe
    assert [room.min, room.max, room.mean] == pytest.approx([outside] * 3, abs=1e-3)
    assert [pipe.min, pipe.max, pipe.mean] == [300] * 3
    assert room.area == pytest.approx(3 * math.tau * 0.08)
    assert [room.mean_flux, room.peak_flux] == pytest.approx([-heat / (math.tau * 0.08)] * 2, rel=1e-4)
    assert [pipe.mean_flux, pipe.peak_flux] == pytest.approx([heat / (math.tau * 0.05)] * 2, rel=1e-4)
    assert math.hypot(*solution.extremes.min_at) == pytest.approx(0.08)

    r = np.linspace(0.05, 0.08, 20001)
    temperature = 300 - heat * np.log(r / 0.05) / (math.tau * 0.05)
    assert solution.extremes.mean == pytest.approx((temperature * r).sum() / r.sum(), abs=0.01)


def test_a_hollow_sphere_in_inches_and_fahrenheit():
    solution = fluxplot.solve(
        {
            "axisymmetric": True,
            "units": "in",
            "temperature_units": "F",
            "k": "2 W/(m*K)",
            "boundaries": {"hot": 212, "cold": 32},
            "outline": circle(0, 0, 2, "cold"),
            "holes": [circle(0, 0, 1, "hot")],
        }
    )
    hot = solution.surfaces.hot
    assert hot.area == pytest.approx(4 * math.pi * 0.0254**2)
    assert [hot.mean_flux, hot.peak_flux] == pytest.approx([2 * 100 * 2 / 0.0254] * 2, rel=1e-3)
    assert solution.extremes.mean == pytest.approx(32 + 180 * 2 / 7)  # the mean of 2/r − 1


def test_the_peak_flux_on_a_buried_pipe_and_the_ground():
    """From the line source and its image, at a = √(z² − r²) from the surface."""
    ground = {"rectangle": {"x": ENDLESS, "y": [-math.inf, 0]}, "boundary": "cold"}
    solution = fluxplot.solve({"outline": ground, "holes": [circle(0, -1, 0.6, "hot")]})
    strength = 1 / math.acosh(1 / 0.6)
    assert solution.surfaces.hot.peak_flux == pytest.approx(strength * (1 / 0.4 + 1 / 1.2), rel=1e-4)
    assert solution.surfaces.cold.peak_flux == pytest.approx(-strength * 2 / 0.8, rel=1e-4)
    assert solution.surfaces.cold.area is solution.surfaces.cold.mean_flux is solution.extremes.mean is None


def test_an_extreme_at_infinity_has_no_place():
    ground = {"rectangle": {"x": ENDLESS, "y": [-math.inf, 0]}, "boundary": "air"}
    boundaries = {"air": {"ambient": 5, "h": 4}, "pipe": 60}
    solution = fluxplot.solve({"outline": ground, "holes": [circle(0.3, -1, 0.2, "pipe")], "boundaries": boundaries})
    air = solution.surfaces.air
    assert (air.min, air.min_at, air.mean) == (pytest.approx(5, abs=1e-4), None, None)
    assert air.max_at == pytest.approx([0.3, 0], abs=1e-3)
    assert air.max == pytest.approx(solution.temperature(0.3, 0), abs=1e-4)


def test_mirrors_that_swap_hot_and_cold_change_nothing():
    boundaries = {"warm": {"ambient": 20, "h": 3}, "cool": {"ambient": -10, "h": 3}}
    outline = {"rectangle": {"x": [-2, 2], "y": [-1, 1]}, "boundary": {"left": "warm", "right": "cool"}}
    geometry = {"outline": outline, "holes": [circle(0, 0, 0.7, "insulated")], "boundaries": boundaries}
    reduced, whole = fluxplot.solve(geometry), fluxplot.solve(geometry, symmetry=False)
    assert reduced.symmetry.parallel < reduced.symmetry.sections
    assert set(reduced.surfaces) == {"warm", "cool", "insulated"}
    for name, surface in reduced.surfaces.items():
        for key in ("min", "max", "mean", "area", "mean_flux", "peak_flux"):
            assert surface[key] == pytest.approx(whole.surfaces[name][key], abs=1e-3)
        assert whole.temperature(*surface.min_at) == pytest.approx(surface.min, abs=1e-3)
        assert whole.temperature(*surface.max_at) == pytest.approx(surface.max, abs=1e-3)


def test_a_slit_has_two_faces_and_an_infinite_peak():
    slit = {"points": [[-0.3, 0], [0.3, 0]], "boundary": "hot"}
    surfaces = fluxplot.solve({"outline": circle(0, 0, 1, "cold"), "slits": [slit]}).surfaces
    assert (surfaces.hot.area, surfaces.hot.peak_flux) == (pytest.approx(1.2), None)
    assert surfaces.cold.peak_flux < surfaces.cold.mean_flux < 0


def slab(top="insulated", lean=0.0, k=None, slant=0.0):
    """Hot on the left, whose upper corner leans in. The upper part may have another k."""
    outline = {"polygon": [[0, 0], [2, 0], [2, 1], [lean, 1]], "boundary": ["insulated", "cold", top, "hot"]}
    regions = [{"polygon": [[0, 0.5], [2, 0.5 + slant], [2, 1], [0, 1]], "k": k}] if k else []
    return {"outline": outline, "regions": regions, "boundaries": {"hot": 1, "cold": 0}}


@pytest.mark.parametrize(
    ("geometry", "is_infinite"),
    [
        (slab(), False),
        (slab(lean=0.05), True),  # an obtuse angle between isothermal and insulated
        (slab(top={"ambient": 0, "h": 1}), True),  # the foot of a fin
        (slab(top={"ambient": 1, "h": 1}), False),
        (slab(k=10), False),
        (slab(k=10, slant=0.3), False),  # the better conductor has the acute angle
        (slab(k=0.1, slant=0.3), True),
        (slab() | {"k": [1, 4], "k_angle": 30}, True),
    ],
)
def test_a_peak_is_null_just_if_the_flux_grows_without_limit(geometry, is_infinite):
    solution = fluxplot.solve(geometry, 1e-10)
    assert (solution.surfaces.hot.peak_flux is None) == is_infinite

    def nearby(distance):
        corners = np.array([0, 0.5, 1]) * (geometry["outline"]["polygon"][3][0] + 1j)
        z = corners[:, None] + distance * np.exp(1j * np.linspace(-1.5, 1.5, 9))
        return np.nanmax(np.hypot(*solution.heat_flux(z.real, z.imag)), axis=1)

    assert (nearby(1e-5) > 1.02 * nearby(1e-3)).any() == is_infinite


@pytest.mark.parametrize(("region", "count"), [(box([0.3, 0.6], [0.2, 0.7]), 4), (circle(0.4, 0.4, 0.2), 0)])
def test_the_corners_of_an_insert_are_sharp(region, count):
    geometry = slab() | {"regions": [{key: region[key] for key in region if key != "boundary"} | {"k": 3}]}
    assert len(list(sharp_corners(workings_of(fluxplot.solve(geometry)).analysis))) == count


@pytest.mark.parametrize("seed", range(6))
def test_extremes_hold_to_a_ten_thousandth_of_the_range(seed):
    random = Random(seed)
    films = {f"e{n}": {"ambient": 20 * (n % 2), "h": 10 ** random.uniform(-1, 2.5)} for n in range(6)}
    geometry = {"outline": {"polygon": L_SHAPE, "boundary": list(films)}, "boundaries": films}
    geometry["k"] = 10 ** random.uniform(-1, 2)
    solution, truth = fluxplot.solve(geometry), fluxplot.solve(geometry, 1e-9)
    allowed = 1e-4 * (truth.extremes.max - truth.extremes.min)
    along = np.linspace(0, 1, 2001)[:, None]
    for name, start, end in zip(films, L_SHAPE, L_SHAPE[1:] + L_SHAPE[:1], strict=True):
        sampled = truth.temperature(*(start + along * np.subtract(end, start)).T)
        surface = solution.surfaces[name]
        assert surface.min <= sampled.min() + allowed and surface.max >= sampled.max() - allowed
        assert truth.temperature(*surface.min_at) == pytest.approx(surface.min, abs=allowed)
        assert truth.temperature(*surface.max_at) == pytest.approx(surface.max, abs=allowed)


def test_any_number_is_a_target_and_a_column():
    thickness = fluxplot.find(LAGGED, "t", {"surfaces.room.max": "122 °F"}).parameters["t"]
    assert lagged_surface(thickness)[0] == pytest.approx(50, abs=1e-3)
    assert fluxplot.find(LAGGED, "t", {"surfaces.room.area": 2}).parameters["t"] == pytest.approx(
        2 / 3 / math.tau - 0.05
    )
    assert fluxplot.find(LAGGED, "t", {"conductance_bounds.1": 2}).conductance == pytest.approx(2)
    with pytest.raises(fluxplot.GeometryError, match=r"surfaces\.room\.max"):
        fluxplot.find(LAGGED, "t", {"surfaces.rom.max": 50})
    for row in fluxplot.sweep(LAGGED, {"t": [0.01, 0.02]}):
        assert row["surfaces.room.max"] == pytest.approx(lagged_surface(row["t"])[0], abs=1e-3)


def test_the_report_has_surfaces_only_where_their_temperatures_are_found():
    def rows(geometry):
        return dict(report_rows(fluxplot.solve(geometry)))

    assert rows(LAGGED)["Surfaces"] == f"room: {lagged_surface(0.03)[0]:.1f} °C"
    assert not {"Surfaces", "Solid"} & set(rows(slab()))
