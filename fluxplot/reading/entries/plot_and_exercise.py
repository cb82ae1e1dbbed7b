"""Reads `plot` and `exercise`."""

from functools import partial

from ...problem import MAX_INCREMENTS, Exercise, PlotDefaults, Point, Question, checks
from ...problem.physics import HEAT
from ...problem.presentation import NodalExercise
from ...vocabulary import PHYSICS
from ..amounts.units import BARE, LENGTH, POWER_PER_LENGTH, TEMPERATURE
from ..syntax.tree import DECIMAL_COMMA, Node
from . import keys
from .values import Values


def read_plot(node: Node, values: Values) -> PlotDefaults:
    fields = values.fields(node, "'plot'", keys.PLOT)
    increments = None
    if "increments" in fields:
        increments = _increments(fields["increments"], values)
    window = None
    if "window" in fields:
        window = _window(fields["window"], values)
    style = "color"
    if "style" in fields:
        style = keys.STYLES.choose(fields["style"], "The plot's style")
    with checks.at(fields.optional("window").where):
        return PlotDefaults(increments, window, style)


def _increments(node: Node, values: Values) -> int:
    check = partial(checks.whole, most=MAX_INCREMENTS)
    return int(values.number(node, "The number of increments", BARE, check))


def _window(node: Node, values: Values) -> tuple[Point, Point]:
    fields = values.fields(node, "the plot's window", keys.XY)
    x_range = values.pair(fields["x"], "The window's x")
    y_range = values.pair(fields["y"], "The window's y")
    return x_range, y_range


def read_exercise(node: Node, values: Values) -> Exercise:
    fields = values.fields(node, "'exercise'", keys.EXERCISE)
    sketch = {}
    for key, figure in values.fields(fields.optional("sketch"), "the sketch", keys.SKETCH).items():
        kind = POWER_PER_LENGTH if key == "q_per_length" else BARE
        sketch[key] = values.positive(figure, f"'{key}'", kind)
    questions = tuple(_question(item, values) for item in fields.entries("questions"))
    nodal = _nodal(fields["nodal"], values) if "nodal" in fields else None
    return Exercise(fields.text("stated"), fields.text("assumed"), sketch, questions, nodal)


def _nodal(node: Node, values: Values) -> NodalExercise:
    fields = values.fields(node, "'nodal'", keys.NODAL)
    spacing = values.positive(fields["spacing"], "The spacing", LENGTH)
    guess = tuple(values.number(item, "A guess", TEMPERATURE) for item in fields.entries("guess"))
    epsilon = None
    if "epsilon" in fields:
        epsilon = values.positive(fields["epsilon"], "The criterion epsilon", BARE)
    return NodalExercise(spacing, guess, epsilon, where=node.where)


def _question(node: Node, values: Values) -> Question:
    fields = values.fields(node, "a question", keys.DIALECTS[values.physics].question)
    words = PHYSICS[values.physics]
    key = "isotherms" if values.physics == HEAT else "equipotentials"
    levels = fields.entries(key)
    if any(level.after_comma for level in levels):
        values.warn(
            fields[key],
            f"'{key}' is read as {len(levels)} {words.potential.name}s. {DECIMAL_COMMA}",
        )
    isotherms = tuple(
        values.number(level, f"An {words.equipotential}", TEMPERATURE) for level in levels
    )
    return Question(
        ask=fields["ask"].text("'ask'").strip(),
        answer=fields.text("answer"),
        unit=fields.text("unit"),
        isotherms=isotherms,
        vary=fields.text("vary"),
        where=node.where,
    )
