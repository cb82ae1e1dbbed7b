"""The forces of slender elements, from their gradients and not from their matrices.

A matrix adds a stiffness across the element to one along it that is less by the square of its
aspect, and rounding then swamps the lesser. In a gradient the two stay apart.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Indices, Points, Reals, dot


@dataclass(frozen=True)
class Slender:
    """Elements whose energy is the sum, over Gauss points, of |slopes · `axes`|²."""

    element: Indices  # (slender,)
    axes: Points  # (2, slender, points): what a unit slope along each reference axis gives
    slopes: Reals  # (2, functions, points)
    interiors: Reals  # (slender, inner, outer), as in `Elements`

    def forces(self, outer: Reals) -> Reals:
        """Half the energy's derivatives by the coefficients `outer`, (slender, outer functions).

        Each element's first coefficient must be 0, as `relative` leaves it.
        """
        inner = np.einsum("eij,ej->ei", self.interiors, outer)
        slopes = np.hstack([outer, inner]) @ self.slopes  # (2, slender, points)
        gradients = (self.axes * slopes).sum(axis=0)
        on_all = (dot(self.axes, gradients) @ self.slopes.swapaxes(1, 2)).sum(axis=0)

        count = outer.shape[1]
        forces = on_all[:, :count] + np.einsum("eij,ei->ej", self.interiors, on_all[:, count:])
        forces[:, 0] = -forces[:, 1] - forces[:, 2]  # a constant has no energy
        return forces
