import pytest

import fluxplot
from benchmarks.shapes import perforated
from fluxplot.solver import iteration


@pytest.mark.parametrize("steps", [iteration._MOST_STEPS, 3], ids=["by iteration", "by factors after all"])
def test_many_holes_close_their_bounds_either_way(steps, monkeypatch):
    factored, factorise = [], iteration.factorise
    monkeypatch.setattr(iteration, "_MOST_STEPS", steps)
    monkeypatch.setattr(iteration, "factorise", lambda k, u: factored.append(k) or factorise(k, u))
    solution = fluxplot.solve(perforated(81), 1e-8)
    assert solution.converged
    assert len(factored) == (2 if steps == 3 else 0)
