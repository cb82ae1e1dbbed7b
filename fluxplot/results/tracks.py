"""The temperature and heat flux along one curve, on which they have no kink or jump."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Mask, Points, Reals, dot
from ..geometry.crossings import lies_on
from ..geometry.curves import Curve
from ..geometry.routes import edges_within
from ..mesh.formulas import local_values
from ..problem.laws import Fixed, Inflow, Law, formulas_of
from ..solver.body_field import BodyField
from ..solver.sharp_corners import sharp_corners
from .faces import free_tips, has_two_faces

_HAIR = 300  # roundings: a point so far off an edge is surely on its own side
_HALVINGS = 5
_BEND = 2e-4  # of a value's range: how far it may stray from the straight line between two rows
_NOISE = 1e-7  # of a value's size
_UNRESOLVED = 0.1  # of the elements at a sharp corner: nearer than this, the flux is the mesh's own
_NO_VECTOR = complex(np.nan, np.nan)


@dataclass(frozen=True)
class Track:
    """Values at rising parameters of a curve. All are (points,), and NaN where there is none."""

    s: Reals
    temperature: Reals
    flux: Points
    inflow: Reals  # the flux towards the curve's left


class Tracker:
    """Follows local curves through a field. On an edge, it reads the side to the curve's left."""

    def __init__(self, field: BodyField) -> None:
        self._field = field
        self._whole = field.reduction.whole
        self._hair = _HAIR * field.frame.rounding

    def follow(self, curve: Curve, steps: int, law: Law | None = None, reach: float = 0) -> Track:
        """At even steps, and at smaller ones where the values bend.

        `law` is that of the boundary that the curve is. `reach` is as in `BodyField`.
        """
        track = self._read(curve, np.linspace(0, 1, steps + 1), law, reach)
        for _ in range(_HALVINGS):
            is_coarse = _bends(track.s, track.temperature) | _bends(track.s, track.flux, 10)
            middles = ((track.s[1:] + track.s[:-1]) / 2)[is_coarse]
            if not len(middles):
                break
            track = self._read(curve, np.sort(np.append(track.s, middles)), law, reach)
        return track

    def _read(self, curve: Curve, s: Reals, law: Law | None, reach: float) -> Track:
        field = self._field
        z = curve.at(s)
        leftwards = 1j * np.exp(1j * np.angle([curve.velocity(each) for each in s]))
        inset = min(10 * self._hair / curve.length, 0.25)
        inner = curve.at(s.clip(inset, 1 - inset))
        beside = inner + self._hair * leftwards
        is_outside = np.isnan(field.temperature(field.frame.to_file(beside)))
        beside = field.frame.to_file(np.where(is_outside, inner, beside))

        temperature = field.temperature(beside, reach)
        flux = field.heat_flux(beside, reach)
        in_file = field.frame.to_file(z)
        # The very point has more digits than one beside it, unless it has two temperatures.
        exact = field.temperature(in_file, reach)
        is_exact = ~(np.isnan(temperature) | np.isnan(exact) | self._is_two_valued(z))
        temperature = np.where(is_exact, exact, temperature)
        flux[self._is_at_sharp_corner(z)] = _NO_VECTOR

        inflow = dot(flux, leftwards)
        if isinstance(law, Fixed):
            held = local_values(field.frame, law.temperature, z)
            temperature = np.where(np.isnan(temperature), np.nan, held)
        if isinstance(law, Inflow):
            by_law = field.inflow(law, in_file, temperature)
            flux += (by_law - inflow) * leftwards
            inflow = by_law
        elif law and not formulas_of(law):  # no heat runs along an isothermal surface
            flux = inflow * leftwards
        return Track(s, temperature, flux, inflow)

    def _is_two_valued(self, z: Points) -> Mask:
        """Whether each is where hot touches cold, or on a slit or joint short of its free tips."""
        clashes = self._unfolded(np.array(self._field.analysis.clashes, dtype=complex))
        is_on_slit = np.zeros(len(z), dtype=bool)
        for slit in self._slits:
            is_on_slit |= [lies_on(slit, complex(point), self._hair) for point in z]
        return (is_on_slit & ~_near(z, self._tips, self._hair)) | _near(z, clashes, self._hair)

    def _is_at_sharp_corner(self, z: Points) -> Mask:
        places, radii = self._sharp_corners
        return _near(z, places, radii)

    @cached_property
    def _slits(self) -> list[Curve]:
        reach = 1e6  # an endless slit goes on beyond any profile
        edges = edges_within(self._whole, (-reach, -reach, reach, reach))
        return [edge.curve for edge in edges if has_two_faces(edge)]

    @cached_property
    def _tips(self) -> Points:
        return np.array([self._whole.nodes[node] for node in free_tips(self._whole)], complex)

    @cached_property
    def _sharp_corners(self) -> tuple[Points, Reals]:
        """Those of the whole body, and how far round each the mesh cannot tell the flux."""
        mesh = self._field.fields.mesh
        places = np.array([each.place for each in sharp_corners(self._field.analysis)], complex)
        vertices = mesh.anchor[:, None] + mesh.corners
        sizes = abs(mesh.corners - mesh.corners[:, [1, 2, 0]]).min(axis=1)
        radii = []
        for place in places:
            distances = abs(vertices - place).min(axis=1)
            is_touching = distances <= distances.min() + self._field.frame.rounding
            radii.append(max(_UNRESOLVED * sizes[is_touching].min(), 20 * self._hair))
        return self._unfolded(places), np.tile(radii, len(self._field.reduction.copies))

    def _unfolded(self, z: Points) -> Points:
        return np.concatenate([copy.place(z) for copy in self._field.reduction.copies])


def _near(z: Points, places: Points, radii: Reals | float) -> Mask:
    is_near: Mask = abs(z[:, None] - places) <= radii
    return is_near.sum(axis=1) > 0


def _bends(s: Reals, values: Points, laxity: float = 1) -> Mask:
    """For each step, whether the value at either end is off the line between its neighbours."""
    known = values[~np.isnan(values)]
    if not len(known):
        return np.zeros(len(s) - 1, dtype=bool)
    share = (s[1:-1] - s[:-2]) / (s[2:] - s[:-2])
    strays = abs(values[1:-1] - values[:-2] - share * (values[2:] - values[:-2]))
    allowed = laxity * _BEND * abs(known - known[0]).max() + _NOISE * abs(known).max()
    is_bent = np.pad(strays > 4 * allowed, 1)  # over two steps, the stray is four times as large
    return is_bent[1:] | is_bent[:-1]
