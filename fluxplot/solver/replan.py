"""Plan the next mesh from the elements' shares of the gap: more layers, a higher order, or splits.

An *excess* is a gap in units of the whole gap allowed, so the aim is to bring their sum under 1.
A *focus* is the node of a fan, or AT_INFINITY; arrays by focus count from AT_INFINITY.
"""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ..arrays import Indices, Reals
from ..geometry.section import Section
from ..mesh import basis
from ..mesh.corners import Corner
from ..mesh.mesh import Mesh
from ..mesh.plan import AT_INFINITY, MAX_RINGS, PLAIN, Plan, max_layers
from .fields import Fields

MAX_ORDER = 14
GAIN_PER_ORDER = 8.0

_MOST_ORDER_STEPS = 4
_SMALL_MESH = 500  # elements; with fewer, a higher order costs less than another pass
_SIDE_MIDDLES = basis.CORNERS[None, basis.SIDES].mean(axis=2)
_CENTROID = np.array([[(1 + 1j) / 3]])


def refined_plan(
    fields: Fields,
    corners: Mapping[int, Corner],
    plan: Plan,
    excess: Reals,
    affordable_order: int,
    stalled: bool,
) -> Plan:
    """`excess` is each element's. After a `stalled` pass, a higher order is not counted on."""
    mesh = fields.mesh
    tip_depth = np.where(mesh.focus == AT_INFINITY, 1, 0)
    at_tip = (mesh.focus != PLAIN) & (mesh.from_tip <= tip_depth)
    in_tips = _by_focus(mesh, np.where(at_tip, excess, 0))
    falls = _falls(fields)
    plan = _deepened(fields.section, corners, plan, in_tips, falls)

    # An error in a tip spills over into the rest, and far if the energy falls slowly.
    excess = np.where(at_tip, 0, excess)
    spill = in_tips @ np.where((falls > 0.8) & (in_tips > 0.3), 100, 0.05)
    if excess.sum() < max(0.6, spill):
        return plan

    # Where the error is spread, raise the order. Where a few elements hold it, split them.
    plain = np.flatnonzero(mesh.focus == PLAIN)
    worst_first = plain[np.argsort(-excess[plain])]
    highest = min(MAX_ORDER, affordable_order)
    steps = _order_steps(mesh, excess, worst_first)
    steps = max(0, min(steps, _MOST_ORDER_STEPS, highest - plan.order))
    gain = GAIN_PER_ORDER**steps
    from_here_on = np.cumsum(excess[worst_first][::-1])[::-1]
    marked = worst_first[from_here_on / (1 if stalled else gain) > 0.4]

    plan = replace(plan, order=plan.order + steps)
    if plan.order >= highest - 1:
        plan = _narrowed(mesh, plan, excess / gain)
    plan, marked = _with_new_fans(fields, corners, plan, marked)
    return _subdivided(fields.section, mesh, plan, marked)


def unfolded_plan(section: Section, mesh: Mesh, plan: Plan, folded: Indices) -> Plan:
    """A plan with smaller elements in place of those that turned over."""
    plan = _subdivided(section, mesh, plan, folded)
    return _narrowed(mesh, plan, np.bincount(folded, minlength=len(mesh)))


def _by_focus(mesh: Mesh, values: Reals) -> Reals:
    return np.bincount(mesh.focus - AT_INFINITY, values)


