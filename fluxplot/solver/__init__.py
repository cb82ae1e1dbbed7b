"""From a section to its two fields, and to the bounds that they give.

analysis    the whole way: problem, section, refinement
refine      solves again and again, on the mesh that `replan` asks for
fields      both fields on one mesh: `temperature` and `stream`, then their `energies`
surface     the mesh's surface as pieces with one law each; `balance` and `tubes` carry their heat
elements    the element matrices; `system` finds the field of least energy
rates       the whole body's conductance and heat rates; `body_field` its values at points
"""
