"""Table 4.1 and the three walls, as data."""

from collections.abc import Callable, Mapping
from math import acosh, isclose, log, pi, sqrt, tau
from types import MappingProxyType

from .case import SLACK, Case, Rule, Sizes, much_greater
from .formulas import (
    CORNER,
    CUBOID,
    EDGE,
    cuboid,
    furnace_parts,
    in_infinite_medium,
    square_channel,
)

_ONE_DIMENSIONAL = "The one-dimensional solution of the heat equation"
_CUBOID_VALUES = ", ".join(f"{q_star} at d/D = {ratio}" for ratio, q_star in CUBOID.items())


def _long(text: str, across: Callable[[Sizes], float]) -> Rule:
    """The restriction that the length L is much greater than a size `across` the body."""
    otherwise = "the formula, which leaves out the ends, is sound only if they are insulated"
    return Rule(text, lambda s: much_greater(s.L, across(s)), otherwise, about_ends=True)


def _clears(room: float, needed: float) -> bool:
    """Whether a gap is left. One that only rounding leaves, as 0.1 + 0.2 − 0.3, is none."""
    return room > needed * (1 + 1e-14)


_BURIED = Rule(
    "z > D/2",
    lambda s: _clears(s.z, s.D / 2),
    "the body reaches the surface (z is the depth of its centre)",
)
_RADII = Rule(
    "r2 > r1", lambda s: s.r2 > s.r1, "the wall has no thickness (r1 is the inner radius)"
)
_FITS = Rule("w > D", lambda s: s.w > s.D, "the cylinder does not fit in the square")
_INSIDE = Rule("D > d", lambda s: s.d < s.D, "the inner cylinder does not fit (D is the outer one)")

