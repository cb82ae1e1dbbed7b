"""A whole conduction problem, as frozen data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from .conditions import Condition
from .shapes import INSULATED, Patch, Placed, Point, Region, Shape, Slit

METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "um": 1e-6, "in": 0.0254, "ft": 0.3048}
KELVINS_PER_DEGREE = {"C": 1.0, "K": 1.0, "F": 5 / 9}
MAX_EDGES = 50_000
MAX_INCREMENTS = 200


@dataclass(frozen=True)
class PlotDefaults:
    """What `render` uses unless told otherwise. `window` is ((x0, x1), (y0, y1))."""

    increments: int | None = None
    window: tuple[Point, Point] | None = None
    style: str = "color"


@dataclass(frozen=True)
class Question(Placed):
    """A part of an exercise, answered by arithmetic on the parameters and results, or by drawing isotherms."""

    ask: str
    answer: str = ""
    unit: str = ""
    isotherms: tuple[float, ...] = ()


@dataclass(frozen=True)
class Exercise:
    """What a gallery page says beyond the results. `sketch` holds a hand-drawn N, M, S_per_length or q_per_length."""

    stated: str = ""
    assumed: str = ""
    sketch: Mapping[str, float] = field(default_factory=dict)
    questions: tuple[Question, ...] = ()


@dataclass(frozen=True)
class Problem(Placed):
    """A section, its materials and its boundaries.

    Coordinates are in `units` and temperatures in `temperature_units`; `length` is in metres and `k` in W/(m·K).
    `remarks` say how the input was read, and `warnings` what was doubtful in it.
    """

    outline: Shape
    holes: Sequence[Shape] = ()
    patches: Sequence[Patch] = ()
    slits: Sequence[Slit] = ()
    regions: Sequence[Region] = ()
    boundaries: Mapping[str, Condition] = field(default_factory=dict)
    k: float | tuple[float, float] = 1.0
    k_angle: float = 0.0
    length: float = 1.0
    axisymmetric: bool = False
    far: str = INSULATED
    units: str = "m"
    temperature_units: str = "C"
    probes: Mapping[str, Point] = field(default_factory=dict)
    parameters: Mapping[str, float] = field(default_factory=dict)
    title: str = ""
    notes: str = ""
    plot: PlotDefaults = PlotDefaults()
    exercise: Exercise = field(default_factory=Exercise)
    remarks: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
