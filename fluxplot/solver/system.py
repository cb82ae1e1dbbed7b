"""Find the field of least energy, given which of its coefficients are free, tied together or fixed."""

from dataclasses import dataclass, field

import numpy as np
from scipy.sparse import coo_array, csc_array, csr_array
from scipy.sparse.linalg import splu

from ..arrays import Indices, Reals
from ..mesh.mesh import Mesh
from .elements import relative

FIXED = -1


@dataclass(frozen=True)
class Tubes:
    """Further unknowns: number `column` adds `weight` times itself to vertex `vertex` of `element`."""

    element: Indices = field(default_factory=lambda: np.zeros(0, dtype=int))
    vertex: Indices = field(default_factory=lambda: np.zeros(0, dtype=int))
    column: Indices = field(default_factory=lambda: np.zeros(0, dtype=int))
    weight: Reals = field(default_factory=lambda: np.zeros(0))
    load: Reals = field(default_factory=lambda: np.zeros(0))


@dataclass(frozen=True)
class Films:
    """Matrices that convection adds to some elements, on the functions in `columns`."""

    element: Indices
    columns: Indices
    matrices: Reals

    def apply(self, outer: Reals) -> Reals:
        result = np.zeros_like(outer)
        at = self.element[:, None], self.columns
        np.add.at(result, at, (self.matrices @ outer[at][:, :, None])[:, :, 0])
        return result


def number_unknowns(mesh: Mesh, order: int, vertex_class: Indices, side_is_free: Indices) -> Indices:
    """The unknown behind each element's vertex and side functions, or FIXED. Vertices of one class share one."""
    used = np.zeros(vertex_class.max() + 2, dtype=bool)
    used[vertex_class] = True
    used[FIXED] = False
    vertex = np.where(used, np.cumsum(used) - 1, FIXED)[vertex_class]
    first = used.sum() + (np.cumsum(side_is_free) - 1) * (order - 1)
    side = np.where(side_is_free[:, None], first[:, None] + np.arange(order - 1), FIXED)
    return np.hstack([vertex[mesh.vertices], side[mesh.sides].reshape(len(mesh), -1)])


def minimise(
    stiffness: Reals, films: Films, load: Reals, index: Indices, given: Reals, tubes: Tubes
) -> tuple[Reals, Reals]:
    """The coefficients, given + unknowns[index] + tubes, and the tubes' unknowns."""
    count, extra = int(index.max()) + 1, len(tubes.load)
    if not count + extra:
        return given, tubes.load
    total = stiffness
    if len(films.element):
        total = stiffness.copy()
        at = films.element[:, None, None], films.columns[:, :, None], films.columns[:, None, :]
        np.add.at(total, at, films.matrices)
    # Supernodes of one column: SuperLU's default merging fills in badly where there are many holes.
    options = {"SymmetricMode": True}
    factors = splu(
        _assemble(total, index, count, tubes), "MMD_AT_PLUS_A", diag_pivot_thresh=0, relax=1, options=options
    )
    outer, strengths = given, np.zeros(extra)
    scales = stiffness[:, 0, 0]
    # Where stiffnesses differ greatly, rounding in the stiff parts spoils the first answer; residuals mend it.
    for _ in range(1 if scales.max() < 1e3 * scales.min() else 3):
        residual = load - (stiffness @ relative(outer)[:, :, None])[:, :, 0] - films.apply(outer)
        along_tubes = np.bincount(tubes.column, tubes.weight * residual[tubes.element, tubes.vertex], extra)
        gathered = np.bincount(index.ravel() + 1, residual.ravel(), count + 1)[1:]
        step = factors.solve(np.concatenate([gathered, along_tubes + tubes.load]))
        outer = outer + np.append(step[:count], 0.0)[index]
        np.add.at(outer, (tubes.element, tubes.vertex), tubes.weight * step[count:][tubes.column])
        strengths += step[count:]
    return outer, strengths


def _assemble(stiffness: Reals, index: Indices, count: int, tubes: Tubes) -> csc_array:
    index = index.astype(np.int32)
    free = index >= 0
    both = free[:, :, None] & free[:, None, :]
    rows = [np.broadcast_to(index[:, :, None], both.shape)[both]]
    columns = [np.broadcast_to(index[:, None, :], both.shape)[both]]
    values = [stiffness[both]]
    if len(tubes.load):
        touched = free[tubes.element]
        row = index[tubes.element][touched]
        column = np.broadcast_to(count + tubes.column[:, None], touched.shape)[touched].astype(np.int32)
        border = (stiffness[tubes.element, tubes.vertex] * tubes.weight[:, None])[touched]
        corner = _between_tubes(stiffness, tubes)
        rows += [row, column, count + corner.row]
        columns += [column, row, count + corner.col]
        values += [border, border, corner.data]
    size = count + len(tubes.load)
    return coo_array((np.concatenate(values), (np.concatenate(rows), np.concatenate(columns))), (size, size)).tocsc()


def _between_tubes(stiffness: Reals, tubes: Tubes) -> coo_array:
    shape = (len(tubes.load), 3 * len(stiffness))
    spread = csr_array((tubes.weight, (tubes.column, 3 * tubes.element + tubes.vertex)), shape)
    forces = (stiffness[tubes.element, tubes.vertex, :3] * tubes.weight[:, None]).ravel()
    places = (3 * tubes.element[:, None] + np.arange(3)).ravel()
    return (spread @ csr_array((forces, (np.repeat(tubes.column, 3), places)), shape).T).tocoo()
