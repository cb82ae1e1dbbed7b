"""`fluxplot nodal`: the book's example, the iteration, the figure, and what is refused."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from networks import box

from fluxplot.nodal import gauss_seidel
from fluxplot.reading.examples import FOLDER

COLUMN = FOLDER / "example-4S.2.yaml"
BOOK = ("--spacing", "0.25", "--guess", "480,470,440,430,400,390,370,350", "--epsilon", "0.2")
WALL = {"outline": box(left=100, right=0)}
FIN = {"units": "mm", "k": 200, "outline": box(40, 2, left={"heat_flux": 1e4}, top={"ambient": 25, "h": 10})}


def written(mapping):
    Path("section.yaml").write_text(json.dumps(mapping))
    return "section.yaml"


def report(run, file, *options):
    status, out, _ = run("nodal", file, "--json", *options)
    assert status == 0
    return json.loads(out)


def test_example_4S_2(run):
    whole = report(run, COLUMN, *BOOK)
    nodal = whole["nodal"]
    assert [node["equation"] for node in nodal["nodes"]] == [
        "T2 + T3 + 1000 - 4T1 = 0",
        "2T1 + T4 + 500 - 4T2 = 0",
        "T1 + T4 + T5 + 500 - 4T3 = 0",
        "T2 + 2T3 + T6 - 4T4 = 0",
        "T3 + T6 + T7 + 500 - 4T5 = 0",
        "T4 + 2T5 + T8 - 4T6 = 0",
        "2T5 + T8 + 2000 - 9T7 = 0",
        "2T6 + 2T7 + 1500 - 9T8 = 0",
    ]
    guess, first, *_, last = nodal["iterations"]
    assert (guess[0], nodal["iteration_numbers"], nodal["shortened"]) == (480, list(range(9)), False)
    assert first == pytest.approx([477.5, 471.3, 451.9, 441.3, 428.0, 411.8, 356.2, 337.3], abs=0.1)
    assert last == pytest.approx([489.1, 485.0, 471.9, 461.8, 436.8, 418.6, 356.9, 339.0], abs=0.1)
    assert [node["temperature"] for node in nodal["nodes"]] == last
    assert (round(nodal["q"]), round(whole["q"])) == (882, 623)
    assert nodal["nodes"][7]["at"] == [0.5, 0]
    assert nodal["nodes"][7]["converged"] == pytest.approx(whole["probes"]["face"])


def test_options_take_units_and_parameters(run):
    options = ("--set", "w=2", "--spacing", "w*250 mm", "--epsilon", "0.36 °F", "--no-symmetry")
    nodal = report(run, COLUMN, *options, "--guess", ",".join(["100 °C"] * 12))["nodal"]
    assert (nodal["spacing"], nodal["epsilon"]) == (0.5, pytest.approx(0.2))
    assert nodal["iterations"][0] == [373.15] * 12


def test_small_steps_are_not_taken_for_convergence(run):
    early = report(run, written(FIN), "--spacing", 2, "--epsilon", 0.01)
    assert early["nodal"]["iteration_error"] > 10
    assert "smaller epsilon" in early["warnings"][0]

    nodal = report(run, written(FIN), "--spacing", 0.5)["nodal"]
    assert (nodal["solved_by"], nodal["shortened"]) == ("elimination", True)
    assert max(abs(node["temperature"] - node["converged"]) for node in nodal["nodes"]) < 0.01
    assert nodal["iteration_numbers"][-2:] == [nodal["iteration_count"], None]
    assert nodal["iterations"][-1] == [node["temperature"] for node in nodal["nodes"]]
    assert len(nodal["iterations"]) == len(nodal["iteration_numbers"])
    assert np.size(nodal["iterations"]) < 210_000


def test_a_large_network_has_a_short_report(run, monkeypatch):
    monkeypatch.setattr(gauss_seidel, "_WORK", 1_000_000)
    out = run("nodal", COLUMN, "--spacing", 0.01, "-o", "fine.svg").out
    assert len(out.splitlines()) < 100
    assert all(text in out for text in ("has all 5,000 nodes", "limit", "found by elimination"))
    assert ">The first nodes<" in Path("fine.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize("style", ["color", "print"])
def test_the_figure_numbers_each_node_and_its_image(run, style):
    Path("column.yaml").write_text(COLUMN.read_text("utf-8").replace("increments: 10", f"style: {style}"), "utf-8")
    assert run("nodal", "column.yaml", *BOOK, "-o", "nodes.svg").status == 0
    texts = re.findall(r">([^<]+)</text>", Path("nodes.svg").read_text(encoding="utf-8"))
    assert [texts.count(str(number)) for number in range(2, 10)] == [1, 2, 1, 2, 1, 2, 1, 0]
    assert {"489.1", "339.0", "q′ = 882.3 W/m from the network"} <= set(texts)


def test_one_node_between_hot_and_cold_that_touch(run):
    file = written({"outline": box(top="hot", left="cold", right="cold", bottom="cold")})
    status, out, _ = run("nodal", file, "--spacing", 0.5, "-o", "one.png")
    assert status == 0
    assert all(text in out for text in ("1 − 4T1 = 0", "has their mean", "true rate is infinite"))


def test_a_varying_edge_with_generation(run):
    file = written({"generation": 32, "outline": box(top="100*sin(pi*x)", left=0, right=0, bottom=0)})
    status, out, _ = run("nodal", file, "--spacing", 0.5, "-o", "sine.png")
    assert status == 0
    assert all(text in out for text in ("108 − 4T1 = 0", "generated: 32.00 W"))


def test_the_gallery_page(run, one_core):
    Path("column.yaml").write_bytes(COLUMN.read_bytes())
    assert run("gallery", ".").status == 0
    page = Path("gallery/pages/column.html").read_text(encoding="utf-8")
    assert all(text in page for text in ("<dd>882.3 W/m", "<dd>623.4 W/m", "<td>471.3</td>", " ".join(BOOK)))
    assert Path("gallery/pictures/column.nodal.png").exists()


@pytest.mark.parametrize(
    "file, spacing, suggested",
    [
        (WALL, 0.3, "0.25"),
        (WALL, 1e9, "0.5"),
        (WALL, 0.333, "0.25"),
        ({"outline": box(top=1, left=0, right=0, bottom=0)}, 1, "0.25"),
        ({"outline": box(0.45, 0.3, left=1, right=0)}, 0.1, "0.075"),
        ({"outline": box(1, "1/3", left=1, right=0)}, 0.25, "0.166666667"),
        (WALL | {"holes": [{"rectangle": {"x": [0.2, 0.5], "y": [0.5, 0.75]}}]}, 0.25, "0.05"),
        (WALL | {"patches": [{"from": [0.1, 0], "to": [0.5, 0], "boundary": 50}]}, 0.5, "0.1"),
    ],
)
def test_a_spacing_that_does_not_fit_suggests_one_that_does(run, file, spacing, suggested):
    status, _, err = run("nodal", written(file), "--spacing", spacing)
    assert (status, re.search(r"Try --spacing (\S+)\.", err)[1]) == (2, suggested)
    assert run("nodal", written(file), "--spacing", suggested, "--tol", 1e-2).status == 0


def block(**more):
    return {"rectangle": {"x": [0.25, 0.5], "y": [0.25, 0.5]}, **more}


@pytest.mark.parametrize(
    "file, options, words",
    [
        (WALL, ["--spacing", "0.001"], "about 1,000,000 nodes.* Try --spacing 0.005"),
        (WALL, ["--spacing", "1e-300"], "the limit is 500,000"),
        (WALL, ["--spacing", "0"], "must be positive"),
        (WALL, ["--spacing", "3 K"], "Give a length"),
        (WALL, ["--epsilon", "0"], "must be positive"),
        (WALL, ["--guess", "1,2"], "has 2 values, but the network has 9 unknown nodes.* there are 15"),
        (WALL, ["-o", "nodes.txt"], r"\.png"),
        ({"outline": box(1, "sqrt(2)", left=1, right=0)}, [], "No grid of up to"),
        ({"outline": box(left={"heat_flux": 5})}, [], "temperature"),
        (WALL | {"holes": [{"circle": {"center": [0.5, 0.5], "radius": 0.25}}]}, [], "is curved"),
        ({"outline": {"polygon": [[0, 0], [2, 0], [0, 1]], "boundary": 5}}, [], "slope of 0.5"),
        ({"outline": box("inf", 1, left=1, top=0)}, [], "unbounded"),
        (WALL | {"axisymmetric": True, "outline": box(top=1, bottom=0)}, [], "revolution"),
        (WALL | {"slits": [{"points": [[0.5, 0.25], [0.5, 0.5]]}]}, [], "faces of the slit"),
        (WALL | {"regions": [block(k=2, contact_resistance=0.1)]}, [], "contact resistance"),
        (WALL | {"holes": [block(boundary={"heat_rate": 3})]}, [], "conductor"),
        (WALL | {"holes": [block(boundary={"emissivity": 1, "surroundings": 9})]}, [], "radiates"),
        (WALL | {"k": [1, 2], "k_angle": 45}, [], "turned by 45°"),
        (WALL | {"holes": [block(), {"rectangle": {"x": [0.5, 0.75], "y": [0.5, 0.75]}}]}, [], r"point \(0.5, 0.5\)"),
    ],
)
def test_refusals(run, file, options, words):
    status, out, err = run("nodal", written(file), "--spacing", 0.25, *options)
    assert (status, out) == (2, "")
    assert re.search(words, err), err
