"""Drawings from the command line."""

import math
import shutil

import pytest
from click.testing import CliRunner
from drafting import ANNULUS, SQUARE, lines, ring, shape_factor, sheet

import fluxplot
from fluxplot.cli import app
from fluxplot.reading.examples import FOLDER
from fluxplot.reading.starter import starter


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*arguments):
    return CliRunner().invoke(app, arguments)


def saved(text, folder):
    (folder / "mine.yaml").write_text(text, encoding="utf-8")
    return fluxplot.load(folder / "mine.yaml")


def test_all_that_check_prints_of_a_dxf_file_is_a_geometry_file(tmp_path):
    ring(sheet()).doc.saveas("no. #1, größe.DXF")
    result = run("check", "no. #1, größe.DXF", "-o", "seen.svg")
    assert result.exit_code == 0
    assert "80 × 80 mm, with 1 hole" in result.stdout
    assert (tmp_path / "seen.svg").exists()
    assert shape_factor(saved(result.stdout, tmp_path)) == pytest.approx(ANNULUS, rel=1e-6)


SOLIDS = {
    "square": (lambda s: lines(s, SQUARE), 1),
    # A disk between opposite quarters of its rim is the conformal image of a square.
    "disk": (lambda s: s.add_circle((3, 4), 5), 1),
    "ellipse": (lambda s: s.add_ellipse((3, 4), (9, 0), 0.9999), 2 * math.pi / math.log(3)),
}


@pytest.mark.parametrize("solid", SOLIDS)
def test_a_section_without_holes_gets_conditions_that_can_be_solved(tmp_path, solid):
    (draw, S), space = SOLIDS[solid], sheet()
    draw(space)
    space.doc.saveas("part.dxf")
    assert shape_factor(saved(starter(tmp_path / "part.dxf")[0], tmp_path)) == pytest.approx(S, rel=1e-3)


def test_a_sheet_that_cannot_be_read_whole_still_gives_its_layers(tmp_path):
    space = ring(sheet(), layer="part")
    space.add_circle((0, 0), 5, dxfattribs={"layer": "stray"})
    space.doc.saveas("part.dxf")
    result = run("check", "part.dxf")
    assert "(5, 0) on layer 'stray'" in str(result.exception)
    assert len(saved(result.stdout.replace("# only: [part, stray]", "only: [part]"), tmp_path).holes) == 1


def test_a_sheet_of_several_parts_gives_the_key_that_picks_one(tmp_path):
    space = ring(sheet())
    space.add_circle((0, 0), 5)
    space.doc.saveas("part.dxf")
    text = run("check", "part.dxf").stdout
    assert saved(text.replace("# at: [0, 0]", "at: [30, 50]"), tmp_path).outline.radius == pytest.approx(40)


@pytest.mark.parametrize("name", ["part.dxf", "part.png"])
def test_a_drawing_in_place_of_a_geometry_file_gets_the_way_out(name):
    with pytest.raises(fluxplot.GeometryError, match="Name it in a geometry file"):
        fluxplot.load(name)


@pytest.mark.parametrize("name", ["drawing-blade", "drawing-kiln"])
def test_an_example_is_read_wherever_it_is_saved(tmp_path, name):
    problem = saved(run("example", name).stdout, tmp_path)
    assert "the bundled one was read" in " ".join(problem.remarks)
    assert problem.warnings == ()


def test_a_picture_is_not_overwritten_by_its_own_plot(tmp_path):
    for suffix in (".yaml", ".png"):
        shutil.copy(FOLDER / f"drawing-kiln{suffix}", tmp_path)
    for command in ("check", "render"):
        assert "is an input" in str(run(command, "drawing-kiln.yaml", "-o", "drawing-kiln.png").exception)
    assert run("render", "drawing-kiln.yaml", "-n", "2").exit_code == 0
    assert (tmp_path / "drawing-kiln.png").read_bytes() == (FOLDER / "drawing-kiln.png").read_bytes()
