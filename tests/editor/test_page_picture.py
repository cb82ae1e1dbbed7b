"""The picture on the page: its marks, the view, readings, and touch."""

import math
import re

import pytest
from editor_page import BLOCK, TUBE, EditorPage
from playwright.sync_api import expect

from fluxplot.reading.examples import find_example

PHONE = {"viewport": {"width": 375, "height": 740}, "has_touch": True, "is_mobile": True}


def reading(page):
    """The radius, the temperature and the flux in the read-out."""
    readout = page.locator("#readout")
    expect(readout).to_contain_text("T = ")
    x, y, T, flux = re.findall(r"-?[\d.]+", readout.text_content().replace("−", "-"))
    return math.hypot(float(x), float(y)), float(T), float(flux)


def check_tube_reading(page, radius):
    r, T, flux = reading(page)
    assert r == pytest.approx(radius, abs=0.01)
    assert pytest.approx(100 * math.log(r) / math.log(0.25), abs=0.2) == T
    assert flux == pytest.approx(3 * 100 / (r * math.log(4)), rel=0.01)


def test_the_pointer_reads_the_temperature_and_flux(page, server):
    left, top, width, height = EditorPage(page, server, TUBE).cold_box()
    page.mouse.move(left + 0.65 * width, top + 0.3 * height)
    check_tube_reading(page, 0.5)
    expect(page.locator("#readout")).to_contain_text(re.compile(r"\(0\.[23]\d+, 0\.[34]\d+\) m"))
    page.mouse.move(left + width / 2, top + height / 2)
    expect(page.locator("#readout")).not_to_contain_text("T = ")


def test_the_wheel_zooms_about_the_pointer_and_pens_and_letters_keep_their_size(page, server):
    editor = EditorPage(page, server)
    sizes = """() => {
        const label = [...document.querySelectorAll("#net text")].find(t => t.textContent == "75 °C");
        const pen = document.querySelector("#net path[stroke='#1560ad']");
        const penWidth = pen.getAttribute("stroke-width") * pen.getScreenCTM().a;
        return [label.getBoundingClientRect().width, penWidth];
    }"""
    before = page.evaluate(sizes)
    left, top, width, _ = fitted = editor.cold_box()
    page.mouse.move(left, top)
    with page.expect_response("**/api/solve") as relaid:
        page.mouse.wheel(0, -240)
    assert relaid.value.json()["drawing"]["scale"] > 1.4 * 0.75 * width
    zoomed = editor.cold_box()
    assert zoomed[:2] == pytest.approx([left, top], abs=1)
    assert zoomed[2] > 1.5 * width
    assert page.evaluate(sizes) == pytest.approx(before, abs=0.1)

    editor.field("D").fill("0.3")
    editor.S()
    assert editor.cold_box() == pytest.approx(zoomed, abs=1)
    editor.button("Fit").click()
    assert editor.cold_box() == pytest.approx(fitted, abs=1)


def test_the_mouse_the_buttons_and_the_keys_move_the_view(page, server):
    editor = EditorPage(page, server)
    editor.button("Look").click()
    left, top, width, height = editor.cold_box()
    page.mouse.move(left + 100, top + 100)
    page.mouse.down()
    page.mouse.move(left + 160, top + 70, steps=3)
    page.mouse.up()
    assert editor.cold_box() == pytest.approx([left + 60, top - 30, width, height], abs=1)
    page.keyboard.press("ArrowRight")
    assert editor.cold_box()[0] < left + 40
    page.keyboard.press("+")
    assert editor.cold_box()[2] > 1.2 * width
    editor.button("Zoom out").click()
    assert editor.cold_box()[2] == pytest.approx(width, abs=1)


