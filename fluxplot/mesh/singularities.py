"""How sharply the field behaves in a run of wedges, from its angle and the laws on its two sides.

A first guess is enough: refinement measures the true rate where this one falls short.
"""

import math
from typing import NamedTuple, assert_never

import numpy as np

from ..arrays import cross
from ..errors import GeometryError
from ..geometry.curves import Arc, Curve
from ..geometry.section import Section
from ..problem.laws import (
    SEALED,
    Conductor,
    Fixed,
    Inflow,
    Law,
    formulas_of,
    has_film,
    is_isothermal,
    is_source,
    temperatures_of,
)
from ..words import with_article
from .formulas import local_values, range_along
from .wedges import Wedge, first_piece

_AMONG_MATERIALS = 0.7  # the usual exponent where materials meet
_MEANT_TO_MEET = 1e-4  # of their range: formulas that miss by less, as with 3.1416 for π, agree


class Singularity(NamedTuple):
    """The field holds about `strength` times r^`exponent` that no polynomial can follow.

    The sharper of two is the lesser.
    """

    exponent: float
    strength: float = 1.0


_SMOOTH = Singularity(math.inf, 0.0)


def singularity_of(
    section: Section, run: list[Wedge], sides: list[Law], film: float
) -> Singularity:
    """`sides` has the laws on the run's first and last spokes, or none if it goes right round."""
    angle = sum(wedge.angle for wedge in run)
    exponent = math.pi / max(angle, 1e-3)
    if sum(is_isothermal(side) for side in sides) == 1:
        exponent /= 2
    singularity = _of_uniform_laws(run, sides, film, angle, exponent)

    # Generation, and values that vary, ask for terms in r and r² that a corner may not allow.
    if any(map(formulas_of, sides)) and exponent < 2.5:
        only_goes_on = sides[0] == sides[1] and abs(angle - math.pi) < 1e-9
        if not only_goes_on:
            return min(singularity, Singularity(exponent))
    if any(section.materials[wedge.material].generation for wedge in run):
        is_held = any(map(is_isothermal, sides))
        if len(run) > 1 or (is_held and 1.5 < exponent < 2.5):
            return min(singularity, Singularity(2.0))
    return singularity


def _of_uniform_laws(
    run: list[Wedge], sides: list[Law], film: float, angle: float, exponent: float
) -> Singularity:
    has_flux = any(_sets_a_flux(side) for side in sides)

    if len(run) > 1:
        if not _meets_surface_squarely(run, sides):
            return Singularity(min(_AMONG_MATERIALS, exponent))
        if has_flux:  # the same flux needs a different slope in each material
            return Singularity(1.0)

    # Where the flux jumps, even a whole exponent gains a logarithm.
    if has_flux and sides[0] != sides[1] and exponent < 1.5:
        return Singularity(exponent)
    if film and exponent < 2.5:
        return Singularity(exponent)

    from_whole = abs(exponent - round(exponent))
    strength = min(1.0, 4 * from_whole) if exponent > 0.75 else 1.0
    if strength < 1e-3 and abs(angle - math.pi) < 1e-3:
        jump = _jump_in_curvature(run)
        if jump > 1e3 * strength:
            return Singularity(2.0, min(1.0, jump))
    return Singularity(exponent, strength) if strength > 1e-9 else _SMOOTH


def film_of(section: Section, run: list[Wedge], sides: list[Law]) -> float:
    """h/k, in 1/m, if a film parts two temperatures across the run, or meets a flux; else 0."""
    if run[0].first.contact or run[-1].last.contact:
        return 0.0
    meets_a_flux = any(is_source(side) and not has_film(side) for side in sides)
    if not (_are_two_temperatures(sides) or meets_a_flux):
        return 0.0
    least_h = min((side.h for side in sides if isinstance(side, Inflow) and side.h), default=0.0)
    least_k = min(section.materials[wedge.material].k for wedge in run)
    return least_h / least_k


def film_of_joints(section: Section, run: list[Wedge], sides: list[Law]) -> float:
    """As `film_of`, for the joints within a run."""
    resistance = sum(wedge.first.contact for wedge in run)
    if not resistance or not _are_two_temperatures(sides):
        return 0.0
    least_h = min([1 / resistance, *(side.h for side in sides if isinstance(side, Inflow))])
    return least_h / min(section.materials[wedge.material].k for wedge in run)


def _are_two_temperatures(sides: list[Law]) -> bool:
    temperatures = [temperatures_of(side)[:1] for side in sides]
    return len(sides) == 2 and all(temperatures) and temperatures[0] != temperatures[1]


def hot_touches_cold(section: Section, node: int, run: list[Wedge], sides: list[Law]) -> bool:
    """Whether the run's sides are fixed at two temperatures. A conductor may touch no such side."""
    first = run[0].first.boundary
    last = run[-1].last.boundary
    if first == last or not all(is_isothermal(side) for side in sides):
        return False
    if any(isinstance(side, Conductor) for side in sides):
        place = section.nodes[node]
        words = section.words
        raise GeometryError(
            f"'{first}' touches '{last}' at {section.frame.describe(place)}, so they are at one "
            f"{words.potential.name} and neither can have a {words.rate.name} of its own. "
            f"Part them with {with_article(words.sealed)} stretch, or give them one name.",
            point=section.frame.point(place),
        )
    if not any(map(formulas_of, sides)):
        return sides[0] != sides[1]

    at_node = []
    ranges: list[float] = []
    for name, side in zip((first, last), sides, strict=True):
        [temperature] = temperatures_of(side)
        at_node.append(local_values(section.frame, temperature, np.array([section.nodes[node]]))[0])
        ranges += range_along(section, str(name), temperature)
    return abs(at_node[0] - at_node[1]) > _MEANT_TO_MEET * (max(ranges) - min(ranges))


def _sets_a_flux(law: Law) -> bool:
    """Whether the law says what the flux is, and that is not zero."""
    match law:
        case Inflow():
            return law != SEALED
        case Fixed() | Conductor():
            return False
        case _:
            assert_never(law)


def _meets_surface_squarely(run: list[Wedge], sides: list[Law]) -> bool:
    """Whether one interface ends at right angles on a surface that has one law."""
    if len(run) != 2 or not sides or sides[0] != sides[1]:
        return False
    return all(abs(wedge.angle - math.pi / 2) < 1e-9 for wedge in run)


def _jump_in_curvature(run: list[Wedge]) -> float:
    """The change in curvature across a straight angle, times the length of its shorter side."""
    first = run[0].first.curve
    last = run[-1].last.curve
    jump = abs(_curvature(first) + _curvature(last))  # the two run opposite ways
    return jump * min(first_piece(first), first_piece(last))


def _curvature(curve: Curve) -> float:
    """The signed curvature at a curve's start."""
    if not isinstance(curve, Arc):
        return 0.0
    return cross(curve.u, curve.v) * (curve.sweep / abs(curve.velocity(0))) ** 3
