"""What the tests of the nodal network share."""

import numpy as np

from fluxplot.geometry.build import build_body
from fluxplot.nodal.equations import write_equations
from fluxplot.nodal.gauss_seidel import iterate
from fluxplot.nodal.mirrors import number_nodes
from fluxplot.nodal.network import build_network
from fluxplot.nodal.notation import balances
from fluxplot.nodal.rates import network_rates
from fluxplot.reading import load


class Solved:
    """A network alone, without the solver. `T` and `equation` are by place, as x + iy."""

    def __init__(self, file, spacing, symmetry=False):
        problem = load(file)
        self.network = network = build_network(problem, build_body(problem).section, spacing)
        self.numbering = numbering = number_nodes(network, symmetry)
        equations = write_equations(network, numbering)
        self.iterations = iterate(equations, np.zeros(equations.count), None)
        everywhere = np.where(network.is_unknown, self.iterations.temperatures[numbering.numbers], network.given)
        self.T = dict(zip(network.places.tolist(), everywhere.tolist(), strict=True))
        self.rates = network_rates(network, np.nan_to_num(everywhere), problem.length)
        texts = balances(equations, range(equations.count), 6)
        self.equation = dict(zip(network.places[numbering.nodes].tolist(), texts, strict=True))

    def error(self, exact):
        return max(abs(T - exact(z.real, z.imag)) for z, T in self.T.items())


def box(width=1, height=1, **sides):
    return {"rectangle": {"x": [0, width], "y": [0, height]}, "boundary": sides}
