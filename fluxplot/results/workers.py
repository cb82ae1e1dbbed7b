"""Runs one task on many items, on all cores.

The workers are fresh interpreters that take pickles through a pipe. Unlike the standard pool's,
they do not run the caller's script again, they stop at once on Ctrl-C, and one that dies takes
only its own item with it.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor, as_completed
from contextlib import suppress
from typing import Any, TypeVar

from ..errors import GeometryError
from ..words import own_fault

T = TypeVar("T")
R = TypeVar("R")

STOPPED = "The process that worked on it was stopped, perhaps for want of memory."
_IS_WORKER = "FLUXPLOT_WORKER"
_THREADS = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "OMP_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


def side_by_side(
    task: Callable[[T], R], items: Sequence[T], executor: Executor | None = None
) -> Generator[tuple[int, R | Exception], None, None]:
    """Each item's index with its result or error, as they finish.

    Closing the generator stops the rest.
    """
    count = 1 if _IS_WORKER in os.environ else min(len(items), _cores())
    if executor is not None:
        yield from _submitted(task, items, executor)
    elif count > 1:
        with ThreadPoolExecutor(count) as threads, _Workers(task) as workers:
            yield from _submitted(workers.run, items, threads)
    else:
        yield from enumerate(_attempt(task, item) for item in items)


def reason(error: Exception) -> str:
    """Why an item has no result."""
    if isinstance(error, GeometryError | ChildProcessError):
        return str(error)
    if os.environ.get("FLUXPLOT_DEBUG"):
        raise error
    return own_fault(error)


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _attempt(task: Callable[[T], R], item: T) -> R | Exception:
    try:
        return task(item)
    except Exception as error:
        return error


def _submitted(
    task: Callable[[T], R], items: Sequence[T], executor: Executor
) -> Generator[tuple[int, R | Exception], None, None]:
    indices = {}
    try:
        for index, item in enumerate(items):
            indices[executor.submit(task, item)] = index
        for future in as_completed(indices):
            yield indices[future], _attempt(lambda done: done.result(), future)
    finally:
        for future in indices:
            future.cancel()


class _Workers:
    """A process for each thread that calls `run`."""

    def __init__(self, task: Callable[[Any], Any]) -> None:
        self._task = pickle.dumps(task)
        self._lock = threading.Lock()
        self._closed = False
        self._processes: dict[int, subprocess.Popen[bytes]] = {}

    def __enter__(self) -> "_Workers":
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._closed = True
        for process in self._processes.values():
            stop_process(process)

    def run(self, item: Any) -> Any:
        process = self._own_process()
        assert process.stdin and process.stdout
        try:
            process.stdin.write(self._task + pickle.dumps(item))
            process.stdin.flush()
            outcome = pickle.load(process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            stop_process(process)
            raise ChildProcessError(STOPPED) from None
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    def _own_process(self) -> "subprocess.Popen[bytes]":
        thread = threading.get_ident()
        with self._lock:
            if self._closed:
                raise ChildProcessError("The work was stopped.")
            if thread not in self._processes or self._processes[thread].poll() is not None:
                self._processes[thread] = start_process(__name__, "_serve")
            return self._processes[thread]


def start_process(module: str, function: str) -> "subprocess.Popen[bytes]":
    """A fresh interpreter that calls this function, with pipes for its input and output."""
    settings = {
        _IS_WORKER: "1",
        "PYTHONPATH": os.pathsep.join(map(str, sys.path)),
        **dict.fromkeys(_THREADS, "1"),
    }
    # In a group of its own it does not see Ctrl-C, which would only make it print a traceback.
    return subprocess.Popen(
        [sys.executable, "-P", "-c", f"from {module} import {function}; {function}()"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | settings,
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def stop_process(process: "subprocess.Popen[bytes]") -> None:
    process.kill()
    with suppress(OSError), process:  # closes the pipes, and waits
        pass


def _serve() -> None:
    """A worker's life: it answers each task and item on its standard input, until that ends."""
    # Whatever a library prints must not end up among the results.
    results = os.dup(1)
    os.dup2(2, 1)
    with suppress(EOFError, BrokenPipeError), os.fdopen(results, "wb") as pipe:
        while True:
            task = pickle.load(sys.stdin.buffer)
            item = pickle.load(sys.stdin.buffer)
            pipe.write(pickle.dumps(_attempt(task, item)))
            pipe.flush()
