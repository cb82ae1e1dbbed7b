"""Drawing, dragging and assigning on the page, with the mouse and by touch."""

import math

import pytest
from editor_page import TUBE, Sheet
from playwright.sync_api import expect

PIPE = """\
# A pipe in a block
boundaries: {hot: 100, cold: 0}
outline: {rectangle: {x: [-1, 1], y: [-1, 1]}, boundary: cold}
holes:
  - circle: {center: [0, 0], diameter: 500 mm}  # the bore
    boundary: hot
"""
WALL = """\
k: 1
outline: {rectangle: {x: [-1, 1], y: [-1, 1]}, boundary: {left: hot, right: cold}}
"""


@pytest.fixture
def blank(page, server):
    server.path.unlink()
    return Sheet(page, server)


def test_a_pipe_in_a_block_from_nothing(blank):
    blank.button("Rectangle").click()
    blank.drag((-0.81, -0.79), (0.79, 0.81), lets_go=False)
    expect(blank.page.locator("#overlays .size")).to_contain_text("1.6 × 1.6")
    blank.page.mouse.up()
    blank.expect_text("outline: {rectangle: {x: [-0.8, 0.8], y: [-0.8, 0.8]}, boundary: cold}")
    blank.expect_state("fault")
    expect(blank.page.locator("#welcome")).to_be_visible()
    blank.button("Circle").click()
    expect(blank.button("Hole")).to_have_attribute("aria-pressed", "true")
    blank.drag((0.01, -0.01), (0, 0.2))
    blank.expect_text("{circle: {center: [0, 0], diameter: 0.4}, boundary: hot}")
    # The conformal radius of a square is 0.53935 of its side.
    assert blank.S() == pytest.approx(2 * math.pi / math.log(1.0787 * 1.6 / 0.4), rel=1e-3)
    assert not blank.complaints


def test_the_pipe_may_come_first(blank):
    blank.button("Circle").click()
    blank.drag((0, 0), (0.2, 0))
    blank.expect_state("fault")
    blank.drag((0, 0), (0.8, 0))
    assert blank.S() == pytest.approx(2 * math.pi / math.log(4), rel=1e-5)


def test_a_polygon_is_clicked_out_and_its_edges_are_given_conditions(blank):
    blank.button("Polygon").click()
    for corner in [(-0.8, -0.4), (0.8, -0.4), (0.9, 0.9)]:
        blank.click(*corner)
    blank.page.keyboard.press("Backspace")
    for corner in [(0.8, 0.4), (-0.8, 0.4), (-0.8, -0.4)]:
        blank.click(*corner)
    blank.expect_text("[[-0.8, -0.4], [0.8, -0.4], [0.8, 0.4], [-0.8, 0.4]]")
    blank.button("Select").click()
    for at, name, written in [
        ((0.1, 0.4), "hot", "[cold, cold, hot, cold]"),
        ((0.8, 0.1), "insulated", "[cold, insulated, hot, cold]"),
        ((-0.8, 0.1), "insulated", "[cold, insulated, hot, insulated]"),
    ]:
        blank.ready(at, "pointer")
        blank.click(*at)
        blank.button(name).click()
        blank.expect_text(written)
    assert blank.S() == pytest.approx(2)


def test_a_drag_changes_just_its_number_and_is_one_step_of_undo(page, server):
    sheet = Sheet(page, server, PIPE)
    centred = sheet.S()
    sheet.ready((1, 0.5), "pointer")
    sheet.click(1, 0.5)  # the block is selected, but its centre lies in the pipe
    sheet.button("Close").click()
    sheet.ready((0, 0), "grab")
    sheet.drag((0, 0), (0.4, 0), lets_go=False)
    moved = PIPE.replace("[0, 0]", "[0.4, 0]")
    expect(sheet.text).to_have_value(moved)
    assert sheet.S() > centred  # the net follows before the button is let go
    page.mouse.up()
    sheet.ready((0.4, 0.25), "pointer")
    sheet.drag((0.4, 0.25), (0.4, 0.4))
    expect(sheet.text).to_have_value(moved.replace("500 mm", "800 mm"))
    sheet.button("Undo").click()
    expect(sheet.text).to_have_value(moved)
    sheet.button("Undo").click()
    expect(sheet.text).to_have_value(PIPE)


def test_escape_takes_a_drag_back_and_delete_removes_the_shape(page, server):
    sheet = Sheet(page, server, PIPE)
    sheet.ready((0, 0), "grab")
    sheet.drag((0, 0), (0, 0.4), lets_go=False)
    sheet.expect_text("[0, 0.4]")
    page.keyboard.press("Escape")
    page.mouse.up()
    expect(sheet.text).to_have_value(PIPE)
    page.keyboard.press("Delete")
    expect(sheet.text).to_have_value(PIPE[: PIPE.index("holes")])


