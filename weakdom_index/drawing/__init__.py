"""Weak dominance drawings: decomposition, exact solving, local search, fip counts and dimension."""

from .dimension import DimensionUndecided, dominance_dimension, dominance_drawing
from .drawing import Drawing, draw
from .modules import Module, modular_decomposition

__all__ = [
    "DimensionUndecided",
    "Drawing",
    "Module",
    "dominance_dimension",
    "dominance_drawing",
    "draw",
    "modular_decomposition",
]
