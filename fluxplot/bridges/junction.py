"""All that a section's geometry says of its thermal bridge, before it is solved."""

from dataclasses import dataclass

from ..errors import GeometryError
from ..geometry.section import Section
from ..problem import KELVINS_PER_DEGREE, METRES, Bridge, Flank, Problem, checks
from ..problem.conditions import ABSOLUTE_ZERO
from ..words import temperature_unit
from . import moisture
from .airs import Airs, find_airs
from .flanks import Passage, Walls


@dataclass(frozen=True)
class MeasuredFlank:
    """U in W/(m²·K) and the length in metres. One whose U was given has no passage."""

    U: float
    length: float
    passage: Passage | None


@dataclass(frozen=True)
class Junction:
    """A checked bridge. Temperatures are in the file's unit; the limits need a humidity."""

    bridge: Bridge
    airs: Airs
    flanks: tuple[MeasuredFlank, ...]
    dew_point: float | None
    mould_limit: float | None


def find_junction(problem: Problem, section: Section) -> Junction | None:
    """From the whole body's section. None if the problem has no `bridge`; a bad one is refused."""
    bridge = problem.bridge
    if bridge is None:
        return None
    metres = METRES[problem.units]
    with checks.at(bridge.where or problem.where):
        airs = find_airs(section)
        walls = Walls(section, airs, section.frame.scale * metres)
        flanks = tuple(_measured(flank, walls, metres) for flank in bridge.flanks)
        unit = problem.temperature_units
        dew_point = _limit(airs.warm, bridge.humidity, moisture.DEW, unit)
        mould_limit = _limit(airs.warm, bridge.humidity, moisture.MOULD, unit)
    return Junction(bridge, airs, flanks, dew_point, mould_limit)


def _measured(flank: Flank, walls: Walls, metres: float) -> MeasuredFlank:
    length = flank.length * metres
    if flank.U is not None:
        return MeasuredFlank(flank.U, length, None)
    assert flank.at is not None
    with checks.at(flank.where):
        passage = walls.passage(flank.at)
    return MeasuredFlank(float(1 / passage.resistance), length, passage)


def _limit(air: float, humidity: float | None, at_surface: float, unit: str) -> float | None:
    """`moisture.surface_limit`, in any unit of temperature."""
    if humidity is None:
        return None
    kelvins = KELVINS_PER_DEGREE[unit]
    freezing = ABSOLUTE_ZERO[unit] - ABSOLUTE_ZERO["C"] / kelvins
    celsius = (air - freezing) * kelvins
    lowest, highest = moisture.AIR_TEMPERATURES
    if not lowest <= celsius <= highest:
        raise GeometryError(
            f"The dew point is known for air from {lowest:g} to {highest:g} °C, but the warm air "
            f"is at {air:g} {temperature_unit(unit)}. "
            "Check temperature_units, or remove 'humidity'."
        )
    return freezing + moisture.surface_limit(celsius, humidity, at_surface) / kelvins
