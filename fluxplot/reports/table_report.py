"""What `fluxplot table` prints: the cases, one case, or its result, as text and for JSON."""

import textwrap
from collections.abc import Iterable
from typing import Any

from ..handbook import CASES, Evaluation
from ..handbook.case import MUCH, Case, Restriction
from ..handbook.lookup import find_case

WIDTH = 96
_UNITS = {"A": "m²", "k": "W/(m·K)", "T1": "°C", "T2": "°C", "q": "W", "R": "K/W"}
_VERDICTS = {True: "holds", False: "does not hold", None: "not checked"}


def listing() -> str:
    rows = [
        (_typed_name(case), f"{case.system} ({_kind(case.exact)})\nS = {case.formula}")
        for case in CASES.values()
    ]
    return (
        f"Table 4.1: conduction shape factors, with q = S k (T1 − T2)\n\n{_columns(rows)}\n\n"
        "Describe a case:  fluxplot table 1\n"
        "Evaluate it:      fluxplot table 1 D=2 z=10 k=0.52 q=500 T2=20"
    )


def listing_dict() -> dict[str, Any]:
    return {"cases": [description_dict(name) for name in CASES]}


def description(name: int | str) -> str:
    case = find_case(name)
    symbols = [(symbol, _meaning(case, symbol)) for symbol in case.symbols]
    needs = [rule.text for rule in case.requirements if rule not in case.restrictions]
    rows = [
        ("Needs", "; ".join(needs)),
        ("Restrictions", _restrictions(case)),
        ("Note", case.note),
        ("Source", case.source),
        ("Example", f"fluxplot table {_typed_name(case)} {case.example} k=1.5 T1=80 T2=20"),
    ]
    return "\n\n".join((_heading(case), _columns(symbols), _columns(rows)))


def description_dict(name: int | str) -> dict[str, Any]:
    case = find_case(name)
    return {
        "case": case.name,
        "system": case.system,
        "formula": case.formula,
        "exact": case.exact,
        "symbols": dict(case.symbols),
        "restrictions": [rule.text for rule in case.restrictions],
        "note": case.note,
        "source": case.source,
    }


def result_text(result: Evaluation) -> str:
    """An evaluated case, without its warnings, which belong on standard error."""
    case = CASES[result.case]
    sizes = [
        (symbol, f"{_amount(symbol, x):<12}  {case.symbols[symbol]}")
        for symbol, x in result.dimensions.items()
    ]
    figures = {symbol: getattr(result, symbol) for symbol in ("S", "k", "T1", "T2", "q", "R")}
    blocks = (
        _heading(case),
        _columns(sizes),
        _columns((symbol, _amount(symbol, x)) for symbol, x in figures.items() if x is not None),
        _columns((name, _share(result, S)) for name, S in result.parts.items()),
        _columns(map(_verdict, result.restrictions)),
        _columns([("Note", case.note)]),
    )
    return "\n\n".join(block for block in blocks if block)


def result_dict(result: Evaluation) -> dict[str, Any]:
    return result.to_dict()


def _heading(case: Case) -> str:
    label = f"Table 4.1, {case.label}: " if isinstance(case.name, int) else ""
    return f"{label}{case.system} ({_kind(case.exact)})\nS = {case.formula}"


def _kind(exact: bool) -> str:
    return "exact" if exact else "approximate"


def _typed_name(case: Case) -> str:
    """The word that picks a case on the command line."""
    return str(case.name).split()[0]


def _meaning(case: Case, symbol: str) -> str:
    meaning = f"{case.symbols[symbol]}, {_UNITS.get(symbol, 'm')}"
    return f"{meaning} (optional)" if symbol in case.optional else meaning


def _restrictions(case: Case) -> str:
    text = "; ".join(rule.text for rule in case.restrictions)
    if "≫" in text or "≪" in text:
        return f"{text}  (taken as a factor of {MUCH} or more)"
    return text


def _amount(symbol: str, value: float) -> str:
    if symbol == "q" and abs(value) >= 1e4:
        return f"{value / 1e3:.5g} kW"
    return f"{value:.5g} {_UNITS.get(symbol, 'm')}"


def _share(result: Evaluation, S: float) -> str:
    heat = "" if result.q is None else f"q = {_amount('q', result.q * S / result.S):<12}"
    return f"S = {_amount('S', S):<12}{heat}{S / result.S:6.1%}"


def _verdict(restriction: Restriction) -> tuple[str, str]:
    return restriction.text, _VERDICTS[restriction.holds]


def _columns(rows: Iterable[tuple[str, str]]) -> str:
    """Labels with their text beside them, wrapped. A row with no text is left out."""
    filled = [(label, text) for label, text in rows if text]
    margin = max((len(label) for label, _ in filled), default=0) + 4
    lines = []
    for label, text in filled:
        wrapped = [
            line
            for paragraph in text.splitlines()
            for line in textwrap.wrap(paragraph, WIDTH - margin)
        ]
        lines.append(f"  {label}".ljust(margin) + wrapped[0])
        lines += [" " * margin + line for line in wrapped[1:]]
    return "\n".join(lines)
