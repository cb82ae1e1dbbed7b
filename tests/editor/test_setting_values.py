"""Numbers keep their units, and N is written in the style around it."""

import pytest

from fluxplot import GeometryError
from fluxplot.editor.edits.geometry_text import GeometryText
from fluxplot.editor.edits.increments import set_increments
from fluxplot.editor.edits.numerals import renumber


def set_parameter(typed, name, value):
    text = GeometryText(typed)
    return text.typed.edited([renumber(text, text.file["parameters"].named("")[name], value)])


@pytest.mark.parametrize(
    ("before", "value", "after"),
    [
        ("0.25", 0.3, "0.3"),
        ("250 mm", 0.3, "300 mm"),
        ("250mm", 0.1 + 0.2, "300mm"),
        ("'2 3/8 in'", 0.0762, "'3 in'"),
        ('3/4"', 0.0127, '0.5"'),
        ("5 ft 3 in", 1.524, "60 in"),
        ("1.5×10⁻³", 0.002, "0.002"),
        ("−2", -3, "-3"),
        ("167 °F", 100, "212 °F"),
        ("300 K", 0, "273.15 K"),
        ("2 kW/m²", 500, "0.5 kW/m²"),
        ("50 W/m", 60, "60 W/m"),
        ("&bore 1", 2, "&bore 2"),
    ],
)
def test_a_parameter_keeps_its_unit(before, value, after):
    form = "# Größe 🔥\r\nparams:\r\n  w:1\r\n  D:\u00a0{}   # the bore\r\n"
    assert set_parameter(form.format(before), "D", value) == form.format(after)


def test_a_value_is_in_the_units_of_the_file():
    text = "units: mm\nparameters: {D: 2 cm}"
    assert set_parameter(text, "D", 35) == text.replace("2 cm", "3.5 cm")


def test_arithmetic_is_not_overwritten():
    with pytest.raises(GeometryError, match="Change n"):
        set_increments("parameters: {n: 2}\nplot: {increments: 2*n}", 5)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("", "plot: {increments: 8}\n"),
        ("# later", "# later\nplot: {increments: 8}\n"),
        ("k: 1  # steel\n\n# end\n", "k: 1  # steel\nplot: {increments: 8}\n\n# end\n"),
        ("notes: |\r\n  Two\r\n\r\n", "notes: |\r\n  Two\r\nplot: {increments: 8}\r\n\r\n"),
        ("{k: 1}", "{k: 1, plot: {increments: 8}}"),
        ("plot:\n", "plot: {increments: 8}\n"),
        ("plot: {N:5}", "plot: {N:8}"),
        ("plot: {style: print}", "plot: {style: print, increments: 8}"),
        ("plot:\n   style: print\nk: 1", "plot:\n   style: print\n   increments: 8\nk: 1"),
    ],
)
def test_increments_are_written_in_the_style_around_them(before, after):
    assert set_increments(before, 8) == after


@pytest.mark.parametrize("text", ["k: 1\n", "plot: {style: print}\n", "plot:\n  style: print\n"])
def test_increments_are_taken_out_again(text):
    assert set_increments(set_increments(text, 8), None) == text


def test_too_many_increments_are_refused():
    with pytest.raises(GeometryError, match="200"):
        set_increments("", 201)
