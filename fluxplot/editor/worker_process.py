"""A worker, as the server sees it. `worker` is the other end of its pipes.

Work that is no longer wanted is interrupted, which keeps the process warm. If that takes long, as
it may inside a library, the process is killed.
"""

import asyncio
import pickle
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from ..results.workers import STOPPED, start_process, stop_process
from . import worker
from .document import Document
from .worker import Reply

_PATIENCE = 1.0  # seconds for a job to stop


class WorkerProcess:
    """A process that takes one job at a time.

    Attributes:
        job: The outcome of its last job, which is a result or an error. It never raises.
        subject: The document of the job in hand, while that is wanted.
        is_stopping: Whether the job in hand is no longer wanted.
        kept_since: When it got the solution that it has.
    """

    def __init__(self) -> None:
        self.job: asyncio.Future[Any] | None = None
        self.subject: Document | None = None
        self.is_stopping = False
        self.kept_since = 0.0
        self._kept: Document | None = None
        self._process = start_process(worker.__name__, "serve")
        self._is_killed = False
        self._has_worked = False

    @property
    def is_alive(self) -> bool:
        return not self._is_killed and self._process.poll() is None

    @property
    def is_idle(self) -> bool:
        return self.job is not None and self.job.done()

    @property
    def has_failed_to_start(self) -> bool:
        return not (self.is_alive or self._has_worked)

    def knows(self, document: Document) -> bool:
        """Whether it has the document's solution, or is at work on it, and on nothing else."""
        return (self.subject or self._kept) == document

    def warm_up(self) -> None:
        """Give a new process its first job."""
        if self.job is None:
            self._hand_over(worker.warm_up, ())

    def begin(
        self, task: Callable[..., Any], document: Document, *arguments: Any
    ) -> "asyncio.Future[Any]":
        job = self._hand_over(task, (document, *arguments))
        self.subject = document
        self._has_worked = True
        return job

    def interrupt(self, job: "asyncio.Future[Any]") -> None:
        if job.done():
            return
        self.subject = None
        self.is_stopping = True
        self._send(None)
        timer = asyncio.get_running_loop().call_later(_PATIENCE, self.kill)
        job.add_done_callback(lambda _: timer.cancel())

    def kill(self) -> None:
        self._is_killed = True
        self._process.kill()

    def close(self) -> None:
        """Kill the process, and wait for its end."""
        stop_process(self._process)

    def _hand_over(
        self, task: Callable[..., Any], arguments: tuple[Any, ...]
    ) -> "asyncio.Future[Any]":
        self._send(pickle.dumps((task, arguments)))
        self.job = asyncio.ensure_future(self._outcome())
        return self.job

    def _send(self, message: bytes | None) -> None:
        assert self._process.stdin
        with suppress(OSError, ValueError):  # it has ended, as the reply will show
            self._process.stdin.write(pickle.dumps(message))
            self._process.stdin.flush()

    async def _outcome(self) -> Any:
        outcome, kept = await asyncio.to_thread(self._receive)
        if self._has_worked and kept != self._kept:
            self.kept_since = time.monotonic()
        self._kept = kept
        self.subject = None
        self.is_stopping = False
        return outcome

    def _receive(self) -> Reply:
        assert self._process.stdout
        try:
            pickled = pickle.load(self._process.stdout)
        except (OSError, ValueError, EOFError, pickle.UnpicklingError):
            self.close()
            return Reply(ChildProcessError(STOPPED), None)
        try:
            return pickle.loads(pickled)
        except Exception as error:
            return Reply(error, self._kept)
