"""What the server says of a text."""

import io
import json
import math
import xml.etree.ElementTree as ElementTree
from pathlib import Path

import pytest
from PIL import Image

import fluxplot
from fluxplot.editor.document import Document, solution_of
from fluxplot.editor.solving import View, show
from fluxplot.reading.examples import FOLDER
from fluxplot.reports.rows import rows_text


@pytest.fixture
def text(pipe):
    return pipe.read_text()


def shown(text, **view):
    return show(Document(text, Path("pipe.yaml")), View(**view))


def test_the_answer_has_the_librarys_drawing_and_the_commands_report(server, run, pipe, text):
    answer = server.call("solve", id=7, text=f"{text}title: pipe", increments=5)
    assert (answer["id"], answer["N"], answer["units"]) == (7, 5, "mm")
    assert answer["S"] == pytest.approx(4 * math.pi / math.log(2))
    assert answer["drawing"] == fluxplot.render(pipe, 5).drawing().to_dict()
    rows = [(row["label"], row["text"]) for row in answer["report"]]
    assert run("render", pipe, "-n", 5).out == rows_text("pipe", [*rows, ("Written", "pipe.png")]) + "\n"


def test_each_figure_on_offer_is_drawn_and_a_missing_one_gives_way(text):
    figures = shown(text)["figures"]
    drawings = {json.dumps(shown(text, figure=figure)["drawing"]) for figure in figures}
    assert len(drawings) == len(figures) == 5
    with_film = shown(text.replace("cold: 0", "cold: {h: 10, ambient: 0}"), figure="map")
    assert (with_film["figure"], "map" in with_film["figures"]) == ("plot", False)


def test_labels_are_laid_out_for_the_size_of_the_view(server, text):
    for side in (300, 900):
        drawing = server.call("solve", text=text, size=[side, side])["drawing"]
        left, bottom, right, top = drawing["window"]
        assert max(right - left, top - bottom) * drawing["scale"] + 2 * drawing["margin"] == pytest.approx(side)


def test_the_read_out_is_in_the_files_units(server, text):
    answer = server.call("probe", text=text, x=0, y=15)
    assert answer["T"] == pytest.approx(100 * math.log(20 / 15) / math.log(2), abs=0.01)
    assert answer["flux"] == pytest.approx([0, 3 * 100 / (0.015 * math.log(2))], abs=100)
    assert answer["texts"][0].startswith("T = 41.50")
    assert answer["texts"][1] == "q″ = 28.9 kW/m²"
    for x in (0, 25, 1e200):
        assert server.call("probe", text=text, x=x, y=0) == {"id": None, "T": None, "flux": None, "texts": []}


def test_a_newer_edit_replaces_a_slow_one_which_blocks_nothing(server, text, slow_text):
    server.call("solve", text=text)
    with server.sent("solve", client="a", id=1, text=slow_text) as slow:
        assert server.call("probe", text=text, x=0, y=15)["T"] > 0
        assert server.call("solve", client="b", id=5, text=text)["S"] > 0
        assert server.call("solve", client="a", id=0, text=text) == {"id": 0, "superseded": True}
        assert server.call("solve", client="a", id=2, text=text)["S"] > 0
        assert json.load(slow.getresponse()) == {"id": 1, "superseded": True}


def test_a_solution_is_kept_until_its_text_or_drawing_changes(tmp_path):
    document = Document("drawing: {file: drawing-blade.dxf, outer: hot, holes: cold}", tmp_path / "a.yaml")
    bundled = solution_of(document)
    assert solution_of(Document(document.text, document.path)) is bundled
    beside = tmp_path / "drawing-blade.dxf"
    beside.write_bytes((FOLDER / beside.name).read_bytes())
    assert str(beside.resolve()) in solution_of(document).problem.inputs
    beside.write_text("spoilt")
    with pytest.raises(fluxplot.GeometryError, match="not a DXF"):
        solution_of(document)


@pytest.mark.parametrize(
    "old, new, line, words",
    [
        ("k: 3", "k: -3", 3, "positive"),
        ("k: 3", "kk: 3", 3, "kk"),
        ("radius: r}", "radius: q}", 7, "'q'"),
        ("length: 2 m", "length: 2 m\x07", 4, "control character"),
        ("k: 3", "k: 3\n  j: 4", 4, ""),
    ],
)
def test_an_error_has_its_line(text, old, new, line, words):
    error = shown(text.replace(old, new))["error"]
    assert error["line"] == line
    assert words in error["message"]
    assert not error["message"].startswith("pipe.yaml")


