"""What the figures of electrostatics show."""

import numpy as np
import pytest

import fluxplot
from benchmarks.electric_references import disk
from fluxplot.drawing.figures import full_drawing
from fluxplot.drawing.marks import Fill
from fluxplot.drawing.style import style_in


@pytest.mark.parametrize(("figure", "style"), [("plot", "color"), ("plot", "print"), ("flux", "color")])
def test_a_conductor_is_filled_and_a_void_is_not_and_the_peak_is_marked(figure, style):
    holes = [disk(1, (-2, 0), boundary="live"), disk(1, (2, 0))]
    solution = fluxplot.solve({"physics": "electrostatic", "outline": disk(4, boundary="ground"), "holes": holes})
    drawing = full_drawing(figure, solution, solution.net(), style)

    metal = style_in("electrostatic", style).metal
    [fill] = [mark for mark in drawing.panels[0].marks if isinstance(mark, Fill) and mark.brush == metal]
    rims = np.concatenate(fill.lines)
    assert abs(rims + 2).min() == pytest.approx(1, abs=0.01)
    assert abs(rims - 2).min() > 1.9
    assert {"peak field", "electrode"} <= {entry.text for group in drawing.key for entry in group}
    assert next(row.text for row in drawing.caption if row.label == "Peak field").endswith("at (−3, 0)")
