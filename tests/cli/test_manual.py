"""The manual's examples run and print what it shows, and its reference leaves nothing out."""

import json
import math
import re
import shlex
from pathlib import Path

import pytest
from PIL import Image, ImageDraw

import fluxplot
from fluxplot.cli import app

DOCS = Path(__file__).parents[2] / "docs"
pytestmark = pytest.mark.usefixtures("one_core")


def page(name):
    return (DOCS / name).read_text(encoding="utf-8")


def blocks(name, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page(name), re.MULTILINE | re.DOTALL)


def follow(name, run):
    """Each line that is shown must be printed, with anything in place of an ellipsis."""
    steps = "".join(blocks(name, "console")).split("$ fluxplot ")[1:]
    assert steps
    for step in steps:
        line, *shown = step.splitlines()
        command, _, file = line.partition(" > ")
        status, out, err = run(*shlex.split(command))
        assert status == 0
        assert len(err.splitlines()) == sum(text.startswith("warning: ") for text in shown), err
        if file:
            Path(file).write_text(out, encoding="utf-8")
        out += err
        for text in shown:
            assert re.search(f"^{'.*'.join(map(re.escape, text.split('…')))}$", out, re.MULTILINE), (text, out)


def test_the_tutorial(run):
    Path("kerb.yaml").write_text(*blocks("tutorial.md", "yaml"), encoding="utf-8")
    follow("tutorial.md", run)


def test_the_page_of_commands(run):
    follow("commands.md", run)
    exec(*blocks("commands.md", "python"), {})
    assert len(Path("grid.csv").read_text().splitlines()) == 1 + 4 * 2


def test_the_page_of_bridges(run):
    Path("balcony.yaml").write_text(*blocks("bridges.md", "yaml"), encoding="utf-8")
    follow("bridges.md", run)


def save_files(name):
    files = re.findall(r"[Ss]ave this as\s`(.*?)`", page(name))
    for file, text in zip(files, blocks(name, "yaml"), strict=True):
        Path(file).write_text(text, encoding="utf-8")


def test_the_page_of_sources(run):
    save_files("sources.md")
    follow("sources.md", run)


def test_the_page_of_seepage(run):
    Path("weir.yaml").write_text(*blocks("seepage.md", "yaml"), encoding="utf-8")
    follow("seepage.md", run)


def test_the_page_of_electrostatics(run):
    save_files("electrostatics.md")
    follow("electrostatics.md", run)

    picture = Image.new("RGB", (200, 200), (0, 255, 0))
    ImageDraw.Draw(picture).ellipse((10, 10, 189, 189), fill="white")
    ImageDraw.Draw(picture).ellipse((70, 70, 129, 129), fill="red")
    picture.save("line.bmp")
    assert fluxplot.solve("line.yaml").electrostatic.impedance == pytest.approx(59.96 * math.log(3), rel=0.01)


def test_the_page_of_current(run):
    save_files("current.md")
    follow("current.md", run)


def test_the_page_of_sketches(run):
    follow("sketches.md", run)


def test_the_page_of_the_nodal_network(run):
    follow("nodal.md", run)


def run_python(name, capsys):
    """A comment after a call of print is what it prints."""
    for code in blocks(name, "python"):
        exec(code, {})
        assert capsys.readouterr().out.splitlines() == re.findall(r"^print.*  # (.*)", code, re.MULTILINE)


def test_the_readme(run, capsys):
    Path("block.yaml").write_text(*blocks("../README.md", "yaml"), encoding="utf-8")
    follow("../README.md", run)
    run_python("../README.md", capsys)
    assert Path("block.png").exists() and Path("block.svg").exists()


def test_the_page_of_the_library(run, capsys):
    Path("block.yaml").write_text(run("example", "example-4S.1").out, encoding="utf-8")
    run_python("library.md", capsys)
    assert set(fluxplot.__all__) - set(re.findall(r"[`.](\w+)", page("library.md"))) == set()


@pytest.mark.parametrize("path", [DOCS.parent / "README.md", *sorted(DOCS.glob("*.md"))], ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    for file, anchor in re.findall(
        r"(?:\]\(|src=\")(?!http)([\w./-]*)#?([\w-]*)[)\"]", path.read_text(encoding="utf-8")
    ):
        target = path.parent / file if file else path
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_the_page_of_the_gallery(run):
    Path("pipe.yaml").write_text(*blocks("gallery.md", "yaml"), encoding="utf-8")
    assert run("gallery", ".").status == 0
    # k ΔT / (R ln(R/r))
    assert "34.62 W/m²" in Path("gallery/pages/pipe.html").read_text(encoding="utf-8")
    follow("gallery.md", run)


def test_every_option_and_key_is_in_the_reference(run, pipe):
    def keys(value):
        if isinstance(value, list):
            return {key for item in value for key in keys(item)}
        return {*value, *keys(list(value.values()))} if isinstance(value, dict) else set()

    report = json.loads(run("render", pipe, "--json").out)
    for by_name in (
        *map(report.get, ("parameters", "heat_rates", "temperatures", "probes", "surfaces")),
        report["table"]["dimensions"],
    ):
        by_name.clear()
    options = {name for c in app.commands.values() for p in c.params for name in p.opts if "-" in name}
    assert (keys(report) | options) - set(re.findall(r"`([\w-]+)", page("commands.md"))) == set()
