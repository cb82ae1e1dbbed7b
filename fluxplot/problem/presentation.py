"""What a problem says about showing its results."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..errors import GeometryError
from . import checks
from .checks import Point
from .frozen import FrozenMap, settle
from .shapes import Placed

MAX_INCREMENTS = 200
STYLES = ("color", "print")
SKETCH_FIGURES = ("N", "M", "S_per_length", "q_per_length")


@dataclass(frozen=True)
class PlotDefaults:
    """What `render` uses unless told otherwise. `window` is ((x0, x1), (y0, y1))."""

    increments: int | None = None
    window: tuple[Point, Point] | None = None
    style: str = "color"

    def __post_init__(self) -> None:
        settle(self, style=checks.choice(self.style, "The plot's style", STYLES))
        if self.increments is not None:
            increments = checks.whole(self.increments, "The number of increments", MAX_INCREMENTS)
            settle(self, increments=increments)
        if self.window is not None:
            settle(self, window=_window(self.window))


def _window(given: object) -> tuple[Point, ...]:
    ranges = checks.items(given, "The plot's window")
    if len(ranges) != 2:
        raise GeometryError(
            f"The plot's window must be ((x0, x1), (y0, y1)), not {checks.shown(ranges)}."
        )
    return tuple(checks.interval(ends, "A range of the plot's window") for ends in ranges)


@dataclass(frozen=True)
class Question(Placed):
    """A part of an exercise.

    It is answered by arithmetic on the parameters and results, by isotherms or by a chart.
    `vary` is the chart's range, as `fluxplot sweep` takes it: "D=0.1:0.9:17".
    """

    ask: str
    answer: str = ""
    unit: str = ""
    isotherms: tuple[float, ...] = ()
    vary: str = ""

    def _tidy(self) -> None:
        for key in ("ask", "answer", "unit", "vary"):
            checks.text(getattr(self, key), f"A question's {key}")
        isotherms = checks.items(self.isotherms, "A question's isotherms")
        settle(self, isotherms=tuple(checks.number(level, "An isotherm") for level in isotherms))


@dataclass(frozen=True)
class NodalExercise(Placed):
    """The options of `fluxplot nodal`, in the problem's units, for a page to show its network."""

    spacing: float
    guess: tuple[float, ...] = ()
    epsilon: float | None = None

    def _tidy(self) -> None:
        guess = checks.items(self.guess, "The guess")
        settle(self, spacing=checks.positive(self.spacing, "The spacing"))
        settle(self, guess=tuple(checks.number(value, "A guess") for value in guess))
        if self.epsilon is not None:
            settle(self, epsilon=checks.positive(self.epsilon, "The criterion epsilon"))


@dataclass(frozen=True)
class Exercise:
    """What a gallery page says beyond the results.

    `sketch` holds the N, M, S_per_length or q_per_length of a hand-drawn plot.
    """

    stated: str = ""
    assumed: str = ""
    sketch: Mapping[str, float] = field(default_factory=dict)
    questions: tuple[Question, ...] = ()
    nodal: NodalExercise | None = None

    def __post_init__(self) -> None:
        for key in ("stated", "assumed"):
            checks.text(getattr(self, key), f"An exercise's '{key}'")
        figures = checks.named(self.sketch, "sketch figure", checks.positive)
        sketch = FrozenMap(
            (checks.choice(key, "A sketch figure", SKETCH_FIGURES), figure)
            for key, figure in figures.items()
        )
        settle(self, sketch=sketch)
        settle(self, questions=checks.instances(self.questions, "questions", Question))
        if self.nodal is not None:
            checks.instance(self.nodal, "nodal", NodalExercise)
