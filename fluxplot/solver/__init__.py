"""From a section to its two fields, and to the bounds that they give.

analysis    the whole way: problem, section, refinement
refine      solves again and again, on the mesh that `replan` asks for
fields      both fields on one mesh: `temperature` and `stream`, then their `energies` and `bounds`
surface     the mesh's surface as pieces with one law each; `balance` and `tubes` carry their heat
sides       Gauss rules along sides: for `films`, `joints`, `radiation` and `varying` values
generation  the heat generated in each element, and a flux that carries it out
elements    the element matrices; `system` finds the field of least energy
rates       the whole body's conductance and heat rates; `body_field` its values at points
"""
