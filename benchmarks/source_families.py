"""Random sections with joints, generation or a varying temperature, whose answers are known exactly."""

import math
from collections.abc import Callable
from decimal import Decimal, localcontext
from itertools import pairwise
from random import Random

import numpy as np

from .families import Exact, decades, random_center, random_offset, random_radii, random_size, random_surface
from .references import Geometry, box, circle


def _layers(random: Random, hollow: bool) -> tuple[str, list[float], Geometry, list[Geometry], float]:
    """A wall, tube, pipe or ball: its kind, faces, geometry, layers' shapes, and area over r^(n − 1).

    The inner face is named `hot` and the outer `cold`. The shapes are in the order of the layers.
    """
    size = random_size(random)
    kind = random.choice(["wall", "tube", "pipe", "ball"])
    faces = random_radii(random, size * (0.5 if kind == "wall" else decades(random, -3, -0.1)), size)
    if not hollow and kind != "wall":
        faces[0] = 0.0
    center = random_center(random, size)
    if kind in ("wall", "tube"):
        ends = [center.imag, center.imag + size * decades(random, -1, 1)]
        inside = {"left": "hot"} if hollow else {}
        geometry = {"outline": box([faces[0], faces[-1]], ends, right="cold", **inside)}
        shapes = [box(list(pair), ends) for pair in pairwise(faces)]
        area = (ends[1] - ends[0]) * (math.tau if kind == "tube" else 1)
    else:
        x = 0.0 if kind == "ball" else center.real
        geometry = {"outline": circle(x, center.imag, size, "cold")}
        if hollow:
            geometry["holes"] = [circle(x, center.imag, faces[0], "hot")]
        shapes = [{"circle": {"center": [x, center.imag], "radius": radius}} for radius in faces[1:]]
        area = 2 * math.tau if kind == "ball" else math.tau
    return kind, faces, geometry | {"axisymmetric": kind in ("tube", "ball")}, shapes, area


_DIMENSIONS = {"wall": 1, "tube": 2, "pipe": 2, "ball": 3}


def _integral(power: int, low: Decimal, high: Decimal) -> Decimal:
    """Of r^power."""
    return (high / low).ln() if power == -1 else (high ** (power + 1) - low ** (power + 1)) / (power + 1)


def jointed_layers(random: Random) -> Exact:
    """Each joint's resistance is from 1e-8 to 1e6 times that of the solid."""
    kind, faces, geometry, shapes, area = _layers(random, hollow=True)
    n = _DIMENSIONS[kind]
    ks = [decades(random, -2, 3) for _ in shapes]
    joints = [faces[-1] / k * decades(random, *random.choice([(-8, 6), (-2, 2)])) for k in ks[:-1]]
    cold, film = random_surface(random, 0, ks[-1] / faces[-1])
    # Where two regions touch, the later one's resistance holds: here, the inner one's.
    regions = [
        shape | {"k": k, "contact_resistance": joint} for shape, k, joint in zip(shapes, ks, [*joints, 0], strict=True)
    ]
    with localcontext(prec=60):
        radii = list(map(Decimal, faces))
        in_solid = sum(_integral(1 - n, *pair) / Decimal(k) for k, pair in zip(ks, pairwise(radii), strict=True))
        in_joints = sum(Decimal(R) / r ** (n - 1) for R, r in zip([*joints, film], radii[1:], strict=True))
    geometry |= {"boundaries": {"hot": 1, "cold": cold}, "regions": regions[::-1]}
    return Exact(geometry, area / float(in_solid + in_joints))


def neutral_inclusions(random: Random) -> Exact:
    """A rod or ball of k′ with the contact resistance a·(1/k − 1/k′) leaves a uniform flux as it is."""
    size = random_size(random)
    is_revolved = random.random() < 0.5
    corner = random_center(random, size)
    left = 0.0 if is_revolved else corner.real
    count = random.randint(1, 3)
    k = decades(random, -2, 2)
    regions = []
    for row in range(count):
        radius = size / 2 * random.choice([decades(random, -3, -0.1), 0.99])
        slack = size / 2 - radius
        x = 0.0 if is_revolved else left + size / 2 + slack * random.uniform(-0.99, 0.99)
        y = corner.imag + size * (row + 0.5) + slack * random.uniform(-0.99, 0.99)
        own_k = k * (1 + decades(random, -3, 4))
        resistance = radius * (own_k - k) / (k * own_k)
        regions.append({"circle": {"center": [x, y], "radius": radius}, "k": own_k, "contact_resistance": resistance})
    xs = [left, left + size]
    ys = [corner.imag, corner.imag + count * size]
    geometry = {
        "axisymmetric": is_revolved,
        "k": k,
        "outline": box(xs, ys, top="hot", bottom="cold"),
        "regions": regions,
    }
    area = math.pi * size**2 if is_revolved else xs[1] - xs[0]
    return Exact(geometry, k * area / (ys[1] - ys[0]))


