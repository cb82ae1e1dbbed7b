"""The shapes of Table 4.1: for each, a pattern of sides and the measurements that confirm it.

In a pattern, a comma parts the loops. Each function takes the sides in the pattern's order.
"""

from collections.abc import Callable
from dataclasses import replace
from math import pi

from .case import SLACK, Case
from .cases import CASES
from .formulas import EDGE
from .sides import Outline, Pattern, Side

Found = tuple[Case, dict[str, float]] | None  # a case, with its dimensions
Candidates = list[tuple[Pattern, Callable[..., Found]]]

EDGE_WITH_WALLS = replace(
    CASES[8],
    system="Two walls and the edge where they meet",
    formula="(a + b) D / L + 0.54 D",
    symbols={
        **CASES[8].symbols,
        "a": "inside length of one wall",
        "b": "inside length of the other",
    },
    shape_factor=lambda s: ((s.a + s.b) / s.L + EDGE) * s.D,
)


def _is_rectangle(outline: Outline, first: Side, opposite: Side) -> bool:
    """Whether the diagonals bisect each other and are equal."""
    diagonals = abs(opposite.start - first.start), abs(opposite.end - first.end)
    return outline.same(first.along, -opposite.along) and outline.same(*diagonals)


def _square_center(outline: Outline, sides: tuple[Side, ...]) -> complex | None:
    """The centre of four sides, if they make a square."""
    first, second, opposite, _ = sides
    if _is_rectangle(outline, first, opposite) and outline.same(first.length, second.length):
        return (first.start + opposite.start) / 2
    return None


def _plane_wall(outline: Outline, hot: Side, end: Side, cold: Side, _: Side) -> Found:
    if not _is_rectangle(outline, hot, cold):
        return None
    return CASES["plane wall"], {"A": hot.length * outline.length, "L": end.length}


def _two_circles(outline: Outline, inner: Side, outer: Side) -> Found:
    if outer.is_hollow or not inner.is_hollow:
        return None
    L = outline.length
    if outline.same(inner.center, outer.center):
        return CASES["cylindrical wall"], {"r1": inner.radius, "r2": outer.radius, "L": L}
    offset = abs(inner.center - outer.center)
    return CASES[7], {"D": 2 * outer.radius, "d": 2 * inner.radius, "z": offset, "L": L}


def _hole_in_square(outline: Outline, hole: Side, *square: Side) -> Found:
    center = _square_center(outline, square)
    if center is None or not (hole.is_hollow and outline.same(center, hole.center)):
        return None
    return CASES[6], {"D": 2 * hole.radius, "w": square[0].length, "L": outline.length}


def _square_channel(outline: Outline, *sides: Side) -> Found:
    inner, outer = sorted((sides[:4], sides[4:]), key=lambda square: square[0].length)
    center = _square_center(outline, inner)
    outer_center = _square_center(outline, outer)
    if center is None or outer_center is None or not outline.same(center, outer_center):
        return None
    w = inner[0].length
    W = outer[0].length
    is_aligned = any(outline.same(inner[0].along, side.along * w / W) for side in outer)
    if not is_aligned:
        return None
    return CASES[11], {"W": W, "w": w, "L": outline.length}


def _edge(
    outline: Outline, a: Side, b: Side, end: Side, outer_b: Side, outer_a: Side, _: Side
) -> Found:
    """Two walls that meet at a right angle, with the inner faces a and b.

    Each must be no shorter than it is thick: the edge's effect has died away by then.
    """
    L = end.length
    # From each inner face to its outer one.
    across_a = -L * b.along / b.length
    across_b = L * a.along / a.length
    is_mitred = (
        outline.same(0, (across_a / across_b).real * L)
        and outline.same(outer_b.start, b.end + across_b)
        and outline.same(outer_a.start, a.end + across_a + across_b)
        and outline.same(outer_a.end, a.start + across_a)
    )
    if not is_mitred or min(a.length, b.length) < L * SLACK:
        return None
    return EDGE_WITH_WALLS, {"a": a.length, "b": b.length, "L": L, "D": outline.length}


def _buried_cylinder(outline: Outline, pipe: Side, surface: Side, _: Side) -> Found:
    return CASES[2], {"D": 2 * pipe.radius, "z": surface.distance(pipe.center), "L": outline.length}


def _two_cylinders(outline: Outline, one: Side, other: Side, _: Side) -> Found:
    D2, D1 = sorted((2 * one.radius, 2 * other.radius))
    return CASES[4], {"D1": D1, "D2": D2, "w": abs(one.center - other.center), "L": outline.length}


