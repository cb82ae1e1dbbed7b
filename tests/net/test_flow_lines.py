"""Nets of solids that generate heat."""

from itertools import combinations
from math import pi

import numpy as np
import pytest
import shapely

import fluxplot
from fluxplot.net.following import FADED

SKIN = {"temperature": 0}


def rod(generation=4.0):
    """T = generation·(1 − r²)/4."""
    return {"generation": generation, "outline": {"circle": {"center": [0, 0], "radius": 1}, "boundary": SKIN}}


def block(width, height, boundary, **more):
    return {"outline": {"rectangle": {"x": [0, width], "y": [0, height]}, "boundary": boundary}, **more}


def points(line):
    return line @ [1, 1j]


def line_heat(net):
    return net.to_dict()["lane_heat"]


@pytest.mark.parametrize("symmetry", [True, False])
@pytest.mark.parametrize("generation", [4.0, -4.0])
def test_a_rod_has_circles_and_rays_at_equal_angles(symmetry, generation):
    net = fluxplot.solve(rod(generation), symmetry=symmetry).net(10)
    assert len(net.isotherms) == 9
    for temperature, line in zip(net.temperatures, net.isotherms, strict=True):
        assert 1 - abs(points(line)) ** 2 == pytest.approx(abs(temperature), abs=1e-3)
        assert line[0] == pytest.approx(line[-1])

    outwards = [points(line)[:: int(np.sign(generation))] for line in net.adiabats]
    for z in outwards:
        assert abs(np.angle(z / z[-1])).max() < 2e-3
        assert abs(z[-1]) == pytest.approx(1)
        assert 0.8 * FADED < abs(z[0]) ** 2 < 1.01 * FADED  # the share that is generated nearer in
    bearings = np.sort([np.angle(z[-1]) for z in outwards])
    assert np.diff(bearings) == pytest.approx(2 * pi / len(bearings), rel=2e-3)
    assert len(bearings) * line_heat(net) == pytest.approx(4 * pi)


def test_there_are_no_squares_to_count():
    net = fluxplot.solve(rod()).net()
    assert (net.M, net.S, net.measured_S, net.cells) == (None, None, None, [])
    assert net.span == pytest.approx((0, 1), abs=1e-4)


def test_lines_in_an_ellipse_follow_the_closed_form():
    # T is proportional to 1 − x²/4 − y², so y/x⁴ is constant along a flow line.
    outline = {"ellipse": {"center": [0, 0], "radii": [2, 1]}, "boundary": SKIN}
    net = fluxplot.solve({"generation": 1, "outline": outline}).net()
    for line in net.adiabats:
        x, y = line.T
        assert x == pytest.approx(x[-1] * (y / y[-1]) ** 0.25, abs=3e-3)


def test_equal_heat_leaves_between_neighbours():
    solution = fluxplot.solve(block(2, 1, {"bottom": {"ambient": 0, "h": 3}, "left": SKIN}, generation=5))
    net = solution.net()
    ends = np.sort([line[-1, 0] for line in net.adiabats if abs(line[-1, 1]) < 1e-9])
    assert len(ends) > 8
    x = np.linspace(ends[:-1], ends[1:], 200)
    assert np.trapezoid(3 * solution.temperature(x, 0 * x), x, axis=0) == pytest.approx(line_heat(net), rel=5e-3)


def test_a_sphere_has_equal_zones_between_its_lines():
    net = fluxplot.solve({**rod(), "axisymmetric": True}).net()
    heights = np.sort([line[-1, 1] for line in net.adiabats])
    assert np.diff(heights) == pytest.approx(2 / len(heights), rel=5e-3)
    assert len(heights) * line_heat(net) == pytest.approx(4 * 4 * pi / 3, rel=1e-5)


