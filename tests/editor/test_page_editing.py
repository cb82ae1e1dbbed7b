"""The page's text, its parameters, undo, errors, and answers that come late."""

import math
import re

import pytest
from editor_page import BLOCK, TUBE, EditorPage, HeldAnswers
from playwright.sync_api import expect


@pytest.fixture
def tube(page, server):
    editor = EditorPage(page, server, TUBE)
    yield editor
    assert not editor.complaints


def tube_S(outside, bore):
    return pytest.approx(2 * math.pi / math.log(outside / bore), rel=1e-5)


def drag(page, slider, *shares):
    """Press a slider's middle, and move to these shares of its length. It stays pressed."""
    box = slider.bounding_box()
    y = box["y"] + box["height"] / 2
    page.mouse.move(box["x"] + box["width"] / 2, y)
    page.mouse.down()
    for share in shares:
        page.mouse.move(box["x"] + share * box["width"], y, steps=4)


def test_a_field_changes_just_its_number(tube):
    assert tube.S() == tube_S(2, 0.5)
    expect(tube.field("d")).to_have_value("500")
    tube.field("D").fill("1.25")
    tube.field("d").fill("80")
    expect(tube.text).to_have_value(TUBE.replace("D: 2 ", "D: 1.25 ").replace("500 mm", "80 mm"))
    assert tube.S() == tube_S(1.25, 0.08)


def test_a_number_typed_key_by_key_is_left_as_typed_and_is_one_step(tube):
    tube.field("D").clear()
    expect(tube.text).to_have_value(TUBE)
    for key in "0.70":
        tube.field("D").press(key)
        expect(tube.page.locator("body")).not_to_have_attribute("data-state", "busy")
    expect(tube.field("D")).to_have_value("0.70")
    assert tube.S() == tube_S(0.7, 0.5)
    tube.page.keyboard.press("Control+z")
    expect(tube.text).to_have_value(TUBE)
    expect(tube.field("D")).to_have_value("2")


def test_arrow_keys_step_a_field_by_a_share_of_its_value(tube):
    tube.field("d").press("ArrowUp")
    expect(tube.text).to_have_value(TUBE.replace("500 mm", "505 mm"))


def test_an_expression_is_read_only_and_points_to_its_line(tube):
    expect(tube.field("r")).to_have_value("0.25")
    expect(tube.field("r")).not_to_be_editable()
    expect(tube.slider("r")).to_have_count(0)
    tube.button("= d/2").click()
    selected = tube.text.evaluate("area => area.value.slice(area.selectionStart, area.selectionEnd)")
    assert selected == "r: d/2"


def test_a_field_finds_its_number_before_a_slow_answer_says_where(tube):
    HeldAnswers(tube.page, "# 🔥 slow")
    tube.text.fill("# 🔥 slow\n" + TUBE)
    tube.field("d").fill("7")
    expect(tube.text).to_have_value("# 🔥 slow\n" + TUBE.replace("500", "7"))


def test_a_drag_is_one_step_and_the_range_stays_until_it_ends(tube):
    slider = tube.slider("D")
    drag(tube.page, slider, 0.7, 1.1)
    assert tube.S() == tube_S(4, 0.5)
    expect(slider).to_have_attribute("max", "4")
    tube.page.mouse.up()
    expect(slider).to_have_attribute("max", "8")
    expect(tube.text).to_have_value(TUBE.replace("D: 2 ", "D: 4 "))

    tube.button("Undo").click()
    expect(tube.text).to_have_value(TUBE)
    expect(tube.button("Undo")).to_be_disabled()
    tube.page.keyboard.press("Control+Shift+z")
    expect(tube.field("D")).to_have_value("4")


def test_N_is_written_in_the_text(page, server):
    editor = EditorPage(page, server)
    editor.field("N").fill("12")
    expect(editor.text).to_have_value(BLOCK.replace("increments: 6", "increments: 12"))
    expect(page.get_by_text("N = 12 increments")).to_be_visible()
    drag(page, editor.slider("N"), 0.3, 0.05, -0.1)
    page.mouse.up()
    expect(page.get_by_text("N = 1 increment")).to_be_visible()
    editor.button("Undo").click()
    expect(editor.field("N")).to_have_value("12")


def test_a_parameter_called_N_keeps_its_name(page, server):
    editor = EditorPage(page, server, TUBE.replace("D", "N"))
    editor.field("N").fill("3")
    assert editor.S() == tube_S(3, 0.5)


def test_undo_takes_back_typing_and_fields_in_turn(tube):
    tube.text.press("Control+End")
    tube.page.keyboard.insert_text("title: Tube")
    tube.field("D").fill("3")
    tube.text.press("Control+z")
    expect(tube.text).to_have_value(TUBE + "title: Tube")
    tube.text.press("Control+z")
    expect(tube.text).to_have_value(TUBE)
    tube.text.press("Control+y")
    expect(tube.text).to_have_value(TUBE + "title: Tube")


