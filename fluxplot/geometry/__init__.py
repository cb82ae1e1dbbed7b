"""Exact curves, their arrangement into a section, and its symmetry."""
