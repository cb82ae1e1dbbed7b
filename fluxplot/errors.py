"""The one error that bad input raises."""

import difflib
from collections.abc import Iterable


class GeometryError(ValueError):
    """Bad input. The message names the place, the cause and the way out.

    `where` is "file, line 3" when that is known, and `point` is the fault's place in the file's coordinates.
    """

    def __init__(
        self, cause: str, where: str = "", point: tuple[float, float] | None = None
    ) -> None:
        super().__init__(cause, where, point)
        self.cause, self.where, self.point = cause, where, point

    def __str__(self) -> str:
        return f"{self.where}: {self.cause}" if self.where else self.cause


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or else all of them."""
    by_lower = {name.lower(): name for name in known}
    if nearest := difflib.get_close_matches(word.lower(), by_lower, n=1):
        return f"Did you mean '{by_lower[nearest[0]]}'?"
    return (
        f"Choose from: {', '.join(by_lower.values())}."
        if by_lower
        else "There is none to choose from."
    )
