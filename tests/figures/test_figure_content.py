import math
import re

import numpy as np
import pytest
from figure_reading import color_at, pixels, place_of, texts
from figure_sections import BLOCK, BOARD, GROUND, PLATE, SECTIONS, SLAB, STRIP, box, disc

import fluxplot
from fluxplot.drawing import draw_isotherms, draw_thumbnail

RING = {
    "boundaries": {"hot": 100, "cold": 0},
    "outline": disc(0, 0, 8, "cold"),
    "holes": [disc(0, 0, 2, "hot")],
}


def ring_temperature(point):
    return 100 * math.log(4 / math.hypot(*point)) / math.log(4)


def test_the_caption_has_the_textbook_example():
    """Example 4S.1. Table 4.1 gives 2π·2 / ln(1.08 / 0.25) = 8.588 m."""
    shown = "\n".join(texts(fluxplot.render(BLOCK, 6).figure))
    assert re.search(r"S = 8 × M ℓ / N = 8 × 3\.2\d × 2 m / 6 ≈ 8\.6\d? m", shown)
    for part in "S = 8.59500 m", "does not check it", "case 6", "8.588 m", "64.46 kW", "1/8", "75 °C", "25 °C":
        assert part in shown


def test_a_loose_tolerance_prints_few_digits_and_bounds_that_hold():
    shown = "\n".join(texts(fluxplot.render(RING, tol=1e-2).figure))
    value, lower, upper = re.search(r"S = ([\d.]+) m, between ([\d.]+) and ([\d.]+)", shown).groups()
    assert value.startswith("4.5") and len(value) <= len("4.53")
    assert float(lower) <= float(value) <= float(upper)
    assert float(lower) <= 2 * math.pi / math.log(4) <= float(upper)


def test_the_squares_figure_has_the_measured_shape_factor():
    """A ring of radii 1 and 4 has S = 2π / ln 4 = 4.532."""
    shown = "\n".join(texts(fluxplot.render(RING, 12).figures["squares"]))
    assert re.search(r"S ≈ 4\.5[34] m .* from a ruler alone", shown)


def test_each_isotherm_label_stands_at_its_temperature():
    figure = fluxplot.render(RING, 5).figure
    for level in 20, 40, 60, 80:
        assert ring_temperature(place_of(figure, str(level), figure.axes[1])) == pytest.approx(level, abs=0.5)


def test_chosen_isotherms_stand_at_their_temperatures_on_both_sides_of_a_swapping_mirror():
    solution = fluxplot.solve(SLAB)
    figure = draw_isotherms(solution, [15, 50, 70])
    # The 50 stands just beside its isotherm, which is the line of symmetry.
    assert 0.04 < 2 - place_of(figure, "50", figure.axes[0])[0] < 0.1
    for level in 15, 70:
        assert 100 - 25 * place_of(figure, str(level), figure.axes[0])[0] == pytest.approx(level, abs=0.5)
    with pytest.raises(fluxplot.GeometryError, match="between 0 °C and 100 °C"):
        draw_isotherms(solution, [120])


def test_lanes_are_numbered_in_turn_and_the_last_has_its_fraction():
    figure = fluxplot.render(SLAB, 4, symmetry=False).figure
    heights = np.array([place_of(figure, text, figure.axes[0])[1] for text in ("1", "2", "0.50")])
    assert (heights if heights[0] < 1 else 2.5 - heights) == pytest.approx([0.5, 1.5, 2.25], abs=0.02)
    assert "3" not in texts(figure)


def test_the_fill_runs_from_red_to_blue_and_leaves_the_hole_white():
    figure = fluxplot.render(RING, 5).figure
    image, direction = pixels(figure), np.array([-0.96, -0.28])
    hole, *bands = (color_at(figure, image, figure.axes[0], r * direction) for r in (0.8, 1.15, 2.0, 3.5))
    hot, middle, cold = (red - blue for red, _, blue in bands)
    assert hot > middle + 30 > cold + 60
    assert hot > 0 > cold
    assert list(hole) == [255, 255, 255]


def test_squares_marks_the_corner_cell_that_fails():
    figure = fluxplot.render(BLOCK, 6).figures["squares"]
    image = pixels(figure)
    corner, side = (color_at(figure, image, figure.axes[1], point) for point in ((0.48, 0.44), (0.47, 0.03)))
    assert corner[0] > corner[2] + 80
    assert side[0] < side[2]
    assert {"a", "b", "c", "d"} <= set(texts(figure))


