"""The colour and the words that go with each boundary."""

from dataclasses import dataclass, replace

from ..geometry.conductors import are_several
from ..geometry.layers import MEAN_ISOTHERM
from ..problem import (
    Condition,
    Convection,
    HeatFlux,
    HeatRate,
    Insulated,
    Isothermal,
    driving_temperature,
)
from ..results.solution import Solution, workings_of
from ..words import short
from .style import Style, blend
from .wording import found_temperature, given_quantity, given_temperature


@dataclass(frozen=True)
class Look:
    """`warmth` is 0 for the coldest surface and 1 for the hottest. `label` stands by it, and `meaning` in the key."""

    condition: Condition
    warmth: float
    label: str
    meaning: str

    def color(self, style: Style) -> str:
        return (
            style.ink
            if isinstance(self.condition, Insulated)
            else blend(style.surfaces, self.warmth)
        )


def look_of(name: str, condition: Condition, unit: str, span: tuple[float, float]) -> Look:
    temperature, name = driving_temperature(condition), short(name)
    warmth = (
        0.5
        if temperature is None or span[0] == span[1]
        else (temperature - span[0]) / (span[1] - span[0])
    )
    match condition:
        case Isothermal(temperature):
            label = given_temperature(temperature, unit, span)
            return Look(condition, warmth, label, f"{name}: {label}")
        case Convection(ambient, h):
            label = f"T∞ = {given_temperature(ambient, unit, span)}"
            return Look(
                condition, warmth, label, f"{name}: convection, {label}, h = {h:.4g} W/(m²·K)"
            )
        case HeatFlux(flux) if flux:
            label = given_quantity(abs(flux), "W/m²")
            return Look(
                condition, float(flux > 0), label, f"{name}: {label} {'in' if flux > 0 else 'out'}"
            )
        case HeatRate(rate) if rate:
            label = f"{given_quantity(abs(rate), 'W')} {'in' if rate > 0 else 'out'}"
            return Look(condition, float(rate > 0), label, f"{name}: isothermal, {label}")
        case HeatRate():
            return Look(condition, warmth, "floating", f"{name}: isothermal, no net heat")
        case Insulated(symmetry=True):
            return Look(condition, warmth, "", "symmetry: results are for this side alone")
    return Look(Insulated(), warmth, "", "insulated")


def surface_looks(solution: Solution, span: tuple[float, float]) -> dict[str, Look]:
    """By boundary name. A conductor is labelled with the temperature that was found for it."""
    reduction, unit = workings_of(solution).analysis.reduction, solution.temperature_units
    names = [name for name in reduction.whole.boundaries if name in solution.problem.boundaries]
    looks = {name: look_of(name, reduction.whole.conditions[name], unit, span) for name in names}
    for name, look in looks.items():
        if (
            isinstance(look.condition, HeatRate)
            and (found := solution.temperatures.get(name)) is not None
        ):
            warmth = (found - span[0]) / (span[1] - span[0])
            looks[name] = replace(
                look, warmth=warmth, label=found_temperature(found, solution, span)
            )
            if are_several(reduction.whole, name):
                looks[name] = replace(
                    looks[name], label=f"up to {looks[name].label}", meaning=f"{look.meaning}, each"
                )
    if reduction.swaps:
        looks[MEAN_ISOTHERM] = look_of(
            "line of symmetry", reduction.section.conditions[MEAN_ISOTHERM], unit, span
        )
    return looks
