"""The editor's server and a browser, as the benchmark and the tests start them."""

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from typing import Any
from urllib.parse import parse_qs, urlsplit

_BROWSERS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
)
_QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
PATIENCE = 120  # seconds


def find_browser() -> str | None:
    """The path of the system's Chrome or Chromium, or None."""
    return next(filter(None, map(shutil.which, _BROWSERS)), None)


def launch_browser(playwright: Any) -> Any:
    return playwright.chromium.launch(executable_path=find_browser(), args=_QUIET)


class Server:
    """`fluxplot edit` in a process of its own, for a file or for none."""

    def __init__(self, path: Path | None = None, port: int | None = 0, **process_options: Any) -> None:
        self.path = path
        file = [str(path)] if path else []
        command = [sys.executable, "-m", "fluxplot", "edit", *file, "--no-browser"]
        paths = [str(Path(__file__).parent.parent), os.environ.get("PYTHONPATH", "")]
        self.process = subprocess.Popen(
            command if port is None else [*command, "--port", str(port)],
            stdout=subprocess.PIPE,
            text=True,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, paths))},
            **process_options,
        )
        self.address = self.process.stdout.readline().strip()
        parts = urlsplit(self.address)
        self.port = parts.port
        [self.token] = parse_qs(parts.query)["token"]

    def __enter__(self) -> "Server":
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def request(self, method: str, path: str, body: Any = None, headers: dict[str, str] | None = None) -> Any:
        """The response, with its bytes as `data`."""
        connection = HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        try:
            connection.request(method, path, body, headers or {})
            response = connection.getresponse()
            response.data = response.read()
        finally:
            connection.close()
        return response

    def post(self, route: str, /, **fields: Any) -> Any:
        """The response of one of the API's routes."""
        return self.request("POST", f"/{self.token}/api/{route}", json.dumps(fields).encode())

    def call(self, route: str, /, **fields: Any) -> Any:
        """The JSON answer of one of the API's routes."""
        return json.loads(self.post(route, **fields).data)

    @contextmanager
    def sent(self, route: str, /, **fields: Any) -> Iterator[HTTPConnection]:
        """A connection on which a request has been sent, and its answer not yet read."""
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)) as connection:
            connection.request("POST", f"/{self.token}/api/{route}", json.dumps(fields).encode())
            yield connection

    def stop(self) -> None:
        self.process.terminate()
        self.process.wait(PATIENCE)
        self.process.stdout.close()
