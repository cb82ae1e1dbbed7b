"""Reads the keys that go with a DXF file, and finds the section that they ask for."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from ...errors import suggestion
from ...problem import Patch, checks
from ..amounts.units import LENGTH
from ..entries.values import Values
from ..syntax.tree import Node
from ..traced.fills import Traced
from ..traced.pieces import Loop
from ..traced.source import DrawingSource
from .assembly import Materials, assemble
from .dxf_file import Dxf, open_dxf
from .flattening import read_contents
from .frames import is_bare_frame
from .picking import layer_key
from .selection import Wishes, find_section


class DxfReader:
    """`layers` lists those that hold curves, once they are read."""

    def __init__(self, source: DrawingSource) -> None:
        self.source = source
        self.layers: list[str] = []

    @property
    def units(self) -> str:
        return self.source.units or self._dxf.units or "m"

    def trace(self, values: Values) -> Traced:
        """The outline, its holes and its materials."""
        source = self.source
        labelled = source.fields.optional("layers").named("'layers'")
        picked = self._picked_layers()
        materials = {}
        boundaries = {}
        for layer, node in labelled.items():
            if material := values.material_in(node):
                materials[layer_key(layer)] = material
            else:
                boundaries[layer_key(layer)] = values.boundary(node)
        wishes = Wishes(source.at(values), self._gap(values))
        dxf = self._dxf
        self._note_units(dxf)
        with source.named_in_errors():
            only = [*map(layer_key, picked)]
            named = dict.fromkeys(materials) | boundaries
            contents = read_contents(dxf, only, named, source.notes)
        self.layers = contents.layers
        self._check_layers(picked | labelled)
        with source.named_in_errors():
            if not materials:
                return Traced(*find_section(contents, wishes, source.notes))
            given = Materials(materials, source.has_top_level_material, "holes" in source.fields)
            return assemble(contents, given, wishes, source.notes)

    def warn_of_bare_frame(
        self, outline: Loop, holes: Sequence[Loop], patches: Sequence[Patch]
    ) -> None:
        """Where the file's patches lie can show that the outline is only a frame."""
        if "outer" in self.source.fields or "at" in self.source.fields:
            return
        ends = [complex(*end) for patch in patches for end in (patch.start, patch.end)]
        if np.isfinite(ends).all() and is_bare_frame(outline, holes, ends):
            self.source.notes.warnings.append(
                "The outline may be only the frame of the sheet: it is a rectangle, and every "
                "boundary is on the one loop inside it. Give a point in the section as 'at: [x, "
                "y]'."
            )

    @cached_property
    def _dxf(self) -> Dxf:
        with self.source.named_in_errors():
            dxf = open_dxf(self.source.path)
        return replace(dxf, scale=1.0) if self.source.units else dxf

    def _picked_layers(self) -> dict[str, Node]:
        only = self.source.fields.optional("only")
        nodes = only.items("'only'") if only.is_list else [only]
        return {node.name("A layer"): node for node in nodes if node.value}

    def _check_layers(self, named: dict[str, Node]) -> None:
        known = {layer_key(layer) for layer in self.layers}
        for layer, node in named.items():
            if layer_key(layer) not in known:
                advice = suggestion(layer[:100], self.layers[:100])
                raise node.error(
                    f"{self.source.path.name} has no curve on a layer {checks.shown(layer)}. "
                    f"{advice}"
                )

    def _gap(self, values: Values) -> float | None:
        if "gap" not in self.source.fields:
            return None
        node = self.source.fields["gap"]
        gap = values.number(node, "'gap'", LENGTH)
        if gap < 0:
            raise node.error("'gap' is the widest gap to close, so it cannot be negative.")
        return gap

    def _note_units(self, dxf: Dxf) -> None:
        given = self.source.units
        notes = self.source.notes
        if not (given or dxf.units):
            notes.warnings.append(
                "The drawing names no unit, so metres are assumed. Give 'units', such as mm."
            )
        elif not given:
            notes.remarks.append(f"The drawing's header gives its unit as {dxf.unit_name}.")
        elif dxf.units and given != dxf.unit_name:
            notes.remarks.append(
                f"'units: {given}' overrides the drawing's own unit, {dxf.unit_name}."
            )
