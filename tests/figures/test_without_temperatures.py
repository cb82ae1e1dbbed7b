"""Undeclared `hot` and `cold` are T₁ and T₂, and no figure or report gives them units."""

import pickle
import re
from dataclasses import replace

import pytest
from figure_reading import texts
from figure_sections import ACROSS, box, disc

import fluxplot
from fluxplot import Problem, Rectangle
from fluxplot.gallery.summary import summarise
from fluxplot.reports.amounts import Amounts
from fluxplot.reports.report import report_rows

# T falls linearly from left to right, and S = ℓ / 2.
SLAB = {"outline": box([0, 2], [0, 1], ACROSS), "probes": {"P": [0.5, 0.3]}}


def report(source):
    plot = fluxplot.render(source, 4)
    return "\n".join(text for _, text in report_rows(plot.solution, plot.net))


def test_no_figure_or_report_has_degrees_or_watts():
    plot = fluxplot.render(SLAB, 4)
    pages = ["\n".join(texts(figure)) for figure in plot.figures.values()]
    for page in [*pages, report(SLAB)]:
        assert "T₁" in page and "T₂" in page
        assert not re.search(r"°C|\d [mk]?W|K/W", page), page
    for expected in ("ΔT/4 apart", "0.250 kℓΔT in each lane", "P: T₂ + 0.750 ΔT", "0.5000 kℓΔT"):
        assert expected in pages[0]
    assert summarise(plot.solution, plot.net).q == "0.5000 kℓΔT"
    assert plot.to_dict()["temperatures"] == {"hot": 1, "cold": 0}


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"length": 3}, "q = 0.5000 kℓΔT"),
        ({"length": 3}, "R = 2.00000 / (kℓ)"),
        ({"temperature_units": "F"}, "q = 0.5000 kℓΔT"),
        ({"k": 4, "length": 3}, "q = 6.000 W/K × ΔT, or q′ = 2.000 W/(m·K) × ΔT"),
        ({"k": 4, "temperature_units": "F"}, "q = 2.000 W/K × ΔT"),
        # A disk of radius 2 and thickness 1 has S = 4π.
        ({"axisymmetric": True, "outline": box([0, 2], [0, 1], {"top": "hot", "bottom": "cold"})}, "q = 12.57 m × kΔT"),
        ({"boundaries": {"hot": 1, "cold": 0}}, "q = 0.5000 W"),
        ({"boundaries": {"hot": 80}}, "cold at 0 °C by default"),
        ({"boundaries": {"Hot": 80, "COLD": 20}}, "q = 30.00 W"),
        ({"holes": [disc(1, 0.5, 0.2, {"heat_rate": 5})]}, "hot at 1 °C by default"),
        ({"holes": [disc(1, 0.5, 0.2, {"heat_rate": 0})]}, "hole1 at T₂ + 0.5"),
    ],
)
def test_the_report_says(keys, expected):
    assert expected in report(SLAB | keys)


def test_copies_of_a_problem_stay_symbolic_until_they_get_a_temperature():
    problem = Problem(Rectangle(size=(2, 1), boundary=ACROSS))
    for copy in (problem, replace(problem, k=2), pickle.loads(pickle.dumps(problem))):
        assert Amounts(copy).is_symbolic
    warmer = replace(problem.boundaries["hot"], temperature=75)
    assert not Amounts(replace(problem, boundaries={"hot": warmer})).is_symbolic
    assert problem.boundaries["hot"] == fluxplot.Isothermal(1)
