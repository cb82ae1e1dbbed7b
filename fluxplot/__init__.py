"""Flux plots and conduction shape factors, between proven bounds."""
