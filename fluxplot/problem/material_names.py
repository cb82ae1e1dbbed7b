"""Finds the material that a name stands for: a declared one, or else a built-in one."""

import difflib
import re
from collections.abc import Mapping

from ..errors import GeometryError
from ..words import listed
from . import checks
from .material import Material
from .material_table import ENTRIES
from .physics import HEAT, RULES

_MOST_SUGGESTIONS = 4


def bare(name: str) -> str:
    """A name without its letter case and spacing, of which hyphens and underscores are a part."""
    return re.sub(r"[\s_-]", "", checks.folded(name))


_BUILT_IN = {bare(name): entry for entry in ENTRIES for name in (entry.name, *entry.spellings)}


def find_material(
    name: str, declared: Mapping[str, Material], physics: str = HEAT
) -> tuple[str, Material] | None:
    """The material's proper name and its properties. A near name finds nothing."""
    if name in declared:
        return name, declared[name]
    alike = [other for other in declared if bare(other) == bare(name)]
    if len(alike) > 1:
        raise GeometryError(
            f"The material {checks.shown(name)} could be {' or '.join(map(checks.shown, alike))}. "
            "Spell it as it is declared."
        )
    if alike:
        return alike[0], declared[alike[0]]
    entry = _BUILT_IN.get(bare(name))
    if entry is None or physics != HEAT:
        return None
    source = f"{entry.source}: {entry.kind}" if entry.kind else entry.source
    # The proper name must not be one that the file gives to something else.
    is_taken = bare(entry.name) in map(bare, declared)
    return name if is_taken else entry.name, Material(float(entry.k), source=source)


def material_named(
    name: str, declared: Mapping[str, Material], physics: str = HEAT
) -> tuple[str, Material]:
    """As `find_material`, but an unknown name is an error."""
    found = find_material(name, declared, physics)
    if found is not None:
        return found
    near = [f"'{other}'" for other in near_names(name, declared, physics)]
    if near:
        advice = f"Did you mean {' or '.join(near)}? If not, declare"
    elif declared:
        advice = f"The file has {listed(map(checks.shown, declared))}. Declare"
    else:
        advice = "Declare"
    if physics == HEAT:
        ending = ", or choose one that 'fluxplot materials' lists."
    else:
        ending = f": 'physics: {physics}' has no built-in materials."
    measures = " or ".join(RULES[physics].measures)
    raise GeometryError(
        f"The material {checks.shown(name)} is unknown. "
        f"{advice} it with its {measures} under 'materials'{ending}"
    )


def near_names(name: str, declared: Mapping[str, Material], physics: str = HEAT) -> list[str]:
    """The known names that this one may misspell, or that share a word with it."""
    known = {key: entry.name for key, entry in _BUILT_IN.items() if physics == HEAT}
    known |= {bare(other): other for other in declared}
    misspelt = difflib.get_close_matches(bare(name[:100]), known, cutoff=0.75)
    words = set(checks.folded(name).split()) - {"and"}
    related = [other for other in known.values() if words & set(checks.folded(other).split())]
    near = dict.fromkeys([known[key] for key in misspelt] + related)
    return list(near)[:_MOST_SUGGESTIONS]
