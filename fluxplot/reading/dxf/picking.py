"""Picks out of a DXF document the entities that draw the section."""

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ezdxf.lldxf.encoding import decode_mif_to_unicode
from ezdxf.math import Matrix44, Vec3
from ezdxf.render.arrows import ARROWS

from ...errors import GeometryError
from ...problem.checks import folded, shown
from ..traced.notes import Notes
from .clips import Clip, clip_of
from .entities import READERS

_MAX_ENTITIES = 100_000
_MAX_NESTING = 50
_MAX_CELLS = 10**7  # of an array, with those that lie on each other because a spacing is zero
_BROKEN_LINE = re.compile("center|centre|hidden|dash|dot|phantom", re.IGNORECASE)
_ESCAPE = re.compile(r"\\U\+([0-9A-F]{4})", re.IGNORECASE)
_DIMENSION_BLOCK = re.compile(r"\*D\d+", re.IGNORECASE)
_DASH_LENGTH = 49  # the group code in a line type; a gap has a negative length
_MARKS = ("TEXT", "MTEXT", "DIMENSION", "SOLID")


@dataclass(frozen=True)
class Setting:
    """Where an entity stands, and what it inherits from the blocks round it."""

    matrix: Matrix44 = field(default_factory=Matrix44)
    layer: str = "0"
    dashed: bool = False
    clips: tuple[Clip, ...] = ()


class Placed(NamedTuple):
    """An ezdxf entity, as one copy of its block shows it."""

    entity: Any
    setting: Setting


class Picker:
    """`only` picks layers; `named` layers are read even if they are hidden or dashed.

    Both hold layers' keys.
    """

    def __init__(
        self, document: Any, only: Collection[str], named: Collection[str], notes: Notes
    ) -> None:
        self.document = document
        self.only = only
        self.named = named
        self.notes = notes
        self.layers = {layer_key(layer.dxf.name): layer for layer in document.layers}
        self.patterns = {folded(kind.dxf.name): _has_gaps(kind) for kind in document.linetypes}
        self.used: dict[str, str] = {}  # the layers that curves are on, by key
        self.dashed: list[Placed] = []
        self.hidden: list[Placed] = []  # curves on layers that are off or frozen
        self.marks: list[Placed] = []  # text, dimensions and arrowheads
        self._block_counts: dict[tuple[str, str], int] = {}

    def curves(self, entities: Iterable[Any], around: Setting) -> list[Placed]:
        """The entities that may draw the section. The rest are set aside, or counted as skipped."""
        # A few bytes can ask for millions of copies, so they are counted before any is made.
        self._count(entities, around.layer, ())
        return list(self._curves(entities, around))

    def _count(self, entities: Iterable[Any], outer_layer: str, blocks: tuple[str, ...]) -> int:
        total = 0
        for entity in entities:
            total += 1
            if entity.dxftype() == "INSERT":
                total += self._count_copies(entity, _layer(entity, outer_layer), blocks)
            check_count(total)
        return total

    def _count_copies(self, insert: Any, layer: str, blocks: tuple[str, ...]) -> int:
        name = insert.dxf.get("name") or ""
        block = self._block(insert)
        if block is None or self._why_left_out(insert, layer):
            return 0
        if name in blocks or len(blocks) > _MAX_NESTING:
            raise GeometryError(
                f"The block {shown(name)} holds itself, or is nested too deep. Explode it."
            )
        if (name, layer) not in self._block_counts:
            self._block_counts[name, layer] = self._count(block, layer, (*blocks, name))
        cells = insert.dxf.row_count * insert.dxf.column_count
        if insert.mcount > 1 and cells > _MAX_CELLS:
            check_count(cells)
        copies = max(int(insert.mcount), 1)
        return copies * (self._block_counts[name, layer] + 1) - 1

    def _curves(self, entities: Iterable[Any], around: Setting) -> Iterator[Placed]:
        for entity in entities:
            kind = _kind(entity)
            if kind not in READERS and kind != "INSERT":
                self.notes.skipped[kind] += 1
                if kind in _MARKS:
                    self.marks.append(Placed(entity, around))
                continue
            layer = _layer(entity, around.layer)
            setting = replace(around, layer=layer, dashed=self._is_dashed(entity, layer, around))
            if kind != "INSERT":
                self.used.setdefault(layer_key(layer), layer)
            if reason := self._why_left_out(entity, layer):
                self.notes.skipped[f"{kind} {reason}"] += 1
                if kind in READERS and not self.only and self._is_switched_off(entity, layer):
                    self.hidden.append(Placed(entity, setting))
            elif kind == "INSERT":
                yield from self._inserted(entity, setting)
            elif setting.dashed:
                self.notes.skipped[f"dashed {kind}"] += 1
                self.dashed.append(Placed(entity, setting))
            else:
                yield Placed(entity, setting)

    def _block(self, insert: Any) -> Any:
        """The block that an INSERT shows, if it is in this file."""
        block = self.document.blocks.get(insert.dxf.get("name") or "")
        return None if block is None or block.block.is_xref else block

    def _why_left_out(self, entity: Any, layer: str) -> str | None:
        if entity.dxf.invisible:
            return "marked invisible"
        key = layer_key(layer)
        if key in self.named:
            return None
        if self._is_switched_off(entity, layer):
            return f"on hidden layer {shown(layer)}"
        if entity.dxftype() != "INSERT" and (self.only or key == "defpoints"):
            return f"on layer {shown(layer)}"
        return None

    def _is_switched_off(self, entity: Any, layer: str) -> bool:
        """Whether an entity would show but for the state of its layer."""
        state = self.layers.get(layer_key(layer))
        if state is None or entity.dxf.invisible:
            return False
        # Freezing a block's layer hides all of it. Turning it off hides only what inherits it.
        return bool(state.is_frozen() or (state.is_off() and entity.dxftype() != "INSERT"))

    def _inserted(self, insert: Any, setting: Setting) -> Iterator[Placed]:
        block = self._block(insert)
        if block is None:
            self.notes.skipped["INSERT of a block that is not in the file"] += 1
            return
        if _is_arrowhead(block.name) or _DIMENSION_BLOCK.fullmatch(block.name):
            self.notes.skipped["blocks of dimensions"] += 1
            self.marks.append(Placed(insert, setting))
            return
        matrices = [matrix @ setting.matrix for matrix in _copies(insert)]
        clip = clip_of(insert, matrices[0])
        clips = (*setting.clips, clip) if clip else setting.clips
        for matrix in matrices:
            yield from self._curves(block, replace(setting, matrix=matrix, clips=clips))

    def _is_dashed(self, entity: Any, layer: str, around: Setting) -> bool:
        linetype = folded(entity.dxf.linetype)
        if linetype == "byblock":
            return around.dashed
        if linetype == "bylayer":
            key = layer_key(layer)
            if key in self.named or key not in self.layers:
                return False
            linetype = folded(self.layers[key].dxf.linetype)
        return bool(self.patterns.get(linetype) or _BROKEN_LINE.search(linetype))


