"""The report's `surfaces` and `extremes`."""

from collections.abc import Mapping

from ..solver.extremes import Extreme, Extremes
from .record import Record


def surfaces_record(extremes: Extremes, heat_rates: Mapping[str, float | None]) -> Record:
    """For each boundary, its temperatures, its area and the flux into the solid."""
    surfaces = Record()
    names = sorted(extremes.of_surfaces, key=lambda name: name not in heat_rates)
    for name in names:
        summary = extremes.of_surfaces[name]
        heat_rate = heat_rates.get(name, 0.0)
        mean_flux = None
        if summary.area and heat_rate is not None:
            mean_flux = heat_rate / summary.area
        surfaces[name] = Record(
            **_temperatures(summary.least, summary.greatest, summary.mean),
            area=summary.area,
            mean_flux=mean_flux,
            peak_flux=summary.peak_flux,
        )
    return surfaces


def extremes_record(extremes: Extremes) -> Record:
    return _temperatures(*extremes.of_solid, extremes.mean)


def _temperatures(least: Extreme, greatest: Extreme, mean: float | None) -> Record:
    return Record(
        min=least.temperature,
        max=greatest.temperature,
        mean=mean,
        min_at=list(least.at) if least.at else None,
        max_at=list(greatest.at) if greatest.at else None,
    )
