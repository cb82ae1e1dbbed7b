"""Random sections whose conductance is known exactly, over wide ranges of size, ratio and position.

Each family takes a seeded generator. The answer is worked out from the numbers that the geometry really holds, after
they were rounded to floating point, and in forms that keep their digits in a thin gap.
"""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from random import Random

from scipy.special import ellipkm1

from .references import ENDLESS, Geometry, box, circle, polygon


@dataclass(frozen=True)
class Exact:
    """The `conductance` in W/K or, where there is none, the `energy` in W·K; good to the fraction `doubt`."""

    geometry: Geometry
    conductance: float = 0.0
    doubt: float = 1e-14
    energy: float = 0.0


def decades(random: Random, low: float, high: float) -> float:
    """Evenly spread in the logarithm, from 10^low to 10^high."""
    return 10 ** random.uniform(low, high)


def random_size(random: Random) -> float:
    return decades(random, -4, 4)


def random_offset(random: Random, size: float) -> float:
    """Zero, or up to a thousand sizes away."""
    return random.choice([0, 0, 1, -1]) * size * decades(random, -1, 3)


def random_center(random: Random, size: float) -> complex:
    return complex(random_offset(random, size), random_offset(random, size))


def _inner_fraction(random: Random, smallest: float, thinnest: float) -> float:
    """An inner radius over an outer: a fine bore down to 10^smallest, or a wall as thin as 10^thinnest."""
    if random.random() < 0.6:
        return decades(random, smallest, -0.1)
    return 1 - decades(random, thinnest, -0.3)


def _log_ratio(outer: float, inner: float) -> float:
    return math.log1p((outer - inner) / inner)


def _acosh_above_one(excess: float) -> float:
    return math.log1p(excess + math.sqrt(excess * (excess + 2)))


def _ellipse(center: complex, axes: tuple[float, float], degrees: float, boundary: str) -> Geometry:
    shape = {"center": [center.real, center.imag], "semi_axes": list(axes), "angle": degrees}
    return {"ellipse": shape, "boundary": boundary}


def random_surface(random: Random, temperature: float, conductance: float) -> tuple[float | Geometry, float]:
    """An isothermal surface, or a film with a Biot number from 1e-3 to 1e3; and its resistance for unit area."""
    if random.random() < 0.4:
        return temperature, 0.0
    h = conductance * decades(random, -3, 3)
    return {"h": h, "ambient": temperature}, 1 / h


def random_radii(random: Random, inner: float, outer: float) -> list[float]:
    """The faces of two to four layers, any of which may be a foil."""
    shares = [decades(random, -4, 0) if random.random() < 0.3 else random.uniform(0.2, 1) for _ in range(4)]
    shares = shares[: random.randint(2, 4)]
    fractions = [sum(shares[:n]) / sum(shares) for n in range(1, len(shares))]
    return [inner, *(inner * (outer / inner) ** fraction for fraction in fractions), outer]


def tube(random: Random) -> Exact:
    outer = random_size(random)
    inner = outer * _inner_fraction(random, -7, -5)
    bottom = random_offset(random, outer)
    top = bottom + outer * decades(random, -2, 2)
    geometry = {"axisymmetric": True, "outline": box([inner, outer], [bottom, top], left="hot", right="cold")}
    return Exact(geometry, math.tau * (top - bottom) / _log_ratio(outer, inner))


def tube_along_its_length(random: Random) -> Exact:
    """Or a solid rod, with a film on either end."""
    outer = random_size(random)
    inner = outer * _inner_fraction(random, -7, -4) * random.choice([0, 1, 1])
    bottom = random_offset(random, outer)
    top = bottom + outer * decades(random, -2, 2)
    hot, hot_film = random_surface(random, 1, 1 / (top - bottom))
    cold, cold_film = random_surface(random, 0, 1 / (top - bottom))
    geometry = {
        "axisymmetric": True,
        "boundaries": {"hot": hot, "cold": cold},
        "outline": box([inner, outer], [bottom, top], top="hot", bottom="cold"),
    }
    return Exact(geometry, math.pi * (outer - inner) * (outer + inner) / (top - bottom + hot_film + cold_film))


