"""Temperature, heat flux and stream function anywhere in the whole body, in the file's units."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from ..arrays import Indices, Mask, Points, Reals
from ..geometry.layers import ADIABAT
from ..mesh import basis
from ..mesh.locate import Locator
from ..mesh.mesh import Mesh
from .analysis import Analysis
from .elements import conductivities
from .energies import gradient

_BATCH = 20_000


class BodyField:
    def __init__(self, analysis: Analysis) -> None:
        self.analysis, self.fields, self.reduction = analysis, analysis.fields, analysis.reduction
        self.frame = self.reduction.whole.frame

    @cached_property
    def swapped(self) -> Mask:
        return np.array([copy.swapped for copy in self.reduction.copies])

    def temperature(self, z: Points, reach: float = 0.0) -> Reals:
        """A point outside the solid, but within `reach` of the size, takes the value on the surface."""
        return self.analysis.units.temperature(self.sample(z, self.rise, float, reach))

    def heat_flux(self, z: Points) -> Points:
        return self.sample(z, self._flux, complex) / self.analysis.units.metres

    def stream(self, z: Points) -> Reals:
        """W/m in the plane; W through the surface of revolution in an axisymmetric body."""
        scale = self.analysis.units.depth if self.reduction.whole.axisymmetric else 1.0
        stream = self.sample(z, self.unfolded_stream, float) * scale
        if self.fields.surface.endless_clash:  # then ψ alone still grows beyond the horizon
            folded = self.reduction.fold(
                self.frame.to_local(np.nan_to_num(z, posinf=0, neginf=0).ravel())
            )[0]
            stream[(self._within_horizon(folded) != folded).reshape(z.shape)] = np.nan
        return stream

    def rise(self, elements: Indices, at: Points, copy: Indices) -> Reals:
        rise = self.fields.values(self.fields.temperature, elements, at)[:, 0]
        if not self.reduction.swaps:
            return rise
        return np.where(
            self.swapped[copy],
            self.analysis.units.rise(self.analysis.drive.temperatures[1]) - rise,
            rise,
        )

    def unfolded_stream(self, elements: Indices, at: Points, copy: Indices) -> Reals:
        sign, shift = self.stream_images
        return (
            sign[copy] * self.fields.values(self.continuous_stream, elements, at)[:, 0]
            + shift[copy]
        )

    @cached_property
    def continuous_stream(self) -> Reals:
        """ψ from zero up, shifted element by element so that it jumps only where it must, round a heated hole."""
        stream = self.fields.stream.copy()
        stream[:, :3] += _shifts(self.fields.mesh, stream)[:, None]
        stream[:, :3] -= stream[:, :3].min()
        return stream

    @cached_property
    def stream_images(self) -> tuple[Reals, Reals]:
        """In copy n, ψ is sign[n] times that in the section, plus shift[n]. It is odd about an adiabat."""
        signs, shifts = [1.0], [0.0]
        for mirror, n in zip(
            self.reduction.mirrors[1:], range(1, self.reduction.sections), strict=True
        ):
            on_mirror = 0.0 if mirror.swaps else self._stream_on_side(n % len(self.reduction.sides))
            shifts.append(shifts[-1] + 2 * signs[-1] * on_mirror)
            signs.append(signs[-1] if mirror.swaps else -signs[-1])
        return np.array(signs), np.array(shifts)

    def _stream_on_side(self, n: int) -> float:
        surface, mirror = self.fields.surface, self.reduction.sides[n]
        for piece in surface.pieces:
            elements, ends = surface.element[piece.sides], surface.ends[piece.sides]
            z = surface.mesh.anchor[elements, None] + surface.mesh.corners[elements[:, None], ends]
            on_it = np.flatnonzero(
                (abs(mirror.reflect(z) - z) < 1e-6 * abs(np.diff(z))).all(axis=1)
            )
            if piece.name == ADIABAT and len(on_it):
                return float(self.continuous_stream[elements[on_it[0]], ends[on_it[0], 0]])
        return 0.0

    def _flux(self, elements: Indices, at: Points, copy: Indices) -> Points:
        fields = self.fields
        slope = gradient(
            fields.slopes(fields.temperature, elements, at), fields.mesh.tangents(elements, at)
        )[:, 0]
        k, mean, deviator = (
            values[elements] for values in conductivities(fields.section, fields.mesh)
        )
        flux = -k * (mean * slope + deviator * slope.conj())
        turn = np.array([c.turn for c in self.reduction.copies])[copy]
        return np.where(self.swapped[copy], -turn, turn) * np.where(copy % 2, flux.conj(), flux)

    @cached_property
    def _locator(self) -> Locator:
        return Locator(self.fields.mesh)

    @cached_property
    def _horizon(self) -> tuple[complex, complex]:
        """The corners of the box that the mesh of an unbounded solid fills. Nothing changes beyond it."""
        z = self.fields.mesh.anchor[:, None] + self.fields.mesh.corners
        return complex(z.real.min(), z.imag.min()), complex(z.real.max(), z.imag.max())

    def sample(
        self,
        z: Points,
        quantity: Callable[[Indices, Points, Indices], Reals],
        kind: type,
        reach: float = 0.0,
    ) -> Reals:
        """A quantity of (elements, reference points, copies) at the file's points z; NaN outside the solid."""
        flat = self.frame.to_local(np.where(np.isfinite(z), z, 0).ravel())
        result = np.full(len(flat), complex(np.nan, np.nan) if kind is complex else np.nan)
        wanted = np.flatnonzero(np.isfinite(z))
        for first in range(0, len(wanted), _BATCH):
            part = wanted[first : first + _BATCH]
            folded, copy = self.reduction.fold(flat[part])
            elements, at = self._locator.locate(
                self._within_horizon(folded), max(reach, 100 * self.frame.rounding)
            )
            found = (elements >= 0) & ~self.fields.idle[elements]
            result[part[found]] = quantity(elements[found], at[found, None], copy[found])
        return result.reshape(z.shape)

    def _within_horizon(self, z: Points) -> Points:
        section = self.fields.section
        if not section.far_nodes:
            return z
        (low, high), (x0, y0, x1, y1) = self._horizon, section.features
        x = np.clip(
            z.real,
            low.real if low.real < x0 - 1 else -np.inf,
            high.real if high.real > x1 + 1 else np.inf,
        )
        y = np.clip(
            z.imag,
            low.imag if low.imag < y0 - 1 else -np.inf,
            high.imag if high.imag > y1 + 1 else np.inf,
        )
        return x + 1j * y


def _shifts(mesh: Mesh, stream: Reals) -> Reals:
    """What to add in each element so that ψ is continuous along a spanning tree of the mesh."""
    count = len(mesh)
    parent, side = mesh.towards(np.unique(mesh.component, return_index=True)[1].tolist())
    low = np.array(basis.SIDES)[:, 0]
    there = stream[parent, low[mesh.facing[np.arange(count), side] % 3]]
    shift = np.where(parent == np.arange(count), 0, there - stream[np.arange(count), low[side]])
    while (parent != parent[parent]).any():
        shift, parent = shift + shift[parent], parent[parent]
    return shift
