"""What a sweep or a user's own pool sends between processes survives pickling."""

import pickle

import numpy as np
import pytest

import fluxplot
from fluxplot.results.sweep import plan_sweep


def travelled(item):
    return pickle.loads(pickle.dumps(item))


def test_a_problem(pipe):
    problem = fluxplot.load(pipe)
    assert travelled(problem) == problem


@pytest.mark.parametrize("used_first", [False, True])
def test_a_solution_with_its_fields(pipe, used_first):
    solution = fluxplot.solve(pipe)
    if used_first:
        solution.to_dict()
        solution.net(4)
    copy = travelled(solution)
    assert copy.to_dict() == solution.to_dict()
    assert copy.accuracy.bounded == "S"
    assert copy.temperature(12, 3) == solution.temperature(12, 3)
    assert copy.net(4).to_dict() == solution.net(4).to_dict()


def test_a_net(pipe):
    net = fluxplot.solve(pipe).net(4)
    copy = travelled(net)
    assert copy.to_dict() == net.to_dict()
    assert np.array_equal(np.concatenate(copy.isotherms), np.concatenate(net.isotherms))


def test_a_plot(pipe):
    plot = fluxplot.render(pipe, 4)
    assert travelled(plot).to_dict() == plot.to_dict()


@pytest.mark.parametrize("radius", [30, "unknown"])
def test_an_error_with_its_type_and_place(pipe, radius):
    with pytest.raises(fluxplot.GeometryError) as caught:
        fluxplot.solve(pipe, parameters={"r": radius})
    error = caught.value
    copy = travelled(error)
    assert type(copy) is type(error)
    assert (copy.cause, copy.where, copy.point) == (error.cause, error.where, error.point)


def test_a_sweep_needs_no_copy_of_its_file(pipe):
    plan = plan_sweep(pipe, {"r": [5]})
    pipe.unlink()
    [point] = travelled(plan).points()
    assert travelled(point).report["S"] == pytest.approx(4 * np.pi / np.log(20 / 5), rel=1e-6)
