"""From a problem to its section: decide for each piece of the arrangement what it bounds."""

from collections import defaultdict
from dataclasses import dataclass, replace

from ..arrays import cross, dot
from ..errors import GeometryError
from ..problem import Insulated, Isothermal, Problem, driving_temperature, vocabulary_of
from .arrangement import Piece, arrange, refuse_tangle
from .conductors import shared_name_warnings
from .curves import Arc, Curve, Segment, same_ellipse
from .frame import Frame
from .layers import ADIABAT, AXIS, FAR, Layer, Role, fit_frame, stack_layers
from .mending import lay_patches, mend
from .section import VOID, Edge, Material, Section
from .tangency import make_contacts_exact


@dataclass(frozen=True)
class Body:
    """The whole solid, with the layers that it was built from and what had to be mended."""

    section: Section
    layers: tuple[Layer, ...]
    region_materials: tuple[int, ...]
    warnings: tuple[str, ...]

    def clipped(self, clip: Layer) -> Section:
        layers = [*self.layers, clip]
        nodes, pieces = arrange(layers, self.section.frame)
        edges = _Stack(layers, self.region_materials).edges(pieces)
        return replace(
            self.section, nodes=tuple(nodes), edges=_merged(edges, self.section.frame.rounding)
        )


def build_body(problem: Problem) -> Body:
    frame, box = fit_frame(problem)
    layers = stack_layers(problem, frame, box)
    refuse_tangle(layers)
    layers, warnings = mend(layers, problem.boundaries, frame, box)
    layers, closed = make_contacts_exact(layers, problem.boundaries, frame)
    warnings += closed
    if problem.patches:
        patches, moved = lay_patches(list(problem.patches), layers, frame, box)
        layers, warnings = layers + patches, warnings + moved
    given = [
        Material.of(problem.k, problem.k_angle),
        *(Material.of(r.k, r.k_angle, r.name) for r in problem.regions),
    ]
    numbers = {material: n for n, material in enumerate(dict.fromkeys(given))}
    stack = _Stack(layers, tuple(numbers[material] for material in given))
    nodes, pieces = arrange(layers, frame)
    edges = stack.edges(pieces)
    if not edges:
        cause = (
            "lies wholly at x < 0"
            if problem.axisymmetric and not problem.holes
            else "is covered by its holes"
        )
        raise GeometryError(
            f"No solid is left: the outline {cause}. Check the sizes and places.", problem.where
        )
    warnings += stack.idle_layers(pieces, frame)
    warnings += _idle_region_warnings(problem, stack, pieces)
    conditions = {**problem.boundaries, AXIS: Insulated(), ADIABAT: Insulated(), FAR: Insulated()}
    edges_merged = _merged(edges, frame.rounding)
    section = Section(
        tuple(nodes),
        edges_merged,
        tuple(numbers),
        conditions,
        frame,
        box,
        problem.axisymmetric,
        vocabulary_of(problem),
    )
    section = _with_far_condition(problem, section.with_core(0j))
    warnings += shared_name_warnings(section)
    return Body(section, tuple(layers), stack.materials, tuple(warnings))


def _with_far_condition(problem: Problem, section: Section) -> Section:
    far = problem.boundaries[problem.far]
    if isinstance(far, Insulated):
        return section
    if not (section.axisymmetric and section.far_nodes) or section.is_strip:
        raise GeometryError(
            f"No heat can reach 'far: {problem.far}': the resistance to infinity is finite only in an axisymmetric "
            "solid that is unbounded in both x and y. Remove 'far', and give a surface that temperature.",
            problem.where,
        )
    if (temperature := driving_temperature(far)) is None:
        raise GeometryError(
            f"'far' needs a boundary with a temperature, and '{problem.far}' has none.",
            problem.where,
        )
    return replace(section, conditions={**section.conditions, FAR: Isothermal(temperature)})


def _idle_region_warnings(problem: Problem, stack: "_Stack", pieces: list[Piece]) -> list[str]:
    """Of the regions that give no solid their conductivity."""
    regions, clips = stack.by_role[Role.REGION], stack.by_role[Role.CLIP]
    showing: set[int] = set()
    over_solid: set[int] = set()
    in_view: set[int] = set()  # the half of a body of revolution at x < 0 may be drawn or not
    for within in (
        (side for piece in pieces for side in (piece.left, piece.right)) if regions else ()
    ):
        if clips <= within:
            in_view |= within
        if within & regions and stack.material(within) != VOID:
            over_solid |= within
            showing.add(max(within & regions))
    warnings = []
    for n in sorted(regions & in_view - showing):
        layer = stack.layers[n]
        name = problem.regions[layer.number - 1].name
        subject = layer.name.capitalize() + (f" ('{name}')" if name else "")
        if n in over_solid:
            cause = "is wholly covered by later regions, so it has no effect. List it after them."
        else:
            cause = (
                "lies within a hole, so it has no effect. To fill a hole with it, remove the hole."
            )
        warnings.append(f"{subject} {cause}")
    return warnings


