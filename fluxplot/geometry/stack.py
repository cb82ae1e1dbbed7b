"""Read the stack of layers: which material is at a place, and what each piece bounds."""

from .arrangement import Piece
from .layers import AXIS, Layer, Role
from .section import VOID, Edge


class Stack:
    """Layers of which later ones cover earlier ones. A layer is known by its index in `layers`.

    `materials` holds the number of the outline's material, and then that of each region.
    """

    def __init__(self, layers: list[Layer], materials: tuple[int, ...]) -> None:
        self.layers = layers
        self.materials = materials
        by_role: dict[Role, set[int]] = {role: set() for role in Role}
        for index, layer in enumerate(layers):
            by_role[layer.role].add(index)
        self.clips = by_role[Role.CLIP]
        self.outlines = by_role[Role.OUTLINE]
        self.holes = by_role[Role.HOLE]
        self.regions = by_role[Role.REGION]
        self.patches = by_role[Role.PATCH]
        self.joints = {n for n in by_role[Role.SLIT] if layers[n].contact is not None}
        self._fills = self.outlines | self.regions
        self._round_all_solid = self.outlines | self.clips

    def material(self, within: set[int]) -> int:
        """The material, or VOID, of a place that these layers enclose."""
        if not self._round_all_solid <= within or within & self.holes:
            return VOID
        regions = within & self.regions
        if not regions:
            return self.materials[0]
        topmost = self.layers[max(regions)]
        return self.materials[topmost.number]

    def fill(self, within: set[int]) -> int:
        """The layer, a region or else the outline, that gives a place in the solid its material."""
        return max(within & self._fills)

    def is_inside(self, piece: Piece) -> bool:
        """Whether there is solid on both sides of the piece."""
        return VOID not in (self.material(piece.left), self.material(piece.right))

    def is_interface(self, piece: Piece) -> bool:
        """Whether heat crosses the piece, from solid to solid."""
        return self.is_inside(piece) and self._boundary(piece, beside_void=False) is None

    def is_clipped_away(self, within: set[int]) -> bool:
        """Whether a place is outside a clip, as the half of a body of revolution at x < 0 is."""
        return not self.clips <= within

    def edges(self, pieces: list[Piece]) -> list[Edge]:
        """The pieces that bound the solid or part its materials, each with solid on its left."""
        edges = []
        for piece in pieces:
            left = self.material(piece.left)
            right = self.material(piece.right)
            if left == right == VOID:
                continue
            boundary = self._boundary(piece, beside_void=VOID in (left, right))
            contact = self._contact(piece) if boundary is None else 0.0
            if left == right and boundary is None and not contact:
                continue
            edge = Edge(piece.curve, piece.start, piece.end, left, right, boundary, contact)
            edges.append(edge.reversed() if left == VOID else edge)
        return edges

    def is_surface(self, piece: Piece) -> bool:
        """Whether the piece can carry a condition: it bounds the solid, and is not the axis."""
        voids = [self.material(piece.left), self.material(piece.right)].count(VOID)
        if voids == 2:
            return False
        return self._boundary(piece, beside_void=voids == 1) not in (None, AXIS)

    def _contact(self, piece: Piece) -> float:
        """The resistance across a piece within the solid: a slit's, or else the later region's."""
        if slits := self.joints.intersection(piece.on):
            return self.layers[max(slits)].contact or 0.0
        sides = {self.fill(piece.left), self.fill(piece.right)}
        if len(sides) == 1:
            return 0.0
        earlier, later = sorted(sides)
        return self.layers[later].contact or self.layers[earlier].contact or 0.0

    def _boundary(self, piece: Piece, beside_void: bool) -> str | None:
        """The name that the topmost surface along the piece gives it; None within the solid."""
        along = sorted(piece.on.keys() - self.joints)
        named = [(self.layers[index].role, piece.on[index]) for index in along]
        if not beside_void and all(role is not Role.SLIT for role, _ in named):
            return None
        if AXIS in piece.on.values():
            return AXIS
        of_surfaces = [name for role, name in named if role not in (Role.CLIP, Role.REGION)]
        if of_surfaces:
            return of_surfaces[-1]
        return next(name for role, name in named if role is Role.CLIP)
