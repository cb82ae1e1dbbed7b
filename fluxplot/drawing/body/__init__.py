"""What there is to show of a solved body: its cells, windows, and boundaries."""
