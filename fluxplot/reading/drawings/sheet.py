"""Picks out of a DXF document the entities that draw the section."""

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from ezdxf.math import Matrix44

from ...errors import GeometryError
from ...problem.checks import folded, shown
from .entities import READERS
from .notes import Notes

_MAX_ENTITIES = 100_000
_MAX_NESTING = 50
_BROKEN_LINE = re.compile("center|centre|hidden|dash|dot|phantom", re.IGNORECASE)


@dataclass(frozen=True)
class Setting:
    """Where an entity stands, and the layer and line type that it inherits from the blocks round it."""

    matrix: Matrix44 = field(default_factory=Matrix44)
    layer: str = "0"
    dashed: bool = False
    blocks: tuple[str, ...] = ()


class Sheet:
    """`only` picks layers; `named` layers are read even if they are hidden or dashed. Both hold folded names."""

    def __init__(self, document: Any, only: Collection[str], named: Collection[str], notes: Notes) -> None:
        self.document, self.only, self.named, self.notes = document, only, named, notes
        self.layers = {folded(layer.dxf.name): layer for layer in document.layers}
        self.patterns = {folded(kind.dxf.name): _has_gaps(kind) for kind in document.linetypes}
        self.used: dict[str, str] = {}  # the layers that curves are on, by folded name
        self.dashed: list[tuple[Any, Setting]] = []
        self.count = 0

    def curves(self, entities: Iterable[Any], around: Setting) -> Iterator[tuple[Any, Setting]]:
        for entity in entities:
            self._tally(1)
            kind = _kind(entity)
            if kind not in READERS and kind != "INSERT":
                self.notes.skipped[kind] += 1
                continue
            layer = around.layer if entity.dxf.layer == "0" else entity.dxf.layer
            setting = Setting(around.matrix, layer, self._is_dashed(entity, layer, around), around.blocks)
            if kind != "INSERT":
                self.used.setdefault(folded(layer), layer)
            if reason := self._hidden(entity, layer):
                self.notes.skipped[f"{kind} {reason}"] += 1
            elif kind == "INSERT":
                yield from self._inserted(entity, setting)
            elif setting.dashed:
                self.notes.skipped[f"dashed {kind}"] += 1
                self.dashed.append((entity, setting))
            else:
                yield entity, setting

    def _inserted(self, insert: Any, setting: Setting) -> Iterator[tuple[Any, Setting]]:
        name = insert.dxf.get("name") or ""
        block = self.document.blocks.get(name)
        if name in setting.blocks or len(setting.blocks) > _MAX_NESTING:
            raise GeometryError(f"The block {shown(name)} holds itself, or is nested too deep. Explode it.")
        if block is None or block.block.is_xref:
            self.notes.skipped["INSERT of a block that is not in the file"] += 1
            return
        if insert.has_extension_dict and "ACAD_FILTER" in insert.get_extension_dict():
            self.notes.warnings.append(f"The block {shown(name)} is clipped, but was read whole.")
        self._tally(insert.mcount - 1)
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            inner = Setting(copy.matrix44() @ setting.matrix, setting.layer, setting.dashed, (*setting.blocks, name))
            yield from self.curves(block, inner)

    def _tally(self, count: int) -> None:
        self.count += count
        check_count(self.count)

    def _hidden(self, entity: Any, name: str) -> str | None:
        key, is_block = folded(name), entity.dxftype() == "INSERT"
        if entity.dxf.invisible:
            return "marked invisible"
        if key in self.named:
            return None
        # Freezing a block's layer hides all of it, but turning that layer off hides only what inherits it.
        layer = self.layers.get(key)
        if layer is not None and (layer.is_frozen() or (layer.is_off() and not is_block)):
            return f"on hidden layer {shown(name)}"
        return f"on layer {shown(name)}" if not is_block and (self.only or key == "defpoints") else None

    def _is_dashed(self, entity: Any, layer: str, around: Setting) -> bool:
        linetype = folded(entity.dxf.linetype)
        if linetype == "byblock":
            return around.dashed
        if linetype == "bylayer":
            if folded(layer) in self.named or folded(layer) not in self.layers:
                return False
            linetype = folded(self.layers[folded(layer)].dxf.linetype)
        return bool(self.patterns.get(linetype) or _BROKEN_LINE.search(linetype))


def check_count(entities: int) -> None:
    if entities > _MAX_ENTITIES:
        raise GeometryError(
            f"There are more entities than the limit of {_MAX_ENTITIES:,}, counting each copy of a block. "
            "Save the section in a file of its own."
        )


def _kind(entity: Any) -> str:
    kind = str(entity.dxftype())
    return "MESH" if kind == "POLYLINE" and not (entity.is_2d_polyline or entity.is_3d_polyline) else kind


def _has_gaps(linetype: Any) -> bool:
    return any(tag.code == 49 and tag.value < 0 for tag in linetype.pattern_tags.tags)
