"""From a problem to its solved minimal section."""

import logging
import math
from dataclasses import dataclass, replace

import numpy as np

from ..errors import GeometryError
from ..geometry.build import build_body
from ..geometry.conductors import without_numbers
from ..geometry.layers import FAR, MEAN_ISOTHERM
from ..geometry.reduction import Reduction, reduce_body
from ..geometry.section import Section
from ..mesh.plan import BY_THE_GAP, PLAIN
from ..problem import (
    KELVINS_PER_DEGREE,
    METRES,
    Condition,
    HeatFlux,
    HeatRate,
    Problem,
    driving_temperature,
)
from ..tolerance import check_tolerance
from .elements import conductivities
from .fields import Fields
from .refine import MAX_PASSES, solve_section
from .surface import Units

log = logging.getLogger("fluxplot")


@dataclass(frozen=True)
class Drive:
    """What makes the heat flow: the different fixed and ambient temperatures, rising, and the sources by name."""

    temperatures: tuple[float, ...]
    sources: dict[str, Condition]


@dataclass(frozen=True)
class Analysis:
    """`width` is how far apart the bounds are, over the energy. `clashes` are where hot touches cold."""

    problem: Problem
    reduction: Reduction
    drive: Drive
    units: Units
    fields: Fields
    tolerance: float
    width: float
    clashes: tuple[complex, ...]
    warnings: tuple[str, ...]

    @property
    def is_infinite(self) -> bool:
        return bool(self.clashes) or self.fields.surface.endless_clash


def analyse(problem: Problem, tolerance: float, symmetry: bool) -> Analysis:
    check_tolerance(tolerance)
    log.info("finding the section")
    body = build_body(problem)
    drive = find_drive(body.section, problem.where)
    reduction = reduce_body(body) if symmetry else Reduction(body.section, body.section)
    metres = body.section.frame.scale * METRES[problem.units]
    depth = metres if problem.axisymmetric else problem.length
    units = Units(
        drive.temperatures[0], KELVINS_PER_DEGREE[problem.temperature_units], metres, depth
    )
    try:
        # Values at points converge half as fast as the energy, so probes get a higher order.
        result = solve_section(
            reduction.section_to_solve, units, tolerance, extra_order=2 if problem.probes else 0
        )
    except GeometryError as error:
        raise GeometryError(
            without_numbers(error.cause), error.where or problem.where, error.point
        ) from None
    clashes = tuple(reduction.section.nodes[node] for node in result.clashes)
    warnings = (*problem.warnings, *body.warnings, *reduction.warnings)
    fields = _with_sealed_pockets(result.fields)
    return Analysis(
        problem, reduction, drive, units, fields, tolerance, result.width, clashes, warnings
    )


def sharpened(analysis: Analysis, error: float, circumference: float) -> Analysis:
    """Solved again more tightly, if temperatures at points may be off by more than `error` kelvins.

    In a body of revolution that is judged at the given `circumference`.
    """
    fields, mesh = analysis.fields, analysis.fields.mesh
    # The gap has no limit where hot touches cold, but no lines are drawn that near.
    drawn = (
        (mesh.focus == PLAIN) | (mesh.from_tip > BY_THE_GAP)
        if analysis.is_infinite
        else slice(None)
    )
    worst = (fields.gap / conductivities(fields.section, mesh)[0])[drawn].max(
        initial=0
    ) / circumference
    # An estimate: the error is about 0.15 times the root of the worst gap over k, and 0.6 at the very tip of a corner.
    excess = 0.3 * math.sqrt(worst) / error
    if excess <= 1 or not 2e-9 < analysis.width <= analysis.tolerance:
        return analysis
    tolerance = max(1e-9, analysis.width / (2 * excess) ** 2)
    passes = (
        MAX_PASSES if len(mesh) < 400 else 1
    )  # a hard section is not worth a long wait for its last hair
    try:
        result = solve_section(
            analysis.reduction.section_to_solve, analysis.units, tolerance, passes=passes
        )
    except GeometryError:
        return analysis
    if not result.width < analysis.width:
        return analysis
    return replace(analysis, fields=_with_sealed_pockets(result.fields), width=result.width)


def _with_sealed_pockets(fields: Fields) -> Fields:
    """A pocket is idle even if a mirror that swaps hot and cold cuts it: that line is no real surface."""
    real = [piece for piece in fields.surface.pieces if piece.name != MEAN_ISOTHERM]
    if len(real) == len(fields.surface.pieces):
        return fields
    driven = [piece.component for piece in real if driving_temperature(piece.condition) is not None]
    return replace(fields, idle=fields.idle | ~np.isin(fields.mesh.component, driven))


def _is_source(condition: Condition) -> bool:
    if isinstance(condition, HeatRate):
        return condition.heat_rate != 0
    return isinstance(condition, HeatFlux) and condition.heat_flux != 0


def find_drive(section: Section, where: str) -> Drive:
    """Refuses a section in which nothing makes heat flow."""
    conditions = {name: section.conditions[name] for name in section.boundaries}
    temperatures = {
        t for condition in conditions.values() if (t := driving_temperature(condition)) is not None
    }
    sources: dict[str, Condition] = {
        name: condition for name, condition in conditions.items() if _is_source(condition)
    }
    hint = (
        " An axisymmetric body can lose heat to infinity: see 'far'." if FAR in conditions else ""
    )
    if not temperatures:
        raise GeometryError(
            "No surface has a fixed or ambient temperature, so the temperatures are undetermined. "
            f"Give some edges 'boundary: hot' and others 'boundary: cold'.{hint}",
            where,
        )
    if len(temperatures) == 1 and not sources:
        raise GeometryError(
            f"Every surface that is not insulated is at one temperature, {min(temperatures):g}, so no heat flows. "
            f"Give some edges a second temperature, a heat flux or a heat rate.{hint}",
            where,
        )
    return Drive(tuple(sorted(temperatures)), sources)
