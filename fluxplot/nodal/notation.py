"""The nodes' equations as text, and the kind of each node."""

from collections.abc import Iterable, Iterator

from .equations import Equations

_Term = tuple[float, str]  # a coefficient, and its unknown or ""

# By the eighths of a square that the control volume has
_KINDS = {8: "interior", 4: "plane surface"}
_NOISE = 1e-13  # degrees: a given temperature such as 100·sin(π) is 0


def kind_of(eighths: int) -> str:
    return _KINDS.get(eighths, "external corner" if eighths < 4 else "internal corner")


def balances(
    equations: Equations, numbers: Iterable[int], digits: int, symbol: str = "T"
) -> Iterator[str]:
    """Such as "T2 + T3 + 1000 - 4T1 = 0", where `symbol` is "T"."""
    for unknown, own, terms in _rows(equations, numbers, symbol):
        yield f"{_sum([*terms, (-own, unknown)], digits)} = 0"


def updates(
    equations: Equations, numbers: Iterable[int], digits: int, symbol: str = "T"
) -> Iterator[str]:
    """The same, solved for the node's own temperature: "T1 = 0.25T2 + 0.25T3 + 250"."""
    for unknown, own, terms in _rows(equations, numbers, symbol):
        shares = [(coefficient / own, name) for coefficient, name in terms]
        yield f"{unknown} = {_sum(shares, digits) or 0}"


def _rows(
    equations: Equations, numbers: Iterable[int], symbol: str
) -> Iterator[tuple[str, float, list[_Term]]]:
    """Each node's unknown, its own coefficient, and its other terms."""
    matrix = equations.neighbours
    own = equations.own
    for number in numbers:
        row = slice(matrix.indptr[number], matrix.indptr[number + 1])
        neighbours = zip(matrix.indices[row].tolist(), matrix.data[row].tolist(), strict=True)
        terms = [(coefficient, f"{symbol}{other + 1}") for other, coefficient in sorted(neighbours)]
        constant = float(equations.constant[number])
        if abs(constant) > _NOISE * equations.anchor[number]:
            terms.append((constant, ""))
        yield f"{symbol}{number + 1}", float(own[number]), terms


def _sum(terms: list[_Term], digits: int) -> str:
    text = ""
    for coefficient, unknown in terms:
        size = f"{abs(coefficient):.{digits}g}"
        factor = "" if size == "1" and unknown else size
        if text:
            text += " - " if coefficient < 0 else " + "
        elif coefficient < 0:
            text = "-"
        text += factor + unknown
    return text
