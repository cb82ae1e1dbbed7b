"""The processes that solve for the editor, so that slow work blocks nothing and can be stopped.

Each keeps its last solution. Work on a text goes to the one that has that text, and a new text to
the one whose solution is the oldest, so the net on the page can be read during a slow solve.

Work that is no longer wanted is interrupted, which keeps its process warm. If that takes long, as
inside a library, the process is killed and another started. The spare works meanwhile.
"""

import asyncio
import pickle
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from ..results.workers import STOPPED, start_process, stop_process
from .document import Document
from .worker import Reply, warm_up

T = TypeVar("T")

_USUAL_COUNT = 2  # one at work, and a spare
_MOST = 4
_PATIENCE = 0.5  # seconds for a job to stop, before its process is killed


class _Worker:
    """A process, and what is known of it.

    Attributes:
        kept: The document whose solution it has, and `kept_since` when it got that.
        subject: The document of the job in hand, while that is wanted.
        job: The reply to its last job.
    """

    def __init__(self) -> None:
        self.process = start_process("fluxplot.editor.worker", "serve")
        self.kept: Document | None = None
        self.kept_since = 0.0
        self.subject: Document | None = None
        self.job: asyncio.Future[Any] | None = None

    @property
    def is_idle(self) -> bool:
        return self.job is not None and self.job.done()

    def begin(self, task: Callable[..., Any], *arguments: Any) -> "asyncio.Future[Any]":
        """Hand over a job. The future gives its result or its error, and never raises."""
        self._send(pickle.dumps((task, arguments)))
        self.job = asyncio.ensure_future(self._outcome())
        return self.job

    def interrupt(self) -> None:
        job = self.job
        if job and not job.done():
            self._send(None)
            timer = asyncio.get_running_loop().call_later(_PATIENCE, self.process.kill)
            job.add_done_callback(lambda _: timer.cancel())

    def _send(self, message: bytes | None) -> None:
        assert self.process.stdin
        with suppress(OSError, ValueError):  # it has ended, as the reply will show
            self.process.stdin.write(pickle.dumps(message))
            self.process.stdin.flush()

    async def _outcome(self) -> Any:
        outcome, kept = await asyncio.to_thread(self._receive)
        if kept != self.kept:
            self.kept = kept
            self.kept_since = time.monotonic()
        return outcome

    def _receive(self) -> Reply:
        assert self.process.stdout
        try:
            pickled = pickle.load(self.process.stdout)
        except (OSError, ValueError, EOFError, pickle.UnpicklingError):
            stop_process(self.process)
            return Reply(ChildProcessError(STOPPED), None)
        try:
            return pickle.loads(pickled)
        except Exception as error:
            return Reply(error, None)


class Pool:
    """The workers, as a context that ends them all. The first starts to load at once."""

    def __init__(self) -> None:
        self._workers = [_Worker()]
        self._is_closed = False

    def __enter__(self) -> "Pool":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
        for worker in self._workers:
            stop_process(worker.process)

    def close(self) -> None:
        """End all work, and take no more."""
        self._is_closed = True
        for worker in self._workers:
            worker.process.kill()

    async def run(self, task: Callable[..., T], document: Document, *arguments: Any) -> T:
        """The result of `task(document, *arguments)`. To cancel this stops the work."""
        worker = await self._free_worker(document)
        worker.subject = document
        job = worker.begin(task, document, *arguments)
        try:
            outcome = await asyncio.shield(job)
        except asyncio.CancelledError:
            if worker.job is job:
                worker.interrupt()
            raise
        finally:
            if worker.job is job:
                worker.subject = None
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    async def _free_worker(self, document: Document) -> _Worker:
        while True:
            if self._is_closed:
                raise ChildProcessError("The editor was stopped.")
            self.replenish()
            familiar = [one for one in self._workers if document in (one.kept, one.subject)]
            candidates = familiar or self._workers
            if idle := [worker for worker in candidates if worker.is_idle]:
                return min(idle, key=lambda worker: worker.kept_since)
            jobs = [worker.job for worker in candidates if worker.job]
            await asyncio.wait(jobs, return_when=asyncio.FIRST_COMPLETED)

    def replenish(self) -> None:
        """Replace workers that have ended, and add one if all are at work that is wanted."""
        self._workers = [worker for worker in self._workers if worker.process.poll() is None]
        is_full = all(worker.subject for worker in self._workers)
        count = min(len(self._workers) + is_full, _MOST)
        while len(self._workers) < max(count, _USUAL_COUNT):
            self._workers.append(_Worker())
        for worker in self._workers:
            if worker.job is None:
                worker.begin(warm_up)
