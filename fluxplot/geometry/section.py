"""A section: the edges that bound the solid and part its materials."""

import cmath
import math
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from ..problem import Condition
from ..vocabulary import Vocabulary
from .curves import Box, Curve
from .frame import Frame
from .layers import FAR

VOID = -1  # in place of a material's number, where there is no solid


@dataclass(frozen=True)
class Material:
    """A conductivity of `k1` along the direction `degrees` from x, and of `k2` across it.

    The tensor takes a gradient g to mean·g + deviator·conj(g).

    Materials are compared whole, so mirrors, `Section.is_uniform` and the merging of edges all
    respect a new field. Its default must mean that the material only conducts. A field with a
    direction must also be reflected in `likeness`.
    """

    k1: float
    k2: float
    degrees: float = 0.0
    name: str = ""  # a label: it keeps a region's edges, but breaks no symmetry
    generation: float = 0.0  # W/m³

    @staticmethod
    def of(
        k: float | tuple[float, float], degrees: float, name: str = "", generation: float = 0.0
    ) -> "Material":
        """From a conductivity as a problem gives it: one number, or the two principal ones."""
        k1, k2 = k if isinstance(k, tuple) else (k, k)
        return Material(k1, k2, 0.0 if k1 == k2 else degrees, name, generation)

    def likeness(self, mirror_angle: float | None = None) -> Hashable:
        """All but the name, as a value that is equal for materials that behave alike.

        With `mirror_angle`, in radians, it is that of the material's image in such a mirror.
        """
        grain = self.deviator / self.mean
        if mirror_angle is not None:
            grain = cmath.rect(1, 4 * mirror_angle) * grain.conjugate()
        without_grain = replace(self, k1=self.mean, k2=self.mean, degrees=0.0, name="")
        return without_grain, round(grain.real, 11), round(grain.imag, 11)

    @property
    def only_conducts(self) -> bool:
        """Whether every other property has its default. Only then may hot and cold be swapped."""
        return self == type(self)(k1=self.k1, k2=self.k2, degrees=self.degrees, name=self.name)

    @property
    def is_isotropic(self) -> bool:
        return self.k1 == self.k2

    @property
    def mean(self) -> float:
        return (self.k1 + self.k2) / 2

    @property
    def deviator(self) -> complex:
        return (self.k1 - self.k2) / 2 * self._double_turn

    @property
    def k(self) -> float:
        """The geometric mean of the two principal conductivities."""
        return self.k1 if self.is_isotropic else math.sqrt(self.k1 * self.k2)

    @property
    def skew(self) -> complex:
        """In the coordinates z + skew·conj(z), the material is isotropic."""
        return -self.deviator / (self.mean + self.k)

    @property
    def _double_turn(self) -> complex:
        """The unit number at twice the angle; exact for a material that lies along x or y."""
        if self.degrees % 90 == 0:
            return complex(1 if self.degrees % 180 == 0 else -1)
        return cmath.rect(1, 2 * math.radians(self.degrees))


@dataclass(frozen=True)
class Edge:
    """A curve between two nodes, with a material on its left and a material or VOID on its right.

    `boundary` is None on an interface. A slit has a boundary, and material on both sides.
    A *joint* is an interface with a `contact` resistance, in m²·K/W; its two materials may be one.
    """

    curve: Curve
    start: int
    end: int
    left: int
    right: int
    boundary: str | None
    contact: float = 0.0

    def reversed(self) -> "Edge":
        curve = self.curve.reversed()
        return Edge(curve, self.end, self.start, self.right, self.left, self.boundary, self.contact)


@dataclass(frozen=True)
class Section:
    """A solid in local coordinates. Edges refer to `nodes` and `materials` by their indices.

    `features` is the box round all that is finite. An unbounded solid stops at FAR edges. It
    reaches to infinity by stretching away from the box `core`, whose sides line up with its
    endless edges. A strip does not widen on the way. `remarks` say how its shapes were read.
    """

    nodes: tuple[complex, ...]
    edges: tuple[Edge, ...]
    materials: tuple[Material, ...]
    conditions: Mapping[str, Condition]
    frame: Frame
    features: Box
    axisymmetric: bool
    words: Vocabulary
    core: Box = (0.0, 0.0, 0.0, 0.0)
    is_strip: bool = False
    remarks: tuple[str, ...] = ()

    def with_core(self, center: complex) -> "Section":
        """The section with its `core` and `is_strip` found.

        `center` stands in along an axis that has no endless edges across it.
        """
        far = self.far_nodes
        reaching_far = [edge for edge in self.edges if edge.start in far or edge.end in far]
        endless = [edge.curve for edge in reaching_far if edge.boundary != FAR]
        xs = [curve.start.real for curve in endless if _is_upright(curve)] or [center.real]
        ys = [curve.start.imag for curve in endless if not _is_upright(curve)] or [center.imag]
        horizon = [edge.curve for edge in reaching_far if edge.boundary == FAR]
        is_strip = len({_is_upright(curve) for curve in horizon}) == 1
        return replace(self, core=(min(xs), min(ys), max(xs), max(ys)), is_strip=is_strip)

    @cached_property
    def far_nodes(self) -> frozenset[int]:
        return frozenset(
            node for edge in self.edges if edge.boundary == FAR for node in (edge.start, edge.end)
        )

    @cached_property
    def boundaries(self) -> tuple[str, ...]:
        """The names in use."""
        names = [edge.boundary for edge in self.edges if edge.boundary is not None]
        return tuple(dict.fromkeys(names))

    @cached_property
    def materials_in_use(self) -> tuple[int, ...]:
        sides = {side for edge in self.edges for side in (edge.left, edge.right)}
        return tuple(sorted(sides - {VOID}))

    @cached_property
    def generates(self) -> bool:
        """Whether any of the solid generates heat."""
        return any(self.materials[number].generation for number in self.materials_in_use)

    @cached_property
    def has_joints(self) -> bool:
        return any(edge.contact for edge in self.edges)

    @cached_property
    def is_uniform(self) -> bool:
        """Whether the solid is of one isotropic material, under any names, with no joint."""
        if self.has_joints:
            return False
        first, *others = [self.materials[number] for number in self.materials_in_use]
        return first.is_isotropic and all(other.likeness() == first.likeness() for other in others)


def _is_upright(curve: Curve) -> bool:
    along = curve.end - curve.start
    return abs(along.imag) > abs(along.real)
