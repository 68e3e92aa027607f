"""Turns the cells under a header into figures, in Keelwatch's units and axes."""
