"""Curves, tables and roots, with nothing of a ship in them."""
