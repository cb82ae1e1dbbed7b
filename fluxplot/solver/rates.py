"""The whole body's conductance, heat rates and surface temperatures, in SI and the file's degrees."""

from collections import defaultdict
from dataclasses import dataclass

from ..geometry.conductors import are_several, without_numbers
from ..geometry.layers import FAR, MEAN_ISOTHERM
from ..mesh.corners import find_corners
from ..problem import Convection, HeatRate, Insulated, Isothermal, driving_temperature
from .analysis import Analysis


@dataclass(frozen=True)
class Rates:
    """`conductance` is a lower and an upper bound. `k` turns it into S, where S is defined."""

    conductance: tuple[float, float] | None
    k: float | None
    q: float | None
    heat_rates: dict[str, float | None]
    temperatures: dict[str, float]


def find_rates(analysis: Analysis) -> Rates:
    whole, drive = analysis.reduction.whole, analysis.drive
    conductance = _conductance(analysis)
    heats = _heat_rates(analysis)
    temperatures = _temperatures(analysis)
    q = None if analysis.is_infinite else sum(heat for heat in heats.values() if heat > 0)
    if conductance and q and not drive.sources:
        # The middle of the bounds is the better figure, and the heat rates should add up to it.
        best = sum(conductance) / 2 * analysis.units.rise(drive.temperatures[1])
        heats, q = {name: heat * best / q for name, heat in heats.items()}, best
    elif conductance:
        [(name, source)] = drive.sources.items()
        assert isinstance(source, HeatRate)
        temperatures[name] = float(
            analysis.units.temperature(source.heat_rate / (sum(conductance) / 2))
        )
    convects = any(isinstance(whole.conditions[name], Convection) for name in whole.boundaries)
    k = whole.materials[whole.materials_in_use[0]].k if whole.is_uniform and not convects else None
    endless = _endless_boundaries(analysis)
    return Rates(
        conductance,
        k,
        q,
        {n: None if n in endless else heat for n, heat in heats.items()},
        temperatures,
    )


def _conductance(analysis: Analysis) -> tuple[float, float] | None:
    """Defined between two temperatures, of which one may be that of the only heated conductor."""
    drive, units, fields = analysis.drive, analysis.units, analysis.fields
    copies = analysis.reduction.sections * units.depth
    sources = list(drive.sources.values())
    if analysis.is_infinite:
        return None
    if len(drive.temperatures) == 2 and not sources:
        factor = copies / units.rise(drive.temperatures[1]) ** 2
        return max(0.0, fields.lower) * factor, fields.upper * factor
    if len(drive.temperatures) == 1 and len(sources) == 1 and isinstance(sources[0], HeatRate):
        whole, [name] = analysis.reduction.whole, drive.sources
        if are_several(whole, name):
            return None  # they are at several temperatures
        factor = -(sources[0].heat_rate ** 2) / copies
        return factor / fields.lower, factor / fields.upper
    return None


def _heat_rates(analysis: Analysis) -> dict[str, float]:
    whole, fields = analysis.reduction.whole, analysis.fields
    in_section: dict[str, float] = defaultdict(float)
    for piece, heat in zip(fields.surface.pieces, fields.heats.tolist(), strict=True):
        in_section[without_numbers(piece.name)] += heat * analysis.units.depth
    heats = {
        _user_name(analysis, n): 0.0
        for n in whole.boundaries
        if not isinstance(whole.conditions[n], Insulated)
    }
    for copy in analysis.reduction.copies:
        for name, heat in in_section.items():
            if heat and name != MEAN_ISOTHERM:
                heats[_user_name(analysis, copy.names.get(name, name))] += (
                    -heat if copy.swapped else heat
                )
    return heats


def _temperatures(analysis: Analysis) -> dict[str, float]:
    whole, fields = analysis.reduction.whole, analysis.fields
    conditions = {name: whole.conditions[name] for name in whole.boundaries}
    found = {
        _user_name(analysis, n): c.temperature
        for n, c in conditions.items()
        if isinstance(c, Isothermal)
    }
    for n, piece in enumerate(fields.surface.pieces):
        if (
            isinstance(piece.condition, HeatRate)
            and not fields.idle[fields.surface.element[piece.sides.start]]
        ):
            name = without_numbers(piece.name)
            temperature = float(analysis.units.temperature(fields.piece_temperature(n)))
            found[name] = max(
                temperature, found.get(name, temperature)
            )  # the hottest, where each has its own
    return found


def _endless_boundaries(analysis: Analysis) -> set[str]:
    """Those through which the heat rate is infinite."""
    if not analysis.is_infinite:
        return set()
    whole = analysis.reduction.whole
    wedges = [
        wedge for corner in find_corners(whole).values() for wedge in corner.wedges if wedge.clash
    ]
    names = {spoke.boundary for wedge in wedges for spoke in (wedge.first, wedge.last)}
    if analysis.fields.surface.endless_clash:
        names |= {edge.boundary for edge in whole.edges if {edge.start, edge.end} & whole.far_nodes}
    return {
        _user_name(analysis, n)
        for n in names
        if n and driving_temperature(whole.conditions[n]) is not None
    }


def _user_name(analysis: Analysis, name: str) -> str:
    return analysis.problem.far if name == FAR else name