def lagged_tube(random: Random) -> Exact:
    size = random_size(random)
    radii = random_radii(random, size * decades(random, -5, -0.1), size)
    bottom = random_offset(random, size)
    ends = [bottom, bottom + size * decades(random, -1, 1)]
    ks = [decades(random, -2, 3) for _ in radii[1:]]
    hot, hot_film = random_surface(random, 1, ks[0] / radii[0])
    cold, cold_film = random_surface(random, 0, ks[-1] / radii[-1])
    layers = list(zip(ks, pairwise(radii), strict=True))
    geometry = {
        "axisymmetric": True,
        "boundaries": {"hot": hot, "cold": cold},
        "outline": box([radii[0], radii[-1]], ends, left="hot", right="cold"),
        "regions": [box(list(faces), ends) | {"k": k} for k, faces in layers],
    }
    resistance = hot_film / radii[0] + cold_film / radii[-1] + sum(_log_ratio(b, a) / k for k, (a, b) in layers)
    return Exact(geometry, math.tau * (ends[1] - ends[0]) / resistance)


def spherical_shell(random: Random) -> Exact:
    outer = random_size(random)
    inner = outer * _inner_fraction(random, -5, -5)
    height = random_offset(random, outer)
    hot, hot_film = random_surface(random, 1, outer / inner / (outer - inner))
    cold, cold_film = random_surface(random, 0, inner / outer / (outer - inner))
    geometry = {
        "axisymmetric": True,
        "boundaries": {"hot": hot, "cold": cold},
        "outline": circle(0, height, outer, "cold"),
        "holes": [circle(0, height, inner, "hot")],
    }
    resistance = (outer - inner) / (outer * inner) + hot_film / inner**2 + cold_film / outer**2
    return Exact(geometry, 4 * math.pi / resistance)


def spheroid_in_space(random: Random) -> Exact:
    """From a needle to a disk."""
    long = random_size(random)
    short = long * decades(random, -4, -0.02)
    focus = math.sqrt((long - short) * (long + short))
    is_needle = random.random() < 0.6
    axes = (short, long) if is_needle else (long, short)
    geometry = {
        "axisymmetric": True,
        "far": "cold",
        "outline": box([0, "inf"], ENDLESS),
        "holes": [_ellipse(1j * random_offset(random, long), axes, 0, "hot")],
    }
    return Exact(geometry, 4 * math.pi * focus / (math.asinh(focus / short) if is_needle else math.atan(focus / short)))


def confocal_spheroids(random: Random) -> Exact:
    focus = random_size(random)
    inner = decades(random, -4, 0)
    outer = inner + decades(random, -1.5, 0.5)
    center = 1j * random_offset(random, focus)
    is_needle = random.random() < 0.6
    step = 1 if is_needle else -1
    shapes = [(focus * math.sinh(u), focus * math.cosh(u))[::step] for u in (inner, outer)]
    geometry = {
        "axisymmetric": True,
        "outline": _ellipse(center, shapes[1], 0, "cold"),
        "holes": [_ellipse(center, shapes[0], 0, "hot")],
    }
    if is_needle:
        resistance = math.log(math.tanh(outer / 2) / math.tanh(inner / 2))
    else:
        resistance = math.atan(math.sinh(outer)) - math.atan(math.sinh(inner))
    return Exact(geometry, 4 * math.pi * focus / resistance, doubt=1e-13)


def cone(random: Random) -> Exact:
    """A sector of a sphere about the axis, from a hot cap to a cold one."""
    outer = random_size(random)
    inner = outer * decades(random, -3, -0.1)
    angle = random.choice([decades(random, -3, 0), random.uniform(1, 2), math.pi - decades(random, -3, 0)])

    def at(radius: float, from_axis: float) -> list[float]:
        return [radius * math.sin(from_axis), radius * math.cos(from_axis)]

    steps = [
        {"through": at(inner, angle / 2), "to": at(inner, angle), "boundary": "hot"},
        {"to": at(outer, angle)},
        {"through": at(outer, angle / 2), "to": at(outer, 0), "boundary": "cold"},
    ]
    geometry = {"axisymmetric": True, "outline": {"path": [at(inner, 0), *steps]}}
    return Exact(geometry, 4 * math.pi * math.sin(angle / 2) ** 2 * outer * inner / (outer - inner), doubt=1e-13)


def two_cones(random: Random) -> Exact:
    """Hot and cold, tip to tip inside an insulated sphere."""
    radius = random_size(random)
    hot = decades(random, -3, 0.2)
    cold = random.uniform(hot + 0.01, math.pi - 0.01)
    first, middle, last = ([radius * math.sin(a), radius * math.cos(a)] for a in (hot, (hot + cold) / 2, cold))
    steps = [{"to": first, "boundary": "hot"}, {"through": middle, "to": last}, {"to": [0, 0], "boundary": "cold"}]
    geometry = {"axisymmetric": True, "outline": {"path": [[0, 0], *steps]}}
    return Exact(geometry, math.tau * radius / math.log(math.tan(cold / 2) / math.tan(hot / 2)), doubt=1e-13)


