"""Shapes, conditions and materials are written in the style of the text around them."""

import random
from pathlib import Path

import pytest

import fluxplot
from fluxplot import Convection, GeometryError, HeatFlux, HeatRate, Insulated, Isothermal
from fluxplot.editor.edits.conditions import Setting, condition_on, declare, set_condition
from fluxplot.editor.edits.drawn import drawn_parts
from fluxplot.editor.edits.forms import CONDITIONS, PROPERTIES
from fluxplot.editor.edits.geometry_text import GeometryText
from fluxplot.editor.edits.materials import material_of, set_material
from fluxplot.editor.edits.outlines import named_edges
from fluxplot.editor.edits.parts import Part, part_named, parts_of
from fluxplot.editor.edits.shapes import add_shape, delete_part
from fluxplot.reading.entries import keys

GEOMETRIES = Path(__file__).parents[2] / "geometries"
TYPED = [path for path in sorted(GEOMETRIES.glob("*.yaml")) if "drawing" not in path.name]
PIPE = "{circle: {center: [0, 0], diameter: 1}, boundary: hot}"
BLOCK = "{rectangle: {x: [-1, 1], y: [-1, 1]}, boundary: cold}"
AIR = Setting(None, "convection", {"ambient": "20", "h": "8"})


@pytest.fixture
def load(tmp_path):
    def load(text):
        path = tmp_path / "section.yaml"
        path.write_text(text.typed.original, "utf-8")
        return fluxplot.load(path)

    return load


def with_pipe(text, role=None):
    return add_shape(GeometryText(text), "circle", [(0, 0), (0.5, 0)], role)[0].typed.original


def with_block(text):
    return add_shape(GeometryText(text), "rectangle", [(1, -1), (-1, 1)])[0].typed.original


def given(text, name, edge, setting):
    geometry = GeometryText(text)
    return set_condition(geometry, part_named(geometry, name), edge, setting).typed.original


def test_two_shapes_make_a_problem_in_either_order():
    expected = f"outline: {BLOCK}\nholes:\n  - {PIPE}\n"
    assert with_pipe(with_block("")) == expected
    assert with_block(with_pipe("")) == expected


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("holes:  # none yet\nk: 1\n", "holes:  # none yet\n  - PIPE\nk: 1\n"),
        ("holes: []\n", "holes: [PIPE]\n"),
        ("holes: [{square: 1},]", "holes: [{square: 1}, PIPE,]"),
        ("cutouts:\r\n- square: 1 # a\r\n# b\r\n", "cutouts:\r\n- square: 1 # a\r\n- PIPE\r\n# b\r\n"),
        ("hole: {square: 1}", "hole: [{square: 1}, PIPE]"),
        ("hole:\n  square:\n    side: 1\nk: 1", "hole:\n  - square:\n      side: 1\n  - PIPE\nk: 1"),
        ('{"k": 1}', '{"k": 1, holes: [PIPE]}'),
    ],
)  # fmt: skip
def test_a_hole_joins_any_form_of_list(before, after):
    assert with_pipe(before, "hole") == after.replace("PIPE", PIPE)


def test_a_new_hole_brings_no_built_in_temperature_among_real_ones():
    text = "boundaries: {inside: 20}\n"
    assert "boundary: insulated" in with_pipe(text, "hole")
    assert with_pipe(text + "hole: [{square: 1, bc: inside}]", "hole").count("inside") == 3


def test_a_flat_shape_is_refused():
    with pytest.raises(GeometryError, match="two different ends"):
        add_shape(GeometryText(""), "rectangle", [(0, 0), (0, 1)])


@pytest.mark.parametrize(
    ("before", "name", "after"),
    [
        ("holes:\n  - square: 1  # a\n    bc: hot\n  # b\n  - square: 2\n", "hole 1", "holes:\n  # b\n  - square: 2\n"),
        ("holes:\n- square: 1\n-\n  square: 2\nk: 1", "hole 2", "holes:\n- square: 1\nk: 1"),
        ("holes: [{square: 1}, {square: 2}]", "hole 1", "holes: [{square: 2}]"),
        ("holes: [{square: 1}, {square: 2}]", "hole 2", "holes: [{square: 1}]"),
        ("k: 1\nholes:\n  - square: 1\nlength: 2\n", "hole 1", "k: 1\nlength: 2\n"),
        ("outline:\n  square: 1\n", "outline", ""),
        ("probes: {A: [0, 0], B: [1, 1]}", "probe B", "probes: {A: [0, 0]}"),
    ],
)  # fmt: skip
def test_a_part_is_deleted(before, name, after):
    assert delete_part(GeometryText(before), name).typed.original == after


