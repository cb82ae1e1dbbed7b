"""The corners at which the heat flux is infinite, from their angles, materials and laws alone.

Near a corner T goes as r^λ, and the flux is infinite if λ < 1. Round the corner, the phase of
T + iψ/k advances by λ times the angle, and grows with λ. So the least λ is under 1 just if, with
λ = 1, the phase overshoots what the two sides ask of it.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..geometry.section import Section
from ..mesh.formulas import local_values
from ..mesh.wedges import Spoke, Wedge, joined_runs, laws_beside
from ..problem.formula import Formula
from ..problem.laws import SEALED, Fixed, Inflow, Law, is_isothermal
from .analysis import Analysis
from .units import Units, inflow_of

_KINK = 1e-4  # an exponent this near to 1 would raise the flux by 0.2% at the size of an atom
_NO_GAP = 1e-20  # of the energy: the polynomials are the true field, which is then smooth
_STARTING_PHASES = [math.pi * n / 24 for n in range(24)]
_STATIONS = np.array([0, 1e-8, 1e-6, *np.linspace(0, 1, 17)[1:]])  # values of s along an edge


@dataclass(frozen=True)
class SharpCorner:
    """A place in the minimal section with infinite flux, and the boundaries that meet there."""

    place: complex
    boundaries: tuple[str, ...]


def sharp_corners(analysis: Analysis, on_surface_only: bool = False) -> Iterator[SharpCorner]:
    fields = analysis.fields
    if fields.gap.sum() < _NO_GAP * fields.energy.sum():
        return
    section = fields.section
    for node, corner in analysis.corners.items():
        for run in joined_runs(list(corner.wedges)):
            sides = (run[0].first.boundary, run[-1].last.boundary)
            names = tuple(name for name in sides if name is not None)
            laws = laws_beside(section, run)
            if laws and (names or not on_surface_only):
                is_sharp = run[0].clash or _is_sharp_between(analysis, run, *laws)
            else:
                is_sharp = not (laws or on_surface_only) and _is_sharp_inside(section, run)
            if is_sharp:
                yield SharpCorner(section.nodes[node], names)


def _is_sharp_between(analysis: Analysis, run: list[Wedge], first: Law, last: Law) -> bool:
    """The phase is 0 or π on an isothermal side, and π/2 or 3π/2 on any other."""
    for spoke, law in ((run[0].first, first), (run[-1].last, last)):
        if isinstance(law, Fixed) and _start_of(spoke, law, analysis.units).is_sheer:
            return True
    start = 0.0 if is_isothermal(first) else math.pi / 2
    advance = math.pi if is_isothermal(first) == is_isothermal(last) else math.pi / 2
    # At λ = 1 itself, a flux that the two sides cannot both have brings a logarithm.
    exponent = 1 + _KINK if _flux_jumps(analysis, run, first, last) else 1 - _KINK
    return _phase_after(analysis.fields.section, run, start, exponent) > start + advance


def _is_sharp_inside(section: Section, run: list[Wedge]) -> bool:
    """Where only materials meet, the phase must come full circle, from whatever start."""
    closed = [*run, Wedge(run[0].first, run[0].first, angle=0.0)]
    advances = (_phase_after(section, closed, s, 1 - _KINK) - s for s in _STARTING_PHASES)
    return max(advances) > math.tau


def _flux_jumps(analysis: Analysis, run: list[Wedge], first: Law, last: Law) -> bool:
    """Whether a side's law asks for a slope of T that the other side, or material, denies."""
    sides = [(run[0].first, first), (run[-1].last, last)]
    held = [(spoke, law) for spoke, law in sides if isinstance(law, Fixed)]
    inflows = [(spoke, law) for spoke, law in sides if isinstance(law, Inflow)]
    if not held or len(held) + len(inflows) < 2:
        sets_flux = any(law != SEALED for _, law in inflows)
        return sets_flux and (first != last or len(run) > 1)
    if any(spoke.contact for spoke, _ in inflows):  # T has no jump where both faces are held alike
        return False

    k = analysis.fields.section.materials[run[0].material].k
    units = analysis.units
    starts = [_start_of(spoke, law, units) for spoke, law in held]
    mismatch = sum(k * start.slope for start in starts)
    for spoke, law in inflows:
        corner = np.array([spoke.curve.start])
        mismatch += inflow_of(law, corner, np.array([starts[0].temperature]), units)[0]
    return abs(mismatch) > _KINK * k * max(start.steepest for start in starts)


class _Start(NamedTuple):
    """A held temperature as it leaves a corner. Slopes are in K/m; both are 0 if it is uniform."""

    temperature: float
    slope: float
    steepest: float  # anywhere along the edge
    is_sheer: bool = False  # its slope has no limit at the corner, as that of a root


def _start_of(spoke: Spoke, law: Fixed, units: Units) -> _Start:
    if not isinstance(law.temperature, Formula):
        return _Start(law.temperature, 0.0, 0.0)
    z = spoke.curve.at(_STATIONS)
    temperatures = local_values(units.frame, law.temperature, z)
    slopes = np.diff(temperatures) * units.kelvins / (abs(np.diff(z)) * units.metres)
    is_sheer = abs(slopes[0]) > 1.5 * abs(slopes[1]) + 0.01 * abs(slopes[2:]).max()
    return _Start(float(temperatures[0]), float(slopes[1]), float(abs(slopes).max()), is_sheer)


def _phase_after(section: Section, run: list[Wedge], phase: float, exponent: float) -> float:
    """T and ψ are continuous at an interface, so the tangent of the phase changes there as k."""
    k_before = section.materials[run[0].material].k
    for wedge in run:
        k = section.materials[wedge.material].k
        half_turns = math.pi * round(phase / math.pi)
        rest = phase - half_turns
        phase = half_turns + math.atan2(k * math.sin(rest), k_before * math.cos(rest))
        phase += exponent * wedge.angle
        k_before = k
    return phase
