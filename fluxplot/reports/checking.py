"""Check that a problem can be solved, and say what was read."""

from pathlib import Path

from ..bridges.junction import find_junction
from ..errors import GeometryError
from ..geometry.build import Body, build_body
from ..geometry.conductors import find_conductors, has_each
from ..geometry.section import Section
from ..mesh.corners import find_corners
from ..problem import (
    Problem,
)
from ..solver.analysis import analyse
from ..words import number_of
from .conditions import condition_text, slit_joints
from .materials import all_materials
from .rows import Labelled, labelled, rows_text

_ROUGH = 0.01  # the tolerance of a trial solve
_MOST_CLASHES = 5


def inspect(problem: Problem) -> tuple[Body | None, GeometryError | None]:
    """The body, if it can be built, and the first fault. Some faults take a trial solve to find."""
    body = None
    try:
        body = build_body(problem)
        find_corners(body.section)
        find_junction(problem, body.section)
        analyse(problem, _ROUGH, symmetry=True)
    except GeometryError as fault:
        return body, fault
    return body, None


def check_text(
    problem: Problem, body: Body | None, fault: GeometryError | None, picture: Path, edges: int
) -> str:
    """What `fluxplot check` prints. `edges` is how many the picture has to number."""
    of_shapes = body.section.remarks if body else ()
    rows = labelled("Read", [*problem.remarks, *of_shapes])
    if body:
        rows += _body_rows(problem, body.section, edges)
    rows.append(("Written", str(picture)))
    rows.append(("Verdict", "see the error" if fault else "sound"))
    return rows_text(problem.title, rows)


def as_comments(text: str) -> str:
    return "\n".join(f"# {line}".rstrip() for line in text.splitlines())


def _body_rows(problem: Problem, section: Section, edges: int) -> list[Labelled]:
    rows = [("Size", _size(problem, section)), ("Parts", _parts(problem))]
    if edges:
        rows.append(("Edges", f"{edges}, numbered in the picture"))
    if problem.regions or problem.material or problem.generation:
        rows += labelled("Materials", all_materials(problem))
    rows += labelled("Joints", slit_joints(problem))
    if boundaries := _boundaries(problem, section):
        rows += labelled("Boundaries", boundaries)
        rows += [("Note", clash) for clash in _clashes(section)]
    return rows


def _size(problem: Problem, section: Section) -> str:
    left, bottom, right, top = (value * section.frame.scale for value in section.features)
    size = f"{right - left:.6g} × {top - bottom:.6g} {problem.units}"
    return f"{size}, and unbounded" if section.far_nodes else size


def _parts(problem: Problem) -> str:
    counts = {
        "hole": len(problem.holes),
        "patch": len(problem.patches),
        "slit": len(problem.slits),
        "region": len(problem.regions),
    }
    parts = [number_of(count, word) for word, count in counts.items() if count]
    return ", ".join(["the outline", *parts])


def _boundaries(problem: Problem, section: Section) -> list[str]:
    """Each boundary in use with its condition, in the order of the section's edges."""
    texts = []
    for name in dict.fromkeys(edge.boundary for edge in section.edges):
        if name is None or name not in problem.boundaries:
            continue
        text = f"{name}: {condition_text(problem, problem.boundaries[name])}"
        if has_each(section, name):
            text += f" each of {number_of(len(find_conductors(section, name)), 'conductor')}"
        texts.append(text)
    return texts


def _clashes(section: Section) -> list[str]:
    words = section.words
    nodes = [node for node, corner in find_corners(section).items() if corner.clash]
    places = [section.frame.describe(section.nodes[node]) for node in nodes[:_MOST_CLASHES]]
    return [f"{words.high} touches {words.low} at {place}: S is infinite" for place in places]
