"""The solid round a node: the spokes that leave it, and the wedges between them."""

import cmath
import math
from collections import defaultdict
from dataclasses import dataclass

from ..geometry.curves import Arc, Curve
from ..geometry.section import VOID, Section
from ..problem.laws import Inflow, Law, law_of
from .skew import seen

PIECE = math.radians(30)  # the most that one side of an element may turn
CUSP = 1e-4  # radians: a narrower wedge lies between curves that are tangent
SHARP = math.radians(40)  # the triangulator would refine a sharper corner without end
_A_LITTLE_WAY = 1e-2  # of the shortest spoke: far enough along to tell tangent curves apart


@dataclass(frozen=True)
class Spoke:
    """An edge as it leaves a node, with the material anticlockwise of it.

    `forward` is whether the edge starts at the node; `curve` always does.
    """

    edge: int
    forward: bool
    curve: Curve
    material: int
    boundary: str | None  # None on an interface
    contact: float = 0.0  # the resistance, if it is a joint

    @property
    def end(self) -> int:
        """The end of the edge that is at the node: 0 for its start, 1 for its end."""
        return 0 if self.forward else 1


@dataclass(frozen=True)
class Wedge:
    """The solid between two spokes. Its angle is measured where its material is isotropic."""

    first: Spoke
    last: Spoke
    angle: float
    clash: bool = False  # hot touches cold across it

    @property
    def material(self) -> int:
        return self.first.material


def spokes_by_node(section: Section) -> dict[int, list[Spoke]]:
    """The spokes of every node, in no order."""
    spokes: dict[int, list[Spoke]] = defaultdict(list)
    for number, edge in enumerate(section.edges):
        backwards = edge.curve.reversed()
        kind = (edge.boundary, edge.contact)
        spokes[edge.start].append(Spoke(number, True, edge.curve, edge.left, *kind))
        spokes[edge.end].append(Spoke(number, False, backwards, edge.right, *kind))
    return spokes


def wedges_between(section: Section, spokes: list[Spoke], shortest: float) -> list[Wedge]:
    """The wedges of solid round a node, anticlockwise. `shortest` is the least `first_piece`."""
    distance = _A_LITTLE_WAY * shortest
    spokes = sorted(spokes, key=lambda spoke: cmath.phase(_heading(spoke.curve, distance)))
    wedges = []
    for first, last in zip(spokes, spokes[1:] + spokes[:1], strict=True):
        if first.material != VOID:
            skew = section.materials[first.material].skew
            wedges.append(Wedge(first, last, _angle(first, last, skew, distance)))
    return wedges


def joined_runs(wedges: list[Wedge], across_joints: bool = False) -> list[list[Wedge]]:
    """The wedges in runs, within which there are only interfaces; joints, only if asked."""

    def starts_a_run(wedge: Wedge) -> bool:
        is_parted = bool(wedge.first.contact) and not across_joints
        return wedge.first.boundary is not None or is_parted

    start = next((n for n, wedge in enumerate(wedges) if starts_a_run(wedge)), 0)
    runs: list[list[Wedge]] = []
    for wedge in wedges[start:] + wedges[:start]:
        if runs and not starts_a_run(wedge):
            runs[-1].append(wedge)
        else:
            runs.append([wedge])
    return runs


def laws_beside(section: Section, run: list[Wedge]) -> list[Law]:
    """Those on a run's first and last spokes; none if it goes right round. A joint is a film."""
    laws: list[Law] = []
    for spoke in (run[0].first, run[-1].last):
        if spoke.boundary is not None:
            laws.append(law_of(section.conditions[spoke.boundary]))
        elif spoke.contact:
            laws.append(Inflow(h=1 / spoke.contact))
    return laws


def first_piece(curve: Curve) -> float:
    """The distance from a curve's start to where it has turned by up to two PIECEs."""
    s = 1.0
    while turning(curve, 0, s) > 2 * PIECE:
        s /= 2
    return abs(curve.at(s) - curve.start)


def turning(curve: Curve, s0: float, s1: float) -> float:
    """How far a stretch turns, in direction or round its centre, whichever is more."""
    if not isinstance(curve, Arc):
        return 0.0
    round_center = abs(curve.sweep * (s1 - s0))
    if curve.is_circular:
        return round_center
    in_direction = abs(cmath.phase(curve.velocity(s1) / curve.velocity(s0)))
    return max(round_center, in_direction)


def _heading(curve: Curve, distance: float) -> complex:
    """The direction to the point this far along, which tells tangent curves apart."""
    s = distance / abs(curve.velocity(0))
    return curve.velocity(s / 2)


def _angle(first: Spoke, last: Spoke, skew: complex, distance: float) -> float:
    """The angle from one spoke to the next, from 0 to 2π.

    The tangents give it but for whole turns. The headings, `distance` along, settle those.
    """
    if first is last:
        return math.tau

    def between(a: complex, b: complex) -> float:
        return cmath.phase(seen(b, skew) / seen(a, skew))

    rough = between(_heading(first.curve, distance), _heading(last.curve, distance)) % math.tau
    exact = between(first.curve.velocity(0), last.curve.velocity(0))
    turns = round((rough - exact) / math.tau)
    return max(exact + math.tau * turns, 0.0)
