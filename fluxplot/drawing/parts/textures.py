"""Tell materials apart by their textures, in a panel and in the key."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...geometry.section import Material, Section
from ...vocabulary import Vocabulary
from ...words import short
from ..body.wording import given_quantity
from ..marks import Brush, KeyEntry
from ..page.key import cut_short, fill_entry
from ..page.panel import Panel
from ..style import Style

# One more than there are textures, so that the two do not repeat together.
_TINTS = ("#efefef", "#fbe9a7", "#cfe3f3", "#cfe8d2", "#f5d3c4", "#ddd3ec", "#d9cdb8", "#bfe5e2")


def tint(rank: int, style: Style) -> str:
    """The colour under a material's texture, in a figure that shows no temperatures."""
    return _TINTS[0 if style.is_grey else rank % len(_TINTS)]


def draw_tints(panel: Panel, order: Sequence[int]) -> None:
    for rank, number in enumerate(order):
        if number in panel.shown.materials:
            panel.fill(panel.shown.materials[number], Brush(tint(rank, panel.style)))


def draw_materials(panel: Panel, order: Sequence[int], weight: float = 1.0) -> None:
    """Give the materials in `order` a texture each, and draw the interfaces."""
    for rank, number in enumerate(order):
        if number in panel.shown.materials:
            panel.fill(panel.shown.materials[number], panel.style.texture(rank))
    pen = panel.style.interface
    panel.stroke(panel.shown.interfaces, replace(pen, width=pen.width * weight))


def material_entries(
    section: Section, order: Sequence[int], style: Style, tinted: bool = False
) -> list[KeyEntry]:
    """The key to the textures. One isotropic material needs none, unless named or generating."""
    materials = [section.materials[number] for number in order]
    is_plain = len(materials) == 1 and materials[0].is_isotropic and not materials[0].name
    if is_plain and not section.generates:
        return []
    entries = []
    for rank, material in enumerate(materials):
        brush = style.texture(rank)
        if tinted:
            brush = replace(brush, color=tint(rank, style))
        entries.append(fill_entry(_describe(material, section.words), style, brush))
    return cut_short(entries, "materials")


def _describe(material: Material, words: Vocabulary) -> str:
    if material.is_isotropic:
        value = words.material_amount(material.mean)
    else:
        most = material.mean + abs(material.deviator)
        least = material.mean - abs(material.deviator)
        angle = float(round(np.angle(material.deviator, deg=True) / 2, 6) % 180)
        along = {0.0: "along x", 90.0: "along y"}.get(angle, f"at {angle:.4g}° to x")
        value = (
            f"{words.material_amount(most)} {along}, and {words.material_number(least):.4g} across"
        )
    text = f"{words.material_term.symbol} = {value}"
    if material.generation:
        verb = "generates" if material.generation > 0 else "absorbs"
        amount = given_quantity(abs(material.generation), words.generation.unit)
        text += f", {verb} {amount}"
    return f"{short(material.name)}: {text}" if material.name else text
