"""The stream function ψ, whose flux i∇ψ conserves heat exactly. It gives the lower bound.

Along the surface, with the solid on the left, ψ rises by the heat that enters. It is the sum of a
single-valued part, which takes no net heat through any piece, and of the `tubes`. Where heat is
generated, i∇ψ is only a part of the flux: see `generation`.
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
from .elements import Elements, stream_load
from .films import Exposed, given_heats
from .generation import Generation
from .joints import Joints
from .surface import Surface
from .system import Films, minimise
from .tubes import generation_tubes, lay_tubes
from .unknowns import FIXED, FREE, Unknowns, number_unknowns
from .varying import Held


def solve_stream(
    surface: Surface,
    elements: Elements,
    balance: Balance,
    exposed: Exposed,
    held: Held | None,
    joints: Joints | None,
    generation: Generation | None,
) -> tuple[Reals, Reals]:
    """The coefficients, (elements, functions), and the heat that enters through each piece."""
    section, mesh = surface.section, surface.mesh
    unknowns, given = _single_valued_part(surface, exposed, elements.order)
    given_tubes, free_tubes = lay_tubes(surface, balance)
    np.add.at(given, (given_tubes.element, given_tubes.vertex), given_tubes.weight)
    forces = _surface_forces(given.shape, exposed, held)
    body_load = None
    if generation:
        given[:, :3] += generation_tubes(surface, balance, generation)
        loaded = np.flatnonzero(generation.rates)
        body_load = stream_load(section, mesh, elements, loaded, generation.slopes)
        forces += body_load.outer
    drops = _temperature_drops(surface, balance)
    if not (drops.any() or given.any() or forces.any()):
        words = section.words
        raise GeometryError(
            f"No {words.flow} flows: no piece of the {words.solid} joins two different "
            f"{words.potential.name}s. Check for holes or slits that cut it right through."
        )

    first_tube = unknowns.count + unknowns.spread.count
    unknowns = replace(unknowns, spread=unknowns.spread + free_tubes)
    load = unknowns.gathered(forces) + np.append(np.zeros(first_tube), drops)
    outer, values = minimise(elements, _films(exposed, joints), unknowns, given, load)

    stream = elements.completed(outer, body_load)
    if section.axisymmetric:
        stream = axis.flattened(mesh, elements.order, stream)
    return stream, _heats(surface, balance, values[first_tube:])


def _surface_forces(shape: tuple[int, ...], exposed: Exposed, held: Held | None) -> Reals:
    """What drives ψ's coefficients, beyond the one temperature that each piece may have."""
    forces = np.zeros(shape)
    if len(exposed):
        of_flux = exposed.flux * exposed.sides.areas * exposed.resistances
        exposed.sides.add_load(forces, exposed.sides.stream_forces(exposed.ambient + of_flux))
    if held:
        held.sides.add_load(forces, held.sides.stream_forces(held.coefficients @ held.sides.values))
    return forces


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


def _films(exposed: Exposed, joints: Joints | None) -> Films | None:
    """The matrices of the energy that the heat loses in crossing the films and the joints."""
    films = exposed.sides.stream_films(exposed.resistances) if len(exposed) else None
    if not joints:
        return films
    return films + joints.stream_films() if films else joints.stream_films()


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
        along = exposed.sides
        slope = np.where(exposed.h > 0, 0, exposed.flux) * along.areas * along.forward
        given[along.element[:, None], along.columns[:, 2:]] = basis.fit_side(order, slope)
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
