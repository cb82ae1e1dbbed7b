"""What a sweep's chart plots, read back from its axes."""

import numpy as np
import pytest

from fluxplot.drawing import save_figure
from fluxplot.drawing.figures.chart import draw_chart
from fluxplot.reading.examples import find_example
from fluxplot.results.sweep import Point, plan_sweep

pytestmark = pytest.mark.usefixtures("one_core")


def chart(source, **vary):
    sweep = plan_sweep(source, vary, tol=1e-4)
    return draw_chart(sweep, list(sweep.points()))


def labels(legend):
    return [text.get_text() for text in legend.get_texts()]


def test_an_approximate_formula_stands_beside_S_with_its_deviation_below():
    upper, lower = chart(find_example("table-11-square-channel"), W=[3, 2]).axes
    converged, _, formula = (line.get_ydata() for line in upper.lines)
    # The exact value for W/w = 2, by conformal mapping.
    assert converged[0] == pytest.approx(10.2341, rel=1e-4)
    assert formula == pytest.approx(2 * np.pi / (0.93 * np.log([2, 3]) - 0.05))
    assert lower.lines[-1].get_ydata() == pytest.approx(100 * (formula / converged - 1))
    assert lower.get_xlabel() == "W, with w = 1"


def test_a_grid_has_a_curve_for_each_value_and_marks_what_failed(pipe):
    figure = chart(pipe, R=["2 cm", 30], r=[5, 10, 25])
    [axes] = figure.axes
    assert labels(axes.get_legend()) == ["R = 20 mm", "R = 30 mm"] and "No finite result" in labels(figure.legends[0])
    assert axes.lines[0].get_ydata() == pytest.approx([*4 * np.pi / np.log([4, 2]), np.nan], rel=1e-4, nan_ok=True)
    assert list(axes.lines[1].get_xdata()) == [25]


def test_without_a_shape_factor_it_shows_the_conductance(pipe):
    pipe.write_text(pipe.read_text().replace("cold: 0", "cold: {ambient: 0, h: 50}"))
    [axes] = chart(pipe, r=[5, 10]).axes
    resistance = np.log([4, 2]) / (2 * np.pi * 3 * 2) + 1 / (50 * 2 * np.pi * 0.02 * 2)
    assert "Conductance" in axes.get_ylabel() and axes.lines[0].get_ydata() == pytest.approx(1 / resistance, rel=1e-4)


@pytest.mark.parametrize("values", [[5], [0, -1]])
def test_one_point_or_none_still_draws_and_the_title_stays_text(pipe, values):
    pipe.write_text(pipe.read_text() + "title: From $5 to $x^^")
    save_figure(chart(pipe, r=values), pipe.with_suffix(".svg"))
    assert "From $5 to $x^^" in pipe.with_suffix(".svg").read_text(encoding="utf-8")


def test_a_point_that_missed_the_tolerance_shows_its_bounds(pipe):
    sweep = plan_sweep(pipe, {"r": [5, 10]})
    reports = (
        {"S": 9.0, "S_bounds": [8.9, 9.1], "converged": True},
        {"S": 18.0, "S_bounds": [17, 19], "converged": False},
    )
    points = [Point(n, (5 + 5 * n,), report | {"parameters": {}}) for n, report in enumerate(reports)]
    [bar] = draw_chart(sweep, points).axes[0].collections
    assert bar.get_segments()[0].tolist() == [[10, 17], [10, 19]]
