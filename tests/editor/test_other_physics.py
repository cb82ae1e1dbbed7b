"""The editor in seepage and electricity: its edits load, and nothing speaks of heat."""

import json
import math
import re
import shutil

import pytest
from editor_page import Sheet
from PIL import Image, ImageDraw
from playwright.sync_api import expect

import fluxplot
from fluxplot import HeatRate, Insulated, Isothermal
from fluxplot.editor.document import Document
from fluxplot.editor.edits import dragging, forms
from fluxplot.editor.edits.conditions import Setting, condition_on, declare, names_on_offer, set_condition
from fluxplot.editor.edits.geometry_text import GeometryText
from fluxplot.editor.edits.handles import handles_of
from fluxplot.editor.edits.materials import material_of, set_material
from fluxplot.editor.edits.parts import part_named, parts_of
from fluxplot.editor.edits.shapes import add_shape
from fluxplot.editor.parameters import parameters_of
from fluxplot.editor.readout import read_out
from fluxplot.editor.start_screen import blank_text, listed_examples
from fluxplot.editor.starters import starter_text
from fluxplot.reading.examples import find_example
from fluxplot.vocabulary import PHYSICS

OTHERS = [physics for physics in PHYSICS if physics != "heat"]
OF_HEAT = re.compile(
    r"heat|therm|temperature|adiabat|\bhot|\bcold|convect|radiat|ambient|flux plot|\blanes?\b"
    r"|°[CF]|(?-i:\bW/|\bK/W|\bT = |q″)",
    re.IGNORECASE,
)
EPSILON_0 = 8.8541878188e-12


def document(text, folder):
    return Document(text if isinstance(text, str) else text.typed.original, folder / "section.yaml")


def tube(physics):
    """A blank section with two circles drawn on it, of radius 1 and 1/4."""
    text, _ = add_shape(GeometryText(blank_text(physics)), "circle", [(0, 0), (1, 0)])
    return add_shape(text, "circle", [(0, 0), (0.25, 0)])[0]


def square(physics):
    return add_shape(GeometryText(blank_text(physics)), "rectangle", [(0, 0), (1, 1)])[0]


@pytest.mark.parametrize("physics", OTHERS)
def test_two_drawn_circles_are_a_tube(physics, tmp_path):
    text = tube(physics)
    solution = fluxplot.solve(document(text, tmp_path).problem())
    assert solution.problem.physics == physics
    assert solution.S == pytest.approx(2 * math.pi / math.log(4), rel=1e-4)
    assert not OF_HEAT.search(text.typed.original + " ".join(names_on_offer(text)))


@pytest.mark.parametrize("physics", OTHERS)
def test_every_form_writes_its_condition_and_reads_it_back(physics, tmp_path):
    text = square(physics)
    rules = text.rules
    expected = {rules.potential: Isothermal(3), "rate": HeatRate(3), rules.sealed: Insulated()}
    for form in forms.conditions_in(text):
        setting = Setting(None, form.name, {field.key: "3" for field in form.fields})
        edited = set_condition(text, part_named(text, "outline"), 0, setting)
        declared = declare(text, rules.low, setting)
        problem = document(edited, tmp_path).problem()
        written = problem.boundaries[problem.outline.boundary["bottom"]]
        meant = document(declared, tmp_path).problem().boundaries[rules.low]
        if form.name == "floating":
            assert written.heat_rate == meant.heat_rate == 0
        else:
            assert written == meant == expected[form.name]
        for result in (edited, declared):
            shown = condition_on(result, part_named(result, "outline"), 0)
            assert (shown.form, shown.values) == (form.name, setting.values) or shown.name == form.name


@pytest.mark.parametrize("physics", OTHERS)
@pytest.mark.parametrize("shape", ["polygon: [[0, 0], [1, 0], [0, 1]]", "square: 1"])
def test_the_other_edges_stay_sealed(physics, shape, tmp_path):
    text = GeometryText(f"{blank_text(physics)}outline: {{{shape}}}\n")
    text = set_condition(text, part_named(text, "outline"), 0, Setting(text.rules.high))
    assert condition_on(text, part_named(text, "outline"), 1).name == text.rules.sealed
    assert document(text, tmp_path).problem().physics == physics


