"""Dimensions, leaders and centre lines leave the section as it is, and what might be an edge is never lost quietly."""

import pytest
from drafting import SQUARE, assert_is_plate, box, lines, plate, read, sheet
from ezdxf.math import Vec2
from ezdxf.render.arrows import ARROWS

from fluxplot import GeometryError


def exploded(dimension, layer, fully):
    """As a CAD program's EXPLODE leaves it. Once more, and the arrowheads are no longer blocks."""
    dimension.render()
    for entity in dimension.dimension.explode():
        parts = entity.explode() if fully and entity.dxftype() == "INSERT" else [entity]
        for part in parts:
            if part.dxf.layer.lower() != "defpoints":
                part.dxf.layer = layer


@pytest.mark.parametrize("fully", [False, True])
@pytest.mark.parametrize("offset", [0, 1.5])
@pytest.mark.parametrize("head", [ARROWS.closed_filled, ARROWS.closed_blank, ARROWS.open_30, ARROWS.architectural_tick])
def test_exploded_dimensions_on_every_side(tmp_path, head, offset, fully):
    space = plate(sheet())
    style = {"dimblk": head, "dimasz": 3, "dimexo": offset, "dimexe": offset, "dimtxt": 3}
    for base, start, end, angle in (
        ((0, 115), (0, 100), (100, 100), 0),
        ((0, -15), (0, 0), (100, 0), 0),
        ((115, 0), (100, 0), (100, 100), 90),
        ((-15, 0), (0, 0), (0, 100), 90),
        ((0, 108), (0, 100), (50, 50), 0),
    ):
        exploded(space.add_linear_dim(base, start, end, angle=angle, dimstyle="Standard", override=style), "0", fully)
    exploded(space.add_diameter_dim((50, 50), radius=10, angle=30, dimstyle="Standard", override=style), "0", fully)
    assert_is_plate(read(space, tmp_path))


@pytest.mark.parametrize("placing", [{"rotation": 25}, {"xscale": -0.04, "yscale": 0.04, "rotation": 200}], ids=str)
@pytest.mark.parametrize("head", [ARROWS.closed_filled, ARROWS.closed_blank, ARROWS.dot, ARROWS.oblique])
def test_exploded_dimensions_in_a_turned_and_mirrored_block(tmp_path, head, placing):
    space = sheet(units=1)
    block = plate(space.doc.blocks.new("view"))
    style = {"dimblk": head, "dimasz": 3, "dimexo": 1, "dimexe": 1, "dimtxt": 3}
    for dimension in (
        block.add_linear_dim((0, 115), (0, 100), (100, 100), dimstyle="Standard", override=style),
        block.add_linear_dim((0, 25), (40, 50), (60, 50), dimstyle="Standard", override=style),
        block.add_radius_dim((50, 50), radius=10, angle=45, dimstyle="Standard", override=style),
    ):
        exploded(dimension, "0", fully=head != ARROWS.dot)
    space.add_blockref("view", (700, -90), dxfattribs=placing)
    problem = read(space, tmp_path)
    assert [hole.radius for hole in problem.holes] == pytest.approx([10 * placing.get("yscale", 1)])
    assert problem.warnings == ()


def leader(space, tip, bend, head):
    tip, bend = Vec2(tip), Vec2(bend)
    back = (bend - tip).normalize(3)
    corners = [tip, tip + back + back.orthogonal() / 6, tip + back - back.orthogonal() / 6]
    space.add_lwpolyline([tip, bend, bend + Vec2(8, 0)])
    head(space, corners)


HEADS = {
    "none": lambda s, c: None,
    "solid": lambda s, c: s.add_solid(c),
    "polyline": lambda s, c: s.add_lwpolyline(c, close=True),
    "lines": lines,
    "vee": lambda s, c: s.add_lwpolyline([c[1], c[0], c[2]]),
    "hatch": lambda s, c: s.add_hatch().paths.add_polyline_path(c),
}


