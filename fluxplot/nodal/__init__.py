"""The textbook's finite-difference method: a network of nodes on a square grid.

    Section -> Grid -> ControlVolumes -> Network -> Equations -> Iterations -> heat rates

It shares only the section with the solver, so each is a check on the other.
"""
