"""Materials as text: those of a problem, and the built-in table."""

from typing import Any

from ..errors import GeometryError
from ..problem import Problem, Region, vocabulary_of
from ..problem.checks import shown
from ..problem.material_names import bare, near_names
from ..problem.material_table import GROUPS, Entry
from ..vocabulary import HEAT, Term, Vocabulary

_CAUTION = "These are typical values, cited at second hand. For a product, use its declared value."


def named_materials(problem: Problem) -> list[str]:
    """Each material that is used by name, with its properties and any source."""
    owners: list[Problem | Region] = [problem, *problem.regions]
    words = vocabulary_of(problem)
    return list(dict.fromkeys(_described(owner, words) for owner in owners if owner.material))


def all_materials(problem: Problem) -> list[str]:
    """Those without a name as well."""
    words = vocabulary_of(problem)
    owners: list[Problem | Region] = [problem, *problem.regions]
    return list(dict.fromkeys(_described(owner, words) for owner in owners))


def conductivity_text(owner: Problem | Region, words: Vocabulary) -> str:
    symbol = words.material_term.symbol
    if not isinstance(owner.k, tuple):
        return f"{symbol} = {words.material_amount(owner.k, 6)}"
    first, second = owner.k
    text = f"{symbol} = {words.material_number(first):.6g} and {words.material_amount(second, 6)}"
    return f"{text}, the first at {owner.k_angle:.6g}° to x" if owner.k_angle else text


def contact_text(resistance: float, words: Vocabulary) -> str:
    if resistance == 0:
        return "perfect contact"
    return f"{words.contact.name} {resistance:.6g} {words.contact.unit}"


def _generation_text(generation: float, term: Term) -> str:
    """Such as "200 MW/m³"."""
    for size, prefix in ((1e9, "G"), (1e6, "M"), (1e3, "k")):
        if abs(generation) >= size:
            return f"{generation / size:.6g} {prefix}{term.unit}"
    return f"{generation:.6g} {term.unit}"


def _described(owner: Problem | Region, words: Vocabulary) -> str:
    text = conductivity_text(owner, words)
    if owner.looked_up and owner.looked_up.source:
        text += f", built in, after {owner.looked_up.source}"
    if owner.generation:
        text += f", generates {_generation_text(owner.generation, words.generation)}"
    if owner.contact_resistance:
        text += f", {contact_text(owner.contact_resistance, words)}"
    if isinstance(owner, Problem) and owner.regions and not owner.material:
        text += " outside the regions"
    name = owner.material or (owner.name if isinstance(owner, Region) else "")
    return f"{name}: {text}" if name else text


def table_dict(word: str) -> dict[str, Any]:
    """The built-in materials that match a word, as `fluxplot materials --json` prints them."""
    rows = [
        {
            "name": entry.name,
            "group": group,
            "k": entry.k,
            "kind": entry.kind,
            "source": entry.source,
            "spellings": list(entry.spellings),
        }
        for group, entries in _matching(word).items()
        for entry in entries
    ]
    return {"materials": rows}


def table_text(word: str) -> str:
    """The built-in materials that match a word, by group."""
    term = HEAT.conductivity
    lines = []
    for group, entries in _matching(word).items():
        lines.append(f"{group:<23}{f'{term.symbol}, {term.unit}':<12}Source")
        lines += [_table_row(entry) for entry in entries]
        lines.append("")
    return "\n".join([*lines, _CAUTION])


def _table_row(entry: Entry) -> str:
    also = f"also {', '.join(entry.spellings)}" if entry.spellings else ""
    remarks = "; ".join(filter(None, [entry.kind, also]))
    return f"  {entry.name:<21}{entry.k:<12g}{entry.source:<13}  {remarks}".rstrip()


def _matching(word: str) -> dict[str, list[Entry]]:
    found: dict[str, list[Entry]] = {}
    for group, entries in GROUPS.items():
        for entry in entries:
            texts = (group, entry.name, entry.kind, *entry.spellings)
            if any(bare(word) in bare(text) for text in texts):
                found.setdefault(group, []).append(entry)
    if found:
        return found
    near = " or ".join(map(shown, near_names(word, {})))
    advice = f"Did you mean {near}?" if near else "Leave the word out to list them all."
    raise GeometryError(f"No built-in material matches {shown(word)}. {advice}")
