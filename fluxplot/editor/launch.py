"""Starts the editor's server, and runs it until Ctrl-C."""

import errno
import os
import secrets
import socket
import sys
import threading
import webbrowser
from contextlib import ExitStack, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from ..errors import GeometryError
from .geometry_file import GeometryFile
from .pool import Pool

LOOPBACK = "127.0.0.1"
# A browser keeps unsaved edits by port, so the same one is taken each time.
DEFAULT_PORT = 8595
_PORTS_TRIED = 20


def launch(path: Path | None, port: int | None, opens_browser: bool) -> None:
    """Serve the editor for a file, or for none. A `port` of None is the usual one."""
    file = GeometryFile(path) if path else None
    with ExitStack() as stack:
        listener = stack.enter_context(_listen(port))
        # Or a short answer waits 40 ms behind its headers. Connections inherit the option.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        port = listener.getsockname()[1]
        token = secrets.token_hex(16)
        address = f"http://{LOOPBACK}:{port}/?token={token}"
        # The socket holds early requests while the rest loads.
        print(address, flush=True)
        print("The editor is at that address. Ctrl-C stops it.", file=sys.stderr)
        if opens_browser and _has_screen():
            # In a thread, since a browser's command may not return until it is closed.
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

        if file:
            text_path = file.path
        else:
            scratch = stack.enter_context(TemporaryDirectory(prefix="fluxplot-"))
            text_path = Path(scratch, "section.yaml")
        pool = stack.enter_context(Pool())

        from .app import serve
        from .calls import Editor

        serve(Editor(file, text_path, pool), listener, token)


def _has_screen() -> bool:
    """Without one, as over SSH, a text browser would take over the terminal."""
    signs = ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")
    return sys.platform != "linux" or any(os.environ.get(name) for name in signs)


def _listen(port: int | None) -> socket.socket:
    if port is None:
        for usual in range(DEFAULT_PORT, DEFAULT_PORT + _PORTS_TRIED):
            with suppress(OSError):
                return socket.create_server((LOOPBACK, usual))
    try:
        return socket.create_server((LOOPBACK, port or 0))
    except OSError as error:
        is_busy = error.errno == errno.EADDRINUSE
        reason = "it is in use" if is_busy else os.strerror(error.errno or 0).lower()
        raise GeometryError(
            f"Cannot listen on port {port}: {reason}. Give another, or --port 0 for any free one."
        ) from None
