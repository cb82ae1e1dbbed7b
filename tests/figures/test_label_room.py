"""Labels cover no other label, edge, line of symmetry or probe, even on crowded sections."""

from dataclasses import replace
from math import inf
from pathlib import Path

import numpy as np
import pytest
import shapely
from figure_sections import BLOCK, SECTIONS, box, disc
from shapely import affinity

import fluxplot
from fluxplot.drawing.figures import full_drawing
from fluxplot.drawing.marks import Depth, Label, Stroke
from fluxplot.drawing.page.text_line import TextLine
from fluxplot.drawing.style import STYLES

STYLE = STYLES["color"]
BUNDLED = sorted((Path(__file__).parents[2] / "geometries").glob("*.yaml"))
AIR = {"inside": {"ambient": 20, "h": 7.7}, "outside": {"ambient": -10, "h": 25}}
PIPES = [f"heating pipe number {n} of the north manifold" for n in range(12)]


def layer(x, k, y=(0, 600)):
    return {"rectangle": {"x": x, "y": list(y)}, "k": k}


CROWDED = {
    "trefoil": {
        "boundaries": {"ground": 15} | {phase: {"heat_rate": 30} for phase in "ABC"},
        "outline": box([-inf, inf], [-inf, 0], {"top": "ground"}),
        "holes": [disc(-0.041, -1, 0.08, "A"), disc(0.041, -1, 0.08, "B"), disc(0, -0.929, 0.08, "C")],
        "probes": {"between": [0, -0.976]},
    },
    "stud wall": {
        "units": "mm",
        "k": 0.035,
        "boundaries": AIR,
        "outline": box([0, 300], [0, 600], {"left": "inside", "right": "outside"}),
        "regions": [
            layer([0, 12], 0.25),
            layer([12, 13], 0.2),
            layer([13, 160], 0.13, (280, 320)),
            layer([160, 172], 0.13),
        ],
        "probes": {"behind the board": [12, 300], "stud": [100, 300], "sheathing": [160, 300]},
    },
    "heat sink": {
        "units": "mm",
        "k": 200,
        "boundaries": {"chip": 80, "air": {"ambient": 25, "h": 40}},
        "outline": box([0, 62], [0, 30], {"bottom": "chip", "top": "air", "left": "air", "right": "air"}),
        "holes": [box([2 + 6 * n, 6 + 6 * n], [4, 31], "air") for n in range(10)],
    },
    "heated floor": {
        "units": "mm",
        "boundaries": {name: 30 + 3 * n for n, name in enumerate(PIPES)} | {"inside": AIR["inside"]},
        "outline": box([0, 1300], [0, 120], {"top": "inside"}),
        "holes": [disc(100 + 100 * n, 50, 16, name) for n, name in enumerate(PIPES)],
    },
    "thermocouples": BLOCK | {"probes": {f"TC{n}": [0.14 + 0.03 * n, 0] for n in range(12)}},
    **{name: SECTIONS[name] for name in ("board", "perforated", "strip", "buried sphere")},
}


def drawn(source):
    plot = fluxplot.render(source, tol=1e-2)
    return full_drawing("plot", plot.solution, plot.net, "color")


def letters(label, scale):
    """The box round a label's letters, in points."""
    width = TextLine(label.text, label.size, label.color, label.bold).width
    upright = shapely.box(-width / 2, -0.38 * label.size, width / 2, 0.38 * label.size)
    at = label.anchor * scale
    return affinity.translate(affinity.rotate(upright, label.angle), at.real, at.imag)


def lines_of(strokes, scale):
    lines = [line * scale for stroke in strokes for line in stroke.lines]
    return shapely.MultiLineString([np.column_stack([line.real, line.imag]) for line in lines])


def overlaps(panel, probes=()):
    labels = [mark for mark in panel.marks if isinstance(mark, Label)]
    boxes = np.array([letters(label, panel.scale) for label in labels])
    strokes = [mark for mark in panel.marks if isinstance(mark, Stroke) and mark.anchor is None]
    guides = [stroke for stroke in strokes if stroke.pen.dashes in (STYLE.mirror.dashes, STYLE.axis.dashes)]
    # The thinnest strokes of a surface are its hatching.
    edges = [stroke for stroke in strokes if stroke.pen.depth == Depth.SURFACE and stroke.pen.width != 0.55]
    things = {
        "a line of symmetry": lines_of(guides, panel.scale),
        "an edge": lines_of(edges, panel.scale),
        "a probe": shapely.MultiPoint([np.multiply(point, panel.scale) for point in probes]).buffer(2),
    }
    pairs = shapely.STRtree(boxes).query(boxes, "intersects").T
    found = [f"{labels[a].text} is on {labels[b].text}" for a, b in pairs if a < b]
    for name, thing in things.items():
        found += [f"{labels[n].text} is on {name}" for n in np.flatnonzero(shapely.intersects(thing, boxes))]
    return found


def texts(panel):
    return [mark.text for mark in panel.marks if isinstance(mark, Label)]


@pytest.mark.parametrize("source", [*BUNDLED, *CROWDED.values()], ids=[*(path.stem for path in BUNDLED), *CROWDED])
def test_labels_cover_nothing(source):
    problem = fluxplot.load(source)
    panels = drawn(problem).panels
    assert sum(len(texts(panel)) for panel in panels) > 3
    assert [overlaps(panel, problem.probes.values()) for panel in panels] == [[]] * len(panels)


def test_the_search_for_overlaps_finds_them():
    body = drawn(BLOCK).panels[0]
    strays = [Label("X", 9, "#000000", False, at, 0, "center") for at in (0.3, 0.3, 0.2 + 0.5j, 0.1 + 0.3j)]
    found = overlaps(replace(body, marks=(*body.marks, *strays)), probes=[(0.1, 0.3)])
    assert set(found) == {"X is on X", "X is on a line of symmetry", "X is on an edge", "X is on a probe"}


def test_crowded_labels_are_moved_and_not_dropped():
    assert {f"{30 + 3 * n} °C" for n in range(12)} <= set(texts(drawn(CROWDED["heated floor"]).panels[0]))
    on_panels = {text for panel in drawn(CROWDED["thermocouples"]).panels for text in texts(panel)}
    assert {f"TC{n}" for n in range(12)} <= on_panels


def test_boundaries_that_meet_share_an_equal_label():
    wall = {
        "boundaries": AIR | {"sheltered": {"ambient": 20, "h": 5}},
        "outline": box([0, 2], [0, 1], {"top": "inside", "bottom": "outside"}),
        "patches": [{"from": [0, 1], "to": [0.7, 1], "boundary": "sheltered"}],
    }
    assert texts(drawn(wall).panels[0]).count("T∞ = 20 °C") == 1
