"""From a problem to its solved minimal section."""

import logging
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ..errors import GeometryError
from ..geometry.build import build_body
from ..geometry.conductors import without_numbers
from ..geometry.layers import MEAN_ISOTHERM
from ..geometry.reduction import Reduction, reduce_body
from ..mesh.corners import Corner
from ..mesh.plan import BY_THE_GAP, PLAIN
from ..problem import METRES, Problem, size_of_degree
from ..problem.conditions import lowest_possible
from ..problem.laws import temperature_of
from ..tolerance import check_tolerance
from .drive import Drive, find_drive
from .fields import Fields
from .refine import MAX_PASSES, solve_section
from .tensors import conductivities
from .units import Units

_EXTRA_ORDER_FOR_POINTS = 2  # values at points converge half as fast as the energy
_SHARPEST = 1e-9  # the tightest tolerance that is worth solving again for
_EASY_MESH = 400  # elements; a harder section is not worth a long wait for its last hair

log = logging.getLogger("fluxplot")


@dataclass(frozen=True)
class Analysis:
    """A problem, its minimal section, and the fields in that."""

    problem: Problem
    reduction: Reduction
    drive: Drive
    units: Units
    fields: Fields
    tolerance: float
    width: float  # how far apart the bounds are, over the energy
    clashes: tuple[complex, ...]  # where hot touches cold, in the minimal section
    corners: Mapping[int, Corner]  # of the fields' section, by node
    warnings: tuple[str, ...]

    @property
    def is_infinite(self) -> bool:
        """Whether the heat rate is."""
        return bool(self.clashes) or self.fields.surface.endless_clash

    @property
    def is_bounded(self) -> bool:
        """Whether the energy's bounds are proven. If not, their gap is still a fair estimate."""
        return not (self.is_infinite or self.drive.varies or self.drive.radiates)


def analyse(problem: Problem, tolerance: float, symmetry: bool) -> Analysis:
    """Find the section, reduce it by its `symmetry` if asked, and solve it."""
    check_tolerance(tolerance)
    log.info("finding the section")
    body = build_body(problem)
    drive = find_drive(body.section, problem.where)
    reduction = reduce_body(body) if symmetry else Reduction(body.section, body.section)

    metres = body.section.frame.scale * METRES[problem.units]
    units = Units(
        coldest=drive.temperatures[0],
        kelvins=size_of_degree(problem.temperature_units),
        metres=metres,
        depth=metres if problem.axisymmetric else problem.length,
        absolute_zero=lowest_possible(problem.temperature_units),
        frame=body.section.frame,
    )
    # With these, what is wanted is no longer the energy but temperatures and heat rates.
    wants_points = problem.probes or drive.generates or drive.varies
    extra_order = _EXTRA_ORDER_FOR_POINTS if wants_points else 0
    try:
        refined = solve_section(reduction.section_to_solve, units, tolerance, extra_order)
    except GeometryError as error:
        where = error.where or problem.where
        raise GeometryError(without_numbers(error.cause), where, error.point) from None
    return Analysis(
        problem=problem,
        reduction=reduction,
        drive=drive,
        units=units,
        fields=_with_sealed_pockets(refined.fields),
        tolerance=tolerance,
        width=refined.width,
        clashes=tuple(reduction.section.nodes[node] for node in refined.clashes),
        corners=refined.corners,
        warnings=(*problem.warnings, *body.warnings, *reduction.warnings),
    )


def sharpened(analysis: Analysis, error: float, circumference: float) -> Analysis:
    """Solved again more tightly, if temperatures at points may be off by more than `error` kelvins.

    In a body of revolution that is judged at the given `circumference`.
    """
    excess = _error_at_points(analysis, circumference) / error
    passes = MAX_PASSES if len(analysis.fields.mesh) < _EASY_MESH else 1
    return tightened(analysis, excess, passes) if excess > 1 else analysis


def tightened(analysis: Analysis, excess: float, passes: int = MAX_PASSES) -> Analysis:
    """Solved again, so that errors at points fall by more than the factor `excess`, if they can."""
    if not 2 * _SHARPEST < analysis.width <= analysis.tolerance:
        return analysis
    tolerance = max(_SHARPEST, analysis.width / (2 * excess) ** 2)
    section = analysis.reduction.section_to_solve
    try:
        refined = solve_section(section, analysis.units, tolerance, passes=passes)
    except GeometryError:
        return analysis
    if not refined.width < analysis.width:
        return analysis
    return replace(analysis, fields=_with_sealed_pockets(refined.fields), width=refined.width)


def _error_at_points(analysis: Analysis, circumference: float) -> float:
    """An estimate, in kelvins.

    It is about 0.15 times the root of the worst element's gap over k, and 0.6 at a corner's tip.
    """
    fields = analysis.fields
    mesh = fields.mesh
    gaps = fields.gap / conductivities(fields.section, mesh)
    if analysis.is_infinite:  # the gap has no limit there, but no lines are drawn that near
        gaps = gaps[(mesh.focus == PLAIN) | (mesh.from_tip > BY_THE_GAP)]
    return 0.3 * math.sqrt(gaps.max(initial=0) / circumference)


def _with_sealed_pockets(fields: Fields) -> Fields:
    """A pocket is idle even if a swapping mirror cuts it: that line is no real surface."""
    real = [piece for piece in fields.surface.pieces if piece.name != MEAN_ISOTHERM]
    if len(real) == len(fields.surface.pieces):
        return fields
    driven = [piece.component for piece in real if temperature_of(piece.stream_law) is not None]
    return replace(fields, idle=fields.idle | ~np.isin(fields.mesh.component, driven))
