"""Solve, and refine where the two fields disagree, until the bounds close or work runs out."""

import logging
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Reals, cross
from ..errors import GeometryError
from ..geometry.section import Section
from ..mesh.corners import Corner, find_corners
from ..mesh.far_edges import with_even_far_edges
from ..mesh.formulas import with_resolved_formulas
from ..mesh.mesh import make_mesh
from ..mesh.plan import AT_INFINITY, BY_THE_GAP, PLAIN, first_plan
from .energies import FoldedElementError
from .fields import Fields, solve_fields
from .generation import shut_in
from .replan import refined_plan, unfolded_plan
from .units import Units

MAX_PASSES = 12
MAX_ENTRIES = 36_000_000  # in all the element matrices; keeps a solve under 2 GiB
MAX_WORK = 2 * MAX_ENTRIES  # no new pass starts after these, in all; that is a minute or two
MAX_ANISOTROPY = 1e12

_TIGHTEST = 2e-13  # rounding leaves more than this
_MOST_ASPECT = 1e7
_OUTERMOST_RINGS = 2  # whose error has no limit where hot and cold run to infinity together

log = logging.getLogger("fluxplot")


@dataclass(frozen=True)
class Refined:
    """The best fields that refinement reached."""

    fields: Fields
    width: float  # upper − lower, over the energy
    clashes: tuple[int, ...]  # the nodes where hot touches cold, and passes infinite heat
    corners: Mapping[int, Corner]


def solve_section(
    section: Section, units: Units, tolerance: float, extra_order: int = 0, passes: int = MAX_PASSES
) -> Refined:
    """The best result reached, whether or not it meets the tolerance."""
    _refuse_extreme_anisotropy(section)
    section = with_resolved_formulas(with_even_far_edges(section))
    corners = find_corners(section)
    pinpoints = [node for node, corner in corners.items() if corner.is_pinpoint]
    clashes = tuple(n for n, corner in corners.items() if corner.clash and not corner.is_pinpoint)
    tolerance = max(tolerance, _TIGHTEST)
    plan = first_plan(section, corners, tolerance, units.metres, extra_order)

    best: Refined | None = None
    stalls = 0  # passes in a row that gained little
    work = 0
    for count in range(1, passes + 1):
        mesh = make_mesh(section, corners, plan)
        if len(unvented := shut_in(section, mesh)):
            plan = unfolded_plan(section, mesh, plan, unvented)
            continue
        affordable_order = math.isqrt(MAX_ENTRIES // (9 * len(mesh)))
        if best and (affordable_order < best.fields.order or work > MAX_WORK):
            break
        order = max(2, min(plan.order, affordable_order))
        plan = replace(plan, order=order, is_layered=mesh.is_layered)
        work += 9 * len(mesh) * order**2
        log.info("pass %d: %d elements of order %d", count, len(mesh), order)
        try:
            fields = _with_pinpoints(
                solve_fields(section, mesh, order, units, tolerance), pinpoints
            )
        except FoldedElementError as folded:
            plan = unfolded_plan(section, mesh, plan, folded.elements)
            continue
        except np.linalg.LinAlgError:  # rounding has made the equations singular
            break

        gaps, width = _relative_gaps(fields, clashes)
        stalls = stalls + 1 if best and not width < 0.7 * best.width else 0
        if best is None or width < best.width:
            best = Refined(fields, width, clashes, corners)
        if width <= tolerance or stalls == 2:
            break
        rounding_rules = width > 100 * best.width or gaps.sum() < 0.1 * width
        if rounding_rules or _is_too_slender(fields):
            break
        finer = refined_plan(fields, corners, plan, gaps / tolerance, affordable_order, stalls > 0)
        if finer == plan:
            break
        plan = finer

    if best is None or not math.isfinite(best.width):
        raise GeometryError(
            "The section has a feature too fine to mesh. Remove slivers and hairline gaps."
        )
    return best


def _refuse_extreme_anisotropy(section: Section) -> None:
    words = section.words
    for number in section.materials_in_use:
        material = section.materials[number]
        ratio = max(material.k1 / material.k2, material.k2 / material.k1)
        if ratio > 1.001 * MAX_ANISOTROPY:
            first, second = map(words.material_number, (material.k1, material.k2))
            typed = f"{words.material_term.symbol} = [{first:g}, {second:g}]"
            raise GeometryError(
                f"The anisotropy of {typed} is over the limit: a "
                f"ratio of {ratio:.3g}, where {MAX_ANISOTROPY:g} is the most that floating point "
                "can solve. Raise the smaller of the two."
            )


def _is_too_slender(fields: Fields) -> bool:
    """Whether some elements are so slender that their matrices have no digits left."""
    mesh = fields.mesh
    skew = np.array([material.skew for material in fields.section.materials])[mesh.material, None]
    sides = mesh.corners - mesh.corners[:, [1, 2, 0]]
    sides = sides + skew * sides.conj()
    twice_area = abs(cross(sides[:, 0], sides[:, 1]))
    is_slender = abs(sides).max(axis=1) ** 2 > _MOST_ASPECT * twice_area
    return bool((is_slender & (mesh.focus == PLAIN) & (mesh.curve == 0)).any())


def _with_pinpoints(fields: Fields, nodes: list[int]) -> Fields:
    """Allow for the tips that the mesh leaves out. Each has under half its last layer's energy."""
    if not nodes:
        return fields
    last_layers = np.isin(fields.mesh.focus, nodes) & (fields.mesh.from_tip == 1)
    return replace(fields, upper=fields.upper + 10 * float(fields.energy[last_layers].sum()))


def _relative_gaps(fields: Fields, clashes: tuple[int, ...]) -> tuple[Reals, float]:
    """Each element's gap, and the width of the bounds, both over the energy.

    Where hot meets cold neither gap nor energy has a limit, so those places are left out.
    """
    foci = list(clashes)
    if fields.surface.endless_clash:
        foci.append(AT_INFINITY)
    if not foci:
        energy = fields.energy.sum()
        width = max(fields.gap.sum(), fields.upper - fields.lower)
        return fields.gap / energy, float(width / energy)

    mesh = fields.mesh
    is_endless = np.isin(mesh.focus, foci)
    innermost = np.where(mesh.focus == AT_INFINITY, _OUTERMOST_RINGS, BY_THE_GAP)
    gaps = np.where(is_endless & (mesh.from_tip <= innermost), 0, fields.gap)
    gaps = gaps / fields.energy[~is_endless].sum()
    return gaps, float(gaps.sum())
