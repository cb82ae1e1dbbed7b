"""The net's curves as JSON."""

from typing import Any

from ..net.net import Net
from ..problem import vocabulary_of
from ..results.solution import Solution


def lines_dict(solution: Solution, net: Net) -> dict[str, Any]:
    """The content of the file that `--lines` writes."""
    keys = vocabulary_of(solution.problem).keys
    isotherms = zip(net.temperatures, net.isotherms, strict=True)
    return {
        "title": solution.title,
        "units": solution.units,
        keys.potential_units: solution.temperature_units,
        "N": net.N,
        "span": list(net.span),
        "strips_per_lane": net.strips_per_lane,
        keys.equipotentials: [
            {keys.potential: temperature, "points": line.tolist()}
            for temperature, line in isotherms
        ],
        keys.flow_lines: [{"points": line.tolist()} for line in net.adiabats],
    }