def test_arithmetic_stays_and_the_page_points_to_its_parameter(page, server):
    sheet = Sheet(page, server, TUBE)
    sheet.ready((0, 1), "pointer")
    sheet.drag((0, 1), (0, 0.7))
    expect(page.locator(".parameter.wanted label")).to_have_text("D")
    expect(page.locator("#hint")).to_contain_text("set by D")
    expect(sheet.text).to_have_value(TUBE)


def test_a_film_and_materials_give_the_resistances_in_series(page, server):
    sheet = Sheet(page, server, WALL)
    sheet.ready((1, 0.3), "pointer")
    sheet.click(1, 0.3)
    sheet.field("Condition").select_option("Convection")
    sheet.field("Ambient T").fill("0")
    sheet.field("h").fill("-4")
    sheet.button("Apply").click()
    expect(page.get_by_role("dialog")).to_contain_text("must be positive")
    sheet.field("h").fill("4")
    sheet.field("h").press("Enter")
    sheet.expect_text("{left: hot, right: {ambient: 0, h: 4}}")

    sheet.ready((1, 0.3), "pointer")
    sheet.button("Rectangle").click()
    sheet.button("Region").click()
    sheet.drag((0, 1), (1, -1))
    expect(sheet.button("Delete region 1")).to_be_visible()
    sheet.ready((0.5, 0.5), "grab")
    sheet.click(0.5, 0.5)
    sheet.field("Material").select_option("dense concrete")
    sheet.button("Apply").click()
    sheet.expect_text("{rectangle: {x: [0, 1], y: [-1, 1]}, material: dense concrete}")
    sheet.expect_state("current")
    sheet.click(-0.5, 0.5)
    sheet.field("k").fill("4")
    sheet.button("Apply").click()
    sheet.expect_text("k: 4\n")
    assert sheet.S() == pytest.approx(2 / (1 / 4 + 1 / 2 + 1 / 4))  # the headline is the conductance


def test_a_name_is_changed_where_it_is_declared(page, server):
    sheet = Sheet(page, server, PIPE)
    sheet.ready((0, 0.25), "pointer")
    sheet.click(0, 0.25)
    expect(sheet.field("T")).to_have_value("100")
    sheet.field("T").fill("75")
    sheet.button("Apply").click()
    expect(sheet.text).to_have_value(PIPE.replace("100", "75"))


def test_radiation_and_generation_are_given_by_their_forms(page, server):
    sheet = Sheet(page, server, WALL.replace("right: cold", "right: {ambient: 20 + y, h: 4}"))
    sheet.ready((1, 0.3), "pointer")
    sheet.click(1, 0.3)
    sheet.field("Condition").select_option("Convection, with radiation or a flux")
    sheet.field("Emissivity ε").fill("0.8")
    sheet.button("Apply").click()
    sheet.expect_text("right: {ambient: 20 + y, h: 4, emissivity: 0.8}")

    sheet.ready((1, 0.3), "pointer")
    sheet.click(0.5, 0.5)
    sheet.field("Heat generation").fill("2 kW/m3")
    sheet.button("Apply").click()
    sheet.expect_text("generation: 2 kW/m3")


def test_an_edge_of_a_dxf_file_takes_a_condition(page, server):
    import ezdxf

    drawing = ezdxf.new(units=6)  # metres
    drawing.modelspace().add_lwpolyline([(0, 0), (2, 0), (2, 1), (0, 1)], close=True)
    drawing.saveas(server.path.with_name("bar.dxf"))
    sheet = Sheet(page, server, "drawing: bar.dxf\n")
    for at, name in [((1, 1), "hot"), ((1, 0), "cold")]:
        sheet.ready(at, "pointer")
        sheet.click(*at)
        sheet.button(name).click()
        sheet.expect_text(f"boundary: {name}")
    assert sheet.S() == pytest.approx(2)


def test_a_finger_draws_and_drags(new_page, server):
    page = new_page(has_touch=True, viewport={"width": 820, "height": 1180})
    sheet = Sheet(page, server, PIPE[: PIPE.index("holes")])
    screen = page.context.new_cdp_session(page)

    def swipe(start, end):
        for kind, at in [("touchStart", sheet.place(*start)), ("touchMove", sheet.place(*end))]:
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": at[0], "y": at[1]}]})
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    sheet.button("Circle").tap()
    swipe((0, 0), (0.3, 0))
    sheet.expect_text("center: [0, 0], diameter: 0.6")
    expect(sheet.button("Delete hole 1")).to_be_visible()
    sheet.expect_state("current")
    swipe((0, 0), (0, -0.4))
    sheet.expect_text("center: [0, -0.4], diameter: 0.6")
    sheet.expect_state("current")
    page.touchscreen.tap(*sheet.place(-1, 0.3))
    sheet.button("insulated").tap()
    sheet.expect_text("left: insulated")
