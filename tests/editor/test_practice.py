"""Practise, in a real browser: sketch with pointer events, check, mend, reveal, save and open."""

import json
import math
import re

import numpy as np
import pytest
from playwright.sync_api import expect

import fluxplot
from fluxplot.reading.examples import find_example

# A quarter of a tube. Its isotherms are at r = 4^(n/N), and its lanes are ln(4)/N radians wide.
QUARTER = """# S is 1.133 m
outline:
  path:
    - [1, 0]
    - {to: [4, 0]}
    - {through: [sqrt(8), sqrt(8)], to: [0, 4], boundary: cold}
    - {to: [0, 1]}
    - {through: [sqrt(0.5), sqrt(0.5)], to: [1, 0], boundary: hot}
"""
TRUE_RADII = [4 ** (n / 4) for n in (1, 2, 3)]
TRUE_ANGLES = [n * math.log(4) / 4 for n in (1, 2, 3, 4)]


def arc(radius):
    return radius * np.exp(1j * np.linspace(0, math.pi / 2, 12))


def ray(angle, end=4):
    return np.linspace(1, end, 4) * np.exp(1j * angle)


class Student:
    def __init__(self, page, server, text=QUARTER):
        self.page = page
        server.path.write_text(text, encoding="utf-8")
        page.goto(server.address)
        expect(page.locator("body")).to_have_attribute("data-state", "current")
        self.panel = page.get_by_role("region", name="Practice")
        self.strokes = page.locator("#sketch .equipotentials, #sketch .flow_lines")

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def begin(self):
        self.press("Practise")
        expect(self.panel).to_be_visible()
        return self

    def on_screen(self, line):
        """The quarter's paper is 4 by 4. The view is read once it has come to rest."""
        box = self.page.evaluate(
            """async () => {
              for (let n = 0; n < 3; n++) await new Promise(requestAnimationFrame);
              return document.querySelector('#net path[fill="#faf8f1"]').getBoundingClientRect().toJSON();
            }"""
        )
        return [(box["left"] + box["width"] * z.real / 4, box["bottom"] - box["height"] * z.imag / 4) for z in line]

    def drag(self, line):
        first, *rest = self.on_screen(line)
        self.page.mouse.move(*first)
        self.page.mouse.down()
        for point in rest:
            self.page.mouse.move(*point)
        self.page.mouse.up()

    def draw(self, tool, lines):
        self.press(tool)
        for line in lines:
            self.drag(line)

    def score(self):
        with self.page.expect_response("**/api/grade"):
            self.press("Check")
        expect(self.panel.get_by_role("button", name="Check", exact=True)).to_be_visible()
        return int(self.panel.locator(".score strong").inner_text().split()[0])

    def open(self, content):
        file = {"name": "mine.json", "mimeType": "application/json", "buffer": content.encode()}
        self.page.locator("#sketch-file").set_input_files(file)


def test_a_student_sketches_is_advised_mends_and_sees_the_answer(page, server):
    student = Student(page, server).begin()
    assert "1.13" not in page.locator("body").inner_text()
    assert page.locator("#net path[stroke='#1f3550'], #net path[stroke='#74421f']").count() == 0

    student.draw("Isotherm", map(arc, [1.75, 2.5, 3.25]))
    student.draw("Adiabat", map(ray, TRUE_ANGLES))
    assert student.score() < 60
    expect(student.panel).to_contain_text("Bring the isotherms closer together")
    expect(page.locator("#sketch .not_square").first).to_be_visible()
    expect(page.get_by_role("img", name="Fault 1")).to_be_visible()

    student.draw("Erase", [ray(0.15)])
    expect(student.strokes).to_have_count(4)
    expect(student.panel.get_by_text("The sketch has changed")).to_be_visible()
    student.draw("Isotherm", map(arc, TRUE_RADII))
    assert student.score() >= 95
    expect(student.panel).to_contain_text(re.compile(r"M = 4\.5\d lanes in the whole body, N = 4"))
    expect(page.locator("#sketch .badge")).to_have_count(0)

    assert "1.133" not in page.locator("body").inner_text()
    student.press("Reveal the net")
    expect(student.panel).to_contain_text("S = 1.133 m")
    expect(page.locator("#key")).to_contain_text("the true net, for N = 4")
    student.press("Hide the net")
    expect(page.locator("#net path[stroke='#00977f']")).to_have_count(0)

    student.press("Stop practising")
    expect(page.locator("#text")).to_have_value(QUARTER)
    expect(page.locator("#headline")).to_be_visible()
    expect(student.strokes).to_have_count(0)