def _between_planes(
    outline: Outline, pipe: Side, one: Side, _: Side, other: Side, __: Side
) -> Found:
    z = one.distance(pipe.center)
    if not outline.same(z, other.distance(pipe.center)):
        return None
    return CASES[5], {"D": 2 * pipe.radius, "z": z, "L": outline.length}


def _revolved_wall(outline: Outline, hot: Side, end: Side, cold: Side, other_end: Side) -> Found:
    r1, r2 = sorted((hot.start.real, cold.start.real))
    if outline.is_level(hot, cold) and outline.is_upright(end, other_end):
        return CASES["plane wall"], {"A": pi * (r2 + r1) * hot.length, "L": end.length}
    if outline.is_upright(hot, cold) and outline.is_level(end, other_end):
        return CASES["cylindrical wall"], {"r1": r1, "r2": r2, "L": hot.length}
    return None


def _is_cavity(outline: Outline, arc: Side) -> bool:
    """Whether an arc from the axis to the axis sweeps out a spherical hole."""
    return arc.is_hollow and outline.same(0, arc.center.real)


def _spherical_wall(outline: Outline, inner: Side, _: Side, outer: Side, __: Side) -> Found:
    if not (_is_cavity(outline, inner) and outline.same(inner.center, outer.center)):
        return None
    return CASES["spherical wall"], {"r1": inner.radius, "r2": outer.radius}


def _buried_sphere(outline: Outline, sphere: Side, _: Side, surface: Side, *__: Side) -> Found:
    if not (_is_cavity(outline, sphere) and outline.is_level(surface)):
        return None
    return CASES[1], {"D": 2 * sphere.radius, "z": surface.distance(sphere.center)}


def _vertical_cylinder(
    outline: Outline, _: Side, base: Side, wall: Side, surface: Side, __: Side
) -> Found:
    if not (outline.is_level(base, surface) and outline.is_upright(wall)):
        return None
    return CASES[3], {"D": 2 * base.length, "L": wall.length}


def _disk_on_surface(outline: Outline, _: Side, disk: Side, surface: Side, __: Side) -> Found:
    return (CASES[10], {"D": 2 * disk.length}) if outline.is_level(disk, surface) else None


def _sphere(outline: Outline, sphere: Side, *_: Side) -> Found:
    return (CASES[12], {"D": 2 * sphere.radius}) if _is_cavity(outline, sphere) else None


def _thin_disk(outline: Outline, _: Side, far: Side) -> Found:
    """Slits that lie on one level, and cover it from the axis to the rim."""
    ends = [z for slit in outline.slits for z in (slit.start, slit.end)]
    radius = max(z.real for z in ends)
    differ_from_far = all(
        slit.word in ("hot", "cold") and not far.word.startswith(slit.word)
        for slit in outline.slits
    )
    on_one_level = outline.same(*(z.imag for z in ends))
    without_gaps = outline.same(radius, sum(slit.length for slit in outline.slits))
    is_disk = differ_from_far and on_one_level and without_gaps
    return (CASES[13], {"D": 2 * radius}) if is_disk else None


def _candidates(patterns: dict[str, Callable[..., Found]]) -> Candidates:
    candidates: Candidates = []
    for text, measure in patterns.items():
        pattern = tuple(tuple(loop.split()) for loop in text.split(","))
        candidates.append((pattern, measure))
    return candidates


PLANE = _candidates(
    {
        "hot insulated cold insulated": _plane_wall,
        "hot-arc, cold-arc": _two_circles,
        "hot-arc, cold cold cold cold": _hole_in_square,
        "hot hot hot hot, cold cold cold cold": _square_channel,
        "hot hot insulated cold cold insulated": _edge,
        "hot-arc, cold insulated-far": _buried_cylinder,
        "hot-arc, cold-arc, insulated-far": _two_cylinders,
        "hot-arc, cold insulated-far cold insulated-far": _between_planes,
    }
)
REVOLVED = _candidates(
    {
        "hot insulated cold insulated": _revolved_wall,
        "hot insulated cold axis": _revolved_wall,
        "hot-arc axis cold-arc axis": _spherical_wall,
        "hot-arc axis cold insulated-far axis": _buried_sphere,
        "hot-arc axis cold cold-far axis": _buried_sphere,
        "axis hot hot insulated cold-far": _vertical_cylinder,
        "axis hot hot cold insulated-far": _vertical_cylinder,
        "axis hot hot cold cold-far": _vertical_cylinder,
        "axis hot insulated cold-far": _disk_on_surface,
        "hot-arc axis cold-far axis": _sphere,
    }
)
REVOLVED_WITH_SLITS = _candidates({"axis cold-far": _thin_disk})
