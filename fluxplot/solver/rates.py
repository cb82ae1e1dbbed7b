"""The whole body's conductance, heat rates and temperatures, in SI and the file's degrees."""

from collections import defaultdict
from dataclasses import dataclass

from ..geometry.conductors import are_several, without_numbers
from ..geometry.layers import FAR, MEAN_ISOTHERM
from ..geometry.section import Section
from ..mesh.corners import find_corners
from ..problem import Insulated
from ..problem.formula import Formula
from ..problem.laws import Conductor, Fixed, has_film, law_of, temperatures_of
from .analysis import Analysis
from .side_values import inflow_steps
from .temperature import conductor_rates

_RIPPLE = 1e-4  # of a piece's heat: so little against it is only the polynomials' error


@dataclass(frozen=True)
class Rates:
    """Each is None where it is not defined, or is infinite."""

    conductance: tuple[float, float] | None  # a lower and an upper bound
    k: float | None  # turns the conductance into S
    q: float | None  # all that enters the solid, or is generated in it
    generated: float  # less what sinks take
    heat_rates: dict[str, float | None]  # into the solid, by the user's names
    temperatures: dict[str, float]  # of the isothermal surfaces


def find_rates(analysis: Analysis) -> Rates:
    conductance = _conductance(analysis)
    heats = _heat_rates(analysis)
    temperatures = _temperatures(analysis)
    in_elements = analysis.fields.generated * analysis.reduction.sections * analysis.units.depth
    q = None
    if not analysis.is_infinite:
        q = _heat_entering(analysis, heats) + float(in_elements[in_elements > 0].sum())

    # The middle of the bounds is the better figure, and the others should agree with it.
    if conductance and (heated := _heated_conductor(analysis)):
        name, rate = heated
        rise = rate / (sum(conductance) / 2)
        temperatures[name] = float(analysis.units.temperature(rise))
    elif conductance and q:
        best = sum(conductance) / 2 * analysis.units.rise(analysis.drive.temperatures[1])
        heats = {name: heat * best / q for name, heat in heats.items()}
        q = best

    endless = _endless_boundaries(analysis)
    return Rates(
        conductance=conductance,
        k=_only_conductivity(analysis.reduction.whole),
        q=q,
        generated=float(in_elements.sum()),
        heat_rates={name: None if name in endless else heat for name, heat in heats.items()},
        temperatures=temperatures,
    )


def _heat_entering(analysis: Analysis, heats: dict[str, float]) -> float:
    """Where a value varies along a boundary, heat may enter and leave by it; that counts too."""
    if not analysis.drive.varies:
        return sum(heat for heat in heats.values() if heat > 0)
    fields = analysis.fields
    surface = fields.surface
    inflows = inflow_steps(fields)
    in_section = 0.0
    for piece in surface.pieces:
        if not isinstance(piece.stream_law, Conductor):  # what goes round in one is not brought in
            steps = inflows[piece.sides]
            entering = float(steps[steps > 0].sum())
            leaving = -float(steps[steps < 0].sum())
            is_one_way = min(entering, leaving) < _RIPPLE * max(entering, leaving)
            in_section += max(0, entering - leaving) if is_one_way else entering
    in_section += sum(rate for _, rate in conductor_rates(surface) if rate > 0)
    return in_section * analysis.reduction.sections * analysis.units.depth


def _only_conductivity(whole: Section) -> float | None:
    """The k of a solid that has just one, and no film."""
    has_films = any(has_film(law_of(whole.conditions[name])) for name in whole.boundaries)
    if has_films or not whole.is_uniform:
        return None
    return whole.materials[whole.materials_in_use[0]].k


def _heated_conductor(analysis: Analysis) -> tuple[str, float] | None:
    """Its name and heat rate, if one conductor and one temperature are all that drive the heat."""
    drive = analysis.drive
    if len(drive.temperatures) != 1 or len(drive.sources) != 1 or not drive.is_proportional:
        return None
    [(name, law)] = drive.sources.items()
    if not isinstance(law, Conductor) or are_several(analysis.reduction.whole, name):
        return None
    return name, law.rate


def _conductance(analysis: Analysis) -> tuple[float, float] | None:
    """Defined between two temperatures, of which one may be that of the only heated conductor."""
    if analysis.is_infinite:
        return None
    drive = analysis.drive
    fields = analysis.fields
    depth_of_body = analysis.reduction.sections * analysis.units.depth
    if drive.is_plain:
        # The energy is G·ΔT².
        factor = depth_of_body / analysis.units.rise(drive.temperatures[1]) ** 2
        return max(0.0, fields.lower) * factor, fields.upper * factor
    if heated := _heated_conductor(analysis):
        # The energy, less twice the work, is −q²/G.
        _, rate = heated
        factor = -(rate**2) / depth_of_body
        return factor / fields.lower, factor / fields.upper
    return None


def _heat_rates(analysis: Analysis) -> dict[str, float]:
    whole = analysis.reduction.whole
    fields = analysis.fields
    in_section: dict[str, float] = defaultdict(float)
    for piece, heat in zip(fields.surface.pieces, fields.heats.tolist(), strict=True):
        if heat and piece.name != MEAN_ISOTHERM:
            in_section[without_numbers(piece.name)] += heat * analysis.units.depth

    # A flux of zero is listed, since the user may be sweeping it.
    listed = [
        name for name in whole.boundaries if not isinstance(whole.conditions[name], Insulated)
    ]
    heats = {user_name(analysis, name): 0.0 for name in listed}
    for copy in analysis.reduction.copies:
        for name, heat in in_section.items():
            image = user_name(analysis, copy.names.get(name, name))
            heats[image] += -heat if copy.swapped else heat
    return heats


def _temperatures(analysis: Analysis) -> dict[str, float]:
    whole = analysis.reduction.whole
    fields = analysis.fields
    found = {}
    for name in whole.boundaries:
        law = law_of(whole.conditions[name])
        if isinstance(law, Fixed) and not isinstance(law.temperature, Formula):
            found[user_name(analysis, name)] = law.temperature
    for piece in fields.surface.pieces:
        element, vertex = fields.surface.first_vertex(piece)
        if isinstance(piece.stream_law, Conductor) and not fields.idle[element]:
            name = without_numbers(piece.name)
            temperature = float(analysis.units.temperature(fields.temperature[element, vertex]))
            found[name] = max(temperature, found.get(name, temperature))  # of several, the hottest
    return found


def _endless_boundaries(analysis: Analysis) -> set[str]:
    """Those through which the heat rate is infinite."""
    if not analysis.is_infinite:
        return set()
    whole = analysis.reduction.whole
    names: set[str | None] = set()
    for corner in find_corners(whole).values():
        for wedge in corner.wedges:
            if wedge.clash and not corner.is_pinpoint:
                names |= {wedge.first.boundary, wedge.last.boundary}
    if analysis.fields.surface.endless_clash:
        names |= {edge.boundary for edge in whole.edges if {edge.start, edge.end} & whole.far_nodes}
    return {
        user_name(analysis, name)
        for name in names
        if name and temperatures_of(law_of(whole.conditions[name]))
    }


def user_name(analysis: Analysis, name: str) -> str:
    """A boundary's name as the file has it."""
    return analysis.problem.far if name == FAR else name
