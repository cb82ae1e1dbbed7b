"""`fluxplot gallery` on a user's folder."""

import math
import re
import shutil
from html.parser import HTMLParser
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from fluxplot.gallery.building import build_gallery
from fluxplot.gallery.images import with_few_colors
from fluxplot.gallery.order import geometry_files, groups, page_names

MARKUP = '<script>alert("x")</script> *a* [b](c) | $d$ {{ 7*7 }}'
WALL = "outline: {rectangle: {x: [0, 2], y: [0, 1]}, boundary: {left: hot, right: cold}}\nplot: {increments: 2}\n"
PIPE = f"""
title: '{MARKUP}'
notes: "{MARKUP.replace('"', "")}\\n# line"
parameters: {{r: 1}}
outline: {{circle: {{center: [0, 0], radius: 2}}, boundary: cold}}
holes: [{{circle: {{center: [0, 0], radius: r}}, boundary: hot}}]
probes: {{<i>: [1.5, 0]}}
exercise:
  assumed: <i>r</i>
  sketch: {{N: 4, M: 4}}
  questions:
    - {{ask: <i>Twice S, answer: 2*S/r, unit: <i>}}
    - {{ask: The middle, isotherms: [0.5]}}
    - {{ask: The trend, vary: "r=0.5:1.5:3"}}
"""


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.text = set(), [], ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("href", "src") and value != "data:,"]

    def handle_data(self, data):
        self.text += data


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def folder_of(parent, **texts):
    (parent / "in").mkdir(exist_ok=True)
    for name, text in texts.items():
        (parent / "in" / f"{name}.yaml").write_text(text, encoding="utf-8")
    return parent / "in"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """Built on all cores."""
    parent = tmp_path_factory.mktemp("gallery")
    build_gallery(geometry_files(folder_of(parent, **{"my pipe #1": PIPE, "wall": WALL})), parent / "site")
    return parent / "site"


@pytest.fixture
def copy(site, tmp_path, one_core):
    """A built site, whose folder of files has since lost the pipe."""
    folder_of(tmp_path, wall=WALL)
    return Path(shutil.copytree(site, tmp_path / "site"))


def test_every_link_stays_within_the_site_and_every_file_is_linked(site):
    links = {
        (path.parent / link.partition("#")[0]).resolve()
        for path in site.rglob("*.html")
        for link in Page(path).links
        if not link.startswith("#")
    }
    assert links == {(site / name).resolve() for name in contents(site).keys() - {"README.md", ".fluxplot-gallery"}}
    assert not re.search(r"url\(|@import", (site / "style.css").read_text())
    shown = re.findall(r"!\[.*?\]\((.*?)\)", (site / "README.md").read_text(encoding="utf-8"))
    assert [Image.open(site / name).format for name in shown] == ["PNG"] * 4


def test_each_problem_says_how_to_practise_it(site):
    assert "fluxplot edit wall.yaml" in Page(site / "pages" / "wall.html").text
    assert "<code>fluxplot edit wall.yaml</code>" in (site / "README.md").read_text(encoding="utf-8")


def test_a_page_answers_its_questions_and_shows_its_file(site):
    page, S = Page(site / "pages/my-pipe-1.html"), 2 * math.pi / math.log(2)
    assert f"{2 * S:.2f} <i>" in page.text and PIPE in page.text
    kinds = {re.split(r"[.-]", link)[-2] for link in page.links if "pictures" in link}
    assert kinds == {"plot", "squares", "map", "isotherms", "chart"}
    index = " ".join(Page(site / "index.html").text.split())
    assert f"{S:.5f} {S:.3f} exact 8.00† −{1 - 8 / S:.1%} {S:.3f} kℓΔT" in index


@pytest.mark.parametrize("name", ["index.html", "pages/my-pipe-1.html"])
def test_titles_and_notes_stay_text_in_html(site, name):
    page = Page(site / name)
    assert MARKUP in page.text and not page.tags & {"script", "i"}


def test_titles_and_notes_stay_text_in_markdown(site):
    from markdown_it import MarkdownIt  # comes with rich

    rendered = site.parent / "readme.html"
    rendered.write_text(MarkdownIt().enable("table").render((site / "README.md").read_text("utf-8")), "utf-8")
    page = Page(rendered)
    assert page.text.count(MARKUP) == 2 and "# line" in page.text
    assert not page.tags & {"script", "i"} and "c" not in page.links


def test_a_rebuild_elsewhere_on_one_core_gives_the_same_bytes(site, run, tmp_path, one_core):
    shutil.copytree(site.parent / "in", "elsewhere")
    assert run("gallery", "elsewhere").status == 0
    assert contents(tmp_path / "gallery") == contents(site)


def test_bad_files_are_reported_and_the_rest_are_built(run, tmp_path, one_core):
    asking = WALL + "exercise:\n  questions:\n    - "
    bad = {
        "broken": "outline: [",
        "typo": asking + "{ask: a, answer: qq}",
        "cold": asking + "{ask: a, isotherms: [-5]}",
        "range": asking + "{ask: a, vary: L}",
    }
    status, out, err = run("gallery", folder_of(tmp_path, wall=WALL, **bad))
    assert status == 2 and "1 of 5" in out
    assert re.findall(r"^error: (\w+)\.yaml, line", err, re.MULTILINE) == sorted(bad)
    assert [path.name for path in Path("gallery/pages").iterdir()] == ["wall.html"]
    assert "broken.yaml" in Page(Path("gallery/index.html")).text


def test_a_rebuild_removes_its_own_old_files_and_no_others(run, copy):
    mine = dict.fromkeys(["notes.txt", "pages/mine.html", "pictures/mine.png", "pages/my-pipe-1.html"], b"mine")
    for name, content in mine.items():
        (copy / name).write_bytes(content)
    assert run("gallery", "in", "-o", copy).status == 0
    assert mine.items() <= contents(copy).items() and not list(copy.glob("pictures/my-pipe*"))


@pytest.mark.parametrize("name", ["README.md", "pages/wall.html", "pictures/wall.plot.png", ".fluxplot-gallery"])
def test_an_edited_file_is_never_overwritten(run, copy, name):
    (copy / name).write_text("mine")
    before = contents(copy)
    status, _, err = run("gallery", "in", "-o", copy)
    assert status == 2 and Path(name).name in err and contents(copy) == before


def test_if_every_file_fails_the_site_is_left_alone(run, copy, tmp_path):
    before = contents(copy)
    assert run("gallery", folder_of(tmp_path, wall="k: 1"), "-o", copy).status == 2
    assert contents(copy) == before


def test_page_names_differ_in_any_letter_case():
    files = [Path(name) for name in ("a.yaml", "A.yml", "a-2.yaml", "熱.yaml", "..yaml")]
    assert list(page_names(files)) == ["a", "A-2", "a-2-2", "section", "section-2"]


def test_titles_are_grouped_by_their_labels():
    titles = ["Problem 1: a", "Wall", "Table 4.1, case 1: b", "Problem 2: c", "Table 4.1, wall: d", "Lone: e"]
    assert groups(titles) == [("Problems", [0, 3]), ("Table 4.1", [2, 4]), ("", [1, 5])]


def test_pale_bands_keep_their_colours_among_many_others():
    pixels = np.random.default_rng(0).integers(0, 256, (201, 200, 3), dtype=np.uint8)
    pixels[:100], pixels[100:200] = (255, 255, 255), (250, 250, 246)
    reduced = with_few_colors(Image.fromarray(pixels))
    assert reduced.mode == "P" and (np.asarray(reduced.convert("RGB"))[:200] == pixels[:200]).all()
