"""The words and units in which results, figures and messages speak of a physics."""

from dataclasses import dataclass, field, replace

VACUUM_PERMITTIVITY = 8.8541878188e-12  # F/m


@dataclass(frozen=True)
class Term:
    """A quantity's name, its symbol, and its SI unit."""

    name: str
    symbol: str
    unit: str

    @property
    def key(self) -> str:
        """The name as the heading of a column, such as "heat_flux"."""
        return self.name.replace(" ", "_")


@dataclass(frozen=True)
class MaterialNumber:
    """A material's own number, which is (k / unit_k) to a power."""

    term: Term
    unit_k: float = 1.0
    power: int = 1


@dataclass(frozen=True)
class Keys:
    """The keys of JSON and the columns of CSV that a physics names. The comments give heat's."""

    potential: str  # temperature
    potentials: str  # temperatures
    potential_units: str  # temperature_units
    step: str  # temperature_step
    rates: str  # heat_rates
    lane_rate: str  # lane_heat
    equipotentials: str  # isotherms
    flow_lines: str  # adiabats


@dataclass(frozen=True)
class Vocabulary:
    """One physics. The fields have neutral names; HEAT shows what each is.

    All words are in lower case and singular, and make their plural with an s.
    """

    potential: Term  # its unit is that of a difference; `potential_unit` gives a file's own
    rate: Term
    flux: Term
    conductivity: Term
    conductance: Term
    resistance: Term
    film: Term
    generation: Term
    contact: Term
    radiation: Term
    flow: str  # what flows
    net: str
    equipotential: str
    flow_line: str
    lane: str
    increment: str
    fixed: str  # a surface at one potential
    sealed: str  # a surface that nothing crosses
    sealed_line: str  # the same, of a line of symmetry
    ambient: str
    high: str
    low: str
    highest: str
    lowest: str
    solid: str
    lane_key: str = "tube_flow"  # the report's key for what one lane carries
    lanes_symbol: str = "M"
    increments_symbol: str = "N"
    rate_is_signed: bool = False  # it is + or −, as a charge is, and does not go in or out
    gradient: Term | None = None  # the fall of potential per length, if shown in the flux's place
    # The last two may differ between the problems of one physics.
    material: MaterialNumber | None = field(default=None, compare=False)  # None: by conductivity
    is_thin: bool = field(default=False, compare=False)  # a sheet, whose thickness is not given

    @property
    def is_thermal(self) -> bool:
        """Whether it has films, generation, joints, radiation, bridges and the heat textbook."""
        return bool(self.film.name)

    @property
    def shown_flux(self) -> Term:
        """The vector that colour maps and profiles show."""
        if self.is_thin:  # the flux is then that across a line of the sheet
            return replace(self.flux, unit=f"{self.rate.unit}/m")
        return self.gradient or self.flux

    @property
    def material_term(self) -> Term:
        return self.material.term if self.material else self.conductivity

    def material_number(self, k: float) -> float:
        """The number by which a material of the SI coefficient k is known."""
        return (k / self.material.unit_k) ** self.material.power if self.material else k

    def material_amount(self, k: float, digits: int = 4) -> str:
        """That number with its unit, such as "1.4 W/(m·K)", or "2.25" for a dielectric."""
        return f"{self.material_number(k):.{digits}g} {self.material_term.unit}".rstrip()

    @property
    def keys(self) -> "Keys":
        potential = self.potential.key
        return Keys(
            potential=potential,
            potentials=f"{potential}s",
            potential_units=f"{potential}_units",
            step=f"{potential}_step",
            rates=f"{self.rate.key}s",
            lane_rate=self.lane_key,
            equipotentials=f"{self.equipotential}s",
            flow_lines=f"{self.flow_line}s".replace(" ", "_"),
        )

    def potential_unit(self, unit: str) -> str:
        """How a file's unit of potential is written, such as "°C" for "C"."""
        return f"°{unit}" if unit in ("C", "F") else unit


