"""The report's `electrostatic`, and its warnings."""

import math
from dataclasses import replace
from functools import cached_property

from ..geometry.conductors import are_several
from ..geometry.section import Material
from ..solver.analysis import Analysis
from ..solver.rates import find_rates
from ..solver.refine import solve_section
from ..solver.steepest import PROMISED, Steepest, find_steepest, infinite_places
from ..solver.terminals import TerminalMatrix, terminal_matrix, terminal_names
from ..vocabulary import VACUUM_PERMITTIVITY
from .cautions import body_places
from .record import LazyRecord, Record

SPEED_OF_LIGHT = 299_792_458.0  # m/s

Bounds = tuple[float, float]


class Electrostatics(LazyRecord):
    """The capacitance, the constants of a line, the peak field and Maxwell's matrix, in SI.

    All but the capacitance may need another solve, so each is worked out on first use.
    """

    KEYS = (
        "capacitance",
        "capacitance_bounds",
        "capacitance_per_length",
        "capacitance_per_length_bounds",
        "impedance",
        "impedance_bounds",
        "effective_permittivity",
        "peak_field",
        "peak_field_at",
        "capacitance_matrix",
        "capacitance_matrix_error",
    )

    def __init__(self, analysis: Analysis, capacitance: Bounds | None) -> None:
        self._analysis = analysis
        problem = analysis.problem
        self._length = None if problem.axisymmetric else problem.length
        self.capacitance_bounds = capacitance
        self.capacitance = _middle(capacitance)
        self.capacitance_per_length_bounds = self._per_length(capacitance)
        self.capacitance_per_length = _middle(self.capacitance_per_length_bounds)

    @cached_property
    def impedance_bounds(self) -> Bounds | None:
        """Of a line without loss or magnetic material: 1 / (c √(C′·C′₀)), with C′₀ in vacuum."""
        filled, empty = self.capacitance_per_length_bounds, self._in_vacuum
        if not (filled and empty and filled[0] and empty[0]):
            return None
        upper, lower = (
            1 / (SPEED_OF_LIGHT * math.sqrt(C * C0)) for C, C0 in zip(filled, empty, strict=True)
        )
        return lower, upper

    @property
    def impedance(self) -> float | None:
        return _middle(self.impedance_bounds)

    @property
    def effective_permittivity(self) -> float | None:
        filled, empty = self.capacitance_per_length, _middle(self._in_vacuum)
        return filled / empty if filled and empty else None

    @property
    def peak_field(self) -> float | None:
        return self._peak.size if self._peak else None

    @property
    def peak_field_at(self) -> list[float] | None:
        """One place that has it, in the file's units."""
        frame = self._analysis.reduction.whole.frame
        return list(frame.point(self._peak.place)) if self._peak else None

    @cached_property
    def capacitance_matrix(self) -> Record:
        """By two names: the charge on one for each volt on the other, with all others at 0 V."""
        names = self._matrix.names
        rows = Record()
        for name, row in zip(names, self._matrix.entries / (self._length or 1), strict=True):
            values = [value + 0.0 if math.isfinite(value) else None for value in row.tolist()]
            rows[name] = Record(zip(names, values, strict=True))
        return rows

    @property
    def capacitance_matrix_error(self) -> float:
        """An estimate of the greatest relative error of an entry."""
        return self._matrix.error

    @property
    def conductors(self) -> tuple[str, ...]:
        """The names in the matrix."""
        return terminal_names(self._analysis)

    @cached_property
    def sharp_places(self) -> list[complex]:
        """Where the field is infinite, in the minimal section."""
        return infinite_places(self._analysis)

    def warnings(self) -> list[str]:
        analysis = self._analysis
        if self.sharp_places:
            return [
                f"The field is infinite at {body_places(analysis, self.sharp_places)}, so there is "
                f"no peak field. {_remedy(analysis)}"
            ]
        if self._peak and self._peak.error > PROMISED:
            return [
                f"The peak field may be off by {100 * self._peak.error:.2g}%, for it did not "
                "settle as the mesh was refined. Hairline gaps and tiny radii are the usual causes."
            ]
        return []

    @cached_property
    def _peak(self) -> Steepest | None:
        return None if self.sharp_places else find_steepest(self._analysis)

    @cached_property
    def _matrix(self) -> TerminalMatrix:
        names = self.conductors
        if len(names) == 2 and self.capacitance and not _has_parts_apart(self._analysis):
            return TerminalMatrix.of_pair(names, self.capacitance, self._analysis.width)
        return terminal_matrix(self._analysis)

    @cached_property
    def _in_vacuum(self) -> Bounds | None:
        """The capacitance per length of the same conductors with no dielectric."""
        analysis = self._analysis
        filled = self.capacitance_per_length_bounds
        if filled is None:
            return None
        whole = analysis.reduction.whole
        if whole.is_uniform:
            permittivity = whole.materials[whole.materials_in_use[0]].k / VACUUM_PERMITTIVITY
            return filled[0] / permittivity, filled[1] / permittivity
        section = analysis.reduction.section_to_solve
        vacuum = Material(VACUUM_PERMITTIVITY, VACUUM_PERMITTIVITY)
        emptied = replace(section, materials=(vacuum,) * len(section.materials))
        fields = solve_section(emptied, analysis.units, analysis.tolerance).fields
        return self._per_length(find_rates(replace(analysis, fields=fields)).conductance)

    def _per_length(self, bounds: Bounds | None) -> Bounds | None:
        if not (bounds and self._length):
            return None
        return bounds[0] / self._length, bounds[1] / self._length


def _has_parts_apart(analysis: Analysis) -> bool:
    """Whether one name stands for several floating conductors, which the matrix would join."""
    whole = analysis.reduction.whole
    return any(are_several(whole, name) for name in whole.boundaries)


def _remedy(analysis: Analysis) -> str:
    if analysis.clashes:
        return "Part the conductors that touch, and round their corners."
    return (
        "Round each such corner to its real radius, and give a thin strip its thickness. "
        "The other results do not need that."
    )


def _middle(bounds: Bounds | None) -> float | None:
    return sum(bounds) / 2 if bounds else None
