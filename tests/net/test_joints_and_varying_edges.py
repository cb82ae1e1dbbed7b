from math import pi

import numpy as np
import pytest
import shapely
from shapely import affinity

import fluxplot


def wall(resistance, joint=((0.7, 0), (0.7, 1))):
    return {
        "k": 2,
        "boundaries": {"hot": 100, "cold": 0},
        "outline": {"rectangle": {"x": [0, 2], "y": [0, 1]}, "boundary": {"left": "hot", "right": "cold"}},
        "slits": [{"points": [list(point) for point in joint], "contact_resistance": resistance}],
    }


def counted_heat(solution, net):
    return solution.symmetry.parallel * net.M * net.to_dict()["lane_heat"]


def test_isotherms_skip_the_jump_and_adiabats_run_on():
    # q″ = 100/1.5, so T falls to 76.7 before the joint, and by R·q″ = 33.3 across it.
    solution = fluxplot.solve(wall(0.5))
    net = solution.net(10)
    assert net.temperatures == pytest.approx([10, 20, 30, 40, 80, 90])
    for temperature, line in zip(net.temperatures, net.isotherms, strict=True):
        x = (100 - temperature) * 0.03 if temperature > 50 else 2 - temperature * 0.03
        assert line[:, 0] == pytest.approx(x, abs=1e-6)
    assert all(line[[0, -1], 0] == pytest.approx([0, 2]) for line in net.adiabats)
    assert counted_heat(solution, net) == pytest.approx(100 / 1.5, rel=0.01)


def test_whole_cells_on_both_sides_of_a_joint_are_kept():
    # T jumps from 66.7 to 33.3, just above the isotherm at 32.
    net = fluxplot.solve(wall(0.5, ((1, 0), (1, 1)))).net(25)
    lanes = {cell.lane for cell in net.cells}
    assert len(net.cells) == 16 * len(lanes)
    assert all(cell.passes for cell in net.cells)


@pytest.mark.parametrize("resistance", [1e-3, 0.5, 30])
@pytest.mark.parametrize("joint", [((0.6, 0), (1.3, 1)), ((0.7, 0.2), (1.1, 0.7))])
def test_no_cell_reaches_across_a_joint_and_the_count_holds(resistance, joint):
    solution = fluxplot.solve(wall(resistance, joint))
    net = solution.net()
    assert len(net.isotherms) >= 3
    assert counted_heat(solution, net) == pytest.approx(solution.q, rel=0.02)
    assert net.S is None
    # A side that bends round a joint's tip has a chord that cuts it.
    without_tips = affinity.scale(shapely.LineString(joint), 0.9, 0.9)
    for cell in net.cells:
        a, b, c, d = cell.corners
        assert not shapely.MultiLineString([(a, b), (c, d)]).crosses(without_tips)
    for temperature, line in zip(net.temperatures, net.isotherms, strict=True):
        assert solution.temperature(*line[len(line) // 2]) == pytest.approx(temperature, abs=0.05)


def test_heat_may_enter_and_leave_by_one_edge():
    # T = cos(πx)·cosh(πy)/cosh(π), and ψ = sin(πx)·sinh(πy)/cosh(π).
    square = {"rectangle": {"x": [0, 1], "y": [0, 1]}, "boundary": {"top": {"temperature": "cos(pi*x)"}}}
    solution = fluxplot.solve({"outline": square})
    net = solution.net(10)
    assert net.span == pytest.approx((-1, 1))
    assert counted_heat(solution, net) == pytest.approx(np.tanh(pi), rel=0.02)
    assert len(net.adiabats) >= 4
    for line in net.adiabats:
        x, y = line.T
        assert np.ptp(np.sin(pi * x) * np.sinh(pi * y) / np.cosh(pi)) < 2e-3
        assert x[0] < 0.5 < x[-1]
