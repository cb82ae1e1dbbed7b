"""Reads the keys that go with a picture, and traces the section that they ask for."""

from collections.abc import Sequence
from dataclasses import dataclass

from PIL import Image

from ...problem import Patch, checks
from ..amounts.units import LENGTH
from ..entries.values import Values
from ..traced.fills import Traced
from ..traced.nesting import nest
from ..traced.pieces import Loop
from ..traced.source import DrawingSource
from .atlc import Paints, with_atlc_colors, without_idle_areas
from .colors import WHITE, read_colors, read_materials
from .picture import open_picture, pixels
from .vectorizing import trace

_DRAWN_FOR_ATLC = "electrostatic"  # the physics in which colours have meanings by default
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
        self._refuse_missing_keys(values)
        width = values.number(fields["width"], "The picture's width", LENGTH, checks.positive)
        at = source.at(values)
        with source.named_in_errors():
            image = open_picture(source.path)
        listing = fields.optional("colors")
        is_flat = False
        if values.physics == _DRAWN_FOR_ATLC:
            paints = Paints.of(pixels(image, WHITE))
            listing = with_atlc_colors(listing, paints, values, source.notes)
            is_flat = paints.is_flat and image.mode == "RGB"
        materials = read_materials(listing, values)
        colors = read_colors(listing, materials, values)
        if is_flat and at is None:
            image = Image.fromarray(without_idle_areas(pixels(image, WHITE), colors, source.notes))
        with source.named_in_errors():
            loops, ground, fills = trace(
                image, width, self.units, colors, materials, source.notes, at=at
            )
            outline, holes = nest(loops, _WAY_OUT, source.notes, at)
        return Traced(outline, holes, ground, fills)

    def _refuse_missing_keys(self, values: Values) -> None:
        fields = self.source.fields
        rules = values.names.rules
        needed = {"width": "1.2"}
        if values.physics != _DRAWN_FOR_ATLC:
            needed["colors"] = f"{{gray: solid, red: {rules.high}, blue: {rules.low}}}"
        for key, example in needed.items():
            if key not in fields:
                raise fields.node.error(
                    f"A picture needs '{key}'. Add it to the drawing, as in {key}: {example}."
                )

    def warn_of_bare_frame(
        self, outline: Loop, holes: Sequence[Loop], patches: Sequence[Patch]
    ) -> None:
        """Never: the colours of a picture say what is solid."""
