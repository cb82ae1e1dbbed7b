"""Pictures that are drawn for atlc, the transmission line calculator, whose colours are fixed."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import ndimage

from ...arrays import Indices
from ...problem import Isothermal
from ...problem.material import as_material
from ...problem.material_names import find_material
from ...words import listed
from ..entries.values import Values
from ..syntax.tree import Node
from ..traced.notes import Notes, counted
from .colors import MAX_COLORS, SOLID, WHITE, Color, Rgb, hexadecimal, means_solid, rgb_of

DRAWN_FOR_ATLC = "electrostatic"  # the physics in which colours have meanings by default

_CONDUCTORS = {
    (255, 0, 0): ("live", 1.0),
    (0, 255, 0): ("ground", 0.0),
    (0, 0, 255): ("negative", -1.0),
}
# The colours that atlc's manual predefines, with their relative permittivities.
_DIELECTRICS = {
    "#ffcaca": ("air", 1.0006),
    "#8235ef": ("PTFE", 2.1),
    "#8e8e8e": ("duroid 5880", 2.2),
    "#ff00ff": ("polyethylene", 2.33),
    "#ffff00": ("polystyrene", 2.5),
    "#efcc1a": ("PVC", 3.3),
    "#bc7f60": ("epoxy resin", 3.335),
    "#dff788": ("FR4", 3.7),
    "#1aefb3": ("fibreglass", 4.8),
    "#696969": ("duroid 6006", 6.15),
    "#dcdcdc": ("duroid 6010", 10.2),
    "#d5a04d": ("permittivity 100", 100.0),
}
_NEAR = 130  # in RGB: CSS's green is 127 from pure green
_SHADE = 40  # how far a smoothed or compressed picture may be from a pure colour
_PAINTED = 2e-3  # of a smoothed picture; less of a dielectric's colour is a blend by chance


@dataclass(frozen=True)
class Paints:
    """A picture's colours. `shares` has the part of it that each covers."""

    shares: Mapping[Rgb, float]

    @classmethod
    def of(cls, rgb: Indices) -> "Paints":
        codes, counts = np.unique(_codes(rgb), return_counts=True)
        commonest = np.argsort(-counts)[:1000]
        total = int(counts.sum())
        return cls({_rgb(int(codes[n])): int(counts[n]) / total for n in commonest})

    @property
    def is_flat(self) -> bool:
        """Whether it is painted without smoothing, as atlc demands."""
        return len(self.shares) <= MAX_COLORS

    @property
    def has_live_and_ground(self) -> bool:
        live, ground, _ = _CONDUCTORS
        return self.has(live) and self.has(ground)

    def nearest(self, rgb: Rgb) -> Rgb:
        return min(self.shares, key=lambda paint: math.dist(paint, rgb))

    def has(self, rgb: Rgb) -> bool:
        return math.dist(self.nearest(rgb), rgb) <= (0 if self.is_flat else _SHADE)


def with_atlc_colors(colors: Node, paints: Paints, values: Values, notes: Notes) -> Node:
    """The file's `colors`, and atlc's meaning for each colour of the picture that they leave out.

    The boundaries and materials that these need are declared, unless the file has them.
    """
    given = colors.named("'colors'")
    own = {name: rgb_of(name, item) for name, item in given.items()}
    claimed = {rgb for name in own for rgb in _claimed_by(own[name], paints)}
    has_solid = any(map(means_solid, given.values()))
    meanings = {
        hexadecimal(rgb): meaning
        for rgb in (*_CONDUCTORS, WHITE, *map(_parsed, _DIELECTRICS))
        if rgb not in claimed and (meaning := _meaning(rgb, paints, has_solid, values))
    }
    if paints.is_flat and not has_solid:
        _refuse_unknown(colors, paints, claimed | set(map(_parsed, meanings)))
    if meanings:
        told = [f"{name} is {_described(meaning, values)}" for name, meaning in meanings.items()]
        notes.remarks.append(f"As in atlc, {listed(told)}.")
    added = [(replace(colors, value=k), replace(colors, value=v)) for k, v in meanings.items()]
    return replace(colors, value=(*colors.pairs("'colors'"), *added))


