"""Files are written whole or not at all, inputs are safe, and a user's text stays text."""

import csv
import os
import signal
import stat
from pathlib import Path

import pytest
from PIL import Image

import fluxplot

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


def test_a_printed_example_never_writes_under_its_drawings_name(run):
    Path("drawing-kiln.yaml").write_text(run("example", "drawing-kiln").out, encoding="utf-8")
    for _ in range(2):
        status, out, _ = run("render", "drawing-kiln.yaml", "--tol", "0.01")
        assert status == 0 and "drawing-kiln-plot.png" in out
    assert "is an input" in run("render", "drawing-kiln.yaml", "-o", "drawing-kiln.png").err
    with pytest.raises(fluxplot.GeometryError, match="is an input"):
        fluxplot.render("drawing-kiln.yaml", tol=0.01).save("drawing-kiln.png")
    assert not Path("drawing-kiln.png").exists()


def test_a_sweep_of_failures_replaces_nothing(run):
    assert run("sweep", "pipe.yaml", "--vary", "r=1:2:2", "--chart", "chart.svg").status == 0
    before = contents()
    status, out, err = run("sweep", "pipe.yaml", "--vary", "r=-2:-1:2", "--chart", "chart.svg")
    assert status == 2 and "must be positive" in err
    assert "Kept from before: pipe.csv and chart.svg" in out and "Written" not in out
    assert contents() == before


def test_a_sweep_that_is_stopped_among_failures_replaces_nothing(run, monkeypatch):
    def interrupted(*_):
        raise KeyboardInterrupt

    Path("pipe.csv").write_text("earlier")
    monkeypatch.setattr("fluxplot.results.solution.analyse", interrupted)
    assert run("sweep", "pipe.yaml", "--vary", "r=-5:5:2").status == 130
    assert Path("pipe.csv").read_text() == "earlier"


@pytest.mark.skipif(os.name != "posix", reason="needs modes and links")
@pytest.mark.parametrize("mode", [0o600, 0o664, 0o444])
@pytest.mark.parametrize(
    ("command", "suffix"),
    [("check -o", ".png"), ("check -o", ".svg"), ("render --lines", ".json"), ("sweep --vary r=1:2:3 -o", ".csv")],
)
def test_a_replaced_file_keeps_its_mode_and_its_link(run, command, suffix, mode):
    target, link = Path(f"target{suffix}"), Path(f"link{suffix}")
    target.write_text("earlier")
    target.chmod(mode)
    link.symlink_to(target)
    assert run(*command.split(), link, "pipe.yaml").status == 0
    assert link.is_symlink() and target.read_bytes() != b"earlier"
    assert stat.S_IMODE(target.stat().st_mode) == mode


@pytest.mark.skipif(os.name != "posix", reason="needs links and pipes")
@pytest.mark.parametrize(("target", "cause"), [("a.png", "ordinary"), ("queue", "ordinary"), ("none/a", "not exist")])
def test_a_link_that_leads_to_no_file_is_refused(run, target, cause):
    os.mkfifo("queue")
    Path("a.png").symlink_to(target)
    status, _, err = run("render", "pipe.yaml", "-o", "a.png")
    assert status == 2 and cause in err and Path("queue").is_fifo()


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
