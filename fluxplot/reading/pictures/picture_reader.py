"""Reads the keys that go with a picture, and traces the section that they ask for."""

from collections.abc import Sequence
from dataclasses import dataclass

from PIL import Image

from ...problem import Patch, checks
from ..amounts.units import LENGTH
from ..entries.values import Values
from ..traced.fills import Fill, Traced
from ..traced.nesting import nest
from ..traced.pieces import Loop
from ..traced.source import DrawingSource
from .atlc import DRAWN_FOR_ATLC, Paints, labels_of, with_atlc_colors, without_idle_areas
from .colors import WHITE, Color, read_colors, read_materials
from .picture import open_picture, pixels
from .pixel_edges import suits_pixel_edges, trace_pixel_edges
from .vectorizing import trace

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
        if values.physics == DRAWN_FOR_ATLC:
            paints = Paints.of(pixels(image, WHITE))
            listing = with_atlc_colors(listing, paints, values, source.notes)
            is_flat = paints.is_flat and image.mode == "RGB"
        materials = read_materials(listing, values)
        colors = read_colors(listing, materials, values)
        with source.named_in_errors():
            if is_flat and at is None:
                loops, ground, fills = self._trace_flat(image, width, colors, materials)
            else:
                loops, ground, fills = trace(
                    image, width, self.units, colors, materials, source.notes, at=at
                )
            outline, holes = nest(loops, _WAY_OUT, source.notes, at)
        return Traced(outline, holes, ground, fills)

    def _trace_flat(
        self, image: Image.Image, width: float, colors: list[Color], materials: dict[str, str]
    ) -> tuple[list[Loop], str | None, list[Fill]]:
        """The same as `trace` gives, for a picture without smoothing, as atlc demands."""
        notes = self.source.notes
        rgb = without_idle_areas(pixels(image, WHITE), colors, notes)
        labels = labels_of(rgb, colors)
        if labels is None or not suits_pixel_edges(labels, colors, notes):
            return trace(Image.fromarray(rgb), width, self.units, colors, materials, notes)
        pixel = width / image.width
        notes.remarks.append(
            f"The picture is {image.width} × {image.height} pixels, each {pixel:.3g} {self.units}. "
            "Its edges are those of the pixels."
        )
        return trace_pixel_edges(labels, colors, materials, pixel)

    def _refuse_missing_keys(self, values: Values) -> None:
        fields = self.source.fields
        rules = values.names.rules
        needed = {"width": "1.2"}
        if values.physics != DRAWN_FOR_ATLC:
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
