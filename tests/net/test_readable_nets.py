"""Nets of real sections are neither empty nor black, and their counts keep their meaning."""

import math

import numpy as np
import pytest

import fluxplot
from fluxplot.reports.caption_rows import counted_rows
from fluxplot.reports.lines import lines_dict
from fluxplot.reports.report import report_rows


def block(width, height, k, boundary, **more):
    outline = {"rectangle": {"x": [0, width], "y": [0, height]}, "boundary": boundary}
    return fluxplot.solve({"units": "mm", "k": k, "outline": outline, **more})


def air(ambient, h):
    return {"ambient": ambient, "h": h}


def fin():
    return block(50, 3, 180, {"left": 100, "top": air(25, 50), "bottom": air(25, 50)})


def layer(x, y, k, name):
    return {"rectangle": {"x": x, "y": y}, "k": k, "name": name}


def counted_heat(solution, net):
    return solution.symmetry.parallel * net.M * net.to_dict()["lane_heat"]


@pytest.mark.parametrize("increments", [None, 5, 12])
@pytest.mark.parametrize("cold_film", [10, 40], ids=["swapped", "unequal"])
@pytest.mark.parametrize("k", [50, 5e5])
def test_a_plate_between_films_spans_its_own_range(k, cold_film, increments):
    solution = block(20, 30, k, {"left": air(100, 10), "right": air(0, cold_film)})
    flux = 100 / (1 / 10 + 0.02 / k + 1 / cold_film)
    drop = flux * 0.02 / k
    net = solution.net(increments)
    assert net.span == pytest.approx((flux / cold_film, 100 - flux / 10), abs=1e-3 * drop)
    places = [line[:, 0].mean() for line in net.isotherms]
    assert places == pytest.approx(np.linspace(20, 0, net.N + 1)[1:-1], abs=0.02)
    assert counted_heat(solution, net) == pytest.approx(flux * 0.03, rel=0.01)


def test_a_wall_keeps_the_air_temperatures():
    net = block(200, 300, 0.5, {"left": air(20, 8), "right": air(-5, 25)}).net()
    assert (net.span, net.strips_per_lane) == ((-5, 20), 1)


@pytest.mark.parametrize("increments", [None, 4, 30])
def test_a_fin_has_strips_of_equal_heat(increments):
    solution = fin()
    net = solution.net(increments)
    m = math.sqrt(2 * 50 / (180 * 0.003))
    assert net.span == pytest.approx((25 + 75 / math.cosh(m * 0.05), 100), abs=0.05)
    assert len(net.adiabats) >= 10
    assert counted_heat(solution, net) == pytest.approx(solution.q, rel=0.01)

    # The flux is nearly even over the base, so a strip's width there tells its heat.
    starts = np.sort([line[0, 1] for line in net.adiabats])
    strip_heat = net.to_dict()["lane_heat"] / net.strips_per_lane
    assert np.median(np.diff(starts)) / 3 == pytest.approx(strip_heat / solution.q, rel=0.02)


def test_every_fin_of_many_has_an_adiabat():
    room = air(25, 30)
    gaps = [{"rectangle": {"x": [1 + 4 * n, 4 + 4 * n], "y": [5, 50]}, "boundary": room} for n in range(20)]
    sides = {"bottom": 80, "left": room, "right": room, "top": room}
    net = block(81, 40, 200, sides, holes=gaps).net(6)
    assert {int(line[-1, 0] + 0.5) // 4 for line in net.adiabats if line[-1, 1] > 5.1} == set(range(21))


def test_report_caption_and_lines_tell_of_the_span_and_the_strips():
    solution = fin()
    net = solution.net()
    for text in (str(report_rows(solution, net)), str(counted_rows(solution, net))):
        assert "own range" in text
        assert f"subdivided into {net.strips_per_lane} strips" in text
    lines = lines_dict(solution, net)
    assert (lines["span"], lines["strips_per_lane"]) == (list(net.span), net.strips_per_lane)


@pytest.mark.parametrize(("length", "width"), [(500, 10), (2, 900)], ids=["bar", "sheet"])
def test_strips_leave_the_shape_factors_and_the_score_true(length, width):
    net = block(length, width, 50, {"left": 100, "right": 20}).net()
    facts = net.to_dict()
    assert net.strips_per_lane != 1
    assert 2 <= len(net.adiabats) <= 100
    assert len({round(line[0, 1], 3) for line in net.adiabats}) == len(net.adiabats)
    assert [net.S, net.measured_S] == pytest.approx([width / length] * 2, rel=2e-3)
    assert facts["lane_heat"] == pytest.approx(50 * 80 / net.N)
    assert facts["passed"] == facts["cells"] > 0


def test_a_coarse_or_fine_textbook_net_keeps_its_squares():
    square = block(10, 10, 1, {"left": 1, "right": 0})
    assert [square.net(increments).strips_per_lane for increments in (1, 2, 150)] == [1, 1, 1]


def test_a_block_three_times_as_long_as_wide_keeps_its_squares():
    assert block(30, 10, 1, {"left": 1, "right": 0}).net(4).strips_per_lane == 1


def test_cells_are_square_in_the_core_and_not_in_a_foil_that_carries_the_heat():
    foil = layer([0, 0.02], [0, 25], 200, "foil")
    net = block(150, 25, 0.005, {"bottom": 20, "top": 0}, regions=[foil]).net()
    assert net.to_dict()["square_in"].startswith("k = 0.005")
    assert sum(line[0, 0] > 1 for line in net.adiabats) >= 8
    assert len(net.adiabats) <= 100


def test_cells_are_square_in_a_metal_that_leaves_the_rest_no_heat():
    web = layer([100, 120], [0, 100], 160, "web")
    solution = block(400, 100, 0.035, {"bottom": 20, "top": 0}, regions=[web])
    net = solution.net()
    assert net.to_dict()["square_in"] == "web"
    assert counted_heat(solution, net) == pytest.approx(20 * (160 * 0.2 + 0.035 * 3.8), rel=0.01)
