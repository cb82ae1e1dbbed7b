"""Exact curves, their arrangement into a section, and its symmetry.

shapes -> layers of curves -> mending/ -> arrangement of pieces -> Section -> Reduction

`build.py` takes a problem as far as its Section, and `reduction.py` cuts that down by its mirrors.
"""
