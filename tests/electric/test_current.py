"""Resistance, squares, current and power, against closed forms."""

import pytest

import fluxplot
from fluxplot.reports.headline import headline_of

BAR = {"rectangle": {"x": [0, 200], "y": [0, 40]}, "boundary": {"left": "a", "right": "b"}}
DISK = BAR | {"boundary": {"top": "a", "bottom": "b"}}


def solve(**keys):
    return fluxplot.solve({"physics": "current", **keys})


def holds(bounds, truth):
    return bounds[0] <= truth <= bounds[1]


def test_a_bar_with_a_given_current():
    boundaries = {"a": {"current": "1 kA"}, "b": 0}
    found = solve(units="mm", length=5, resistivity="1.7 µΩ·cm", boundaries=boundaries, outline=BAR).current
    assert holds(found.resistance_bounds, 1.7e-5)
    assert (found.squares, found.current, found.power) == pytest.approx((5, 1000, 17))


def test_two_materials_have_no_squares():
    half = {"rectangle": {"x": [0, 100], "y": [0, 40]}, "sheet_resistance": 30}
    found = solve(sheet_resistance=10, boundaries={"a": 1, "b": 0}, outline=BAR, regions=[half]).current
    assert holds(found.resistance_bounds, 100)
    assert found.squares is None


def test_a_body_of_revolution_has_no_squares():
    assert solve(axisymmetric=True, resistivity=1, boundaries={"a": 1, "b": 0}, outline=DISK).current.squares is None


def test_the_resistance_is_read_first():
    headline = headline_of(solve(sheet_resistance=300, boundaries={"a": 3, "b": 0}, outline=BAR))
    assert (headline.label, headline.text) == ("Resistance", "R = 1.50000 kΩ")
    assert headline.details[1:] == ["5.00000 squares", "I = 2.000 mA, P = 6.000 mW"]


@pytest.mark.parametrize("tap", [7, {"current": 3}])
def test_three_terminals_have_a_power_and_no_resistance(tap):
    """The tap parts the bar into 2 Ω and 3 Ω, which carry 1 A and 2 A."""
    slit = {"points": [[80, 0], [80, 40]], "boundary": "tap"}
    found = solve(sheet_resistance=1, boundaries={"a": 5, "tap": tap, "b": 1}, outline=BAR, slits=[slit]).current
    assert found.resistance is found.resistance_bounds is found.squares is None
    assert (found.current, found.power) == pytest.approx((3, 2 * 1**2 + 3 * 2**2))


def test_terminals_that_touch_have_no_finite_results():
    shorted = BAR | {"boundary": {"left": "a", "top": "b"}}
    solution = solve(sheet_resistance=1, boundaries={"a": 1, "b": 0}, outline=shorted)
    assert set(solution.current.values()) == {None}
    assert "(0, 40)" in solution.warnings[0]
