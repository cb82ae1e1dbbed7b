"""Choose how many strips a lane is drawn as, so that a net is neither bare nor black.

A *strip* lies between two drawn adiabats. As a rule it is one lane of square cells. A section with
a shape factor is the textbook's own ground, and keeps its squares further than others do.
"""

import itertools

_SLENDER = 0.5  # lanes for each row of cells; with more, few lanes only mean a coarse net
_SLENDER_WITH_S = 0.25
_BROAD = 10  # lanes for each row; with fewer, many lanes only mean a fine one

# Lanes or strips in the whole body
_ENOUGH = 12
_TOO_FEW_WITH_S = 2
_ENOUGH_WITH_S = 3
_FOR_EACH_FIN = 2
_ENOUGH_FOR_ANY_FINS = 50
TOO_MANY = 100
_FEW_ENOUGH = 80
_TOO_MANY_WITH_S = 200
_FOR_EACH_LOOP = 6  # of the surface: these are never too many, so that each hole has its own


def strips_with_shape_factor(lanes: float, rows: float, loops: int, is_asked: bool) -> float:
    """The strips to a lane. Increments that are asked for get all their squares, however many."""
    if lanes < min(_TOO_FEW_WITH_S, _SLENDER_WITH_S * rows):
        return _round_factor(_ENOUGH_WITH_S / lanes)
    if lanes > _TOO_MANY_WITH_S and not is_asked:
        return _thinned(lanes, rows, loops)
    return 1


def strips_without_shape_factor(lanes: float, rows: float, loops: int, fins: int | None) -> float:
    """The strips to a lane, for a body with so many lanes, rows of cells and loops of surface.

    `fins` is None unless the net has the solid's own span.
    """
    enough = min(max(_ENOUGH, _FOR_EACH_FIN * (fins or 0)), _ENOUGH_FOR_ANY_FINS)
    if lanes < enough and (fins is not None or lanes < _SLENDER * rows):
        return _round_factor(enough / lanes)
    if lanes > TOO_MANY:
        return _thinned(lanes, rows, loops)
    return 1


def _thinned(lanes: float, rows: float, loops: int) -> float:
    if lanes <= max(_BROAD * rows, _FOR_EACH_LOOP * loops):
        return 1
    return 1 / _round_factor(lanes / max(_FEW_ENOUGH, _FOR_EACH_LOOP * loops))


def _round_factor(least: float) -> int:
    """The first of 1, 2, 4, 5, 10, 20, 40, 50 and so on that is at least this, but for rounding."""
    factors = (digit * 10**power for power in itertools.count() for digit in (1, 2, 4, 5))
    return next(factor for factor in factors if factor >= 0.999 * least)
