"""The section is found among what else a sheet holds, and a file that has none is refused."""

import pytest
from drafting import ANNULUS, SQUARE, lines, load, read, ring, said, shape_factor, sheet

from fluxplot import GeometryError

ENDS = {"patches": [{"from": [x, 0], "to": [x, 100], "boundary": name} for x, name in ((0, "hot"), (100, "cold"))]}


def across(space, folder):
    """The square between its left and right sides, for which S = 1."""
    problem = read(space, folder, ENDS, outer="insulated")
    assert shape_factor(problem) == pytest.approx(1, rel=1e-6)
    return problem


def test_clutter_is_skipped_and_named(tmp_path):
    space = ring(sheet())
    space.add_text("A-A")
    space.add_point((50, 50))
    space.add_linear_dim((0, -10), (10, 50), (90, 50)).render()
    space.add_hatch().paths.add_polyline_path([(10, 50, 1), (90, 50, 1)])
    space.add_line((0, 50), (100, 50), dxfattribs={"linetype": "CENTER"})
    space.add_lwpolyline([(50, 0), (50, 95), (60, 99)], dxfattribs={"layer": "Centre lines"})
    space.doc.layers.add("old").off()
    space.add_circle((70, 50), 3, dxfattribs={"layer": "old"})
    lines(space.doc.paperspace(), SQUARE)
    problem = read(space, tmp_path)
    assert shape_factor(problem) == pytest.approx(ANNULUS, rel=1e-6)
    for kind in (
        "TEXT",
        "POINT",
        "DIMENSION",
        "HATCH",
        "dashed LINE",
        "2 loose lines",
        "layer 'old'",
        "paper space (4)",
    ):
        assert kind in said(problem)


def test_a_loop_stays_whatever_its_layer_is_called(tmp_path):
    assert len(read(ring(sheet(), layer="center"), tmp_path).holes) == 1


def test_paper_space_is_read_if_there_is_nothing_else(tmp_path):
    problem = read(ring(sheet().doc.paperspace()), tmp_path)
    assert problem.holes[0].radius == pytest.approx(10)
    assert "paper space" in problem.warnings[0]


def test_a_frame_is_pointed_out_and_only_leaves_it_out(tmp_path):
    space = lines(ring(sheet(), layer="tube"), [(0, 0), (300, 0), (300, 200), (0, 200)], layer="edge")
    with pytest.raises(GeometryError, match=r"only a frame.*'only'"):
        read(space, tmp_path)
    assert shape_factor(read(space, tmp_path, only=["Tube"])) == pytest.approx(ANNULUS, rel=1e-6)
    with pytest.raises(GeometryError, match="Did you mean 'tube'"):
        read(space, tmp_path, only=["tueb"])


def test_a_frame_round_a_solid_part_is_a_warning(tmp_path):
    space = lines(sheet(), [(-9, -9), (288, -9), (288, 201), (-9, 201)])
    assert "frame of the sheet" in read(lines(space, SQUARE), tmp_path).warnings[0]


def test_doubled_and_overlapping_lines(tmp_path):
    space = lines(lines(sheet(), SQUARE[::-1]), [(0, 0), (60, 0), (100, 0), (100, 100), (0, 100)])
    space.add_line((20, 0), (80, 0))
    space.add_line((5, 5), (5, 5))
    assert "drawn twice" in said(across(space, tmp_path))


def test_gaps_and_overshoots_are_closed_at_the_corner_and_reported(tmp_path):
    space = sheet()
    for start, end in (
        ((0.03, 0), (100.02, 0)),
        ((100, 100), (100, 0.01)),
        ((0, 100), (100, 100)),
        ((0, 100), (0, 0.04)),
    ):
        space.add_line(start, end)
    assert "Closed 2 gaps; the widest was 0.05, at (0, 0)" in said(across(space, tmp_path))


