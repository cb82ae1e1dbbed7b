"""The layers as curves that hang on a list of numbers, so that they can be moved a little and stay whole."""

from dataclasses import dataclass, replace
from enum import Enum

from .curves import Arc, Curve, Segment
from .layers import Layer, Role
from .nodes import Nodes


class Kind(Enum):
    FIXED = "an edge of a polygon, of a slit, or of a path that follows an ellipse"
    LINE = "a straight edge of a path with arcs"
    ARC = "a circular arc of a path"
    ROUND = "a whole circle or ellipse"


@dataclass(frozen=True, eq=False)
class Link:
    """A curve of a layer, with the places in the list of the numbers that it hangs on.

    Those are x and y of the start and end of a LINE, and of the start, middle and end of an ARC. A ROUND has x and
    y of its centre, and the size of the first shape with that centre: concentric layers move and grow as one.
    """

    layer: int
    kind: Kind
    typed: Curve
    slots: tuple[int, ...] = ()
    typed_size: float = 1.0

    def curve(self, numbers: list[float]) -> Curve:
        own = [numbers[slot] for slot in self.slots]
        points = [complex(x, y) for x, y in zip(own[::2], own[1::2], strict=False)]
        if self.kind is Kind.LINE:
            return Segment(*points)
        if self.kind is Kind.ARC:
            return Arc.circular(*points)
        if self.kind is Kind.ROUND:
            assert isinstance(self.typed, Arc)
            growth = own[2] / self.typed_size
            return Arc.ellipse(points[0], growth * self.typed.u, growth * self.typed.v)
        return self.typed


class Linkage:
    """`numbers` are as typed. `sizes` are the slots that hold a size, and `pinned` those that may never change."""

    def __init__(self, layers: list[Layer], rounding: float) -> None:
        self.layers = layers
        self.numbers: list[float] = []
        self.sizes: set[int] = set()
        self._centers = Nodes(rounding)
        self._concentric: dict[int, tuple[int, ...]] = {}
        self._abscissas: list[int] = []
        self.links = [self._links(n, layer) for n, layer in enumerate(layers)]
        has_axis = layers[0].role is Role.CLIP
        self.pinned = {
            slot for slot in self._abscissas if has_axis and abs(self.numbers[slot]) <= rounding
        }

    def placed(self, numbers: list[float]) -> list[Layer]:
        """The layers, hung on other numbers."""
        layers = []
        for layer, links in zip(self.layers, self.links, strict=True):
            if any(numbers[slot] != self.numbers[slot] for link in links for slot in link.slots):
                curves = [link.curve(numbers) for link in links]
                if links[0].kind is Kind.ROUND:
                    curves = [curves[0].part(0, 0.5), curves[0].part(0.5, 1)]
                layer = replace(layer, curves=curves)
            layers.append(layer)
        return layers

    def _links(self, n: int, layer: Layer) -> list[Link]:
        if whole := whole_ellipse(layer):
            return [self._round(n, whole)]
        arcs = [curve for curve in layer.curves if isinstance(curve, Arc)]
        if not arcs or not all(arc.is_circular for arc in arcs):
            return [Link(n, Kind.FIXED, curve) for curve in layer.curves]
        corners = [self._point(curve.start) for curve in layer.curves]
        links = []
        for curve, start, end in zip(layer.curves, corners, corners[1:] + corners[:1], strict=True):
            if isinstance(curve, Arc):
                links.append(Link(n, Kind.ARC, curve, start + self._point(curve.at(0.5)) + end))
            else:
                links.append(Link(n, Kind.LINE, curve, start + end))
        return links

    def _round(self, n: int, whole: Arc) -> Link:
        center = self._centers.number(whole.center)
        if center not in self._concentric:
            self._concentric[center] = (*self._point(whole.center), len(self.numbers))
            self.sizes.add(len(self.numbers))
            self.numbers.append(abs(whole.u))
        slots = self._concentric[center]
        return Link(n, Kind.ROUND, whole, slots, typed_size=self.numbers[slots[2]])

    def _point(self, z: complex) -> tuple[int, int]:
        slot = len(self.numbers)
        self._abscissas.append(slot)
        self.numbers += [z.real, z.imag]
        return slot, slot + 1


def whole_ellipse(layer: Layer) -> Arc | None:
    """The circle or ellipse that the layer is, if it was given as one."""
    match layer.curves:
        case [Arc() as a, Arc() as b] if (a.u, a.v, a.sweep) == (b.u, b.v, b.sweep) and len(
            set(layer.boundaries)
        ) == 1:
            return Arc.ellipse(a.center, a.u, a.v)
    return None
