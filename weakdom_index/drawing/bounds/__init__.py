"""Certain lower bounds, from obstructions that never count a pair twice."""

from .packing import forced_cost, forces_a_fip

__all__ = ["forced_cost", "forces_a_fip"]
