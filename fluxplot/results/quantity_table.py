"""The table of results: each one's key, symbol, unit, bounds and digits.

The JSON report, the readable report, the caption, a sweep's columns, the gallery and the targets
of a design question all read it. To add a result, work it out in a module of its own, give
`Solution` a cached property for it, and add a row to `results_in`.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from enum import Enum, auto
from functools import cache, partial
from itertools import product
from typing import Any

from ..problem import Insulated, Problem, vocabulary_of
from ..problem.edges import boundary_names
from ..problem.laws import Conductor, law_of
from ..reading.amounts.units import (
    BARE,
    CAPACITANCE,
    CAPACITANCE_PER_LENGTH,
    COEFFICIENT,
    CONDUCTIVITY,
    ELECTRIC_POWER,
    FIELD,
    FLUX,
    FORCE,
    FORCE_PER_LENGTH,
    LENGTH,
    OHMS,
    POWER,
    POWER_PER_LENGTH,
    PRESSURE,
    TEMPERATURE,
    Dimension,
)
from ..vocabulary import CURRENT, ELECTROSTATIC, SEEPAGE, Term, Vocabulary
from .seepage.record import bases

ANY_NAME = "*"
_OF_HEAT_ALONE = ("table.case", "generated", "bridge.")
Names = Callable[[Problem], Iterable[str]]


class Digits(Enum):
    """How a result is written for a reader."""

    SUPPORTED = auto()  # as many as the bounds support: 8.59500
    FEW = auto()  # four at most, with an SI prefix: 64.46 kW
    AT_A_POINT = auto()  # a temperature, with the decimal places that a value at a point has


@dataclass(frozen=True)
class Result:
    """A row of the table.

    Attributes:
        key: Its dotted path in the JSON report, such as "q" or "probes.*". The first part is an
            attribute of `Solution`, and "*" stands for each of `names`.
        term: Its name, symbol and unit.
        dimension: That of a target for it. None if it cannot be a target.
        digits: How it is written.
        bounded: Whether the report has its bounds beside it, as KEY_bounds.
        names: Gives the names that a problem has for "*", without solving it.
        applies: Whether a problem can have this result, judged without solving it.
        column: Whether it is in a sweep's CSV file.
        heading: The label under which the readable report lists it. Empty for those that
            reports/report.py works into sentences.
    """

    key: str
    term: Term
    dimension: Dimension | None
    digits: Digits = Digits.SUPPORTED
    _: KW_ONLY
    bounded: bool = False
    names: Names | None = None
    applies: Callable[[Problem], bool] = lambda problem: True
    column: bool = True
    heading: str = ""

    @property
    def attribute(self) -> str:
        return self.key.partition(".")[0]

    def entry(self, name: str | None = None) -> "Entry":
        return Entry(self, name)

    def entries(self, problem: Problem) -> list["Entry"]:
        """One for each of the problem's names, or just one if the result is not by name."""
        if not self.applies(problem):
            return []
        if self.names is None:
            return [self.entry()]
        if self.key.count(ANY_NAME) == 2:
            return [Entry(self, *pair) for pair in product(self.names(problem), repeat=2)]
        return [self.entry(name) for name in self.names(problem)]


@dataclass(frozen=True)
class Entry:
    """One value of the report: a result, and the name that stands for the "*" in its key."""

    result: Result
    name: str | None
    second_name: str | None = None  # for the second "*" of a matrix

    @property
    def path(self) -> list[str]:
        """The keys that lead to it. A name may itself have a dot, so this is not `key` split."""
        parts = self.result.key.split(".")
        names = iter([self.name, self.second_name])
        return [str(next(names)) if part == ANY_NAME else part for part in parts]

    @property
    def key(self) -> str:
        return ".".join(self.path)

    def value(self, report: object) -> Any:
        """Its value in a Solution or a JSON report, or None. Nothing else is worked out."""
        return _follow(report, self.path)

    def bounds(self, report: object) -> tuple[float, float] | None:
        *parents, last = self.path
        found = _follow(report, [*parents, f"{last}_bounds"]) if self.result.bounded else None
        return (found[0], found[1]) if found else None


