"""Damage stability by direct calculation, on the full geometry."""
