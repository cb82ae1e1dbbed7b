"""From the `drawing` key to an outline and its holes."""

import stat
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ..errors import GeometryError, suggestion
from ..problem import INSULATED, Patch, Shape, checks
from . import examples, keys
from .dxf.frames import is_bare_frame
from .keys import Fields
from .text import PICTURE_SUFFIXES
from .traced.nesting import nest
from .traced.notes import Notes, counted
from .traced.pieces import Loop, as_shape
from .tree import Node
from .units import LENGTH
from .values import Values

if TYPE_CHECKING:
    from .dxf.dxf_file import Dxf

_PICTURE_MARKS = (b"\x89PNG", b"\xff\xd8\xff", b"BM")
_DXF_KEYS, _PICTURE_KEYS = ("layers", "only", "gap"), ("width", "colors")


class Drawing:
    """A drawing is opened before the rest of the file is read, since its header may give the file its unit."""

    def __init__(self, node: Node, folder: Path, units: str | None) -> None:
        if not (node.is_mapping or node.is_list or node.is_empty):
            node = replace(node, value=((replace(node, value="file"), node),))
        self.fields, self.notes, self.given_units = (
            Fields(node, "the drawing", keys.DRAWING),
            Notes(),
            units,
        )
        self.layers: list[str] = []  # those that hold curves, once they are read
        self.path = _find(self.fields["file"], folder, self.notes)
        self.is_picture = _is_picture(self.path, self.fields["file"])
        for key in _DXF_KEYS if self.is_picture else _PICTURE_KEYS:
            if key in self.fields:
                kind = "a DXF file" if self.is_picture else "a picture"
                raise self.fields[key].error(
                    f"'{key}' applies only to {kind}, which {self.path.name} is not. Remove it."
                )

    @property
    def units(self) -> str:
        return self.given_units or (None if self.is_picture else self._dxf.units) or "m"

    def loops(self, values: Values) -> tuple[Loop, list[Loop]]:
        return self._traced(values) if self.is_picture else self._chained(values)

    def shapes(self, values: Values, patches: Sequence[Patch] = ()) -> tuple[Shape, list[Shape]]:
        """`patches` are the file's: where they lie can show that the outline is only a frame."""
        outline, holes = self.loops(values)
        self._warn_of_bare_frame(outline, holes, patches)
        outer = (
            values.boundary(self.fields["outer"], "'outer'")
            if "outer" in self.fields
            else INSULATED
        )
        inner = self._hole_boundaries(len(holes), values)
        for key, loops in (("outer", [outline]), ("holes", holes)):
            if key in self.fields and all(piece.boundary for loop in loops for piece in loop):
                reason = (
                    "every edge there has a boundary of its own"
                    if loops
                    else "the drawing has no holes"
                )
                hint = (
                    " See that 'at' is in the solid, and not in a hole."
                    if "at" in self.fields and not loops
                    else ""
                )
                values.warn(self.fields[key], f"'{key}' has no effect: {reason}.{hint}")
        with self._reading():
            shapes = [
                as_shape(*pair, self.path.name)
                for pair in zip([outline, *holes], [outer, *inner], strict=True)
            ]
        self.notes.remarks[:0] = [self._summary(outline, holes)]
        self.notes.remarks.extend(self.notes.skips())
        for warning in self.notes.warnings:
            values.warn(Node(None, self.path.name), warning)
        return shapes[0], shapes[1:]

    def _warn_of_bare_frame(
        self, outline: Loop, holes: Sequence[Loop], patches: Sequence[Patch]
    ) -> None:
        if self.is_picture or "outer" in self.fields or "at" in self.fields:
            return
        ends = [complex(*end) for patch in patches for end in (patch.start, patch.end)]
        if np.isfinite(ends).all() and is_bare_frame(outline, holes, ends):
            self.notes.warnings.append(
                "The outline may be only the frame of the sheet: it is a rectangle, and every boundary is on the one "
                "loop inside it. Give a point in the section as 'at: [x, y]'."
            )

    @contextmanager
    def _reading(self) -> Iterator[None]:
        """An error names the drawing, and tells what was left out of it: that may be the cause."""
        try:
            yield
        except GeometryError as error:
            cause = " ".join([error.cause, *self.notes.skips(), *self.notes.warnings[:3]])
            raise GeometryError(cause, error.where or self.path.name, error.point) from None

    @cached_property
    def _dxf(self) -> "Dxf":
        from .dxf.dxf_file import open_dxf

        with self._reading():
            dxf = open_dxf(self.path)
        return replace(dxf, scale=1.0) if self.given_units else dxf

    def _chained(self, values: Values) -> tuple[Loop, list[Loop]]:
        from .dxf.curves import read_contents
        from .dxf.selection import Wishes, find_section
        from .dxf.sheet import layer_key

        labels = self.fields.optional("layers").named("'layers'")
        picks = self.fields.optional("only")
        only = {
            node.name("A layer"): node
            for node in (picks.items("'only'") if picks.is_list else [picks])
            if node.value
        }
        boundaries = {layer_key(layer): values.boundary(node) for layer, node in labels.items()}
        wishes = Wishes(self._at(values), self._gap(values))
        dxf = self._dxf
        self._note_units(dxf)
        with self._reading():
            contents = read_contents(dxf, [*map(layer_key, only)], boundaries, self.notes)
        self.layers = contents.layers
        for layer, node in (only | labels).items():
            if layer_key(layer) not in map(layer_key, self.layers):
                advice = suggestion(layer[:100], self.layers[:100])
                raise node.error(
                    f"{self.path.name} has no curve on a layer {checks.shown(layer)}. {advice}"
                )
        with self._reading():
            return find_section(contents, wishes, self.notes)

    def _gap(self, values: Values) -> float | None:
        if "gap" not in self.fields:
            return None
        gap = values.number(self.fields["gap"], "'gap'", LENGTH)
        if gap < 0:
            raise self.fields["gap"].error(
                "'gap' is the widest gap to close, so it cannot be negative."
            )
        return gap

    def _at(self, values: Values) -> complex | None:
        return complex(*values.point(self.fields["at"], "'at'")) if "at" in self.fields else None

    def _note_units(self, dxf: "Dxf") -> None:
        if not (self.given_units or dxf.units):
            self.notes.warnings.append(
                "The drawing names no unit, so metres are assumed. Give 'units', such as mm."
            )
        elif self.given_units and dxf.units and self.given_units != dxf.unit_name:
            self.notes.remarks.append(
                f"'units: {self.given_units}' overrides the drawing's own unit, {dxf.unit_name}."
            )
        elif not self.given_units:
            self.notes.remarks.append(f"The drawing's header gives its unit as {dxf.unit_name}.")

    def _traced(self, values: Values) -> tuple[Loop, list[Loop]]:
        from .pictures.colors import read_colors
        from .pictures.tracing import trace

        for key, example in (
            ("width", "width: 1.2"),
            ("colors", "colors: {gray: solid, red: hot, blue: cold}"),
        ):
            if key not in self.fields:
                raise self.fields.node.error(
                    f"A picture needs '{key}'. Add it to the drawing, as in {example}."
                )
        width = values.number(self.fields["width"], "The picture's width", LENGTH, checks.positive)
        colors = read_colors(self.fields["colors"], values)
        at = self._at(values)
        with self._reading():
            loops = trace(self.path, width, self.units, colors, self.notes, at=at)
            return nest(
                loops, "Give a point in the section as 'at', or paint out the rest.", self.notes, at
            )

    def _hole_boundaries(self, count: int, values: Values) -> list[str]:
        node = self.fields.optional("holes")
        if not node.is_list:
            return [
                values.boundary(node, "'holes'") if "holes" in self.fields else INSULATED
            ] * count
        names = [values.boundary(item) for item in node.items("'holes'")]
        if len(names) != count:
            raise node.error(
                f"The drawing has {counted(count, 'hole')}, but 'holes' lists {counted(len(names), 'name')}. Give one "
                "name for all, or one for each; 'fluxplot check' numbers them."
            )
        return names

    def _summary(self, outline: Loop, holes: Sequence[Loop]) -> str:
        z = np.concatenate(
            [piece.at(np.linspace(0, 1, 2 if piece.is_straight else 721)) for piece in outline]
        )
        size = f"{np.ptp(z.real):.4g} × {np.ptp(z.imag):.4g} {self.units}"
        return f"{self.path.name}: {size}, with {counted(len(holes), 'hole') if holes else 'no holes'}."


