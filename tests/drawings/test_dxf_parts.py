"""One part is found among frames, title blocks, other parts and hatches."""

from itertools import pairwise

import pytest
from drafting import SQUARE, assert_is_plate, box, lines, plate, read, sheet

import fluxplot
from fluxplot import GeometryError
from fluxplot.reading.dxf.frames import is_bare_frame
from fluxplot.reading.traced.pieces import Piece

FRAME = box(-40, -70, 263, 141)


def ruled_title_block(space):
    lines(space, FRAME)
    space.add_lwpolyline([(150, -70), (150, -40), (263, -40)])
    space.add_line((150, -55), (263, -55))
    space.add_text("Bracket").set_placement((160, -50))


def boxed_title_block(space):
    for corners in (FRAME, box(150, -70, 263, -40), box(150, -55, 263, -40)):
        space.add_lwpolyline(corners, close=True)
    space.add_text("Bracket").set_placement((160, -50))


def inserted_frame(space):
    ruled_title_block(space.doc.blocks.new("A"))
    space.add_blockref("A", (0, 0))


FRAMES = {
    "paper": lambda s: lines(s, box(-40, -70, 257, 140)),
    "paper less margins": lambda s: lines(s, box(-40, -70, 237, 120)),
    "paper to scale": lambda s: lines(s, box(-40, -70, 1445, 980)),
    "name in the corner": lambda s: lines(s, FRAME).add_text("Bracket").set_placement((200, -60)),
    "layer": lambda s: lines(s, FRAME, layer="Border"),
    "title": lambda s: lines(s, FRAME).add_mtext("SCALE 1:2").set_location((200, -50)),
    "dimensions": lambda s: lines(s, FRAME).add_linear_dim((0, -10), (0, 0), (100, 0)).render(),
    "ruled title block": ruled_title_block,
    "boxed title block": boxed_title_block,
    "inserted": inserted_frame,
    "double": lambda s: lines(lines(s, FRAME), box(-45, -75, 268, 146)),
}


@pytest.mark.parametrize("at", [{}, {"at": [5, 5]}], ids=str)
@pytest.mark.parametrize("frame", FRAMES)
def test_a_frame_is_left_out(tmp_path, frame, at):
    space = plate(sheet())
    FRAMES[frame](space)
    assert_is_plate(read(space, tmp_path, **at))


@pytest.mark.parametrize("frame", FRAMES)
def test_a_frame_round_a_solid_part_is_never_the_outline_quietly(tmp_path, frame):
    space = lines(sheet(), SQUARE)
    FRAMES[frame](space)
    try:
        told = " ".join(read(space, tmp_path).warnings)
    except GeometryError as error:
        told = str(error)
    assert "'at: [x, y]'" in told
    assert {step.to for step in read(space, tmp_path, at=[5, 5]).outline.steps} == {*SQUARE}


def test_a_frame_round_the_only_loop_with_boundaries_is_a_warning(tmp_path):
    space = lines(lines(sheet(), SQUARE), FRAME)
    for x, layer in ((0, "a"), (100, "b")):
        space.add_line((x, 0), (x, 100), dxfattribs={"layer": layer})
    space.doc.saveas(tmp_path / "part.dxf")
    problem = fluxplot.load({"drawing": {"file": tmp_path / "part.dxf", "layers": {"a": "hot", "b": "cold"}}})
    assert "frame of the sheet" in problem.warnings[0]


@pytest.mark.parametrize(("sides", "is_frame"), [((0, 100), True), ((-40, 263), False), ((-40, 100), False)])
def test_patches_show_whether_the_outline_is_a_frame(sides, is_frame):
    frame, part = ([Piece(complex(*a), complex(*b)) for a, b in pairwise([*c, c[0]])] for c in (FRAME, SQUARE))
    patch_ends = [complex(x, y) for x in sides for y in (0, 100)]
    assert is_bare_frame(frame, [part], patch_ends) == is_frame


def test_a_thin_walled_tube_is_no_frame(tmp_path):
    space = lines(lines(sheet(), SQUARE), box(5, 5, 95, 95))
    assert read(space, tmp_path).warnings == ()
    space.add_circle((2.5, 2.5), 1)
    problem = read(space, tmp_path)
    assert (len(problem.holes), problem.warnings) == (2, ())


NEIGHBOURS = {
    "larger part": lambda s: lines(s, box(130, -20, 400, 120)).add_circle((200, 50), 30),
    "core in the bore": lambda s: s.add_circle((50, 50), 5),
    "plain frame": lambda s: lines(s, FRAME),
    "branching view": lambda s: lines(s, box(130, 0, 200, 100)).add_line((130, 0), (200, 100)),
    "open view": lambda s: s.add_lwpolyline([*box(130, 0, 300, 200), (130, 2)]),
    "view with a small gap": lambda s: s.add_lwpolyline([*box(130, 0, 200, 100), (130, 0.09)]),
    "view with hidden lines": lambda s: lines(lines(s, box(130, 0, 200, 100)), box(140, 9, 150, 20), linetype="DASHED"),
    "far away": lambda s: s.add_circle((1e5, 0), 500),
}