HEAT = Vocabulary(
    potential=Term("temperature", "T", "K"),
    rate=Term("heat rate", "q", "W"),
    flux=Term("heat flux", "q″", "W/m²"),
    conductivity=Term("conductivity", "k", "W/(m·K)"),
    conductance=Term("conductance", "G", "W/K"),
    resistance=Term("resistance", "R", "K/W"),
    film=Term("convection", "h", "W/(m²·K)"),
    generation=Term("heat generation", "q̇", "W/m³"),
    contact=Term("contact resistance", "R″", "m²·K/W"),
    radiation=Term("radiation", "ε", ""),
    flow="heat",
    net="flux plot",
    equipotential="isotherm",
    flow_line="adiabat",
    lane="lane",
    increment="increment",
    fixed="isothermal",
    sealed="insulated",
    sealed_line="adiabatic",
    ambient="ambient",
    high="hot",
    low="cold",
    highest="hottest",
    lowest="coldest",
    solid="solid",
    lane_key="lane_heat",
)

# Other physics have no films, generation, joints or radiation, so their words for those are idle.
_NO_TERM = Term("", "", "")

SEEPAGE = Vocabulary(
    potential=Term("head", "h", "m"),
    rate=Term("flow", "q", "m³/s"),
    flux=Term("discharge velocity", "v", "m/s"),
    conductivity=Term("permeability", "k", "m/s"),
    conductance=Term("conductance", "q/H", "m²/s"),
    resistance=Term("resistance", "H/q", "s/m²"),
    film=_NO_TERM,
    generation=_NO_TERM,
    contact=_NO_TERM,
    radiation=_NO_TERM,
    flow="water",
    net="flow net",
    equipotential="equipotential",
    flow_line="flow line",
    lane="flow channel",
    increment="equipotential drop",
    fixed="equipotential",
    sealed="impermeable",
    sealed_line="flow",
    ambient="free-water",
    high="upstream",
    low="downstream",
    highest="highest",
    lowest="lowest",
    solid="soil",
    lane_key="channel_flow",
    lanes_symbol="Nf",
    increments_symbol="Nd",
)

ELECTROSTATIC = Vocabulary(
    potential=Term("voltage", "V", "V"),
    rate=Term("charge", "Q", "C"),
    flux=Term("flux density", "D", "C/m²"),
    conductivity=Term("permittivity", "ε", "F/m"),
    conductance=Term("capacitance", "C", "F"),
    resistance=Term("elastance", "1/C", "1/F"),
    film=_NO_TERM,
    generation=_NO_TERM,
    contact=_NO_TERM,
    radiation=_NO_TERM,
    flow="flux",
    net="field plot",
    equipotential="equipotential",
    flow_line="field line",
    lane="flux tube",
    increment="voltage step",
    fixed="equipotential",
    sealed="flux-free",
    sealed_line="field",
    ambient="applied",
    high="live",
    low="ground",
    highest="highest",
    lowest="lowest",
    solid="dielectric",
    lane_key="tube_flux",
    rate_is_signed=True,
    gradient=Term("electric field", "E", "V/m"),
    material=MaterialNumber(Term("relative permittivity", "εr", ""), VACUUM_PERMITTIVITY),
)

CURRENT = Vocabulary(
    potential=Term("voltage", "V", "V"),
    rate=Term("current", "I", "A"),
    flux=Term("current density", "J", "A/m²"),
    conductivity=Term("conductivity", "σ", "S/m"),
    conductance=Term("conductance", "G", "S"),
    resistance=Term("resistance", "R", "Ω"),
    film=_NO_TERM,
    generation=_NO_TERM,
    contact=_NO_TERM,
    radiation=_NO_TERM,
    flow="current",
    net="field plot",
    equipotential="equipotential",
    flow_line="current line",
    lane="current tube",
    increment="voltage step",
    fixed="equipotential",
    sealed="insulated",
    sealed_line="current",
    ambient="applied",
    high="live",
    low="ground",
    highest="highest",
    lowest="lowest",
    solid="conductor",
    lane_key="tube_current",
    material=MaterialNumber(Term("resistivity", "ρ", "Ω·m"), power=-1),
)

PHYSICS = {"heat": HEAT, "seepage": SEEPAGE, "electrostatic": ELECTROSTATIC, "current": CURRENT}
