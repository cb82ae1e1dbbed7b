"""The editor's page, as the tests drive it."""

import re

import pytest
from playwright.sync_api import expect

from fluxplot.reading.examples import find_example

BLOCK = find_example("example-4S.1").read_text(encoding="utf-8")
# Between concentric circles S′ = 2π / ln(D/d), and T falls with ln r.
TUBE = """\
parameters:
  D: 2        # outside
  d: 500 mm   # the bore
  r: d/2
k: 3
boundaries: {hot: 100, cold: 0}
outline: {circle: {diameter: D}, boundary: cold}
holes:
  - {circle: {radius: r}, boundary: hot}
"""
_COLD_SURFACE = "#net path[stroke='#1560ad']"


class EditorPage:
    """A Playwright page with the editor open. `complaints` has the errors of its console."""

    def __init__(self, page, server, text=None):
        self.page = page
        self.complaints = []
        page.on("console", lambda said: said.type == "error" and self.complaints.append(said.text))
        self.text = page.get_by_role("textbox", name="YAML")
        self.headline = page.locator("#headline strong")
        self.fault = page.get_by_role("alert")
        self.notices = page.locator("#notices")
        self.file_state = page.locator("#file-state")
        if text is not None:
            server.path.write_text(text, encoding="utf-8")
        page.goto(server.address)
        expect(page.locator("body")).to_have_attribute("data-state", re.compile("^(?!busy)"))

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def field(self, name):
        return self.page.get_by_label(name, exact=True)

    def slider(self, name):
        return self.page.get_by_role("slider", name=f"Slider for {name}", exact=True)

    def expect_state(self, state):
        expect(self.page.locator("body")).to_have_attribute("data-state", state)

    def S(self):
        """The headline's number, once it is that of the present text."""
        self.expect_state("current")
        return float(self.headline.inner_text().split()[2])

    def cold_box(self):
        """The left, top, width and height of the cold surface on the screen, without its pen."""
        return self.page.evaluate(
            """selector => {
                const box = document.querySelector(selector).getBBox();
                const picture = document.querySelector("#picture").getBoundingClientRect();
                return [picture.x + box.x, picture.y + box.y, box.width, box.height];
            }""",
            _COLD_SURFACE,
        )

    def download(self, form):
        self.page.get_by_text("Download", exact=True).click()
        with self.page.expect_download() as download:
            self.button(form).click()
        return download.value


class Sheet(EditorPage):
    """The editor, pointed at in the file's coordinates."""

    def place(self, x, y):
        """Where a point is in the window, by the numbers along the grid's sides."""
        return self.page.evaluate(
            """point => {
                const picture = document.querySelector("#picture").getBoundingClientRect();
                return ["x", "y"].map((axis, n) => {
                    const texts = [...document.querySelectorAll("#grid text")]
                        .filter(text => text.hasAttribute("text-anchor") === (axis === "x"))
                        .map(text => [+text.textContent.replace("−", "-"), +text.getAttribute(axis) - 3 * n]);
                    const [[a, atA], [b, atB]] = [texts[0], texts.at(-1)];
                    return picture[axis] + atA + (point[n] - a) * (atB - atA) / (b - a);
                });
            }""",
            [x, y],
        )

    def ready(self, at, cursor):
        """Point at a place until the page knows what is there."""
        expect(self.page.locator("body")).not_to_have_attribute("data-state", "busy")
        for _ in range(600):
            self.page.mouse.move(*self.place(*at))
            if self.page.locator("#canvas").evaluate("canvas => canvas.style.cursor") == cursor:
                return
            self.page.wait_for_timeout(100)
        pytest.fail(f"There is nothing to pick at {at}.")

    def drag(self, start, end, lets_go=True):
        first, last = self.place(*start), self.place(*end)
        self.page.mouse.move(*first)
        self.page.mouse.down()
        self.page.mouse.move(*last, steps=5)
        if lets_go:
            self.page.mouse.up()

    def click(self, x, y):
        self.page.mouse.click(*self.place(x, y))

    def expect_text(self, words):
        expect(self.text).to_have_value(re.compile(re.escape(words)))


class HeldAnswers:
    """Holds back the page's requests to solve a text with these words in it."""

    def __init__(self, page, words):
        self._page = page
        self._routes = []
        page.route("**/api/solve", lambda route: self._sort(route, words))

    def _sort(self, route, words):
        if words in route.request.post_data_json["text"]:
            self._routes.append(route)
        else:
            route.continue_()

    def release(self, server):
        """Answer them in full, as a server would that had not heard of any newer request."""
        assert self._routes
        for route in self._routes:
            fields = route.request.post_data_json | {"client": "another"}
            with self._page.expect_request_finished(lambda sent, own=route.request: sent is own):
                route.fulfill(json=server.call("solve", **fields))
