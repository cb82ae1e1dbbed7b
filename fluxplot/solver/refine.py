"""Solve, and refine where the two fields disagree, until the bounds close or the budget is spent."""

import logging
import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Indices, Reals, cross
from ..errors import GeometryError
from ..geometry.section import Section
from ..mesh import basis
from ..mesh.corners import Corner, find_corners
from ..mesh.far_edges import with_even_far_edges
from ..mesh.mesh import Mesh, make_mesh
from ..mesh.plan import AT_INFINITY, BY_THE_GAP, MAX_RINGS, PLAIN, Plan, first_plan, max_layers
from .energies import FoldedElementError
from .fields import Fields, solve_fields
from .surface import Units

MAX_ORDER = 14
MAX_PASSES = 12
MAX_ENTRIES = 36_000_000  # in all the element matrices; keeps a solve under 2 GiB
MAX_WORK = 2 * MAX_ENTRIES  # no new pass starts after these, in all; that is a minute or two
MAX_ANISOTROPY = 1e12
_MOST_ASPECT = 1e7
GAIN_PER_ORDER = 8.0

log = logging.getLogger("fluxplot")


@dataclass(frozen=True)
class Result:
    """`width` is upper − lower over the energy. `clashes` are the nodes where hot touches cold."""

    fields: Fields
    width: float
    clashes: tuple[int, ...]


