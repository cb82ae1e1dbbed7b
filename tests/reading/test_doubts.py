"""A file that may not say what was meant gets one warning, and a file that does gets none."""

import re

import pytest

from fluxplot.reading import load
from fluxplot.reading.examples import bundled

BLOCK = "outline: {square: 400, boundary: {left: hot, right: cold}}\n"
US = "units: in\ntemperature_units: F\n"


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("parameters: {k: 150, hot: 75, cold: 25}", "'k', 'hot', 'cold' are not used.*'k: k'.*'hot: hot'"),
        ("parameters: {k: 150}\nnotes: Here k is that of aluminium.", "'k' is not used"),
        ("parameters: {a: 1, b: 2*a}", "The parameter 'b' is not used"),
        ("parameters: {m: 2}\nlength: 2 m", "'m' is not used"),
        ("parameters: {hot: 75}\nboundaries: {cold: hot - 50}", "'hot' keeps its built-in 1.*'hot: hot'"),
        ("units: mm\nlength: 1", "'1 m' or '1 mm'"),
        ("units: cm\nparameters: {L: 2.5}\nlength: L", "'2.5 m' or '2.5 cm'"),
        (US + "k: 26", r"'k'.*W/\(m·K\).*Btu"),
        (US + "k: [26, 13]", "'k'"),
        (US + "regions: {square: 1, k: 2}", "'k'"),
        (US + "parameters: {h: 2}\nboundaries: {hot: {h: h, T: 70}}", "'h'"),
        (US + "boundaries: {hot: {resistance: 0.68, T: 70}}", "'resistance'"),
        (US + "boundaries: {hot: {heat_flux: 5}}", "'heat_flux'"),
        (US + "boundaries: {hot: {heat_rate: 5}}", "'heat_rate'"),
        ("length: 2 ft\nboundaries: {hot: 212 °F}\nk: 26", "'k'"),
        ("parameters: {m: 0.5}\nprobes: [[2m, m]]", r"'2m'.*\*m"),
        ("parameters: {C: 30}\nk: C\nboundaries: {hot: 2C}", r"'2C'.*\*C"),
        ("length: 250 Mm", "Mm is read as mm.*megametre"),
        ("k: 1 W/MmK", "Mm is read as mm"),
        ("length: 5 Nm", "Nm is read as nm"),
        ("boundaries: {1: 75}\nholes: [{square: 1, boundary: {left: 1, right: 3}}]", "No boundary is named 3"),
    ],
)
def test_doubtful_files(read, text, warning):
    (sentence,) = read(BLOCK + text).warnings
    assert re.search(rf"^block.yaml, line \d: .*{warning}", sentence)


@pytest.mark.parametrize(
    "text",
    [
        "parameters: {a: 1, b: 2*a}\nk: b",
        "parameters: {T1: 5}\nholes: {square: 1, boundary: T1}",
        "parameters: {N: 5}\nplot: {increments: N}",
        "parameters: {price: 5}\nexercise: {questions: {ask: Cost, answer: q*PRICE}}",
        "parameters: {rho: 5}\nnotes: The density rho is kept for the mass.",
        "units: mm\nlength: 1000",
        "units: mm\nlength: 1 mm",
        "units: mm\nparameters: {L: 1 m}\nlength: L",
        "units: ft\nlength: 1",
        "length: 1",
        US + "k: 26 W/mK\nboundaries: {hot: {heat_rate: 0}, cold: 70}",
        "units: in\nk: 26",
        "units: mm\nk: 26\nlength: 2 ft\nboundaries: {hot: 212 °F}",
        "parameters: {m: 0.5}\nprobes: [[2 m, 2*m]]\nlength: 2mm",
        "parameters: {W: 2}\nlength: W\nboundaries: {hot: {heat_rate: 50W}}",
        "length: 250 MM",
    ],
)
def test_sound_files(read, text):
    assert read(BLOCK + text).warnings == ()


def test_setting_a_parameter_makes_no_other_unused(read):
    assert read(BLOCK + "parameters: {a: 1, b: 2*a}\nk: b", b=3).warnings == ()
    assert read(BLOCK + "parameters: {a: 1, b: 2}\nk: b", b="3*a").warnings == ()
    assert "'a' is not used" in read(BLOCK + "parameters: {a: 1}", a=3).warnings[0]


@pytest.mark.parametrize("path", bundled(), ids=lambda path: path.stem)
def test_the_bundled_files_raise_no_doubt(path):
    assert load(path).warnings == ()