def eccentric_circles(random: Random) -> Exact:
    outer = random_size(random)
    inner = outer * _inner_fraction(random, -5, -3)
    room = outer - inner
    gap = max(1e-6 * outer, room * decades(random, -5, 0))
    first = random_center(random, outer)
    second = first + cmath.rect(room - gap, random.choice([0, random.uniform(0, math.tau)]))
    geometry = {
        "outline": circle(first.real, first.imag, outer, "cold"),
        "holes": [circle(second.real, second.imag, inner, "hot")],
    }
    excess = ((Fraction(outer) - Fraction(inner)) ** 2 - _squared_distance(first, second)) / (2 * outer * inner)
    return Exact(geometry, math.tau / _acosh_above_one(excess))


def two_pipes(random: Random) -> Exact:
    large = random_size(random)
    small = large * decades(random, -3, 0)
    first = random_center(random, large)
    second = first + cmath.rect(large + small + large * decades(random, -5, 3), random.uniform(0, math.tau))
    geometry = {
        "outline": box(ENDLESS, ENDLESS),
        "holes": [circle(first.real, first.imag, large, "hot"), circle(second.real, second.imag, small, "cold")],
    }
    excess = (_squared_distance(first, second) - (Fraction(large) + Fraction(small)) ** 2) / (2 * large * small)
    return Exact(geometry, math.tau / _acosh_above_one(excess))


def _squared_distance(a: complex, b: complex) -> Fraction:
    return (Fraction(a.real) - Fraction(b.real)) ** 2 + (Fraction(a.imag) - Fraction(b.imag)) ** 2


def confocal_ellipses(random: Random) -> Exact:
    focus = random_size(random)
    inner = decades(random, -4, 0.5)
    apart = decades(random, -1.5, 0.7)
    center = random_center(random, focus)
    degrees = random.choice([0, random.uniform(0, 180)])
    shapes = [(focus * math.cosh(u), focus * math.sinh(u)) for u in (inner, inner + apart)]
    geometry = {
        "outline": _ellipse(center, shapes[1], degrees, "cold"),
        "holes": [_ellipse(center, shapes[0], degrees, "hot")],
    }
    return Exact(geometry, math.tau / apart, doubt=1e-13)


def buried_pipe(random: Random) -> Exact:
    """At a given temperature or a given heat rate."""
    radius = random_size(random)
    ground = random_center(random, radius)
    height = ground.imag - radius * (1 + decades(random, -5, 5))
    geometry = {
        "boundaries": {"hot": random.choice([1, {"heat_rate": decades(random, -3, 3)}])},
        "outline": box(ENDLESS, ["-inf", ground.imag], top="cold"),
        "holes": [circle(ground.real, height, radius, "hot")],
    }
    cover = Fraction(ground.imag) - Fraction(height) - Fraction(radius)
    return Exact(geometry, math.tau / _acosh_above_one(cover / radius))


def two_strips(random: Random) -> Exact:
    """In one line, in open space."""
    outer = random_size(random)
    inner = outer * _inner_fraction(random, -6, -4)
    geometry = {
        "outline": box(ENDLESS, ENDLESS),
        "slits": [
            {"points": [[inner, 0], [outer, 0]], "boundary": "hot"},
            {"points": [[-inner, 0], [-outer, 0]], "boundary": "cold"},
        ],
    }
    complement = (outer - inner) * (outer + inner) / outer**2
    return Exact(geometry, float(ellipkm1((inner / outer) ** 2) / ellipkm1(complement)))


def layered_wall(random: Random) -> Exact:
    size = random_size(random)
    corner = random_center(random, size)
    faces = [corner.real + radius for radius in random_radii(random, size, 2 * size)]
    ends = [corner.imag, corner.imag + size * decades(random, -1, 1.5)]
    ks = [decades(random, -3, 3) for _ in faces[1:]]
    hot, hot_film = random_surface(random, 1, ks[0] / size)
    cold, cold_film = random_surface(random, 0, ks[-1] / size)
    layers = list(zip(ks, pairwise(faces), strict=True))
    geometry = {
        "boundaries": {"hot": hot, "cold": cold},
        "outline": box([faces[0], faces[-1]], ends, left="hot", right="cold"),
        "regions": [box(list(pair), ends) | {"k": k} for k, pair in layers],
    }
    return Exact(geometry, (ends[1] - ends[0]) / (hot_film + cold_film + sum((b - a) / k for k, (a, b) in layers)))