@cache
def results_in(words: Vocabulary) -> Mapping[str, Result]:
    """The table by key, in the order of a sweep's columns."""
    rate = words.rate
    keys = words.keys
    formula = "Table 4.1" if words.is_thermal else "closed form"
    rate_per_length = Term(f"{rate.name} per length", f"{rate.symbol}′", f"{rate.unit}/m")
    generated = Term(f"{words.flow} generated", "Ė_g", rate.unit)
    rows = [
        Result("S", Term("shape factor", "S", "m"), LENGTH, bounded=True),
        Result("S_per_length", Term("shape factor per length", "S′", ""), BARE, column=False),
        Result("conductance", words.conductance, Dimension(W=1, K=-1), bounded=True),
        Result("resistance", words.resistance, Dimension(W=-1, K=1)),
        Result("q", rate, POWER, Digits.FEW),
        Result("q_per_length", rate_per_length, POWER_PER_LENGTH, Digits.FEW, column=False),
        Result(f"{keys.rates}.*", rate, POWER, Digits.FEW, names=_crossed_boundaries),
        Result(
            f"{keys.potentials}.*",
            words.potential,
            TEMPERATURE,
            Digits.AT_A_POINT,
            names=conductors,
        ),
        Result(
            "probes.*",
            words.potential,
            TEMPERATURE,
            Digits.AT_A_POINT,
            names=lambda problem: problem.probes,
            heading="Probes",
        ),
        Result("table.case", Term("case of Table 4.1", "", ""), None),
        Result("table.S", Term(formula, "S", "m"), LENGTH),
        Result("table.deviation", Term("deviation", "", ""), None),
        Result("generated", generated, POWER, Digits.FEW),
        *_temperature_rows(words, "extremes"),
        *_temperature_rows(words, "surfaces.*", _boundaries_in_use),
        Result(
            "surfaces.*.area", Term("area", "A", "m²"), Dimension(m=2), names=_boundaries_in_use
        ),
        Result("surfaces.*.mean_flux", words.flux, FLUX, Digits.FEW, names=_crossed_boundaries),
        Result("surfaces.*.peak_flux", words.flux, FLUX, Digits.FEW, names=_crossed_boundaries),
        *_bridge_rows(),
        *_OWN_ROWS.get(words, list)(),
    ]
    left_out = () if words.is_thermal else _OF_HEAT_ALONE
    return {row.key: row for row in rows if not row.key.startswith(left_out)}


def _temperature_rows(words: Vocabulary, parent: str, names: Names | None = None) -> list[Result]:
    """The least, greatest and mean, and the places of the first two in the file's units."""
    temperatures = [
        Result(f"{parent}.{key}", words.potential, TEMPERATURE, Digits.AT_A_POINT, names=names)
        for key in ("min", "max", "mean")
    ]
    places = [
        Result(f"{parent}.{key}.{index}", Term("coordinate", axis, ""), BARE, names=names)
        for key in ("min_at", "max_at")
        for index, axis in enumerate("xy")
    ]
    return temperatures + places


def _bridge_rows() -> list[Result]:
    row = partial(Result, applies=lambda problem: problem.bridge is not None)
    humid = partial(
        Result, applies=lambda problem: bool(problem.bridge and problem.bridge.humidity)
    )
    L2D = Term("thermal coupling", "L2D", "W/(m·K)")
    U = Term("U-value", "U", "W/(m²·K)")
    psi = Term("linear transmittance", "ψ", "W/(m·K)")
    at_a_point = (TEMPERATURE, Digits.AT_A_POINT)
    return [
        row("bridge.L2D", L2D, CONDUCTIVITY, bounded=True),
        row("bridge.U.*", U, COEFFICIENT, names=_flank_numbers),
        row("bridge.psi", psi, CONDUCTIVITY, bounded=True),
        row("bridge.f_Rsi", Term("temperature factor", "f_Rsi", ""), BARE),
        row("bridge.coldest", Term("coldest warm surface", "T_si", "K"), *at_a_point),
        row("bridge.coldest_at.0", Term("coordinate", "x", ""), BARE),
        row("bridge.coldest_at.1", Term("coordinate", "y", ""), BARE),
        humid("bridge.dew_point", Term("dew point", "T_dew", "K"), *at_a_point),
        humid("bridge.mould_limit", Term("mould limit", "T_mould", "K"), *at_a_point),
    ]