def test_an_anchor_that_is_in_use_is_not_deleted():
    text = GeometryText("holes: [{circle: &c {r: 1}}, {circle: *c}]")
    with pytest.raises(GeometryError, match="alias"):
        delete_part(text, "hole 1")


@pytest.mark.parametrize(
    ("before", "edge", "after"),
    [
        ("{square: 1}", None, "{square: 1, boundary: hot}"),
        ("{square: 1}", 3, "{square: 1, boundary: {left: hot}}"),
        ("{square: 1, bc: 5}", 0, "{square: 1, bc: {bottom: hot, right: 5, top: 5, left: 5}}"),
        ("{square: {side: 1, bc: {north: 5}}}", 2, "{square: {side: 1, bc: {north: hot}}}"),
        ("{box: {x: [0, inf], y: [0, inf]}, bc: 5}", 3,
         "{box: {x: [0, inf], y: [0, inf]}, bc: {bottom: 5, left: hot}}"),
        ("{circle: {r: 1}, bc: cold}", 1, "{circle: {r: 1}, bc: hot}"),
        ("{poly: [[0, 0], [1, 0], [0, 1]], bc: 5}", 1, "{poly: [[0, 0], [1, 0], [0, 1]], bc: [5, hot, 5]}"),
        ("{poly: [[0, 0], [1, 0], [0, 1]], bc: [1,2,3]}", 2, "{poly: [[0, 0], [1, 0], [0, 1]], bc: [1,2,hot]}"),
        ("{poly: [[0, 0], [1, 0], [0, 1]], bc: [1]}", 2, "{poly: [[0, 0], [1, 0], [0, 1]], bc: [1, insulated, hot]}"),
        ("{path: [[0, 0], [1, 0], {to: [0, 1]}]}", 0, "{path: [[0, 0], {to: [1, 0], boundary: hot}, {to: [0, 1]}]}"),
        ("{path: [[0, 0], [1, 0], {to: [0, 1]}]}", 1, "{path: [[0, 0], [1, 0], {to: [0, 1], boundary: hot}]}"),
        ("{path: [[0, 0], [1, 0], [0, 1]]}", 2, "{path: [[0, 0], [1, 0], [0, 1], {to: [0, 0], boundary: hot}]}"),
        ("{path: [[0, 0], [1, 0], {to: [0, 1], bc: 5}]}", None,
         "{path: [[0, 0], [1, 0], {to: [0, 1]}], boundary: hot}"),
        ("\n  square: 1\n  boundary:\n    left: 5\n    top: 6\nk: 1", None,
         "\n  square: 1\n  boundary:\n    hot\nk: 1"),
        ("[square: 1]", None, "[{square: 1, boundary: hot}]"),
    ],
)  # fmt: skip
def test_an_edge_gets_a_name(before, edge, after):
    assert given(f"outline: {before}", "outline", edge, Setting("hot")) == f"outline: {after}"


@pytest.mark.parametrize(
    ("form", "values", "condition"),
    [
        ("temperature", {"temperature": "212 °F"}, Isothermal(100)),
        ("convection", {"ambient": "air", "h": "8"}, Convection(20, 8)),
        ("resistance", {"ambient": "-5", "resistance": "0.04"}, Convection(-5, 25)),
        ("flux", {"heat_flux": "2 kW/m²"}, HeatFlux(2000)),
        ("rate", {"heat_rate": "50 W/m"}, HeatRate(50)),
    ],
)
def test_each_form_is_read_back_as_it_was_entered(form, values, condition, load):
    start = "parameters: {air: 20}\noutline: {circle: {r: 1}}"
    text = GeometryText(given(start, "outline", None, Setting(None, form, values)))
    assert load(text).boundaries["outline"] == condition
    assert condition_on(text, part_named(text, "outline"), 0) == Setting(None, form, values)


