"""The key under the drawings: a sample of each kind of line or fill, and what it means."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

import numpy as np
import shapely

from ..geometry.section import Material
from ..problem import Convection, HeatFlux, Insulated
from ..problem.conditions import is_symmetry
from ..words import short
from .lettering import Words
from .looks import Look
from .shapes import Geometry, arrowheads, rectangles, strings
from .sheet import MARGIN, Sheet
from .style import Brush, Depth, Pen, Style
from .surfaces import draw_surface

_SAMPLE, _GAP, _LINE = 22.0, 16.0, 15.0
_MOST = 10  # boundaries, and materials


@dataclass(frozen=True)
class Entry:
    """`sample` draws on the sheet, about a point."""

    text: str
    sample: Callable[[Sheet, complex], None]


def line_entry(text: str, pen: Pen, arrow: bool = False) -> Entry:
    def sample(sheet: Sheet, at: complex) -> None:
        sheet.stroke(_dash(at), pen)
        if arrow:
            sheet.fill(
                arrowheads(np.array([at]), np.ones(1), 7), Brush(pen.color, depth=Depth.MARK)
            )

    return Entry(text, sample)


def fill_entry(text: str, brush: Brush) -> Entry:
    def sample(sheet: Sheet, at: complex) -> None:
        area = rectangles(np.array([at]), _SAMPLE + 10j)
        sheet.fill(area, brush)
        sheet.stroke(shapely.boundary(area), Pen(sheet.style.faint, 0.5))

    return Entry(text, sample)


def surface_entries(looks: Iterable[Look]) -> list[Entry]:
    def entry(look: Look) -> Entry:
        has_fringe = isinstance(
            look.condition, Insulated | Convection | HeatFlux
        ) and not is_symmetry(look.condition)
        lift = 3j * has_fringe
        return Entry(look.meaning, lambda sheet, at: draw_surface(sheet, _dash(at + lift), look))

    different = {
        look.meaning: look
        for look in sorted(looks, key=lambda look: (not look.label, -look.warmth))
    }
    named = _first([entry(look) for look in different.values() if look.label], "boundaries")
    return named + [entry(look) for look in different.values() if not look.label]


def material_entries(materials: Mapping[int, Material], style: Style) -> list[Entry]:
    """In the order of their textures. One isotropic material needs no entry."""
    if len(materials) == 1 and all(material.is_isotropic for material in materials.values()):
        return []
    entries = [fill_entry(_describe(m), style.texture(n)) for n, m in enumerate(materials.values())]
    return _first(entries, "materials")


def _describe(material: Material) -> str:
    k = f"{material.mean:.4g} W/(m·K)"
    if not material.is_isotropic:
        most, least = material.mean + abs(material.deviator), material.mean - abs(material.deviator)
        angle = round(np.angle(material.deviator, deg=True) / 2, 6) % 180
        along = {0.0: "along x", 90.0: "along y"}.get(float(angle), f"at {angle:.4g}° to x")
        k = f"{most:.4g} W/(m·K) {along}, and {least:.4g} across"
    return f"{short(material.name)}{': ' * bool(material.name)}k = {k}"


def draw_key(sheet: Sheet, *groups: list[Entry]) -> None:
    """Each group starts a new line."""
    for entries in filter(None, groups):
        x = MARGIN
        for entry in entries:
            words = Words(entry.text, 8.5, sheet.style.ink).shortened(
                sheet.width - 2 * MARGIN - _SAMPLE - 6
            )
            width = _SAMPLE + 5 + words.width
            if x > MARGIN and x + width > sheet.width - MARGIN:
                x, sheet.y = MARGIN, sheet.y - _LINE
            entry.sample(sheet, complex(x + _SAMPLE / 2, sheet.y - _LINE / 2))
            sheet.write(words, complex(x + _SAMPLE + 5, sheet.y - _LINE / 2), align="left")
            x += width + _GAP
        sheet.y -= _LINE


def _first(entries: list[Entry], kind: str) -> list[Entry]:
    if len(entries) <= _MOST + 1:
        return entries
    return [
        *entries[:_MOST],
        Entry(f"and {len(entries) - _MOST} more {kind}", lambda sheet, at: None),
    ]


def _dash(at: complex) -> Geometry:
    return strings([at + np.array([-_SAMPLE, _SAMPLE]) / 2])
