"""Works out one case: S from the dimensions, then what q = S k (T1 − T2) gives."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..errors import GeometryError
from ..problem.checks import LARGEST, SMALLEST
from ..problem.conditions import ABSOLUTE_ZERO
from ..problem.frozen import FrozenMap
from .case import Case, Restriction, Sizes
from .formulas import furnace_parts
from .lookup import THERMAL, find_case, read_values


@dataclass(frozen=True)
class Evaluation:
    """A case worked out by `evaluate`. What was neither given nor follows is None.

    Attributes:
        case: The case's key in CASES.
        system: What it is, in words.
        formula: S as the book writes it.
        exact: Whether the formula is an exact solution.
        dimensions: The given ones by symbol, in metres (an area A in m²).
        S: The shape factor, in metres.
        k: The conductivity, in W/(m·K).
        T1: The temperature of one surface, in °C.
        T2: That of the other.
        q: The heat rate from T1 to T2, in W.
        parts: A furnace's S, split into "walls", "edges" and "corners". Empty for other cases.
        restrictions: Whether each of the case's restrictions holds.
        warnings: Sentences on broken restrictions and doubtful values.

    >>> from fluxplot.handbook import evaluate
    >>> wall = evaluate("plane wall", A=2, L=0.1, k=0.5, T1=20, T2=0)
    >>> wall.S, wall.q, wall.R
    (20.0, 200.0, 0.1)
    """

    case: int | str
    system: str
    formula: str
    exact: bool
    dimensions: Mapping[str, float]
    S: float
    k: float | None
    T1: float | None
    T2: float | None
    q: float | None
    parts: Mapping[str, float]
    restrictions: tuple[Restriction, ...]
    warnings: tuple[str, ...]

    @property
    def R(self) -> float | None:
        """The resistance 1/(S k), in K/W."""
        return None if self.k is None else 1 / (self.S * self.k)

    def to_dict(self) -> dict[str, Any]:
        """The attributes and R as plain data for JSON, in the same units.

        >>> from fluxplot.handbook import evaluate
        >>> evaluate(10, D=0.1).to_dict()["S"]
        0.2
        """
        plain = ("case", "system", "formula", "exact", "S", "k", "T1", "T2", "q", "R")
        parts = {}
        for name, S in self.parts.items():
            q = None if self.q is None else self.q * S / self.S
            parts[name] = {"S": S, "q": q}
        return {
            **{key: getattr(self, key) for key in plain},
            "dimensions": dict(self.dimensions),
            "parts": parts,
            "restrictions": [restriction.to_dict() for restriction in self.restrictions],
            "warnings": list(self.warnings),
        }


def evaluate(case: int | str, /, **values: float | str) -> Evaluation:
    """Work out the shape factor S for a case of Table 4.1.

    Args:
        case: A key of CASES, or a fair spelling of one, such as "case 6" or "plane".
        **values: The case's dimensions, by the names in its `symbols`. Any three of k, T1, T2
            and q also give the fourth, by q = S k (T1 − T2). Bare numbers are SI and °C; text
            may hold units and arithmetic, as in "250 mm" or "w/4".

    Returns:
        An Evaluation, in SI and °C. A broken restriction is among its `warnings`.

    Raises:
        GeometryError: If a value is missing or unknown, or the geometry is impossible.

    >>> from fluxplot.handbook import evaluate
    >>> round(evaluate(1, D=2, z="10 m", k=0.52, q=500, T2=20).T1, 1)
    92.7
    """
    row = find_case(case)
    given, warnings = read_values(row, values)
    dimensions = {symbol: given[symbol] for symbol in row.symbols if symbol in given}
    sizes = Sizes(**dimensions)
    S = _shape_factor(row, sizes)
    thermal = _completed(S, {name: given[name] for name in THERMAL if name in given})
    restrictions = row.check(sizes)
    for rule, restriction in zip(row.restrictions, restrictions, strict=True):
        if restriction.holds is False:
            warnings.append(f"The restriction {rule.text} does not hold: {rule.otherwise}.")
    asks_for_balance = bool(thermal.keys() - {"k"})  # k alone asks only for R
    if asks_for_balance and len(thermal) < len(THERMAL):
        has = " and ".join(thermal)
        warnings.append(f"The heat balance needs three of k, T1, T2 and q, but has only {has}.")
    return Evaluation(
        case=row.name,
        system=row.system,
        formula=row.formula,
        exact=row.exact,
        dimensions=FrozenMap(dimensions),
        S=S,
        k=thermal.get("k"),
        T1=thermal.get("T1"),
        T2=thermal.get("T2"),
        q=thermal.get("q"),
        parts=FrozenMap(furnace_parts(sizes) if row.name == "furnace" else {}),
        restrictions=restrictions,
        warnings=tuple(warnings),
    )


def _shape_factor(case: Case, sizes: Sizes) -> float:
    typed = ", ".join(f"{symbol} = {value:g}" for symbol, value in vars(sizes).items())
    if rule := case.unmet(sizes):
        raise GeometryError(f"With {typed}, {rule.otherwise}. For {case.label}, make {rule.text}.")
    S = case.value(sizes)
    if S is None:
        raise GeometryError(
            f"With {typed}, the two surfaces touch to within rounding and S is infinite. "
            "Widen the gap."
        )
    return S


def _completed(S: float, known: dict[str, float]) -> dict[str, float]:
    """The given ones of k, T1, T2 and q, with the fourth if there are three."""
    if len(known) == len(THERMAL):
        raise GeometryError(
            "k, T1, T2 and q are all given, but any three fix the fourth. "
            "Leave out the one to find."
        )
    if len(known) == len(THERMAL) - 1:
        known = known | _fourth(S, known)
    for name in ("T1", "T2"):
        if known.get(name, 0.0) < ABSOLUTE_ZERO["C"]:
            raise GeometryError(
                f"{name} comes to {known[name]:g} °C, below absolute zero. "
                "Check the signs: q flows from T1 to T2."
            )
    return known


def _fourth(S: float, known: dict[str, float]) -> dict[str, float]:
    """The missing one of k, T1, T2 and q, by q = S k (T1 − T2)."""
    if "q" not in known:
        return {"q": S * known["k"] * (known["T1"] - known["T2"])}
    if "k" in known:
        drop = known["q"] / (S * known["k"])
        return {"T1": known["T2"] + drop} if "T2" in known else {"T2": known["T1"] - drop}
    drop = known["T1"] - known["T2"]
    k = known["q"] / S / drop if drop else 0.0
    if not SMALLEST < k < LARGEST:
        raise GeometryError(
            "No conductivity fits: q and T1 − T2 must have the same sign, and neither may be zero."
        )
    return {"k": k}
