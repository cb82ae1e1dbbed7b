"""The web application: the page's files, and the API under the token."""

import socket
from functools import partial
from pathlib import Path
from types import FrameType

import uvicorn
from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response
from starlette.routing import Route

from .calls import Editor, respond
from .guards import Guards
from .routes import ROUTES

PAGE = Path(__file__).parent / "page"
# Stated here, since Windows may have another type on record for scripts.
_MEDIA_TYPES = {
    ".css": "text/css",
    ".js": "text/javascript",
    ".png": "image/png",
    ".svg": "image/svg+xml",
}


def serve(editor: Editor, listener: socket.socket, token: str) -> None:
    """Answer requests on a listening socket, until a signal ends it."""
    port = listener.getsockname()[1]
    config = uvicorn.Config(
        Guards(_application(editor, token), port, token),
        log_level="error",
        lifespan="off",
        ws="none",
        proxy_headers=False,
        server_header=False,
        timeout_keep_alive=600,
        timeout_graceful_shutdown=2,
    )
    _Server(config, editor).run([listener])


class _Server(uvicorn.Server):
    """A server that does not wait for slow work when it is told to stop."""

    def __init__(self, config: uvicorn.Config, editor: Editor) -> None:
        super().__init__(config)
        self._editor = editor

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        super().handle_exit(sig, frame)
        self._editor.pool.close()


def _application(editor: Editor, token: str) -> Starlette:
    index = partial(_index, token)
    api = [
        Route(f"/{token}/api/{name}", partial(respond, editor, route), methods=["POST"])
        for name, route in ROUTES.items()
    ]
    files = Route(f"/{token}/{{name:path}}", _page_file)
    return Starlette(routes=[Route("/", index), Route(f"/{token}/", index), *api, files])


async def _index(token: str, request: Request) -> Response:
    """The page, with a base that puts the token into each of its relative addresses."""
    html = (PAGE / "index.html").read_text(encoding="utf-8")
    return HTMLResponse(html.replace("<head>", f'<head><base href="/{token}/">', 1))


async def _page_file(request: Request) -> Response:
    # The name is looked up, and never joined to a path, so it cannot lead elsewhere.
    files = {path.relative_to(PAGE).as_posix(): path for path in PAGE.rglob("*.*")}
    path = files.get(request.path_params["name"])
    if path is None or path.suffix not in _MEDIA_TYPES:
        return PlainTextResponse("There is no such file.", 404)
    return Response(path.read_bytes(), media_type=_MEDIA_TYPES[path.suffix])
