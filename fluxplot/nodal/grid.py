"""Lay a square grid on a section, or say which spacing would fit it.

A *grid point* is column + i·row, counted from the lower left of the box round the section.
"""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ..arrays import Indices, Mask, Points, cross
from ..errors import GeometryError
from ..geometry.section import VOID, Edge, Section
from ..problem.laws import Fixed, law_of

MAX_NODES = 500_000  # in the whole body
_QUICK_NODES = 30_000  # about as many as are suggested in place of too many
_TYPED = 1e-5  # a spacing as near as this to one that fits, like 0.333333, is taken for it
_SHORT = 4  # digits in a spacing that is easy to type


@dataclass(frozen=True)
class Grid:
    """`columns` by `rows` squares. `origin` and `spacing` are in the file's unit of length."""

    origin: complex
    spacing: float
    columns: int
    rows: int

    def to_file(self, points: Points) -> Points:
        """Grid points in the file's coordinates, with 0.3 for 0.30000000000000004."""
        reach = abs(self.origin) + self.spacing * max(self.columns, self.rows)
        digits = 14 - math.ceil(math.log10(reach))
        return np.round(self.origin + self.spacing * points, digits) + 0j

    def nearest(self, z: Points) -> Points:
        """The grid points nearest to points of the file."""
        return np.round((z - self.origin) / self.spacing)

    def order(self, points: Points) -> Indices:
        """A whole number for each grid point, which rises row by row from the top left."""
        from_top = self.rows - points.imag.astype(np.int64)
        return from_top * (self.columns + 1) + points.real.astype(np.int64)


def slack(section: Section) -> float:
    """The local distance by which a corner may miss the grid."""
    return 100 * section.frame.rounding


def is_fixed(section: Section, edge: Edge) -> bool:
    """Whether the edge's temperature is given."""
    if edge.boundary is None:
        return False
    return isinstance(law_of(section.conditions[edge.boundary]), Fixed)


def fit_grid(section: Section, spacing: float, unit: str) -> Grid:
    """The grid with a node at each corner. The edges must run along x, along y or at 45°."""
    if not spacing > 0:
        raise GeometryError(f"The spacing must be positive, not {spacing:g}.")
    outline = _Outline.of(section)
    asked = f"A spacing of {spacing:.9g} {unit}"
    squares = outline.longest / spacing
    if squares > MAX_NODES or outline.nodes(squares) > MAX_NODES:
        quick = outline.longest * math.sqrt(_QUICK_NODES / outline.area)
        raise GeometryError(
            f"{asked} makes {_rough_count(outline, squares)} nodes, and the limit is "
            f"{MAX_NODES:,}. {_advice(outline, quick, unit)}"
        )

    whole_squares = round(squares)
    if abs(squares - whole_squares) <= _TYPED * squares:
        squares = whole_squares
    is_off = outline.misses(squares)
    if whole_squares == 0 or is_off.any():
        corner = outline.corners[np.argmax(is_off) if is_off.any() else -1]
        place = section.frame.describe(section.frame.to_local(outline.origin + corner))
        raise GeometryError(
            f"{asked} does not fit the edges: no node falls on the corner at {place}. "
            f"{_advice(outline, squares, unit)}"
        )
    spacing = float(f"{outline.longest / whole_squares:.15g}")
    size = outline.size / spacing
    return Grid(outline.origin, spacing, round(size.real), round(size.imag))


def finer_advice(section: Section, grid: Grid, unit: str) -> str:
    """A sentence that offers a finer spacing."""
    return _advice(_Outline.of(section), max(grid.columns, grid.rows) + 1, unit)


