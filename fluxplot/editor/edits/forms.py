"""The forms in which the page asks for a condition or a material.

A new condition is a row of `CONDITIONS`, and a new property of materials one of `PROPERTIES`.
Those are heat's; the forms of another physics follow from its rules and its vocabulary.
The reader checks what is filled in, and the page needs no change.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from ...errors import GeometryError
from ...problem import INSULATED
from ...problem.measures import MEASURES
from ...problem.physics import FLOATING
from ...vocabulary import HEAT
from ...words import capitalised
from .geometry_text import GeometryText
from .writing import brackets, scalar

_LEVEL = "level"  # in place of a unit: the file's own for its potential


@dataclass(frozen=True)
class Field:
    """A key of the file, and the label of its box. A bare number in the box is in `unit`."""

    key: str
    label: str
    unit: str
    is_optional: bool = False
    default: str = "none"  # what an optional box means when it is empty


@dataclass(frozen=True)
class Form:
    """A kind of condition. One with no fields is written as its `name`."""

    name: str
    label: str
    fields: tuple[Field, ...] = ()

    def fits(self, keys: Collection[str]) -> bool:
        """Whether it has a box for each of these keys, and needs no other."""
        needed = {field.key for field in self.fields if not field.is_optional}
        return bool(keys) and needed <= set(keys) <= {field.key for field in self.fields}


def _optional(*fields: Field) -> tuple[Field, ...]:
    return tuple(replace(field, is_optional=True) for field in fields)


_AMBIENT = Field("ambient", f"{HEAT.ambient.capitalize()} {HEAT.potential.symbol}", _LEVEL)
_H = Field("h", HEAT.film.symbol, HEAT.film.unit)
_R = Field("resistance", HEAT.resistance.symbol, f"m²·{HEAT.resistance.unit}")
_EMISSIVITY = Field("emissivity", f"Emissivity {HEAT.radiation.symbol}", HEAT.radiation.unit)
_SURROUNDINGS = Field(
    "surroundings", f"Surroundings {HEAT.potential.symbol}", _LEVEL, default=f"as {HEAT.ambient}"
)
_FLUX = Field("heat_flux", f"{HEAT.flux.symbol}, inwards", HEAT.flux.unit)
_BESIDE_FILM = _optional(_EMISSIVITY, _SURROUNDINGS, _FLUX)
_FILM = HEAT.film.name.capitalize()
# A condition is shown in the first form that it fits.
CONDITIONS = (
    Form(
        "temperature",
        HEAT.potential.name.capitalize(),
        (Field("temperature", HEAT.potential.symbol, _LEVEL),),
    ),
    Form("convection", _FILM, (_AMBIENT, _H)),
    Form("resistance", f"{_FILM}, by surface {HEAT.resistance.name}", (_AMBIENT, _R)),
    Form(
        "radiation",
        HEAT.radiation.name.capitalize(),
        (_EMISSIVITY, _SURROUNDINGS, *_optional(_FLUX)),
    ),
    Form(
        "combined", f"{_FILM}, with {HEAT.radiation.name} or a flux", (_AMBIENT, _H, *_BESIDE_FILM)
    ),
    Form(
        "combined-resistance",
        f"The same, by surface {HEAT.resistance.name}",
        (_AMBIENT, _R, *_BESIDE_FILM),
    ),
    Form("flux", HEAT.flux.name.capitalize(), (_FLUX,)),
    Form(
        "rate",
        HEAT.rate.name.capitalize(),
        (Field("heat_rate", f"{HEAT.rate.symbol}, inwards", HEAT.rate.unit),),
    ),
    Form(INSULATED, HEAT.sealed.capitalize()),
)
PROPERTIES = (
    Field("k", HEAT.conductivity.symbol, HEAT.conductivity.unit),
    *_optional(
        Field("k_angle", f"Angle of {HEAT.conductivity.symbol}₁", "°"),
        Field("generation", HEAT.generation.name.capitalize(), HEAT.generation.unit),
        Field("contact_resistance", HEAT.contact.name.capitalize(), HEAT.contact.unit),
    ),
)


def conditions_in(text: GeometryText) -> tuple[Form, ...]:
    """The forms of the text's physics. That of a fixed potential is named after its key."""
    words, rules = text.words, text.rules
    if words.is_thermal:
        return CONDITIONS
    potential = Field(rules.potential, words.potential.symbol, _LEVEL)
    direction = "" if words.rate_is_signed else ", inwards"
    rate = Field(rules.rate, words.rate.symbol + direction, words.rate.unit)
    return (
        Form(rules.potential, capitalised(words.potential.name), (potential,)),
        Form("rate", capitalised(words.rate.name), (rate,)),
        *([Form(FLOATING, capitalised(FLOATING))] if rules.floats else []),
        Form(rules.sealed, capitalised(words.sealed)),
    )


def properties_in(text: GeometryText) -> tuple[Field, ...]:
    """Those of the text's physics. A material needs just one of those that are not optional."""
    if text.words.is_thermal:
        return PROPERTIES
    terms = {key: MEASURES.get(key) or text.words.conductivity for key in text.rules.measures}
    measures = [
        Field(key, f"{capitalised(term.name)} {term.symbol}", term.unit)
        for key, term in terms.items()
    ]
    return (*measures, *_optional(Field("k_angle", "Angle, if anisotropic", "°")))


def described(fields: tuple[Field, ...], text: GeometryText) -> list[dict[str, object]]:
    """The fields as the page gets them."""
    level = text.words.potential_unit(text.system.temperature_units)
    return [
        {
            "key": field.key,
            "label": field.label,
            "unit": level if field.unit == _LEVEL else field.unit,
            "optional": field.is_optional,
            "hint": field.default if field.is_optional else "",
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
