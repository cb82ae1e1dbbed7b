"""The layers as curves that hang on a list of numbers, so that they can move and stay whole."""

from dataclasses import dataclass, replace
from enum import Enum
from typing import assert_never

from ..curves import Arc, Curve, Segment
from ..layers import Layer, Role
from ..nodes import Nodes
from .digits import Digits, digits_of


class LinkKind(Enum):
    FIXED = "an edge of a polygon, of a slit, or of a path that follows an ellipse"
    LINE = "a straight edge of a path with arcs"
    ARC = "a circular arc of a path"
    ROUND = "a whole circle or ellipse"


@dataclass(frozen=True, eq=False)
class Link:
    """A curve of a layer, with its `slots`: the places in the list of the numbers it hangs on.

    Those are x and y of the start and end of a LINE, and of the start, middle and end of an ARC.
    A ROUND has x and y of its centre, and the size of the first shape with that centre, so that
    concentric layers move and grow as one.
    """

    layer: int
    boundary: str
    kind: LinkKind
    typed: Curve
    slots: tuple[int, ...] = ()
    typed_size: float = 1.0

    def curve(self, numbers: list[float]) -> Curve:
        """The curve as it hangs on these numbers."""
        own = [numbers[slot] for slot in self.slots]
        points = [complex(x, y) for x, y in zip(own[::2], own[1::2], strict=False)]
        match self.kind:
            case LinkKind.FIXED:
                return self.typed
            case LinkKind.LINE:
                return Segment(*points)
            case LinkKind.ARC:
                return Arc.circular(*points)
            case LinkKind.ROUND:
                assert isinstance(self.typed, Arc)
                x, y, size = own
                growth = size / self.typed_size
                return Arc.ellipse(complex(x, y), growth * self.typed.u, growth * self.typed.v)
            case _:
                assert_never(self.kind)


class Linkage:
    """The `links` of each layer, and the `numbers` that they hang on, as typed.

    `sizes` are the slots that hold a size, and `pinned` those that may never change.
    """

    def __init__(self, layers: list[Layer], rounding: float) -> None:
        self.layers = layers
        self.numbers: list[float] = []
        self.sizes: set[int] = set()
        self._centers = Nodes(rounding)
        self._concentric: dict[int, tuple[int, ...]] = {}
        self._abscissas: list[int] = []
        self._digits: dict[int, Digits] = {}  # by layer, counted when first needed
        self.links = [self._links(index, layer) for index, layer in enumerate(layers)]
        self.pinned: set[int] = set()
        has_axis = layers[0].role is Role.CLIP
        if has_axis:
            self.pinned = {slot for slot in self._abscissas if abs(self.numbers[slot]) <= rounding}

    def digits(self, link: Link) -> Digits:
        """The digits with which the link's layer was typed."""
        if link.layer not in self._digits:
            self._digits[link.layer] = digits_of(self.layers[link.layer].typed)
        return self._digits[link.layer]

    def placed(self, numbers: list[float]) -> list[Layer]:
        """The layers, hung on other numbers."""
        layers = []
        for layer, links in zip(self.layers, self.links, strict=True):
            if any(numbers[slot] != self.numbers[slot] for link in links for slot in link.slots):
                curves = [link.curve(numbers) for link in links]
                if links[0].kind is LinkKind.ROUND:
                    assert isinstance(curves[0], Arc)
                    curves = curves[0].halves()
                layer = replace(layer, curves=curves)
            layers.append(layer)
        return layers

    def _links(self, index: int, layer: Layer) -> list[Link]:
        if whole := _whole_ellipse(layer):
            return [self._round(index, layer.boundaries[0], whole)]
        named = list(zip(layer.curves, layer.boundaries, strict=True))
        arcs = [curve for curve in layer.curves if isinstance(curve, Arc)]
        if not arcs or not all(arc.is_circular for arc in arcs):
            return [Link(index, name, LinkKind.FIXED, curve) for curve, name in named]

        starts = [self._point(curve.start) for curve in layer.curves]
        ends = starts[1:] + starts[:1]
        links = []
        for (curve, name), start, end in zip(named, starts, ends, strict=True):
            if isinstance(curve, Arc):
                middle = self._point(curve.at(0.5))
                links.append(Link(index, name, LinkKind.ARC, curve, (*start, *middle, *end)))
            else:
                links.append(Link(index, name, LinkKind.LINE, curve, (*start, *end)))
        return links

    def _round(self, index: int, name: str, whole: Arc) -> Link:
        center = self._centers.number(whole.center)
        if center not in self._concentric:
            self._concentric[center] = (*self._point(whole.center), self._size(abs(whole.u)))
        slots = self._concentric[center]
        return Link(index, name, LinkKind.ROUND, whole, slots, typed_size=self.numbers[slots[-1]])

    def _size(self, size: float) -> int:
        """A new slot for a size."""
        slot = len(self.numbers)
        self.sizes.add(slot)
        self.numbers.append(size)
        return slot

    def _point(self, z: complex) -> tuple[int, int]:
        """New slots for a point's x and y."""
        slot = len(self.numbers)
        self._abscissas.append(slot)
        self.numbers += [z.real, z.imag]
        return slot, slot + 1


def _whole_ellipse(layer: Layer) -> Arc | None:
    """The circle or ellipse that the layer is, if it was given as one."""
    match layer.curves:
        case [Arc() as first, Arc() as second] if len(set(layer.boundaries)) == 1:
            if (first.u, first.v, first.sweep) == (second.u, second.v, second.sweep):
                return Arc.ellipse(first.center, first.u, first.v)
    return None
