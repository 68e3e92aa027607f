"""Turns a booklet's tables and a yard's meshes into a ship folder, as import.toml directs.

A table passes through the folders in this order:

1. `sources` reads its file as pages of cells.
2. `headers` finds the header of each page, and tells which column is which.
3. `extraction` turns the cells into figures, in Keelwatch's units and axes.
4. `gathering` makes tables, spaces, read-outs and conditions of the figures.

`ship_import` runs these steps and then writes the files.
"""
