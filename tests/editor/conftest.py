"""Servers and a browser for the editor's tests.

A server takes seconds to warm up, so use `server` unless the test must start or stop its own.
"""

import os
import shutil
from contextlib import ExitStack

import pytest

from benchmarks.editing import Server, find_browser, launch_browser
from fluxplot.reading.examples import find_example

PATIENCE = 60_000  # milliseconds: the machine may be busy


@pytest.fixture(scope="session")
def shared_server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("editor") / "block.yaml") as server:
        yield server


@pytest.fixture
def server(shared_server):
    """A `Server` whose file, `server.path`, is alone in its folder and holds Example 4S.1.

    Write another text to it before the page is opened, or remove it for a new file.
    """
    for entry in shared_server.path.parent.iterdir():
        if entry.is_dir() and not entry.is_symlink():
            shutil.rmtree(entry)
        else:
            entry.unlink()
    shared_server.path.write_bytes(find_example("example-4S.1").read_bytes())
    return shared_server


@pytest.fixture
def start_server(tmp_path):
    """`start_server(path=None, port=0)` gives a `Server` of the test's own."""
    with ExitStack() as stack:
        yield lambda *given, **named: stack.enter_context(Server(*given, cwd=tmp_path, **named))


@pytest.fixture(scope="session")
def slow_text():
    """A section that takes many seconds to solve: 1,600 holes, with no symmetry."""
    centers = [(1 + i % 40 + i % 7 / 50, 1 + i // 40 + i % 11 / 80) for i in range(1600)]
    holes = [f"  - {{circle: {{center: [{x}, {y}], radius: 0.3}}, boundary: hot}}\n" for x, y in centers]
    return "outline: {rectangle: {x: [0, 42], y: [0, 41]}, boundary: cold}\nholes:\n" + "".join(holes)


@pytest.fixture(scope="module")
def browser():
    """For one module at a time, since Playwright keeps an event loop running in this thread."""
    if find_browser() is None:
        reason = "There is no Chrome or Chromium, so the editor's page is NOT tested."
        if os.environ.get("CI"):
            pytest.fail(reason)
        pytest.skip(reason)
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        yield launch_browser(playwright)


@pytest.fixture
def new_page(browser):
    """`new_page(has_touch=True)` gives a blank page with empty storage. A script's error fails the test."""
    contexts = []
    errors = []

    def make(**options):
        context = browser.new_context(**{"viewport": {"width": 1366, "height": 768}, **options})
        context.set_default_timeout(PATIENCE)
        context.on("weberror", lambda error: errors.append(error.error))
        contexts.append(context)
        return context.new_page()

    yield make
    for context in contexts:
        context.close()
    assert not errors


@pytest.fixture
def page(new_page):
    """A blank Playwright page. Open the editor with `page.goto(server.address)`."""
    return new_page()
