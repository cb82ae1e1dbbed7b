"""Reads the top level of a geometry file, and puts the Problem together."""

import re
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..errors import GeometryError
from ..problem import INSULATED, Patch, Problem, Region, Shape, Slit, checks
from ..problem.measures import is_sheet, stated_of
from ..problem.physics import HEAT, RULES
from ..problem.problem import check_far
from ..vocabulary import PHYSICS
from .amounts.parameters import read_parameters
from .amounts.quantity import System, in_metres
from .amounts.units import LENGTH, LENGTH_SPELLINGS, TEMPERATURE_SPELLINGS
from .doubts import warn_of_doubts
from .entries import keys
from .entries.bridge import read_bridge
from .entries.drawing_names import name_what_is_in_place
from .entries.keys import Fields
from .entries.materials import (
    material_arguments,
    measure_in,
    read_material,
    with_regions_named_so,
)
from .entries.numbers import Numbers
from .entries.parts import read_patch, read_region, read_shape, read_slit
from .entries.plot_and_exercise import read_exercise, read_plot
from .entries.probes import read_probes
from .entries.values import Values
from .syntax.synonyms import Words
from .syntax.tree import Node

if TYPE_CHECKING:
    from .drawing import Drawing, Drawn

VERSION = 1
_MAX_WARNINGS = 20
_LENGTH_UNITS = Words(LENGTH_SPELLINGS)
_TEMPERATURE_UNITS = Words(TEMPERATURE_SPELLINGS)


def read_problem(
    root: Node, overrides: Node, path: Path | None = None, confined: bool = False
) -> Problem:
    """The problem that a tree describes.

    `overrides` maps parameters to new values. `path` is the tree's file, if it has one.
    If `confined`, a drawing outside that file's folder is refused.
    """
    _check_version(root)
    file = keys.top_level(with_regions_named_so(root))
    measure = measure_in(file, file.physics)
    if measure and "material" in file:
        raise file["material"].error(f"Both '{measure}' and 'material' are given. Keep one.")

    # What the numbers mean: units, parameters, the length and the declared boundaries.
    units = typed_units(file)
    drawing = _drawing(file, path, units, confined)
    system = read_system(file, drawing.units if drawing else units or "m")
    parameters = read_parameters(file.optional("parameters"), overrides, system)
    axisymmetric = bool(file.truth("axisymmetric"))
    length = _length(file, axisymmetric, Numbers(parameters))
    declared = file.optional("boundaries").named("'boundaries'")
    values = Values(parameters, declared.items(), length, file.optional("materials"))

    # The parts that have boundaries. Equal conditions take the name of the first one read.
    outline, holes, patches, drawn = _surface(file, drawing, values)
    slits = _slits(file, values)
    far = _far(file, axisymmetric, values)
    material, regions = _materials(file, drawn, values)

    problem = Problem(
        outline=outline,
        holes=holes,
        patches=patches,
        slits=slits,
        regions=regions,
        boundaries=values.names.conditions,
        materials=values.materials,
        **material,
        length=length or 1.0,
        axisymmetric=axisymmetric,
        far=far,
        units=system.units,
        temperature_units=system.temperature_units,
        physics=file.physics,
        probes=read_probes(file.optional("probes"), values),
        bridge=read_bridge(file["bridge"], values) if "bridge" in file else None,
        parameters=parameters.as_numbers(),
        title=file.text("title") or (path.stem if path else ""),
        notes=file.text("notes"),
        plot=read_plot(file.optional("plot"), values),
        exercise=read_exercise(file.optional("exercise"), values),
        remarks=tuple(drawing.notes.remarks) if drawing else (),
        inputs=_inputs(path, drawing),
        where=root.where,
    )
    _refuse_sheet_beside_bulk(file, problem)
    warn_of_doubts(file, problem, values)
    if not parameters.warnings:
        return problem
    return replace(problem, warnings=_first_few(list(parameters.warnings)))


def _inputs(path: Path | None, drawing: "Drawing | None") -> tuple[str, ...]:
    """The full paths of the files that were read."""
    paths = [path] if path else []
    if drawing:
        paths.append(drawing.path)
    return tuple(str(source.resolve()) for source in paths)


def _drawing(
    file: Fields, path: Path | None, units: str | None, confined: bool
) -> "Drawing | None":
    if "drawing" not in file:
        return None
    from .drawing import Drawing

    key = file.one_of("outline", "drawing")  # refuses a file that has both
    folder = path.parent if path else Path()
    has_material = "material" in file or measure_in(file, file.physics) is not None
    return Drawing(file[key], folder, units, has_material, confined, file.physics)


def _surface(
    file: Fields, drawing: "Drawing | None", values: Values
) -> tuple[Shape, list[Shape], list[Patch], "Drawn | None"]:
    """The outline, the holes and the patches; and all that a drawing gives."""
    if drawing is None:
        outline = _outline(file, values)
        holes = _typed_holes(file, values, first_number=1)
        return outline, holes, _patches(file, values), None
    # The patches come first, since where they lie can show that a drawn outline is only a frame.
    patches = _patches(file, values)
    name_what_is_in_place(drawing.fields, values)
    drawn = drawing.shapes(values, patches)
    typed_holes = _typed_holes(file, values, first_number=len(drawn.holes) + 1)
    return drawn.outline, drawn.holes + typed_holes, patches, drawn


