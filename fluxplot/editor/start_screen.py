"""What the start screen offers: a blank section of each physics, and the bundled examples."""

from functools import cache
from pathlib import Path

from ..problem.physics import HEAT
from ..reading import examples
from ..reading.stand_ins import opening_lines
from ..vocabulary import PHYSICS
from ..words import capitalised
from .calls import Answer
from .document import Document


def blank_text(physics: str = HEAT) -> str:
    """The text of a section with no shapes."""
    return "\n".join([*opening_lines("New section", physics, "units: m"), ""])


def blanks() -> list[Answer]:
    """One of each physics, with heat first."""
    return [
        {
            "label": "Blank section" if physics == HEAT else f"Blank {physics} section",
            "remark": f"Draw on a grid, for {words.potential.name} and {words.rate.name}",
            "text": blank_text(physics),
        }
        for physics, words in PHYSICS.items()
    ]


def listed_examples() -> list[Answer]:
    """Heat's come first. Those of another physics have its name as their `group`."""
    order = list(PHYSICS)
    paths = sorted(examples.bundled(), key=lambda path: order.index(_physics_of(path)))
    return [
        {
            "name": path.stem,
            "title": examples.title_of(path),
            "group": None if _physics_of(path) == HEAT else capitalised(_physics_of(path)),
        }
        for path in paths
    ]


@cache
def _physics_of(path: Path) -> str:
    return Document(path.read_text(encoding="utf-8"), path).physics() or HEAT
