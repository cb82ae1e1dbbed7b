"""The relative width of the bounds that a solve aims for."""

from numbers import Real

from .errors import GeometryError

DEFAULT_TOLERANCE = 1e-6
TIGHTEST, LOOSEST = 1e-15, 0.5


def check_tolerance(tolerance: float) -> None:
    if not (isinstance(tolerance, Real) and TIGHTEST <= tolerance <= LOOSEST):
        raise GeometryError(
            f"The tolerance must be a number from {TIGHTEST:g} to {LOOSEST:g}, not {tolerance}."
        )
