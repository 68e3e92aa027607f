"""A ship folder and a data folder in one file."""
