"""The keys of each mapping in the file, and the other spellings that they go by."""

from ...problem.checks import shown
from ...problem.physics import HEAT
from ..syntax.synonyms import Words
from ..syntax.tree import Node
from .dialects import OWN_KEYS, Dialect, OwnKeys, foreign_key


class Fields(dict[str, Node]):
    """A mapping's values, under the proper names of their keys.

    An unknown, repeated or missing key is an error, in which `what` names the mapping.
    """

    def __init__(self, node: Node, what: str, keys: Words, physics: str = HEAT) -> None:
        self.node = node
        self.what = what
        self.physics = physics
        for key, value in node.pairs(what[0].upper() + what[1:]):
            spelling = key.name("A key")
            word = keys.find(spelling)
            if word is None:
                way_out = _way_out(spelling, keys, physics)
                raise key.error(f"The key {shown(spelling)} is unknown in {what}. {way_out}")
            if word in self:
                raise key.repeats(word, self[word])
            self[word] = value

    def __missing__(self, word: str) -> Node:
        raise self.node.error(
            f"The key '{word}' is missing from {self.what}. Add it, or check its indentation."
        )

    def optional(self, word: str) -> Node:
        """The key's value, or an empty one."""
        return self.get(word) or Node(None, self.node.source, self.node.line)

    def entries(self, word: str) -> list[Node]:
        """The items of the key's list; none if the key is absent."""
        return self.optional(word).entries(f"'{word}'")

    def text(self, word: str) -> str:
        """The key's text; empty if the key is absent."""
        node = self.optional(word)
        if node.value is None or node.is_null:
            return ""
        return node.text(f"'{word}'").strip()

    def truth(self, word: str) -> bool | None:
        """The key's yes or no; None if the key is absent."""
        if word not in self:
            return None
        return TRUTH.choose(self[word], f"'{word}'") == "true"

    def one_of(self, *words: str) -> str:
        """Which of these keys is given. Exactly one must be."""
        given = [word for word in words if word in self]
        if len(given) != 1:
            has = " and ".join(given) or "none"
            raise self.node.error(
                f"Give exactly one of {', '.join(words)} in {self.what}; it has {has}."
            )
        return given[0]


def _way_out(spelling: str, keys: Words, physics: str) -> str:
    """Advice on an unknown key, which may be misspelt or only wrongly indented."""
    if physics == HEAT and (advice := _ADVICE.find(spelling)):
        return advice
    if advice := foreign_key(spelling, keys, physics, DIALECTS):
        return advice
    top = DIALECTS[physics].file
    for others, home in ((SHAPE, "a shape"), (top, "the top level"), (CIRCLE, "a circle")):
        if others.find(spelling) and len(spelling) > 2:
            choices = ", ".join(keys.words)
            return f"It belongs to {home}: check its indentation. Here, choose from: {choices}."
    return keys.nearest(spelling)


# Each proper key, with its synonyms parted by spaces.
_CENTER = {"center": "centre"}
_BOUNDARY = {"boundary": "bc condition boundary_condition boundaries"}
_CONTACT = {"contact_resistance": "thermal_contact_resistance interface_resistance r_tc r_contact"}
_MATERIAL = {
    "k": "conductivity thermal_conductivity lambda λ",
    "k_angle": "conductivity_angle",
    "generation": "heat_generation volumetric_heat_generation heat_source q_dot q_gen",
    **_CONTACT,
}
_THROUGH = {"through": "via thru"}
_FORMS = {
    "rectangle": "rect box",
    "square": "",
    "circle": "disk disc",
    "ellipse": "",
    "polygon": "poly",
    "path": "",
}
FORMS = tuple(_FORMS)


def _top_level(material: dict[str, str], **others: str) -> Words:
    return Words(
        {
            "version": "format_version",
            "title": "name",
            "notes": "note description comment comments",
            "physics": "",
            "units": "unit length_units length_unit",
            "parameters": "parameter params variables constants",
            **{key: others for key, others in material.items() if key not in _CONTACT},
            "material": "",
            "materials": "",
            "length": "depth",
            "boundaries": "boundary_conditions conditions bcs",
            "outline": "",
            "drawing": "",
            "holes": "hole cutouts",
            "patches": "patch",
            "slits": "slit",
            "regions": "region",
            "axisymmetric": "axisymmetrical axisymmetry",
            "far": "far_field",
            "probes": "probe",
            "plot": "",
            "exercise": "",
            **others,
        }
    )


