"""Edits of a geometry file's text. Each changes only the characters that it must."""

from .settings import set_increments, set_parameter

__all__ = ["set_increments", "set_parameter"]
