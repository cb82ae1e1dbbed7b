"""The report says what a reader needs, on the bundled files."""

import re

import pytest

from fluxplot.reading.examples import find_example


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("table-11-square-channel", ["gives 10.57 m; the formula is approximate, and here 3.2% too high"]),
        ("table-03-vertical-cylinder", ["revolved about x = 0", "9.0% too low"]),
        ("4S.3", ["1 isothermal line", "S counts 1 of the 2", "P: 50.0"]),
        ("table-01-buried-container", ["container at 92.69", "500.0 W in", "500.0 W out", "in and out balance"]),
        ("example-4S.2", ["Conductance", "q = 623.4 W for each metre of length", "temperatures are estimates"]),
        ("drawing-kiln", ["drawing-kiln.png", "traced"]),
    ],
)
def test_the_report(run, name, lines):
    out = " ".join(run("solve", find_example(name)).out.split())
    assert [line for line in lines if line not in out] == []


def test_a_typed_parameter_keeps_its_digits(run, pipe):
    assert "r = 9.9999999, R = 33.3333\n" in run("solve", pipe, "--set", "r=9.9999999", "--set", "R=100/3").out


def test_check_counts_edges_as_its_picture_does(run, tmp_path):
    """Edges 1 and 2 continue each other, and the solver joins them."""
    (tmp_path / "bar.yaml").write_text(
        "outline:\n"
        "  polygon: [[0, 0], [1, 0], [2, 0], [2, 1], [0, 1]]\n"
        "  boundary: [hot, hot, insulated, cold, insulated]\n"
    )
    out = " ".join(run("check", "bar.yaml", "-o", "bar.svg").out.split())
    assert "Edges 5," in out and "hot: at T₁" in out
    assert re.search(r">Edges<.*?>(\d+)<", (tmp_path / "bar.svg").read_text(), re.DOTALL)[1] == "5"


@pytest.mark.parametrize(("temperature", "both_ways"), [(50, True), (100, False)])
def test_lanes_that_carry_more_than_q_are_explained(run, tmp_path, temperature, both_ways):
    (tmp_path / "slab.yaml").write_text(
        f"boundaries: {{hot: 100, cold: 0, pipe: {temperature}}}\n"
        "outline: {rectangle: {x: [0, 2], y: [0, 1]}, boundary: {top: hot, bottom: cold}}\n"
        "holes: [{circle: {center: [0.8, 0.45], diameter: 0.4}, boundary: pipe}]\n"
    )
    out = " ".join(run("render", "slab.yaml", "--tol", "1e-3", "-o", "slab.svg").out.split())
    for text in out, (tmp_path / "slab.svg").read_text():
        assert ("both enters and leaves" in text) == both_ways


def test_the_direction_of_an_anisotropic_k_is_given(run, pipe):
    pipe.write_text(pipe.read_text().replace("k: 3", "k: [3, 1]\nk_angle: 30"))
    assert "k = 3 and 1 W/(m·K), the first at 30° to x" in run("solve", pipe, "--tol", "1e-2").out
