"""A whole conduction problem, as frozen data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, TypeVar

from ..errors import GeometryError
from ..vocabulary import PHYSICS, MaterialNumber, Term, Vocabulary
from . import checks
from .bridge import Bridge
from .checks import Point
from .conditions import (
    INSULATED,
    Boundary,
    Condition,
    as_boundary,
    is_symmetry,
)
from .edges import P, boundary_names, count_edges, with_names
from .features import Patch, Region, Slit, as_hole
from .frozen import FrozenMap, settle
from .material import Conductivity, Material, as_material, inherited, tidy_material
from .material_names import material_named
from .measures import SHEET, Stated, over_length, settle_stated, stated_of, stating
from .names import BoundaryNames, with_built_in
from .physics import HEAT, RULES
from .physics_checks import as_own_condition, check_physics
from .presentation import Exercise, PlotDefaults
from .shapes import Placed, Polygon, Shape, as_shape
from .temperatures import check_boundary

M = TypeVar("M", Material, Region)
METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "um": 1e-6, "in": 0.0254, "ft": 0.3048}
KELVINS_PER_DEGREE = {"C": 1.0, "K": 1.0, "F": 5 / 9}
MAX_EDGES = 50_000
_PART_ONLY = "Edges marked as lines of symmetry are "


@dataclass(frozen=True)
class Problem(Placed):
    """A section, its materials and its boundaries. Frozen: vary it with `dataclasses.replace`.

    Args:
        outline: The solid's outer shape: a Rectangle, Circle, Ellipse, Polygon, Path or shapely
            polygon.
        holes: Shapes that are cut out of it.
        patches: Stretches of the surface with conditions of their own.
        slits: Cuts and plates without thickness.
        regions: Parts of the solid with their own conductivity.
        boundaries: A condition, or a temperature, for each name that the shapes use. Built in
            are "hot" (1), "cold" (0), "insulated" and "symmetry". A condition that is written
            in a shape is added here under the name of its place, such as "hole1".
        k: The conductivity outside the regions in W/(m·K), or the two principal ones.
        k_angle: The direction of the first principal conductivity, in degrees from x.
        length: The depth normal to the section, in metres whatever `units` is.
        axisymmetric: Whether the section is revolved about the y axis, with x as the radius.
        far: The boundary at infinity, in an unbounded axisymmetric problem.
        units: The unit of all coordinates: "m", "cm", "mm", "um", "in" or "ft".
        temperature_units: The unit of all temperatures: "C", "K" or "F".
        probes: Points at which to report the temperature, by name. Those of a list are named
            P1, P2 and so on.
        parameters: The values that a file's parameters had. They are only reported.
        title: The heading of reports and figures.
        notes: Free text about the problem.
        plot: What `render` uses unless told otherwise, from a file's `plot`.
        exercise: What a gallery page says beyond the results, from a file's `exercise`.
        remarks: Sentences on how the input was read.
        warnings: Sentences on what was doubtful in it.
        inputs: The files that were read, which no output may replace.
        bridge: Asks for the section's ψ and f_Rsi as a thermal bridge.
        materials: A conductivity, or a mapping of properties such as {"k": 2}, for each name
            that `material` may take here and in a region.
        material: In place of `k`, the name of one of `materials` or of a built-in material.
        generation: The heat generated outside the regions, in W/m³.
        contact_resistance: Between the regions and the rest of the solid, in m²·K/W.
        physics: "heat", "seepage", "electrostatic" or "current".
        permittivity: In electrostatics, the relative permittivity outside the regions, or the
            two principal ones. The default is 1. The problem works out `k` from it, in F/m.
        resistivity: For a current, that outside the regions in Ω·m, or the two principal ones.
        conductivity: The same as its inverse, in S/m.
        sheet_resistance: The same for a thin sheet, in Ω per square. Its thickness is `length`,
            which matters only beside a material that is not a sheet.
        looked_up: What `material` was found to be. The problem sets it.
        stated: What `k` was worked out from. The problem sets it.

    Raises:
        GeometryError: If a value is of the wrong kind or out of range, or a name is undefined.

    >>> from fluxplot import Circle, Problem, Rectangle, solve
    >>> block = Problem(
    ...     outline=Rectangle(side=1, boundary="outside"),
    ...     holes=[Circle(radius=0.125, boundary="bore")],
    ...     boundaries={"bore": 75, "outside": 25},
    ...     k=150,
    ...     length=2,
    ... )
    >>> round(solve(block).S, 1)
    8.6
    """

    outline: Shape
    holes: Sequence[Shape] = ()
    patches: Sequence[Patch] = ()
    slits: Sequence[Slit] = ()
    regions: Sequence[Region] = ()
    boundaries: Mapping[str, Condition] = field(default_factory=dict)
    k: Conductivity = 1.0
    k_angle: float = 0.0
    length: float = 1.0
    axisymmetric: bool = False
    far: Boundary = INSULATED
    units: str = "m"
    temperature_units: str = "C"
    probes: Mapping[str, Point] = field(default_factory=dict)
    parameters: Mapping[str, float] = field(default_factory=dict)
    title: str = ""
    notes: str = ""
    plot: PlotDefaults = field(default_factory=PlotDefaults)
    exercise: Exercise = field(default_factory=Exercise)
    remarks: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    inputs: tuple[str, ...] = field(default=(), compare=False, repr=False)
    bridge: Bridge | None = field(default=None, kw_only=True)
    materials: Mapping[str, Material] = field(default_factory=dict, kw_only=True)
    material: str = field(default="", kw_only=True)
    generation: float = field(default=0.0, kw_only=True)
    contact_resistance: float = field(default=0.0, kw_only=True)
    physics: str = field(default="heat", kw_only=True)
    permittivity: Conductivity | None = field(default=None, kw_only=True)
    resistivity: Conductivity | None = field(default=None, kw_only=True)
    conductivity: Conductivity | None = field(default=None, kw_only=True)
    sheet_resistance: Conductivity | None = field(default=None, kw_only=True)
    looked_up: Material | None = field(default=None, compare=False, repr=False, kw_only=True)
    stated: Stated | None = field(default=None, compare=False, repr=False, kw_only=True)

    def _tidy(self) -> None:
        self._tidy_potential_units()
        self._tidy_values()
        self._tidy_words()
        self._tidy_parts()
        self._tidy_declared_materials()
        self._fit_sheets()
        self._look_up_materials()
        check_physics(self)
        self._check_edge_count()
        self._tidy_boundaries()
        self._remark_on_symmetry()

    def _tidy_values(self) -> None:
        if hasattr(self.axisymmetric, "__len__") or self.axisymmetric not in (True, False):
            raise GeometryError(
                f"axisymmetric must be True or False, not {checks.shown(self.axisymmetric)}."
            )
        settle_stated(self, unstated_k=1.0)
        tidy_material(self)
        if "permittivity" in RULES[self.physics].measures and self.k == 1 and not self.material:
            settle(self, **stating(Stated("permittivity", 1.0)))
        settle(
            self,
            length=checks.positive(self.length, "The length"),
            axisymmetric=bool(self.axisymmetric),
            probes=checks.named(_by_name(self.probes), "probe", checks.pair),
            parameters=checks.named(self.parameters, "parameter", checks.unbounded),
        )
        if self.bridge is not None:
            checks.instance(self.bridge, "bridge", Bridge)

    def _tidy_potential_units(self) -> None:
        """Only heat has a choice of them."""
        settle(self, physics=checks.choice(self.physics, "physics", PHYSICS))
        if self.physics == "heat":
            unit = checks.choice(self.temperature_units, "temperature_units", KELVINS_PER_DEGREE)
        else:
            unit = vocabulary_of(self).potential.unit
        settle(self, temperature_units=unit)

    def _tidy_words(self) -> None:
        settle(
            self,
            units=checks.choice(self.units, "units", METRES),
            title=checks.text(self.title, "The title"),
            notes=checks.text(self.notes, "The notes"),
            plot=checks.instance(self.plot, "plot", PlotDefaults),
            exercise=checks.instance(self.exercise, "exercise", Exercise),
            remarks=checks.instances(self.remarks, "remarks", str),
            warnings=checks.instances(self.warnings, "warnings", str),
        )

    def _tidy_parts(self) -> None:
        outline = as_shape(self.outline, "The outline")
        holes = [as_hole(hole) for hole in checks.items(self.holes, "The holes")]
        if isinstance(outline, Polygon) and outline.interiors:
            for ring in outline.interiors:
                holes.append(Polygon(ring, outline.boundary, where=outline.where))
            outline = replace(outline, interiors=())
        settle(
            self,
            outline=outline,
            holes=holes,
            patches=checks.instances(self.patches, "patches", Patch),
            slits=checks.instances(self.slits, "slits", Slit),
            regions=checks.instances(self.regions, "regions", Region),
        )

    def _tidy_declared_materials(self) -> None:
        check = partial(as_material, physics=self.physics)
        settle(self, materials=checks.named(self.materials, "material", check))

    def _fit_sheets(self) -> None:
        settle(self, **over_length(self, self.length))
        materials = {name: _fitted(each, self.length) for name, each in self.materials.items()}
        regions = tuple(_fitted(region, self.length) for region in self.regions)
        settle(self, materials=FrozenMap(materials), regions=regions)

    def _look_up_materials(self) -> None:
        settle(self, material=checks.text(self.material, "The material").strip())
        has_own_k = self.k != (self.looked_up or Material()).k
        if self.material and has_own_k and self.looked_up is None:
            raise GeometryError("Both k and material are given. Keep one.")
        if self.material and not has_own_k:
            settle(self, **_from_name(self, self))
        else:
            settle(self, material="", looked_up=None)
        regions = [
            replace(region, **_from_name(region, self)) if region.material else region
            for region in self.regions
        ]
        settle(self, regions=tuple(regions))

    def _check_edge_count(self) -> None:
        shapes = (self.outline, *self.holes, *(region.shape for region in self.regions))
        edges = sum(map(count_edges, (*shapes, *self.patches, *self.slits)))
        if edges > MAX_EDGES:
            raise GeometryError(
                f"There are {edges:,} edges, over the limit of {MAX_EDGES:,}. "
                "Use fewer points, and give curves as circles or arcs."
            )

    def _tidy_boundaries(self) -> None:
        check = partial(as_own_condition, physics=self.physics)
        names = BoundaryNames(checks.named(self.boundaries, "boundary", check), self.physics)
        settle(self, outline=with_names(self.outline, "outline", names))
        settle(self, holes=_each_with_names(self.holes, "hole", names))
        settle(self, patches=_each_with_names(self.patches, "patch", names))
        settle(self, slits=_each_with_names(self.slits, "slit", names))
        settle(self, far=names.resolve(as_boundary(self.far, "far"), "far"))
        for name, condition in names.conditions.items():
            check_boundary(name, condition, self.temperature_units, self.physics)
        settle(self, boundaries=with_built_in(names.conditions, self.physics))
        check_far(self.far, self.axisymmetric, self.physics)

    def _remark_on_symmetry(self) -> None:
        # A copy made by `replace` arrives with the remark of its original.
        remarks = [remark for remark in self.remarks if not remark.startswith(_PART_ONLY)]
        if any(is_symmetry(self.boundaries[name]) for name in used_boundaries(self)):
            revolved = ", revolved about the axis" if self.axisymmetric else ""
            remarks.append(
                f"{_PART_ONLY}{RULES[self.physics].sealed}. Results are for the part that was typed"
                f"{revolved}, without its mirror images."
            )
        settle(self, remarks=tuple(remarks))


def _fitted(owner: M, length: float) -> M:
    changes = over_length(owner, length)
    return replace(owner, **changes) if changes else owner


def _from_name(owner: Problem | Region, problem: Problem) -> dict[str, Any]:
    """The fields that follow from the name of the owner's material."""
    with checks.at(owner.where):
        name, material = material_named(owner.material, problem.materials, problem.physics)
    properties = inherited(owner, material, owner.looked_up)
    return {**properties, "material": name, "looked_up": material}


