"""What must hold for any section. FLUXPLOT_EXAMPLES=100 tries a hundred times as many."""

import os
from cmath import rect
from dataclasses import dataclass, replace
from math import pi

import numpy as np
import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

import fluxplot

seeded = settings(
    max_examples=15 * int(os.environ.get("FLUXPLOT_EXAMPLES", "1")),
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)


@dataclass(frozen=True)
class Blob:
    """A ring of (corner, a point on the arc to the next corner or None, boundary), less (centre, radius, boundary)."""

    edges: tuple
    holes: tuple = ()

    def problem(self, move=lambda z: z, **more):
        def at(z):
            return None if z is None else (move(z).real, move(z).imag)

        ends = [edge[0] for edge in self.edges[1:] + self.edges[:1]]
        steps = [
            fluxplot.Step(at(end), at(through), name) for end, (_, through, name) in zip(ends, self.edges, strict=True)
        ]
        holes = [fluxplot.Circle(at(z), abs(move(z + radius) - move(z)), name) for z, radius, name in self.holes]
        return fluxplot.Problem(outline=fluxplot.Path(at(self.edges[0][0]), steps), holes=holes, **more)


def between(low, high):
    return st.floats(low, high, allow_subnormal=False)


@st.composite
def arcs(draw, count, reach):
    """Corners round the origin over `reach` radians, and a point on the edge after each."""
    bearings = [reach * (n + (draw(between(-0.25, 0.25)) if 0 < n < count else 0)) / count for n in range(count + 1)]
    corners = [rect(draw(between(0.6, 1.4)), bearing) for bearing in bearings]
    corners[-1] = corners[0] if reach > pi else complex(corners[-1].real)
    sags = [draw(st.just(0) | between(1e-7, 0.08) | between(-0.08, -1e-7)) for _ in range(count)]
    return [
        (a, (a + b) / 2 + 1j * sag * (b - a) if sag else None)
        for a, b, sag in zip(corners, corners[1:], sags, strict=False)
    ], corners[-1]


@st.composite
def quadrilaterals(draw):
    """Hot, insulated, cold and insulated stretches in turn."""
    count = draw(st.integers(4, 8))
    edges, _ = draw(arcs(count, 2 * pi))
    stops = sorted(draw(st.permutations(range(1, count)))[:3])
    names = ["hot", "insulated", "cold", "insulated"]
    return Blob(tuple((*edge, names[sum(n >= stop for stop in stops)]) for n, edge in enumerate(edges)))


@st.composite
def blobs(draw):
    """With up to three holes. Insulated ones may overlap anything; hot and cold ones touch nothing."""
    blob, holes = draw(quadrilaterals()), []
    for x in draw(st.sets(st.sampled_from([-0.1, 0.1]))):
        holes.append(
            (
                complex(x, draw(between(-0.05, 0.05))),
                draw(between(0.005, 0.09)),
                draw(st.sampled_from(["hot", "cold", "insulated"])),
            )
        )
    if draw(st.booleans()):
        holes.append((rect(draw(between(0.1, 0.3)), draw(between(0, 2 * pi))), draw(between(0.02, 0.25)), "insulated"))
    return replace(blob, holes=tuple(holes))


@st.composite
def mirrored_blobs(draw):
    """Symmetric about the x axis, in an adiabat or in a mirror that swaps hot and cold."""
    count = draw(st.integers(3, 5))
    edges, last = draw(arcs(count, pi))
    swaps = draw(st.booleans())
    names = (
        ["insulated", *["hot"] * (count - 2), "insulated"] if swaps else ["hot", *["insulated"] * (count - 2), "cold"]
    )
    upper = [(*edge, name) for edge, name in zip(edges, names, strict=True)]
    ends = [edge[0] for edge in edges[1:]] + [last]
    lower = [
        (end.conjugate(), through and through.conjugate(), "cold" if swaps and name == "hot" else name)
        for end, (_, through, name) in zip(ends, upper, strict=True)
    ]
    z = complex(draw(between(-0.1, 0.1)), draw(between(0, 0.15)))
    holes = ((z, 0.1, "insulated"), (z.conjugate(), 0.1, "insulated")) if draw(st.booleans()) else ()
    return Blob((*upper, *lower[::-1]), holes)


