"""The warnings that go with a solution."""

from collections.abc import Iterable

from ..geometry.nodes import Nodes
from ..problem import vocabulary_of
from ..problem.formula import Formula
from ..problem.laws import Conductor, Inflow, Law
from ..solver.analysis import Analysis
from ..solver.extremes import Extremes
from ..words import capitalised, listed, with_article

_MOST_FROM_INPUT = 12
_SAME_PLACE = 1e-8  # of the body's size
_RIPPLE = 1e-3  # of the solid's range: so far may a field undershoot a surface at absolute zero


def cautions(analysis: Analysis) -> list[str]:
    """The warnings about the input, and then those about the solve."""
    found = list(analysis.warnings[:_MOST_FROM_INPUT])
    left_out = len(analysis.warnings) - _MOST_FROM_INPUT
    if left_out > 0:
        found.append(f"There are {left_out} more like these; 'fluxplot check' lists them all.")
    found += _infinite_rates(analysis)
    if analysis.fields.idle.any():
        found.append(_idle_solid(analysis))
    if not analysis.width <= analysis.tolerance:  # also if the width is NaN
        found.append(_missed_tolerance(analysis))
    return found


def draws_heat_off(analysis: Analysis) -> bool:
    """Whether a sink or a surface may take heat out however cold the solid is."""
    has_sink = bool((analysis.fields.generated < 0).any())
    return has_sink or any(map(_may_draw_off, analysis.drive.sources.values()))


def below_absolute_zero(analysis: Analysis, extremes: Extremes) -> list[str]:
    """A warning, if the solid would have to be."""
    least, greatest = extremes.of_solid
    margin = _RIPPLE * (greatest.temperature - least.temperature)
    if least.temperature >= analysis.units.absolute_zero - margin:
        return []
    words = vocabulary_of(analysis.problem)
    unit = words.potential_unit(analysis.problem.temperature_units)
    return [
        f"The {words.solid} falls to {least.temperature:.4g} {unit}, which is below absolute zero. "
        f"More {words.flow} is taken out than can be conducted there: check the signs, sizes and "
        f"units of the {words.flow} that is given."
    ]


def clash_places(analysis: Analysis, most: int = 5) -> str:
    """Where hot touches cold in the whole body, as a list of no more than `most` items."""
    return body_places(analysis, analysis.clashes, most)


def body_places(analysis: Analysis, in_section: Iterable[complex], most: int = 5) -> str:
    """The whole body's images of the minimal section's points, in no more than `most` items."""
    nodes = Nodes(_SAME_PLACE)
    for z in in_section:
        for copy in analysis.reduction.copies:
            nodes.number(complex(copy.place(z)))
    places = [analysis.reduction.whole.frame.describe(z) for z in nodes.points]
    if len(places) > most:
        named = places[: most - 1]
        places = [*named, f"{len(places) - len(named)} more places"]
    return listed(places, most)


def _may_draw_off(law: Law) -> bool:
    if isinstance(law, Inflow):
        return isinstance(law.flux, Formula) or law.flux < 0
    return isinstance(law, Conductor) and law.rate < 0


def _infinite_rates(analysis: Analysis) -> list[str]:
    words = vocabulary_of(analysis.problem)
    surfaces = f"Surfaces at different {words.potential.name}s"
    verb = "and S are" if analysis.drive.is_proportional else "is"
    potentials = f"{words.potential.name}s"
    outcome = f"so the {words.rate.name} {verb} infinite. The {potentials} are still right."
    found = []
    if analysis.clashes:
        film = f", or {words.film.name}," if words.is_thermal else ""
        found.append(
            f"{surfaces} touch at {clash_places(analysis)}, {outcome} "
            f"{capitalised(with_article(words.sealed))} stretch between them{film} makes it finite."
        )
    if analysis.fields.surface.endless_clash:
        found.append(
            f"{surfaces} run to infinity together, {outcome} Make one of the surfaces finite."
        )
    return found


def _idle_solid(analysis: Analysis) -> str:
    words = vocabulary_of(analysis.problem)
    mesh = analysis.fields.mesh
    element = analysis.fields.idle.argmax()
    middle = mesh.anchor[element] + mesh.corners[element].mean()
    place = analysis.reduction.whole.frame.describe(middle)
    return (
        f"The {words.solid} round {place} touches no {words.potential.name}, "
        f"so it has none and carries no {words.flow}."
    )


def _missed_tolerance(analysis: Analysis) -> str:
    k = vocabulary_of(analysis.problem).material_term.symbol
    width = f"{analysis.width:.2g}"
    outcome = f"the bounds are {width} apart, relatively, and still hold"
    if not analysis.is_bounded:
        outcome = f"the relative error is estimated at {width}, and has no bounds"
    return (
        f"The tolerance of {analysis.tolerance:g} was not reached: {outcome}. Thousands of holes "
        f"or corners, hairline gaps and great contrasts of {k} at a corner are the usual causes; "
        "rounding alone leaves about 1e-12."
    )
