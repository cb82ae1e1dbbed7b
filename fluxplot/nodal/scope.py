"""Refuse a section that a square grid of nodes cannot hold."""

from collections import Counter
from typing import assert_never

from ..errors import GeometryError
from ..geometry.curves import Segment
from ..geometry.section import VOID, Edge, Section
from ..problem.laws import Conductor, Fixed, Inflow, law_of
from .grid import is_fixed, slack


def check_scope(section: Section) -> None:
    """Raise a GeometryError that names the first thing for which the network has no balance."""
    words = section.words
    if section.axisymmetric:
        raise _refusal("is for plane sections, and this is a body of revolution")
    if section.far_nodes:
        raise _refusal(
            f"cannot cover an unbounded {words.solid}", "Cut it off at a finite distance"
        )
    for edge in section.edges:
        _check_course(section, edge)
        _check_faces(section, edge)
    for name in section.boundaries:
        _check_condition(section, name)
    for number in section.materials_in_use:
        degrees = section.materials[number].degrees
        if degrees % 90:
            raise _refusal(
                f"links nodes along x and y, and cannot hold a {words.conductivity.name} "
                f"whose axes are turned by {degrees:g}°",
                "Turn the section so that k_angle is 0",
            )
    _check_pinches(section)


def _check_course(section: Section, edge: Edge) -> None:
    curve = edge.curve
    if not isinstance(curve, Segment):
        raise _refusal(
            f"needs straight edges, and the one through {section.frame.describe(curve.at(0.5))} "
            "is curved",
            "Redraw it in steps along x, along y or at 45°",
        )
    run = abs(curve.end.real - curve.start.real)
    rise = abs(curve.end.imag - curve.start.imag)
    if min(run, rise, abs(run - rise)) > slack(section):
        raise _refusal(
            f"needs edges along x, along y or at 45°, and the one {_ends(section, edge)} "
            f"has a slope of {rise / run:.9g}",
            "Redraw it in such steps",
        )


def _check_faces(section: Section, edge: Edge) -> None:
    """Refuse an edge whose two faces may differ in temperature."""
    one_value = f"has one {section.words.potential.name} at each node"
    if edge.contact:
        raise _refusal(
            f"{one_value}, and cannot hold the jump across the contact resistance "
            f"{_ends(section, edge)}",
            "Draw the joint as a layer of thickness t, with k = t / resistance",
        )
    is_slit = edge.boundary is not None and edge.right != VOID
    if is_slit and not is_fixed(section, edge):
        raise _refusal(
            f"{one_value}, and cannot tell apart the faces of the slit {_ends(section, edge)}",
            "Draw the slit as a hole with a width",
        )


def _check_condition(section: Section, name: str) -> None:
    words = section.words
    match law := law_of(section.conditions[name]):
        case Fixed():
            pass
        case Inflow():
            if law.emissivity:
                raise _refusal(
                    f"has linear equations, and '{name}' radiates",
                    f"Replace the emissivity by a greater {words.film.symbol}",
                )
        case Conductor():
            or_flux = f" or a {words.flux.name}" if words.is_thermal else ""
            raise _refusal(
                f"has no balance for '{name}', a conductor of unknown {words.potential.name}",
                f"Give it a {words.potential.name}{or_flux}",
            )
        case _:
            assert_never(law)


def _check_pinches(section: Section) -> None:
    """No heat passes a point at which the solid touches itself, but a node there would pass it."""
    surfaces = [edge for edge in section.edges if edge.right == VOID]
    leaving = Counter(edge.start for edge in surfaces)
    for edge in surfaces:
        for node in (edge.start, edge.end):
            if leaving[node] > 1 and not is_fixed(section, edge):
                raise _refusal(
                    f"would pass {section.words.flow} through the single point "
                    f"{section.frame.describe(section.nodes[node])}, "
                    f"where the {section.words.solid} touches itself",
                    "Part the two sides, or give the neck a width",
                )


def _ends(section: Section, edge: Edge) -> str:
    describe = section.frame.describe
    return f"from {describe(edge.curve.start)} to {describe(edge.curve.end)}"


def _refusal(reason: str, way_out: str = "") -> GeometryError:
    advice = f"{way_out}, or use" if way_out else "Use"
    return GeometryError(f"The nodal network {reason}. {advice} `fluxplot solve`.")
