"""Capacitance, a line's constants, the peak field and Maxwell's matrix, as text."""

from ..results.cautions import body_places
from ..results.electrostatic import Electrostatics
from ..results.solution import workings_of
from ..words import short
from .numbers import digits_within, prefixed, prefixed_between_bounds, significant, with_minus
from .rows import Row
from .statements import FEW_DIGITS, Statements

_MOST_CONDUCTORS = 6  # whose matrix is written out
_PEAK_DIGITS = 3


def paragraphs(say: Statements) -> dict[str, list[str]]:
    """The readable report's, by label."""
    found = _found(say)
    return {
        "Capacitance": _capacitance(say) or _why_no_capacitance(say),
        "Line": _line(say, with_bounds=True),
        "Peak field": [_peak(say)],
        "Matrix": _matrix(say) if len(found.conductors) > 2 else [],
    }


def caption(say: Statements) -> list[Row]:
    """The rows that stand first below a figure."""
    capacitance = _capacitance(say)
    rows = [Row("Capacitance", text, bold=True) for text in capacitance[:1]]
    rows += [Row("", text) for text in capacitance[1:]]
    if line := _line(say, with_bounds=False):
        rows.append(Row("Line", ", ".join(line)))
    return [*rows, peak_row(say, bold=not rows)]


def peak_row(say: Statements, bold: bool = False) -> Row:
    """The caption's row for the peak field."""
    return Row("Peak field", with_minus(_peak(say)), bold)


def headline(say: Statements) -> tuple[str, list[str]]:
    """A label, and the result with its details: the capacitance, or else the peak field."""
    peak = _peak(say)
    if capacitance := _capacitance(say):
        line = ", ".join(_line(say, with_bounds=False))
        details = [*capacitance[0].split(", "), *capacitance[1:], line, f"peak field: {peak}"]
        return "Capacitance", details
    size, _, place = peak.partition(" at ")
    return "Peak field", [size, f"at {place}"]


def field_text(field: float) -> str:
    """Such as "160 kV/m"."""
    return prefixed(field, "V/m", _PEAK_DIGITS)


def _found(say: Statements) -> Electrostatics:
    assert say.solution.electrostatic is not None
    return say.solution.electrostatic


def _capacitance(say: Statements) -> list[str]:
    """That of a metre first, if the body is plane, and then that of any other length."""
    found = _found(say)
    if not (found.capacitance and found.capacitance_bounds):
        return []
    if not found.capacitance_per_length_bounds:
        return [f"C = {prefixed_between_bounds(found.capacitance_bounds, 'F', say.digits)}"]
    bounds = found.capacitance_per_length_bounds
    texts = [f"C′ = {prefixed_between_bounds(bounds, 'F/m', say.digits)}"]
    if say.solution.length != 1:
        whole = prefixed(found.capacitance, "F", say.digits)
        texts.append(f"C = {whole} for ℓ = {say.solution.length:g} m")
    return texts


def _why_no_capacitance(say: Statements) -> list[str]:
    analysis = workings_of(say.solution).analysis
    if analysis.is_infinite:
        return ["infinite: see the warning"]
    if analysis.drive.varies or say.solution.conductance == 0:
        return []
    return ["no single one, since the voltages and charges are not those of two terminals"]


def _line(say: Statements, with_bounds: bool) -> list[str]:
    found = _found(say)
    bounds = found.impedance_bounds
    if not (bounds and found.effective_permittivity):
        return []
    # The solve in vacuum may have ended with wider bounds than the first.
    width = max(bounds[1] / bounds[0] - 1, say.solution.accuracy.width)
    digits = digits_within({"width": width, "tolerance": say.solution.accuracy.tolerance})
    impedance = prefixed_between_bounds(bounds, "Ω", digits)
    effective = significant(found.effective_permittivity, min(FEW_DIGITS, digits))
    return [
        f"Z₀ = {impedance if with_bounds else impedance.partition(', ')[0]}",
        f"effective permittivity {effective}",
    ]


def _peak(say: Statements) -> str:
    found = _found(say)
    if found.peak_field is None or found.peak_field_at is None:
        analysis = workings_of(say.solution).analysis
        return f"infinite at {body_places(analysis, found.sharp_places, most=2)}"
    place = say.place(found.peak_field_at, digits=3)
    return f"{field_text(found.peak_field)} at {place}"


def _matrix(say: Statements) -> list[str]:
    """A line for each row. A large matrix is not even worked out."""
    found = _found(say)
    if len(found.conductors) > _MOST_CONDUCTORS:
        return [f"--json lists Maxwell's matrix of the {len(found.conductors)} conductors"]
    unit = "F" if say.solution.problem.axisymmetric else "F/m"
    error = found.capacitance_matrix_error
    digits = min(FEW_DIGITS, digits_within({"width": error, "tolerance": 1e-15}))
    texts = [f"Maxwell's, in p{unit}, with the columns in the order of the rows; not bounded"]
    cells = {
        short(name): [_entry(value, digits) for value in row.values()]
        for name, row in found.capacitance_matrix.items()
    }
    name_width = max(map(len, cells))
    width = 2 + max(len(cell) for row in cells.values() for cell in row)
    for name, row in cells.items():
        texts.append(name.ljust(name_width) + "".join(cell.rjust(width) for cell in row))
    if any("none" in row for row in cells.values()):
        texts.append("there is no finite entry where conductors touch, here or at infinity")
    return texts


def _entry(farads: float | None, digits: int) -> str:
    return "none" if farads is None else significant(farads * 1e12, digits)
