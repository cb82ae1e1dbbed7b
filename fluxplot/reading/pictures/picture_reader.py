"""Reads the keys that go with a picture, and traces the section that they ask for."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...problem import Patch, checks
from ..amounts.units import LENGTH
from ..entries.values import Values
from ..traced.fills import Traced
from ..traced.nesting import nest
from ..traced.pieces import Loop
from ..traced.source import DrawingSource
from .colors import read_colors, read_materials
from .vectorizing import trace

_NEEDED = {"width": "width: 1.2", "colors": "colors: {gray: solid, red: hot, blue: cold}"}
_WAY_OUT = "Give a point in the section as 'at', or paint out the rest."


@dataclass(frozen=True)
class PictureReader:
    source: DrawingSource
    layers: Sequence[str] = ()  # a picture has none

    @property
    def units(self) -> str:
        return self.source.units or "m"

    def trace(self, values: Values) -> Traced:
        """The outline, its holes and its materials."""
        source = self.source
        fields = source.fields
        for key, example in _NEEDED.items():
            if key not in fields:
                raise fields.node.error(
                    f"A picture needs '{key}'. Add it to the drawing, as in {example}."
                )
        width = values.number(fields["width"], "The picture's width", LENGTH, checks.positive)
        materials = read_materials(fields["colors"], values)
        colors = read_colors(fields["colors"], materials, values)
        at = source.at(values)
        with source.named_in_errors():
            loops, ground, fills = trace(
                source.path, width, self.units, colors, materials, source.notes, at=at
            )
            outline, holes = nest(loops, _WAY_OUT, source.notes, at)
        return Traced(outline, holes, ground, fills)

    def warn_of_bare_frame(
        self, outline: Loop, holes: Sequence[Loop], patches: Sequence[Patch]
    ) -> None:
        """Never: the colours of a picture say what is solid."""
