"""The stream function ψ, whose flux i∇ψ conserves heat exactly. It gives the lower bound.

Along the surface, with the solid on the left, ψ rises by the heat that enters. It is the sum of a
single-valued part, which takes no net heat through any piece, and of the `tubes`.
"""

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np

from ..arrays import Reals
from ..errors import GeometryError
from ..geometry.layers import AXIS
from ..mesh import basis
from ..problem.laws import temperature_of
from . import axis
from .balance import GIVEN, Balance, has_free_heat
from .elements import Elements
from .films import Exposed, given_heats
from .surface import Surface
from .system import Films, minimise
from .tubes import lay_tubes
from .unknowns import FIXED, FREE, Unknowns, number_unknowns


def solve_stream(
    surface: Surface, elements: Elements, exposed: Exposed, order: int, balance: Balance
) -> tuple[Reals, Reals]:
    """The coefficients, (elements, functions), and the heat that enters through each piece."""
    unknowns, given = _single_valued_part(surface, exposed, order)
    given_tubes, free_tubes = lay_tubes(surface, balance)
    np.add.at(given, (given_tubes.element, given_tubes.vertex), given_tubes.weight)
    drops = _temperature_drops(surface, balance)
    if not (drops.any() or given.any()):
        words = surface.section.words
        raise GeometryError(
            f"No {words.flow} flows: no piece of the {words.solid} joins two different "
            f"{words.potential.name}s. Check for holes or slits that cut it right through."
        )

    first_tube = unknowns.count + unknowns.spread.count
    unknowns = replace(unknowns, spread=unknowns.spread + free_tubes)
    load = np.append(np.zeros(first_tube), drops)
    films = _films(surface, exposed, order) if len(exposed) else None
    outer, values = minimise(elements, films, unknowns, given, load)

    stream = elements.completed(outer)
    if surface.section.axisymmetric:
        stream = axis.flattened(surface.mesh, order, stream)
    return stream, _heats(surface, balance, values[first_tube:])


def _temperature_drops(surface: Surface, balance: Balance) -> Reals:
    """For each unknown heat rate, the temperature difference that drives it round its circuit."""
    drops = np.zeros(balance.unknowns)
    for n, rate in balance.rates.items():
        temperature = temperature_of(surface.pieces[n].stream_law) or 0.0
        for unknown, factor in rate.items():
            if unknown != GIVEN:
                drops[unknown] += factor * temperature
    return drops


def _heats(surface: Surface, balance: Balance, found: Reals) -> Reals:
    values = dict(enumerate(found)) | {GIVEN: 1.0}
    heats = np.zeros(len(surface.pieces))
    for n, rate in balance.rates.items():
        heats[n] = sum(factor * values[unknown] for unknown, factor in rate.items())
    return heats


def _films(surface: Surface, exposed: Exposed, order: int) -> Films:
    """The matrices of the energy that the heat loses in crossing the films."""
    films = exposed.films(exposed.slopes, exposed.resistances)
    if not surface.section.axisymmetric:
        return films
    projections = axis.side_projections(order, surface.radii[exposed.sides] == 0)
    return replace(films, matrices=projections.swapaxes(1, 2) @ films.matrices @ projections)


def _single_valued_part(surface: Surface, exposed: Exposed, order: int) -> tuple[Unknowns, Reals]:
    """Its unknowns, and its given coefficients: (elements, 3·order).

    Each loop has one constant. To it are tied the ends of the loop's pieces, and the whole of
    those whose flux is given.
    """
    mesh = surface.mesh
    constants = _loop_constants(surface)
    sides = mesh.sides[surface.element, surface.side]
    heats = given_heats(surface, exposed)
    ties = np.full(mesh.vertex_count, FREE)
    vertex_value = np.zeros(mesh.vertex_count)
    side_is_free = np.ones(mesh.side_count, dtype=bool)
    for piece in surface.pieces:
        vertices = surface.start[piece.sides]
        ties[vertices[0]] = constants[piece.loop]
        if not has_free_heat(piece):
            ties[vertices] = constants[piece.loop]
            side_is_free[sides[piece.sides]] = False
            # The piece's tube brings all its heat in by the first side. This spreads it along.
            so_far = np.cumsum(heats[piece.sides])
            vertex_value[vertices[1:]] = so_far[:-1] - so_far[-1]

    given = np.zeros((len(mesh), 3 * order))
    given[:, :3] = vertex_value[mesh.vertices]
    if len(exposed):
        slope = exposed.flux * exposed.areas * surface.forward[exposed.sides, None]
        given[exposed.element[:, None], exposed.columns[:, 2:]] = basis.fit_side(order, slope)
    return number_unknowns(mesh, order, ties, side_is_free), given


def _loop_constants(surface: Surface) -> dict[int, int]:
    """A number for each loop's constant. A constant carries no heat, so one in each solid is FIXED.

    That is the longest loop, or the one on the axis, where ψ is so stiff that a free constant would
    cost the digits.
    """
    lengths: dict[int, float] = defaultdict(float)
    for piece in surface.pieces:
        lengths[piece.loop] += math.inf if piece.name == AXIS else piece.size
    by_length = sorted(surface.pieces, key=lambda piece: lengths[piece.loop])
    longest = {piece.component: piece.loop for piece in by_length}
    fixed = dict.fromkeys(longest.values(), FIXED)
    others = [loop for loop in lengths if loop not in fixed]
    return fixed | {loop: n for n, loop in enumerate(others)}
