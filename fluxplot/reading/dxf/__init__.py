"""From a DXF file to the loops of its section."""
