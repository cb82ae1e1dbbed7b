"""The colours and pens of each style.

Colour never carries a meaning alone, and no meaning rests on red against green.
"""

from dataclasses import dataclass, replace

import numpy as np

from .marks import Brush, Depth, Pen

WHITE = "#ffffff"
_HATCH = "#8f8f8f"  # opaque, since SVG would apply an opacity twice
_TEXTURES = ("....", "/" * 5, "\\" * 5, "xxxx", "ooo", "||||", "----")


@dataclass(frozen=True)
class Style:
    """A palette. `fills` and `surfaces` run from cold to hot; `grades` from square to worst."""

    ink: str
    faint: str
    rule: str
    accent: str
    part_lane: Brush
    section: Brush
    ungraded: Brush
    fills: tuple[str, ...]
    surfaces: tuple[str, ...]
    grades: tuple[str, ...]
    lanes: tuple[str, ...]
    temperatures: tuple[str, ...]  # of the colour maps, from least to greatest
    fluxes: tuple[str, ...]
    isotherm: Pen
    adiabat: Pen
    metal: Brush | None = None  # of conductors, in a physics that shows them
    pile: Pen | None = None  # of a sealed slit, in place of its hatching
    textures: tuple[str, ...] = ("", *_TEXTURES)  # the first is for the commonest material
    hatch_color: str = _HATCH

    @property
    def is_grey(self) -> bool:
        return len(set(self.surfaces)) == 1

    @property
    def mirror(self) -> Pen:
        return Pen(self.ink, 0.7, (8, 2.5, 1.2, 2.5))

    @property
    def axis(self) -> Pen:
        return Pen(self.ink, 0.9, (15, 3, 3, 3))

    @property
    def interface(self) -> Pen:
        return Pen(self.ink, 1.25)

    @property
    def close_up(self) -> Pen:
        return Pen(self.section.color, 1.2)

    @property
    def open_side(self) -> Pen:
        return Pen(self.faint, 1.0, (1, 2))

    def texture(self, n: int) -> Brush:
        """The brush of the nth material. Only the first has the first texture."""
        first, *others = self.textures
        hatch = others[(n - 1) % len(others)] if n else first
        return Brush("none", hatch, self.hatch_color, depth=Depth.TEXTURE)


def blend(colors: tuple[str, ...], share: float) -> str:
    """The colour that lies a share of the way along a scale."""
    stops = np.linspace(0, 1, len(colors))
    channels = np.array([list(bytes.fromhex(color[1:])) for color in colors]).T / 255  # (3, n)
    mixed = [np.interp(share, stops, channel) for channel in channels]
    return "#" + bytes(round(255 * value) for value in mixed).hex()


STYLES = {
    "color": Style(
        ink="#1c2128",
        faint="#5d6670",
        rule="#c9ced4",
        accent="#6b2fa0",
        part_lane=Brush("#6b2fa0", opacity=0.15, depth=Depth.TEXTURE),
        section=Brush("#00a087", opacity=0.6, depth=Depth.TEXTURE),
        ungraded=Brush("#e4e2dd"),
        fills=("#a9cbe8", "#d6e7f2", "#faf6ea", "#fcdcb8", "#f4ab8c"),
        surfaces=("#1560ad", "#5b6fa8", "#7a6a58", "#c06a14", "#c22d14"),
        grades=("#e6f0f8", "#bcd8ee", "#86b7de", "#fbc16a", "#ea8140"),
        lanes=("#a3cdea", "#f6cf8b", "#a5d8c5", "#ddbcd8"),
        temperatures=("#5f94cf", "#97c4e3", "#d3e8f0", "#fdf6d0", "#fdd08c", "#f7a069", "#e56f58"),
        fluxes=("#fffdf0", "#fdeeb0", "#fdcb7a", "#f89e62", "#e87370", "#b9589b"),
        isotherm=Pen("#74421f", 0.75, depth=Depth.NET),
        adiabat=Pen("#1f3550", 0.9, depth=Depth.NET),
    ),
    "print": Style(
        ink="#000000",
        faint="#000000",
        rule="#000000",
        accent="#000000",
        part_lane=Brush("#000000", opacity=0.12, depth=Depth.TEXTURE),
        section=Brush("#000000", opacity=0.3, depth=Depth.TEXTURE),
        ungraded=Brush("none", "xxxxx", _HATCH),
        fills=(WHITE, WHITE),
        surfaces=("#000000", "#000000"),
        grades=(WHITE, "#f0f0f0", "#dedede", "#b0b0b0", "#8a8a8a"),
        lanes=("#cccccc", WHITE),
        temperatures=(WHITE, "#909090"),
        fluxes=(WHITE, "#808080"),
        isotherm=Pen("#000000", 0.6, (3.2, 1.6), Depth.NET),
        adiabat=Pen("#000000", 0.8, depth=Depth.NET),
    ),
}

_ELECTRIC = {
    "color": replace(
        STYLES["color"],
        accent="#4a525c",
        part_lane=Brush("#4a525c", opacity=0.13, depth=Depth.TEXTURE),
        fills=("#f6faf9", "#d9efec", "#c6e0f1", "#d3cdf0", "#ebc6e5"),
        surfaces=("#2f4a52", "#1f6f8b", "#4b53a8", "#7a3aa0", "#a3206f"),
        temperatures=("#f6faf9", "#c4e8e0", "#9fd0e6", "#a9b3e8", "#c79ddd", "#e58cbf"),
        isotherm=Pen("#3a3f8f", 0.75, depth=Depth.NET),
        adiabat=Pen("#8c3a0b", 0.9, depth=Depth.NET),
        metal=Brush("#cdd1d6"),
    ),
    "print": replace(STYLES["print"], metal=Brush("#b4b4b4")),
}
_STIPPLES = ("..", "....", "oo", "-" * 4, "xxx", "ooo.", "/" * 4)
_SOIL = {
    "color": replace(
        STYLES["color"],
        fills=("#fbf6e9", "#f3e8cb", "#e8d7ab"),
        surfaces=("#1f7f8f", "#1f6aa5", "#17478a"),
        temperatures=("#fbf6e9", "#e3eedb", "#bde0d6", "#93cbdc", "#72acd8", "#6a8ccb"),
        fluxes=("#fbf9ef", "#e4f1d9", "#b7e0cf", "#86c6d6", "#6ba1d3", "#8479bd"),
        part_lane=Brush("#44586b", opacity=0.15, depth=Depth.TEXTURE),
        isotherm=Pen("#6b4a22", 0.75, (3.6, 1.8), Depth.NET),
        adiabat=Pen("#1b5c9b", 1.0, depth=Depth.NET),
        pile=Pen("#1c2128", 3.0, depth=Depth.SURFACE),
        textures=_STIPPLES,
        hatch_color="#bfab80",
    ),
    "print": replace(
        STYLES["print"],
        pile=Pen("#000000", 3.0, depth=Depth.SURFACE),
        textures=_STIPPLES,
        hatch_color="#adadad",
    ),
}
_BY_PHYSICS = {"seepage": _SOIL, "electrostatic": _ELECTRIC, "current": _ELECTRIC}


def style_in(physics: str, name: str) -> Style:
    """The style of that name, in the colours of a physics."""
    return _BY_PHYSICS.get(physics, STYLES)[name]