def test_the_map_gives_the_sides_of_the_rectangle():
    shown = texts(fluxplot.render(SLAB, 8, symmetry=False).figures["map"])
    assert any(text.startswith("5.000 lanes by 8 increments") for text in shown)
    assert [shown.count(corner) for corner in "ABCD"] == [2, 2, 2, 2]


def test_an_infinite_shape_factor_is_said_and_not_counted():
    shown = "\n".join(texts(fluxplot.render(PLATE).figure))
    assert re.search(r"infinite: hot touches cold at \([01], 1\)", shown)
    assert "S =" not in shown


def test_conditions_materials_and_every_probe_are_named():
    plot = fluxplot.render(BOARD, tol=1e-4)
    shown = "\n".join(texts(plot.figure))
    for part in "T∞ = −20 °C", "900 W/m²", "40 W in", "steel: k = 20 W/(m·K)", "cells are square":
        assert part in shown
    for name, value in plot.solution.probes.items():
        assert float(re.search(rf"{name}: (\S+) °C", shown)[1].replace("−", "-")) == pytest.approx(value, abs=0.06)


@pytest.mark.parametrize(("section", "is_cut"), [(GROUND, True), (SECTIONS["window"], True), (RING, False)])
def test_the_key_says_when_the_solid_goes_on(section, is_cut):
    assert ("the solid goes on" in texts(fluxplot.render(section, tol=1e-3).figure)) == is_cut


def test_a_window_is_kept_and_shows_the_copy_of_the_section_within_it():
    figure = fluxplot.render(SECTIONS["window"], tol=1e-3).figure
    assert len(figure.axes) == 2
    assert (*figure.axes[0].get_xlim(), *figure.axes[0].get_ylim()) == pytest.approx((-0.3, -0.05, -0.2, 0.1))


def test_a_window_that_only_touches_the_section_shows_the_body_alone():
    assert len(fluxplot.render(SLAB | {"plot": {"window": {"x": [2, 3], "y": [0, 2]}}}).figure.axes) == 1


def test_heat_that_passes_through_a_boundary_is_explained():
    """A disc at the temperature that it would float to takes no net heat, but lanes start on it."""
    section = SLAB | {"boundaries": {"hot": 100, "cold": 0, "warm": 50}, "holes": [disc(2, 1, 1, "warm")]}
    assert any(
        "enters and leaves" in text for text in texts(fluxplot.render(section, 10, tol=1e-3, symmetry=False).figure)
    )
    assert not any("enters and leaves" in text for text in texts(fluxplot.render(SLAB).figure))


def test_a_thin_body_gets_a_close_up_of_its_one_feature():
    figure = fluxplot.render(STRIP, tol=1e-3).figure
    left, right = figure.axes[-1].get_xlim()
    assert 15 < left < 19.8 < 20.2 < right < 25
    assert "Close-up" not in texts(fluxplot.render(SLAB).figure)


def test_a_scale_bar_in_metres_turns_to_nanometres():
    figure = fluxplot.render({"outline": box([0, 3e-8], [0, 2e-8], {"top": "hot", "bottom": "cold"})}).figure
    assert any(re.fullmatch(r"\d+ nm", text) for text in texts(figure))


def test_a_thumbnail_has_a_picture_and_no_text():
    plot = fluxplot.render(GROUND, tol=1e-3)
    figure = draw_thumbnail(plot.solution, plot.net)
    assert texts(figure) == []
    assert (pixels(figure) < 250).any(axis=2).mean() > 0.4


def test_the_caption_says_when_the_section_holds_half_the_increments():
    assert "the section holds 4 of its 8 increments" in "\n".join(texts(fluxplot.render(SLAB, 8).figure))
    assert "the section holds" not in "\n".join(texts(fluxplot.render(RING, 8).figure))


def test_the_tables_value_is_not_given_to_the_area():
    sphere = {"axisymmetric": True, "far": "cold", "outline": box([0, math.inf], [-math.inf, math.inf], {})}
    figure = fluxplot.render(sphere | {"holes": [disc(0, 0, 1, "hot")]}, tol=1e-3).figure
    assert "A = πD², gives S = 6.28" in "\n".join(texts(figure))


def test_the_map_names_a_corner_that_is_out_of_view():
    assert re.search("leaves out [A-D]$", "\n".join(texts(fluxplot.render(GROUND).figures["map"])), re.MULTILINE)


def test_no_line_of_symmetry_puts_a_minus_sign_before_a_temperature():
    figure = fluxplot.render(BLOCK, 6).figure
    image, axes = pixels(figure), figure.axes[0]
    along = [color_at(figure, image, axes, (x, 0)) for x in np.linspace(-0.11, -0.085, 20)]  # the hole's r is 0.125
    assert np.min(along) > 240
