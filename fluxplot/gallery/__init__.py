"""A static site of worked sections, built from geometry files."""