def _seepage_rows() -> list[Result]:
    plane = partial(Result, applies=lambda problem: not problem.axisymmetric)
    per_length = Term("flow per length", "q′", "m²/s")
    pressure = Term("pore pressure", "u", "Pa")
    uplift = Term("uplift", "U", "N/m")
    total_uplift = Term("total uplift", "U", "N")
    return [
        Result("seepage.flow", SEEPAGE.rate, POWER, bounded=True),
        plane("seepage.flow_per_length", per_length, POWER_PER_LENGTH, bounded=True),
        Result("seepage.exit_gradient", Term("exit gradient", "i", ""), BARE),
        Result("seepage.exit_gradient_at.0", Term("coordinate", "x", ""), BARE),
        Result("seepage.exit_gradient_at.1", Term("coordinate", "y", ""), BARE),
        Result("seepage.pressures.*", pressure, PRESSURE, names=lambda problem: problem.probes),
        plane("seepage.uplift.*", uplift, FORCE_PER_LENGTH, names=bases),
        Result("seepage.total_uplift.*", total_uplift, FORCE, names=bases),
    ]


def _electrostatic_rows() -> list[Result]:
    plane = partial(Result, applies=lambda problem: not problem.axisymmetric)
    per_length = Term("capacitance per length", "C′", "F/m")
    impedance = Term("impedance", "Z₀", "Ω")
    effective = Term("effective permittivity", "ε_eff", "")
    peak = Term("peak field", "E_max", "V/m")
    entry = Term("capacitance matrix", "C", "F/m")
    per_metre = CAPACITANCE_PER_LENGTH
    matrix = "electrostatic.capacitance_matrix.*.*"
    return [
        Result("electrostatic.capacitance", ELECTROSTATIC.conductance, CAPACITANCE, bounded=True),
        plane("electrostatic.capacitance_per_length", per_length, per_metre, bounded=True),
        plane("electrostatic.impedance", impedance, OHMS, bounded=True),
        plane("electrostatic.effective_permittivity", effective, BARE),
        Result("electrostatic.peak_field", peak, FIELD, Digits.FEW),
        Result(matrix, entry, per_metre, names=_crossed_boundaries),
    ]


def _current_rows() -> list[Result]:
    plane = partial(Result, applies=lambda problem: not problem.axisymmetric)
    return [
        Result("current.resistance", CURRENT.resistance, OHMS, bounded=True),
        plane("current.squares", Term("squares", "n", ""), BARE),
        Result("current.current", CURRENT.rate, Dimension(A=1), Digits.FEW),
        Result("current.power", Term("power", "P", "W"), ELECTRIC_POWER, Digits.FEW),
    ]


# The results of one physics alone.
_OWN_ROWS: Mapping[Vocabulary, Callable[[], list[Result]]] = {
    SEEPAGE: _seepage_rows,
    ELECTROSTATIC: _electrostatic_rows,
    CURRENT: _current_rows,
}


def _flank_numbers(problem: Problem) -> list[str]:
    flanks = problem.bridge.flanks if problem.bridge else ()
    return [str(index) for index in range(len(flanks))]


def results_of(problem: Problem) -> Mapping[str, Result]:
    """The table, in the words of the problem's physics."""
    return results_in(vocabulary_of(problem))


def entries_of(problem: Problem) -> list[Entry]:
    """Every value that the problem's report can have."""
    return [entry for result in results_of(problem).values() for entry in result.entries(problem)]


def conductors(problem: Problem) -> list[str]:
    """The boundaries in use whose temperature is found, not given."""
    crossed = _crossed_boundaries(problem)
    return [name for name in crossed if isinstance(law_of(problem.boundaries[name]), Conductor)]


def _boundaries_in_use(problem: Problem) -> list[str]:
    parts = (problem.outline, *problem.holes, *problem.patches, *problem.slits)
    used = set[str]().union(*map(boundary_names, parts))
    return [name for name in problem.boundaries if name in used]


def _crossed_boundaries(problem: Problem) -> list[str]:
    """Those in use that are not insulated. The far field is among them."""
    used = {problem.far, *_boundaries_in_use(problem)}
    return [
        name
        for name, condition in problem.boundaries.items()
        if name in used and not isinstance(condition, Insulated)
    ]


def _follow(report: object, path: list[str]) -> Any:
    found: Any = report
    for key in path:
        if found is None:
            return None
        if isinstance(found, Mapping):
            found = found.get(key)
        elif isinstance(found, list | tuple):
            found = found[int(key)] if int(key) < len(found) else None
        else:
            found = getattr(found, key)
    return found