@pytest.mark.parametrize("tip", [(60, 50), (56, 58), (80, 80), (100, 100), (100, 60)], ids=str)
@pytest.mark.parametrize("head", HEADS)
def test_a_leader(tmp_path, head, tip):
    space = plate(sheet())
    leader(space, tip, (130, 120), HEADS[head])
    assert_is_plate(read(space, tmp_path))


def balloon(space):
    space.add_line((80, 80), (120, 120))
    space.add_circle((124, 123), 5)
    space.add_text("1").set_placement((123, 122))


def hatch_lines(space):
    for x in range(10, 70, 10):
        space.add_line((x, 0), (0, x))


HARMLESS = {
    "centre lines": lambda s: [s.add_line((-5, 50), (105, 50)), s.add_line((50, -5), (50, 105))],
    "centre mark": lambda s: [s.add_line((37, 50), (63, 50)), s.add_line((50, 37), (50, 63))],
    "diameter": lambda s: s.add_line((40, 50), (60, 50)),
    "line off a corner": lambda s: s.add_line((100, 0), (120, 0)),
    "stray arc": lambda s: s.add_arc((150, 50), 10, 0, 300),
    "balloon": balloon,
    "hatch lines": hatch_lines,
    "bolt circle": lambda s: s.add_circle((20, 50), 30, dxfattribs={"linetype": "CENTER"}),
    "dashed loop beside it": lambda s: s.add_circle((150, 50), 9, dxfattribs={"linetype": "DASHED"}),
    "closed dimension": lambda s: s.add_lwpolyline([(0, 0), (0, -9), (100, -9), (100, 0)], dxfattribs={"layer": "DIM"}),
    "text and dimension": lambda s: [
        s.add_text("Steel").set_placement((70, 8)),
        s.add_text("Scale 1:1").set_placement((0, -30)),
        s.add_linear_dim((0, -10), (0, 0), (100, 0)).render(),
    ],
}


@pytest.mark.parametrize("extra", HARMLESS)
def test_what_cannot_be_an_edge_gets_no_warning(tmp_path, extra):
    space = plate(sheet())
    HARMLESS[extra](space)
    assert_is_plate(read(space, tmp_path))


DASHED = {"linetype": "DASHED"}
DOUBTFUL = {
    "crack": (lambda s: s.add_line((10, 10), (30, 20)), "in or on the solid"),
    "partition": (lambda s: s.add_line((20, 0), (20, 100)), "in or on the solid"),
    "diagonal": (lambda s: s.add_line((0, 0), (100, 100)), "in or on the solid"),
    "fin": (lambda s: s.add_lwpolyline([(100, 40), (150, 40), (150, 45), (100, 45)]), "in or on the solid"),
    "notch": (lambda s: s.add_arc((100, 50), 9, 90, 270), "in or on the solid"),
    "open bore": (lambda s: s.add_arc((20, 20), 5, 0, 350, dxfattribs={"layer": "centre bore"}), "in or on the solid"),
    "dashed circle": (lambda s: s.add_circle((20, 20), 5, dxfattribs=DASHED), "1 dashed loop"),
    "dashed ellipse": (lambda s: s.add_ellipse((20, 20), (5, 2), 0.5, dxfattribs=DASHED), "1 dashed loop"),
    "dashed full arc": (lambda s: s.add_arc((20, 20), 5, 0, 360, dxfattribs=DASHED), "1 dashed loop"),
    "dashed arcs": (lambda s: [s.add_arc((20, 20), 5, a, a + 179.5, dxfattribs=DASHED) for a in (0, 180)], "1 dashed"),
    "dashed lines": (lambda s: lines(s, box(10, 10, 30, 20), **DASHED), "1 dashed loop"),
    "dashed spline": (lambda s: s.add_spline([(9, 9), (30, 9), (20, 30), (9, 9)], dxfattribs=DASHED), "1 dashed loop"),
    "dashed lagging": (lambda s: s.add_circle((50, 50), 90, dxfattribs=DASHED), "1 dashed loop"),
    "dashed, and a bad one": (lambda s: [s.add_circle((20, 20), r, dxfattribs=DASHED) for r in (5, 1e200)], "1 dashed"),
    "frozen": (lambda s: [s.doc.layers.add("a").freeze(), lines(s, box(9, 9, 30, 20), layer="a")], "off or frozen"),
    "empty arc": (lambda s: s.add_arc((20, 20), 5, 40, 40), "equal start and end angles"),
    "fine wire": (lambda s: s.add_circle((20, 20), 1e-5), "Skipped a circle"),
}


