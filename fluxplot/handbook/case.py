"""What one row of Table 4.1 holds."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from types import MappingProxyType, SimpleNamespace

MUCH = 5  # the book leaves ≫ open; its own furnace is five wall thicknesses wide
SLACK = 1 - 1e-9  # a ratio typed exactly at a threshold reaches it, however it was rounded

Sizes = SimpleNamespace  # a case's dimensions as attributes, in SI


def much_greater(large: float, small: float) -> bool:
    return large >= MUCH * small * SLACK


@dataclass(frozen=True)
class Rule:
    """A condition on the dimensions, with what follows if it fails. `needs` names the optional ones that it reads."""

    text: str
    test: Callable[[Sizes], bool] = field(repr=False)
    otherwise: str = "the formula may be far off"
    about_ends: bool = False
    needs: tuple[str, ...] = ()


@dataclass(frozen=True)
class Restriction:
    """Whether a restriction holds: None if a dimension that it needs was not given.

    One that is `about_ends` only asks that the ends of a long body matter little, as any plane section does.
    """

    text: str
    holds: bool | None
    about_ends: bool = False

    def to_dict(self) -> dict[str, str | bool | None]:
        return {"text": self.text, "holds": self.holds}


@dataclass(frozen=True)
class Case:
    """A system and its shape factor in metres, from the lengths in `symbols` in metres (an area A in m²).

    `restrictions` give the formula's range, and outside `requirements` it has no meaning. The `optional` symbols
    serve only to check a restriction. `example` is a set of values to try.
    """

    name: int | str
    system: str
    formula: str
    symbols: Mapping[str, str]
    shape_factor: Callable[[Sizes], float] = field(repr=False)
    example: str
    exact: bool = False
    requirements: tuple[Rule, ...] = ()
    restrictions: tuple[Rule, ...] = ()
    optional: tuple[str, ...] = ()
    note: str = ""
    source: str = (
        "Incropera, DeWitt, Bergman and Lavine, Principles of Heat and Mass Transfer, Table 4.1"
    )

    def __post_init__(self) -> None:
        object.__setattr__(self, "symbols", MappingProxyType(dict(self.symbols)))

    @property
    def label(self) -> str:
        return f"case {self.name}" if isinstance(self.name, int) else f"the {self.name}"

    def unmet(self, sizes: Sizes) -> Rule | None:
        """The first requirement that fails."""
        return next((rule for rule in self.requirements if not rule.test(sizes)), None)

    def value(self, sizes: Sizes) -> float | None:
        """S, or None if a requirement fails or is met so narrowly that rounding closes the gap."""
        try:
            return None if self.unmet(sizes) else self.shape_factor(sizes)
        except (ValueError, ZeroDivisionError):
            return None

    def check(self, sizes: Sizes) -> tuple[Restriction, ...]:
        return tuple(
            Restriction(
                rule.text,
                rule.test(sizes) if set(rule.needs) <= vars(sizes).keys() else None,
                rule.about_ends,
            )
            for rule in self.restrictions
        )
