"""Runs an edit for a request: in a thread, or in a worker if a drawing must be read."""

import asyncio
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ...errors import GeometryError
from ...problem import METRES, checks
from ..calls import Answer, Call
from ..document import Document, kept_solution
from .drawn import drawn_parts
from .geometry_text import NAME, GeometryText
from .listing import listed_part
from .parts import Part, part_named


def _read_drawing(document: Document) -> tuple[GeometryText, list[Part]]:
    solution = kept_solution(document)
    problem = solution.problem if solution else document.problem()
    text = GeometryText(document.text, problem.units)
    return text, drawn_parts(text, problem)


def list_drawn(document: Document) -> Answer:
    text, drawn = _read_drawing(document)
    return {"parts": [listed_part(text, part) for part in drawn]}


def _on_drawn(document: Document, task: Callable[..., Answer], name: str, *rest: Any) -> Answer:
    text, drawn = _read_drawing(document)
    part = next((part for part in drawn if part.name == name), None) or part_named(text, name)
    return _placed(document.path, task, text, part, drawn, *rest)


async def on_part(call: Call, task: Callable[..., Answer], *rest: Any) -> Answer:
    """Run `task(text, part, drawn parts, *rest)`: in a worker, if a drawing must be read."""
    name = call.get("part", str)
    if name.startswith("drawn "):
        return await call.work(_on_drawn, task, name, *rest)
    return await on_text(call, lambda text: task(text, part_named(text, name), [], *rest))


async def on_text(call: Call, task: Callable[[GeometryText], Answer]) -> Answer:
    text = call.get("text", str)
    units = units_of(call)
    return await aside(call, lambda: task(GeometryText(text, units)))


async def aside(call: Call, task: Callable[..., Any], *arguments: Any) -> Any:
    """Run a task in a thread. The workers may be busy, and a drag must not wait for them."""
    return await asyncio.to_thread(_placed, call.editor.path, task, *arguments)


def _placed(path: Path, task: Callable[..., Any], *arguments: Any) -> Any:
    """Run a task. An error in the text gets its place in the file, and one in a form gets none."""
    try:
        return task(*arguments)
    except GeometryError as error:
        where = error.where.replace(NAME, path.name, 1) if error.where.startswith(NAME) else ""
        raise GeometryError(error.cause, where, error.point) from None


def units_of(call: Call) -> str:
    return checks.choice(call.optional("units", str) or "m", "The unit", METRES)
