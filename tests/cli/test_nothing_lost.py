"""Files are written whole or not at all, inputs are safe, and a user's text stays text."""

import csv
import signal
from pathlib import Path

import pytest
from PIL import Image

pytestmark = pytest.mark.usefixtures("pipe", "one_core")


def contents():
    return {path: path.read_bytes() for path in Path().iterdir() if path.is_file()}


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("render pipe.yaml -o pipe.yaml", "is an input"),
        ("render pipe.yaml -o link.png", "is an input"),
        ("render pipe.yaml --lines pipe.yaml", "is an input"),
        ("render pipe.json --lines pipe.json", "is an input"),
        ("check pipe.yaml -o link.png", "is an input"),
        ("sweep pipe.yaml --vary r=1:2:2 --chart link.png", "is an input"),
        ("render pipe.yaml -o none/a.png", "does not exist"),
        ("render pipe.yaml --lines none/a.json", "does not exist"),
        ("sweep pipe.yaml --vary r=1:2:2 -o none/a.csv", "does not exist"),
        ("gallery . -o none/site", "does not exist"),
        ("render pipe.yaml -o a.jpg", "must end in"),
        ("render pipe.yaml -o folder.png", "is a folder"),
    ],
)
def test_a_bad_output_is_refused_before_the_solve(run, pipe, monkeypatch, command, message):
    monkeypatch.setattr("fluxplot.results.solution.analyse", lambda *_: pytest.fail("solved first"))
    Path("link.png").hardlink_to(pipe)
    Path("pipe.json").write_bytes(pipe.read_bytes())
    Path("folder.png").mkdir()
    before = contents()
    status, _, err = run(*command.split())
    assert status == 2 and message in err and contents() == before


def test_the_plot_of_a_picture_does_not_take_its_name(run):
    picture = Image.new("RGB", (60, 40), "red")
    picture.paste("gray", (10, 0, 50, 40))
    picture.paste("blue", (50, 0, 60, 40))
    picture.save("wall.png")
    Path("wall.yaml").write_text("drawing: {file: wall.png, width: 6, colors: {gray: solid, red: hot, blue: cold}}")
    before = contents()
    status, out, _ = run("render", "wall.yaml")
    assert status == 0 and "wall-plot.png" in out and "S = 1.00000 m" in out
    assert "is an input" in run("render", "wall.yaml", "-o", "wall.png").err
    assert before.items() < contents().items()


@pytest.mark.parametrize(("stop", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_an_interruption_leaves_the_earlier_picture_and_no_partial_one(run, monkeypatch, stop, status):
    def half_written(path, content):
        with path.open("wb") as file:
            file.write(content[:100])
        signal.raise_signal(stop)

    Path("pipe.png").write_bytes(b"earlier")
    before = contents()
    monkeypatch.setattr(Path, "write_bytes", half_written)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    try:
        ended = run("render", "pipe.yaml")
    finally:
        signal.signal(signal.SIGINT, handler)
    assert (ended.status, ended.out, contents()) == (status, "", before)


@pytest.mark.parametrize("command", ["solve", "check", "sweep --vary r=1:2:2"])
def test_a_title_cannot_steer_the_terminal(run, pipe, command):
    pipe.write_text(pipe.read_text() + 'title: "[red]hot[/red] [/] $x^$ \\e[2J"')
    status, out, _ = run(*command.split(), "pipe.yaml")
    assert status == 0 and out.startswith("[red]hot[/red] [/] $x^$") and "\x1b" not in out


def test_an_error_quotes_markup_as_text(run):
    assert "[red]" in run("solve", "[red].yaml").err


def test_no_cell_of_the_csv_is_a_formula(run, pipe):
    pipe.rename("@SUM(1).yaml")
    run("sweep", "@SUM(1).yaml", "--vary", "r=-5:5:2", "-o", "out.csv")
    failed, solved = csv.DictReader(Path("out.csv").read_text(encoding="utf-8").splitlines())
    assert failed["error"].startswith("'@SUM(1)")
    assert float(failed["r"]) == -5 and float(solved["heat_rates.cold"]) < 0