def heated_layers(random: Random) -> Exact:
    """Sources and sinks, joints and a film. All the heat leaves by the outer face, so its flux is known."""
    kind, faces, geometry, shapes, area = _layers(random, hollow=False)
    n = _DIMENSIONS[kind]
    ks = [decades(random, -2, 3) for _ in shapes]
    rates = [random.choice([0, 1, 1, -1]) * decades(random, -3, 6) for _ in shapes]
    rates[random.randrange(len(rates))] = decades(random, -3, 6)
    joints = [random.choice([0, 1]) * faces[-1] / k * decades(random, -3, 2) for k in ks[:-1]]
    cold, film = random_surface(random, 0, ks[-1] / faces[-1])
    regions = [shape | {"k": k, "generation": rate} for shape, k, rate in zip(shapes, ks, rates, strict=True)]
    for region, joint in zip(regions, joints, strict=False):
        region["contact_resistance"] = joint
    # A face has the inner region's resistance, or else the outer one's.
    joints = [own or outer for own, outer in pairwise([*joints, 0])]

    with localcontext(prec=60):
        heat = loss = Decimal(0)  # each over the area
        layers = zip(pairwise(map(Decimal, faces)), ks, rates, [*joints, film], strict=True)
        for (low, high), k, rate, resistance in layers:
            # In the layer, the heat that has gathered is a + b·rⁿ.
            b = Decimal(rate) / n
            a = heat - b * low**n
            terms = [(a * a, 1 - n), (2 * a * b, 1), (b * b, n + 1)]
            loss += sum(factor * _integral(power, low, high) for factor, power in terms if factor) / Decimal(k)
            heat = a + b * high**n
            loss += heat**2 * Decimal(resistance) / high ** (n - 1)
    geometry |= {"boundaries": {"cold": cold}, "regions": regions[::-1]}
    return Exact(geometry, energy=-area * float(loss))


def heated_ellipse(random: Random) -> Exact:
    """Or a spheroid, perhaps anisotropic along its axes. T is a paraboloid."""
    size = random_size(random)
    is_revolved = random.random() < 0.5
    a, b = size, size * decades(random, -1.5, 1.5)
    k1 = decades(random, -2, 3)
    k2 = k1 * random.choice([1, decades(random, -1.5, 1.5)])
    degrees = 0.0 if is_revolved else random.uniform(0, 180)
    center = [0.0 if is_revolved else random_offset(random, size), random_offset(random, size)]
    rate = random.choice([1, -1]) * decades(random, -3, 6)
    geometry = {
        "axisymmetric": is_revolved,
        "k": [k1, k2],
        "k_angle": degrees,
        "generation": rate,
        "boundaries": {"cold": 0},
        "outline": {"ellipse": {"center": center, "semi_axes": [a, b], "angle": degrees}, "boundary": "cold"},
    }
    peak = rate / (2 * (1 + is_revolved) * k1 / a**2 + 2 * k2 / b**2)
    mean_times_volume = 0.4 * peak * 4 / 3 * math.pi * a * a * b if is_revolved else 0.5 * peak * math.pi * a * b
    return Exact(geometry, energy=-rate * mean_times_volume)


def heated_bar(random: Random) -> Exact:
    """Saint-Venant's series for the torsion of a rectangle. Its corners are singular."""
    size = random_size(random)
    corner = random_center(random, size)
    xs = [corner.real, corner.real + size]
    ys = [corner.imag, corner.imag + size * decades(random, -3, 0)]
    k = decades(random, -2, 3)
    rate = decades(random, -3, 6)
    outline = {"rectangle": {"x": xs, "y": ys}, "boundary": "cold"}
    long, short = xs[1] - xs[0], ys[1] - ys[0]
    odd = np.arange(1, 20_000, 2.0)
    series = (np.tanh(odd * math.pi * long / (2 * short)) / odd**5)[::-1].sum()
    integral = long * short**3 / 12 * (1 - 192 * short / (math.pi**5 * long) * series)
    geometry = {"k": k, "generation": rate, "boundaries": {"cold": 0}, "outline": outline}
    return Exact(geometry, energy=-(rate**2) * integral / k)


def wavy_edge(random: Random) -> Exact:
    """Half-waves of a sine on one edge of a plate, as its temperature or its fluid's. Only an estimate is claimed."""
    size = random_size(random)
    corner = random_center(random, size)
    xs = [corner.real, corner.real + size]
    ys = [corner.imag, corner.imag + size * decades(random, -1.5, 1)]
    width, height = xs[1] - xs[0], ys[1] - ys[0]
    waves = random.choice([1, 2, 3, 7, 20])
    k = decades(random, -2, 3)
    formula = f"50*sin({waves}*pi*(x - ({xs[0]!r}))/{width!r})"
    wavenumber = waves * math.pi / width
    resistance = math.tanh(wavenumber * height) / (k * wavenumber)
    film = random.choice([0, resistance * decades(random, -2, 2)])
    geometry = {
        "k": k,
        "boundaries": {"wavy": {"ambient": formula, "h": 1 / film} if film else formula, "cold": 0},
        "outline": box(xs, ys, top="wavy", left="cold", right="cold", bottom="cold"),
    }
    return Exact(geometry, energy=50**2 * width / 2 / (resistance + film))


SOURCE_FAMILIES: list[Callable[[Random], Exact]] = [
    jointed_layers,
    neutral_inclusions,
    heated_layers,
    heated_ellipse,
    heated_bar,
    wavy_edge,
]
