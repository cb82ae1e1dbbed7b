"""The conformal map w = θ + iψ of a section with one hot side and one cold side onto a rectangle.

θ runs from 0 on the cold side to 1 on the hot one, and ψ is scaled alike, so the rectangle is as
high as the section's shape factor per unit length.
"""

from functools import cached_property

import numpy as np
import shapely

from ..arrays import Indices, Points
from ..errors import GeometryError
from ..mesh.basis import CENTROID
from ..mesh.locate import NOWHERE, best_of, box_tree, clamp, invert, lattice
from ..problem.laws import SEALED, Fixed
from .analysis import Analysis
from .body_field import BodyField
from .pieces import Piece

_SAMPLES = lattice(6)
_REACH = 1e-7  # how far off the rectangle a point may be, and still be taken for one on its edge
_BATCH = 5000  # points at a time, for memory
_NO_PLACE = complex(np.nan, np.nan)


def why_no_map(analysis: Analysis) -> str | None:
    """The reason that the section has no map onto a rectangle, if it has none."""
    whole = analysis.reduction.whole
    pieces = analysis.fields.surface.pieces
    words = whole.words
    if whole.generates:
        return f"{words.flow} is generated in it, so it has no stream function"
    if whole.has_joints:
        return f"its {words.potential.name} jumps at a joint, which would tear the rectangle"
    if whole.axisymmetric or not whole.is_uniform:
        return "it is not a plane section of one isotropic material"
    laws = [piece.stream_law for piece in pieces]
    are_fixed_or_sealed = all(isinstance(law, Fixed) or law == SEALED for law in laws)
    if not are_fixed_or_sealed or not analysis.drive.is_plain:
        return (
            f"its edges are not all either {words.sealed} or at one of two {words.potential.name}s"
        )
    if analysis.is_infinite:
        return f"{words.high} touches {words.low}, so its rectangle would be endless"
    if pieces[-1].loop:
        return "it has a hole, or is in several pieces, even after its symmetry is used"
    if _count_fixed_sides(pieces) != 2:
        return f"it has more than one {words.high} side or more than one {words.low} side"
    return None


def _count_fixed_sides(loop: tuple[Piece, ...]) -> int:
    """The runs of pieces at one fixed temperature. One may go on through a far edge."""
    laws = [piece.temperature_law for piece in loop]
    return sum(isinstance(law, Fixed) and law != laws[n - 1] for n, law in enumerate(laws))


class ConformalMap:
    """The map and its inverse, which mirrors continue from the minimal section into its copies.

    Both take points of any shape, and give NaN for those that are outside.
    """

    def __init__(self, field: BodyField) -> None:
        analysis = field.analysis
        if reason := why_no_map(analysis):
            raise GeometryError(f"This section has no conformal map onto a rectangle: {reason}.")
        self._field = field
        self._fields = field.fields
        material = self._fields.section.materials[self._fields.mesh.material[0]]
        _, hot = analysis.drive.temperatures
        # The solver's values of T and of ψ that are 1 in the rectangle.
        self._unit_rise = analysis.units.rise(hot)
        self._unit_heat = self._unit_rise * material.k

    def to_rectangle(self, z: Points) -> Points:
        """The w of points in the file's coordinates."""

        def w(elements: Indices, at: Points, copy: Indices) -> Points:
            rise = self._field.rise(elements, at, copy)
            stream = self._field.unfolded_stream(elements, at, copy)
            return self._scaled(rise, stream)

        return self._field.sample(z, w, complex)

    def from_rectangle(self, w: Points) -> Points:
        """The points, in the file's coordinates, that have these w."""
        targets = w.ravel()
        z = np.full(len(targets), _NO_PLACE)
        signs, shifts = self._field.stream_images
        for copy, sign, shift in zip(self._field.reduction.copies, signs, shifts, strict=True):
            unplaced = np.flatnonzero(np.isnan(z) & np.isfinite(targets))
            for batch in np.array_split(unplaced, 1 + len(unplaced) // _BATCH):
                target = targets[batch]
                theta = 1 - target.real if copy.swapped else target.real
                psi = sign * (target.imag - shift / self._unit_heat)
                z[batch] = copy.place(self._in_section(theta + 1j * psi))
        return self._field.frame.to_file(z).reshape(w.shape)

    def _scaled(self, rise: Points, stream: Points) -> Points:
        return rise / self._unit_rise + 1j * stream / self._unit_heat

    @cached_property
    def _coefficients(self) -> Points:
        """Those of w in the minimal section, (elements, functions)."""
        return self._scaled(self._fields.temperature, self._field.continuous_stream)

    @cached_property
    def _sample_images(self) -> Points:
        """w at the samples of each element, (elements, samples)."""
        elements = np.arange(len(self._fields.mesh))
        return self._fields.values(self._coefficients, elements, _SAMPLES[None])

    @cached_property
    def _tree(self) -> shapely.STRtree:
        """An index of the elements by their images in the rectangle."""
        images = self._sample_images
        size = abs(images - images[:, :1]).max(axis=1)
        return box_tree(images, 0.05 * size + _REACH)

    def _image(self, elements: Indices, at: Points) -> tuple[Points, Points]:
        """w and its two derivatives, at one reference point in each element."""
        values = self._fields.values(self._coefficients, elements, at[:, None])
        slopes = self._fields.slopes(self._coefficients, elements, at[:, None])
        return values[..., 0], slopes[..., 0]

    def _in_section(self, w: Points) -> Points:
        """The points of the minimal section that have these w."""
        z = np.full(len(w), _NO_PLACE)
        point, element = self._tree.query(shapely.points(w.real, w.imag))  # both (candidates,)
        if not len(point):
            return z
        target = w[point]
        nearest = abs(self._sample_images[element] - target[:, None]).argmin(axis=1)
        # Start a little inside: at a corner where the heat stagnates, the map has no slope.
        start = 0.98 * _SAMPLES[nearest] + 0.02 * CENTROID
        at = clamp(invert(self._image, element, start, target, steps=40))

        reached, _ = self._image(element, at)
        miss = abs(reached - target)
        element, at = best_of(len(w), point, element, at, np.where(miss <= _REACH, miss, np.inf))
        is_found = element != NOWHERE
        z[is_found] = self._fields.mesh.places(element[is_found], at[is_found, None])[:, 0]
        return z