@pytest.mark.parametrize(
    ("typed", "form"),
    [
        ("100*sin(pi*x/2)", "temperature"),
        ("-x*y", "temperature"),
        ("{heat_flux: 2 kW/m² * exp(-x^2)}", "flux"),
        ("{ambient: 20 + y, h: 5}", "convection"),
        ("{emissivity: 0.8, surroundings: 20 - x}", "radiation"),
        ("{emissivity: 0.8, ambient: 20, flux: 300}", "radiation"),
        ("{T: 20, h: 5, eps: 0.8}", "combined"),
        ("{ambient: 20, h: 5, heat_flux: 300}", "combined"),
        ("{ambient: 20, resistance: 0.2, emissivity: 0.8, surroundings: 0}", "combined-resistance"),
    ],
)
def test_a_form_shows_the_whole_condition_and_applying_it_changes_nothing(typed, form):
    text = GeometryText(f"outline: {{circle: {{r: 1}}, boundary: {typed}}}")
    setting = condition_on(text, part_named(text, "outline"), 0)
    assert setting.form == form
    assert given(text.yaml, "outline", None, setting) == text.yaml


def test_an_optional_value_can_be_added_and_emptied(load):
    start = "outline: {circle: {r: 1}, boundary: {ambient: 20 + y, h: 5, emissivity: 0.8}}"
    values = {"ambient": "20 + y", "h": "5", "emissivity": "", "heat_flux": "300"}
    air = load(GeometryText(given(start, "outline", None, Setting(None, "combined", values)))).boundaries["outline"]
    assert (air.ambient.text, air.emissivity, air.heat_flux) == ("20 + y", 0, 300)


def test_a_region_gets_generation_and_contact_and_the_body_generation(load):
    text = GeometryText("outline: {circle: {r: 2}, boundary: 0}\nregions: [{circle: {r: 1}, k: 3}]\n")
    values = {"k": "3", "generation": "2 MW/m³", "contact_resistance": "1e-4"}
    text = set_material(set_material(text, "region 1", None, values), None, None, values)
    problem = load(text)
    assert (problem.generation, problem.contact_resistance) == (2e6, 0)
    assert (problem.regions[0].generation, problem.regions[0].contact_resistance) == (2e6, 1e-4)
    assert material_of(text, "region 1") == (None, values)


def test_the_forms_have_every_key_of_the_format():
    fields = {field.key for form in CONDITIONS for field in form.fields}
    assert fields == set(keys.CONDITION.words) - {"each"}
    assert {field.key for field in PROPERTIES} == set(keys.MATERIAL.words)


@pytest.mark.parametrize(
    ("h", "message"), [("", "empty"), ("-1", "positive"), ("3 mm", "length"), ("1} # {", "cannot be read")]
)
def test_a_bad_entry_is_refused(h, message):
    with pytest.raises(GeometryError, match=message):
        given(f"outline: {BLOCK}", "outline", 0, Setting(None, "convection", {"ambient": "1", "h": h}))


def test_a_temperature_is_not_taken_for_a_name():
    text = given("bcs: {1: 80}\nhole: {square: 1}", "hole 1", None, Setting(None, "temperature", {"temperature": "1"}))
    assert text.endswith("boundary: {temperature: 1}}")


def test_a_declared_condition_changes_only_where_it_differs():
    text = "boundaries:\n  air:\n    T: 20  # room\n    htc: 5  # still\n"
    assert declare(GeometryText(text), "air", AIR).typed.original == text.replace("5", "8")


def test_a_built_in_name_is_declared_when_it_is_changed(load):
    text = declare(GeometryText(f"outline: {BLOCK}"), "cold", AIR)
    assert load(text).boundaries["cold"] == Convection(20, 8)


def conditions_of(problem):
    """For each shape, the condition on each edge that has a length."""
    shapes = [problem.outline, *problem.holes]
    edges = [named_edges(Part("", "hole", None, shape)) for shape in shapes]
    return [[problem.boundaries.get(name) for _, name in own] for own in edges]


