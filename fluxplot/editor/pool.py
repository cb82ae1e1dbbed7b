"""The processes that solve for the editor, so that slow work blocks nothing and can be stopped.

Each keeps its last solution. Work on a text goes to the one that has that text, and a new text to
the one whose solution is the oldest, so the net on the page can be read during a slow solve.
"""

import asyncio
from collections.abc import Callable
from typing import Any, TypeVar

from .document import Document
from .worker_process import WorkerProcess

T = TypeVar("T")

_USUAL_COUNT = 2  # one at work, and a spare
_MOST = 4
_MOMENT = 0.05  # seconds to wait for a worker that is stopping, before the spare is taken


class Pool:
    """The workers, as a context that ends them all. The first starts to load at once."""

    def __init__(self) -> None:
        self._workers = [WorkerProcess()]
        self._is_closed = False

    def __enter__(self) -> "Pool":
        return self

    def __exit__(self, *_: object) -> None:
        for worker in self._workers:
            worker.close()

    def close(self) -> None:
        """End all work, and take no more."""
        self._is_closed = True
        for worker in self._workers:
            worker.kill()

    async def run(self, task: Callable[..., T], document: Document, *arguments: Any) -> T:
        """The result of `task(document, *arguments)`. To cancel this stops the work."""
        worker = await self._free_worker(document)
        job = worker.begin(task, document, *arguments)
        job.add_done_callback(lambda _: self.replenish())  # its process may have been killed
        try:
            outcome = await asyncio.shield(job)
        except asyncio.CancelledError:
            worker.interrupt(job)
            raise
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    def replenish(self) -> None:
        """Replace workers that have ended, and add one if all are at work that is wanted."""
        if self._is_closed:
            return
        self._workers = [worker for worker in self._workers if worker.is_alive]
        is_full = all(worker.subject for worker in self._workers)
        count = min(len(self._workers) + is_full, _MOST)
        while len(self._workers) < max(count, _USUAL_COUNT):
            self._workers.append(WorkerProcess())
        for worker in self._workers:
            worker.warm_up()

    async def _free_worker(self, document: Document) -> WorkerProcess:
        if stopping := [
            worker.job for worker in self._workers if worker.job and worker.is_stopping
        ]:
            await asyncio.wait(stopping, timeout=_MOMENT)
        while not self._is_closed:
            self.replenish()
            candidates = [one for one in self._workers if one.knows(document)] or self._workers
            if idle := [worker for worker in candidates if worker.is_idle]:
                return min(idle, key=lambda worker: worker.kept_since)
            jobs = [worker.job for worker in candidates if worker.job]
            await asyncio.wait(jobs, return_when=asyncio.FIRST_COMPLETED)
            if any(worker.has_failed_to_start for worker in candidates) and not self._is_closed:
                raise ChildProcessError("The solver did not start. The terminal may show why.")
        raise ChildProcessError("The editor was stopped.")
