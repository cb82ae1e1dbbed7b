"""A file gives the same problem however it was saved or typed, or else an error that names the line and cause."""

import codecs
import re
import subprocess
import sys

import numpy as np
import pytest

from fluxplot.errors import GeometryError
from fluxplot.problem import Circle, Convection, HeatFlux, HeatRate, Insulated, Isothermal, Problem, Rectangle
from fluxplot.reading import load

TEXT = """\
parameters: {w: 1, D: 0.25}
k: 150
boundaries: {hot: 75 °C, cold: -25}
outline:
  rectangle: {center: [0, 0], size: [w, w]}
  boundary: cold
holes:
  - circle: {center: [0, 0], diameter: D}
    boundary: hot
"""
BLOCK = Problem(
    outline=Rectangle(center=(0, 0), size=(1, 1), boundary="cold"),
    holes=[Circle((0, 0), 0.125, "hot")],
    boundaries={"hot": 75, "cold": -25},
    k=150,
    parameters={"w": 1, "D": 0.25},
    title="block",
)
SQUARE = "outline: {rectangle: {x: [0, 1], y: [0, 1]}}\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_endings(read, encoding, newline):
    problem = read(TEXT.replace("\n", newline).encode(encoding))
    assert problem == BLOCK
    assert problem.holes[0].where == "block.yaml, line 8"


def test_windows_1252_is_remarked_on_and_its_letters_warned_of(read):
    signs = read(TEXT.encode("cp1252"))
    assert signs.boundaries == BLOCK.boundaries
    assert "Windows-1252" in signs.remarks[0]
    assert not signs.warnings
    mixed = read(TEXT.encode() + "title: Wärme".encode("cp1252"))
    assert (mixed.title, mixed.boundaries) == ("Wärme", BLOCK.boundaries)
    assert "line 10" in mixed.warnings[0]
    assert "UTF-8" in read(f"{SQUARE}title: アオ".encode("cp932")).warnings[0]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (" ", "\xa0"),
        ("-25", "−25"),
        ("-25", "–25"),
        ("  - circle", "  – circle"),
        ("boundary: hot", "boundary: “hot”"),
        ("diameter: D", "diameter: ‘D’"),
        ("boundary: hot", "BOUNDARY: Hot"),
        ("boundary: hot", "bc: ｈｏｔ"),
        ("center", "Centre"),
        ("k:", "Thermal Conductivity:"),
        ("k: 150", "k:\t150\t\n\t\n\t# steel"),
        ("k: 150", "k: 150\nversion: 1.0\nunits: Metres\ntemperature-units: °C\naxisymmetric: no\nslits:"),
        ("size: [w, w]", "width: w, height: w"),
        ("[0, 0]", "{x: 0, y: 0}"),
        ("[0, 0]", "[0,0]"),
        ("[0, 0]", "(0, 0)"),
        ("[w, w]", "(sqrt(w)*(w), (w + w)/2)"),
        ("center: [0, 0], ", ""),
        ("k: 150", "k:150"),
        ("k: 150", "thermal conductivity:150 # k:1"),
        ("D: 0.25", "D:0.25"),
        (": ", ":"),
        ("{w: 1, D: 0.25}", "\n  w:1\n  D:0.25"),
        ("D}\n    boundary: hot", "D, boundary: hot}"),
        ("rectangle: {center: [0, 0], size: [w, w]}", "square: {side: w}"),
        ("rectangle: {center: [0, 0], size: [w, w]}", "square: {size: w}"),
        ("rectangle: {center: [0, 0], size: [w, w]}", "square: w"),
        ("rectangle", "square"),
        ("k: 150", "k: 150\ntitle: null\nnotes: ~"),
        ("diameter: D", "<<: {radius: D/2, center: [5, 5]}"),
        ("  - circle", "    circle"),
        (TEXT, f"```yaml\n---\n{TEXT}---\n```\n\x1a"),
    ],
)
def test_other_ways_to_type_it(read, old, new):
    assert read(TEXT.replace(old, new)) == BLOCK


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("  boundary: cold", "\tboundary: cold", 6, "tab.*spaces"),
        ("  boundary: cold", "boundary: cold", 6, "indentation"),
        ("k: 150", "k:", 2, "no value"),
        ("k: 150", "k: 1,5", 2, "comma"),
        ("k: 150", "k: 0", 2, "positive"),
        ("k: 150", "k: 150\nConductivity: 15", 3, "twice.*line 2"),
        ("k: 150", "conductivty: 150", 2, "conductivty.*'k'"),
        ("k: 150", "k: !!python/name:os.getcwd", 2, "tag"),
        ("k: 150", "k: *steel", 2, "alias"),
        ("k: 150", "k: \x07", 2, "control character"),
        ("k: 150", "title: Problem 4: a block", 2, "quotes"),
        ("k: 150", "title: 'Block", 2, "quote"),
        ("k: 150", "version: 2\nsources: []", 2, "version 2"),
        ("k: 150", "units: furlong", 2, "m, cm, mm"),
        ("k: 150", "far: cold", 2, "axisymmetric"),
        ("k: 150", "plot: {increments: 201}", 2, "200"),
        ("k: 150", "---", 3, "second YAML document"),
        ("D: 0.25", "D: 0,25", 1, "comma"),
        ("D: 0.25", "D: 0.25, D: 0.3", 1, "twice"),
        ("-25", "-300", 3, "absolute zero"),
        ("-25", "{ambient: 5}", 3, "ambient, h"),
        ("-25", "{ambient: 5, h: -1}", 3, "positive"),
        ("cold: -25", "insulated: 5", 3, "redefined"),
        ("[w, w]", "[w, w", 5, "bracket"),
        ("[w, w]", "[1,5, 2,5]", 5, "comma"),
        ("[w, w]", "[1,000]", 5, "comma"),
        ("[w, w]", "(1 1)", 5, "square"),
        ("[w, w]", "[w, inf]", 5, "finite"),
        ("diameter: D", "diamter: D", 8, "diamter.*diameter"),
        ("diameter: D", "diameter: d", 8, "'d'.*'D'"),
        ("diameter: D", "diameter: D, radius: D", 8, "exactly one"),
        ("boundary: hot", "boundary: hott", 9, "hott.*'hot'"),
        ("boundary: hot", "boundary:", 9, "no value"),
        (
            "circle: {center: [0, 0], diameter: D}",
            "path:\n    - [0, 0]\n    - {through: [1, 1], to: [2, 2]}",
            10,
            "collinear",
        ),
        (TEXT, "# nothing\n", 1, "empty"),
    ],
)
def test_errors_name_the_line_and_the_cause(read, old, new, line, cause):
    with pytest.raises(GeometryError, match=rf"^block.yaml, line {line}: .*{cause}"):
        read(TEXT.replace(old, new))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"#" * (10 * 2**20 + 1), "10 MB"),
        ("outline: " + "[" * 60 + "]" * 60, "deeper"),
        ("outline: " + "[" * 100_000, "deeper"),
        ("a0: &a0 [1, 1]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(40)), "alias"),
        ("outline: &a [*a]", "alias"),
        ("k: !%c0%80 1", "tag|escape"),
        ("outline: {polygon: [&p [0, 0]" + ", *p" * 50_001 + "]}", "50,000"),
        (b"{\\rtf1 k: 1}", "plain text"),
        (codecs.BOM_UTF16_LE + b"k\0:", "UTF-16"),
        (TEXT.encode("gbk"), "UTF-8"),
    ],
    ids=lambda value: value if len(value) < 12 else "",
)
def test_limits_and_files_that_are_not_yaml(read, content, cause):
    with pytest.raises(GeometryError, match=cause):
        read(content)


