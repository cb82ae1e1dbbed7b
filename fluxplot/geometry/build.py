"""From a problem to its section, step by step."""

from dataclasses import dataclass, replace

from ..errors import GeometryError
from ..problem import Insulated, Isothermal, Problem, vocabulary_of
from ..problem.laws import SEALED, formulas_of, is_source, law_of, radiates, temperature_of
from .arrangement import arrange, refuse_tangle
from .conductors import shared_name_warnings
from .curves import Box
from .formula_checks import check_formulas
from .frame import Frame
from .layers import ADIABAT, AXIS, FAR, Layer, fit_frame, stack_layers
from .mending.patches import lay_patches
from .mending.slips import mend_slips
from .mending.slit_tips import short_slit_warnings
from .mending.tangency import make_contacts_exact
from .merging import merge_edges
from .misplaced import check_places
from .section import Material, Section
from .source_checks import (
    check_generation,
    idle_joint_warnings,
    radiation_warnings,
    rival_joint_remarks,
)
from .stack import Stack


@dataclass(frozen=True)
class Body:
    """The whole solid, with the layers that it was built from and what had to be mended."""

    section: Section
    layers: tuple[Layer, ...]
    region_materials: tuple[int, ...]  # as Stack.materials
    warnings: tuple[str, ...]

    def clipped(self, clip: Layer) -> Section:
        """The part of the section that lies within a clip."""
        frame = self.section.frame
        layers = [*self.layers, clip]
        nodes, pieces = arrange(layers, frame)
        edges = Stack(layers, self.region_materials).edges(pieces)
        return replace(self.section, nodes=tuple(nodes), edges=merge_edges(edges, frame.rounding))


def build_body(problem: Problem) -> Body:
    """The problem's solid in local coordinates. Raises GeometryError if its shapes make none."""
    frame, box = fit_frame(problem)
    layers, warnings = _mended_layers(problem, frame, box)
    nodes, pieces = arrange(layers, frame)

    given = materials_of(problem)
    numbers = {material: number for number, material in enumerate(dict.fromkeys(given))}
    stack = Stack(layers, tuple(numbers[material] for material in given))
    edges = stack.edges(pieces)
    if not edges:
        raise _no_solid(problem)
    warnings += check_places(problem, stack, pieces, frame)
    warnings += check_generation(problem, stack, pieces)
    warnings += idle_joint_warnings(stack, pieces)

    section = Section(
        nodes=tuple(nodes),
        edges=merge_edges(edges, frame.rounding),
        materials=tuple(numbers),
        conditions={**problem.boundaries, **dict.fromkeys((AXIS, ADIABAT, FAR), Insulated())},
        frame=frame,
        features=box,
        axisymmetric=problem.axisymmetric,
        words=vocabulary_of(problem),
        remarks=tuple(rival_joint_remarks(stack, pieces)),
    )
    section = _with_far_condition(problem, section.with_core(0j))
    check_formulas(section, problem.temperature_units)
    warnings += shared_name_warnings(section)
    warnings += radiation_warnings(section, problem.temperature_units)
    return Body(section, tuple(layers), stack.materials, tuple(warnings))


def materials_of(problem: Problem) -> list[Material]:
    """The outline's material, and then each region's."""
    of_regions = [
        Material.of(region.k, region.k_angle, region.name or region.material, region.generation)
        for region in problem.regions
    ]
    of_outline = Material.of(problem.k, problem.k_angle, problem.material, problem.generation)
    return [of_outline, *of_regions]


def _mended_layers(problem: Problem, frame: Frame, box: Box) -> tuple[list[Layer], list[str]]:
    """All the layers, with the slips of typing mended, and the warnings that say so."""
    layers = stack_layers(problem, frame, box)
    refuse_tangle(layers)
    layers, of_slips = mend_slips(layers, frame, box)
    of_slits = short_slit_warnings(layers, problem.boundaries, frame)
    layers, of_contacts = make_contacts_exact(
        layers, problem.boundaries, frame, vocabulary_of(problem)
    )
    patches, of_patches = lay_patches(problem.patches, layers, frame, box)
    return layers + patches, of_slips + of_slits + of_contacts + of_patches


def _no_solid(problem: Problem) -> GeometryError:
    if problem.axisymmetric and not problem.holes:
        cause = "lies wholly at x < 0"
    else:
        cause = "is covered by its holes"
    solid = vocabulary_of(problem).solid
    return GeometryError(
        f"No {solid} is left: the outline {cause}. Check the sizes and places.", problem.where
    )


def _with_far_condition(problem: Problem, section: Section) -> Section:
    """The section with the temperature at infinity, if the problem gives one."""
    law = law_of(problem.boundaries[problem.far])
    if law == SEALED:
        return section
    words = section.words
    if formulas := formulas_of(law):
        raise GeometryError(
            f"'far' is at infinity, where a formula in x and y has no value. "
            f"Give it a constant {words.potential.name}.",
            formulas[0].where or problem.where,
        )
    widens_without_end = section.far_nodes and not section.is_strip
    if not (section.axisymmetric and widens_without_end):
        raise GeometryError(
            f"No {words.flow} can reach 'far: {problem.far}': the {words.resistance.name} to "
            f"infinity is finite only in an axisymmetric {words.solid} that is unbounded in both "
            f"x and y. Remove 'far', and give a surface that {words.potential.name}.",
            problem.where,
        )
    temperature = temperature_of(law)
    if temperature is None:
        raise GeometryError(
            f"'far' needs a boundary with a {words.potential.name}, and '{problem.far}' has none.",
            problem.where,
        )
    if radiates(law) or is_source(law):
        given = " or ".join(filter(None, [words.radiation.name, words.flux.name]))
        raise GeometryError(
            f"'far' is no surface, so it can have no {given}. "
            f"Give it just a {words.potential.name}.",
            problem.where,
        )
    return replace(section, conditions={**section.conditions, FAR: Isothermal(temperature)})