def _find(node: Node, folder: Path, notes: Notes) -> Path:
    name = node.name("The drawing's file")
    # A file written on Windows may be read anywhere.
    for path in (folder / name, folder / name.replace("\\", "/")):
        try:
            if stat.S_ISREG(path.stat().st_mode):
                return path
        except (OSError, ValueError):
            continue
    # So that an example runs wherever it is saved.
    for example in examples.FOLDER.glob("drawing-*"):
        if example.name == name:
            notes.remarks.append(
                f"{name} is not beside the geometry file, so the bundled one was read: {example}"
            )
            return example
    raise node.error(f"There is no file {checks.shown(name)}. {_other_drawings(path)}")


def _other_drawings(path: Path) -> str:
    try:
        names = [
            other.name
            for other in path.parent.iterdir()
            if other.suffix.lower() in (".dxf", *PICTURE_SUFFIXES)
        ]
    except (OSError, ValueError):
        names = []
    advice = suggestion(path.name[:100], names[:1000])
    return (
        advice
        if advice.startswith("Did")
        else "Its path starts from the folder of the geometry file."
    )


def _is_picture(path: Path, node: Node) -> bool:
    try:
        with path.open("rb") as file:
            start = file.read(4)
    except OSError as error:
        raise node.error(
            f"{path.name} cannot be read ({error.strerror}). Check its permissions."
        ) from None
    if start.startswith(_PICTURE_MARKS) or path.suffix.lower() in PICTURE_SUFFIXES:
        return True
    if path.suffix.lower() != ".dxf" or start.startswith(b"AC10"):
        kind = "a DWG file" if start.startswith(b"AC10") else "of a kind that cannot be read"
        raise node.error(f"{path.name} is {kind}. Export the section as DXF, PNG, JPEG or BMP.")
    return False
