"""Temperature, heat flux and stream function anywhere in the whole body, in the file's units."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from ..arrays import Indices, Mask, Points, Reals
from ..geometry.layers import ADIABAT
from ..geometry.symmetry import Mirror
from ..mesh import basis
from ..mesh.locate import Locator
from ..mesh.mesh import Mesh
from ..problem.laws import Inflow
from .analysis import Analysis
from .energies import gradient
from .tensors import conductivities, tensors
from .units import inflow_of

_BATCH = 20_000

# Takes elements (n,), reference points (n, points) or (1, points), and the copy of the section that
# each element is in (n,), to values (n, points).
Quantity = Callable[[Indices, Points, Indices], Reals]


class BodyField:
    """The minimal section's fields, unfolded by its mirrors. Points z are the file's."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self.fields = analysis.fields
        self.reduction = analysis.reduction
        self.frame = analysis.reduction.whole.frame

    def temperature(self, z: Points, reach: float = 0.0) -> Reals:
        """A point outside the solid, but within `reach` of the size, takes the surface's value."""
        return self.analysis.units.temperature(self.sample(z, self.rise, float, reach))

    def heat_flux(self, z: Points, reach: float = 0.0) -> Points:
        """In W/m². `reach` is as for the temperature."""
        return self.sample(z, self.flux, complex, reach) / self.analysis.units.metres

    def inflow(self, law: Inflow, z: Points, temperature: Reals) -> Reals:
        """The flux in W/m² that a law of the file lets in, at points with these temperatures."""
        return inflow_of(law, self.frame.to_local(z), temperature, self.analysis.units)

    def stream(self, z: Points) -> Reals:
        """W/m in the plane; W through the surface of revolution in an axisymmetric body."""
        stream = self.sample(z, self.unfolded_stream, float)
        if self.reduction.whole.axisymmetric:
            stream *= self.analysis.units.depth
        if self.fields.surface.endless_clash:  # then ψ alone still grows beyond the horizon
            folded, _ = self.reduction.fold(self._local(z))
            is_beyond = self._within_horizon(folded) != folded
            stream[is_beyond.reshape(z.shape)] = np.nan
        return stream

    def sample(self, z: Points, quantity: Quantity, kind: type, reach: float = 0.0) -> Reals:
        """A quantity, of `kind` float or complex, in the shape of z; NaN outside the solid."""
        local = self._local(z)
        result = np.full(len(local), complex(np.nan, np.nan) if kind is complex else np.nan)
        finite = np.flatnonzero(np.isfinite(z))
        reach = max(reach, 100 * self.frame.rounding)
        for first in range(0, len(finite), _BATCH):
            part = finite[first : first + _BATCH]
            folded, copy = self.reduction.fold(local[part])
            elements, at = self._locator.locate(self._within_horizon(folded), reach)
            found = (elements >= 0) & ~self.fields.idle[elements]
            result[part[found]] = quantity(elements[found], at[found, None], copy[found])[:, 0]
        return result.reshape(z.shape)

    def rise(self, elements: Indices, at: Points, copy: Indices) -> Reals:
        """The Quantity of kelvins above the coldest driving temperature."""
        rise = self.fields.values(self.fields.temperature, elements, at)
        if not self.reduction.swaps:
            return rise
        difference = self.analysis.units.rise(self.analysis.drive.temperatures[1])
        return np.where(self.swapped[copy, None], difference - rise, rise)

    def unfolded_stream(self, elements: Indices, at: Points, copy: Indices) -> Reals:
        """The Quantity of ψ, in the solver's units."""
        sign, shift = self.stream_images
        in_section = self.fields.values(self.continuous_stream, elements, at)
        return sign[copy, None] * in_section + shift[copy, None]

    @cached_property
    def swapped(self) -> Mask:
        """For each copy, whether hot and cold have changed places in it."""
        return np.array([copy.swapped for copy in self.reduction.copies])

    @cached_property
    def continuous_stream(self) -> Reals:
        """The coefficients of ψ from zero up, with jumps only round heated holes."""
        stream = self.fields.stream.copy()
        stream[:, :3] += _shifts(self.fields.mesh, stream)[:, None]
        stream[:, :3] -= stream[:, :3].min()
        return stream

    @cached_property
    def stream_images(self) -> tuple[Reals, Reals]:
        """In copy n, ψ is sign[n] times that in the section, plus shift[n].

        It is odd about an adiabat, and even about a mirror that swaps hot and cold.
        """
        signs = [1.0]
        shifts = [0.0]
        sides = self.reduction.sides
        for n, mirror in enumerate(self.reduction.mirrors[1:], start=1):
            on_mirror = 0.0 if mirror.swaps else self._stream_on(sides[n % len(sides)])
            shifts.append(shifts[-1] + 2 * signs[-1] * on_mirror)
            signs.append(signs[-1] if mirror.swaps else -signs[-1])
        return np.array(signs), np.array(shifts)

    def _stream_on(self, mirror: Mirror) -> float:
        """The value of ψ along one of the section's adiabatic sides."""
        surface = self.fields.surface
        for piece in surface.pieces:
            if piece.name != ADIABAT:
                continue
            elements = surface.element[piece.sides]
            ends = surface.ends[piece.sides]
            z = surface.mesh.anchor[elements, None] + surface.mesh.corners[elements[:, None], ends]
            is_on_mirror = (abs(mirror.reflect(z) - z) < 1e-6 * abs(np.diff(z))).all(axis=1)
            if is_on_mirror.any():
                side = is_on_mirror.argmax()
                return float(self.continuous_stream[elements[side], ends[side, 0]])
        return 0.0

    def flux(self, elements: Indices, at: Points, copy: Indices) -> Points:
        """The Quantity of heat flux, in the solver's units."""
        fields = self.fields
        slopes = fields.slopes(fields.temperature, elements, at)
        uphill = gradient(slopes, fields.mesh.tangents(elements, at))
        flux = self._flux_from(uphill, elements)

        is_flipped = copy[:, None] % 2 == 1
        turn = np.array([each.turn for each in self.reduction.copies])[copy, None]
        flux = turn * np.where(is_flipped, flux.conj(), flux)
        return np.where(self.swapped[copy, None], -flux, flux)

    def _flux_from(self, uphill: Points, elements: Indices) -> Points:
        fields = self.fields
        k = conductivities(fields.section, fields.mesh)[elements, None]
        return -k * tensors(fields.section, fields.mesh)[elements].times(uphill)

    def _local(self, z: Points) -> Points:
        """The points in one row, in local coordinates, with 0 for those that are not finite."""
        return self.frame.to_local(np.where(np.isfinite(z), z, 0).ravel())

    @cached_property
    def _locator(self) -> Locator:
        return Locator(self.fields.mesh)

    @cached_property
    def _horizon(self) -> tuple[Reals, Reals]:
        """The least and greatest (x, y) beyond which nothing changes; infinite where solid ends."""
        z = self.fields.mesh.anchor[:, None] + self.fields.mesh.corners
        low = np.array([z.real.min(), z.imag.min()])
        high = np.array([z.real.max(), z.imag.max()])
        features = np.array(self.fields.section.features)
        low[low >= features[:2] - 1] = -np.inf
        high[high <= features[2:] + 1] = np.inf
        return low, high

    def _within_horizon(self, z: Points) -> Points:
        if not self.fields.section.far_nodes:
            return z
        low, high = self._horizon
        return np.clip(z.real, low[0], high[0]) + 1j * np.clip(z.imag, low[1], high[1])


class GradientField(BodyField):
    """The same fields, with the fall of potential per metre in the flux's place: E, and not D."""

    def _flux_from(self, uphill: Points, elements: Indices) -> Points:
        return -uphill


def _shifts(mesh: Mesh, stream: Reals) -> Reals:
    """What to add in each element so that ψ is continuous along a spanning tree of the mesh."""
    elements = np.arange(len(mesh))
    _, roots = np.unique(mesh.component, return_index=True)
    parent, side = mesh.towards(roots.tolist())
    first_vertex = np.array(basis.SIDES)[:, 0]
    here = stream[elements, first_vertex[side]]
    there = stream[parent, first_vertex[mesh.facing[elements, side] % 3]]
    shift = np.where(parent == elements, 0, there - here)

    # Each round doubles the length of the path whose shifts are summed.
    while (parent != parent[parent]).any():
        shift = shift + shift[parent]
        parent = parent[parent]
    return shift
