"""Sections in which curves touch, at any angle, with their points typed to any number of digits."""

from cmath import rect
from math import cos, hypot, pi, radians, sin, sqrt

INF = float("inf")
SLAB = {"rectangle": {"x": [-1, 1], "y": [-2, 0]}, "boundary": {"top": "cold", "bottom": "hot"}}
SOIL = {"rectangle": {"x": [-INF, INF], "y": [-INF, 0]}, "boundary": "cold"}


class Typist:
    """Turns points by an angle about a centre, and rounds them to decimal places or to significant digits."""

    def __init__(self, degrees, digits=None, significant=False):
        self.degrees, self.digits, self.significant = degrees, digits, significant

    def number(self, x):
        if self.digits is None:
            return x
        return float(f"{x:.{self.digits}g}") if self.significant else round(x, self.digits)

    def point(self, z, about=0j):
        z = about + z * rect(1, radians(self.degrees))
        return [self.number(z.real), self.number(z.imag)]

    def circle(self, z, radius, about=0j, **more):
        return {"circle": {"center": self.point(z, about), "radius": radius}, **more}

    def path(self, *steps, **more):
        """Each step is a point, or a pair of the point that an arc passes through and its end."""
        typed = [
            {"through": self.point(step[0]), "to": self.point(step[1])} if isinstance(step, tuple) else self.point(step)
            for step in steps
        ]
        return {"path": typed, **more}


def disc(radius, boundary):
    return {"circle": {"center": [0, 0], "radius": radius}, "boundary": boundary}


def two_cables(t):
    return {"outline": SLAB, "regions": [t.circle(z, 0.05, -1j, k=0.3) for z in (0, 0.1)]}


def two_bare_pipes(t):
    return {"outline": SOIL, "holes": [t.circle(z, 0.1, -0.7j, boundary="hot") for z in (0, 0.2)]}


def two_voids(t):
    return {"outline": SLAB, "holes": [t.circle(z, 0.2, -1j) for z in (-0.2, 0.2)]}


def trefoil(t):
    """Each cable has a core, insulation and a thin screen."""
    centers = [rect(0.2 / sqrt(3), 2 * pi * n / 3) for n in range(3)]
    layers = [t.circle(z, radius, -0.6j, k=k) for z in centers for radius, k in ((0.1, 5), (0.0996, 0.3))]
    return {"outline": SOIL, "regions": layers, "holes": [t.circle(z, 0.04, -0.6j, boundary="hot") for z in centers]}


def cable_in_a_duct(t):
    regions = [t.circle(0, 0.3, -0.6j, k=0.2), t.circle(0.2, 0.1, -0.6j, k=3)]
    return {"outline": SOIL, "regions": regions, "holes": [t.circle(0.2, 0.05, -0.6j, boundary="hot")]}


def cable_on_the_outline(t):
    regions = [t.circle(0.6, 0.4, k=0.3)]
    return {"outline": disc(1, "cold"), "regions": regions, "holes": [t.circle(0.6, 0.2, boundary="hot")]}


def three_cables_filling_a_duct(t):
    """The duct's radius is rounded too, so no movement alone can close all six contacts."""
    centers = [rect(0.6 / sqrt(3), 2 * pi * n / 3) for n in range(3)]
    return {
        "outline": disc(t.number(0.3 + 0.6 / sqrt(3)), "cold"),
        "regions": [t.circle(z, 0.3, k=3) for z in centers],
        "holes": [t.circle(z, 0.1, boundary="hot") for z in centers],
    }


def pipe_on_a_layer(t):
    layer = {"polygon": [t.point(z) for z in (-0.6 - 0.2j, 0.6 - 0.2j, 0.6 - 0.5j, -0.6 - 0.5j)], "k": 4}
    return {"outline": disc(1, "cold"), "regions": [layer], "holes": [t.circle(0.1 + 0.05j, 0.25, boundary="hot")]}


def sector_of_a_tube(t):
    inner, outer = ([rect(radius, angle) for angle in (0, 0.6, 1.2)] for radius in (0.8, 0.9))
    sector = t.path(inner[0], (inner[1], inner[2]), outer[2], (outer[1], outer[0]), k=8)
    return {"outline": disc(0.9, "cold"), "holes": [disc(0.8, "hot")], "regions": [sector]}


def notch_in_a_tube(t):
    inner, outer = ([rect(radius, angle) for angle in (0, 0.4, 1.2)] for radius in (0.7, 0.9))
    notch = t.path(inner[0], (inner[1], inner[2]), outer[2], (outer[1], outer[0]))
    return {"outline": disc(0.9, "cold"), "holes": [disc(0.4, "hot"), notch]}


def fillet_in_a_corner(t):
    corner = -0.5 - 0.5j
    outline = {"polygon": [t.point(corner * 1j**n) for n in range(4)], "boundary": "cold"}
    middle = corner + 0.3 + 0.3j - rect(0.3, pi / 4)
    fillet = t.path(corner, corner + 0.3, (middle, corner + 0.3j), k=5)
    return {"outline": outline, "holes": [disc(0.2, "hot")], "regions": [fillet]}


