"""Generation, joints, radiation and values that vary, as figures show them."""

import numpy as np
import pytest
from figure_reading import color_at, layout_faults, pixels, texts

import fluxplot
from fluxplot import GeometryError, drawing
from fluxplot.geometry.build import build_body

ROD = {
    "units": "mm",
    "k": 20,
    "boundaries": {"water": {"ambient": 300, "h": 30000}},
    "outline": {"circle": {"center": [0, 0], "radius": 6}, "boundary": "water"},
    "regions": [
        {
            "name": "fuel",
            "circle": {"center": [0, 0], "radius": 5},
            "k": 3,
            "generation": 2e8,
            "contact_resistance": 1e-4,
        }
    ],
}
SLAB = {
    "boundaries": {
        "sun": {"heat_flux": "600*y"},
        "roof": {"ambient": 10, "h": 8, "emissivity": 0.9, "surroundings": -20, "heat_flux": 400},
        "floor": "20 + 50*x",
    },
    "outline": {"rectangle": {"x": [0, 2], "y": [0, 1]}, "boundary": {"left": "sun", "top": "roof", "bottom": "floor"}},
}


def figure_of(geometry, name="plot", style="color"):
    solution = fluxplot.solve(geometry)
    return drawing.draw_figure(name, solution, solution.net(), style)


def check_of(geometry):
    problem = fluxplot.load(geometry)
    return drawing.draw_check(problem, build_body(problem), None)


@pytest.mark.parametrize("style", ["color", "print"])
def test_the_plot_of_a_fuel_rod_says_what_is_generated_and_why_there_is_no_count(style):
    figure = figure_of(ROD, style=style)
    words = " ".join(texts(figure))
    for phrase in ("generates 200 MW/m³", "R″ = 0.0001 m²·K/W", "hottest point", "803.3 °C", "each delivering", "no M"):
        assert phrase in words
    assert layout_faults(figure) == []


@pytest.mark.parametrize("name", ["temperature", "flux"])
def test_the_colour_maps_show_generation_and_joints(name):
    figure = figure_of(ROD, name)
    assert "contact resistance" in " ".join(texts(figure))
    assert layout_faults(figure) == []


@pytest.mark.parametrize("name", ["squares", "map"])
def test_figures_of_squares_say_why_they_do_not_exist(name):
    with pytest.raises(GeometryError, match="heat generation"):
        figure_of(ROD, name)


def test_the_fill_jumps_at_a_joint():
    wall = {
        "outline": {"rectangle": {"x": [0, 2], "y": [0, 1]}, "boundary": {"left": "hot", "right": "cold"}},
        "slits": [{"points": [[0.6, 0], [0.9, 1]], "contact_resistance": 6}],
    }
    figure = figure_of(wall)
    image = pixels(figure)
    heights = np.linspace(0.1, 0.9, 15)
    before, after = (
        np.median([color_at(figure, image, figure.axes[0], (x + 0.3 * y, y)) for y in heights], axis=0)
        for x in (0.57, 0.63)
    )
    assert before[0] > before[2] + 30  # red
    assert after[2] > after[0] + 15  # blue


@pytest.mark.parametrize("draw", [figure_of, check_of])
def test_radiation_and_formulas_are_labelled(draw):
    figure = draw(SLAB)
    words = texts(figure)
    assert {"20 to 120 °C", "0 to 600 W/m²", "T∞ = 10 °C, Tsur = −20 °C"} <= set(words)
    assert "floor: T = 20 + 50*x, 20 to 120 °C" in words
    assert any("radiation, Tsur = −20 °C, ε = 0.9; 400 W/m² in" in text for text in words)
    assert layout_faults(figure) == []


def test_an_edge_is_coloured_by_its_temperature():
    figure = check_of({"outline": {**SLAB["outline"], "boundary": {"bottom": {"temperature": "20 + 50*x"}}}})
    image = pixels(figure)
    cold, hot = (color_at(figure, image, figure.axes[0], (x, 0)) for x in (0.1, 1.9))
    assert cold[2] > cold[0] + 60
    assert hot[0] > hot[2] + 60
