"""The wait in the editor, from a keystroke to the painted net: `python -m benchmarks.speed editor`."""

import statistics
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from playwright.sync_api import sync_playwright

from .editing import Server, find_browser, launch_browser

GEOMETRIES = Path(__file__).parent.parent / "geometries"
_PAUSE = 0.3  # seconds between edits
_UNCOUNTED = 4  # the first edits, during which the spare worker is still loading

# Gives the milliseconds from the next key to the end of the frame that shows its net.
_STOPWATCH = """() => {
  window.waited = new Promise((resolve, reject) => {
    let start;
    addEventListener("keydown", (event) => (start = event.timeStamp), { once: true, capture: true });
    const before = document.querySelector("#net").innerHTML;
    const observer = new MutationObserver(() => {
      if (document.body.dataset.state === "busy") return;
      observer.disconnect();
      // A task that is queued in a frame runs after that frame's paint.
      requestAnimationFrame(() => setTimeout(() => {
        const waited = performance.now() - start;
        const isNew = document.querySelector("#net").innerHTML !== before;
        if (isNew && document.body.dataset.state === "current") resolve(waited);
        else reject(new Error("The edit gave no new net."));
      }));
    });
    observer.observe(document.body, { attributeFilter: ["data-state"] });
  });
}"""


class Edit(NamedTuple):
    """Each edit changes a last digit, which is typed after `stem` in place of `old`."""

    name: str
    old: str
    stem: str
    count: int

    @property
    def path(self) -> Path:
        return GEOMETRIES / f"{self.name}.yaml"

    def text(self, digit: int) -> str:
        text = self.path.read_text(encoding="utf-8")
        assert self.old in text
        return text.replace(self.old, f"{self.stem}{digit}", 1)

    def digits(self) -> list[int]:
        """They come round after nine edits, long after the server has let go of that solution."""
        return [1 + step % 9 for step in range(_UNCOUNTED + self.count)]


EDITS = (
    Edit("example-4S.1", "D: 0.25", "D: 0.2", 45),
    Edit("heat-sink", "t: 3", "t: 3.", 18),
    Edit("twin-insulated-pipes", "s: 0.35", "s: 0.3", 18),
    Edit("iso-10211-case-2", "t: 1.5", "t: 1.", 18),
)


def server_waits(server: Server, edit: Edit) -> list[float]:
    """Milliseconds from each request to its parsed answer."""
    waits = []
    for digit in edit.digits():
        text = edit.text(digit)
        start = time.perf_counter()
        answer = server.call("solve", text=text)
        waits.append(1000 * (time.perf_counter() - start))
        assert "drawing" in answer, answer
    return waits[_UNCOUNTED:]


def page_waits(browser: Any, server: Server, edit: Edit) -> list[float]:
    """Milliseconds from each keystroke to its painted net."""
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(server.address)
    page.wait_for_selector("body[data-state=current]")
    text = edit.text(0)
    area = page.locator("textarea")
    area.fill(text)
    page.wait_for_selector("body[data-state=current]")
    place = text.index(f"{edit.stem}0") + len(edit.stem)

    waits = []
    for digit in edit.digits():
        area.evaluate("(area, place) => area.setSelectionRange(place, place + 1)", place)
        time.sleep(_PAUSE)
        page.evaluate(_STOPWATCH)
        page.keyboard.press(str(digit))
        waits.append(page.evaluate("() => window.waited"))
    page.close()
    return waits[_UNCOUNTED:]


def report() -> Iterator[str]:
    if find_browser() is None:
        yield "There is no Chrome or Chromium to measure in."
        return
    yield "| Section | Edits | Server, median | Key to paint: least | Median | Most |"
    yield "|---|--:|--:|--:|--:|--:|"
    with sync_playwright() as playwright:
        browser = launch_browser(playwright)
        for edit in EDITS:
            with Server(edit.path) as server:
                alone = statistics.median(server_waits(server, edit))
                waits = page_waits(browser, server, edit)
            times = alone, min(waits), statistics.median(waits), max(waits)
            yield f"| {edit.name} | {edit.count} | {' | '.join(f'{each:.0f} ms' for each in times)} |"


if __name__ == "__main__":
    for line in report():
        print(line, flush=True)
