"""The scorer sees only drawn cells, so it can fail."""

import numpy as np
import pytest

import fluxplot
from benchmarks.references import box, circle, square
from fluxplot.net import counting, scorer
from fluxplot.net.lanes import Lane

CHANNEL = {"outline": square(1, "cold"), "holes": [circle(0, 0, 0.125, "hot")]}


def cells(dx, dy, count=5):
    along, across = np.linspace(0, dx, 5) + 0j, np.linspace(0, dy * 1j, 5)
    return np.array([[along, along + dy * 1j, across, across + dx]] * count)


def scored(sides, fraction=1.0):
    measures = scorer.measure(sides)
    return scorer.score(measures, scorer.mismatches(measures, fraction), 0)


@pytest.mark.parametrize(("dy", "passed"), [(1, 5), (1.09, 5), (1.12, 0), (0.89, 0)])
def test_a_cell_passes_within_ten_per_cent(dy, passed):
    assert scored(cells(1, dy)).passed == passed


def test_a_part_lane_is_counted_as_drawn_and_not_as_solved():
    lanes = [Lane(0, 1.0, True), Lane(1, 0.4, True)]
    measures = scorer.measure(np.concatenate([cells(1, 1), cells(1, 0.7)]))
    aspects = counting.lane_aspects([1], np.repeat([0, 1], 5), measures.aspect, np.zeros(10, bool))
    assert counting.count_lanes(lanes, aspects) == pytest.approx([1, 0.7])


def test_a_cell_of_two_materials_does_not_measure_a_part_lane():
    aspect = np.array([0.4, 3.0, 5.0])
    aspects = counting.lane_aspects([0], np.zeros(3, int), aspect, mixed=aspect > 1)
    assert counting.count_lanes([Lane(0, 0.4, True)], aspects) == [0.4]


def test_a_distorted_net_is_rejected():
    section = fluxplot.solve(CHANNEL).net(12)._section
    sides = section.cells.sides
    fraction = np.array([lane.fraction for lane in section.lanes])[section.cells.lane]
    true, stretched = scored(sides, fraction), scored(sides + 0.5 * sides.real, fraction)
    assert true.passed >= 0.95 * true.cells and true.median_angle_error < 0.5
    assert stretched.passed < 0.3 * true.cells and stretched.median_angle_error > 5


def test_the_cell_in_a_stagnant_corner_fails():
    net = fluxplot.solve({**CHANNEL, "holes": [circle(0, 0, 0.2, "hot")]}).net(6)
    in_corner = max(net.cells, key=lambda cell: abs(cell.corners).sum(axis=1).max())
    assert abs(in_corner.angles - np.array(90)).max() > 10 or not in_corner.passes


def test_a_plane_wall_has_true_squares():
    net = fluxplot.solve({"outline": box([0, 2], [0, 3], left="hot", right="cold")}, symmetry=False).net(4)
    assert (net.M, len(net.cells)) == (6, 24)
    for cell in net.cells:
        assert (cell.dx, cell.dy, *cell.angles) == pytest.approx((0.5, 0.5, 90, 90, 90, 90), rel=1e-3)