def test_survey_coordinates(tmp_path):
    space = sheet()
    for radius in (10, 40):
        space.add_arc((512345.678, 6123456.789), radius, 10, 250)
        space.add_arc((512345.678, 6123456.789), radius, 250, 10)
    assert shape_factor(read(space, tmp_path)) == pytest.approx(ANNULUS, rel=1e-6)


def test_a_line_drawn_over_an_edge_labels_it(tmp_path):
    space = lines(sheet(), SQUARE)
    for x, layer in ((0, "IN"), (100, "OUT")):
        space.add_line((x, 0), (x, 100), dxfattribs={"layer": layer})
    problem = read(space, tmp_path, outer="insulated", layers={"in": "hot", "OUT": "cold"})
    assert shape_factor(problem) == pytest.approx(1, rel=1e-6)


def test_holes_are_numbered_from_the_left_and_downwards(tmp_path):
    space = lines(sheet(), SQUARE)
    for center in ((80, 50), (20, 20), (20, 80)):
        space.add_circle(center, 5)
    holes = read(space, tmp_path, holes=["hot", "insulated", "cold"]).holes
    named = {tuple(map(round, hole.center)): hole.boundary for hole in holes}
    assert named == {(20, 80): "hot", (20, 20): "insulated", (80, 50): "cold"}
    with pytest.raises(GeometryError, match="has 3 holes, but 'holes' lists 2"):
        read(space, tmp_path, holes=["hot", "cold"])


def test_a_block_that_is_not_in_the_file_is_a_warning(tmp_path):
    space = ring(sheet())
    space.add_blockref("elsewhere", (0, 0))
    assert "block that is not in the file" in read(space, tmp_path).warnings[0]


def test_an_open_loop_gives_its_loose_ends(tmp_path):
    space = sheet()
    space.add_lwpolyline([*SQUARE, (0, 2.5)])
    with pytest.raises(GeometryError, match=r"2 loose ends on layer '0', at \(0, 0\) and \(0, 2.5\)") as caught:
        read(space, tmp_path)
    assert caught.value.point == (0, 0)


def array(space, size, spacing):
    space.doc.blocks.new("rule").add_line((0, 0), (50, 0))
    space.add_blockref("rule", (1, 1)).grid(size, spacing)


def recursion(space):
    space.doc.blocks.new("self").add_blockref("self", (0, 0))
    space.add_blockref("self", (0, 0))


FAULTS = {
    "separate shapes": lambda s: s.add_circle((200, 0), 5),
    "island": ring,
    "branches": lambda s: s.add_line((0, 0), (100, 100)),
    "holds itself": recursion,
    "limit of 100,000": lambda s: array(s, (30_000, 30_000), (1, 1)),
    "Too many lines overlap": lambda s: array(s, (1, 400), (1, 0.01)),
    "not finite": lambda s: s.add_circle((50, 50), 1e200),
}


@pytest.mark.parametrize("cause", FAULTS)
def test_what_is_not_one_section_is_refused(tmp_path, cause):
    space = lines(sheet(), SQUARE)
    FAULTS[cause](space)
    with pytest.raises(GeometryError, match=cause):
        read(space, tmp_path)


@pytest.mark.parametrize("form", ["asc", "bin"])
def test_a_file_that_is_cut_short_is_never_read_in_part(tmp_path, form):
    path = tmp_path / "part.dxf"
    ring(sheet()).doc.saveas(path, fmt=form)
    data = path.read_bytes()
    path.write_bytes(data[: data.rindex(b"CIRCLE")])
    with pytest.raises(GeometryError, match="cut short"):
        load(path)


@pytest.mark.parametrize(
    ("data", "cause"), [(b"", "not a DXF"), (b"AC1032\0\0", "DWG"), (b"SECTION\nx\nEOF", "damaged")]
)
def test_what_is_not_dxf(tmp_path, data, cause):
    (tmp_path / "part.dxf").write_bytes(data)
    with pytest.raises(GeometryError, match=cause):
        load(tmp_path / "part.dxf")