def test_undo_and_a_reload_lose_nothing_and_the_download_is_graded_alike(page, server):
    student = Student(page, server).begin()
    student.draw("Isotherm", map(arc, TRUE_RADII))
    student.draw("Adiabat", [*map(ray, TRUE_ANGLES[:3]), ray(TRUE_ANGLES[3], end=2.3)])
    student.press("Clear")
    expect(student.strokes).to_have_count(0)
    student.press("Undo")
    expect(student.strokes).to_have_count(7)
    page.keyboard.press("Control+z")
    expect(student.strokes).to_have_count(6)
    student.press("Redo")
    expect(student.strokes).to_have_count(7)

    page.reload()
    expect(student.strokes).to_have_count(7)
    expect(page.locator("#headline")).to_be_hidden()
    score = student.score()
    expect(student.panel).to_contain_text("This adiabat stops inside the solid")
    with page.expect_download() as download:
        student.press("Download sketch")
    marked = fluxplot.grade(server.path, download.value.path())
    assert marked.score == score
    assert marked.faults[0].at == pytest.approx([2.3 * f(TRUE_ANGLES[3]) for f in (math.cos, math.sin)], abs=0.02)

    student.press("Clear")
    student.open(download.value.path().read_text())
    expect(student.strokes).to_have_count(7)
    for not_a_sketch in ("[1, 2", json.dumps({"isotherms": [{"points": [[1]]}]})):
        student.open(not_a_sketch)
        expect(page.get_by_text("mine.json was not opened")).to_be_visible()
        student.press("Dismiss")
    expect(student.strokes).to_have_count(7)


def test_a_finger_and_a_pen_draw_and_two_fingers_do_not(new_page, server):
    page = new_page(has_touch=True, viewport={"width": 820, "height": 1100})
    student = Student(page, server).begin()
    device = page.context.new_cdp_session(page)

    def touch(*lines):
        for n, places in enumerate(zip(*map(student.on_screen, lines), strict=True)):
            points = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(places)]
            device.send("Input.dispatchTouchEvent", {"type": "touchMove" if n else "touchStart", "touchPoints": points})
        device.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    for radius in TRUE_RADII:
        touch(arc(radius))
    expect(student.strokes).to_have_count(3)
    student.press("Adiabat")
    for angle in TRUE_ANGLES:
        points = student.on_screen(ray(angle))
        kinds = ["mousePressed", "mouseMoved", "mouseMoved", "mouseReleased"]
        for kind, (x, y) in zip(kinds, points, strict=True):
            event = {"type": kind, "x": x, "y": y, "button": "left", "clickCount": 1, "pointerType": "pen"}
            device.send("Input.dispatchMouseEvent", event)
    touch(ray(0.2, end=2), ray(1.2, end=2))
    assert student.score() >= 95
    expect(student.strokes).to_have_count(7)


def test_the_hint_and_an_empty_check(page, server):
    student = Student(page, server).begin()
    expect(page.locator("#key")).not_to_contain_text("line of symmetry")
    dashed = page.locator("#net path[stroke-dasharray]:not([stroke-dasharray='none'])")
    expect(dashed).to_have_count(0)
    page.get_by_label("show the lines of symmetry").check()
    expect(dashed).to_have_count(1)
    assert student.score() == 0
    expect(student.panel).to_contain_text("Nothing is drawn yet")


def test_each_section_keeps_its_own_sketch(page, server):
    student = Student(page, server).begin()
    student.draw("Isotherm", [arc(2)])
    for text, count in ((find_example("4S.1").read_text(encoding="utf-8"), 0), (f"k: 7\n{QUARTER}", 1)):
        student.press("Stop practising")
        page.locator("#text").fill(text)
        student.begin()
        expect(student.strokes).to_have_count(count)


def test_a_section_without_squares_says_why(page, server):
    student = Student(page, server, find_example("table-wall-spherical").read_text(encoding="utf-8"))
    student.press("Practise")
    expect(page.get_by_text("it is a body of revolution, whose true cells")).to_be_visible()
    expect(page.locator("#headline")).to_be_visible()
