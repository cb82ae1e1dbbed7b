import pytest

import fluxplot
from benchmarks.shapes import perforated
from fluxplot.solver import iteration


@pytest.mark.parametrize("steps", [iteration._MOST_STEPS, 3], ids=["by iteration", "by factors after all"])
def test_many_holes_close_their_bounds_either_way(steps, monkeypatch):
    factored, factorise = [], iteration.factorise
    monkeypatch.setattr(iteration, "_MOST_STEPS", steps)
    monkeypatch.setattr(iteration, "factorise", lambda k, u: factored.append(k.shape[1] > 3) or factorise(k, u))
    solution = fluxplot.solve(perforated(81), 1e-8)
    assert solution.converged
    assert factored and any(factored) == (steps == 3)