def test_dashed_lines_end_near_the_picture_at_any_zoom(page, server):
    editor = EditorPage(page, server)
    for _ in range(10):
        editor.button("Zoom in").dispatch_event("click")
    mirrors = page.locator("#net path[stroke='#1c2128']:not([stroke-dasharray='none'])")
    assert editor.cold_box()[2] > 25_000
    assert 2000 < mirrors.evaluate("path => path.getBBox().width") < 20_000


def test_a_section_far_from_its_origin_is_drawn_as_well(page, server):
    editor = EditorPage(page, server)
    near = editor.cold_box()
    editor.text.fill(BLOCK.replace("[0, 0]", "[512000, 41800000]"))
    editor.S()
    assert editor.cold_box() == pytest.approx(near, abs=1)


def test_each_figure_has_its_marks_and_its_key(page, server):
    editor = EditorPage(page, server)
    keys = {
        "Squares": "within 2%",
        "Temperature": "Temperature, °C",
        "Flux": "Heat flux",
        "Flux plot": "adiabats",
        "Map": "hot: 75 °C",
    }
    for figure, words in keys.items():
        editor.button(figure).click()
        expect(editor.button(figure)).to_have_attribute("aria-pressed", "true")
        expect(page.get_by_role("group", name="Key")).to_contain_text(words)

    editor.text.fill(find_example("example-4S.2").read_text(encoding="utf-8"))
    expect(editor.button("Map")).to_have_count(0)
    expect(editor.button("Flux plot")).to_have_attribute("aria-pressed", "true")
    assert not editor.complaints


def test_a_colour_bar_numbers_the_borders_of_its_bands(page, server):
    EditorPage(page, server).button("Temperature").click()
    numbers = page.locator(".band span:visible")
    expect(numbers).to_have_text([str(T) for T in range(25, 80, 5)])


def test_a_region_is_hatched_in_the_picture_and_in_the_key(page, server):
    lagged = TUBE + "regions: [{circle: {radius: 0.6}, k: 1, name: lagging}]\n"
    editor = EditorPage(page, server, lagged)
    expect(page.locator("#headline")).to_contain_text("Conductance")
    resistance = math.log(0.6 / 0.25) / 1 + math.log(1 / 0.6) / 3
    assert editor.S() == pytest.approx(2 * math.pi / resistance, rel=1e-5)
    for place in ("#net", "#key"):
        expect(page.locator(f"{place} pattern + path[fill^='url(#hatch']")).to_have_count(1)


def test_on_a_phone_a_tap_reads_and_two_fingers_zoom(new_page, server):
    page = new_page(**PHONE)
    editor = EditorPage(page, server, TUBE)
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    for control in (editor.headline, editor.button("Save"), editor.button("Fit")):
        expect(control).to_be_in_viewport(ratio=1)

    left, top, width, height = editor.cold_box()
    x, y = left + width / 2, top + height / 2
    page.touchscreen.tap(x + 0.3 * width, y)
    check_tube_reading(page, 0.6)

    session = page.context.new_cdp_session(page)
    for kind, reach in [("touchStart", 40), ("touchMove", 60), ("touchMove", 80)]:
        fingers = [{"x": x + side * reach, "y": y, "id": side + 1} for side in (-1, 1)]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    page.evaluate("new Promise(requestAnimationFrame)")
    doubled = [x - width, y - height, 2 * width, 2 * height]
    assert editor.cold_box() == pytest.approx(doubled, abs=2)
    assert not editor.complaints


def test_a_laptop_shows_all_without_scrolling_and_each_control_has_a_name(new_page, server):
    page = new_page(viewport={"width": 1366, "height": 650})
    editor = EditorPage(page, server)
    for shown in (editor.headline, page.locator("#key"), page.locator("#picture")):
        expect(shown).to_be_in_viewport(ratio=0.99)
    assert page.evaluate("document.documentElement.scrollHeight") == 650
    for role in ("button", "slider", "spinbutton", "textbox", "combobox"):
        named = page.get_by_role(role, name=re.compile(r"\w"))
        assert named.count() == page.get_by_role(role).count()
