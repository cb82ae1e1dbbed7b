"""The bundled files solve, and answer what the textbook asks."""

import math
from functools import cache

import pytest

import fluxplot
from fluxplot.gallery.answers import answer
from fluxplot.gallery.network import solve_exercise
from fluxplot.reading.examples import bundled, find_example


@cache
def solved(name):
    solution = fluxplot.solve(find_example(name))
    return solution, solution.net()


def answers(name):
    solution, net = solved(name)
    nodal = solve_exercise(solution.problem)
    questions = solution.problem.exercise.questions
    texts = [answer(question, solution, net, nodal) for question in questions if question.answer]
    return [float(text.split()[0].rstrip("%").replace("−", "-")) for text in texts]


@pytest.mark.parametrize("name", [path.stem for path in bundled()])
def test_every_file_solves_and_its_count_agrees(name):
    solution, net = solved(name)
    assert solution.converged and answers(name) and solution.title != name
    assert not solution.warnings or solution.q is None
    assert solution.S is None or net.S == pytest.approx(solution.S, rel=0.02)
    assert bool(solution.table) >= name.startswith("table")
    assert bool(solution.problem.exercise.assumed) >= name.startswith("4S")


def test_the_strut_is_at_the_mean_on_its_diagonal_and_its_two_fields_are_reciprocal():
    at_P, S, q = answers("4S.3")
    assert (at_P, q) == (50, pytest.approx(7.5 * S, rel=1e-3))
    assert answers("4S.3d")[-1] == S


def test_the_equivalent_bar_carries_the_heat_of_the_column():
    q, height = answers("4S.6")
    assert height == pytest.approx(0.219, abs=5e-4)
    assert 1000 * q == pytest.approx(62.7 * 0.3 / height * 100, rel=1e-3)


def test_the_fuel_rod_meets_its_closed_form_and_the_chimney_an_independent_solve():
    *_, centre, closed_form = answers("fuel-rod")
    assert centre == closed_form
    assert answers("radiating-flue") == pytest.approx([1154.53, 82.151, 632.874], rel=5e-4)


def test_the_eccentric_pipe_against_case_7():
    exact = 2 * math.pi / math.acosh((100**2 + 20**2 - 4 * 20**2) / (2 * 100 * 20))
    S, q, counted, error = answers("4S.2")
    assert [S, q] == pytest.approx([exact, exact * 0.5 * 115], rel=3e-4)
    assert error == pytest.approx(100 * (counted / exact - 1), abs=0.02)


@pytest.mark.parametrize(
    ("name", "published", "within"),
    [
        ("table-01-buried-container", [92.7], 0.05),
        ("table-02-buried-pipe", [15.35], 0.005),
        ("example-plate", [25], 0.005),
        ("iso-10211-case-2", [9.5, 7.1, 0.8, 7.9, 6.3, 0.8, 16.4, 16.3, 16.8, 18.3], 0.1),
    ],
)
def test_published_answers(name, published, within):
    assert answers(name)[: len(published)] == pytest.approx(published, abs=within)
