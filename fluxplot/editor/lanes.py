"""Lets a page's newer request replace its older one of the same kind."""

import asyncio
from typing import Any, NamedTuple


class _Request(NamedTuple):
    number: int | None
    task: "asyncio.Task[Any]"


class Lanes:
    """The request that is being worked on, for each page and kind of request."""

    def __init__(self) -> None:
        self._requests: dict[tuple[str, str], _Request] = {}

    async def take(self, client: str, lane: str, number: int | None) -> None:
        """Cancel the lane's request in favour of the calling task, unless that is the older.

        Requests on two connections may overtake each other, so their `number` decides, if given.
        """
        task = asyncio.current_task()
        assert task
        key = client, lane
        own = _Request(number, task)
        other = self._requests.get(key, own)
        if number is not None and other.number is not None and number < other.number:
            raise asyncio.CancelledError
        self._requests[key] = own
        task.add_done_callback(lambda _: self._leave(key, own))
        if other.task is not task:
            other.task.cancel()
            await asyncio.wait([other.task])

    def _leave(self, key: tuple[str, str], request: _Request) -> None:
        if self._requests.get(key) is request:
            del self._requests[key]