@pytest.mark.parametrize(("generation", "start"), [(1, 0.0), (8, 0.375 + 0.625 * FADED)])
def test_lines_begin_at_a_hot_wall_only_if_heat_comes_from_it(generation, start):
    # The flux is 1 + generation·(x − ½), which for 8 is zero at x = 0.375.
    sides = {"left": {"temperature": 1}, "right": SKIN}
    net = fluxplot.solve(block(1, 1, sides, generation=generation)).net()
    rightwards = [line for line in net.adiabats if line[-1, 0] > 0.5]
    assert rightwards
    for line in rightwards:
        assert line[0, 0] == pytest.approx(start, abs=5e-3)
        assert np.ptp(line[:, 1]) < 1e-4
    share_rightwards = (1 + generation / 2) / max(generation, 1 + generation / 2)
    assert len(rightwards) / len(net.adiabats) == pytest.approx(share_rightwards, abs=0.02)


def test_lines_run_from_a_heater_into_a_cooler():
    regions = [
        {"circle": {"center": [0.7, 0.6], "radius": 0.3}, "k": 1, "generation": 10},
        {"circle": {"center": [2.2, 0.5], "radius": 0.3}, "k": 1, "generation": -10},
    ]
    net = fluxplot.solve(block(3, 1, {"right": {"ambient": 0, "h": 1e-3}}, regions=regions)).net()
    assert len(net.adiabats) * line_heat(net) == pytest.approx(10 * pi * 0.3**2, rel=0.01)
    for line in map(points, net.adiabats):
        assert abs(line[0] - (0.7 + 0.6j)) < 0.3
        assert abs(line[-1] - (2.2 + 0.5j)) < 0.3


def test_lines_from_a_buried_cable_are_the_circles_of_a_line_source():
    ground = {"rectangle": {"x": ["-inf", "inf"], "y": ["-inf", 0]}, "boundary": {"top": SKIN}}
    cable = {"circle": {"center": [0, -1], "radius": 0.05}, "k": 1, "generation": 100}
    net = fluxplot.solve({"outline": ground, "regions": [cable]}).net()
    bearings = []
    for z in map(points, net.adiabats):
        assert abs(z[0] + 1j) < 0.05
        w = ((z + 1j) / (z - 1j))[abs(z + 1j) > 0.05]
        assert abs(np.angle(w / w[-1])).max() < 5e-3
        bearings.append(np.angle(w[-1]))
    assert np.diff(np.sort(bearings)) == pytest.approx(2 * pi / len(bearings), rel=5e-3)


def test_heat_lost_to_infinity_is_shared_equally():
    space = {"rectangle": {"x": [0, "inf"], "y": ["-inf", "inf"]}}
    ball = {"circle": {"center": [0, 0], "radius": 1}, "k": 5, "generation": 3}
    geometry = {"axisymmetric": True, "boundaries": {"rock": 0}, "far": "rock", "outline": space, "regions": [ball]}
    net = fluxplot.solve(geometry).net()
    heights = np.sort([np.sin(np.angle(z[abs(z) < 3][-1])) for z in map(points, net.adiabats)])
    assert np.diff(heights) == pytest.approx(2 / len(heights), rel=0.01)
    assert len(heights) * line_heat(net) == pytest.approx(4 * pi, rel=1e-3)


def test_lines_from_a_thin_foil_start_in_it_and_never_cross():
    foil = {"rectangle": {"x": [1, 2.5], "y": [0.4, 0.402]}, "k": 20, "generation": 1e3}
    films = {"top": {"ambient": 0, "h": 5}, "bottom": {"ambient": 0, "h": 1}}
    net = fluxplot.solve(block(4, 1, films, regions=[foil])).net()
    assert all(0.4 <= line[0, 1] <= 0.402 for line in net.adiabats)
    assert not any(a.crosses(b) for a, b in combinations(map(shapely.LineString, net.adiabats), 2))


@pytest.mark.parametrize(("width", "h"), [(1.3, 1), (1.7, 2)])
def test_an_isotherm_that_closes_within_one_element_is_found(width, h):
    air = {"ambient": 0, "h": h}
    sides = {"left": air, "bottom": air, "right": SKIN, "top": SKIN}
    net = fluxplot.solve(block(width, 1, sides, generation=1), symmetry=False).net(100)
    assert len(set(net.temperatures)) == 99
    assert net.temperatures[-2] < net.temperatures[-1]
    assert net.isotherms[-1][0] == pytest.approx(net.isotherms[-1][-1])
