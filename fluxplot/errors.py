"""The errors that bad input raises."""

import difflib
from collections.abc import Iterable


class GeometryError(ValueError):
    """Bad input. The message names the place, the cause and the way out.

    Args:
        cause: What is wrong, and how to mend it.
        where: The place in the input, such as "block.yaml, line 3", if it is known.
        point: The fault's (x, y) in the file's length unit, if it has one.

    Each is also an attribute.

    >>> import fluxplot
    >>> try:
    ...     fluxplot.load({"outline": {"circle": {"radius": -1}}})
    ... except fluxplot.GeometryError as error:
    ...     print(error.where)
    ...     print(error.cause)
    outline.circle.radius
    A circle's radius must be positive, not -1.
    """

    def __init__(
        self, cause: str, where: str = "", point: tuple[float, float] | None = None
    ) -> None:
        super().__init__(cause, where, point)
        self.cause = cause
        self.where = where
        self.point = point

    def __str__(self) -> str:
        return f"{self.where}: {self.cause}" if self.where else self.cause


class UnknownNameError(GeometryError):
    """Arithmetic uses a name that is not declared."""


def reworded(error: GeometryError, cause: str) -> GeometryError:
    """An error of the same type and place, with another cause."""
    return type(error)(cause, error.where, error.point)


def located(error: GeometryError, where: str) -> GeometryError:
    """An error of the same type and cause, which gets this place if it has none yet."""
    return type(error)(error.cause, error.where or where, error.point)


def nearest_word(word: str, known: Iterable[str]) -> str | None:
    """The known word that this one most likely misspells, if any is close."""
    by_lower = {name.lower(): name for name in known}
    close = difflib.get_close_matches(word.lower(), by_lower, n=1)
    return by_lower[close[0]] if close else None


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or else all of them."""
    choices = {name.lower(): name for name in known}.values()
    if not choices:
        return "There is none to choose from."
    nearest = nearest_word(word, choices)
    if nearest is not None:
        return f"Did you mean '{nearest}'?"
    return f"Choose from: {', '.join(choices)}."