# In each formula, `s` holds the case's dimensions.
_ROWS = (
    Case(
        name=1,
        system="Sphere buried under an isothermal surface",
        formula="2πD / (1 − D/(4z))",
        symbols={"D": "diameter", "z": "depth of the centre"},
        shape_factor=lambda s: tau * s.D / (1 - s.D / (4 * s.z)),
        example="D=2 z=10",
        requirements=(_BURIED,),
        restrictions=(_BURIED,),
    ),
    Case(
        name=2,
        system="Horizontal cylinder under an isothermal surface",
        formula="2πL / acosh(2z/D)",
        symbols={"D": "diameter", "z": "depth of the axis", "L": "length"},
        shape_factor=lambda s: tau * s.L / acosh(2 * s.z / s.D),
        example="D=0.15 z=0.2 L=4",
        exact=True,
        requirements=(_BURIED,),
        restrictions=(_long("L ≫ D", lambda s: s.D),),
        note="For z > 3D/2 the book also gives the approximation 2πL / ln(4z/D).",
    ),
    Case(
        name=3,
        system="Vertical cylinder in a semi-infinite medium",
        formula="2πL / ln(4L/D)",
        symbols={"D": "diameter", "L": "length, from the surface down"},
        shape_factor=lambda s: tau * s.L / log(4 * s.L / s.D),
        example="D=0.5 L=10",
        requirements=(
            Rule(
                "L > D/4",
                lambda s: s.L > s.D / 4,
                "the formula has no value (a flat disk is case 10)",
            ),
        ),
        restrictions=(Rule("L ≫ D", lambda s: much_greater(s.L, s.D)),),
        note="At L/D = 20 the formula is 9% below the true S under an insulated surface. "
        "If an isothermal surface touches the cylinder, the true S is infinite.",
    ),
    Case(
        name=4,
        system="Two parallel cylinders in an infinite medium",
        formula="2πL / acosh((4w² − D1² − D2²)/(2 D1 D2))",
        symbols={
            "D1": "one diameter",
            "D2": "the other diameter",
            "w": "distance between the axes",
            "L": "length",
        },
        shape_factor=lambda s: (
            tau * s.L / acosh((4 * s.w**2 - s.D1**2 - s.D2**2) / (2 * s.D1 * s.D2))
        ),
        example="D1=0.1 D2=0.075 w=0.5 L=10",
        exact=True,
        requirements=(
            Rule(
                "w > (D1 + D2)/2",
                lambda s: _clears(s.w, (s.D1 + s.D2) / 2),
                "the cylinders touch or overlap",
            ),
        ),
        restrictions=(
            _long("L ≫ D1, D2", lambda s: max(s.D1, s.D2)),
            _long("L ≫ w", lambda s: s.w),
        ),
    ),
    Case(
        name=5,
        system="Cylinder midway between two parallel planes",
        formula="2πL / ln(8z/(πD))",
        symbols={"D": "diameter", "z": "distance from the axis to each plane", "L": "length"},
        shape_factor=lambda s: tau * s.L / log(8 * s.z / (pi * s.D)),
        example="D=0.2 z=1 L=10",
        requirements=(
            Rule("z > D/2", lambda s: _clears(s.z, s.D / 2), "the cylinder reaches the planes"),
        ),
        restrictions=(
            Rule("z ≫ D/2", lambda s: much_greater(s.z, s.D / 2)),
            _long("L ≫ z", lambda s: s.z),
        ),
    ),
    Case(
        name=6,
        system="Cylinder centred in a square bar",
        formula="2πL / ln(1.08 w/D)",
        symbols={"D": "diameter", "w": "side of the square", "L": "length"},
        shape_factor=lambda s: tau * s.L / log(1.08 * s.w / s.D),
        example="D=0.25 w=1 L=10",
        requirements=(_FITS,),
        restrictions=(_FITS, _long("L ≫ w", lambda s: s.w)),
    ),
    Case(
        name=7,
        system="Eccentric cylinder in a cylinder",
        formula="2πL / acosh((D² + d² − 4z²)/(2Dd))",
        symbols={
            "D": "outer diameter",
            "d": "inner diameter",
            "z": "distance between the axes",
            "L": "length",
        },
        shape_factor=lambda s: tau * s.L / acosh((s.D**2 + s.d**2 - 4 * s.z**2) / (2 * s.D * s.d)),
        example="D=0.1 d=0.02 z=0.02 L=1",
        exact=True,
        requirements=(
            _INSIDE,
            Rule(
                "z < (D − d)/2",
                lambda s: _clears(s.D, s.d + 2 * s.z),
                "the inner cylinder reaches the outer one",
            ),
        ),
        restrictions=(_INSIDE, _long("L ≫ D", lambda s: s.D)),
    ),
    Case(
        name=8,
        system="Edge where two walls meet",
        formula="0.54 D",
        symbols={"D": "length of the edge", "L": "thickness of the walls"},
        shape_factor=lambda s: EDGE * s.D,
        example="D=0.5 L=0.1",
        optional=("L",),
        restrictions=(Rule("D > L/5", lambda s: s.D > s.L / 5, about_ends=True, needs=("L",)),),
        note="The true edge adds 0.559 D to its two walls. "
        "Some printings give the restriction as D > 5L.",
    ),
    Case(
        name=9,
        system="Corner where three walls meet",
        formula="0.15 L",
        symbols={"L": "thickness of the walls", "W": "least length or width of a wall"},
        shape_factor=lambda s: CORNER * s.L,
        example="L=0.1 W=0.5",
        optional=("W",),
        restrictions=(Rule("L ≪ W", lambda s: much_greater(s.W, s.L), needs=("W",)),),
    ),
    Case(
        name=10,
        system="Disk on a semi-infinite medium",
        formula="2D",
        symbols={"D": "diameter"},
        shape_factor=lambda s: 2 * s.D,
        example="D=0.1",
        exact=True,
        note="The rest of the surface is insulated, and T2 holds far away.",
    ),
    Case(
        name=11,
        system="Square channel",
        formula="2πL / (0.785 ln(W/w)) if W/w < 1.4, else 2πL / (0.930 ln(W/w) − 0.050)",
        symbols={"W": "outer side", "w": "inner side", "L": "length"},
        shape_factor=square_channel,
        example="W=2 w=1 L=10",
        requirements=(
            Rule("W > w", lambda s: s.w < s.W, "the wall has no thickness (W is the outer side)"),
        ),
        restrictions=(_long("L ≫ W", lambda s: s.W),),
        note="At W/w = 2 the formula is 3.2% above the true S.",
    ),
    Case(
        name=12,
        system="Sphere in an infinite medium",
        formula="q* √(4πA), with q* = 1 and A = πD²",
        symbols={"D": "diameter"},
        shape_factor=lambda s: in_infinite_medium(1, pi * s.D**2),
        example="D=1",
        exact=True,
    ),
    Case(
        name=13,
        system="Thin disk in an infinite medium",
        formula="q* √(4πA), with q* = 2√2/π and A = πD²/2",
        symbols={"D": "diameter"},
        shape_factor=lambda s: in_infinite_medium(2 * sqrt(2) / pi, pi * s.D**2 / 2),
        example="D=1",
        exact=True,
    ),
    Case(
        name=14,
        system="Thin rectangle in an infinite medium",
        formula="q* √(4πA), with q* = 0.932 and A = 2wL",
        symbols={"L": "length", "w": "width"},
        shape_factor=lambda s: in_infinite_medium(0.932, 2 * s.w * s.L),
        example="L=1 w=1",
        restrictions=(
            Rule(
                "1/5 ≤ L/w ≤ 5",
                lambda s: max(s.L, s.w) * SLACK <= 5 * min(s.L, s.w),
                "the true S is larger",
            ),
        ),
        note="The book gives one q* and no restriction, but q* grows as the rectangle narrows.",
    ),
    Case(
        name=15,
        system="Cuboid in an infinite medium",
        formula="q* √(4πA), with q* by d/D and A = 2D² + 4Dd",
        symbols={"D": "side of the square base", "d": "height"},
        shape_factor=cuboid,
        example="D=1 d=2",
        restrictions=(
            Rule(
                "d/D = 0.1, 1, 2 or 10",
                lambda s: any(isclose(s.d / s.D, ratio) for ratio in CUBOID),
                "q* is interpolated in ln(d/D); "
                "beyond 0.1 and 10 it keeps its last value, and may be far off",
            ),
        ),
        note=f"q* is {_CUBOID_VALUES}.",
    ),
    Case(
        name="plane wall",
        system="Plane wall",
        formula="A / L",
        symbols={"A": "area of a face", "L": "thickness"},
        shape_factor=lambda s: s.A / s.L,
        example="A=2 L=0.1",
        exact=True,
        source=_ONE_DIMENSIONAL,
    ),
    Case(
        name="cylindrical wall",
        system="Cylindrical wall",
        formula="2πL / ln(r2/r1)",
        symbols={"r1": "inner radius", "r2": "outer radius", "L": "length"},
        shape_factor=lambda s: tau * s.L / log(s.r2 / s.r1),
        example="r1=0.05 r2=0.1 L=1",
        exact=True,
        requirements=(_RADII,),
        source=_ONE_DIMENSIONAL,
    ),
    Case(
        name="spherical wall",
        system="Spherical wall",
        formula="4π r1 r2 / (r2 − r1)",
        symbols={"r1": "inner radius", "r2": "outer radius"},
        shape_factor=lambda s: 4 * pi * s.r1 * s.r2 / (s.r2 - s.r1),
        example="r1=1 r2=2",
        exact=True,
        requirements=(_RADII,),
        source=_ONE_DIMENSIONAL,
    ),
    Case(
        name="furnace",
        system="Box of 6 walls, 12 edges and 8 corners",
        formula="2(ab + bc + ca)/L + 4 × 0.54 (a + b + c) + 8 × 0.15 L",
        symbols={
            "a": "inside length",
            "b": "inside width",
            "c": "inside height",
            "L": "thickness of the walls",
        },
        shape_factor=lambda s: sum(furnace_parts(s).values()),
        example="a=0.5 b=0.6 c=0.7 L=0.1",
        restrictions=(
            Rule(
                "a, b, c > L/5",
                lambda s: min(s.a, s.b, s.c) > s.L / 5,
                "the edges' share may be far off",
            ),
            Rule(
                "L ≪ a, b, c",
                lambda s: much_greater(min(s.a, s.b, s.c), s.L),
                "the corners' share may be off",
            ),
        ),
        source="The sum of plane walls and cases 8 and 9",
    ),
)

CASES: Mapping[int | str, Case] = MappingProxyType({case.name: case for case in _ROWS})