class _Stack:
    """Reads the layers that enclose a place: later ones cover earlier ones."""

    def __init__(self, layers: list[Layer], materials: tuple[int, ...]) -> None:
        self.layers, self.materials = layers, materials
        self.by_role = {
            role: {n for n, layer in enumerate(layers) if layer.role is role} for role in Role
        }
        self.needed = self.by_role[Role.OUTLINE] | self.by_role[Role.CLIP]

    def material(self, within: set[int]) -> int:
        if not self.needed <= within or within & self.by_role[Role.HOLE]:
            return VOID
        regions = within & self.by_role[Role.REGION]
        return self.materials[self.layers[max(regions)].number if regions else 0]

    def edges(self, pieces: list[Piece]) -> list[Edge]:
        edges = []
        for piece in pieces:
            left, right = self.material(piece.left), self.material(piece.right)
            if left == right == VOID:
                continue
            edge = Edge(
                piece.curve,
                piece.start,
                piece.end,
                left,
                right,
                self._boundary(piece, VOID in (left, right)),
            )
            if left != right or edge.boundary is not None:
                edges.append(edge.reversed() if left == VOID else edge)
        return edges

    def _boundary(self, piece: Piece, on_surface: bool) -> str | None:
        named = [(self.layers[n].role, piece.on[n]) for n in sorted(piece.on)]
        if not on_surface and all(role is not Role.SLIT for role, _ in named):
            return None
        if any(name == AXIS for _, name in named):
            return AXIS
        own = [name for role, name in named if role not in (Role.CLIP, Role.REGION)]
        return own[-1] if own else next(name for role, name in named if role is Role.CLIP)

    def idle_layers(self, pieces: list[Piece], frame: Frame) -> list[str]:
        """Refuse what misses the solid altogether, and warn of what has no effect."""
        in_outline: set[int] = set()
        in_solid: set[int] = set()
        for piece in pieces:
            for within in (piece.left, piece.right):
                if within & self.by_role[Role.OUTLINE]:
                    in_outline |= within | (
                        piece.on.keys() - self.by_role[Role.HOLE] - self.by_role[Role.REGION]
                    )
                if self.material(within) != VOID:
                    in_solid |= within | piece.on.keys()
                elif not self.by_role[Role.CLIP] <= within:
                    in_solid |= within | piece.on.keys()  # the half at x < 0 may be drawn or not
        warnings = self._stray_patches(pieces, frame)
        for n, layer in enumerate(self.layers):
            z, name = layer.curves[0].start, layer.name.capitalize()
            if layer.role in (Role.HOLE, Role.REGION, Role.SLIT) and n not in in_outline:
                cause = f"{name} lies outside the outline, near {frame.describe(z)}. Check its place and the units."
                raise GeometryError(cause, layer.where, frame.point(z))
            if layer.role in (Role.HOLE, Role.SLIT) and n not in in_solid:
                warnings.append(f"{name} lies within a hole, so it has no effect.")
        return warnings

    def _stray_patches(self, pieces: list[Piece], frame: Frame) -> list[str]:
        laid: dict[int, list[Piece]] = defaultdict(list)
        for piece in pieces if self.by_role[Role.PATCH] else ():
            for n in piece.on.keys() & self.by_role[Role.PATCH]:
                laid[n].append(piece)
        warnings = []
        for n, run in laid.items():
            stray = [piece for piece in run if not self._is_surface(piece)]
            if not stray:
                continue
            z, layer = stray[0].curve.at(0.5), self.layers[n]
            cause = f"Patch {layer.number} is off the surface at {frame.describe(z)}"
            if len(stray) == len(run) or any(self.material(piece.left) != VOID for piece in stray):
                advice = "A patch runs along an edge: give 'through' for an arc, and one patch for each side of a corner."
                raise GeometryError(f"{cause}. {advice}", layer.where, frame.point(z))
            if any(self.by_role[Role.CLIP] <= piece.left for piece in stray):
                warnings.append(f"{cause}; only its part on the surface counts.")
        return warnings

    def _is_surface(self, piece: Piece) -> bool:
        voids = [self.material(piece.left), self.material(piece.right)].count(VOID)
        return voids < 2 and self._boundary(piece, voids == 1) not in (None, AXIS)


def _merged(edges: list[Edge], tolerance: float) -> tuple[Edge, ...]:
    """Join edges that only continue each other, so that a shape has the same edges however it was typed."""
    alive = dict(enumerate(edges))
    meeting: dict[int, list[int]] = defaultdict(list)
    for n, edge in alive.items():
        meeting[edge.start].append(n)
        meeting[edge.end].append(n)
    for node, met in meeting.items():
        if len(met) != 2 or met[0] == met[1]:
            continue
        i, j = met
        before = alive[i] if alive[i].end == node else alive[i].reversed()
        after = alive[j] if alive[j].start == node else alive[j].reversed()
        if (before.left, before.right, before.boundary) != (
            after.left,
            after.right,
            after.boundary,
        ):
            continue
        if curve := _joined(before.curve, after.curve, tolerance):
            edge = replace(before, curve=curve, end=after.end)
            alive[i] = edge.reversed() if edge.left == VOID else edge
            del alive[j]
            meeting[after.end][meeting[after.end].index(j)] = i
    return tuple(alive.values())


def _joined(a: Curve, b: Curve, tolerance: float) -> Curve | None:
    if isinstance(a, Segment) and isinstance(b, Segment):
        da, db = a.velocity(0), b.velocity(0)
        return (
            Segment(a.start, b.end)
            if dot(da, db) > 0 and abs(cross(da, db)) <= tolerance * abs(da + db)
            else None
        )
    if (
        isinstance(a, Arc)
        and isinstance(b, Arc)
        and a.sweep * b.sweep > 0
        and same_ellipse(a, b, tolerance)
    ):
        return replace(a, sweep=a.sweep + b.sweep)
    return None