def solder_between_pipe_and_plate(t):
    """A fillet of radius 0.1 that is tangent to a pipe of radius 0.4 and to the plate that it lies on."""
    foot, center = -0.4j, 0.4 - 0.3j
    plate = {"polygon": [t.point(z) for z in (-0.6 - 0.4j, 0.6 - 0.4j, 0.6 - 0.6j, -0.6 - 0.6j)], "k": 4}
    solder = t.path(foot, 0.4 - 0.4j, (center - 0.1, 0.8 * center), (rect(0.4, -1.1), foot), k=2)
    return {"outline": disc(1, "cold"), "holes": [disc(0.4, "hot")], "regions": [plate, solder]}


def pipe_in_a_rounded_outline(t):
    outline = t.path(-0.4 - 0.5j, 0.4 - 0.5j, (0.9, 0.4 + 0.5j), -0.4 + 0.5j, (-0.9, -0.4 - 0.5j), boundary="cold")
    center = 0.4 + rect(0.3, 0.5)
    return {
        "outline": outline,
        "regions": [t.circle(center, 0.2, k=3)],
        "holes": [t.circle(center, 0.1, boundary="hot")],
    }


def pipe_on_an_ellipse(t):
    a, b, angle = 0.5, 0.25, 0.9
    normal = complex(b * cos(angle), a * sin(angle)) / hypot(b * cos(angle), a * sin(angle))
    center = complex(a * cos(angle), b * sin(angle)) + 0.2 * normal
    ellipse = {"ellipse": {"center": [0, 0], "semi_axes": [a, b], "angle": t.degrees}, "k": 4}
    return {"outline": disc(1, "cold"), "regions": [ellipse], "holes": [t.circle(center, 0.2, boundary="hot")]}


def pipe_in_a_square_duct(t):
    outline = {"polygon": [t.point((0.5 + 0.5j) * 1j**n) for n in range(4)], "boundary": "cold"}
    return {"outline": outline, "regions": [t.circle(0, 0.5, k=3)], "holes": [disc(0.2, "hot")]}


def seven_strands(t):
    centers = [0, *(rect(0.4, pi * n / 3) for n in range(6))]
    return {
        "outline": disc(0.6, "cold"),
        "regions": [t.circle(z, 0.2, k=3) for z in centers],
        "holes": [disc(0.1, "hot")],
    }


def ellipse_on_a_flat_surface(t):
    a, b, tilt = 0.4, 0.2, radians(t.degrees)
    depth = t.number(hypot(a * sin(tilt), b * cos(tilt)))
    ellipse = {"ellipse": {"center": [0, -depth], "semi_axes": [a, b], "angle": t.degrees}, "k": 4}
    return {"outline": SLAB, "regions": [ellipse]}


def pipe_within_an_ellipse(t):
    a, b, angle = 0.9, 0.6, 0.9
    normal = complex(b * cos(angle), a * sin(angle)) / hypot(b * cos(angle), a * sin(angle))
    center = complex(a * cos(angle), b * sin(angle)) - 0.2 * normal
    outline = {"ellipse": {"center": [0, 0], "semi_axes": [a, b], "angle": t.degrees}, "boundary": "cold"}
    return {
        "outline": outline,
        "regions": [t.circle(center, 0.2, k=3)],
        "holes": [t.circle(center, 0.1, boundary="hot")],
    }


def two_sectors_side_by_side(t):
    def sector(first, last, k):
        inner, outer = ([rect(r, angle) for angle in (first, (first + last) / 2, last)] for r in (0.5, 0.7))
        return t.path(inner[0], (inner[1], inner[2]), outer[2], (outer[1], outer[0]), k=k)

    return {"outline": disc(0.9, "cold"), "holes": [disc(0.5, "hot")], "regions": [sector(0, 1, 3), sector(1, 3, 8)]}


def lining_on_a_curved_wall(t):
    """Both arcs are typed by their points, and the lining covers only a part of the wall's."""

    def sector(first, last, radii, **more):
        inner, outer = ([rect(r, angle) for angle in (first, (first + last) / 2, last)] for r in radii)
        return t.path(inner[0], (inner[1], inner[2]), outer[2], (outer[1], outer[0]), **more)

    outline = sector(0, 2, (0.4, 0.9), boundary="cold")
    return {
        "outline": outline,
        "holes": [t.circle(rect(0.6, 1), 0.1, boundary="hot")],
        "regions": [sector(0.3, 1.3, (0.8, 0.9), k=5)],
    }


SECTIONS = [
    pipe_in_a_square_duct,
    seven_strands,
    ellipse_on_a_flat_surface,
    pipe_within_an_ellipse,
    two_sectors_side_by_side,
    lining_on_a_curved_wall,
    two_cables,
    two_bare_pipes,
    two_voids,
    trefoil,
    cable_in_a_duct,
    cable_on_the_outline,
    three_cables_filling_a_duct,
    pipe_on_a_layer,
    sector_of_a_tube,
    notch_in_a_tube,
    fillet_in_a_corner,
    solder_between_pipe_and_plate,
    pipe_in_a_rounded_outline,
    pipe_on_an_ellipse,
]