@pytest.mark.parametrize("neighbour", NEIGHBOURS)
def test_at_picks_one_part(tmp_path, neighbour):
    space = plate(sheet())
    NEIGHBOURS[neighbour](space)
    assert_is_plate(read(space, tmp_path, at=["1 cm", 80]))


def test_at_picks_one_of_two_parts_that_share_an_edge(tmp_path):
    space = lines(plate(sheet()), box(100, 0, 150, 100))
    assert_is_plate(read(space, tmp_path, at=[5, 5]), "3 lines meet")


def test_several_parts_need_at_and_it_must_be_in_one(tmp_path):
    space = lines(plate(sheet()), box(130, 0, 200, 100))
    with pytest.raises(GeometryError, match=r"separate shapes.*'at: \[x, y\]'"):
        read(space, tmp_path)
    with pytest.raises(GeometryError, match=r"'at' is \(110, 5\), which no closed loop surrounds"):
        read(space, tmp_path, at=[110, 5])
    assert "not in a hole" in read(space, tmp_path, at=[50, 50]).warnings[0]


def hatched(space, bore=lambda edges: edges.add_arc((50, 50), 10)):
    paths = space.add_hatch().paths
    paths.add_polyline_path(SQUARE)
    bore(paths.add_edge_path(flags=16))
    return paths


@pytest.mark.parametrize("ccw", [True, False])
@pytest.mark.parametrize(
    "angles", [(0, 360), (30, 390), (-180, 180), (123.4, 483.4), (0, 0), (90, 90), (0, 720)], ids=str
)
@pytest.mark.parametrize("axis", [None, (10, 0), (-6, 8)], ids=str)
def test_a_full_turn_in_a_hatch(tmp_path, axis, angles, ccw):
    space = sheet()
    if axis:
        hatched(space, lambda edges: edges.add_ellipse((50, 50), axis, 1, *angles, ccw))
    else:
        hatched(space, lambda edges: edges.add_arc((50, 50), 10, *angles, ccw))
    assert_is_plate(read(space, tmp_path))


@pytest.mark.parametrize("end", [6.2832, 6.283186, 6.29])
def test_an_ellipse_whose_turn_is_rounded_up(tmp_path, end):
    space = lines(sheet(), SQUARE)
    space.add_ellipse((50, 50), (10, 0), 1, 0, end)
    assert_is_plate(read(space, tmp_path))


@pytest.mark.parametrize("flags", [8, 9, 24])
def test_a_hatch_keeps_off_a_label_without_making_a_hole(tmp_path, flags):
    space = sheet()
    paths = hatched(space)
    paths.add_polyline_path(box(10, 10, 30, 18), flags=flags)
    paths.add_edge_path(flags=flags).add_arc((80, 80), 4)
    assert_is_plate(read(space, tmp_path))


def test_a_label_box_that_is_not_flagged_is_a_warning(tmp_path):
    space = sheet()
    hatched(space).add_polyline_path(box(10, 10, 30, 18), flags=16)
    space.add_text("Steel").set_placement((11, 11))
    assert "box round a text" in read(space, tmp_path).warnings[0]


WITH_A_HATCH = {
    "centre lines": lambda s: [s.add_line((-5, 50), (105, 50)), s.add_line((50, -5), (50, 105))],
    "centre line on its layer": lambda s: s.add_line((0, 50), (100, 50), dxfattribs={"layer": "CENTER"}),
    "the bore alone": lambda s: s.add_circle((50, 50), 10),
    "one side": lambda s: s.add_line((0, 0), (100, 0)),
    "three sides": lambda s: s.add_lwpolyline(SQUARE),
    "all the edges": plate,
    "a frame": ruled_title_block,
}


@pytest.mark.parametrize("at", [{}, {"at": [5, 5]}], ids=str)
@pytest.mark.parametrize("extra", WITH_A_HATCH)
def test_a_hatch_gives_the_edges_that_are_not_drawn(tmp_path, extra, at):
    space = sheet()
    hatched(space)
    WITH_A_HATCH[extra](space)
    assert_is_plate(read(space, tmp_path, **at))


def test_a_hole_that_only_the_hatch_has_is_a_warning(tmp_path):
    space = plate(sheet())
    hatched(space).add_edge_path(flags=16).add_arc((20, 20), 2)
    assert_is_plate(read(space, tmp_path), "is not drawn")
