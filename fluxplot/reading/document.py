"""Reads the top level of a geometry file."""

import re
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ..problem import INSULATED, Patch, Point, Problem, Shape, checks
from ..problem.problem import check_far, probe_name
from .amounts.parameters import read_parameters
from .amounts.quantity import System, in_metres
from .amounts.units import LENGTH, LENGTH_SPELLINGS, TEMPERATURE_SPELLINGS
from .doubts import warn_of_doubts
from .entries import keys
from .entries.keys import Fields, Words
from .entries.numbers import Numbers
from .entries.parts import read_patch, read_region, read_shape, read_slit
from .entries.plot_and_exercise import read_exercise, read_plot
from .entries.values import Values
from .syntax.tree import Node

if TYPE_CHECKING:
    from .drawing import Drawing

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
    axisymmetric = (
        "axisymmetric" in file
        and keys.TRUTH.choose(file["axisymmetric"], "'axisymmetric'") == "true"
    )
    length = _length(file, axisymmetric, Numbers(parameters))
    declared = file.optional("boundaries").named("'boundaries'")
    values = Values(parameters, declared.items(), length)

    # The patches come before a drawing, since where they lie can show that its outline is only a frame.
    patches = _patches(file, values) if drawing else []
    outline, holes = (
        _drawn_shapes(drawing, patches, values) if drawing else (_outline(file, values), [])
    )
    for node in file.entries("holes"):
        holes.append(read_shape(node, "a hole", f"hole{len(holes) + 1}", values))
    patches = patches if drawing else _patches(file, values)
    slits = [
        read_slit(node, f"slit{n}", values) for n, node in enumerate(file.entries("slits"), start=1)
    ]
    far = _far(file, axisymmetric, values)

    problem = Problem(
        outline=outline,
        holes=holes,
        patches=patches,
        slits=slits,
        regions=[read_region(node, values) for node in file.entries("regions")],
        boundaries=values.names.conditions,
        k=values.conductivity(file["k"]) if "k" in file else 1.0,
        k_angle=values.angle(file, "k_angle"),
        length=length or 1.0,
        axisymmetric=axisymmetric,
        far=far,
        units=system.units,
        temperature_units=system.temperature_units,
        probes=_probes(file.optional("probes"), values),
        parameters=parameters.as_numbers(),
        title=file.text("title") or (path.stem if path else ""),
        notes=file.text("notes"),
        plot=read_plot(file.optional("plot"), values),
        exercise=read_exercise(file.optional("exercise"), values),
        remarks=tuple(drawing.notes.remarks) if drawing else (),
        inputs=tuple(
            str(source.resolve()) for source in (path, drawing.path if drawing else None) if source
        ),
        where=root.where,
    )
    warn_of_doubts(file, problem, values)
    return (
        replace(problem, warnings=_first_few(list(parameters.warnings)))
        if parameters.warnings
        else problem
    )


def _drawing(file: Fields, path: Path | None, units: str | None) -> "Drawing | None":
    if "drawing" not in file:
        return None
    from .drawing import Drawing

    return Drawing(file[file.one_of("outline", "drawing")], path.parent if path else Path(), units)


def _patches(file: Fields, values: Values) -> list[Patch]:
    return [
        read_patch(node, f"patch{n}", values)
        for n, node in enumerate(file.entries("patches"), start=1)
    ]


def _drawn_shapes(
    drawing: "Drawing", patches: list[Patch], values: Values
) -> tuple[Shape, list[Shape]]:
    """The drawing's reader is handed names alone: conditions that are written in place get theirs first."""
    fields = drawing.fields
    for key in ("outer", "holes"):
        if key in fields:
            fields[key] = _with_names(fields[key], f"drawing.{key}", values)
    for key in ("layers", "colors"):
        if fields.optional(key).is_mapping:
            pairs = [
                (label, _with_names(given, f"drawing.{key}.{label.name('A key')}", values))
                for label, given in fields[key].pairs(f"'{key}'")
            ]
            fields[key] = replace(fields[key], value=tuple(pairs))
    return drawing.shapes(values, patches)


def _with_names(node: Node, place: str, values: Values) -> Node:
    if node.is_list:  # only the holes have a list
        holes = enumerate(node.items("A list of boundaries"), start=1)
        return replace(
            node, value=[_with_names(hole, f"drawing.hole{n}", values) for n, hole in holes]
        )
    if node.value == "solid" or not values.is_condition(node):
        return node
    return replace(node, value=values.boundary(node, place=place))


def _outline(file: Fields, values: Values) -> Shape:
    node = file["outline"]
    if isinstance(node.value, list) and len(node.value) == 1:
        node = node.value[0]
    return read_shape(node, "the outline", "outline", values)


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
    return System(
        units, _TEMPERATURE_UNITS.choose(file["temperature_units"], "'temperature_units'")
    )


def _length(file: Fields, axisymmetric: bool, numbers: Numbers) -> float | None:
    """In metres. A body of revolution has none."""
    if "length" not in file:
        return None if axisymmetric else 1.0
    length = numbers.number(file["length"], "'length'", LENGTH, checks.positive)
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
        check_far(far, axisymmetric)
    return far


def _probes(node: Node, values: Values) -> dict[str, Point]:
    if node.is_list and node.value:
        node = _as_named_probes(node)
    probes = node.named("'probes'")
    return {
        name: values.point(point, f"The probe {checks.shown(name)}")
        for name, point in probes.items()
    }


def _as_named_probes(node: Node) -> Node:
    """A list of points as a mapping. An item may bring its own name, and a lone point needs no list."""
    items = node.items("'probes'")
    if not any(item.is_list or item.is_mapping or "," in str(item.value) for item in items):
        items = [node]
    pairs: list[tuple[Node, Node]] = []
    for i, item in enumerate(items):
        if item.is_mapping and all(
            point.is_list or point.is_mapping for _, point in item.pairs("A probe")
        ):
            pairs += item.pairs("A probe")
        else:
            pairs.append((replace(item, value=probe_name(i)), item))
    return replace(node, value=tuple(pairs))


def _first_few(warnings: list[str]) -> tuple[str, ...]:
    if len(warnings) <= _MAX_WARNINGS:
        return tuple(warnings)
    return (
        *warnings[:_MAX_WARNINGS],
        f"There are {len(warnings) - _MAX_WARNINGS} more warnings about the file.",
    )
