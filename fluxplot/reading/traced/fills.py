"""A drawn section, with the materials that fill it."""

from dataclasses import dataclass, field

from .pieces import Loop


@dataclass(frozen=True)
class Fill:
    """What a loop encloses, and the name of its material. None is the file's top-level one."""

    loop: Loop
    material: str | None


@dataclass(frozen=True)
class Traced:
    """An outline and its holes. It is of the material `ground`, which `fills` cover in turn."""

    outline: Loop
    holes: list[Loop]
    ground: str | None = None
    fills: list[Fill] = field(default_factory=list)
