"""Solids, planes and polygons. Only `kernel`, `tree` and `flotation` load the compiler."""
