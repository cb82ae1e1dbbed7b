"""Keeps BLAS to one thread while a sweep's points keep every core busy."""

import threading
from contextlib import ExitStack
from functools import cache
from typing import Any


class _OneThread:
    """A context in which BLAS has one thread.

    The limit is the whole process's, so the first to come sets it and the last to leave lifts it.
    """

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._users = 0
        self._limit = ExitStack()

    def __enter__(self) -> None:
        pools = _thread_pools()
        with self._lock:
            if not self._users:
                self._limit.enter_context(pools.limit(limits=1))
            self._users += 1

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._users -= 1
            if not self._users:
                self._limit.close()


one_thread = _OneThread()


@cache
def _thread_pools() -> Any:
    import scipy.sparse.linalg  # noqa: F401  (only libraries that are loaded can be limited)
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()
