"""What a route is given, and how its answer or its error is sent."""

import asyncio
import json
import math
import os
import re
import traceback
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from ..errors import GeometryError
from ..words import own_fault
from .document import Document
from .geometry_file import GeometryFile
from .lanes import Lanes
from .pool import Pool

T = TypeVar("T")
Answer = dict[str, Any]

_VIEW_SIDES = (160.0, 4000.0)  # points: the least and the most that labels are laid out for


@dataclass(frozen=True)
class Editor:
    """All that the server keeps. Without a `file`, `path` is in a temporary folder."""

    file: GeometryFile | None
    path: Path
    pool: Pool
    lanes: Lanes = field(default_factory=Lanes)


class BadRequest(GeometryError):
    """A request that the page would not send."""


@dataclass(frozen=True)
class Call:
    """One request to the API. `fields` is its JSON object."""

    editor: Editor
    fields: Mapping[str, Any]

    def get(self, name: str, kind: type[T]) -> T:
        """A field that must be there: a str, int, float, bool, list or dict."""
        value: Any = self.fields.get(name)
        if kind is float and type(value) is int and abs(value) < 1e300:
            value = float(value)
        is_infinite = isinstance(value, float) and not math.isfinite(value)
        if type(value) is not kind or is_infinite:
            raise BadRequest(f"The request needs '{name}', of type {kind.__name__}.")
        return value

    def optional(self, name: str, kind: type[T]) -> T | None:
        """A field that may be null or left out."""
        return None if self.fields.get(name) is None else self.get(name, kind)

    def view_size(self) -> complex | None:
        """The request's `size`, if it has one, as width + i·height in points."""
        size = self.optional("size", list)
        if size is None:
            return None
        if len(size) != 2 or not all(type(side) in (int, float) for side in size):
            raise BadRequest("The request's 'size' must be [width, height].")
        least, most = _VIEW_SIDES
        width, height = (min(max(side, least), most) for side in size)
        return complex(width, height)

    @property
    def document(self) -> Document:
        """The request's `text`, as if it stood in the file."""
        return Document(self.get("text", str), self.editor.path)

    async def work(self, task: Callable[..., T], *arguments: Any, lane: str | None = None) -> T:
        """The result of `task(self.document, *arguments)`, worked out in another process.

        `task` is a function at the top of a module. It may call `solution_of(document)`, which is
        at hand if that text was solved last. A newer request in the same `lane` stops this one.
        """
        if lane:
            client = self.optional("client", str) or ""
            given_id = self.fields.get("id")
            number = given_id if client and type(given_id) is int else None
            await self.editor.lanes.take(client, lane, number)
        return await self.editor.pool.run(task, self.document, *arguments)


Handler = Callable[[Call], Awaitable[Answer | Response]]


async def respond(editor: Editor, handler: Handler, request: Request) -> Response:
    """Runs a route, until it ends, a newer request replaces it, or the page stops waiting."""
    try:
        fields = json.loads(await request.body(), parse_constant=lambda _: None)
    except (ValueError, RecursionError, ClientDisconnect):
        fields = None
    if not isinstance(fields, dict):
        return _json({"error": error_of(BadRequest("The request must be a JSON object."))}, 400)

    working = asyncio.ensure_future(handler(Call(editor, fields)))
    leaving = asyncio.ensure_future(request.receive())
    leaving.add_done_callback(lambda _: working.cancel())
    await asyncio.wait([working])
    leaving.cancel()

    echo = {"id": fields.get("id") if isinstance(fields.get("id"), int | str) else None}
    if working.cancelled():
        return _json({**echo, "superseded": True})
    try:
        answer = working.result()
        return answer if isinstance(answer, Response) else _json({**echo, **answer})
    except Exception as error:
        status = 400 if isinstance(error, BadRequest) else 200
        return _json({**echo, "error": error_of(error, editor.path.name)}, status)


def error_of(error: Exception, file_name: str = "") -> Answer:
    """An error as the page gets it. It has a `line` only if that is one of `file_name`."""
    if isinstance(error, GeometryError):
        line = re.match(rf"{re.escape(file_name)}, line (\d+)", error.where)
        is_finite = error.point is not None and all(map(math.isfinite, error.point))
        is_elsewhere = not line and error.where != file_name
        return {
            "message": str(error) if is_elsewhere else error.cause,
            "line": int(line[1]) if line else None,
            "point": [float(value) for value in error.point or ()] if is_finite else None,
        }
    if isinstance(error, OSError):
        message = f"{error.strerror}." if error.strerror else str(error)
    else:
        message = own_fault(error)
        if os.environ.get("FLUXPLOT_DEBUG"):
            traceback.print_exception(error)
    return {"message": message, "line": None, "point": None}


def _json(answer: Answer, status: int = 200) -> Response:
    body = json.dumps(answer, allow_nan=False, separators=(",", ":"))
    return Response(body, status, media_type="application/json")