@st.composite
def moves(draw):
    factor = rect(10 ** draw(between(-6, 6)), draw(between(0, 2 * pi)))
    shift, flip = complex(draw(between(-50, 50)), draw(between(-50, 50))), draw(st.booleans())
    return lambda z: factor * ((z.conjugate() if flip else z) + shift)


def solved(problem, tol=1e-6, **options):
    solution = fluxplot.solve(problem, tol, **options)
    assume(not any("was moved" in warning for warning in solution.warnings))
    assert solution.converged
    return solution


def overlap(a, b):
    """Moving a section rounds its coordinates, which the 1e-11 allows for."""
    return max(a[0], b[0]) <= min(a[1], b[1]) * (1 + 1e-11)


@seeded
@given(blobs(), moves())
def test_s_does_not_change_under_rotation_mirroring_scaling_or_shifting(blob, move):
    assert overlap(solved(blob.problem()).S_bounds, solved(blob.problem(move)).S_bounds)


@seeded
@given(mirrored_blobs(), moves())
def test_symmetry_on_and_off_agree(blob, move):
    reduced, whole = solved(blob.problem(move)), solved(blob.problem(move), symmetry=False)
    assert reduced.symmetry.sections >= 2
    assert overlap(reduced.S_bounds, whole.S_bounds)


@seeded
@given(quadrilaterals())
def test_swapping_isothermal_and_insulated_sides_gives_the_reciprocal(blob):
    turns = np.cumsum([edge[2] != blob.edges[n - 1][2] for n, edge in enumerate(blob.edges)])
    names = ["cold", "insulated", "hot", "insulated"]
    swapped = Blob(tuple((*edge[:2], names[turn % 4]) for edge, turn in zip(blob.edges, turns, strict=True)))
    lower, upper = solved(swapped.problem()).S_bounds
    assert overlap(solved(blob.problem()).S_bounds, (1 / upper, 1 / lower))


@seeded
@given(blobs())
def test_tight_bounds_lie_within_loose_ones(blob):
    loose, tight = solved(blob.problem(), 1e-3).S_bounds, solved(blob.problem(), 1e-9).S_bounds
    # Where a coarse mesh is already exact, the tight bounds can only overlap it.
    margin = tight[1] - tight[0]
    assert loose[0] - margin <= tight[0] <= tight[1] <= loose[1] + margin


@seeded
@given(blobs(), between(0.1, 100), between(-5, 5))
def test_the_heat_balances(blob, h, flux):
    boundaries = {"cold": fluxplot.Convection(0, h), "heater": fluxplot.HeatFlux(flux)}
    edges = [(z, through, "heater" if name == "insulated" else name) for z, through, name in blob.edges]
    solution = solved(replace(blob, edges=tuple(edges)).problem(boundaries=boundaries), 1e-8)
    assert sum(solution.heat_rates.values()) == pytest.approx(0, abs=1e-10 * solution.q)
    # The rates come from ψ, which balances by construction. T must tell the same: Newton's law along the cooled edges.
    assume(all(name != "cold" for _, _, name in blob.holes))
    cooled = [edge for edge in solution._analysis.reduction.whole.edges if edge.boundary == "cold"]
    frame, (s, weights) = solution._analysis.reduction.whole.frame, np.polynomial.legendre.leggauss(200)
    places = [(frame.to_file(edge.curve.at((s + 1) / 2)), edge.curve.length * frame.scale / 2) for edge in cooled]
    lost = sum(h * length * weights @ solution.temperature(z.real, z.imag) for z, length in places)
    assert lost == pytest.approx(-solution.heat_rates["cold"], abs=1e-4 * solution.q)


@seeded
@given(blobs() | mirrored_blobs(), st.integers(3, 14))
def test_every_adiabat_runs_from_hot_to_cold(blob, increments):
    solution = solved(blob.problem())
    for line in solution.net(increments).adiabats:
        temperature = solution.temperature(*line.T)
        assert temperature[[0, -1]] == pytest.approx([1, 0], abs=1e-4)
        assert (temperature - np.minimum.accumulate(temperature)).max() < 1e-3
