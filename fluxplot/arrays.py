"""Names for array types. A point (x, y) is the complex number x + iy throughout."""

from typing import Any

from numpy.typing import NDArray

# numpy's stubs cannot follow a dtype through arithmetic, so these names are for the reader.
Reals = NDArray[Any]
Points = NDArray[Any]
Indices = NDArray[Any]
Mask = NDArray[Any]


def cross(a: Any, b: Any) -> Any:
    """Positive where b is to the left of a."""
    return a.real * b.imag - a.imag * b.real


def dot(a: Any, b: Any) -> Any:
    return a.real * b.real + a.imag * b.imag
