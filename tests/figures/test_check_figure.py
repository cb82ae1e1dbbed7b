import math

import numpy as np
import pytest
import shapely
from figure_reading import layout_faults, place_of, texts
from figure_sections import ACROSS, box, disc

import fluxplot
from fluxplot.drawing import draw_check
from fluxplot.reports.checking import inspect


def checked(section):
    problem = fluxplot.load(section)
    return draw_check(problem, *inspect(problem))


@pytest.mark.parametrize("way", [1, -1])
def test_edges_are_numbered_as_typed_whichever_way_round(way):
    points = [[10, 10], [14, 10], [15, 12], [12, 14], [9, 12]][::way]
    figure = checked({"outline": {"polygon": points, "boundary": ["hot", "insulated", "cold", *["insulated"] * 2]}})
    edges = [shapely.LineString(pair) for pair in zip(points, points[1:] + points[:1], strict=True)]
    for n in range(5):
        assert np.argmin(shapely.distance(edges, shapely.Point(place_of(figure, str(n + 1), figure.axes[0])))) == n


def test_each_hole_has_its_number_however_small_it_is():
    holes = [(1, 1, 1), (3, 1, 0.02), (2, 0.4, 0.1)]
    figure = checked({"outline": box([0, 4], [0, 2], ACROSS), "holes": [disc(*hole) for hole in holes]})
    for n, (x, y, _) in enumerate(holes, 1):
        assert math.dist(place_of(figure, f"hole {n}", figure.axes[0]), (x, y)) < 0.25


def test_a_fault_is_marked_where_it_is():
    figure = checked({"outline": {"polygon": [[0, 0], [3, 3], [3, 0], [0, 1]], "boundary": ["hot", "cold"] * 2}})
    assert math.dist(place_of(figure, "fault", figure.axes[0]), (0.75, 0.75)) < 0.4
    assert any("crosses" in text for text in texts(figure))
    assert "sound" not in texts(figure)


def test_a_hole_that_leaves_no_solid_is_still_drawn():
    shown = texts(checked({"outline": box([0, 1], [0, 1], ACROSS), "holes": [disc(0.5, 0.5, 5)]}))
    assert {"hole 1", "Fault"} <= set(shown)


def test_hundreds_of_edges_are_numbered_at_intervals():
    angles = np.linspace(0, math.tau, 400, endpoint=False)
    points = np.column_stack([np.cos(angles), np.sin(angles)]) * (1 + 0.1 * np.cos(7 * angles))[:, None]
    figure = checked({"outline": {"polygon": points.tolist(), "boundary": "cold"}, "holes": [disc(0, 0, 0.5, "hot")]})
    assert layout_faults(figure) == []
    for n in 100, 200, 300:
        assert math.dist(place_of(figure, str(n), figure.axes[0]), points[n - 1]) < 0.16
