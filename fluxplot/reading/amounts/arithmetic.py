"""Arithmetic on numbers, units and names. Nothing here is ever run as Python."""

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from enum import Enum
from itertools import islice

from ...errors import GeometryError, UnknownNameError, reworded, suggestion
from ...problem.checks import shown
from ...problem.physics import HEAT, RULES
from ..syntax.tree import MAX_DEPTH
from .physics_units import UNIT_TABLES
from .quantity import FUNCTIONS, Quantity, System, finite
from .spelling import standard_spelling
from .unit_scanner import doubtful_case, scan_unit
from .units import BARE, LENGTH, Unit
from .varying import COORDINATES, Algebra, Amount, Varying

MAX_EXPRESSION = 1000
NUMBER = r"(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
NAME = r"[^\W\d]\w*"
CONSTANTS = {"pi": math.pi, "inf": math.inf, "infinity": math.inf}
DECLARE_IT = "Give a number, or declare it under 'parameters'"
_TOKEN = re.compile(
    rf"\s*(?:(?P<number>{NUMBER})|(?P<name>{NAME}(?:\.{NAME})*)|(?P<sign>\*\*|\S)|(?P<end>$))"
)
_VARYING_IN_HEAT = "temperature, ambient, surroundings and heat_flux"
_OTHER_COORDINATES = ("X", "Y", "r", "z", "theta", "θ")
_USE_X_AND_Y = "The coordinates are x and y, also in a body of revolution."


class _TokenKind(Enum):
    """The groups of `_TOKEN`."""

    NUMBER = "number"
    NAME = "name"
    SIGN = "sign"
    END = "end"


def evaluate(expression: str, names: Mapping[str, float]) -> float:
    """The value of arithmetic on these names. Any units in it give SI, with temperatures in °C.

    >>> evaluate("q / (k * dT)", {"q": 600, "k": 2, "dT": 50})
    6.0
    """
    system = System()
    return system.to_bare(calculate(expression, _PlainNumbers(names), system))


class _PlainNumbers(dict[str, Quantity]):
    """Numbers by name, in any letter case that is unambiguous. One that is None cannot be used."""

    def __init__(self, names: Mapping[str, float]) -> None:
        super().__init__()
        for name, value in names.items():
            self[name] = Quantity(math.nan if value is None else float(value))

    def _spellings(self, name: str) -> list[str]:
        alike = [known for known in self if known.casefold() == name.casefold()]
        return [name] if name in alike else alike

    def __contains__(self, name: object) -> bool:
        return len(self._spellings(str(name))) == 1

    def __getitem__(self, name: str) -> Quantity:
        quantity = super().__getitem__(self._spellings(name)[0])
        if math.isnan(quantity.value):
            raise GeometryError(f"'{name}' has no value in this problem. Use another result")
        return quantity


def calculate(expression: str, names: Mapping[str, Quantity], system: System) -> Quantity:
    """The value of an expression, with its dimension. An error quotes the expression."""
    value = calculate_in_plane(expression, names, system, coordinates={})
    assert isinstance(value, Quantity), "only coordinates vary"
    return value


def calculate_in_plane(
    expression: str,
    names: Mapping[str, Quantity],
    system: System,
    coordinates: Mapping[str, Varying] = COORDINATES,
) -> Amount:
    """The same for an expression that may use x and y, unless they are among the `names`."""
    with quoting(expression):
        if len(expression) > MAX_EXPRESSION:
            raise GeometryError(
                f"it is longer than the limit of {MAX_EXPRESSION} characters. "
                "Split it into parameters"
            )
        return _Calculation(standard_spelling(expression), names, coordinates, system).result()


@contextmanager
def quoting(expression: str) -> Iterator[None]:
    """Turns any fault of arithmetic into an error that quotes the expression."""
    try:
        yield
        return
    except GeometryError as error:
        fault = error
    except OverflowError:
        fault = GeometryError("the result is too large, and overflows. Check the exponents")
    except ZeroDivisionError:
        fault = GeometryError("it divides by zero. Check the divisor")
    except ValueError:
        fault = GeometryError(
            "the result is not a real number. Check the signs under roots and powers, and any inf"
        )
    full_stop = "" if fault.cause.endswith((".", "?")) else "."
    raise reworded(fault, f"{shown(expression)} cannot be read: {fault.cause}{full_stop}")


