"""The edges that have a temperature on each face: slits and joints."""

from collections import Counter

from ..geometry.section import VOID, Edge, Section


def has_two_faces(edge: Edge) -> bool:
    return edge.right != VOID and _parts_the_solid(edge)


def free_tips(section: Section) -> set[int]:
    """The nodes at which a slit or joint ends in the solid, so that its two faces meet."""
    edges = filter(_parts_the_solid, section.edges)
    meeting = Counter(node for edge in edges for node in (edge.start, edge.end))
    return {node for node, count in meeting.items() if count == 1}


def _parts_the_solid(edge: Edge) -> bool:
    return edge.boundary is not None or edge.contact > 0
