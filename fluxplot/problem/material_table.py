"""The built-in materials: typical conductivities near room temperature, each with its source.

The standards are cited at second hand. docs/materials.md says where each was read.
"""

from dataclasses import dataclass

EN_12524 = "EN 12524:2000"
ASHRAE = "ASHRAE Fundamentals 2013"


@dataclass(frozen=True)
class Entry:
    """A row of the table. `k` is in W/(m·K), and `kind` says which grade it is for."""

    name: str
    k: float
    source: str
    kind: str = ""
    spellings: tuple[str, ...] = ()  # other names for the very same thing


GROUPS = {
    "Metals": (
        Entry("aluminium", 160, EN_12524, "alloys", ("aluminum", "aluminium alloy")),
        Entry("brass", 120, EN_12524),
        Entry("bronze", 65, EN_12524),
        Entry("cast iron", 50, EN_12524),
        Entry("copper", 380, EN_12524),
        Entry("lead", 35, EN_12524),
        Entry("stainless steel", 17, EN_12524),
        Entry("steel", 50, EN_12524),
        Entry("zinc", 110, EN_12524),
    ),
    "Building materials": (
        Entry("aerated concrete", 0.20, ASHRAE),
        Entry("asphalt", 0.70, EN_12524, "2100 kg/m³"),
        Entry("bitumen sheet", 0.23, EN_12524, "felt or sheet"),
        Entry("brick", 0.895, ASHRAE, "fired clay, 1920 kg/m³"),
        Entry("cement plaster", 0.72, ASHRAE, "with sand, 1860 kg/m³"),
        Entry("ceramic tile", 1.3, EN_12524),
        Entry("concrete", 1.65, EN_12524, "medium density, 2200 kg/m³"),
        Entry("dense concrete", 2.0, EN_12524, "2400 kg/m³"),
        Entry("glass", 1.0, EN_12524, "soda lime"),
        Entry("gypsum plaster", 0.40, EN_12524, "1000 kg/m³"),
        Entry("hardwood", 0.18, EN_12524, "timber, 700 kg/m³"),
        Entry("OSB", 0.13, EN_12524, "oriented strand board"),
        Entry("particleboard", 0.14, EN_12524, "600 kg/m³"),
        Entry("plasterboard", 0.25, EN_12524, "gypsum, 900 kg/m³"),
        Entry("plywood", 0.13, EN_12524, "500 kg/m³"),
        Entry("reinforced concrete", 2.3, EN_12524, "1% steel"),
        Entry("timber", 0.13, EN_12524, "500 kg/m³", ("softwood",)),
    ),
    "Insulants": (
        Entry("cellular glass", 0.048, ASHRAE, "130 kg/m³"),
        Entry("cellulose", 0.042, ASHRAE, "loose fill"),
        Entry("cork", 0.05, EN_12524, "underlay, 200 kg/m³"),
        Entry("elastomeric foam", 0.05, EN_12524, "flexible"),
        Entry("EPS", 0.0355, ASHRAE, "moulded beads", ("expanded polystyrene",)),
        Entry("glass wool", 0.043, ASHRAE, "batts, 12 kg/m³"),
        Entry("mineral wool", 0.040, ASHRAE, "felted, 32 kg/m³"),
        Entry("PIR", 0.0235, ASHRAE, "aged, unfaced", ("polyisocyanurate",)),
        Entry("polyurethane foam", 0.026, ASHRAE, "sprayed, 40 kg/m³"),
        Entry("XPS", 0.026, ASHRAE, "", ("extruded polystyrene",)),
    ),
    "Plastics and rubbers": (
        Entry("butyl", 0.24, EN_12524, "solid, hot melt"),
        Entry("EPDM", 0.25, EN_12524),
        Entry("epoxy", 0.20, EN_12524, "resin"),
        Entry("HDPE", 0.50, EN_12524, "high-density polyethylene"),
        Entry("LDPE", 0.33, EN_12524, "low-density polyethylene"),
        Entry("neoprene", 0.23, EN_12524),
        Entry("PA66 GF25", 0.30, EN_12524, "polyamide 6.6, 25% glass fibre"),
        Entry("polyamide", 0.25, EN_12524, "unfilled", ("nylon",)),
        Entry("polycarbonate", 0.20, EN_12524),
        Entry("polypropylene", 0.22, EN_12524),
        Entry("polysulfide", 0.40, EN_12524, "", ("polysulphide",)),
        Entry("PTFE", 0.25, EN_12524),
        Entry("PVC", 0.17, EN_12524, "rigid"),
        Entry("silicone", 0.35, EN_12524, "unfilled"),
    ),
    "Soils and rocks": (
        Entry("clay", 1.5, EN_12524, "soil", ("silt",)),
        Entry("granite", 2.8, EN_12524),
        Entry("limestone", 1.7, EN_12524, "hard, 2200 kg/m³"),
        Entry("marble", 3.5, EN_12524),
        Entry("sand and gravel", 2.0, EN_12524, "soil"),
        Entry("sandstone", 2.3, EN_12524),
        Entry("slate", 2.2, EN_12524),
    ),
}
ENTRIES = tuple(entry for group in GROUPS.values() for entry in group)
