"""The conformal map w = θ + iψ of a section with one hot side and one cold side onto a rectangle.

θ runs from 0 on the cold side to 1 on the hot one, and ψ is scaled alike, so the rectangle is as high as the
section's shape factor per unit length.
"""

from functools import cached_property

import numpy as np
import shapely

from ..arrays import Indices, Points
from ..errors import GeometryError
from ..mesh.locate import best_of, box_tree, clamp, invert, lattice
from ..problem.laws import SEALED, Fixed
from .analysis import Analysis
from .body_field import BodyField

_SAMPLES = lattice(6)
_REACH = 1e-7  # how far off the rectangle a point may be, and still be taken for one on its edge


def why_no_map(analysis: Analysis) -> str | None:
    """The reason that the section has no map onto a rectangle, if it has none."""
    whole, pieces = analysis.reduction.whole, analysis.fields.surface.pieces
    if whole.axisymmetric or not whole.is_uniform:
        return "it is not a plane section of one isotropic material"
    if (
        not all(isinstance(p.stream_law, Fixed) or p.stream_law == SEALED for p in pieces)
        or len(analysis.drive.temperatures) != 2
    ):
        return "its edges are not all either insulated or at one of two temperatures"
    if analysis.is_infinite:
        return "hot touches cold, so its rectangle would be endless"
    if pieces[-1].loop:
        return "it has a hole, or is in several pieces, even after its symmetry is used"
    # Hot may run on through the far edge of an unbounded solid, and is still one side.
    held = [
        piece.temperature_law if isinstance(piece.temperature_law, Fixed) else None
        for piece in pieces
    ]
    if sum(side is not None and side != held[n - 1] for n, side in enumerate(held)) != 2:
        return "it has more than one hot side or more than one cold side"
    return None


class ConformalMap:
    """Mirrors continue the map from the minimal section into its copies."""

    def __init__(self, field: BodyField) -> None:
        if reason := why_no_map(field.analysis):
            raise GeometryError(f"This section has no conformal map onto a rectangle: {reason}.")
        self.field, self.fields = field, field.fields
        self.rise = field.analysis.units.rise(field.analysis.drive.temperatures[1])
        self.heat = self.rise * self.fields.section.materials[self.fields.mesh.material[0]].k

    def to_rectangle(self, z: Points) -> Points:
        def w(elements: Indices, at: Points, copy: Indices) -> Points:
            theta, psi = (
                self.field.rise(elements, at, copy),
                self.field.unfolded_stream(elements, at, copy),
            )
            return theta / self.rise + 1j * psi / self.heat

        return self.field.sample(z, w, complex)

    def from_rectangle(self, w: Points) -> Points:
        flat = w.ravel()
        z = np.full(len(flat), complex(np.nan, np.nan))
        for copy, sign, shift in zip(
            self.field.reduction.copies, *self.field.stream_images, strict=True
        ):
            todo = np.flatnonzero(np.isnan(z) & np.isfinite(flat))
            for part in np.array_split(todo, 1 + len(todo) // 5000):
                theta = 1 - flat[part].real if copy.swapped else flat[part].real
                z[part] = copy.place(
                    self._in_section(theta + 1j * sign * (flat[part].imag - shift / self.heat))
                )
        return self.field.frame.to_file(z).reshape(w.shape)

    @cached_property
    def _coefficients(self) -> Points:
        return self.fields.temperature / self.rise + 1j * self.field.continuous_stream / self.heat

    @cached_property
    def _index(self) -> tuple[Points, shapely.STRtree]:
        images = self.fields.values(
            self._coefficients, np.arange(len(self.fields.mesh)), _SAMPLES[None]
        )
        return images, box_tree(images, 0.05 * abs(images - images[:, :1]).max(axis=1) + _REACH)

    def _in_section(self, w: Points) -> Points:
        fields, coefficients, (images, tree) = self.fields, self._coefficients, self._index

        def image(elements: Indices, at: Points) -> tuple[Points, Points]:
            return fields.values(coefficients, elements, at[:, None])[:, 0], fields.slopes(
                coefficients, elements, at[:, None]
            )[..., 0]

        point, element = tree.query(shapely.points(w.real, w.imag))
        z = np.full(len(w), complex(np.nan, np.nan))
        if len(point):
            # Start a little inside: at a corner where the heat stagnates, the map has no slope to follow.
            start = (
                0.98 * _SAMPLES[abs(images[element] - w[point, None]).argmin(axis=1)]
                + 0.02 * (1 + 1j) / 3
            )
            at = clamp(invert(image, element, start, w[point], steps=40))
            miss = abs(image(element, at)[0] - w[point])
            element, at = best_of(
                len(w), point, element, at, np.where(miss <= _REACH, miss, np.inf)
            )
            z[element >= 0] = fields.mesh.places(element[element >= 0], at[element >= 0, None])[
                :, 0
            ]
        return z
