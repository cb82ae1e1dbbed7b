"""Reads the `drawing` key: a section from a DXF file or a picture. Nothing here is imported until one is read."""
