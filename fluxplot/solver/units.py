"""The solver's units: kelvins above the coldest temperature, local lengths, watts per `depth`."""

from dataclasses import dataclass
from typing import assert_never

import numpy as np

from ..arrays import Points, Reals
from ..geometry.frame import ROUNDING, Frame
from ..mesh.formulas import local_values
from ..problem.formula import Formula, Value
from ..problem.laws import STEFAN_BOLTZMANN, Conductor, Fixed, Inflow, Law

_UNSHIFTED = Frame(0j, 1.0, ROUNDING)


@dataclass(frozen=True)
class Units:
    """Converts between the file's units and the solver's."""

    coldest: float  # in the file's degrees
    kelvins: float  # in one of the file's degrees
    metres: float  # in one local length
    depth: float  # in metres: the length of a plane section, or `metres` for a body of revolution
    absolute_zero: float = 0.0  # in the file's degrees
    frame: Frame = _UNSHIFTED

    @property
    def base(self) -> float:
        """The absolute temperature, in kelvins, of a rise of 0."""
        return -self.rise(self.absolute_zero)

    def convert(self, law: Law) -> Law:
        """A law of the file, in the solver's units. Its formulas then take local coordinates."""
        match law:
            case Fixed():
                return Fixed(self._as_rise(law.temperature))
            case Inflow():
                return Inflow(
                    flux=self._scaled(law.flux, 0.0, self.metres),
                    h=law.h * self.metres,
                    ambient=self._as_rise(law.ambient) if law.h else 0.0,
                    emissivity=law.emissivity * self.metres,
                    surroundings=self._as_rise(law.surroundings) if law.emissivity else 0.0,
                )
            case Conductor():
                return Conductor(law.rate / self.depth)
            case _:
                assert_never(law)

    def rise(self, temperature: float) -> float:
        """A temperature of the file, as kelvins above the coldest."""
        return (temperature - self.coldest) * self.kelvins

    def temperature(self, rise: Reals | float) -> Reals:
        """The inverse of `rise`."""
        return np.add(self.coldest, rise / self.kelvins)

    def _as_rise(self, temperature: Value) -> Value:
        return self._scaled(temperature, self.coldest, self.kelvins)

    def _scaled(self, value: Value, origin: float, factor: float) -> Value:
        """(value − origin) · factor."""
        if not isinstance(value, Formula):
            return (value - origin) * factor

        def function(x: Reals, y: Reals) -> Reals:
            return (local_values(self.frame, value, x + 1j * y) - origin) * factor

        return Formula(function, value.text)


def inflow_of(law: Inflow, z: Points, temperature: Reals, units: Units) -> Reals:
    """The flux in W/m² that a law of the file lets in, at local points with these temperatures."""
    flux, ambient, surroundings = (
        local_values(units.frame, value, z) for value in (law.flux, law.ambient, law.surroundings)
    )
    inflow = flux + law.h * (ambient - temperature) * units.kelvins
    if not law.emissivity:
        return inflow
    outside = (surroundings - units.absolute_zero) * units.kelvins
    surface = (temperature - units.absolute_zero) * units.kelvins
    return inflow + law.emissivity * STEFAN_BOLTZMANN * (outside**4 - surface**4)
