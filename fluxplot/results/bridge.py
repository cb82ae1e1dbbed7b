"""The report's `bridge`."""

import math
from dataclasses import replace

from ..bridges.junction import Junction
from ..problem import Convection
from ..solver.analysis import Analysis, analyse
from ..solver.extremes import Extreme, Extremes, find_extremes
from .record import Record

Bounds = tuple[float, float]


def bridge_record(
    junction: Junction, analysis: Analysis, extremes: Extremes, conductance: Bounds | None
) -> Record:
    """`extremes` are those of the analysis, and `conductance` is in W/K."""
    L2D = None
    if conductance:
        lower, upper = conductance
        L2D = (lower / analysis.problem.length, upper / analysis.problem.length)
    psi = None
    if L2D and junction.flanks:
        through_flanks = math.fsum(flank.U * flank.length for flank in junction.flanks)
        psi = (L2D[0] - through_flanks, L2D[1] - through_flanks)

    airs = junction.airs
    coldest = _coldest(junction, analysis, extremes)
    return Record(
        L2D=sum(L2D) / 2 if L2D else None,
        L2D_bounds=L2D,
        U=[flank.U for flank in junction.flanks],
        lengths=[flank.length for flank in junction.flanks],
        psi=sum(psi) / 2 if psi else None,
        psi_bounds=psi,
        Rsi=junction.bridge.Rsi,
        f_Rsi=(coldest.temperature - airs.cold) / (airs.warm - airs.cold),
        coldest=coldest.temperature,
        coldest_at=list(coldest.at) if coldest.at else None,
        humidity=junction.bridge.humidity,
        dew_point=junction.dew_point,
        above_dew_point=_is_above(coldest, junction.dew_point),
        mould_limit=junction.mould_limit,
        above_mould_limit=_is_above(coldest, junction.mould_limit),
    )


def needs_second_solve(junction: Junction) -> bool:
    """Whether the bridge's Rsi differs from the resistance of some warm surface."""
    Rsi = junction.bridge.Rsi
    films = junction.airs.warm_films.values()
    return Rsi is not None and not all(math.isclose(film.resistance, Rsi) for film in films)


def _coldest(junction: Junction, analysis: Analysis, extremes: Extremes) -> Extreme:
    """The coldest point of the warm surfaces, with the bridge's Rsi on them."""
    if needs_second_solve(junction):
        extremes = find_extremes(_with_Rsi(junction, analysis))
    warm = junction.airs.warm_films
    leasts = [surface.least for name, surface in extremes.of_surfaces.items() if name in warm]
    return min(leasts, key=lambda extreme: extreme.temperature)


def _with_Rsi(junction: Junction, analysis: Analysis) -> Analysis:
    assert junction.bridge.Rsi is not None
    film = Convection(junction.airs.warm, h=1 / junction.bridge.Rsi)
    warm = dict.fromkeys(junction.airs.warm_films, film)
    problem = replace(analysis.problem, boundaries={**analysis.problem.boundaries, **warm})
    return analyse(problem, analysis.tolerance, symmetry=analysis.reduction.sections > 1)


def _is_above(coldest: Extreme, limit: float | None) -> bool | None:
    return None if limit is None else bool(coldest.temperature > limit)
