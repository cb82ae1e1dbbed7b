"""The life of a process that works for the editor.

It reads pickled jobs from its standard input, and writes one pickled `Reply` for each. A None in
place of a job stops the one in hand. It ends with its input, so it cannot outlive the server.
"""

import _thread
import gc
import os
import pickle
import queue
import signal
import sys
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from types import FrameType
from typing import Any, NamedTuple

from ..errors import GeometryError
from .document import Document, kept_document

_SOON_NEEDED = ("scipy.sparse.linalg", "scipy.spatial")  # which a small section does without
_RETRY = 0.02  # seconds between attempts to stop a job


class Reply(NamedTuple):
    """A job's result or error, and the document whose solution the worker now has."""

    outcome: Any
    kept: Document | None


class Stopped(BaseException):
    """The job is no longer wanted. It is no Exception, so that no handler on the way takes it."""


@dataclass
class _Job:
    pickled: bytes  # the task and its arguments
    is_wanted: bool = True


_running: _Job | None = None


def serve() -> None:
    """Work on each job that comes."""
    # Whatever a library prints must not end up among the replies.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    gc.set_threshold(100_000)  # as in the commands: there are many objects, and few cycles
    jobs: queue.SimpleQueue[_Job] = queue.SimpleQueue()
    signal.signal(signal.SIGINT, _stop_if_unwanted)
    threading.Thread(target=_listen, args=[jobs.put], daemon=True).start()
    with suppress(BrokenPipeError):
        while True:
            replies.write(_pickled_reply(_outcome(jobs.get())))
            replies.flush()
    os._exit(0)


def warm_up() -> None:
    """Load the libraries and fill their caches, by solving and drawing a small section."""
    from .solving import View, show

    for name in _SOON_NEEDED:
        import_module(name)
    text = "outline: {square: 1, boundary: cold}\nholes: [{circle: {radius: 0.2}, boundary: hot}]"
    show(Document(text, Path("warm-up.yaml")), View())
    gc.freeze()


def _listen(put: Callable[[_Job], None]) -> None:
    job = _Job(b"")
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            message = pickle.load(sys.stdin.buffer)
            if message is None:
                job.is_wanted = False
                _thread.interrupt_main()
            else:
                job = _Job(message)
                put(job)
    os._exit(0)


def _outcome(job: _Job) -> Any:
    global _running
    try:
        try:
            _running = job
            task, arguments = pickle.loads(job.pickled)
            return task(*arguments) if job.is_wanted else None
        finally:
            _running = None
    except Stopped:
        return None
    except Exception as error:
        if not isinstance(error, GeometryError):
            error.add_note(traceback.format_exc())  # a pickle drops the traceback
        return error


def _stop_if_unwanted(number: int, frame: FrameType | None) -> None:
    global _running
    if _running is None or _running.is_wanted:
        return
    # A module that is stopped halfway may never load again.
    callers = (caller.f_code.co_filename for caller, _ in traceback.walk_stack(frame))
    if any(name.startswith("<frozen importlib") for name in callers):
        threading.Timer(_RETRY, _thread.interrupt_main).start()
        return
    _running = None
    raise Stopped


def _pickled_reply(outcome: Any) -> bytes:
    """The reply as a pickle within a pickle, so that one that cannot be read spoils no other."""
    try:
        inner = pickle.dumps(Reply(outcome, kept_document()))
    except Exception as error:
        inner = pickle.dumps(Reply(RuntimeError(repr(error)), kept_document()))
    return pickle.dumps(inner)
