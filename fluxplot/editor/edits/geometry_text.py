"""A geometry file's text, read only as far as an edit needs. It need not solve, or be whole."""

import re
from collections.abc import Iterable
from functools import cached_property

from ...errors import GeometryError
from ...problem.physics import RULES
from ...reading.amounts.parameters import read_parameters
from ...reading.document import read_system, typed_units
from ...reading.entries import keys
from ...reading.entries.materials import with_regions_named_so
from ...reading.entries.numbers import Numbers
from ...reading.entries.values import Values
from ...reading.syntax.parsing import parse
from ...reading.syntax.tree import Node
from ...vocabulary import PHYSICS
from .typed import Splice, Typed

NAME = "the text"  # in the place of an error
_CONTENT = re.compile(r"^ *+(?!#|---\s*$|\.\.\.\s*$|%)\S", re.MULTILINE)


class GeometryText:
    """A text with its tree: `root`, and the same as `file`, by the proper names of its keys.

    Its `physics` decides its `rules` for names, its `dialect` of keys, and the `words` for them.
    `units` is the unit of its drawing, if it has one and gives none itself.
    """

    def __init__(self, text: str, units: str = "m") -> None:
        self.typed = Typed(text)
        self.yaml = self.typed.yaml
        if _CONTENT.search(self.yaml):
            self.root = with_regions_named_so(parse(self.typed.mended, NAME))
        else:
            self.root = Node(None, NAME, start=len(self.yaml), end=len(self.yaml))
        self.file = keys.top_level(self.root)
        self.physics = self.file.physics
        self.rules = RULES[self.physics]
        self.dialect = keys.DIALECTS[self.physics]
        self.words = PHYSICS[self.physics]
        usual_units = units if "drawing" in self.file else "m"
        self.system = read_system(self.file, typed_units(self.file) or usual_units)

    @cached_property
    def numbers(self) -> Numbers:
        declared = self.file.optional("parameters")
        return Numbers(read_parameters(declared, Node(None, NAME), self.system))

    @cached_property
    def declared(self) -> dict[str, Node]:
        """The conditions under `boundaries`, by name."""
        return self.file.optional("boundaries").named("'boundaries'")

    @cached_property
    def values(self) -> Values:
        """The reader of its boundaries and materials."""
        materials = self.file.optional("materials")
        return Values(self.numbers.parameters, self.declared.items(), materials=materials)

    def edited(self, splices: Iterable[Splice]) -> "GeometryText":
        """The text with these splices, which are refused if they leave it unreadable."""
        text = self.typed.edited(splices)
        try:
            return GeometryText(text, self.system.units)
        except GeometryError as error:
            raise GeometryError(
                f"That would spoil the text, so make the change there. {error.cause}"
            ) from None


def value_in(text: str) -> Node:
    """The tree of one value in YAML."""
    return parse(f"[{text}]", "").items("A value")[0]
