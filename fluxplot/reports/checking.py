"""Check that a problem can be solved, and say what was read."""

from pathlib import Path

from ..drawing.numbering import typed_edges
from ..errors import GeometryError
from ..geometry.build import Body, build_body
from ..geometry.conductors import find_conductors, has_each
from ..mesh.corners import find_corners
from ..problem import Condition, Convection, HeatFlux, HeatRate, Isothermal, Problem
from ..solver.analysis import analyse
from .numbers import degrees
from .report import Row, rows_text

_ROUGH = 0.01  # the tolerance of a trial solve


def inspect(problem: Problem) -> tuple[Body | None, GeometryError | None]:
    """The body, if it can be built, and the first fault. Only a trial solve finds all that solving would."""
    body = None
    try:
        body = build_body(problem)
        find_corners(body.section)
        analyse(problem, _ROUGH, symmetry=True)
    except GeometryError as fault:
        return body, fault
    return body, None


def check_text(
    problem: Problem, body: Body | None, fault: GeometryError | None, picture: Path
) -> str:
    rows: list[Row] = [("" if n else "Read", remark) for n, remark in enumerate(problem.remarks)]
    if body:
        rows += _body_rows(problem, body)
    return rows_text(
        problem.title,
        [*rows, ("Written", str(picture)), ("Verdict", "see the error" if fault else "sound")],
    )


def as_comments(text: str) -> str:
    return "\n".join(f"# {line}".rstrip() for line in text.splitlines())


def _body_rows(problem: Problem, body: Body) -> list[Row]:
    section = body.section
    x0, y0, x1, y1 = (value * section.frame.scale for value in section.features)
    size = f"{x1 - x0:.6g} × {y1 - y0:.6g} {problem.units}" + (
        ", and unbounded" if section.far_nodes else ""
    )
    counts = {
        "hole": problem.holes,
        "patch": problem.patches,
        "slit": problem.slits,
        "region": problem.regions,
    }
    parts = [_count(len(items), word) for word, items in counts.items() if items]
    names = dict.fromkeys(
        edge.boundary for edge in section.edges if edge.boundary in problem.boundaries
    )
    rows = [("Size", size), ("Parts", ", ".join(["the outline", *parts]))]
    if edges := sum(
        len(shape.starts) for shape in typed_edges(problem, list(body.layers), section.frame)
    ):
        rows.append(("Edges", f"{edges}, numbered in the picture"))
    for n, name in enumerate(names):
        condition = _condition(problem.boundaries[name or ""], problem.temperature_units)
        if name and has_each(section, name):
            condition += f" each of {_count(len(find_conductors(section, name)), 'conductor')}"
        rows.append(("" if n else "Boundaries", f"{name}: {condition}"))
    clashes = (
        [section.nodes[node] for node, corner in find_corners(section).items() if corner.clash]
        if names
        else []
    )
    return rows + [
        ("Note", f"hot touches cold at {section.frame.describe(z)}: S is infinite")
        for z in clashes[:5]
    ]


def _count(count: int, word: str) -> str:
    return f"{count} {word}" + ("" if count == 1 else "es" if word.endswith("h") else "s")


def _condition(condition: Condition, unit: str) -> str:
    match condition:
        case Isothermal(temperature):
            return f"at {degrees(temperature, unit)}"
        case Convection(ambient, h):
            return f"convection to {degrees(ambient, unit)}, h = {h:.4g} W/(m²·K)"
        case HeatFlux(flux):
            return f"{flux:.4g} W/m² in"
        case HeatRate(rate):
            return f"isothermal, {rate:.4g} W in"
    return "no heat crosses"
