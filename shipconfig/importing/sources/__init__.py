"""Reads the files that import.toml names, as pages of cells."""
