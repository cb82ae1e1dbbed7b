"""No value is printed outside its own printed bounds."""

import re
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fluxplot
from fluxplot.gallery.answers import answer
from fluxplot.gallery.summary import summarise
from fluxplot.reading.examples import find_example
from fluxplot.reports.caption_rows import result_rows
from fluxplot.reports.numbers import between_bounds
from fluxplot.reports.report import report_rows

BOUNDED = re.compile(r"(\S+) (?:m|W/K), between (\S+) and (\S+)")


def printed(text):
    return [Decimal(number) for number in BOUNDED.search(text).groups()]


@settings(max_examples=1000, derandomize=True, deadline=None)
@given(
    mantissa=st.floats(1, 10) | st.sampled_from([1, 9.5, 9.9999999, 9.9999999999995]),
    power=st.integers(-12, 12),
    log_width=st.floats(-14, 1),
    digits=st.integers(1, 12),
)
def test_any_value_is_inside_its_bounds_and_they_still_hold(mantissa, power, log_width, digits):
    low = mantissa * 10.0**power
    high = low * (1 + 10**log_width)
    middle = (low + high) / 2
    value, lower, upper = printed(between_bounds(middle, (low, high), "m", digits))
    assert lower <= value <= upper
    assert lower <= Decimal(low) and Decimal(high) <= upper
    assert float(value) == pytest.approx(middle, rel=0.51 * 10 ** (1 - digits), abs=0)


@pytest.mark.parametrize(
    ("bounds", "digits", "text"),
    [
        ((8.59500261, 8.59500269), 6, "8.59500 m, between 8.59500 and 8.59501"),
        ((8.5951, 8.5952), 1, "8.6 m, between 8.59 and 8.60"),
        ((8.301, 9.099), 1, "9 m, between 8.30 and 9.10"),
    ],
)
def test_digits_are_added_only_where_they_are_needed(bounds, digits, text):
    assert between_bounds(sum(bounds) / 2, bounds, "m", digits) == text


@pytest.mark.parametrize("tolerance", [0.1, 1e-3, 1e-6, 1e-9])
@pytest.mark.parametrize("name", ["example-4S.1", "table-07-eccentric-cylinders", "example-4S.2"])
def test_the_report_the_caption_and_the_gallery_agree(name, tolerance):
    solution = fluxplot.solve(find_example(name), tolerance)
    net = solution.net(4)
    report = "\n".join(text for _, text in report_rows(solution))
    caption = "\n".join(row.text for row in result_rows(solution, net))
    value, lower, upper = printed(report)
    assert lower <= value <= upper
    assert printed(caption) == [value, lower, upper]
    if solution.S:
        assert Decimal(summarise(solution, net).S) == value
    if solution.table and solution.table.exact:
        assert lower <= Decimal(re.search(r"gives (\S+) m", report)[1]) <= upper


def test_an_answer_of_the_gallery_that_is_S_is_inside_its_bounds():
    solution = fluxplot.solve(find_example("table-11-square-channel"))
    question = next(question for question in solution.problem.exercise.questions if question.answer == "S")
    _, lower, upper = printed("\n".join(text for _, text in report_rows(solution)))
    assert lower <= Decimal(answer(question, solution, solution.net(4)).split()[0]) <= upper


@pytest.mark.usefixtures("one_core")
def test_a_sweep_prints_the_value_that_the_report_does(run):
    file = find_example("example-4S.1")
    _, lower, upper = printed(run("solve", file, "--tol", "0.1").out)
    table = run("sweep", file, "--vary", "D=0.25:0.5:2", "--tol", "0.1").out
    assert lower <= Decimal(re.search(r"^ +0\.25 +(\S+)", table, re.MULTILINE)[1]) <= upper
