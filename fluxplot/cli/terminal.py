"""What the commands print, and how they end."""

import json
import logging
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

BAD_INPUT, NOT_CONVERGED = 2, 3
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")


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


@contextmanager
def progress(label: str, total: int | None = None) -> Iterator[Callable[[], None]]:
    """On a terminal, shows the solver's steps, or a bar that each call of the given function advances."""
    if not sys.stderr.isatty():
        yield lambda: None
        return
    from rich.console import Console
    from rich.progress import (
        BarColumn,
        MofNCompleteColumn,
        Progress,
        SpinnerColumn,
        TextColumn,
        TimeElapsedColumn,
    )

    bar = (BarColumn(), MofNCompleteColumn()) if total else ()
    columns = (
        SpinnerColumn(),
        TextColumn("{task.description}", markup=False),
        *bar,
        TimeElapsedColumn(),
    )
    with Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
    ) as display:
        task = display.add_task(_harmless(label), total=total)
        log, handler = (
            logging.getLogger("fluxplot"),
            _Steps(lambda step: display.update(task, description=step)),
        )
        log.setLevel(logging.WARNING if total else logging.INFO)
        log.addHandler(handler)
        try:
            yield lambda: display.advance(task)
        finally:
            log.removeHandler(handler)


class _Steps(logging.Handler):
    def __init__(self, tell: Callable[[str], None]) -> None:
        super().__init__()
        self.tell = tell

    def emit(self, record: logging.LogRecord) -> None:
        self.tell(record.getMessage())


def _harmless(text: str) -> str:
    """A title from a file must not be able to steer the terminal."""
    return _CONTROL.sub("?", text)
