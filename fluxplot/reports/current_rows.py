"""The resistance, its squares, the current and the power, as text."""

from ..results.record import Record
from ..results.solution import workings_of
from .numbers import prefixed_between_bounds, significant
from .rows import Row
from .statements import Statements


def paragraphs(say: Statements) -> dict[str, list[str]]:
    """The readable report's, by label."""
    if say.solution.q is None:
        return {"Resistance": ["none, since terminals touch: see the warning"]}
    return {
        "Resistance": _resistance(say) or _why_no_resistance(say),
        "Current": [_current(say)],
        "Power": [_power(say)],
    }


def caption(say: Statements) -> list[Row]:
    """The rows that stand first below a figure."""
    if say.solution.q is None:
        return []
    resistance = _resistance(say)
    rows = [Row("Resistance", text, bold=True) for text in resistance[:1]]
    rows += [Row("", text) for text in resistance[1:]]
    return [*rows, Row("Current", _current(say), bold=not rows), Row("Power", _power(say))]


def headline(say: Statements) -> tuple[str, list[str]]:
    """A label, and the result with its details: the resistance, or else the power."""
    if resistance := _resistance(say):
        first, *squares = resistance
        return "Resistance", [*first.split(", "), *squares, f"{_current(say)}, {_power(say)}"]
    return "Power", [_power(say), _current(say)]


def _found(say: Statements) -> Record:
    assert say.solution.current is not None
    return say.solution.current


def _resistance(say: Statements) -> list[str]:
    found = _found(say)
    if not found.resistance:
        return []
    texts = [f"R = {prefixed_between_bounds(found.resistance_bounds, 'Ω', say.digits)}"]
    if found.squares:
        texts.append(f"{significant(found.squares, say.digits)} squares")
    return texts


def _why_no_resistance(say: Statements) -> list[str]:
    if say.solution.conductance_bounds or workings_of(say.solution).analysis.drive.varies:
        return []
    return ["no single one, since the voltages and currents are not those of two terminals"]


def _current(say: Statements) -> str:
    found = _found(say)
    text = f"I = {say.amount('current.current', found.current)}"
    return text if found.resistance else f"{text}, which is all that enters"


def _power(say: Statements) -> str:
    return f"P = {say.amount('current.power', _found(say).power)}"