def test_an_error_has_its_place_and_the_shapes_are_drawn():
    answer = shown("title: bow\noutline: {polygon: [[0, 0], [2, 2], [2, 0], [0, 2]], boundary: hot}")
    assert (answer["error"]["line"], answer["error"]["point"]) == (2, pytest.approx([1, 1]))
    assert "fault" in [mark.get("text") for mark in answer["shapes"]["marks"]]


def test_a_section_with_no_boundaries_yet_is_drawn_and_no_line_is_blamed():
    answer = shown("title: begun\noutline: {rectangle: {x: [0, 3], y: [0, 1]}}")
    assert "No surface has a fixed" in answer["error"]["message"]
    assert answer["error"]["line"] is None
    left, bottom, right, top = answer["shapes"]["window"]
    assert left < 0 < 3 < right and bottom < 0 < 1 < top


def test_an_error_in_a_drawing_marks_the_line_that_names_it(tmp_path):
    (tmp_path / "part.dxf").write_text("spoilt")
    error = show(Document("k: 1\ndrawing: part.dxf", tmp_path / "a.yaml"), View())["error"]
    assert (error["line"], error["message"][:28]) == (2, "part.dxf: This is not a DXF ")


@pytest.mark.parametrize("increments", [0, -1, 201, 10**30])
def test_a_wrong_n_is_an_error(text, increments):
    assert "increments" in shown(text, increments=increments)["error"]["message"]


def test_a_fault_in_fluxplot_is_a_message(text, monkeypatch):
    monkeypatch.setattr("fluxplot.reports.report.report_rows", lambda *_: 1 / 0)
    assert "no fault of the input: ZeroDivisionError" in shown(text)["error"]["message"]


def test_parameters_have_their_values_and_the_places_of_their_numbers(text):
    declared = "# 🔥\nparameters:\n  R: 2 cm  # 2\n  r: R/2\n  m: '-1e1'\n  d: 2*R\n  e: 2 m\n  f: 3 mm - 1 mm"
    text = text.replace("parameters: {r: 10, R: 20}", declared)
    units = text.encode("utf-16-le")

    def number(span):
        return span and units[2 * span[0] : 2 * span[1]].decode("utf-16-le")

    found = [
        (p["name"], p["value"], p["line"], p["plain"], number(p["span"]), p["unit"]) for p in shown(text)["parameters"]
    ]
    assert found == [
        ("R", pytest.approx(20), 4, True, "2", "cm"),
        ("r", pytest.approx(10), 5, False, None, ""),
        ("m", -10, 6, True, "-1e1", ""),
        ("d", pytest.approx(40), 7, False, None, ""),
        ("e", pytest.approx(2000), 8, True, "2", "m"),
        ("f", pytest.approx(2), 9, False, None, ""),
    ]


def test_parameters_outlast_an_error_so_that_a_slider_can_go_back(text):
    answer = shown(text.replace("r: 10, R: 20", "r:-1, R: 20"))
    assert "error" in answer
    assert [(each["name"], each["number"]) for each in answer["parameters"]] == [("r", -1), ("R", 20)]
    assert shown("[")["parameters"] is None


def test_downloads_are_the_files_that_the_command_writes(server, run, pipe, text):
    text += "title: pipe"

    def download(form, **more):
        response = server.post("download", text=text, format=form, increments=4, **more)
        return response.getheader("Content-Disposition").split("''")[1], response.data

    name, data = download("json")
    assert (name, json.loads(data)) == ("block.json", json.loads(run("render", pipe, "-n", 4, "--json").out))
    assert download("png") == ("block.png", Path("pipe.png").read_bytes())
    assert Image.open(io.BytesIO(download("png", figure="flux")[1])).width > 1000
    name, data = download("svg", figure="squares")
    assert (name, ElementTree.fromstring(data).tag[-3:]) == ("block-squares.svg", "svg")
    assert download("pdf")[1].startswith(b"%PDF")
    assert "png" in server.call("download", text=text, format="exe")["error"]["message"]
    assert list(server.path.parent.iterdir()) == [server.path]
