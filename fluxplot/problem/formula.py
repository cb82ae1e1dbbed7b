"""A value that varies along an edge."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from . import checks

if TYPE_CHECKING:
    from ..arrays import Points, Reals


@dataclass(frozen=True)
class Formula:
    """A `function` of the arrays x and y, in the problem's units, and the `text` that shows it.

    A function that cannot take arrays is called point by point.
    """

    function: Callable[[Any, Any], Any] = field(hash=False)  # not every callable has a hash
    text: str = "f(x, y)"
    where: str = field(default="", compare=False, repr=False)  # its place in a file


Value = float | Formula


def values_at(value: Value, z: "Points") -> "Reals":
    """The value at the points x + iy, in their shape. Where it has none, it is NaN or infinite."""
    from .evaluation import evaluate  # a problem can be read without loading numpy

    return evaluate(value.function if isinstance(value, Formula) else value, z)


def is_function(value: Any) -> bool:
    """Whether a value may be a formula. A class, such as `Insulated` without brackets, is none."""
    return isinstance(value, Formula) or (callable(value) and not isinstance(value, type))


def as_value(value: Any, what: str) -> Value:
    """A finite number, or a function of x and y."""
    if not is_function(value):
        return checks.number(value, what)
    return value if isinstance(value, Formula) else Formula(value)
