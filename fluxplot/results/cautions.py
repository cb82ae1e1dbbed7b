"""The warnings that go with a solution."""

from ..geometry.nodes import Nodes
from ..solver.analysis import Analysis
from ..words import listed

_MOST = 12


def cautions(analysis: Analysis) -> list[str]:
    found = list(analysis.warnings[:_MOST])
    if len(analysis.warnings) > _MOST:
        found.append(
            f"There are {len(analysis.warnings) - _MOST} more like these; 'fluxplot check' lists them all."
        )
    if analysis.clashes:
        found.append(
            f"Surfaces at different temperatures touch at {clash_places(analysis)}, so the heat rate and S are "
            "infinite. The temperatures are still right. An insulated stretch between them, or convection, makes it "
            "finite."
        )
    if analysis.fields.surface.endless_clash:
        found.append(
            "Surfaces at different temperatures run to infinity together, so the heat rate and S are infinite. "
            "The temperatures are still right. Make one of the surfaces finite."
        )
    if analysis.fields.idle.any():
        mesh, frame = analysis.fields.mesh, analysis.reduction.whole.frame
        element = analysis.fields.idle.argmax()
        place = frame.describe(mesh.anchor[element] + mesh.corners[element].mean())
        found.append(
            f"The solid round {place} touches no temperature, so it has none and carries no heat."
        )
    if not analysis.width <= analysis.tolerance:
        found.append(
            f"The tolerance of {analysis.tolerance:g} was not reached: the bounds are {analysis.width:.2g} apart, "
            "relatively, and still hold. Thousands of holes or corners, hairline gaps and great contrasts of k at a "
            "corner are the usual causes; rounding alone leaves about 1e-12."
        )
    return found


def clash_places(analysis: Analysis, most: int = 5) -> str:
    """Where hot touches cold in the whole body, as a list of no more than `most` items."""
    nodes = Nodes(1e-8)
    for z in analysis.clashes:
        for copy in analysis.reduction.copies:
            nodes.number(complex(copy.place(z)))
    places = [analysis.reduction.whole.frame.describe(z) for z in nodes.points]
    if len(places) > most:
        places[most - 1 :] = [f"{len(places) - most + 1} more places"]
    return listed(places, most)
