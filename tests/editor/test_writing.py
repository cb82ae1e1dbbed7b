"""All that the editor writes: the file, and drawings beside it."""

import base64
import errno
import io
import math
import os

import pytest
from PIL import Image, ImageDraw

from fluxplot import GeometryError, solve
from fluxplot.editor import dropping
from fluxplot.editor.geometry_file import Changed, GeometryFile
from fluxplot.reading.examples import FOLDER
from fluxplot.reading.picture_starter import picture_starter

BLADE = (FOLDER / "drawing-blade.dxf").read_bytes()


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


def test_a_new_file_is_written_only_on_save(server):
    server.path.unlink()
    state = server.call("start")
    assert (state["file"]["text"], state["file"]["version"]) == (state["blank"], None)
    assert not server.path.exists()
    version = server.call("save", text="not yet [ a geometry ψ", version=None)["version"]
    assert server.path.read_bytes() == "not yet [ a geometry ψ".encode()
    assert server.call("start")["file"]["version"] == version


def test_a_change_made_outside_is_overwritten_only_when_the_page_has_seen_it(server):
    version = server.call("start")["file"]["version"]
    server.path.write_text("theirs")
    for stale in (version, None):
        conflict = server.call("save", text="mine", version=stale)["conflict"]
        assert conflict["text"] == server.path.read_text() == "theirs"
    server.path.write_text("again!")
    conflict = server.call("save", text="mine", version=conflict["version"])["conflict"]
    assert "version" in server.call("save", text="mine", version=conflict["version"])
    assert server.path.read_text() == "mine"
    assert names_in(server.path.parent) == [server.path.name]


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "wall.yaml"
    path.write_text("k: 1\n")
    return path


def edit(path, old, new):
    file = GeometryFile(path)
    text, version = file.read()
    assert old in text and "\r" not in text and "\ufeff" not in text
    return file.save(text.replace(old, new), version)[1]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding, mark",
    [
        ("utf-8", ""),
        ("utf-8", "\ufeff"),
        ("cp1252", ""),
        ("utf-16-le", "\ufeff"),
        ("utf-16-be", "\ufeff"),
        ("utf-16-le", ""),
        ("utf-32-le", "\ufeff"),
    ],
)
def test_a_file_keeps_its_encoding_and_line_ends(path, encoding, mark, line_end):
    def spelled(text):
        return (mark + text.replace("\n", line_end)).encode(encoding)

    path.write_bytes(spelled("# 20 °C\n\nk: 1\n"))
    assert edit(path, "k: 1", "k: 2\n# größer") == []
    assert path.read_bytes() == spelled("# 20 °C\n\nk: 2\n# größer\n")


@pytest.mark.parametrize("comment", ["# Ѓ стена".encode("cp1251"), "# 壁　".encode("shift_jis"), b"# \xb0C \xcf\x88"])
def test_lines_in_an_unknown_encoding_keep_their_bytes(path, comment):
    path.write_bytes(comment + b"\nk: 1\n")
    edit(path, "k: 1", "k: 2")
    assert path.read_bytes() == comment + b"\nk: 2\n"


def test_a_sign_that_the_old_encoding_lacks_makes_the_file_utf_8(path):
    path.write_bytes(b"# 20 \xb0C\r\nk: 1\r\n")
    [remark] = edit(path, "k: 1", "k: 1  # ψ")
    assert "now UTF-8" in remark
    assert path.read_bytes() == "# 20 °C\r\nk: 1  # ψ\r\n".encode()


def test_a_link_stays_a_link_and_the_file_keeps_its_mode(path):
    path.chmod(0o640)
    link = path.with_name("link.yaml")
    link.symlink_to(path)
    edit(link, "1", "2")
    assert (link.is_symlink(), path.read_text(), path.stat().st_mode & 0o777) == (True, "k: 2\n", 0o640)


def fill_the_disk(descriptor):
    raise OSError(errno.ENOSPC, "No space left on device")


@pytest.mark.parametrize(
    "name, stand_in, new, words",
    [
        ("fsync", fill_the_disk, "2", "No space left"),
        ("access", lambda *_: False, "2", "read-only"),
        ("fsync", os.fsync, "\ud83d", "half a character"),
        ("fsync", os.fsync, "é" * 6_000_000, "limit of 10 MB"),
    ],
    ids=["full disk", "read-only", "not text", "too long"],
)
def test_a_save_that_fails_leaves_the_file_as_it_was(path, monkeypatch, name, stand_in, new, words):
    monkeypatch.setattr(os, name, stand_in)
    with pytest.raises(GeometryError, match=words):
        edit(path, "1", new)
    assert (path.read_text(), names_in(path.parent)) == ("k: 1\n", [path.name])


