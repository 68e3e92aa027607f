"""Finds the header of a page, and tells which column is which and in what unit."""