def test_a_missing_file_and_a_folder(tmp_path):
    (tmp_path / "wall.yaml.txt").write_text(SQUARE)
    with pytest.raises(GeometryError, match=re.escape("Did you mean 'wall.yaml.txt'")):
        load(tmp_path / "wall.yaml")
    with pytest.raises(GeometryError, match="cannot be read"):
        load(tmp_path)


def test_words_that_yaml_would_convert_are_names_and_text(read):
    problem = read(
        "title: 1.10\nboundaries: {on: 5, no: 6, 1: 7}\nprobes: {null: [0, 0], 007: [0, 0]}\n"
        "outline: {polygon: [[0, 0], [1, 0], [1, 1], [0, 1]], boundary: [ON, no, 1, Adiabatic]}"
    )
    assert problem.outline.boundary == ("on", "no", "1", "insulated")
    assert (problem.title, list(problem.probes)) == ("1.10", ["null", "007"])


def test_every_condition(read):
    forms = "a: {T: 5}, b: {ambient: 5, h: 8}, c: {ambient: 5, resistance: 0.125}, d: {heat_flux: 2}, e: {heat_rate: 0}"
    boundaries = read(f"{SQUARE}boundaries: {{{forms}, f: adiabatic}}").boundaries
    expected = [Isothermal(5), Convection(5, 8), Convection(5, 8), HeatFlux(2), HeatRate(0), Insulated()]
    assert [boundaries[name] for name in "abcdef"] == expected


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        ("{hot: 75", "{hott: 75", "'hott'.*no edge.*'hot' keeps"),
        ("k: 150", "length: 2\naxisymmetric: true", "line 2.*ignored"),
        ("75 °C", "300 K + 50", "level, 26.85 C"),
        ("k: 150", "k: [1,5]", "two conductivities"),
        ("k: 150", "k: 1 + sin(30)", "radians"),
        ("k: 150", "k_angle: pi/4", "degrees"),
    ],
)
def test_doubtful_input_is_warned_of(read, old, new, warning):
    (sentence,) = read(TEXT.replace(old, new)).warnings
    assert re.search(warning, sentence)


def test_a_mapping_may_hold_tuples_and_arrays():
    mapping = {
        "title": "block",
        "parameters": {"w": np.int64(1), "D": np.float32(0.25)},
        "k": np.array(150.0),
        "axisymmetric": np.False_,
        "boundaries": {"hot": "167 F", "cold": -25},
        "outline": {"rectangle": {"center": np.zeros(2), "size": ("w", "w")}, "boundary": "cold"},
        "holes": ({"circle": {"center": (0, 0), "diameter": "D"}, "boundary": "hot"},),
    }
    assert load(mapping) == BLOCK
    with pytest.raises(GeometryError, match=r"^holes\[0\].circle.diameter: .*positive"):
        load(mapping, {"D": -1})
    mapping["holes"] = [mapping]
    with pytest.raises(GeometryError, match="deeper"):
        load(mapping)


def test_a_problem_is_returned_as_it_is():
    assert load(BLOCK) is BLOCK
    with pytest.raises(GeometryError, match="cannot be changed"):
        load(BLOCK, {"D": 0.3})


def test_usual_files_need_no_heavy_library():
    code = (
        "import sys; from fluxplot.reading import load;"
        "load({'k': '2 Btu/(hr ft degF)', 'outline': {'circle': {'center': [0, 0], 'radius': '2 mm*sqrt(2)'}}});"
        "print('pint' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False\n"
