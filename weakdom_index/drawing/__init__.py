"""Weak dominance drawings: decomposition, exact solving, local search, fip counts and dimension."""

from .decomposition.modules import Module, modular_decomposition
from .dimension import DimensionUndecided, dominance_dimension, dominance_drawing
from .drawing import Drawing, draw
from .redrawing import redraw

__all__ = [
    "DimensionUndecided",
    "Drawing",
    "Module",
    "dominance_dimension",
    "dominance_drawing",
    "draw",
    "modular_decomposition",
    "redraw",
]