def check_an_edge_of_each_shape(text, load, seed):
    rng = random.Random(seed)
    key = text.rules.potential
    setting, wanted = AIR, Convection(20, 8)
    if key != "temperature":  # only heat has films
        setting, wanted = Setting(None, key, {key: "20"}), Isothermal(20)
    before = conditions_of(load(text))
    shapes = [part for part in parts_of(text) if part.role in ("outline", "hole")]
    for index, part in list(enumerate(shapes))[:4]:
        edges = named_edges(part)
        choices = [i for i, (curve, name) in enumerate(edges) if name and curve.length > 1e-9]
        if not choices:
            continue
        edge = rng.choice(choices)
        after = conditions_of(load(set_condition(text, part, edge, setting)))
        is_round = isinstance(part.geometry, fluxplot.Circle | fluxplot.Ellipse)
        for i in choices:
            assert after[index][i] == (wanted if is_round or i == edge else before[index][i])
        assert after[:index] + after[index + 1 :] == before[:index] + before[index + 1 :]


@pytest.mark.parametrize("path", TYPED, ids=lambda path: path.stem)
def test_every_example_takes_a_condition_on_one_edge_and_a_hole(path, load):
    original = path.read_text("utf-8")
    check_an_edge_of_each_shape(GeometryText(original), load, path.name)
    text, name = add_shape(GeometryText(original), "polygon", [(0, 0), (1, 0), (0, 1)], "hole")
    assert load(text).holes[-1].points == ((0, 0), (1, 0), (0, 1))
    assert delete_part(text, name).typed.original == original


@pytest.mark.parametrize(
    ("before", "name", "values", "after"),
    [
        ("{square: 1, λ: 2}", None, {"k": "3"}, "{square: 1, λ: 3}"),
        ("{k: 2, square: 1}", "steel", {}, "{material: steel, square: 1}"),
        ("{material: steel, square: 1}", None, {"k": "1, 2", "k_angle": "30"}, "{k: [1, 2], square: 1, k_angle: 30}"),
        ("{square: 1, k: 2, k_angle: 9}", None, {"k": "2", "k_angle": ""}, "{square: 1, k: 2}"),
        ("{square: 1, k: 2, material: stud}", None, {"k": "3"}, "{square: 1, k: 3, material: stud}"),
        ("\n- k: 2\n  square: 1\n  material: stud", "cork", {}, "\n- square: 1\n  material: cork"),
    ],
)  # fmt: skip
def test_a_region_gets_a_material(before, name, values, after):
    form = "materials: {{cork: 0.04}}\nregion: {}"
    text = set_material(GeometryText(form.format(before)), "region 1", name, values)
    assert text.typed.original == form.format(after)
    assert material_of(text, "region 1") == (name, {k: v for k, v in values.items() if v})


def test_the_body_gets_a_material(load):
    text = set_material(GeometryText(f"k: 1  # guess\noutline: {BLOCK}"), None, "cast iron", {})
    assert text.typed.original.startswith("material: cast iron  # guess\n")
    assert load(text).k == 50
    with pytest.raises(GeometryError, match="unknown"):
        set_material(text, None, "cheese", {})


def test_the_edges_of_a_drawing_take_conditions(load, tmp_path):
    import ezdxf

    sheet = ezdxf.new(units=4)  # millimetres
    sheet.modelspace().add_lwpolyline([(0, 0), (90, 0), (90, 30), (0, 30)], close=True)
    for x in (20, 60):
        sheet.modelspace().add_circle((x, 15), 5)
    sheet.saveas(tmp_path / "bar.dxf")
    text = GeometryText("drawing: bar.dxf\n")
    for name, edge, setting in [("drawn hole 2", None, Setting("hot")), ("drawn outline", 1, AIR)]:
        drawn = drawn_parts(text, load(text))
        part = next(part for part in drawn if part.name == name)
        text = set_condition(text, part, edge, setting, drawn)
    problem = load(text)
    assert [problem.boundaries[hole.boundary] for hole in problem.holes] == [Insulated(), Isothermal(1)]
    (patch,) = problem.patches
    curve, _ = named_edges(part)[1]
    assert (complex(*patch.start), complex(*patch.end)) == (curve.start, curve.end)
    assert fluxplot.solve(problem).heat_rates["patch1"] != 0


def test_a_condition_that_a_layer_would_overrule_is_refused():
    path = GEOMETRIES / "drawing-blade.yaml"
    text = GeometryText(path.read_text("utf-8"))
    drawn = drawn_parts(text, fluxplot.load(path))
    assert condition_on(text, drawn[1], 0).name == "air side"
    with pytest.raises(GeometryError, match="layers"):
        set_condition(text, drawn[1], None, AIR, drawn)