def layers_side_by_side(random: Random) -> Exact:
    """The heat runs along them, so a foil may carry most of it."""
    size = random_size(random)
    corner = random_center(random, size)
    faces = [corner.real + radius for radius in random_radii(random, size, 2 * size)]
    ends = [corner.imag, corner.imag + size * decades(random, -1, 1.5)]
    layers = [(decades(random, -2, 3), pair) for pair in pairwise(faces)]
    geometry = {
        "outline": box([faces[0], faces[-1]], ends, top="hot", bottom="cold"),
        "regions": [box(list(pair), ends) | {"k": k} for k, pair in layers],
    }
    return Exact(geometry, sum((b - a) * k for k, (a, b) in layers) / (ends[1] - ends[0]))


def lagged_pipe(random: Random) -> Exact:
    size = random_size(random)
    center = random_center(random, size)
    radii = random_radii(random, size * decades(random, -3, -0.1), size)
    ks = [decades(random, -2, 3) for _ in radii[1:]]
    hot, hot_film = random_surface(random, 1, ks[0] / radii[0])
    cold, cold_film = random_surface(random, 0, ks[-1] / radii[-1])
    layers = list(zip(ks, pairwise(radii), strict=True))
    geometry = {
        "k": ks[-1],
        "boundaries": {"hot": hot, "cold": cold},
        "outline": circle(center.real, center.imag, radii[-1], "cold"),
        "holes": [circle(center.real, center.imag, radii[0], "hot")],
        "regions": [
            {"circle": {"center": [center.real, center.imag], "radius": outer}, "k": k}
            for k, (_, outer) in reversed(layers[:-1])
        ],
    }
    resistance = hot_film / radii[0] + cold_film / radii[-1] + sum(_log_ratio(b, a) / k for k, (a, b) in layers)
    return Exact(geometry, math.tau / resistance)


def anisotropic_block(random: Random) -> Exact:
    """Turned with its material, which is up to 1e10 times better either way."""
    width = random_size(random)
    height = width * decades(random, -1, 1)
    along = decades(random, -2, 2)
    across = along * decades(random, -10, 10)
    degrees = random.choice([0, 90, random.uniform(0, 180)])
    turn = {0: 1, 90: 1j}.get(degrees) or cmath.rect(1, math.radians(degrees))
    corners = [turn * z for z in (0j, width + 0j, complex(width, height), 1j * height)]
    geometry = {
        "k": [along, across],
        "k_angle": degrees,
        "outline": polygon([[z.real, z.imag] for z in corners], "-c-h"),
    }
    return Exact(geometry, along * height / width)


def anisotropic_annulus(random: Random) -> Exact:
    """Two ellipses that the material sees as circles."""
    outer = random_size(random)
    inner = outer * decades(random, -1.5, -0.1)
    strong = decades(random, -2, 2)
    weak = strong * decades(random, -8, 0)
    squeeze = math.sqrt(weak / strong)
    degrees = random.choice([0, random.uniform(0, 180)])
    geometry = {
        "k": [strong, weak],
        "k_angle": degrees,
        "outline": _ellipse(0j, (outer, outer * squeeze), degrees, "cold"),
        "holes": [_ellipse(0j, (inner, inner * squeeze), degrees, "hot")],
    }
    return Exact(geometry, math.tau * math.sqrt(strong * weak) / _log_ratio(outer, inner))


def anisotropic_tube(random: Random) -> Exact:
    plain = tube(random)
    radial = decades(random, -2, 2)
    return Exact(plain.geometry | {"k": [radial, radial * decades(random, -4, 4)]}, radial * plain.conductance)


def pipe_in_layered_soil(random: Random) -> Exact:
    """An ellipse that the soil sees as a circle."""
    radius = random_size(random)
    depth = radius * (1 + decades(random, -2, 2))
    upwards = decades(random, -2, 2)
    stretch = decades(random, -3, 3)
    geometry = {
        "k": [upwards * stretch**2, upwards],
        "outline": box(ENDLESS, ["-inf", 0], top="cold"),
        "holes": [_ellipse(-1j * depth, (radius * stretch, radius), 0, "hot")],
    }
    return Exact(geometry, math.tau * upwards * stretch / _acosh_above_one((depth - radius) / radius))


PLAIN_FAMILIES: list[Callable[[Random], Exact]] = [
    tube,
    tube_along_its_length,
    lagged_tube,
    spherical_shell,
    spheroid_in_space,
    confocal_spheroids,
    cone,
    two_cones,
    eccentric_circles,
    two_pipes,
    confocal_ellipses,
    buried_pipe,
    two_strips,
    layered_wall,
    layers_side_by_side,
    lagged_pipe,
    anisotropic_block,
    anisotropic_annulus,
    anisotropic_tube,
    pipe_in_layered_soil,
]