def _materials(
    file: Fields, drawn: "Drawn | None", values: Values
) -> tuple[dict[str, Any], list[Region]]:
    """The arguments for the problem's own material; and the regions, with the drawn ones first."""
    top_level = read_material(file, values, values.materials)
    typed = [read_region(node, values) for node in file.entries("regions")]
    if drawn is None:
        return top_level, typed

    def arguments(name: str | None) -> dict[str, Any]:
        if name:
            return material_arguments(name, values.materials, file.physics)
        measures = RULES[file.physics].measures
        is_stated = top_level.keys() & {"k", *measures}
        return top_level if is_stated else {measures[0]: 1.0} | top_level

    regions = [Region(shape, **arguments(name), where=shape.where) for shape, name in drawn.fills]
    if None not in (drawn.ground, *(name for _, name in drawn.fills)):
        for key in (*keys.DIALECTS[file.physics].material.words, "material"):
            if key in file:
                cause = f"'{key}' has no effect: the drawing gives every part its material."
                values.warn(file[key], f"{cause} Remove it.")
    return arguments(drawn.ground), regions + typed


def _refuse_sheet_beside_bulk(file: Fields, problem: Problem) -> None:
    """Their shares of the current depend on the thickness, so the default will not do."""
    owners: list[Problem | Region] = [problem, *problem.regions]
    stated = [owner for owner in owners if stated_of(owner)]
    if "length" not in file and len(set(map(is_sheet, stated))) > 1:
        odd_one = next(owner for owner in stated if is_sheet(owner) != is_sheet(stated[0]))
        raise GeometryError(
            "One material has a 'sheet_resistance' and another has not, so the thickness matters. "
            "Give it as 'length', as in length: 35 um.",
            odd_one.where,
        )


def _typed_holes(file: Fields, values: Values, first_number: int) -> list[Shape]:
    numbered = enumerate(file.entries("holes"), start=first_number)
    return [read_shape(node, "a hole", f"hole{number}", values) for number, node in numbered]


def _patches(file: Fields, values: Values) -> list[Patch]:
    numbered = enumerate(file.entries("patches"), start=1)
    return [read_patch(node, f"patch{number}", values) for number, node in numbered]


def _slits(file: Fields, values: Values) -> list[Slit]:
    numbered = enumerate(file.entries("slits"), start=1)
    return [read_slit(node, f"slit{number}", values) for number, node in numbered]


def _outline(file: Fields, values: Values) -> Shape:
    node = file["outline"]
    if isinstance(node.value, list) and len(node.value) == 1:
        node = node.value[0]
    return read_shape(node, "the outline", "outline", values)


def _check_version(root: Node) -> None:
    """Refuse a newer format. This comes first, since that may have keys which this one lacks."""
    for key, node in root.pairs("The geometry"):
        if keys.FILE.find(key.name("A key")) != "version":
            continue
        version = node.name("'version'")
        if not re.fullmatch(rf"[vV]?0*{VERSION}(\.0*)?", version):
            raise node.error(
                f"The file is in format version {version[:20]}, "
                f"but this fluxplot reads version {VERSION}. "
                f"Upgrade fluxplot for a newer format, or write 'version: {VERSION}'."
            )


def typed_units(file: Fields) -> str | None:
    """The unit of bare lengths, if the file gives one."""
    return _LENGTH_UNITS.choose(file["units"], "'units'") if "units" in file else None


def read_system(file: Fields, units: str) -> System:
    if file.physics != HEAT:
        return System(units, PHYSICS[file.physics].potential.unit, file.physics)
    if "temperature_units" not in file:
        return System(units)
    temperature_units = _TEMPERATURE_UNITS.choose(file["temperature_units"], "'temperature_units'")
    return System(units, temperature_units)


def _length(file: Fields, axisymmetric: bool, numbers: Numbers) -> float | None:
    """The depth normal to the section, in metres. A body of revolution has none."""
    if "length" not in file:
        return None if axisymmetric else 1.0
    length = numbers.positive(file["length"], "'length'", LENGTH)
    if axisymmetric:
        numbers.warn(
            file["length"], "'length' does not apply to an axisymmetric problem, and is ignored."
        )
        return None
    return in_metres(length, numbers.system)


def _far(file: Fields, axisymmetric: bool, values: Values) -> str:
    if "far" not in file:
        return INSULATED
    far = values.boundary(file["far"], "'far'", "far")
    with checks.at(file["far"].where):
        check_far(far, axisymmetric, file.physics)
    return far


def _first_few(warnings: list[str]) -> tuple[str, ...]:
    if len(warnings) <= _MAX_WARNINGS:
        return tuple(warnings)
    left_out = len(warnings) - _MAX_WARNINGS
    return (*warnings[:_MAX_WARNINGS], f"There are {left_out} more warnings about the file.")
