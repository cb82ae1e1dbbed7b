"""Frozen data: shapes, boundary conditions and the problem that they make."""

from .bridge import Bridge, Flank
from .checks import Point
from .conditions import (
    INSULATED,
    Condition,
    Convection,
    HeatFlux,
    HeatRate,
    Insulated,
    Isothermal,
    Radiation,
    Total,
)
from .features import Patch, Region, Slit
from .measures import stated_of
from .presentation import MAX_INCREMENTS, Exercise, PlotDefaults, Question
from .problem import KELVINS_PER_DEGREE, MAX_EDGES, METRES, Problem, size_of_degree, vocabulary_of
from .shapes import SIDES, Circle, Ellipse, Path, Polygon, Rectangle, Shape, Step
from .temperatures import driving_temperature

__all__ = [
    "INSULATED",
    "KELVINS_PER_DEGREE",
    "MAX_EDGES",
    "MAX_INCREMENTS",
    "METRES",
    "SIDES",
    "Bridge",
    "Circle",
    "Condition",
    "Convection",
    "Ellipse",
    "Exercise",
    "Flank",
    "HeatFlux",
    "HeatRate",
    "Insulated",
    "Isothermal",
    "Patch",
    "Path",
    "PlotDefaults",
    "Point",
    "Polygon",
    "Problem",
    "Question",
    "Radiation",
    "Rectangle",
    "Region",
    "Shape",
    "Slit",
    "Step",
    "Total",
    "driving_temperature",
    "size_of_degree",
    "stated_of",
    "vocabulary_of",
]