def _claimed_by(rgb: Rgb, paints: Paints) -> list[Rgb]:
    """The colours that a listed one stands for: "green" is meant for pure green."""
    candidates = paints.shares if paints.is_flat else (*_CONDUCTORS, WHITE)
    nearest = min(candidates, key=lambda paint: math.dist(paint, rgb))
    return [rgb, nearest] if math.dist(nearest, rgb) < _NEAR else [rgb]


def _meaning(rgb: Rgb, paints: Paints, has_solid: bool, values: Values) -> str | None:
    if rgb in _CONDUCTORS:
        name, volts = _CONDUCTORS[rgb]
        return values.names.declare(name, Isothermal(volts)) if paints.has(rgb) else None
    if has_solid:  # the picture is in colours of the user's own, on paper
        return None
    if rgb == WHITE:
        return "solid" if paints.has(rgb) else None
    if paints.shares.get(rgb, 0) <= (0 if paints.is_flat else _PAINTED):
        return None
    name, permittivity = _DIELECTRICS[hexadecimal(rgb)]
    if found := find_material(name, values.materials, values.physics):
        return found[0]
    values.materials[name] = as_material(permittivity, name, values.physics)
    return name


def _described(meaning: str, values: Values) -> str:
    if meaning == "solid":
        return "the top-level material (vacuum by default)"
    material = values.materials.get(meaning)
    if material is None or material.stated is None:
        return f"'{meaning}'"
    return f"{meaning} (εr = {material.stated.value})"


def _refuse_unknown(colors: Node, paints: Paints, known: set[Rgb]) -> None:
    unknown = [hexadecimal(rgb) for rgb in paints.shares if rgb not in known]
    if unknown:
        raise colors.error(
            f"The picture has {listed(unknown)}, to which neither atlc nor 'colors' gives a "
            f'meaning. Add it to the drawing, as in colors: {{"{unknown[0]}": '
            "{permittivity: 4.4}}."
        )


def without_idle_areas(rgb: Indices, colors: Sequence[Color], notes: Notes) -> Indices:
    """The picture with each area of dielectric that one conductor shields painted as that one.

    There is no field outside a cable's shield, or inside a tube.
    """
    codes = _codes(rgb)
    paints = Paints.of(rgb)
    conductors = {paints.nearest(color.rgb) for color in colors if color.passes_heat}
    solids = [paints.nearest(color.rgb) for color in colors if color.meaning == SOLID]
    areas, count = ndimage.label(np.isin(codes, _codes(np.array(solids))))
    if count < 2:
        return rgb
    touched_by = {
        paint: set(np.unique(areas[ndimage.binary_dilation(codes == _codes(np.array(paint)))]))
        for paint in conductors
    }
    painted = rgb.copy()
    idle: set[int] = set()
    for paint, touched in touched_by.items():
        of_others = [each for other, each in touched_by.items() if other != paint]
        alone = touched.difference({0}, *of_others)
        painted[np.isin(areas, list(alone))] = paint
        idle |= alone
    if not 0 < len(idle) < count:
        return rgb
    notes.remarks.append(
        f"Left out {counted(len(idle), 'area')} that one conductor shields from the field."
    )
    return painted


def labels_of(rgb: Indices, colors: Sequence[Color]) -> Indices | None:
    """The index of each pixel's colour. None unless each paint is listed, and one is solid."""
    paints = Paints.of(rgb)
    codes = _codes(rgb)
    labels = np.full(codes.shape, -1, dtype=np.int8)
    for paint in paints.shares:
        index = min(range(len(colors)), key=lambda n: math.dist(colors[n].rgb, paint))
        if paint not in _claimed_by(colors[index].rgb, paints):
            return None
        labels[codes == _codes(np.array(paint))] = index
    has_solid = any(colors[index].meaning == SOLID for index in np.unique(labels))
    return labels if has_solid else None


def _codes(rgb: Indices) -> Indices:
    """One number for each colour of an array of shape (..., 3)."""
    return rgb.astype(np.int32) @ np.array([1 << 16, 1 << 8, 1], dtype=np.int32)


def _rgb(code: int) -> Rgb:
    return code >> 16, code >> 8 & 255, code & 255


def _parsed(name: str) -> Rgb:
    return _rgb(int(name[1:], 16))