@pytest.mark.parametrize(
    ("physics", "entered", "k"),
    [
        ("seepage", {"k": "8.64 m/day"}, 1e-4),
        ("seepage", {"k": "4e-5, 1e-5", "k_angle": "30"}, (4e-5, 1e-5)),
        ("electrostatic", {"permittivity": "2.25"}, 2.25 * EPSILON_0),
        ("current", {"resistivity": "2 Ω·cm"}, 50),
        ("current", {"conductivity": "5.8e7"}, 5.8e7),
        ("current", {"sheet_resistance": "50"}, 0.02),
    ],
)
def test_a_material_is_given_by_its_own_key(physics, entered, k, tmp_path):
    text, region = add_shape(square(physics), "circle", [(0.5, 0.5), (0.7, 0.5)], "region")
    before = document(text, tmp_path).problem()
    assert max(before.regions[0].k / before.k, before.k / before.regions[0].k) == pytest.approx(10)
    text = set_material(set_material(text, region, None, entered), None, None, entered)
    problem = document(text, tmp_path).problem()
    assert problem.k == problem.regions[0].k == pytest.approx(k, abs=0)
    assert material_of(text, region) == material_of(text, None) == (None, entered)


@pytest.mark.parametrize("physics", OTHERS)
def test_only_the_files_materials_are_offered(physics, server, tmp_path):
    key = square(physics).rules.measures[0]
    text = f"{square(physics).typed.original}materials: {{fill: {{{key}: 4}}}}\n"
    offer = server.call("material", text=text)
    assert offer["groups"] == [{"label": "In this file", "materials": [{"name": "fill", "k": 4}]}]
    named = server.call("set-material", text=text, name="fill", values={})["text"]
    assert document(named, tmp_path).problem().material == "fill"
    refusal = server.call("set-material", text=text, name="copper", values={})["error"]["message"]
    assert not OF_HEAT.search(json.dumps(offer, ensure_ascii=False) + refusal)


@pytest.mark.parametrize("example", [each["name"] for each in listed_examples() if each["group"]] + OTHERS)
def test_every_part_can_be_dragged(example):
    if example in OTHERS:
        extras = "slits: [{points: [[0.5, 0], [0.7, 0 mm]]}]\nprobes: {P: [0, 0.5]}\n"
        text = GeometryText(tube(example).typed.original + extras)
    else:
        text = GeometryText(find_example(example).read_text(encoding="utf-8"))
    parts = parts_of(text)
    assert parts or "drawing" in text.file
    for part in parts:
        for handle in handles_of(part, text.numbers):
            x, y = handle.at
            moved = dragging.move(text, part.name, handle.name, (x + 1e-3, y + 1e-3))
            assert moved.hold or moved.part.geometry != part.geometry


@pytest.mark.parametrize(("physics", "typed"), [("seepage", "3 ft/day"), ("electrostatic", "3 kV")])
def test_a_parameter_in_its_own_unit_has_a_slider(physics, typed, tmp_path):
    (found,) = parameters_of(document(f"physics: {physics}\nparameters: {{a: {typed}}}", tmp_path), {})
    assert (found["plain"], found["number"], found["unit"]) == (True, 3, typed[2:])


@pytest.mark.parametrize(
    ("physics", "symbols", "expected"),
    [
        ("seepage", "hu", [6, 9.81 * (6 - 0.5)]),
        ("electrostatic", "VE", [50, 100 / (0.5 * math.log(4))]),
        ("current", "VJ", [50, 100 / (0.5 * math.log(4))]),
    ],
)
def test_the_read_out_half_way_through_a_tube(physics, symbols, expected, tmp_path):
    texts = read_out(document(tube(physics), tmp_path), 0, 0.5)["texts"]
    assert "".join(text[0] for text in texts) == symbols
    assert [float(text.split()[2]) for text in texts] == pytest.approx(expected, rel=4e-3)


@pytest.mark.parametrize("physics", OTHERS)
@pytest.mark.parametrize("name", ["drawing-kiln.png", "drawing-blade.dxf"])
def test_a_dropped_drawing_keeps_the_physics(physics, name, tmp_path):
    drawing = shutil.copy(find_example("drawing-kiln").with_name(name), tmp_path)
    with open(drawing, "rb") as file:
        text, _ = starter_text(document("", tmp_path), name, file.read(), physics)
    assert document(text, tmp_path).problem().physics == physics
    assert not OF_HEAT.search(text)