def check_count(entities: int) -> None:
    if entities > _MAX_ENTITIES:
        raise GeometryError(
            f"There are more entities than the limit of {_MAX_ENTITIES:,}, counting each copy of "
            "a block. Save the section in a file of its own."
        )


def layer_key(name: str) -> str:
    """What is the same in all spellings of a layer's name."""
    return folded(_unescaped(name))


def _unescaped(name: str) -> str:
    """A name in plain letters.

    Before R2007, one outside the file's code page is a number: in UTF-16, or an Asian code page.
    """
    if "\\" not in name:
        return name
    halves = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), decode_mif_to_unicode(name))
    return halves.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _layer(entity: Any, outer_layer: str) -> str:
    return outer_layer if entity.dxf.layer == "0" else _unescaped(entity.dxf.layer)


def _copies(insert: Any) -> Iterator[Matrix44]:
    """The placing of each copy in an array.

    The grid turns with the block, but is not scaled with it.
    """
    dxf = insert.dxf
    first = insert.matrix44()
    rows = max(dxf.row_count, 1) if dxf.row_spacing and insert.mcount > 1 else 1
    columns = max(dxf.column_count, 1) if dxf.column_spacing and insert.mcount > 1 else 1
    for row in range(rows):
        for column in range(columns):
            step = Vec3(column * dxf.column_spacing, row * dxf.row_spacing).rotate_deg(dxf.rotation)
            yield first @ Matrix44.translate(*insert.ocs().to_wcs(step))


def _is_arrowhead(block: str) -> bool:
    """CAD programs keep their arrowheads in blocks with names such as _ArchTick and _Dot."""
    name = block[1:].upper()
    return block.startswith("_") and (name == "CLOSEDFILLED" or (bool(name) and name in ARROWS))


def _kind(entity: Any) -> str:
    kind = str(entity.dxftype())
    if kind == "POLYLINE" and not (entity.is_2d_polyline or entity.is_3d_polyline):
        return "MESH"
    return kind


def _has_gaps(linetype: Any) -> bool:
    return any(tag.code == _DASH_LENGTH and tag.value < 0 for tag in linetype.pattern_tags.tags)
