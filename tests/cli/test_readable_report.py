"""The report says what a reader needs, on the bundled files."""

import pytest

from fluxplot.reading.examples import find_example


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("table-11-square-channel", ["gives 10.57 m; the formula is approximate, and here 3.2% too high"]),
        ("table-03-vertical-cylinder", ["revolved about x = 0", "9.0% too low", "not a proof"]),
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
