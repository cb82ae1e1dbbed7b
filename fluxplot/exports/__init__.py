"""Files for other programs: a profile as CSV, the fields as VTU, and the lines as DXF."""
