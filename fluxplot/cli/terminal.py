"""What the commands print, and how they end."""

import json
import logging
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from enum import IntEnum
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from rich.progress import Progress

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")


class Status(IntEnum):
    """How a command can end, other than well."""

    OWN_FAULT = 1
    BAD_INPUT = 2
    NOT_CONVERGED = 3


def show(text: str) -> None:
    print(_harmless(text))


def show_json(report: dict[str, Any]) -> None:
    print(json.dumps(report, indent=2, allow_nan=False))


def complain(kind: str, text: str) -> None:
    print(f"{kind}: {_harmless(text)}", file=sys.stderr)


def warn(warnings: Iterable[str]) -> None:
    sys.stdout.flush()
    for warning in warnings:
        complain("warning", warning)


def conclude(warnings: Iterable[str], converged: bool) -> None:
    """Prints a solution's warnings, and ends with the status that a missed tolerance has."""
    warn(warnings)
    if not converged:
        sys.exit(Status.NOT_CONVERGED)


@contextmanager
def progress(label: str, total: int | None = None) -> Iterator[Callable[[], None]]:
    """On a terminal, shows the solver's steps, or with a `total` a bar.

    Each call of the function that it gives advances the bar.
    """
    if not sys.stderr.isatty():
        yield lambda: None
        return
    with _display(with_bar=bool(total)) as display:
        task = display.add_task(_harmless(label), total=total)
        handler = _Steps(lambda step: display.update(task, description=step))
        log = logging.getLogger("fluxplot")
        log.setLevel(logging.WARNING if total else logging.INFO)
        log.addHandler(handler)
        try:
            yield lambda: display.advance(task)
        finally:
            log.removeHandler(handler)


def _display(with_bar: bool) -> "Progress":
    from rich import progress as parts
    from rich.console import Console

    columns = [parts.SpinnerColumn(), parts.TextColumn("{task.description}", markup=False)]
    if with_bar:
        columns += [parts.BarColumn(), parts.MofNCompleteColumn()]
    columns.append(parts.TimeElapsedColumn())
    console = Console(stderr=True)
    return parts.Progress(*columns, console=console, transient=True, redirect_stdout=False)


class _Steps(logging.Handler):
    """Passes on each step that the solver logs."""

    def __init__(self, tell: Callable[[str], None]) -> None:
        super().__init__()
        self.tell = tell

    def emit(self, record: logging.LogRecord) -> None:
        self.tell(record.getMessage())


def _harmless(text: str) -> str:
    """The text without control codes, with which a file's title could steer the terminal."""
    return _CONTROL.sub("?", text)
