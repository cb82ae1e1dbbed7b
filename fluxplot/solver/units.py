"""The solver's units: kelvins above the coldest temperature, local lengths, watts per `depth`."""

from dataclasses import dataclass
from typing import assert_never

import numpy as np

from ..arrays import Reals
from ..problem.laws import Conductor, Fixed, Inflow, Law


@dataclass(frozen=True)
class Units:
    """Converts between the file's units and the solver's."""

    coldest: float  # in the file's degrees
    kelvins: float  # in one of the file's degrees
    metres: float  # in one local length
    depth: float  # in metres: the length of a plane section, or `metres` for a body of revolution

    def convert(self, law: Law) -> Law:
        """A law of the file, in the solver's units."""
        match law:
            case Fixed():
                return Fixed(self.rise(law.temperature))
            case Inflow():
                ambient = self.rise(law.ambient) if law.h else 0.0
                return Inflow(flux=law.flux * self.metres, h=law.h * self.metres, ambient=ambient)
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