def _each_with_names(parts: Sequence[P], word: str, names: BoundaryNames) -> tuple[P, ...]:
    """The parts with named boundaries. Their places are `word` and a number, as in hole1."""
    return tuple(
        with_names(part, f"{word}{number}", names) for number, part in enumerate(parts, start=1)
    )


def used_boundaries(problem: Problem) -> set[str]:
    """The names that stand on some part of the problem, or at infinity."""
    parts = (problem.outline, *problem.holes, *problem.patches, *problem.slits)
    return {problem.far}.union(*map(boundary_names, parts))


def probe_name(index: int) -> str:
    return f"P{index + 1}"


def _by_name(probes: Any) -> Mapping[str, Any]:
    if isinstance(probes, Mapping):
        return probes
    points = checks.items(probes, "The probes, unless a mapping,")
    return {probe_name(index): point for index, point in enumerate(points)}


def size_of_degree(unit: str) -> float:
    """The SI size of a problem's `temperature_units`. In another physics, they are SI already."""
    return KELVINS_PER_DEGREE.get(unit, 1.0)


def vocabulary_of(problem: Problem) -> Vocabulary:
    """The words for the problem's physics, with materials told as its first one was given."""
    words = PHYSICS[problem.physics]
    if len(RULES[problem.physics].measures) == 1:
        return words
    stated = next(filter(None, map(stated_of, (problem, *problem.regions))), None)
    if stated is None:
        return words
    measure = stated.measure
    unit_k = measure.to_k(1.0, problem.length)
    power = 1 if measure.to_k(2.0, problem.length) > unit_k else -1
    material = MaterialNumber(Term(measure.name, measure.symbol, measure.unit), unit_k, power)
    return replace(words, material=material, is_thin=stated.key == SHEET and problem.length == 1)


def check_far(far: str, axisymmetric: bool, physics: str = HEAT) -> None:
    if checks.folded(far) not in (INSULATED, RULES[physics].sealed) and not axisymmetric:
        raise GeometryError(
            "'far' applies only to an axisymmetric problem: in a plane one, "
            f"no {PHYSICS[physics].flow} reaches a boundary at infinity. "
            "Remove it, or set axisymmetric to true."
        )
