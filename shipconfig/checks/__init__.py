"""Finds what is doubtful or missing in a ship folder that loads."""
