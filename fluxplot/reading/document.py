"""Reads the top level of a geometry file."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from ..problem import INSULATED, Problem, Shape, checks
from ..problem.edges import Part, boundary_names
from ..problem.problem import check_far
from . import keys
from .conditions import read_condition
from .keys import Fields, Words
from .parameters import plain_number, read_parameters
from .presentation import read_exercise, read_plot
from .quantities import System, in_metres
from .shapes import read_patch, read_region, read_shape, read_slit
from .tree import Node
from .units import LENGTH, LENGTH_SPELLINGS, TEMPERATURE_SPELLINGS
from .values import Values

if TYPE_CHECKING:
    from .drawings.drawing import Drawing

VERSION = 1
_MAX_WARNINGS = 20
_LENGTH_UNITS, _TEMPERATURE_UNITS = Words(LENGTH_SPELLINGS), Words(TEMPERATURE_SPELLINGS)


def read_problem(root: Node, overrides: Node, path: Path | None = None) -> Problem:
    """The problem that a tree describes. `path` is the file that it came from, if any."""
    _check_version(root)
    file = Fields(root, "the geometry", keys.FILE)
    units = _LENGTH_UNITS.choose(file["units"], "'units'") if "units" in file else None
    drawing = _drawing(file, path, units)
    system = _system(file, drawing.units if drawing else units or "m")
    parameters = read_parameters(file.optional("parameters"), overrides, system)
    declared = file.optional("boundaries").named("'boundaries'")
    values = Values(parameters, list(declared))
    boundaries = {name: read_condition(name, node, values) for name, node in declared.items()}

    outline, holes = drawing.shapes(values) if drawing else (_outline(file, values), [])
    holes += [read_shape(node, "a hole", values) for node in file.entries("holes")]
    patches = [read_patch(node, values) for node in file.entries("patches")]
    slits = [read_slit(node, values) for node in file.entries("slits")]
    axisymmetric = "axisymmetric" in file and keys.TRUTH.choose(file["axisymmetric"], "'axisymmetric'") == "true"
    far = _far(file, axisymmetric, values)
    _warn_of_unused(declared, [outline, *holes, *patches, *slits], far, values)
    probes = file.optional("probes").named("'probes'")

    return Problem(
        outline=outline,
        holes=holes,
        patches=patches,
        slits=slits,
        regions=[read_region(node, values) for node in file.entries("regions")],
        boundaries=boundaries,
        k=values.conductivity(file["k"]) if "k" in file else 1.0,
        k_angle=values.angle(file, "k_angle"),
        length=_length(file, axisymmetric, values),
        axisymmetric=axisymmetric,
        far=far,
        units=system.units,
        temperature_units=system.temperature_units,
        probes={name: values.point(node, f"The probe {checks.shown(name)}") for name, node in probes.items()},
        parameters={name: system.to_bare(quantity) for name, quantity in parameters.items()},
        title=file.text("title") or (path.stem if path else ""),
        notes=file.text("notes"),
        plot=read_plot(file.optional("plot"), values),
        exercise=read_exercise(file.optional("exercise"), values),
        remarks=tuple(drawing.notes.remarks) if drawing else (),
        warnings=_first_few(list(parameters.warnings)),  # last, since reading the others adds to them
        inputs=tuple(str(source.resolve()) for source in (path, drawing.path if drawing else None) if source),
        where=root.where,
    )


def _drawing(file: Fields, path: Path | None, units: str | None) -> "Drawing | None":
    if "drawing" not in file:
        return None
    from .drawings.drawing import Drawing

    return Drawing(file[file.one_of("outline", "drawing")], path.parent if path else Path(), units)


def _outline(file: Fields, values: Values) -> Shape:
    node = file["outline"]
    if isinstance(node.value, list) and len(node.value) == 1:
        node = node.value[0]
    return read_shape(node, "the outline", values)


def _check_version(root: Node) -> None:
    """Comes before all else, since a newer format may have keys that this one lacks."""
    for key, node in root.pairs("The geometry"):
        if keys.FILE.find(key.name("A key")) != "version":
            continue
        version = node.name("'version'")
        if not re.fullmatch(rf"[vV]?0*{VERSION}(\.0*)?", version):
            raise node.error(
                f"The file is in format version {version[:20]}, but this fluxplot reads version {VERSION}. "
                f"Upgrade fluxplot for a newer format, or write 'version: {VERSION}'."
            )


def _system(file: Fields, units: str) -> System:
    if "temperature_units" not in file:
        return System(units)
    return System(units, _TEMPERATURE_UNITS.choose(file["temperature_units"], "'temperature_units'"))


def _length(file: Fields, axisymmetric: bool, values: Values) -> float:
    if "length" not in file:
        return 1.0
    length = in_metres(values.number(file["length"], "'length'", LENGTH, checks.positive), values.system)
    if "units" not in file and values.system.units != "m" and plain_number(file["length"]) is not None:
        unit = values.system.units
        values.warn(file["length"], f"'length' is read in {unit}, the drawing's unit. Give it a unit, as in '2 m'.")
    if not axisymmetric:
        return length
    values.warn(file["length"], "'length' does not apply to an axisymmetric problem, and is ignored.")
    return 1.0


def _far(file: Fields, axisymmetric: bool, values: Values) -> str:
    if "far" not in file:
        return INSULATED
    far = values.boundary(file["far"], "'far'")
    with checks.at(file["far"].where):
        check_far(far, axisymmetric)
    return far


def _warn_of_unused(declared: Mapping[str, Node], parts: Iterable[Part], far: str, values: Values) -> None:
    """A misspelt `hott: 75` would otherwise leave `hot` at its built-in 1 degree without a word."""
    used = {far, INSULATED}.union(*map(boundary_names, parts))
    defaults = [
        f"'{name}' keeps its built-in {t}" for name, t in (("hot", 1), ("cold", 0)) if name in used - {*declared}
    ]
    note = f" ({' and '.join(defaults)})" if defaults else ""
    for name, node in declared.items():
        if name not in used:
            values.warn(node, f"The boundary {checks.shown(name)} is declared, but no edge uses it{note}.")


def _first_few(warnings: list[str]) -> tuple[str, ...]:
    if len(warnings) <= _MAX_WARNINGS:
        return tuple(warnings)
    return (*warnings[:_MAX_WARNINGS], f"There are {len(warnings) - _MAX_WARNINGS} more warnings about the file.")