def test_a_dropped_picture_for_atlc_is_a_coaxial_line(tmp_path):
    picture = Image.new("RGB", (401, 401), "#00ff00")
    ImageDraw.Draw(picture).ellipse((20, 20, 380, 380), "white")
    ImageDraw.Draw(picture).ellipse((140, 140, 260, 260), "red")
    picture.save(tmp_path / "coax.bmp")
    data = (tmp_path / "coax.bmp").read_bytes()
    text, _ = starter_text(document("", tmp_path), "coax.bmp", data, "electrostatic")
    solution = fluxplot.solve(document(text, tmp_path).problem())
    assert solution.electrostatic.impedance == pytest.approx(59.96 * math.log(3), rel=0.01)


@pytest.mark.parametrize(
    ("text", "physics"),
    [
        ("physics: seepage\nk: [1", "seepage"),
        ("k: 1\nPhysics: 'Electrostatics'\n  x: {", "electrostatic"),
        ("physics: seep", None),
        ("# physics: seepage\nk: [1", "heat"),
        ("", "heat"),
    ],
)
def test_the_physics_of_a_text_with_an_error(text, physics, tmp_path):
    assert document(text, tmp_path).physics() == physics


def test_the_examples_of_heat_come_first():
    has_group = [example["group"] is not None for example in listed_examples()]
    assert has_group == sorted(has_group)


def expect_no_heat(editor):
    """In any text or attribute of the page, hidden or not."""
    html = editor.page.content()
    assert [html[max(found.start() - 60, 0) : found.end() + 40] for found in OF_HEAT.finditer(html)] == []


@pytest.mark.parametrize("physics", OTHERS)
def test_the_page_never_speaks_of_heat(physics, page, server):
    words = PHYSICS[physics]
    rules = tube(physics).rules
    editor = Sheet(page, server)
    editor.button("Examples").click()
    page.get_by_role("button", name=f"Blank {physics} section").click()
    editor.expect_state("blank")
    expect_no_heat(editor)

    editor.button("Circle").click()
    editor.drag((0, 0), (0.8, 0))
    editor.expect_state("fault")
    expect_no_heat(editor)
    editor.drag((0, 0), (0.2, 0))
    editor.expect_state("current")
    editor.button("Select").click()
    editor.ready((0.2, 0), "pointer")
    editor.click(0.2, 0)
    editor.field(words.potential.symbol).fill("12")
    expect_no_heat(editor)
    editor.button("Apply").click()
    editor.expect_text(f"{rules.high}: 12")
    editor.expect_state("current")
    editor.click(0.5, 0)
    expect(page.get_by_role("dialog", name="Material of the body")).to_be_visible()
    expect(page.locator("#readout b")).to_have_count(2)
    expect_no_heat(editor)
    page.keyboard.press("Escape")

    for tab in page.locator("#figures button").all():
        tab.click()
        expect(tab).to_have_attribute("aria-pressed", "true")
        expect_no_heat(editor)
    editor.button(words.potential.name.capitalize()).click()
    expect(editor.button(words.potential.name.capitalize())).to_have_attribute("aria-pressed", "true")
    assert editor.download("SVG").suggested_filename == f"block-{words.potential.name}.svg"

    editor.button("Practise").click()
    editor.button(words.flow_line.capitalize()).click()
    editor.drag((0.2, 0), (0.8, 0))
    with page.expect_download() as download:
        editor.button("Download sketch").click()
    assert len(json.loads(download.value.path().read_text())[words.keys.flow_lines]) == 1
    editor.button("Check").click()
    expect(page.locator("#practice .score").or_(page.locator(".notice"))).to_be_visible()
    editor.button("Reveal the net").click()
    expect(editor.button("Hide the net")).to_be_visible()
    expect_no_heat(editor)
    assert not editor.complaints


def test_the_words_follow_the_typed_physics_through_errors(page, server):
    editor = Sheet(page, server, "boundaries: {a: 5, b: 1}\noutline: {square: 1, boundary: {left: a, right: b}}\n")
    heat = editor.text.input_value()
    editor.text.fill(f"physics: seepage\n{heat}k: [")
    editor.expect_state("fault")
    expect_no_heat(editor)
    editor.text.fill(f"physics: seepage\n{heat}k: 1e-5")
    expect(editor.button("Flow net")).to_be_visible()
    editor.text.fill(f"physics: seep\n{heat}")
    editor.expect_state("fault")
    expect(editor.button("Flow net")).to_be_visible()
    editor.text.fill(heat)
    expect(editor.button("Flux plot")).to_be_visible()
    expect(editor.button("Select")).to_have_attribute("title", re.compile("the solid"))
