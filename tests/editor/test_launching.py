"""How `fluxplot edit` starts and ends."""

import os
import queue
import re
import signal
import socket
import subprocess
import sys
import zipfile
from pathlib import Path

import psutil
import pytest

from fluxplot.editor import launch
from fluxplot.editor.app import PAGE

ROOT = Path(__file__).parents[2]


def test_the_address_has_a_token_of_its_own(server, start_server):
    other = start_server()
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/\?token=[0-9a-f]{32}", other.address)
    assert other.token != server.token


def test_with_no_file_there_are_examples_and_nothing_is_written(start_server, tmp_path):
    server = start_server()
    state = server.call("start")
    assert state["file"] is None
    assert {"name": "example-4S.1", "title": "Example 4S.1: hole in a square block", "group": None} in state["examples"]
    assert "Download" in server.call("save", text=state["blank"])["error"]["message"]
    assert not list(tmp_path.iterdir())


def test_the_browser_is_sent_to_the_address_that_is_printed(run, monkeypatch):
    opened = queue.SimpleQueue()
    monkeypatch.setenv("BROWSER", "any")
    monkeypatch.setattr("webbrowser.open", opened.put)
    monkeypatch.setattr("fluxplot.editor.app.serve", lambda *_: None)
    run("edit", "--port", 0, "--no-browser")
    address = run("edit", "--port", 0).out.strip()
    assert opened.get(timeout=60) == address


def test_a_busy_port_is_an_error(run, server):
    status, out, err = run("edit", "--no-browser", "--port", server.port)
    assert (status, out) == (2, "")
    assert f"port {server.port}: it is in use" in err


def test_the_usual_port_is_taken_again_or_else_another(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as first:
        usual = first.getsockname()[1]
        monkeypatch.setattr(launch, "DEFAULT_PORT", usual)
        with launch._listen(None) as second:
            assert second.getsockname()[1] != usual
    with launch._listen(None) as third:
        assert third.getsockname()[1] == usual


@pytest.mark.parametrize(
    "name, data, words",
    [
        ("missing/new.yaml", None, "does not exist"),
        ("new", None, "must end in .yaml"),
        (".", None, "not a file"),
        ("part.dxf", b"0\nSECTION", "a drawing"),
        ("notes.yaml", b"%PDF-1.4", "not YAML"),
    ],
)
def test_a_file_that_cannot_be_edited_is_refused_before_the_start(run, name, data, words):
    if data:
        Path(name).write_bytes(data)
    status, out, err = run("edit", name, "--no-browser", "--port", 0)
    assert (status, out) == (2, "")
    assert words in err


@pytest.mark.skipif(os.name != "posix", reason="It sends signals.")
@pytest.mark.parametrize("name, status", [("SIGINT", 130), ("SIGTERM", 143), ("SIGKILL", -9)])
def test_it_ends_quietly_in_a_slow_solve_and_leaves_no_process(start_server, slow_text, name, status):
    # A test run in the background ignores Ctrl-C, and so would its children.
    server = start_server(stderr=subprocess.PIPE, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    assert "error" in server.call("solve", text="")
    with server.sent("solve", text=slow_text):
        server.call("start")
        workers = psutil.Process(server.process.pid).children(recursive=True)
        assert workers
        server.process.send_signal(getattr(signal, name))
        # The workers share the server's standard error, so it ends only with the last of them.
        _, err = server.process.communicate(timeout=120)
    assert server.process.returncode == status
    assert err == "The editor is at that address. Ctrl-C stops it.\n"


def test_the_page_ships_in_the_wheel(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    [wheel] = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        names = set(archive.namelist())
        metadata = archive.read(next(name for name in names if name.endswith("METADATA"))).decode()
    files = {path.relative_to(ROOT).as_posix() for path in PAGE.rglob("*.*")}
    assert "fluxplot/editor/page/index.html" in files
    assert files <= names
    assert {"starlette", "uvicorn"} <= set(re.findall(r"^Requires-Dist: (\w+)[^;\n]*$", metadata, re.MULTILINE))
