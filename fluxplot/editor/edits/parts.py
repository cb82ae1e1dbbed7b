"""The parts of a text that can be picked on the page: shapes, patches, slits and probes."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum

from ...errors import GeometryError
from ...problem import Patch, Point, Shape, Slit, checks
from ...reading.entries import keys
from ...reading.entries.parts import read_patch, read_shape, read_slit
from ...reading.entries.probes import named_probes
from ...reading.entries.values import Values
from ...reading.syntax.tree import Node
from .geometry_text import GeometryText


class Role(StrEnum):
    OUTLINE = "outline"
    HOLE = "hole"
    REGION = "region"
    PATCH = "patch"
    SLIT = "slit"
    PROBE = "probe"


LISTS = {Role.HOLE: "holes", Role.REGION: "regions", Role.PATCH: "patches", Role.SLIT: "slits"}


@dataclass(frozen=True)
class Part:
    """One part. Its `name` is such as "hole 2", and `node` is all of its text.

    One that `is_drawn` comes from a DXF file or a picture, and its `node` is `drawing`.
    """

    name: str
    role: Role
    node: Node
    geometry: Shape | Patch | Slit | Point
    is_drawn: bool = False

    @property
    def form(self) -> tuple[str, Node]:
        """A shape's key, such as "circle", and the value under it."""
        return _form(self.node)


def parts_of(text: GeometryText) -> list[Part]:
    """The parts whose geometry can be read. The solver has the errors of the others."""
    values = _AnyBoundary(text.numbers.parameters, ())
    parts = []
    for name, role, node in _entries(text):
        with suppress(GeometryError):
            parts.append(Part(name, role, node, _geometry(role, node, values)))
    return parts


def part_named(text: GeometryText, name: str) -> Part:
    """One part. It is an error if its geometry cannot be read."""
    values = _AnyBoundary(text.numbers.parameters, ())
    for other, role, node in _entries(text):
        if other == name:
            return Part(name, role, node, _geometry(role, node, values))
    raise GeometryError(f"The text has no {checks.shown(name)} any more. Pick it again.")


def _entries(text: GeometryText) -> Iterator[tuple[str, Role, Node]]:
    with suppress(GeometryError):
        for node in text.file.entries("outline")[:1]:
            yield "outline", Role.OUTLINE, node
    for role, key in LISTS.items():
        with suppress(GeometryError):
            for number, node in enumerate(text.file.entries(key), start=1):
                yield f"{role} {number}", role, node
    with suppress(GeometryError):
        for name, node in named_probes(text.file.optional("probes")).items():
            yield f"probe {name}", Role.PROBE, node


def _geometry(role: Role, node: Node, values: Values) -> Shape | Patch | Slit | Point:
    match role:
        case Role.PATCH:
            return read_patch(node, role, values)
        case Role.SLIT:
            return read_slit(node, role, values)
        case Role.PROBE:
            return values.point(node, "A probe")
        case _:
            # Without its boundary or material, which may be unfinished.
            key, value = _form(node)
            bare = Node(((Node(key, node.source), value),), node.source, node.line)
            return read_shape(bare, f"the {role}", role, values)


def _form(shape: Node) -> tuple[str, Node]:
    for spelling, value in shape.named("A shape").items():
        key = keys.SHAPE.find(spelling)
        if key in keys.FORMS:
            return key, value
    raise shape.error(f"A shape needs one of: {', '.join(keys.FORMS)}.")


class _AnyBoundary(Values):
    """Reads a part whatever its boundary is, so that it can be dragged or given another."""

    def boundary(self, node: Node, what: str = "", place: str = "") -> str:
        return self.names.rules.sealed
