import pytest
from figure_reading import labels, layout_faults
from figure_sections import BLOCK, SECTIONS

import fluxplot
from fluxplot.drawing import draw_check
from fluxplot.reports.checking import inspect


@pytest.mark.parametrize("name", SECTIONS)
def test_no_label_covers_another_or_leaves_the_page(name):
    plot = fluxplot.render(SECTIONS[name], tol=1e-3)
    problem = plot.solution.problem
    for kind, figure in {**plot.figures, "check": draw_check(problem, *inspect(problem))}.items():
        assert len(labels(figure)) > 8
        assert layout_faults(figure) == [], kind
        for axes in figure.axes:
            (x0, y0), (x1, y1) = axes.transData.transform([(0, 0), (1, 1)])
            assert x1 - x0 == pytest.approx(y1 - y0, rel=1e-5), "true aspect"


def test_the_search_for_layout_faults_finds_them():
    figure = fluxplot.render(BLOCK, 6, tol=1e-3).figure
    title, second, third = labels(figure)[:3]
    second.set_position(title.get_position())
    third.set_x(-5)
    faults = layout_faults(figure)
    assert any("is on" in fault for fault in faults)
    assert any("is cut" in fault for fault in faults)