def test_enter_keeps_the_indent(tube):
    tube.button("= d/2").click()
    tube.page.keyboard.press("End")
    tube.page.keyboard.type("\nt: 1")
    expect(tube.text).to_have_value(TUBE.replace("d/2\n", "d/2\n  t: 1\n"))
    expect(tube.field("t")).to_have_value("1")


def test_the_coloured_copy_lies_under_the_text(tube):
    long_lines = f"notes: {'a long remark, ψ “so” ' * 30}\n\n#\t{'x' * 300}\n" + BLOCK
    for text in (long_lines, long_lines.replace("k: 150\n", ""), "\n\n" + TUBE):
        tube.text.fill(text)
        assert tube.page.locator("#text-copy > div").all_text_contents() == text.split("\n")
        typed, copied = tube.text.evaluate("""area => {
            area.style.height = "0";
            const typed = area.scrollHeight;
            area.style.height = "";
            const last = area.previousElementSibling.lastChild;
            return [typed, last.offsetTop + last.offsetHeight];
        }""")
        assert typed == copied


def test_an_error_marks_its_line_and_greys_the_last_net_until_it_is_mended(tube):
    page = tube.page
    tube.text.fill(TUBE.replace("k: 3", "kk: 3"))
    expect(tube.fault).to_contain_text("Line 5")
    expect(page.locator("#text-copy .faulty")).to_have_text("kk: 3")
    expect(page.locator("#net")).to_have_css("filter", "grayscale(1)")
    expect(page.locator("#net")).to_contain_text("100 °C")

    tube.text.fill(TUBE.replace("D: 2", "D: 3"))
    assert tube.S() == tube_S(3, 0.5)
    expect(tube.fault).to_be_hidden()
    expect(page.locator("#text-copy .faulty")).to_have_count(0)
    expect(page.locator("#net")).to_have_css("filter", "none")


def test_an_error_beside_the_section_is_brought_into_view(tube):
    fitted = tube.cold_box()
    tube.text.fill(TUBE.replace("radius: r", "center: [3, 0], radius: 0.01"))
    ring = tube.page.get_by_role("img", name="The error's place")
    expect(ring).to_be_in_viewport(ratio=1)
    left, _, width, _ = tube.cold_box()
    box = ring.bounding_box()
    x = (box["x"] + box["width"] / 2 - left) / width * 2 - 1
    assert x == pytest.approx(3, abs=0.03)

    tube.button("Undo").click()
    expect(ring).to_have_count(0)
    assert tube.cold_box() == pytest.approx(fitted, abs=1)


def test_a_file_that_is_not_yaml_opens_and_can_be_mended(page, server):
    editor = EditorPage(page, server, TUBE.replace("cold: 0}", "cold: 0"))
    expect(editor.fault).to_contain_text("Line")
    editor.text.fill(TUBE)
    editor.field("D").fill("4")
    assert editor.S() == tube_S(4, 0.5)


def test_warnings_are_shown(page, server):
    plate = "outline: {rectangle: {size: [1, 1]}, boundary: {top: hot, left: cold}}"
    editor = EditorPage(page, server, plate)
    expect(editor.headline).to_have_text("S and q are infinite")
    expect(page.locator(".warning")).to_contain_text("touch")


def test_a_slow_answer_is_shown_as_busy_and_never_replaces_a_newer_one(tube, server):
    page = tube.page
    held = HeldAnswers(page, "D: 3 ")
    tube.field("D").fill("3")
    expect(page.get_by_text("Solving…")).to_be_visible()
    expect(tube.headline).to_have_css("opacity", "0.45")

    tube.field("D").fill("5")
    assert tube.S() == tube_S(5, 0.5)
    held.release(server)
    page.get_by_text("Download", exact=True).click()  # by now the page has read that answer
    assert tube.S() == tube_S(5, 0.5)
    expect(page.get_by_text("Solving…")).to_have_count(0)


def test_a_drag_does_not_wait_for_a_slow_answer(tube):
    HeldAnswers(tube.page, "D: 4 ")
    drag(tube.page, tube.slider("D"))
    box = tube.slider("D").bounding_box()
    tube.page.mouse.move(box["x"] + box["width"] + 9, box["y"])
    expect(tube.field("D")).to_have_value("4")
    tube.page.mouse.move(box["x"] + 0.7 * box["width"], box["y"])
    expect(tube.field("D")).not_to_have_value("4")
    assert tube.S() == tube_S(float(tube.field("D").input_value()), 0.5)


def test_markup_stays_text_and_nothing_comes_from_elsewhere(page, server):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    markup = "<img src=x>"
    text = f"title: {markup}\n" + TUBE.replace("hot", markup) + f"probes: {{{markup}: [0.5, 0]}}\n"
    editor = EditorPage(page, server, text)
    for place in ("#results", "#key", "#net", "#text-copy"):
        expect(page.locator(place)).to_contain_text(markup)
    editor.text.fill(f"{markup}: 1")
    expect(editor.fault).to_contain_text(markup)
    expect(page.locator("main img")).to_have_count(0)
    assert all(re.match(rf"http://127\.0\.0\.1:{server.port}/", address) for address in asked)
    assert not editor.complaints