def test_a_change_made_during_the_save_is_not_overwritten(path, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda _: path.write_text("theirs"))
    with pytest.raises(Changed):
        edit(path, "1", "2")
    assert (path.read_text(), names_in(path.parent)) == ("theirs", [path.name])


def drop(server, name, data):
    return server.call("drop", name=name, data=base64.b64encode(data).decode())


def test_a_dropped_drawing_is_stored_beside_the_file_and_over_nothing(server):
    other = server.path.with_name("my blade.dxf")
    other.write_text("another")
    answer = drop(server, "my blade.DXF", BLADE)
    assert answer["name"] == drop(server, "my blade.DXF", BLADE)["name"] == "my blade-2.dxf"
    assert (other.read_text(), other.with_name("my blade-2.dxf").read_bytes()) == ("another", BLADE)
    assert names_in(other.parent) == ["block.yaml", "my blade-2.dxf", "my blade.dxf"]
    # The text means the same to the commands.
    server.path.write_text(answer["text"], encoding="utf-8")
    assert server.call("solve", text=answer["text"])["S"] == pytest.approx(solve(server.path).S)


@pytest.mark.parametrize(
    "name, data, words",
    [("a.dxf", b"junk", "not a DXF"), ("a.png", b"junk", "damaged"), ("block.yaml", BLADE, "not a drawing")],
    ids=["DXF", "picture", "other"],
)
def test_what_is_no_drawing_is_not_stored(server, name, data, words):
    assert words in drop(server, name, data)["error"]["message"]
    assert names_in(server.path.parent) == ["block.yaml"]


@pytest.mark.parametrize(
    "name, safe",
    [
        ("../../up.dxf", "up.dxf"),
        ("C:\\plans\\wall.png", "wall.png"),
        (".hidden.png", "hidden.png"),
        ("console v1.2 (b).png", "console v1.2 (b).png"),
        (".png", "drawing.png"),
        ("NUL.jpg", "drawing-NUL.jpg"),
        ("Außenwand:#1\0\n.bmp", "Außenwand-1.bmp"),
        ("a" * 999 + ".dxf", "a" * 50 + ".dxf"),
    ],
    ids=range(8),
)
def test_a_drawing_gets_a_safe_name(path, name, safe):
    assert dropping.place_for(name, b"", path) == path.with_name(safe)


def test_a_drawing_is_not_written_through_a_link(path):
    path.with_name("a.png").symlink_to(path.with_name("nowhere"))
    assert dropping.place_for("a.png", b"", path).name == "a-2.png"


def ring(outside, solid, inside):
    picture = Image.new("RGB", (300, 300), outside)
    ImageDraw.Draw(picture).ellipse((30, 30, 269, 269), solid)
    ImageDraw.Draw(picture).ellipse((90, 90, 209, 209), inside)
    return picture


def bar_with_lines():
    picture = Image.new("RGB", (300, 200), "white")
    for box, color in (((47, 50, 252, 149), "red"), ((150, 50, 252, 149), "blue"), ((50, 50, 249, 149), "gray")):
        ImageDraw.Draw(picture).rectangle(box, color)
    return picture


RING_S = 2 * math.pi / math.log(2)


@pytest.mark.parametrize(
    "picture, suffix, S",
    [
        (ring("white", "black", "white"), "png", RING_S),
        (ring("white", "red", "white"), "bmp", RING_S),
        (ring("white", "tan", "red"), "png", RING_S),
        (ring("#2040e0", "#999", "#e02020"), "jpeg", RING_S),
        (ring("blue", "white", "red"), "png", RING_S),
        (bar_with_lines(), "png", 0.5),
    ],
)
def test_the_text_for_a_picture_solves_as_it_is(server, picture, suffix, S):
    file = io.BytesIO()
    picture.save(file, suffix)
    text = drop(server, f"part.{suffix}", file.getvalue())["text"]
    assert server.call("solve", text=text)["S"] == pytest.approx(S, rel=0.02)


@pytest.mark.parametrize("side, words", [(2, "too small"), (100, "no filled shape")])
def test_an_empty_picture_gets_advice(tmp_path, side, words):
    Image.new("RGB", (side, side), "white").save(tmp_path / "empty.png")
    with pytest.raises(GeometryError, match=words):
        picture_starter(tmp_path / "empty.png")
