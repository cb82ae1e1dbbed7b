"""The editor's page, as the tests drive it."""

import re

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