class _Calculation:
    """A recursive descent that works out the value as it goes.

        sum      product, or several joined by + and -
        product  factor, or several joined by * and /; a unit may follow each
        factor   atom, with any signs before it and any power after it
        atom     number, name, function(sum) or (sum)

    The next token is `_word`, of the kind `_kind`, from `_start` to `_end` in the text.
    """

    def __init__(
        self,
        text: str,
        names: Mapping[str, Quantity],
        coordinates: Mapping[str, Varying],
        system: System,
    ) -> None:
        self._text = text
        self._names = names
        self._coordinates = coordinates
        self._system = system
        self._algebra = Algebra(system)
        self._depth = 0
        self._move_to(0)

    def _move_to(self, position: int) -> None:
        token = _TOKEN.match(self._text, position)
        assert token and token.lastgroup, "the pattern matches anywhere"
        self._kind = _TokenKind(token.lastgroup)
        self._word = token[token.lastgroup]
        self._start = token.start(token.lastgroup)
        self._end = token.end()

    def _take(self) -> str:
        word = self._word
        self._move_to(self._end)
        return word

    def result(self) -> Amount:
        value = self._sum()
        if self._kind is not _TokenKind.END:
            raise self._stuck()
        return value

    def _sum(self) -> Amount:
        total = self._product()
        while self._word in ("+", "-"):
            sign = self._take()
            term = self._product()
            total = self._algebra.add(total, term if sign == "+" else self._algebra.negative(term))
        return total

    def _product(self) -> Amount:
        product = self._with_unit(self._factor(), self._unit())
        while self._word in ("*", "/"):
            operation = self._algebra.multiply if self._take() == "*" else self._algebra.divide
            factor = self._factor()
            unit = self._unit()
            if _takes_unit(product, unit):
                product = self._with_unit(operation(product, factor), unit)
            else:
                product = operation(product, self._with_unit(factor, unit))
        return product

    def _with_unit(self, value: Amount, unit: Unit | None) -> Amount:
        return value if unit is None else self._algebra.with_unit(value, unit)

    def _unit(self) -> Unit | None:
        """Take the unit that comes next, if one does."""
        if self._kind is not _TokenKind.NAME and self._word not in ("°", '"', "'"):
            return None
        found = scan_unit(self._text, self._start, self._names, self._system.table)
        if found is None:
            raise self._not_a_unit()
        unit, end = found
        self._note_doubts(self._text[self._start : end], unit)
        self._move_to(end)
        return unit

    def _note_doubts(self, spelling: str, unit: Unit) -> None:
        self._system.doubts.extend(doubtful_case(spelling))
        # `2 m` is how units are written, but `2m` is also how algebra is.
        # W is so often a width that 50W is let be.
        touches_number = not self._text[self._start - 1].isspace()
        word = self._word
        if touches_number and word in self._names and not unit.dimension.W:
            self._system.doubts.append(
                f"{word} is read as a unit, not as the parameter. "
                f"Write *{word} to multiply by the parameter, or put a space before the unit"
            )

    def _factor(self) -> Amount:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise GeometryError(
                f"it is nested deeper than the limit of {MAX_DEPTH}. Split it into parameters"
            )
        if self._word in ("+", "-"):
            sign = self._take()
            operand = self._factor()
            value = operand if sign == "+" else self._algebra.negative(operand)
        else:
            value = self._atom()
            if self._word in ("**", "^"):
                self._take()
                value = self._algebra.power(value, self._factor())
        self._depth -= 1
        return value

    def _atom(self) -> Amount:
        if self._kind is _TokenKind.NUMBER:
            return Quantity(finite(float(self._take())))
        if self._kind is not _TokenKind.NAME:
            return self._bracket()
        name = self._take()
        if self._word == "(" and name.lower() in FUNCTIONS:
            return self._algebra.call(name.lower(), self._bracket())
        if name in self._names:
            return self._names[name]
        if name in self._coordinates:
            return self._coordinates[name]
        if name.lower() in CONSTANTS:
            return Quantity(CONSTANTS[name.lower()])
        raise self._unknown(name)

    def _bracket(self) -> Amount:
        self._expect("(")
        value = self._sum()
        self._expect(")")
        return value

    def _expect(self, sign: str) -> None:
        if self._word != sign:
            raise self._stuck()
        self._take()

    def _stuck(self) -> GeometryError:
        if self._kind is _TokenKind.END:
            return GeometryError("it ends too soon. Complete it, and close each bracket")
        if self._word == ",":
            return GeometryError("it holds a comma. Give one number, with a decimal point")
        return GeometryError(
            f"{shown(self._word)} is out of place. Join numbers and names with + - * / or **"
        )

    def _not_a_unit(self) -> GeometryError:
        word = self._word
        is_name = word in self._names or word in self._coordinates
        if is_name or word.lower() in CONSTANTS or word.lower() in FUNCTIONS:
            return GeometryError(f"a sign is missing before '{word}'. To multiply, write *{word}")
        common = self._system.table.common.split()
        if self._system.physics != HEAT:
            if word == "°":  # a token by itself, though the fault is in the letter after it
                word = self._text[self._start : self._end + 1]
            return GeometryError(
                f"{shown(word)} is not a parameter, or a unit of "
                f"'physics: {self._system.physics}'. Common units are {', '.join(common)}"
            )
        advice = suggestion(word, common)
        if owners := [name for name, table in UNIT_TABLES.items() if word in table.symbols]:
            advice += f" With 'physics: {owners[0]}', it is a unit."
        return GeometryError(f"{shown(word)} is not a unit or a parameter. {advice}")

    def _unknown(self, name: str) -> GeometryError:
        if name.lower() == "nan":
            return GeometryError("nan is not a number. Give a finite one")
        if self._word == "(":
            return GeometryError(
                f"{shown(name)} is not a function. Choose from: {', '.join(FUNCTIONS)}"
            )
        if name in self._system.table.symbols and len(name) > 1:
            return GeometryError(
                f"the unit '{name}' has no number. Write it straight after one, as in 5 {name}"
            )
        known = [known[:100] for known in islice(self._names, 100)]
        way_out = suggestion(name, known) if known else DECLARE_IT
        if name in COORDINATES:
            physics = self._system.physics
            varying = _VARYING_IN_HEAT if physics == HEAT else RULES[physics].potential
            way_out = f"Only a boundary's {varying} may vary with x and y. {way_out}"
        elif name == "e":
            way_out = f"For a power of e, write exp(...). {way_out}"
        elif self._coordinates and name in _OTHER_COORDINATES:
            way_out = f"{_USE_X_AND_Y} {way_out}"
        return UnknownNameError(f"{shown(name)} is not a number or a known parameter. {way_out}")


def _takes_unit(product: Amount, unit: Unit | None) -> bool:
    """Whether the unit after a product's next factor is that of the whole.

    1/2 in is half an inch, but x/2 in is x over two inches.
    """
    if isinstance(product, Varying) and unit and unit.dimension == LENGTH:
        return False
    return product.dimension == BARE
