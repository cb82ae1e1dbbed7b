from math import log, pi

import numpy as np
import pytest
import shapely

import fluxplot
from benchmarks.references import MATERIALS, PLANE, REVOLVED, box, circle, square

RING = {"outline": circle(0, 0, 4, "cold"), "holes": [circle(0, 0, 1, "hot")]}


def points(line):
    return line @ [1, 1j]


def with_middles(line):
    z = points(line)
    return np.append(z, (z[1:] + z[:-1]) / 2)


@pytest.mark.parametrize("symmetry", [True, False])
def test_a_ring_has_circles_and_rays_within_half_a_per_cent_of_a_cell(symmetry):
    net = fluxplot.solve(RING, symmetry=symmetry).net(8)
    cell = log(4) / 8  # its size, over the radius
    assert net.temperatures == pytest.approx(np.arange(1, 8) / 8)
    for temperature, line in zip(net.temperatures, net.isotherms, strict=True):
        assert abs(np.log(abs(with_middles(line))) - (1 - temperature) * log(4)).max() < 0.005 * cell
        assert line[0] == pytest.approx(line[-1])
    for line in net.adiabats:
        z = points(line)
        assert abs(np.angle(z / z[0])).max() < 0.005 * cell
        assert abs(z[[0, -1]]) == pytest.approx([1, 4], abs=1e-9)


def test_lanes_round_a_hole_are_equal_but_for_one():
    net = fluxplot.solve(RING, symmetry=False).net(8)
    bearings = np.sort([np.angle(points(line)[0]) for line in net.adiabats])
    lanes = np.sort(np.diff(bearings, append=bearings[0] + 2 * pi)) / (log(4) / 8)
    assert lanes[1:] == pytest.approx(1, abs=0.005)
    assert lanes[0] == pytest.approx(16 * pi / log(4) % 1, abs=0.005)


@pytest.mark.parametrize(("tolerance", "increments"), [(1e-6, 10), (0.1, 60)])
def test_eccentric_circles_have_the_bipolar_net_whatever_the_tolerance(tolerance, increments):
    # The circles |w| = 1/4 and |w| = 1/2, where w = (z − 1)/(z + 1).
    geometry = {"outline": circle(5 / 3, 0, 4 / 3, "cold"), "holes": [circle(17 / 15, 0, 8 / 15, "hot")]}
    net = fluxplot.solve(geometry, tolerance).net(increments)
    for lines, part in ((net.isotherms, np.real), (net.adiabats, np.imag)):
        for line in lines:
            w = (with_middles(line) - 1) / (with_middles(line) + 1)
            assert abs(part(np.log(w / w[0]))).max() < 0.005 * log(2) / increments


@pytest.mark.parametrize("reference", PLANE + REVOLVED, ids=lambda reference: reference.name)
def test_the_counted_shape_factor_is_within_two_per_cent(reference):
    assert fluxplot.solve(reference.geometry).net(12).S == pytest.approx(reference.conductance, rel=0.02)


def test_adiabats_pass_holes_without_a_seam_or_a_crossing():
    holes = [circle(-0.5, 0, 0.2, "hot"), circle(0.4, 0.3, 0.1, "hot"), circle(0, -0.5, 0.2)]
    solution = fluxplot.solve({"outline": square(2, "cold"), "holes": holes})
    adiabats = solution.net(12).adiabats
    assert shapely.MultiLineString(adiabats).is_simple
    assert len(adiabats) == pytest.approx(12 * solution.S, abs=2)
    for line in adiabats:
        temperature = solution.temperature(*line.T)
        assert temperature[[0, -1]] == pytest.approx([1, 0], abs=1e-6)
        assert np.diff(temperature).max() < 1e-6


def test_lines_bend_at_an_interface_by_the_law_of_refraction():
    geometry = {
        "outline": box([0, 2], [0, 1], left="hot", right="cold"),
        "regions": [{"polygon": [[0.6, 0], [2, 0], [2, 1], [1.4, 1]], "k": 3}],
    }
    adiabats = fluxplot.solve(geometry, 1e-9).net(12).adiabats
    along = (0.8 + 1j) / abs(0.8 + 1j)
    z = (points(adiabats[len(adiabats) // 2]) - 0.6) / along
    n = abs(z.imag).argmin()
    before, after = z[n] - z[n - 2], z[n + 2] - z[n]
    assert z[n].imag == pytest.approx(0, abs=1e-9)
    assert (after.real / after.imag) / (before.real / before.imag) == pytest.approx(3, rel=0.05)


@pytest.mark.parametrize("reference", MATERIALS, ids=lambda reference: reference.name)
def test_lanes_carry_the_heat_in_any_materials(reference):
    solution = fluxplot.solve(reference.geometry)
    facts = solution.net(12).to_dict()
    assert solution.symmetry.parallel * facts["M"] * facts["lane_heat"] == pytest.approx(solution.q, rel=0.02)


@pytest.mark.parametrize("increments", [0, 201, 2.5])
def test_increments_are_limited(increments):
    with pytest.raises(fluxplot.GeometryError, match="1 to 200"):
        fluxplot.solve(RING).net(increments)


def test_where_heat_turns_from_entering_a_surface_to_leaving_it_an_adiabat_closes_the_lanes():
    slab = box([0, 2], [0, 1], top="hot", bottom="cold")
    geometry = {"outline": slab, "holes": [circle(0.8, 0.5, 0.2, "warm")], "boundaries": {"warm": 0.55}}
    solution = fluxplot.solve(geometry)
    starts = np.array([points(line)[0] for line in solution.net(10).adiabats])
    on_hole = starts[abs(abs(starts - (0.8 + 0.5j)) - 0.2) < 1e-6]
    flux = np.hypot(*solution.heat_flux(on_hole.real, on_hole.imag))
    assert (flux < 0.02 * flux.max()).sum() == 2
