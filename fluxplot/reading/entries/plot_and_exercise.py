"""Reads `plot` and `exercise`."""

from functools import partial

from ...problem import MAX_INCREMENTS, Exercise, PlotDefaults, Point, Question, checks
from ...problem.presentation import NodalExercise
from ..amounts.units import BARE, LENGTH, POWER_PER_LENGTH, TEMPERATURE
from ..syntax.tree import DECIMAL_COMMA, Node
from . import keys
from .keys import Fields
from .values import Values


def read_plot(node: Node, values: Values) -> PlotDefaults:
    fields = Fields(node, "'plot'", keys.PLOT)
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
    fields = Fields(node, "the plot's window", keys.XY)
    x_range = values.pair(fields["x"], "The window's x")
    y_range = values.pair(fields["y"], "The window's y")
    return x_range, y_range


def read_exercise(node: Node, values: Values) -> Exercise:
    fields = Fields(node, "'exercise'", keys.EXERCISE)
    sketch = {}
    for key, figure in Fields(fields.optional("sketch"), "the sketch", keys.SKETCH).items():
        kind = POWER_PER_LENGTH if key == "q_per_length" else BARE
        sketch[key] = values.positive(figure, f"'{key}'", kind)
    questions = tuple(_question(item, values) for item in fields.entries("questions"))
    nodal = _nodal(fields["nodal"], values) if "nodal" in fields else None
    return Exercise(fields.text("stated"), fields.text("assumed"), sketch, questions, nodal)


def _nodal(node: Node, values: Values) -> NodalExercise:
    fields = Fields(node, "'nodal'", keys.NODAL)
    spacing = values.positive(fields["spacing"], "The spacing", LENGTH)
    guess = tuple(values.number(item, "A guess", TEMPERATURE) for item in fields.entries("guess"))
    epsilon = None
    if "epsilon" in fields:
        epsilon = values.positive(fields["epsilon"], "The criterion epsilon", BARE)
    return NodalExercise(spacing, guess, epsilon, where=node.where)


def _question(node: Node, values: Values) -> Question:
    fields = Fields(node, "a question", keys.QUESTION)
    levels = fields.entries("isotherms")
    if any(level.after_comma for level in levels):
        values.warn(
            fields["isotherms"],
            f"'isotherms' is read as {len(levels)} temperatures. {DECIMAL_COMMA}",
        )
    isotherms = tuple(values.number(level, "An isotherm", TEMPERATURE) for level in levels)
    return Question(
        ask=fields["ask"].text("'ask'").strip(),
        answer=fields.text("answer"),
        unit=fields.text("unit"),
        isotherms=isotherms,
        vary=fields.text("vary"),
        where=node.where,
    )
