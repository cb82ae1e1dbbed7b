"""Tell materials apart by their textures, in a panel and in the key."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...geometry.section import Material, Section
from ...vocabulary import Term
from ...words import short
from ..marks import KeyEntry
from ..page.key import cut_short, fill_entry
from ..page.panel import Panel
from ..style import Style


def draw_materials(panel: Panel, order: Sequence[int], weight: float = 1.0) -> None:
    """Give the materials in `order` a texture each, and draw the interfaces."""
    for rank, number in enumerate(order):
        if number in panel.shown.materials:
            panel.fill(panel.shown.materials[number], panel.style.texture(rank))
    pen = panel.style.interface
    panel.stroke(panel.shown.interfaces, replace(pen, width=pen.width * weight))


def material_entries(section: Section, order: Sequence[int], style: Style) -> list[KeyEntry]:
    """The key to the textures. One isotropic material needs none."""
    materials = [section.materials[number] for number in order]
    if len(materials) == 1 and materials[0].is_isotropic:
        return []
    entries = [
        fill_entry(_describe(material, section.words.conductivity), style, style.texture(rank))
        for rank, material in enumerate(materials)
    ]
    return cut_short(entries, "materials")


def _describe(material: Material, conductivity: Term) -> str:
    if material.is_isotropic:
        value = f"{material.mean:.4g} {conductivity.unit}"
    else:
        most = material.mean + abs(material.deviator)
        least = material.mean - abs(material.deviator)
        angle = float(round(np.angle(material.deviator, deg=True) / 2, 6) % 180)
        along = {0.0: "along x", 90.0: "along y"}.get(angle, f"at {angle:.4g}° to x")
        value = f"{most:.4g} {conductivity.unit} {along}, and {least:.4g} across"
    text = f"{conductivity.symbol} = {value}"
    return f"{short(material.name)}: {text}" if material.name else text
