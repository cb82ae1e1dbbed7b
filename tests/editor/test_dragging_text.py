"""A drag changes the numbers that set a handle, and nothing else."""

import math
import random
import re
from pathlib import Path

import pytest

import fluxplot
from fluxplot import GeometryError
from fluxplot.editor.edits.dragging import is_held, move
from fluxplot.editor.edits.geometry_text import GeometryText
from fluxplot.editor.edits.handles import handles_of
from fluxplot.editor.edits.listing import listed_part
from fluxplot.editor.edits.parts import part_named, parts_of

GEOMETRIES = sorted((Path(__file__).parents[2] / "geometries").glob("*.yaml"))


def dragged(text, part, handle, to):
    return move(GeometryText(text), part, handle, to).text.typed.original


@pytest.mark.parametrize(
    ("before", "handle", "to", "after"),
    [
        ("circle: {center: [0, 0], d: 2}", "whole", (0.3, 0), "circle: {center: [0.3, 0], d: 2}"),
        ("circle: {d: 2}", "whole", (0.3, 1), "circle: {d: 2, center: [0.3, 1]}"),
        ("circle: {d: 2}", "radius", (1.5, 0), "circle: {d: 3}"),
        ("disk: {R: 250 mm}", "radius", (0.3, 7), "disk: {R: 300 mm}"),
        ("disk: {centre:(0,5), r:1}", "whole", (1, 2), "disk: {centre:(1,2), r:1}"),
        ("disk: {center: {y: 1, x: 2}, r: 1}", "whole", (3, 1), "disk: {center: {y: 1, x: 3}, r: 1}"),
        ("square: 2", "top right", (2, 2), "square: 4"),
        ("square: 2", "whole", (1, 0), "square: {side: 2, center: [1, 0]}"),
        ("square: {corner: [0, 0], side: 2}", "bottom left", (1, 1), "square: {corner: [1, 1], side: 1}"),
        ("square: {corner: [0, 0], side: 2}", "top left", (1, 1), "square: {corner: [1, 0], side: 1}"),
        ("box: {size: [2, 2]}", "top left", (-2, 1), "box: {size: [4, 2]}"),
        ("box: {width: 2, height: 2}", "bottom", (9, -2), "box: {width: 2, height: 4}"),
        ("box: {corner: [0, 0], size: [2, 2]}", "top right", (3, 4), "box: {corner: [0, 0], size: [3, 4]}"),
        ("box: {corner: [0.1, 0], size: [0.2, 2]}", "left", (0, 0), "box: {corner: [0, 0], size: [0.3, 2]}"),
        ("box: {x: [2, 0], y: [0, 1]}", "top right", (3, 1), "box: {x: [3, 0], y: [0, 1]}"),
        ("box: {x: [-inf, inf], y: [-inf, 0]}", "top", (5, 1), "box: {x: [-inf, inf], y: [-inf, 1]}"),
        ("box: {x: [0, inf], y: [0, 2]}", "whole", (1, 2), "box: {x: [1, inf], y: [1, 3]}"),
        ("ellipse: {radii: [2, 1], angle: 90}", "semi-axis 1", (0, 3), "ellipse: {radii: [3, 1], angle: 90}"),
        ("ellipse: {radii: [2, 1], angle: 90}", "semi-axis 2", (-2, 0), "ellipse: {radii: [2, 2], angle: 90}"),
        ("poly: [[0, 0], [1, 0], [0, 1], [0, 0]]", "point 1", (-1, 0), "poly: [[-1, 0], [1, 0], [0, 1], [-1, 0]]"),
        ("poly: {points: [(0, 0), (1, 0), (0, 1)]}", "point 2", (2, 0), "poly: {points: [(0, 0), (2, 0), (0, 1)]}"),
        ("path: [[1, 0], {via: [0, 1], to: [-1, 0]}]", "point 2", (0, 2), "path: [[1, 0], {via: [0, 2], to: [-1, 0]}]"),
    ],
)  # fmt: skip
def test_each_spelling_of_a_shape(before, handle, to, after):
    form = "# Kühler 🔥\r\noutline:\r\n  {}  # keep me\r\n  boundary: hot\r\n"
    assert dragged(form.format(before), "outline", handle, to) == form.format(after)


def test_a_missing_center_is_added_to_a_block():
    text = "holes:\n- circle:\n    r: 1  # bore\n  bc: hot\n"
    added = text.replace("bore\n", "bore\n    center: [2, 0]\n")
    assert dragged(text, "hole 1", "whole", (2, 0)) == added


def test_a_slit_that_runs_to_infinity_stays_level():
    text = "slit: {points: [[0, 1], [inf, 1]]}"
    assert dragged(text, "slit 1", "point 1", (2, 3)) == "slit: {points: [[2, 3], [inf, 3]]}"


@pytest.mark.parametrize("probes", ["{P1: [0, 0]}", "[[0, 0]]", "[0, 0]"])
def test_a_probe_moves(probes):
    moved = dragged(f"probes: {probes}", "probe P1", "whole", (1, 2))
    assert moved == "probes: " + probes.replace("0, 0", "1, 2")


