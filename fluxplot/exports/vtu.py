"""The fields as a VTK unstructured grid, for ParaView."""

from pathlib import Path

import meshio
import numpy as np

from ..arrays import Points, Reals
from ..drawing.body.solved_body import SolvedBody
from ..files import replacing
from ..results.solution import Solution, workings_of
from ..solver.facets import facets_of

_TRIANGLES = 300_000


def write_vtu(solution: Solution, path: Path) -> str:
    """Write the whole body, or a window on an unbounded one. Returns words for what it holds."""
    field = workings_of(solution).field
    whole = field.reduction.whole
    words = whole.words
    window = SolvedBody(solution, solution.net()).window if whole.far_nodes else None
    facets = facets_of(field, _TRIANGLES, window)
    k = np.array([words.material_number(material.k) for material in whole.materials])
    point_data = {
        words.potential.key: facets.temperature,
        words.flux.key: _in_space(facets.heat_flux),
    }
    if words.gradient:
        of_gradient = facets_of(workings_of(solution).shown_field, _TRIANGLES, window)
        point_data[words.gradient.key] = _in_space(of_gradient.heat_flux)
    material_key = words.material.term.key if words.material else words.conductivity.symbol
    cell_data = {material_key: [k[facets.material]]}
    if whole.generates:  # and so has no stream function
        generation = np.array([material.generation for material in whole.materials])
        cell_data["generation"] = [generation[facets.material]]
    else:
        point_data["stream"] = facets.stream
    grid = meshio.Mesh(
        points=_in_space(whole.frame.to_file(facets.places)),
        cells=[("triangle", facets.triangles)],
        point_data=point_data,
        cell_data=cell_data,
    )
    with replacing(path) as temporary:
        meshio.write(temporary, grid, file_format="vtu")
    return f"{len(facets.triangles):,} triangles"


def _in_space(z: Points) -> Reals:
    """Points or vectors as (n, 3)."""
    return np.column_stack([z.real, z.imag, np.zeros(len(z))])
