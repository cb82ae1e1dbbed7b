"""The stream function ψ, whose flux i∇ψ conserves heat exactly. Its energy bounds the truth from below.

Along the surface, with the solid on the left, ψ rises by the heat that enters. It has no single value round a
heated hole, so it is a single-valued part, which takes no net heat through any piece, plus a *tube* for each piece:
a chain of elements that carries that piece's heat to the first piece of the same solid.
"""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from ..arrays import Reals
from ..errors import GeometryError
from ..geometry.layers import AXIS
from ..mesh import basis
from ..problem import HeatFlux, Insulated, driving_temperature
from . import axis
from .balance import GIVEN, Balance
from .elements import Elements
from .films import Exposed
from .surface import Surface
from .system import Films, minimise
from .unknowns import FIXED, FREE, Spread, Unknowns, number_unknowns


def side_heats(surface: Surface, exposed: Exposed) -> Reals:
    """The heat that a given flux brings through each surface side."""
    heats = np.zeros(len(surface.element))
    heats[exposed.sides] = (exposed.flux * exposed.areas) @ exposed.weights
    return heats


def solve_stream(
    surface: Surface, elements: Elements, exposed: Exposed, order: int, balance: Balance
) -> tuple[Reals, Reals]:
    """The coefficients in each element, and the heat that enters through each piece."""
    unknowns, given = _single_valued_part(surface, exposed, order)
    rows = [
        (element, vertex, unknown, sign * factor)
        for n, steps in _tubes(surface, balance).items()
        for unknown, factor in balance.rates[n].items()
        for element, vertex, sign in steps
    ]
    table = np.array(rows).reshape(-1, 4)
    (element, vertex, column), weight = table[:, :3].astype(int).T, table[:, 3]
    known = column == GIVEN
    np.add.at(given, (element[known], vertex[known]), weight[known])
    load = np.zeros(balance.unknowns + 1)
    for n, rate in balance.rates.items():
        for unknown, factor in rate.items():
            load[unknown] += factor * (driving_temperature(surface.pieces[n].condition) or 0.0)
    if not (load[:GIVEN].any() or given.any()):
        raise GeometryError(
            "No heat flows: no piece of the solid joins two different temperatures. "
            "Check for holes or slits that cut it right through."
        )
    tubes = Spread(
        element[~known], vertex[~known], column[~known], weight[~known], balance.unknowns
    )
    before = unknowns.count + unknowns.spread.count
    unknowns, load = (
        replace(unknowns, spread=unknowns.spread + tubes),
        np.append(np.zeros(before), load[:GIVEN]),
    )
    films = _films(surface, exposed, order) if len(exposed.sides) else None
    outer, values = minimise(elements.stiffness(), films, unknowns, given, load)
    strengths = np.append(values[before:], 1.0)
    heats = np.zeros(len(surface.pieces))
    for n, rate in balance.rates.items():
        heats[n] = sum(factor * strengths[unknown] for unknown, factor in rate.items())
    stream = elements.completed(outer)
    return axis.flattened(surface.mesh, order, stream) if surface.axisymmetric else stream, heats


def _films(surface: Surface, exposed: Exposed, order: int) -> Films:
    """The matrices of the energy that the heat loses in crossing the films."""
    films = exposed.films(exposed.slopes, exposed.resistances)
    if not surface.axisymmetric:
        return films
    projections = axis.side_projections(order, surface.radii[exposed.sides] == 0)
    return replace(films, matrices=projections.swapaxes(1, 2) @ films.matrices @ projections)


def _single_valued_part(surface: Surface, exposed: Exposed, order: int) -> tuple[Unknowns, Reals]:
    """Tie to one constant for each loop its insulated sides, its sides of given flux, and the ends of its pieces."""
    mesh, constants = surface.mesh, _loop_constants(surface)
    ties, vertex_value = np.full(mesh.vertex_count, FREE), np.zeros(mesh.vertex_count)
    side_is_free = np.ones(mesh.side_count, dtype=bool)
    sides = mesh.sides[surface.element, surface.side]
    heats = side_heats(surface, exposed)
    for piece in surface.pieces:
        ties[surface.start[piece.sides.start]] = constants[piece.loop]
        if isinstance(piece.condition, Insulated | HeatFlux):
            ties[surface.start[piece.sides]] = constants[piece.loop]
            side_is_free[sides[piece.sides]] = False
        if isinstance(piece.condition, HeatFlux):
            # Its tube brings all the heat in by the first side; this spreads it along the piece.
            so_far = np.cumsum(heats[piece.sides])
            vertex_value[surface.start[piece.sides][1:]] = so_far[:-1] - so_far[-1]
    given = np.zeros((len(mesh), 3 * order))
    given[:, :3] = vertex_value[mesh.vertices]
    if len(exposed.sides):
        slope = exposed.flux * exposed.areas * surface.forward[exposed.sides, None]
        given[exposed.element[:, None], exposed.columns[:, 2:]] = basis.fit_side(order, slope)
    return number_unknowns(mesh, order, ties, side_is_free), given


def _loop_constants(surface: Surface) -> dict[int, int]:
    """Numbers the loops. A constant carries no heat, so one is FIXED in each solid.

    That is its longest loop, or the one on the axis, where ψ is so stiff that a free constant would cost the digits.
    """
    lengths: dict[int, float] = defaultdict(float)
    for piece in surface.pieces:
        lengths[piece.loop] += (
            np.inf if piece.name == AXIS else piece.sides.stop - piece.sides.start
        )
    longest = {
        piece.component: piece.loop
        for piece in sorted(surface.pieces, key=lambda piece: lengths[piece.loop])
    }
    fixed = dict.fromkeys(longest.values(), FIXED)
    return fixed | {loop: n for n, loop in enumerate(loop for loop in lengths if loop not in fixed)}


def _tubes(surface: Surface, balance: Balance) -> dict[int, list[tuple[int, int, float]]]:
    """For each piece but its solid's root, the (element, vertex, sign) of the vertex functions that carry unit heat."""
    mesh, pieces = surface.mesh, surface.pieces
    by_size = sorted(balance.rates, key=lambda n: pieces[n].sides.stop - pieces[n].sides.start)
    roots = {
        pieces[n].component: n for n in by_size if not isinstance(pieces[n].condition, HeatFlux)
    }
    exits = {
        element: side
        for sides in (pieces[n].sides for n in roots.values())
        for element, side in zip(
            surface.element[sides].tolist(), surface.side[sides].tolist(), strict=True
        )
    }
    _, way_out = mesh.towards(exits)
    way_out[list(exits)] = list(exits.values())
    tubes = {}
    for n in balance.rates.keys() - set(roots.values()):
        if pieces[n].component in balance.idle:
            continue
        first = pieces[n].sides.start
        place, steps = 3 * int(surface.element[first]) + int(surface.side[first]), []
        while place >= 0:
            element, entry = divmod(place, 3)
            vertex = 3 - entry - int(way_out[element])
            steps.append(
                (
                    element,
                    vertex,
                    mesh.handedness[element] * (1 if vertex == (entry + 2) % 3 else -1),
                )
            )
            place = int(mesh.facing[element, way_out[element]])
        tubes[n] = steps
    return tubes
