"""S from the ruler alone, and the count of part-lanes in coarse nets."""

from dataclasses import replace
from math import acosh, log, pi, sin

import numpy as np
import pytest
from scipy.special import ellipk

import fluxplot
from benchmarks.references import PLANE, REVOLVED, box, circle, square
from fluxplot.reading.examples import find_example

CHANNEL = {"outline": square(1, "cold"), "holes": [circle(0, 0, 0.125, "hot")]}
RING = {"outline": circle(0, 0, 4, "cold"), "holes": [circle(0, 0, 1, "hot")]}

PIPES = {
    "outline": box(["-inf", "inf"], ["-inf", "inf"]),
    "holes": [circle(-1.5, 0, 0.5, "hot"), circle(1.5, 0, 0.5, "cold")],
}
# Between the crescents, a lane parts round one of them.
FILLED = [reference for reference in PLANE + REVOLVED if reference.name != "Two crescents in a lens"]


def with_cells_moved(solution, increments, move):
    """The solution's net, with only the drawn sides of its cells changed."""
    section = solution.net(increments)._section
    cells = replace(section.cells, sides=move(section.cells.sides))
    return fluxplot.Net(replace(section, cells=cells), has_shape_factor=True)


@pytest.mark.parametrize("reference", FILLED, ids=lambda reference: reference.name)
def test_it_is_within_three_per_cent_at_twelve_increments(reference):
    net = fluxplot.solve(reference.geometry).net(12)
    assert net.measured_S == pytest.approx(reference.conductance, rel=0.03)


@pytest.mark.parametrize("symmetry", [True, False])
@pytest.mark.parametrize(
    "name",
    ["4S.3", "sheet-pile", "table-02-buried-pipe", "table-04-two-cylinders", "table-10-disk-on-half-space"],
)
def test_swapping_mirrors_and_cells_that_run_to_infinity_are_measured(name, symmetry):
    solution = fluxplot.solve(find_example(name), symmetry=symmetry)
    for increments in 12, 13:
        assert solution.net(increments).measured_S == pytest.approx(solution.S, rel=0.03)


@pytest.mark.parametrize("increments", range(12, 21))
def test_two_pipes_are_measured_wherever_infinity_falls_in_its_cell(increments):
    assert fluxplot.solve(PIPES).net(increments).measured_S == pytest.approx(pi / acosh(3), rel=0.03)


def test_a_tube_is_measured_even_where_the_radius_triples_in_a_cell():
    tube = {"axisymmetric": True, "outline": box([1, 81], [0, 50], left="hot", right="cold")}
    assert fluxplot.solve(tube).net(4).measured_S == pytest.approx(2 * pi * 50 / log(81), rel=0.005)


def test_a_hair_thin_part_lane_still_has_its_cells():
    solution = fluxplot.solve(find_example("4S.5-adjacent-faces"))
    net = solution.net(13)
    assert 0 < net.M % 1 < 0.003
    assert net.measured_S == pytest.approx(solution.S, rel=0.01)


def test_it_can_be_worked_out_from_the_public_cells():
    solution = fluxplot.solve({**CHANNEL, "length": 2})
    net = solution.net(6)
    resistances = np.bincount([cell.lane - 1 for cell in net.cells], [cell.dx / cell.dy for cell in net.cells])
    assert net.to_dict()["measured_S"] == pytest.approx(8 * 2 * (1 / resistances).sum(), rel=1e-12)


def test_a_wall_drawn_twice_as_thick_measures_half():
    wall = fluxplot.solve({"outline": box([0, 2], [0, 3], left="hot", right="cold")})
    thick = with_cells_moved(wall, 4, lambda z: z + z.real)
    assert thick.measured_S == pytest.approx(0.75, rel=1e-3)


def test_distorted_cells_change_it_but_not_the_count():
    """Squaring every radius draws the net of a ring of radii 1 and 16."""
    solution = fluxplot.solve(RING, symmetry=False)
    distorted = with_cells_moved(solution, 12, lambda z: z * abs(z))
    assert distorted.measured_S == pytest.approx(2 * pi / log(16), rel=0.01)
    assert distorted.S == pytest.approx(2 * pi / log(4), rel=0.01)


@pytest.mark.parametrize(
    "geometry",
    [
        {"outline": square(2, "cold"), "holes": [circle(-0.5, 0, 0.2, "hot"), circle(0.1, 0.1, 0.2)]},
        {"outline": box([0, 1], [0, 1], left="hot", top="cold")},
        {**CHANNEL, "boundaries": {"cold": {"h": 5, "ambient": 0}}},
    ],
    ids=["a lane parts round a hole", "hot touches cold", "convection"],
)
def test_there_is_none_where_cells_do_not_fill_the_lanes(geometry):
    assert fluxplot.solve(geometry).net(12).to_dict()["measured_S"] is None


@pytest.mark.parametrize("increments", [2, 3, 4, 5, 7])
def test_a_part_lane_that_runs_to_infinity_is_counted_in_a_coarse_net(increments):
    """A pile through 3/4 of its layer has S = K(m′) / 2K(m), with m = sin²(3π/8), by Schwarz–Christoffel."""
    m = sin(3 * pi / 8) ** 2
    pile = fluxplot.solve(find_example("sheet-pile"))
    assert pile.net(increments).S == pytest.approx(ellipk(1 - m) / ellipk(m) / 2, rel=0.01)
    assert fluxplot.solve(PIPES).net(increments).S == pytest.approx(pi / acosh(3), rel=0.01)


def test_the_flat_cells_round_a_fine_bore_are_whole():
    tube = {"axisymmetric": True, "outline": box([1e-5, 1], [0, 1], left="hot", right="cold")}
    solution = fluxplot.solve(tube)
    assert solution.net(12).measured_S == pytest.approx(2 * pi / log(1e5), rel=0.01)
