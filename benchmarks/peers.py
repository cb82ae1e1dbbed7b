"""S/ℓ by two other finite-element codes, from the edges of a section. Each meshes, and solves for T alone."""

import cmath
import math
from dataclasses import dataclass
from itertools import pairwise, product

import ngsolve
import numpy as np
import skfem
from netgen.geom2d import SplineGeometry
from skfem.helpers import dot, grad
from skfem.models import laplace

from fluxplot.geometry.curves import Arc
from fluxplot.geometry.section import Section


@dataclass(frozen=True)
class Setting:
    """NGSolve's order, largest element over the section's size, and layers at the singular corners with their ratio."""

    order: int
    size: float
    layers: int
    ratio: float


def settings(graded: bool) -> list[list[Setting]]:
    """For each mesh worth trying, the orders from the cheapest up."""
    gradings = list(product((2, 3, 4, 5, 6, 7, 8, 10, 12), (0.1, 0.17, 0.25))) if graded else [(0, 0.0)]
    sizes = (1.0, 0.3, 0.15) if graded else (1.0, 0.3, 0.2, 0.15, 0.1)
    return [[Setting(order, size, *grading) for order in range(3, 13)] for size in sizes for grading in gradings]


def _geometry(section: Section, singular: set[int]) -> SplineGeometry:
    """Arcs are exact rational splines."""
    geometry = SplineGeometry()
    nodes = {node for edge in section.edges for node in (edge.start, edge.end)}
    numbers = {n: geometry.AppendPoint(*_xy(section.nodes[n]), hpref=int(n in singular)) for n in nodes}
    for edge in section.edges:
        curve, sides = edge.curve, {"bc": edge.boundary, "leftdomain": 1, "rightdomain": 0}
        if not isinstance(curve, Arc):
            geometry.Append(["line", numbers[edge.start], numbers[edge.end]], **sides)
            continue
        count = math.ceil(abs(curve.sweep) / (math.pi / 2) - 1e-9)
        inner = [geometry.AppendPoint(*_xy(curve.at(n / count))) for n in range(1, count)]
        for n, (a, b) in enumerate(pairwise([numbers[edge.start], *inner, numbers[edge.end]])):
            control = curve.center + (curve.at((n + 0.5) / count) - curve.center) / cmath.cos(curve.sweep / count / 2)
            geometry.Append(["spline3", a, geometry.AppendPoint(*_xy(control)), b], **sides)
    return geometry


def _xy(z: complex) -> tuple[float, float]:
    return z.real, z.imag


def by_ngsolve(section: Section, singular: set[int], setting: Setting) -> float:
    """With curved elements, graded corners and static condensation."""
    mesh = ngsolve.Mesh(_geometry(section, singular).GenerateMesh(maxh=setting.size))
    if setting.layers:
        mesh.RefineHP(setting.layers, setting.ratio)
    if any(isinstance(edge.curve, Arc) for edge in section.edges):
        mesh.Curve(setting.order)
    space = ngsolve.H1(mesh, order=setting.order, dirichlet="hot|cold")
    u, v = space.TnT()
    form = ngsolve.BilinearForm(ngsolve.grad(u) * ngsolve.grad(v) * ngsolve.dx, condense=True, symmetric=True)
    form.Assemble()
    field = ngsolve.GridFunction(space)
    field.Set(1, definedon=mesh.Boundaries("hot"))
    inverse = form.mat.Inverse(space.FreeDofs(True), inverse="sparsecholesky")
    field.vec.data -= inverse * (form.mat * field.vec)
    # The condensed matrix gives the energy without the interior functions.
    return float(ngsolve.InnerProduct(form.mat * field.vec, field.vec))


def by_scikit_fem(section: Section, truth: float, error: float) -> float:
    """Fourth order, refined where the flux jumps most, and stopped at the first mesh that is within `error`."""
    coarse = _geometry(section, set()).GenerateMesh(maxh=0.3)
    triangles = coarse.Elements2D().NumPy()["nodes"][:, :3] - 1
    mesh = skfem.MeshTri(coarse.Coordinates()[:, :2].T.copy(), triangles.T.copy())
    element = skfem.ElementTriP4()
    while True:
        basis = skfem.Basis(mesh, element)
        hot, cold = (basis.get_dofs(_facets(section, mesh, name)).all() for name in ("hot", "cold"))
        stiffness, field = laplace.assemble(basis), basis.zeros()
        field[hot] = 1
        field = skfem.solve(*skfem.condense(stiffness, x=field, D=np.concatenate([hot, cold])))
        energy = float(field @ stiffness @ field)
        if abs(energy / truth - 1) <= error:
            return energy
        mesh = mesh.refined(skfem.adaptive_theta(_jumps(mesh, element, field), theta=0.1))


def _facets(section: Section, mesh: skfem.MeshTri, name: str) -> np.ndarray:
    facets = mesh.boundary_facets()
    middles = np.array([1, 1j]) @ mesh.p[:, mesh.facets[:, facets]].mean(axis=1)
    along = [(middles - e.curve.start) / (e.curve.end - e.curve.start) for e in section.edges if e.boundary == name]
    return facets[np.any([(abs(s.imag) < 1e-13) & (s.real > 0) & (s.real < 1) for s in along], axis=0)]


@skfem.Functional
def _jump(w: dict) -> np.ndarray:
    return w["h"] * dot(grad(w["here"]) - grad(w["there"]), w["n"]) ** 2


def _jumps(mesh: skfem.MeshTri, element: skfem.Element, field: np.ndarray) -> np.ndarray:
    here, there = (skfem.InteriorFacetBasis(mesh, element, side=side) for side in (0, 1))
    by_facet = np.zeros(mesh.facets.shape[1])
    by_facet[here.find] = _jump.elemental(here, here=here.interpolate(field), there=there.interpolate(field))
    return by_facet[mesh.t2f].sum(axis=0)
