"""Plain polylines are cut into cells, and get the same scorer as a traced net."""

import subprocess
import sys
from math import log, pi

import numpy as np
import pytest

import fluxplot
from benchmarks.references import circle, square
from fluxplot.net import scorer
from fluxplot.net.drawn import DrawnNet, Outline, cut_into_cells


def line(*points):
    return np.array(points, dtype=complex)


def round_line(radius, centre=0):
    points = centre + radius * np.exp(2j * pi * np.arange(720) / 720)
    return np.append(points, points[0])


WALL = Outline(hot=[line(0, 2j)], cold=[line(3, 3 + 2j)], insulated=[line(0, 3), line(2j, 3 + 2j)])


def wall_net(isotherms=(1, 2), adiabats=(1,), overshoot=0.0, outline=WALL):
    """A wall 3 thick and 2 high, with isotherms at these x and adiabats at these y."""
    across = [line(x - 1j * overshoot, x + 1j * (2 + overshoot)) for x in isotherms]
    along = [line(3 + overshoot + 1j * y, -overshoot + 1j * y) for y in adiabats]
    return DrawnNet(outline, across, along)


def scored(cells):
    measures = scorer.measure(cells.sides)
    return scorer.score(measures, scorer.mismatches(measures), cells.broken)


@pytest.mark.parametrize("overshoot", [0, 0.2, -0.01])
def test_a_wall_has_true_squares_even_if_the_ends_miss(overshoot):
    cells = cut_into_cells(wall_net(overshoot=overshoot))
    assert (scored(cells).cells, scored(cells).passed) == (6, 6)
    assert scorer.measured_shape_factor(cells) == pytest.approx(2 / 3)
    assert cells.lane.tolist() == [0, 0, 0, 1, 1, 1]
    assert cells.sides[:, scorer.AB, 0].real == pytest.approx([0, 1, 2, 0, 1, 2])


def test_oblong_cells_fail_but_still_measure_the_wall():
    cells = cut_into_cells(wall_net(isotherms=[0.5, 1.5]))
    assert scored(cells).passed == 2
    assert scorer.measured_shape_factor(cells) == pytest.approx(2 / 3)


def test_slanted_lines_have_their_angle_measured():
    slanted = [line(x - 0.2, x + 0.2 + 2j) for x in (0.6, 1.2, 1.8, 2.4)]
    cells = cut_into_cells(DrawnNet(WALL, slanted, []))
    assert scored(cells).median_angle_error == pytest.approx(np.degrees(np.arctan(0.2)))


def test_repeated_points_and_stray_dots_do_no_harm():
    net = DrawnNet(WALL, [line(1, 1, 1 + 2j), line(2, 2 + 2j), line(0.5 + 0.5j)], [line(1j, 3 + 1j, 3 + 1j)])
    assert scored(cut_into_cells(net)).passed == 6


def test_a_line_that_stops_short_leaves_the_lanes_unfilled():
    net = DrawnNet(WALL, wall_net().isotherms, [line(1j, 2.5 + 1j)])
    assert scorer.measured_shape_factor(cut_into_cells(net)) is None


def test_a_face_round_a_hole_is_no_cell():
    outline = Outline(WALL.hot, WALL.cold, [*WALL.insulated, round_line(0.2, 1.5 + 0.5j)])
    cells = cut_into_cells(wall_net(outline=outline))
    assert (len(cells.sides), cells.broken, cells.fills_lanes) == (5, 1, False)


def test_an_open_outline_is_refused():
    with pytest.raises(ValueError, match="encloses nothing"):
        cut_into_cells(wall_net(outline=Outline(WALL.hot, WALL.cold, [])))


def test_a_ring_drawn_with_compasses_has_its_shape_factor():
    outline = Outline(hot=[round_line(1)], cold=[round_line(4)], insulated=[])
    circles = [round_line(4 ** (n / 6)) for n in range(1, 6)]
    rays = [line(1, 4) * np.exp(2j * pi * n / 27) for n in range(27)]
    cells = cut_into_cells(DrawnNet(outline, circles, rays))
    assert scored(cells).passed == 6 * 27
    assert scorer.measured_shape_factor(cells) == pytest.approx(2 * pi / log(4), rel=0.005)


def test_the_lines_of_a_traced_net_score_as_its_own_cells_do():
    geometry = {"outline": square(2, "cold"), "holes": [circle(0.2, 0.1, 0.3, "hot")]}
    net = fluxplot.solve(geometry).net(8)
    box = line(-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j, -1 - 1j)
    outline = Outline(hot=[round_line(0.3, 0.2 + 0.1j)], cold=[box], insulated=[])
    isotherms = [xy @ [1, 1j] for xy in net.isotherms]
    adiabats = [xy @ [1, 1j] for xy in net.adiabats]
    cells = cut_into_cells(DrawnNet(outline, isotherms, adiabats))
    assert len(cells.sides) == len(net.cells)
    assert scorer.measured_shape_factor(cells) == pytest.approx(net.measured_S, rel=1e-3)
    assert np.sort(scorer.measure(cells.sides).dx) == pytest.approx(sorted(cell.dx for cell in net.cells), rel=0.005)


def test_scoring_imports_nothing_of_the_solver():
    code = "import sys, fluxplot.net.drawn; print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "fluxplot.net.scorer" in modules
    assert [name for name in modules if name.startswith(("fluxplot.solver", "fluxplot.mesh"))] == []