def test_arithmetic_stays_and_names_its_parameters_while_the_other_coordinate_moves():
    text = "# 🔥\nparameters: {w: 2, t: 1}\nhole: {circle: {r: 1, center: [w/2 - t, 0]}}"
    moved = move(GeometryText(text), "hole 1", "whole", (5, 0.25))
    new = moved.text.typed.original
    assert new == text.replace(", 0]", ", 0.25]")
    assert moved.hold.parameters == ["w", "t"]
    start, end = moved.hold.span
    assert new.encode("utf-16-le")[2 * start : 2 * end].decode("utf-16-le") == "w/2 - t"


def test_arithmetic_without_parameters_stays_too():
    text = "hole: {circle: {r: sqrt(2)}}"
    moved = move(GeometryText(text), "hole 1", "radius", (5, 0))
    assert moved.text.typed.original == text
    assert "sqrt(2)" in moved.hold.message


ANCHORS = """\
holes:
  - &pipe {circle: &bore {center: &c [0, 0], r: 1}, boundary: hot}
  - circle: {center: *c, r: 2}
  - circle: {<<: *bore, center: [5, 0]}
  - *pipe
"""


def test_an_anchor_takes_its_aliases_with_it():
    assert dragged(ANCHORS, "hole 1", "whole", (1, 0)) == ANCHORS.replace("[0, 0]", "[1, 0]")
    assert dragged(ANCHORS, "hole 3", "whole", (6, 0)) == ANCHORS.replace("[5, 0]", "[6, 0]")


@pytest.mark.parametrize(("part", "handle"), [("hole 2", "whole"), ("hole 3", "radius"), ("hole 4", "radius")])
def test_an_alias_points_to_its_anchor(part, handle):
    moved = move(GeometryText(ANCHORS), part, handle, (9, 0))
    assert moved.text.typed.original == ANCHORS
    assert "line 2" in moved.hold.message


def test_a_size_cannot_be_dragged_to_nothing():
    with pytest.raises(GeometryError, match="positive"):
        dragged("outline: {circle: {r: 1}}", "outline", "radius", (0, 0))


def test_parts_that_can_be_read_are_offered_though_the_text_does_not_load():
    text = """\
holes:
  - {circle: {r: 1}, boundary: misspelt}
  - {circle: {r: unknown}}
  - just words
  - {square: 1}
regions: [{square: 2}]
"""
    assert [part.name for part in parts_of(GeometryText(text))] == ["hole 1", "hole 4", "region 1"]
    assert parts_of(GeometryText("")) == []


def without_numbers(text):
    text = re.sub(r",? *\n? *center: \[[^]]*\]", "", text)  # which may have been added
    return re.sub(r"-?[\d.]+(?:e-?\d+)?(?: \d+)?(?:/\d+)?", "0", text)


def check_every_handle(original, seed, most=8):
    """Nudge handles. Each must arrive, as far as it is free, and leave all but numbers alone."""
    rng = random.Random(seed)
    text = GeometryText(original)
    for part in parts_of(text):
        handles = handles_of(part, text.numbers)
        size = max(math.dist(handles[0].at, handle.at) for handle in handles) or 1e-3
        size = min(size, *(math.dist(handles[0].at, h.at) or size for h in handles))
        for handle in rng.sample(handles, min(most, len(handles))):
            wish = goal = complex(*handle.at)
            for motion in handle.motions:
                step = complex(*motion.direction) * size * rng.uniform(1e-4, 1e-3)
                wish += step
                goal += 0 if is_held(text, part, motion) or not motion.terms else step
            moved = move(text, part.name, handle.name, (wish.real, wish.imag))
            new = moved.text.typed.original
            again = GeometryText(new)
            listed = listed_part(again, part_named(again, part.name))["handles"]
            at = next(other["at"] for other in listed if other["name"] == handle.name)
            assert abs(complex(*at) - goal) <= 1e-9 * (size + abs(goal)), (part.name, handle.name)
            assert without_numbers(new) == without_numbers(original), (part.name, handle.name)
            yield part, handle, goal, new


def places_in(shape):
    """The points that a loaded part's handles should be at, worked out from its own fields."""
    match shape:
        case fluxplot.Rectangle(center=(x, y), size=(width, height)):
            xs, ys = (x - width / 2, x, x + width / 2), (y - height / 2, y, y + height / 2)
            return [complex(a, b) for a in xs for b in ys]
        case fluxplot.Rectangle(x=xs, y=ys):
            return [complex(a, b) for a in xs for b in ys]
        case fluxplot.Circle(center=center, radius=radius):
            return [complex(*center), complex(*center) + radius]
        case fluxplot.Polygon(points=points):
            return [complex(*point) for point in points]
        case fluxplot.Path(start=start, steps=steps):
            points = [start, *(s.to for s in steps), *(s.through for s in steps if s.through)]
            return [complex(*point) for point in points]
    return []


@pytest.mark.parametrize("path", GEOMETRIES, ids=lambda path: path.stem)
def test_every_example_loads_with_each_handle_at_its_new_place(path, tmp_path):
    copy = tmp_path / path.name
    for part, handle, goal, new in check_every_handle(path.read_text("utf-8"), path.name):
        copy.write_text(new, "utf-8")
        problem = fluxplot.load(copy)
        shapes = [problem.outline, *problem.holes, *(region.shape for region in problem.regions)]
        is_on_a_shape = part.role in ("outline", "hole", "region")
        if is_on_a_shape and handle.name not in ("whole", "left", "right", "top", "bottom"):
            places = [place for shape in shapes for place in places_in(shape)]
            assert min(abs(place - goal) for place in places) <= 1e-9 * (1 + abs(goal))