FILE = _top_level(
    _MATERIAL, temperature_units="temperature_unit temp_units temp_unit", bridge="thermal_bridge"
)
SHAPE = Words(_FORMS | _BOUNDARY)
MATERIAL = Words(_MATERIAL)
REGION = Words(_FORMS | _MATERIAL | {"material": "", "name": "label"})
RECTANGLE = Words(
    _CENTER
    | {"corner": "lower_left bottom_left", "size": "dimensions", "side": "side_length"}
    | {"x": "", "y": "", "width": "", "height": ""}
    | _BOUNDARY
)
SIDES = Words({"left": "west", "right": "east", "top": "upper north", "bottom": "lower south"})
CIRCLE = Words(_CENTER | {"diameter": "d dia diam", "radius": "r"} | _BOUNDARY)
ELLIPSE = Words(_CENTER | {"semi_axes": "semi_axis radii", "angle": "rotation"} | _BOUNDARY)
POLYGON = Words({"points": "vertices"} | _BOUNDARY)
STEP = Words({"to": "end"} | _THROUGH | _BOUNDARY)
PATCH = Words({"from": "start", "to": "end"} | _THROUGH | _BOUNDARY)
SLIT = Words({"points": "vertices polyline"} | _BOUNDARY | _CONTACT)
DRAWING = Words(
    {
        "file": "filename",
        "outer": "outside",
        "holes": "hole inner",
        "layers": "layer",
        "only": "",
        "width": "",
        "colors": "colours color colour",
        "at": "",
        "gap": "",
    }
)
XY = Words({"x": "", "y": ""})
CONDITION = Words(
    {
        "temperature": "t temp isothermal",
        "ambient": "ambient_temperature t_ambient t_amb t_inf t_infinity t∞ fluid_temperature",
        "h": "htc heat_transfer_coefficient convection_coefficient film_coefficient",
        "resistance": "r surface_resistance",
        "emissivity": "emittance epsilon eps ε",
        "surroundings": "surrounding surroundings_temperature t_surroundings t_sur t_surr",
        "heat_flux": "flux",
        "heat_rate": "power heat_flow",
        "each": "",
    }
)
BRIDGE = Words({"flanks": "flank", "Rsi": "", "humidity": "rh relative_humidity"})
FLANK = Words({"at": "point", "U": "u_value", "length": "l"})
PLOT = Words({"increments": "n", "window": "", "style": ""})
EXERCISE = Words({"stated": "", "assumed": "", "sketch": "", "questions": "", "nodal": ""})
NODAL = Words({"spacing": "", "guess": "", "epsilon": ""})
SKETCH = Words({"N": "", "M": "", "S_per_length": "", "q_per_length": ""})
QUESTION = Words({"ask": "", "answer": "", "unit": "units", "isotherms": "", "vary": ""})


def _dialect(own: OwnKeys) -> Dialect:
    """The keys of a physics other than heat."""
    return Dialect(
        file=_top_level(own.material, length=own.length),
        material=Words(own.material),
        region=Words(_FORMS | own.material | {"material": "", "name": "label"}),
        slit=Words({"points": "vertices polyline"} | _BOUNDARY),
        condition=Words(own.condition | {"each": ""}),
        question=Words(
            {"ask": "", "answer": "", "unit": "units", "equipotentials": "", "vary": ""}
        ),
    )


DIALECTS = {
    HEAT: Dialect(FILE, MATERIAL, REGION, SLIT, CONDITION, QUESTION),
    **{physics: _dialect(own) for physics, own in OWN_KEYS.items()},
}
PHYSICS = Words(
    {HEAT: "thermal conduction heat_conduction"}
    | {physics: own.synonyms for physics, own in OWN_KEYS.items()}
)


def physics_of(root: Node) -> str:
    """The physics of a file. It is read first, since it decides which keys there are."""
    for key, node in root.pairs("The geometry"):
        if FILE.find(key.name("A key")) == "physics":
            return PHYSICS.choose(node, "'physics'")
    return HEAT


def top_level(root: Node) -> Fields:
    """The values at the top of a file, in any physics."""
    physics = physics_of(root)
    return Fields(root, "the geometry", DIALECTS[physics].file, physics)


# What to say of a key that is known, but out of place or not the one that is meant.
_ADVICE = Words(
    {
        "Give it to a region, a material or a slit.": "contact_resistance "
        + _CONTACT["contact_resistance"],
        "Give its inverse, as 'contact_resistance' of a region or a slit.": "contact_conductance "
        "h_contact h_c",
        "Give it at the top level, or to a region or a material.": "generation "
        + _MATERIAL["generation"],
        "A surface that radiates has a boundary such as {emissivity: 0.9, surroundings: 20}.": (
            "radiation emissivity"
        ),
    }
)

TRUTH = Words({"true": "yes on y 1", "false": "no off n 0"})
STYLES = Words({"color": "colour", "print": ""})
