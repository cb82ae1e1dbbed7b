"""Curved triangles, graded towards corners and out towards infinity.

A section becomes a mesh in these steps. `make_mesh`, in mesh.py, runs the last four.

1. corners.py finds the corners: the solid round each (wedges.py), and how sharply the field
   behaves there (singularities.py).
2. plan.py says how fine the mesh is to be: the order, and each corner's layers.
3. outline/ cuts the edges into straight chords, and leaves out a fan at each corner.
4. triangles/ fills that outline, with well-shaped triangles or with long ones in thin layers.
5. fans.py and rings.py add elements to that draft (draft.py): layers that shrink towards each
   corner, and rings that grow towards infinity from the far edges (far_edges.py).
6. joining.py numbers the vertices and sides, and finds what lies across each.

basis.py has the polynomials on an element, and locate.py finds the element that holds a point.
edges.py, graphs.py and skew.py serve all the steps.
"""
