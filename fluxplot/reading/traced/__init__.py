"""The lines, arcs and loops that are read from a DXF file or a picture."""