def solve_section(
    section: Section, units: Units, tolerance: float, extra_order: int = 0, passes: int = MAX_PASSES
) -> Result:
    """The best result reached, whether or not it meets the tolerance."""
    _refuse_extreme_anisotropy(section)
    section = with_even_far_edges(section)
    corners = find_corners(section)
    tolerance = max(tolerance, 2e-13)  # rounding leaves more than this
    plan = first_plan(section, corners, tolerance, units.metres, extra_order)
    clashes = tuple(
        node for node, corner in corners.items() if corner.clash and not corner.is_pinpoint
    )
    pinpoints = [node for node, corner in corners.items() if corner.is_pinpoint]
    best: Result | None = None
    stalls = work = 0
    for count in range(1, passes + 1):
        mesh = make_mesh(section, corners, plan)
        affordable = math.isqrt(MAX_ENTRIES // (9 * len(mesh)))
        if best and (affordable < best.fields.order or work > MAX_WORK):
            break
        plan = replace(plan, order=max(2, min(plan.order, affordable)), is_layered=mesh.is_layered)
        work += 9 * len(mesh) * plan.order**2
        log.info("pass %d: %d elements of order %d", count, len(mesh), plan.order)
        try:
            fields = solve_fields(section, mesh, plan.order, units, tolerance)
        except FoldedElementError as folded:
            [elements] = folded.args
            plan = _narrowed(
                mesh,
                _subdivided(section, mesh, plan, elements),
                np.bincount(elements, None, len(mesh)),
            )
            continue
        except np.linalg.LinAlgError:  # rounding has made the equations singular
            break
        fields = _with_pinpoints(fields, pinpoints)
        gap, energy = _measures(fields, clashes)
        infinite = bool(clashes) or fields.surface.endless_clash
        width = (gap.sum() if infinite else max(gap.sum(), fields.upper - fields.lower)) / energy
        stalls = stalls + 1 if best and not width < 0.7 * best.width else 0
        if best is None or width < best.width:
            best = Result(fields, float(width), clashes)
        if (
            width <= tolerance or stalls == 2 or width > 100 * best.width
        ):  # then rounding has taken over
            break
        if gap.sum() < 0.1 * width * energy or _is_beyond_rounding(
            fields
        ):  # no finer mesh would help
            break
        plan, last = (
            _refined(fields, corners, plan, gap / (tolerance * energy), affordable, stalls > 0),
            plan,
        )
        if plan == last:
            break
    if best is None or not math.isfinite(best.width):
        raise GeometryError(
            "The section has a feature too fine to mesh. Remove slivers and hairline gaps."
        )
    return best


def _refuse_extreme_anisotropy(section: Section) -> None:
    for material in (section.materials[n] for n in section.materials_in_use):
        ratio = max(material.k1 / material.k2, material.k2 / material.k1)
        if ratio > 1.001 * MAX_ANISOTROPY:
            raise GeometryError(
                f"The anisotropy of k = [{material.k1:g}, {material.k2:g}] is over the limit: a ratio of {ratio:.3g}, "
                f"where {MAX_ANISOTROPY:g} is the most that floating point can solve. Raise the smaller of the two."
            )


def _is_beyond_rounding(fields: Fields) -> bool:
    """Whether some elements are so slender that their matrices have no digits left."""
    mesh = fields.mesh
    skew = np.array([material.skew for material in fields.section.materials])[mesh.material, None]
    sides = mesh.corners - mesh.corners[:, [1, 2, 0]]
    sides = sides + skew * sides.conj()
    too_slender = abs(sides).max(axis=1) ** 2 > _MOST_ASPECT * abs(cross(sides[:, 0], sides[:, 1]))
    return bool((too_slender & (mesh.focus == PLAIN) & (mesh.curve == 0)).any())


def _with_pinpoints(fields: Fields, nodes: list[int]) -> Fields:
    """Allow for the tips that the mesh leaves out. Each holds less than half the energy of the layer round it."""
    if not nodes:
        return fields
    last_layers = np.isin(fields.mesh.focus, nodes) & (fields.mesh.from_tip == 1)
    return replace(fields, upper=fields.upper + 10 * float(fields.energy[last_layers].sum()))


def _measures(fields: Fields, clashes: tuple[int, ...]) -> tuple[Reals, float]:
    """The gaps that count, and the energy to measure them by. Where hot meets cold neither has a limit."""
    mesh = fields.mesh
    foci = [*clashes, *([AT_INFINITY] if fields.surface.endless_clash else [])]
    if not foci:
        return fields.gap, float(fields.energy.sum())
    endless = np.isin(mesh.focus, foci)
    by_the_gap = endless & (mesh.from_tip <= np.where(mesh.focus == AT_INFINITY, 2, BY_THE_GAP))
    return np.where(by_the_gap, 0, fields.gap), float(fields.energy[~endless].sum())


def _refined(
    fields: Fields,
    corners: Mapping[int, Corner],
    plan: Plan,
    excess: Reals,
    affordable: int,
    stalled: bool,
) -> Plan:
    """`excess` is each element's gap, in units of the whole gap allowed."""
    mesh = fields.mesh
    at_tip = (mesh.focus != PLAIN) & (mesh.from_tip <= (mesh.focus == AT_INFINITY))
    in_tips, falls = (
        np.bincount(mesh.focus - AT_INFINITY, np.where(at_tip, excess, 0)),
        _falls(fields),
    )
    plan, excess = (
        _deepened(fields.section, corners, plan, in_tips, falls),
        np.where(at_tip, 0, excess),
    )
    # An error in a tip spills over into the rest, and far if the energy falls slowly.
    if excess.sum() < max(0.6, in_tips @ np.where((falls > 0.8) & (in_tips > 0.3), 100, 0.05)):
        return plan
    # Where a few elements hold the error, split them; where it is spread, raise the order.
    plain = np.flatnonzero(mesh.focus == PLAIN)
    ranked = plain[np.argsort(-excess[plain])]
    worst = ranked[: max(1, len(mesh) // 8)]
    top = min(MAX_ORDER, affordable, plan.order + 4)
    spread = excess.sum() - excess[worst].sum()
    steps = max(
        0, min(top - plan.order, math.ceil(math.log(max(spread, 1e-9) / 0.3, GAIN_PER_ORDER)))
    )
    # Splitting a long element does not always leave better ones, so layers count on the order.
    if mesh.is_layered or (len(mesh) < 500 and excess.sum() < 0.5 * GAIN_PER_ORDER**2):
        steps = max(
            steps, min(top - plan.order, math.ceil(math.log(excess.sum() / 0.4, GAIN_PER_ORDER)))
        )
    # After a pass that gained little, do not count on the order: split as if it stayed.
    left = np.cumsum(excess[ranked][::-1])[::-1] / GAIN_PER_ORDER ** (0 if stalled else steps)
    marked = ranked[left > 0.4]
    plan = replace(plan, order=plan.order + steps)
    if plan.order >= min(MAX_ORDER, affordable) - 1:
        plan = _narrowed(mesh, plan, excess / GAIN_PER_ORDER**steps)
    plan, marked = _with_new_fans(fields, corners, plan, marked)
    return _subdivided(fields.section, mesh, plan, marked)


def _falls(fields: Fields) -> Reals:
    """For each focus, counted from AT_INFINITY: the energy of a layer near the tip over that of the one before."""
    mesh = fields.mesh
    inner, outer = (
        np.bincount(mesh.focus - AT_INFINITY, fields.energy * (mesh.from_tip == n)) for n in (1, 2)
    )
    return np.clip(
        np.divide(inner, outer, out=np.full(len(inner), 0.2), where=outer > 0), 0.05, 0.97
    )


def _deepened(
    section: Section, corners: Mapping[int, Corner], plan: Plan, errors: Reals, falls: Reals
) -> Plan:
    """Add layers and rings, at the rate by which the energy falls from one to the next."""
    ranked = np.argsort(errors)
    wanting = ranked[np.cumsum(errors[ranked]) > 0.3]
    layers, rings = dict(plan.layers), plan.rings
    for n in wanting.tolist():
        more = max(1, math.ceil(math.log(0.1 / len(wanting) / errors[n]) / math.log(falls[n])))
        if (node := n + AT_INFINITY) == AT_INFINITY:
            rings = min(MAX_RINGS, rings + min(more, 4 if section.is_strip else 12))
        else:
            # In one material a slow fall soon ends: where convection, say, stops acting like a fixed temperature.
            most = 120 if len({wedge.first.material for wedge in corners[node].wedges}) > 1 else 8
            layers[node] = min(max_layers(corners[node]), layers[node] + min(more, most))
    return replace(plan, layers=layers, rings=rings)


def _narrowed(mesh: Mesh, plan: Plan, excess: Reals) -> Plan:
    """Halve the sectors of the fans, or of the rings, whose elements have an `excess`."""
    errors = np.bincount(mesh.focus - AT_INFINITY, excess * (mesh.focus != PLAIN))
    foci = (np.flatnonzero(errors > 0.1) + AT_INFINITY).tolist()
    return replace(
        plan, splits={**plan.splits, **{focus: 2 * plan.splits.get(focus, 1) for focus in foci}}
    )


def _with_new_fans(
    fields: Fields, corners: Mapping[int, Corner], plan: Plan, marked: Indices
) -> tuple[Plan, Indices]:
    """Grade towards the bare corners of marked elements, and return the elements that have none."""
    bare = {
        fields.section.nodes[n]: n
        for n, c in corners.items()
        if n not in plan.layers and c.strength
    }
    places = fields.mesh.anchor[marked, None] + fields.mesh.corners[marked]
    keys = {_key(z): node for z, node in bare.items()}
    found = [[keys[key] for z in row if (key := _key(z)) in keys] for row in places.tolist()]
    layers = {**plan.layers, **{node: 1 for nodes in found for node in nodes}}
    return replace(plan, layers=layers), marked[[not nodes for nodes in found]]


def _key(z: complex) -> tuple[float, float]:
    return round(z.real, 12), round(z.imag, 12)


def _subdivided(section: Section, mesh: Mesh, plan: Plan, marked: Indices) -> Plan:
    """Put a vertex in the middle of each side of the marked elements."""
    marked = marked[mesh.focus[marked] == PLAIN]
    if not len(marked):
        return plan
    middles = mesh.places(marked, basis.CORNERS[None, basis.SIDES].mean(axis=2))
    edge, facing = mesh.edge[marked], mesh.facing[marked]
    cuts = defaultdict(list, {n: list(stops) for n, stops in plan.cuts.items()})
    once = np.zeros(edge.size, dtype=bool)
    once[np.unique(mesh.sides[marked], return_index=True)[1]] = True
    once = once.reshape(edge.shape)
    for n, z in zip(
        edge[once & (edge >= 0)].tolist(), middles[once & (edge >= 0)].tolist(), strict=True
    ):
        cuts[n].append(section.edges[n].curve.nearest(z))
    inner = once & (edge < 0) & (facing >= 0) & (mesh.focus[facing // 3] == PLAIN)
    centers = mesh.places(marked[~inner.any(axis=1)], np.array([[(1 + 1j) / 3]]))[:, 0]
    points = (*plan.points, *middles[inner].tolist(), *centers.tolist())
    return replace(plan, cuts={n: tuple(stops) for n, stops in cuts.items()}, points=points)