@dataclass(frozen=True)
class _Outline:
    """What decides whether a grid fits, in the file's unit of length.

    A grid is given by its number of `squares` along the `longest` side of the box.
    """

    origin: complex
    corners: Points  # from the origin
    slack: float
    area: float
    surface: float  # its length, with a 45° edge counted by its run along x
    fixed_surface: float
    fixed_edges: int

    @staticmethod
    def of(section: Section) -> "_Outline":
        frame = section.frame
        used = sorted({node for edge in section.edges for node in (edge.start, edge.end)})
        corners = np.array([complex(*frame.point(section.nodes[node])) for node in used])
        origin = complex(corners.real.min(), corners.imag.min())

        rim = [edge for edge in section.edges if edge.right == VOID]
        fixed = [edge for edge in section.edges if is_fixed(section, edge)]
        return _Outline(
            origin=origin,
            corners=np.sort(corners - origin),
            slack=slack(section) * frame.scale,
            area=sum(cross(edge.curve.start, edge.curve.end) for edge in rim) / 2 * frame.scale**2,
            surface=sum(map(_run, rim)) * frame.scale,
            fixed_surface=sum(map(_run, fixed)) * frame.scale,
            fixed_edges=len(fixed),
        )

    @property
    def size(self) -> complex:
        return complex(self.corners.real.max(), self.corners.imag.max())

    @property
    def longest(self) -> float:
        return max(self.size.real, self.size.imag)

    def nodes(self, squares: float) -> float:
        """Their number by Pick's theorem, to within one for each part or hole."""
        per_length = squares / self.longest
        return self.area * per_length**2 + self.surface * per_length / 2

    def has_unknowns(self, squares: int) -> bool:
        """Whether there are more nodes than the fixed edges could have."""
        most_given = self.fixed_surface * squares / self.longest + self.fixed_edges
        return self.nodes(squares) > most_given + 0.5

    def misses(self, squares: float) -> Mask:
        """Whether each corner is off the grid."""
        spacing = self.longest / max(squares, 0.5)
        return abs(self.corners - spacing * np.round(self.corners / spacing)) > self.slack

    def fewest_squares(self) -> int | None:
        """Those of the coarsest grid that fits, if it is within the limit."""
        squares = 1
        for length in np.unique([self.corners.real, self.corners.imag]):
            share = Fraction(length / self.longest).limit_denominator(MAX_NODES)
            squares = math.lcm(squares, share.denominator)
            if self.nodes(squares) > MAX_NODES:
                return None
        return None if self.misses(squares).any() else squares


def _run(edge: Edge) -> float:
    along = edge.curve.end - edge.curve.start
    return max(abs(along.real), abs(along.imag))


def _rough_count(outline: _Outline, squares: float) -> str:
    if squares > 1e12 or outline.nodes(squares) > 1e12:
        return "over a million million"
    return f"about {float(f'{outline.nodes(squares):.3g}'):,.0f}"


def _advice(outline: _Outline, squares: float, unit: str) -> str:
    """Offers the next finer spacing that fits and is easy to type, or else the finest allowed."""
    fewest = outline.fewest_squares()
    if fewest is None:
        return (
            f"No grid of up to {MAX_NODES:,} nodes has one on every corner. "
            "Round the dimensions, or use `fluxplot solve`."
        )
    coarsest = outline.longest / fewest
    allowed = _allowed_parts(outline, fewest)
    finer = [parts for parts in allowed if parts * fewest >= squares]
    near = [parts for parts in finer if parts <= 2 * finer[0]] or allowed[::-1]
    parts = next((parts for parts in near if _is_short(coarsest / parts)), near[0])
    return (
        f"Try --spacing {coarsest / parts:.9g}. "
        f"Those that fit are {coarsest:.9g} {unit} divided by a whole number."
    )


def _allowed_parts(outline: _Outline, fewest: int) -> list[int]:
    """The divisors of the coarsest spacing that leave a node to solve for, and not too many."""
    allowed = []
    parts = 1
    while outline.nodes(parts * fewest) <= MAX_NODES:
        if outline.has_unknowns(parts * fewest):
            allowed.append(parts)
        parts += 1
    return allowed or [1]


def _is_short(spacing: float) -> bool:
    return math.isclose(float(f"{spacing:.{_SHORT}g}"), spacing, rel_tol=1e-9)
