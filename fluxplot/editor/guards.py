"""Who may ask the server for anything, and what a browser may do with the answer.

Any page in the user's browser can send requests to the loopback address, and so can any user of
the machine. The token keeps both out. The Host shows a foreign name that was pointed at this
machine, and the Origin shows a foreign page.
"""

import secrets

from starlette.datastructures import MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MAX_REQUEST = 32 * 2**20  # bytes
_TOO_LARGE = f"The request is larger than the limit of {MAX_REQUEST // 2**20} MB."
_NO_TOKEN = "This address lacks the token. Open the one that 'fluxplot edit' printed last."
_POLICY = [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "connect-src 'self'",
    "img-src 'self' data: blob:",
    "base-uri 'self'",
    "form-action 'none'",
    "frame-ancestors 'none'",
]
_HEADERS = {
    "Content-Security-Policy": "; ".join(_POLICY),
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",  # an address holds the token
    "X-Content-Type-Options": "nosniff",
}


class Guards:
    """An application that passes on only the requests of the editor's own page."""

    def __init__(self, app: ASGIApp, port: int, token: str) -> None:
        self._app = app
        self._token = token
        names = ("127.0.0.1", "localhost")
        self._hosts = {f"{name}:{port}" for name in names}
        if port == 80:  # which a browser leaves out
            self._hosts.update(names)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        app = self._refusal(HTTPConnection(scope)) or self._app
        await app(scope, _limited(receive), _with_headers(send))

    def _refusal(self, request: HTTPConnection) -> PlainTextResponse | None:
        host = request.headers.get("host", "").lower()
        if host not in self._hosts:
            return PlainTextResponse("The editor answers only at 127.0.0.1 and localhost.", 403)
        if any(origin != f"http://{host}" for origin in request.headers.getlist("origin")):
            return PlainTextResponse("The editor answers only its own page.", 403)
        if not self._has_token(request):
            return PlainTextResponse(_NO_TOKEN, 403)
        if int(request.headers.get("content-length", 0)) > MAX_REQUEST:
            return PlainTextResponse(_TOO_LARGE, 413)
        return None

    def _has_token(self, request: HTTPConnection) -> bool:
        """The page's address has it in the query, and all others as their first folder."""
        folder = request.scope["path"].removeprefix("/").partition("/")[0]
        given = folder or request.query_params.get("token", "")
        return secrets.compare_digest(given.encode(errors="replace"), self._token.encode())


def _limited(receive: Receive) -> Receive:
    """Counts a body as it comes, since one that is sent in chunks states no length."""
    size = 0

    async def counting() -> Message:
        nonlocal size
        message = await receive()
        size += len(message.get("body", b""))
        if size > MAX_REQUEST:
            raise HTTPException(413, _TOO_LARGE)
        return message

    return counting


def _with_headers(send: Send) -> Send:
    async def adding(message: Message) -> None:
        if message["type"] == "http.response.start":
            MutableHeaders(scope=message).update(_HEADERS)
        await send(message)

    return adding
