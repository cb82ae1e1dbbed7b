"""From the `drawing` key to an outline and its holes, whatever the format of the file."""

import os
import stat
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ..errors import suggestion
from ..problem import INSULATED, Patch, Shape, checks
from ..problem.physics import HEAT, RULES
from . import examples
from .entries import keys
from .entries.keys import Fields
from .entries.values import Values
from .syntax.text import PICTURE_SUFFIXES
from .syntax.tree import Node
from .traced.notes import Notes, counted
from .traced.pieces import Loop, as_shape
from .traced.source import DrawingSource

if TYPE_CHECKING:
    from .dxf.dxf_reader import DxfReader
    from .pictures.picture_reader import PictureReader

_PICTURE_MARKS = (b"\x89PNG", b"\xff\xd8\xff", b"BM")
_DWG_MARK = b"AC10"
_DXF_KEYS = ("layers", "only", "gap")
_PICTURE_KEYS = ("width", "colors")


@dataclass(frozen=True)
class Drawn:
    """A drawing's shapes. It is of the material `ground`, which `fills` cover in turn.

    A material is a name, or None for the geometry file's top-level one.
    """

    outline: Shape
    holes: list[Shape]
    ground: str | None
    fills: list[tuple[Shape, str | None]]


class Drawing:
    """A DXF file or a picture, with the boundaries that its keys give to its loops.

    It is opened before the rest of the geometry file is read, since it may give that its unit.
    """

    def __init__(
        self,
        node: Node,
        folder: Path,
        units: str | None,
        has_material: bool = False,
        confined: bool = False,
        physics: str = HEAT,
    ) -> None:
        """`has_material` tells whether the geometry file gives a top-level k or material.

        If `confined`, the file must lie in `folder` or below it.
        """
        if not (node.is_mapping or node.is_list or node.is_empty):
            file_key = replace(node, value="file")
            node = replace(node, value=((file_key, node),))
        self.fields = Fields(node, "the drawing", keys.DRAWING, physics)
        self.notes = Notes(sealed=RULES[physics].sealed)
        if confined:
            _refuse_outside(self.fields["file"], folder)
        self.path = _find(self.fields["file"], folder, self.notes)
        source = DrawingSource(self.path, self.fields, units, self.notes, has_material)
        self.reader = _reader_for(source)

    @property
    def units(self) -> str:
        return self.reader.units

    def shapes(self, values: Values, patches: Sequence[Patch] = ()) -> Drawn:
        """The section as shapes. `patches` are those of the geometry file."""
        traced = self.reader.trace(values)
        outline = traced.outline
        holes = traced.holes
        self.reader.warn_of_bare_frame(outline, holes, patches)
        outer = self._boundary("outer", values)
        inner = self._hole_boundaries(len(holes), values)
        self._warn_if_idle("outer", [outline], values)
        self._warn_if_idle("holes", holes, values)
        name = self.path.name
        with self.reader.source.named_in_errors():
            outline_shape = as_shape(outline, outer, name)
            hole_shapes = [
                as_shape(hole, boundary, name) for hole, boundary in zip(holes, inner, strict=True)
            ]
            fills = [(as_shape(fill.loop, INSULATED, name), fill.material) for fill in traced.fills]
        self.notes.remarks.insert(0, self._summary(outline, holes))
        self.notes.remarks.extend(self.notes.skips())
        for warning in self.notes.warnings:
            values.warn(Node(None, name), warning)
        return Drawn(outline_shape, hole_shapes, traced.ground, fills)

    def _boundary(self, key: str, values: Values) -> str:
        return values.boundary(self.fields[key], f"'{key}'") if key in self.fields else INSULATED

    def _hole_boundaries(self, count: int, values: Values) -> list[str]:
        node = self.fields.optional("holes")
        if not node.is_list:
            return [self._boundary("holes", values)] * count
        names = [values.boundary(item) for item in node.items("'holes'")]
        if len(names) != count:
            raise node.error(
                f"The drawing has {counted(count, 'hole')}, but 'holes' lists "
                f"{counted(len(names), 'name')}. Give one name for all, or one for each; "
                "'fluxplot check' numbers them."
            )
        return names

    def _warn_if_idle(self, key: str, loops: Sequence[Loop], values: Values) -> None:
        """Warn of a key that gives its boundary to no edge."""
        if key not in self.fields or not all(piece.boundary for loop in loops for piece in loop):
            return
        if loops:
            reason = "every edge there has a boundary of its own."
        elif "at" in self.fields:
            reason = "the drawing has no holes. See that 'at' is in the solid, and not in a hole."
        else:
            reason = "the drawing has no holes."
        values.warn(self.fields[key], f"'{key}' has no effect: {reason}")

    def _summary(self, outline: Loop, holes: Sequence[Loop]) -> str:
        fractions = np.linspace(0, 1, 721)
        points = np.concatenate(
            [piece.samples if piece.is_straight else piece.at(fractions) for piece in outline]
        )
        size = f"{np.ptp(points.real):.4g} × {np.ptp(points.imag):.4g} {self.units}"
        hole_count = counted(len(holes), "hole") if holes else "no holes"
        return f"{self.path.name}: {size}, with {hole_count}."


def _reader_for(source: DrawingSource) -> "DxfReader | PictureReader":
    """Each format's libraries are slow to load, so only those that are needed are."""
    if _is_picture(source.path, source.fields["file"]):
        from .pictures.picture_reader import PictureReader

        _refuse_keys(source, _DXF_KEYS, "a DXF file")
        return PictureReader(source)
    from .dxf.dxf_reader import DxfReader

    _refuse_keys(source, _PICTURE_KEYS, "a picture")
    return DxfReader(source)


def _refuse_keys(source: DrawingSource, foreign: Sequence[str], other_format: str) -> None:
    for key in foreign:
        if key in source.fields:
            raise source.fields[key].error(
                f"'{key}' applies only to {other_format}, which {source.path.name} is not. Remove "
                "it."
            )


def _refuse_outside(node: Node, folder: Path) -> None:
    """Refuse a name that leads out of the folder, by '..' or a link, whatever is there."""
    name = node.name("The drawing's file")
    home = Path(os.path.realpath(folder))
    for path in _spellings(folder, name):
        # Another drive is refused unseen: on Windows, a look at a share would connect to it.
        is_near = "\0" not in name and path.drive == folder.drive
        if not (is_near and Path(os.path.realpath(path)).is_relative_to(home)):
            raise node.error(
                f"{checks.shown(name)} is outside the folder of the geometry file, and the editor "
                "reads drawings only from there. Drop the drawing on the page, or copy it there."
            )


def _spellings(folder: Path, name: str) -> tuple[Path, Path]:
    """The paths that a name may mean. A file written on Windows may be read anywhere."""
    return folder / name, folder / name.replace("\\", "/")


def _find(node: Node, folder: Path, notes: Notes) -> Path:
    name = node.name("The drawing's file")
    for path in _spellings(folder, name):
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
    if advice.startswith("Did"):
        return advice
    return "Its path starts from the folder of the geometry file."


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
    if path.suffix.lower() != ".dxf" or start.startswith(_DWG_MARK):
        kind = "a DWG file" if start.startswith(_DWG_MARK) else "of a kind that cannot be read"
        raise node.error(f"{path.name} is {kind}. Export the section as DXF, PNG, JPEG or BMP.")
    return False
