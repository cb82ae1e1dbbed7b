"""The material and conditions with which a new geometry of each physics begins."""

from typing import NamedTuple

from ..problem.physics import HEAT, RULES


class StandIns(NamedTuple):
    """The material as a line of the file, and the potentials of the two built-in boundaries."""

    material: str
    high: float = 100
    low: float = 0


STAND_INS = {
    HEAT: StandIns("k: 1"),
    "seepage": StandIns("k: 1e-5", high=10, low=2),
    "electrostatic": StandIns("permittivity: 1"),
    "current": StandIns("resistivity: 1"),
}


def opening_lines(title: str, physics: str, units_line: str, comment: str = "") -> list[str]:
    """The lines of a new geometry, up to its shapes. The `comment` follows the material."""
    rules = RULES[physics]
    stand_ins = STAND_INS[physics]
    return [
        f"title: {title}",
        *([] if physics == HEAT else [f"physics: {physics}"]),
        units_line,
        stand_ins.material + comment,
        f"boundaries: {{{rules.high}: {stand_ins.high}, {rules.low}: {stand_ins.low}}}",
    ]
