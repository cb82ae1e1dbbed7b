"""The result that stands above the editor's report, for walls whose answers are known."""

import fluxplot
from fluxplot.reports.headline import headline_of


def wall(left, right, **more):
    """It is 0.2 m thick and 1 m high, with k = 2."""
    outline = {"rectangle": {"size": [0.2, 1]}, "boundary": {"left": "a", "right": "b"}}
    source = {"outline": outline, "k": 2, "boundaries": {"a": left, "b": right}, **more}
    return headline_of(fluxplot.solve(source))


def test_between_two_temperatures_it_is_the_shape_factor():
    label, text, [bounds, rate] = wall(30, 0)
    assert (label, text) == ("Shape factor", "S = 5.00000 m")
    assert bounds.startswith("between ")
    assert rate == "q = 300.0 W for each metre of length"


def test_a_bridge_has_its_conductance_with_psi_and_the_temperature_factor():
    inside = {"ambient": 20, "resistance": 0.25}
    outside = {"ambient": 0, "resistance": 0.15}
    _, text, details = wall(inside, outside, bridge={"flanks": [{"U": 1.5, "length": 1}]})
    assert text == "G = 2.00000 W/K"
    assert details[-1] == "ψ = 0.50000 W/(m·K), f_Rsi = 0.500"


def test_with_a_given_flux_it_is_the_heat_rate():
    assert wall({"heat_flux": 40}, 0) == ("Heat rate", "q = 40.00 W", ["for each metre of length"])
