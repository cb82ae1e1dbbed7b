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
    """A condition on a case's dimensions.

    Attributes:
        text: The condition as the book writes it.
        test: Whether it holds for these sizes.
        otherwise: What follows if it fails.
        about_ends: Whether it only asks that the ends of a long body matter little.
        needs: The optional dimensions that `test` reads.
    """

    text: str
    test: Callable[[Sizes], bool] = field(repr=False)
    otherwise: str = "the formula may be far off"
    about_ends: bool = False
    needs: tuple[str, ...] = ()

    def holds(self, sizes: Sizes) -> bool | None:
        """The test's result, or None if a dimension that it needs is not given."""
        if all(hasattr(sizes, symbol) for symbol in self.needs):
            return self.test(sizes)
        return None


@dataclass(frozen=True)
class Restriction:
    """Whether one of a case's restrictions is met.

    Attributes:
        text: The restriction as the book writes it, such as "L ≫ D".
        holds: None if a dimension that it needs was not given.
        about_ends: Whether it only asks that the ends of a long body matter little, as any plane
            section does.
    """

    text: str
    holds: bool | None
    about_ends: bool = False

    def to_dict(self) -> dict[str, str | bool | None]:
        return {"text": self.text, "holds": self.holds}


@dataclass(frozen=True)
class Case:
    """One row of the table: a system and the formula for its shape factor.

    Attributes:
        name: Its key in CASES.
        system: What it is, in words.
        formula: S as the book writes it.
        symbols: What each dimension is.
        shape_factor: S in metres, from the dimensions in metres (an area A in m²).
        example: A set of values to try.
        exact: Whether the formula is an exact solution.
        requirements: Outside these, the formula has no meaning.
        restrictions: Outside these, it may be far off.
        optional: The symbols that serve only to check a restriction.
        note: What else there is to know of it.
        source: Where it comes from.

    >>> from fluxplot.handbook import CASES
    >>> dict(CASES[1].symbols)
    {'D': 'diameter', 'z': 'depth of the centre'}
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
        """What a sentence calls it: "case 6", or "the plane wall"."""
        return f"case {self.name}" if isinstance(self.name, int) else f"the {self.name}"

    def unmet(self, sizes: Sizes) -> Rule | None:
        """The first requirement that fails."""
        return next((rule for rule in self.requirements if not rule.test(sizes)), None)

    def value(self, sizes: Sizes) -> float | None:
        """S in metres, or None if a requirement fails or is met only to within rounding."""
        try:
            return None if self.unmet(sizes) else self.shape_factor(sizes)
        except (ValueError, ZeroDivisionError):
            return None

    def check(self, sizes: Sizes) -> tuple[Restriction, ...]:
        """Whether each restriction holds."""
        return tuple(
            Restriction(rule.text, rule.holds(sizes), rule.about_ends) for rule in self.restrictions
        )
