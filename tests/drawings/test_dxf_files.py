"""The ways in which programs write the same section: numbers, names, planes and blocks."""

import logging
import math
import re
import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest
from drafting import SQUARE, assert_is_plate, box, lines, load, plate, read, said, sheet
from ezdxf.math import Matrix44
from ezdxf.xclip import XClip

from fluxplot import GeometryError
from fluxplot.reading.dxf import picking


def rewritten(space, folder, change):
    path = folder / "part.dxf"
    space.doc.saveas(path)
    path.write_bytes(change(path.read_bytes()))
    return path


@pytest.mark.parametrize("ending", [b"\n", b"\r\n"])
@pytest.mark.parametrize("version", ["R2000", "R2018"])
def test_decimal_commas(tmp_path, version, ending):
    space = lines(sheet(version), SQUARE)
    space.add_circle((50.25, 50), 12.5, dxfattribs={"layer": "Größe"})
    path = rewritten(space, tmp_path, lambda d: re.sub(rb"(?m)^(-?\d+)\.(\d)", rb"\1,\2", d).replace(b"\n", ending))
    problem = load(path, only=["0", "Größe"])
    assert (*problem.holes[0].center, problem.holes[0].radius) == pytest.approx((50.25, 50, 12.5))
    assert "as a decimal point" in said(problem)
    assert "repaired" not in said(problem)


@pytest.mark.parametrize(("number", "warning"), [(b"12,500", "marks thousands"), (b"1.2,5", '"1.2,5" near line')])
def test_a_doubtful_number_is_quoted(tmp_path, number, warning):
    space = lines(sheet(), SQUARE)
    space.add_circle((50, 50), 12.5)
    path = rewritten(space, tmp_path, lambda data: data.replace(b"\n12.5\n", b"\n" + number + b"\n"))
    assert warning in load(path).warnings[0]


@pytest.mark.parametrize(
    ("written", "typed"),
    [
        (r"\U+0422\U+0440\U+0443\U+0431\U+0430", "труба"),
        (r"\U+7ba1 1", "管 1"),
        (r"\U+D83D\U+DD25", "🔥"),
        (r"\M+5B9DC", "管"),
        (r"\U+7BA1", r"\U+7BA1"),
    ],
)
def test_escaped_layer_names(tmp_path, written, typed):
    space = lines(sheet("R2000"), SQUARE, layer="wall")
    space.doc.layers.add("PIPE").off()
    space.add_circle((50, 50), 10, dxfattribs={"layer": "PIPE"})
    path = rewritten(space, tmp_path, lambda data: data.replace(b"PIPE", written.encode()))
    problem = load(path, only=["wall", typed], layers={typed: "hot"}, holes="insulated")
    assert_is_plate(problem, "'holes' has no effect")
    assert problem.holes[0].boundary == "hot"


XZ = Matrix44.x_rotate(math.pi / 2)
PLANES = {
    "xz": XZ,
    "xz, set back": XZ @ Matrix44.translate(0, 37, 0),
    "yz": XZ @ Matrix44.z_rotate(math.pi / 2),
    "between": XZ @ Matrix44.z_rotate(0.5),
}


@pytest.mark.parametrize("form", ["polyline", "lines", "block", "hatch"])
@pytest.mark.parametrize("plane", PLANES)
def test_a_sketch_in_an_upright_plane(tmp_path, plane, form):
    space = sheet()
    if form == "polyline":
        plate(space)
    elif form == "lines":
        lines(space, SQUARE[::-1]).add_ellipse((50, 50), (0, 10), 1)
        space.add_arc((-50, 50), 10, 0, 90, dxfattribs={"extrusion": (0, 0, -1)})
    elif form == "block":
        plate(space.doc.blocks.new("plate"))
        space.add_blockref("plate", (100, 0), dxfattribs={"xscale": -1})
    else:
        paths = space.add_hatch().paths
        paths.add_polyline_path(SQUARE)
        paths.add_edge_path().add_arc((50, 50), 10)
    for entity in space:
        entity.transform(PLANES[plane])
    problem = read(space, tmp_path)
    assert_is_plate(problem)
    assert "z as y" in said(problem)


