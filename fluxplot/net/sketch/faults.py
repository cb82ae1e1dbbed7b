"""What can be wrong with a sketch."""

from dataclasses import dataclass
from typing import Literal

from ..polylines import Geometry

FaultKind = Literal["crossing", "dangling", "not_square", "not_orthogonal"]


@dataclass(frozen=True)
class Fault:
    """One thing to mend, at a local point. `cells` are the polygons that it spoils."""

    kind: FaultKind
    at: complex
    advice: str
    cells: tuple[Geometry, ...] = ()
