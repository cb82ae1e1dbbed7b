"""The forms in which the page asks for a condition or a material.

A new condition is a row of `CONDITIONS`, and a new property of materials one of `PROPERTIES`.
The reader checks what is filled in, and the page needs no change.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from ...errors import GeometryError
from ...problem import INSULATED
from ...vocabulary import HEAT
from .geometry_text import GeometryText
from .writing import brackets, scalar

_LEVEL = "level"  # in place of a unit: the file's own for temperatures


@dataclass(frozen=True)
class Field:
    """A key of the file, and the label of its box. A bare number in the box is in `unit`."""

    key: str
    label: str
    unit: str
    is_optional: bool = False


@dataclass(frozen=True)
class Form:
    """A kind of condition. One with no fields is written as its `name`."""

    name: str
    label: str
    fields: tuple[Field, ...] = ()


_AMBIENT = Field("ambient", f"{HEAT.ambient.capitalize()} {HEAT.potential.symbol}", _LEVEL)
_FILM = HEAT.film.name.capitalize()
CONDITIONS = (
    Form(
        "temperature",
        HEAT.potential.name.capitalize(),
        (Field("temperature", HEAT.potential.symbol, _LEVEL),),
    ),
    Form("convection", _FILM, (_AMBIENT, Field("h", HEAT.film.symbol, HEAT.film.unit))),
    Form(
        "resistance",
        f"{_FILM}, by surface {HEAT.resistance.name}",
        (_AMBIENT, Field("resistance", HEAT.resistance.symbol, f"m²·{HEAT.resistance.unit}")),
    ),
    Form(
        "flux",
        HEAT.flux.name.capitalize(),
        (Field("heat_flux", f"{HEAT.flux.symbol}, inwards", HEAT.flux.unit),),
    ),
    Form(
        "rate",
        HEAT.rate.name.capitalize(),
        (Field("heat_rate", f"{HEAT.rate.symbol}, inwards", HEAT.rate.unit),),
    ),
    Form(INSULATED, HEAT.sealed.capitalize()),
)
PROPERTIES = (
    Field("k", HEAT.conductivity.symbol, HEAT.conductivity.unit),
    Field("k_angle", f"Angle of {HEAT.conductivity.symbol}₁", "°", is_optional=True),
)


def described(fields: tuple[Field, ...], text: GeometryText) -> list[dict[str, object]]:
    """The fields as the page gets them."""
    level = HEAT.potential_unit(text.system.temperature_units)
    return [
        {
            "key": field.key,
            "label": field.label,
            "unit": level if field.unit == _LEVEL else field.unit,
            "optional": field.is_optional,
        }
        for field in fields
    ]


def filled_in(fields: tuple[Field, ...], entered: Mapping[str, str]) -> dict[str, str]:
    """What was entered in each box, as YAML. Two values, as in "1, 2", make a list."""
    values = {}
    for field in fields:
        entry = entered.get(field.key, "").strip()
        if not entry and not field.is_optional:
            raise GeometryError(f"'{field.label}' is empty. Give a number or a parameter.")
        items = entry.strip("[]").split(", ")
        if len(items) > 1:
            values[field.key] = brackets([scalar(item.strip()) for item in items])
        elif entry:
            values[field.key] = scalar(entry)
    return values
