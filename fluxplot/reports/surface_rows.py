"""The temperatures of surfaces and of the solid, where the file does not already tell them."""

from ..problem.laws import SEALED, Inflow, has_film, law_of
from ..results.exchange import exchange_through
from ..results.record import Record
from ..results.solution import workings_of
from .statements import Statements

_MOST_SURFACES = 4


def surface_texts(say: Statements) -> list[str]:
    """Lines for each surface under a film or a given flux, those with the most heat first."""
    solution = say.solution
    laws = _exposed(say)
    names = sorted(laws, key=lambda name: -abs(solution.heat_rates.get(name) or 0))
    texts = []
    for name in names[:_MOST_SURFACES]:
        texts.append(f"{name}: {_of_surface(say, name, laws[name])}")
        texts += _exchange(say, name, laws[name])
    if len(names) > _MOST_SURFACES:
        texts.append(f"and {len(names) - _MOST_SURFACES} more, which --json lists")
    return texts


def solid_texts(say: Statements) -> list[str]:
    """Left out where the solid runs from one given temperature to another."""
    analysis = workings_of(say.solution).analysis
    if not _exposed(say) and analysis.drive.is_proportional:
        return []
    extremes = say.solution.extremes
    given = say.solution.temperatures.values()
    if extremes.min in given and extremes.max in given and not analysis.drive.generates:
        return []

    parts = [_range(say, extremes)]
    generated = analysis.fields.generated
    if (generated > 0).any() and extremes.max not in given and extremes.max_at:
        parts.append(f"{say.words.highest} at {say.peak_place(extremes.max_at)}")
    if (generated < 0).any() and extremes.min not in given and extremes.min_at:
        parts.append(f"{say.words.lowest} at {say.peak_place(extremes.min_at)}")
    return ["; ".join(parts)]


def _exposed(say: Statements) -> dict[str, Inflow]:
    solution = say.solution
    laws = {name: law_of(condition) for name, condition in solution.problem.boundaries.items()}
    return {
        name: law
        for name, law in laws.items()
        if isinstance(law, Inflow) and law != SEALED and name in solution.surfaces
    }


def _of_surface(say: Statements, name: str, law: Inflow) -> str:
    """Where air warms a surface, its coldest point matters, for damp; elsewhere its hottest."""
    surface = say.solution.surfaces[name]
    is_warmed = _is_warmed(law, surface)
    word = say.words.lowest if is_warmed else say.words.highest
    place = surface.min_at if is_warmed else surface.max_at
    text = _range(say, surface)
    if place is None or _is_uniform(say, surface):
        return text
    return f"{text}; {word} at {say.place(place)}"


def _is_warmed(law: Inflow, surface: Record) -> bool:
    if not has_film(law) or law.flux:
        return False
    if law.emissivity or not isinstance(law.ambient, int | float):
        return bool((surface.mean_flux or 0) > 0)
    return bool(law.ambient > surface.max)


def _exchange(say: Statements, name: str, law: Inflow) -> list[str]:
    """The parts of a surface's heat rate, if it has several and they are finite."""
    words = say.words
    ways = {
        f"by {words.film.name}": law.h,
        f"by {words.radiation.name}": law.emissivity,
        f"as the given {words.flux.name}": law.flux,
    }
    if sum(map(bool, ways.values())) < 2 or say.solution.surfaces[name].area is None:
        return []
    rates = exchange_through(workings_of(say.solution).analysis, name, law)
    parts = [
        f"{say.in_or_out(rate)} {way}"
        for (way, strength), rate in zip(ways.items(), rates, strict=True)
        if strength
    ]
    return [f"{name}: {', '.join(parts)}"]


def _range(say: Statements, record: Record) -> str:
    """Such as "68.55 °C to 79.80 °C, mean 74.35 °C"."""
    least = say.degrees(record.min)
    if _is_uniform(say, record):
        return least
    text = f"{least} to {say.degrees(record.max)}"
    if record.mean is None:
        return text
    return f"{text}, mean {say.degrees(record.mean)}"


def _is_uniform(say: Statements, record: Record) -> bool:
    return say.degrees(record.min) == say.degrees(record.max)