def _order_steps(mesh: Mesh, excess: Reals, worst_first: Indices) -> int:
    """By how much to raise the order, for what splitting the worst elements would leave."""
    total = excess.sum()
    spread = total - excess[worst_first[: max(1, len(mesh) // 8)]].sum()
    steps = math.ceil(math.log(max(spread, 1e-9) / 0.3, GAIN_PER_ORDER))
    is_nearly_there = len(mesh) < _SMALL_MESH and total < 0.5 * GAIN_PER_ORDER**2
    # Splitting a long element does not always leave better ones, so layers count on the order.
    if mesh.is_layered or is_nearly_there:
        steps = max(steps, math.ceil(math.log(total / 0.4, GAIN_PER_ORDER)))
    return steps


def _falls(fields: Fields) -> Reals:
    """For each focus, the energy of a layer near the tip over that of the layer round it."""
    mesh = fields.mesh
    inner = _by_focus(mesh, fields.energy * (mesh.from_tip == 1))
    outer = _by_focus(mesh, fields.energy * (mesh.from_tip == 2))
    ratios = np.divide(inner, outer, out=np.full(len(inner), 0.2), where=outer > 0)
    return np.clip(ratios, 0.05, 0.97)


def _deepened(
    section: Section, corners: Mapping[int, Corner], plan: Plan, in_tips: Reals, falls: Reals
) -> Plan:
    """Add layers and rings, at the rate by which the energy falls from one to the next."""
    least_first = np.argsort(in_tips)
    wanting = least_first[np.cumsum(in_tips[least_first]) > 0.3]
    layers = dict(plan.layers)
    rings = plan.rings
    for n in wanting.tolist():
        aim = 0.1 / len(wanting)
        more = max(1, math.ceil(math.log(aim / in_tips[n]) / math.log(falls[n])))
        focus = n + AT_INFINITY
        if focus == AT_INFINITY:
            rings = min(MAX_RINGS, rings + min(more, 4 if section.is_strip else 12))
            continue
        # In one material a slow fall soon ends: where a film, say, no longer acts as if fixed.
        # So it does where a joint begins to act as a crack.
        materials = {wedge.first.material for wedge in corners[focus].wedges}
        has_joint = any(spoke.contact for spoke in corners[focus].spokes)
        more = min(more, 120 if len(materials) > 1 and not has_joint else 8)
        layers[focus] = min(max_layers(corners[focus]), layers[focus] + more)
    return replace(plan, layers=layers, rings=rings)


def _narrowed(mesh: Mesh, plan: Plan, excess: Reals) -> Plan:
    """Halve the sectors of the fans, or of the rings, whose elements have an `excess`."""
    in_foci = _by_focus(mesh, excess * (mesh.focus != PLAIN))
    splits = dict(plan.splits)
    for focus in (np.flatnonzero(in_foci > 0.1) + AT_INFINITY).tolist():
        splits[focus] = 2 * splits.get(focus, 1)
    return replace(plan, splits=splits)


def _with_new_fans(
    fields: Fields, corners: Mapping[int, Corner], plan: Plan, marked: Indices
) -> tuple[Plan, Indices]:
    """A plan that grades towards the bare corners of marked elements; and those that have none."""
    bare = {
        _rounded(fields.section.nodes[node]): node
        for node, corner in corners.items()
        if node not in plan.layers and corner.strength
    }
    vertices = fields.mesh.anchor[marked, None] + fields.mesh.corners[marked]
    layers = dict(plan.layers)
    has_none = []
    for row in vertices.tolist():
        nodes = [bare[place] for place in map(_rounded, row) if place in bare]
        layers.update(dict.fromkeys(nodes, 1))
        has_none.append(not nodes)
    return replace(plan, layers=layers), marked[np.array(has_none, dtype=bool)]


def _rounded(z: complex) -> tuple[float, float]:
    return round(z.real, 12), round(z.imag, 12)


def _subdivided(section: Section, mesh: Mesh, plan: Plan, marked: Indices) -> Plan:
    """Put a vertex in the middle of each side of the marked elements."""
    marked = marked[mesh.focus[marked] == PLAIN]
    if not len(marked):
        return plan
    middles = mesh.places(marked, _SIDE_MIDDLES)  # (marked, 3), as are the masks below
    edge = mesh.edge[marked]
    facing = mesh.facing[marked]
    _, first_mentions = np.unique(mesh.sides[marked], return_index=True)
    is_first = np.zeros(edge.shape, dtype=bool)
    is_first.flat[first_mentions] = True

    on_edge = is_first & (edge >= 0)
    cuts = defaultdict(tuple, plan.cuts)
    for n, z in zip(edge[on_edge].tolist(), middles[on_edge].tolist(), strict=True):
        cuts[n] += (section.edges[n].curve.nearest(z),)

    is_inner = is_first & (edge < 0) & (facing >= 0) & (mesh.focus[facing // 3] == PLAIN)
    centroids = mesh.places(marked[~is_inner.any(axis=1)], _CENTROID)[:, 0]
    points = (*plan.points, *middles[is_inner].tolist(), *centroids.tolist())
    return replace(plan, cuts=dict(cuts), points=points)
