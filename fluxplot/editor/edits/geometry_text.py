"""A geometry file's text, read only as far as an edit needs. It need not solve, or be whole."""

import re
from functools import cached_property

from ...reading.amounts.parameters import read_parameters
from ...reading.document import read_system, typed_units
from ...reading.entries import keys
from ...reading.entries.keys import Fields
from ...reading.entries.materials import with_regions_named_so
from ...reading.entries.numbers import Numbers
from ...reading.syntax.parsing import parse
from ...reading.syntax.tree import Node
from .typed import Typed

_NAME = "the text"
_CONTENT = re.compile(r"^ *+(?!#|---\s*$|\.\.\.\s*$|%)\S", re.MULTILINE)


class GeometryText:
    """A text with its tree: `root`, and the same as `file`, by the proper names of its keys.

    `units` is the unit of lengths where the text gives none, as that of a DXF file may be.
    """

    def __init__(self, text: str, units: str = "m") -> None:
        self.typed = Typed(text)
        self.yaml = self.typed.yaml
        if _CONTENT.search(self.yaml):
            self.root = with_regions_named_so(parse(self.typed.mended, _NAME))
        else:
            self.root = Node(None, _NAME, start=len(self.yaml), end=len(self.yaml))
        self.file = Fields(self.root, "the geometry", keys.FILE)
        self.system = read_system(self.file, typed_units(self.file) or units)

    @cached_property
    def numbers(self) -> Numbers:
        declared = self.file.optional("parameters")
        return Numbers(read_parameters(declared, Node(None, _NAME), self.system))
