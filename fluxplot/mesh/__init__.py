"""Curved triangles, graded towards corners and out towards infinity."""