def bores(space, placing):
    """The plate's bore, and loops round it that a clip is to hide."""
    block = space.doc.blocks.new("bores", base_point=(3, 4))
    block.add_circle((3, 4), 10 / abs(placing.get("xscale", 1)))
    block.add_circle((23, 4), 2)
    lines(block, box(-20, 0, -16, 5))
    block.add_line((-60, 4), (60, 4))
    return space.add_blockref("bores", (50, 50), dxfattribs=placing)


@pytest.mark.parametrize("window", [[(-9, -8), (15, 16)], [(-13, 4), (3, -12), (19, 4), (3, 20)]], ids=str)
@pytest.mark.parametrize("placing", [{}, {"rotation": 30}, {"xscale": -2, "yscale": 2}], ids=str)
@pytest.mark.parametrize("nested", [False, True])
def test_a_clipped_block_shows_only_what_is_in_its_window(tmp_path, placing, window, nested):
    space = lines(sheet(), SQUARE)
    XClip(bores(space.doc.blocks.new("all") if nested else space, placing)).set_block_clipping_path(window)
    if nested:
        space.add_blockref("all", (100, 100), dxfattribs={"rotation": 180})
    assert_is_plate(read(space, tmp_path))


def test_a_clip_that_is_inverted_turned_off_or_through_a_curve(tmp_path):
    space = lines(sheet(), SQUARE)
    clip = XClip(bores(space, {}))
    clip.set_block_clipping_path([(3, -8), (15, 16)])
    assert_is_plate(read(space, tmp_path), "clipped through a curve")
    clip.set_block_clipping_path([(-9, -8), (15, 16)])
    clip.invert_clipping_path(ignore_acad_compatibility=True)
    assert len(read(space, tmp_path).holes) == 2
    clip.disable_clipping()
    assert len(read(space, tmp_path).holes) == 3


def nested_blocks(space, levels, place):
    space.doc.blocks.new("0").add_circle((0, 0), 1)
    for level in range(levels):
        place(space.doc.blocks.new(str(level + 1)), str(level))
    space.add_blockref(str(levels), (0, 0))


FLOODS = {
    "array": (1, lambda block, name: block.add_blockref(name, (0, 0)).grid((30_000, 30_000), (5, 5))),
    "no row spacing": (1, lambda block, name: block.add_blockref(name, (0, 0)).grid((30_000, 30_000), (0, 5))),
    "arrays of arrays": (4, lambda block, name: block.add_blockref(name, (0, 0)).grid((10, 10), (5, 5))),
    "doubling": (40, lambda block, name: [block.add_blockref(name, (x, 0)) for x in (0, 1)]),
}


@pytest.mark.parametrize("flood", FLOODS)
def test_too_many_copies_are_refused_before_one_is_made(tmp_path, monkeypatch, flood):
    space = lines(sheet(), SQUARE)
    nested_blocks(space, *FLOODS[flood])
    monkeypatch.setattr(picking, "_copies", lambda insert: pytest.fail("a block was expanded"))
    with pytest.raises(GeometryError, match="limit of 100,000"):
        read(space, tmp_path)


def test_threads_read_alike_and_leave_nothing_changed(tmp_path, capfd):
    path = rewritten(plate(sheet()), tmp_path, lambda data: data.replace(b" 40\n10.0", b" 40\n10x"))
    first = load(path)
    log = logging.getLogger("ezdxf")
    before = (list(log.handlers), log.level, list(warnings.filters))
    with ThreadPoolExecutor(4) as pool:
        problems = list(pool.map(load, [path] * 12))
    assert "repaired" in first.warnings[0]
    assert all(problem == first for problem in problems)
    assert (log.handlers, log.level, warnings.filters) == before
    assert capfd.readouterr().err == ""