@pytest.mark.parametrize("extra", DOUBTFUL)
def test_what_could_be_an_edge_gets_a_warning(tmp_path, extra):
    draw, warning = DOUBTFUL[extra]
    space = plate(sheet())
    draw(space)
    assert_is_plate(read(space, tmp_path), warning)


def open_sides(space):
    for start, end in (((1, 0), (99, 0)), ((100, 0), (100, 100)), ((99, 100), (0, 100)), ((0, 99), (0, 0))):
        space.add_line(start, end)


def crossing_sides(space):
    for start, end in (((-1, 0), (101, 0)), ((100, -1), (100, 101)), ((101, 100), (-1, 100)), ((0, 101), (0, -1))):
        space.add_line(start, end)


OPEN_OUTLINES = {
    "in a side": lambda s: s.add_lwpolyline([(31, 0), *SQUARE[1:], (0, 0), (30, 0)]),
    "at a corner": lambda s: s.add_lwpolyline([(1, 0), *SQUARE[1:], (0, 1)]),
    "overlapping": lambda s: s.add_lwpolyline([(-1, 0), *SQUARE[1:], (0, -1)]),
    "at every corner": open_sides,
    "crossing at every corner": crossing_sides,
}


@pytest.mark.parametrize("bores", [0, 1, 2])
@pytest.mark.parametrize("at", [{}, {"at": [5, 5]}], ids=str)
@pytest.mark.parametrize("outline", OPEN_OUTLINES)
def test_an_open_outline_is_refused_with_a_gap_that_closes_it(tmp_path, outline, at, bores):
    space = sheet()
    OPEN_OUTLINES[outline](space)
    for n in range(bores):
        space.add_circle((30 + 40 * n, 50), 10)
    with pytest.raises(GeometryError, match=r"gap is 1(\.41)?, at \(.*add 'gap: 1\.[15]'") as caught:
        read(space, tmp_path, **at)
    gap = float(str(caught.value).split("'gap: ")[1][:3])
    problem = read(space, tmp_path, gap=gap, **at)
    corners = [(round(x, 9), round(y, 9)) for x, y in (step.to for step in problem.outline.steps)]
    assert {*SQUARE} <= {*corners}
    assert all({x, y} & {0, 100} for x, y in corners)
    assert len(problem.holes) == bores
    assert "A gap" not in " ".join(problem.warnings)


@pytest.mark.parametrize("sweep", [180, 270, 355])
def test_an_open_hole_is_never_skipped(tmp_path, sweep):
    space = plate(sheet())
    space.add_arc((20, 20), 5, 10, 10 + sweep)
    with pytest.raises(GeometryError, match="A loop is open"):
        read(space, tmp_path)


@pytest.mark.parametrize("gap", [1, "0.1 cm"])
def test_a_gap_in_a_circle_is_closed_by_its_arc(tmp_path, gap):
    space = lines(sheet(), SQUARE)
    space.add_arc((50, 50), 10, 20, 15)
    assert_is_plate(read(space, tmp_path, gap=gap))


def test_a_gap_may_be_wider_than_the_lines_beside_it(tmp_path):
    space = sheet()
    space.add_lwpolyline([(32, 0), (32.1, 0), *SQUARE[1:], (0, 0), (29.9, 0), (30, 0)])
    assert {step.to[1] for step in read(space, tmp_path, gap=2).outline.steps} == {0, 100}


@pytest.mark.parametrize(("gap", "cause"), [(0.01, "gap is 0.05"), (0, "gap is 0.05"), (-1, "negative")])
def test_no_gap_is_closed_that_is_wider_than_asked(tmp_path, gap, cause):
    space = sheet()
    space.add_lwpolyline([*SQUARE, (0, 0.05)])
    with pytest.raises(GeometryError, match=cause):
        read(space, tmp_path, gap=gap)
