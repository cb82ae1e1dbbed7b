"""Thermal bridges: the two airs, the flanks' U-values, and the limits that moisture sets."""
