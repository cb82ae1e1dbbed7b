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
    """SI, with temperatures in °C; q flows from T1 to T2. What was neither given nor follows is None.

    `parts` splits a furnace's S into walls, edges and corners.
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
        plain = ("case", "system", "formula", "exact", "S", "k", "T1", "T2", "q", "R")
        return {
            **{key: getattr(self, key) for key in plain},
            "dimensions": dict(self.dimensions),
            "parts": {
                name: {"S": S, "q": None if self.q is None else self.q * S / self.S}
                for name, S in self.parts.items()
            },
            "restrictions": [restriction.to_dict() for restriction in self.restrictions],
            "warnings": list(self.warnings),
        }


def evaluate(case: int | str, /, **values: float | str) -> Evaluation:
    """S for a case of Table 4.1. Any three of k, T1, T2 and q also give the fourth, by q = S k (T1 − T2).

    Bare numbers are SI and °C; text may hold units and arithmetic. A broken restriction gives a warning, and an
    impossible geometry raises GeometryError.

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
    if len(thermal) < len(THERMAL) and thermal.keys() - {"k"}:
        warnings.append(
            f"The heat balance needs three of k, T1, T2 and q, but has only {' and '.join(thermal)}."
        )
    return Evaluation(
        row.name,
        row.system,
        row.formula,
        row.exact,
        FrozenMap(dimensions),
        S,
        **{name: thermal.get(name) for name in THERMAL},
        parts=FrozenMap(furnace_parts(sizes) if row.name == "furnace" else {}),
        restrictions=restrictions,
        warnings=tuple(warnings),
    )


def _shape_factor(case: Case, sizes: Sizes) -> float:
    typed = ", ".join(f"{symbol} = {value:g}" for symbol, value in vars(sizes).items())
    if rule := case.unmet(sizes):
        raise GeometryError(f"With {typed}, {rule.otherwise}. For {case.label}, make {rule.text}.")
    if (S := case.value(sizes)) is None:
        raise GeometryError(
            f"With {typed}, the two surfaces touch to within rounding and S is infinite. Widen the gap."
        )
    return S


def _completed(S: float, known: dict[str, float]) -> dict[str, float]:
    """The given ones of k, T1, T2 and q, with the fourth if there are three."""
    if len(known) == len(THERMAL):
        raise GeometryError(
            "k, T1, T2 and q are all given, but any three fix the fourth. Leave out the one to find."
        )
    if len(known) == len(THERMAL) - 1:
        known = known | _fourth(S, known)
    for name in ("T1", "T2"):
        if known.get(name, 0.0) < ABSOLUTE_ZERO["C"]:
            raise GeometryError(
                f"{name} comes to {known[name]:g} °C, below absolute zero. Check the signs: q flows from T1 to T2."
            )
    return known


def _fourth(S: float, known: dict[str, float]) -> dict[str, float]:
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
